//! Requests to the worker and their replies: browsing, counting and the formulations.
//!
//! One job runs at a time, and the latest request wins.

use std::ops::RangeInclusive;

use super::browse::MOST_STORED;
use super::findings::REPAIRING;
use super::{App, Browse, Effect, Page, Ticket, count_of};
use crate::puzzle::Rule;
use crate::solver::{Outcome, Problem};
use crate::transport::Formulation;
use crate::worker::{BrowseId, Enumeration, Failure, Job, Reply};

/// Solutions fetched in one go.
const LOOK_AHEAD: u64 = 100;

/// The next stretch is fetched when the user is this close to the end of the last.
const MARGIN: u64 = 10;

/// The job under way.
pub(crate) struct Task {
    ticket: Ticket,
    pub kind: TaskKind,
    /// Parts done, of how many.
    pub progress: Option<(usize, usize)>,
    /// The solutions that the job has yet to send.
    coming: Option<RangeInclusive<u64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TaskKind {
    Browse,
    Count,
    /// Anything else, with the words that say what it is doing.
    Other(&'static str),
}

impl App {
    pub(super) fn next_serial(&mut self) -> u64 {
        self.tickets += 1;
        self.tickets
    }

    /// The clues alone, without the user's pins and bans.
    pub(super) fn clues_problem(&self) -> Problem {
        Problem::new(self.desk.work.clues.clone(), self.settings.presolve)
    }

    fn problem(&self) -> Problem {
        Problem { perturbation: self.desk.work.perturbation.clone(), ..self.clues_problem() }
    }

    pub(super) fn start(&mut self, kind: TaskKind, job: Job) {
        let (browse, coming) = match &job {
            Job::Enumerate(enumeration) => (enumeration.browse, enumeration.send.clone()),
            _ => (None, None),
        };
        if browse.is_none() {
            self.forget_wanted();
        }
        let ticket = Ticket { serial: self.next_serial(), browse };
        self.task = Some(Task { ticket, kind, progress: None, coming });
        self.effects.push(Effect::Start(ticket, job));
    }

    fn forget_wanted(&mut self) {
        if let Some(browse) = &mut self.desk.browse {
            browse.wanted = None;
        }
    }

    pub(super) fn cancel(&mut self) {
        if self.task.take().is_some() {
            self.effects.push(Effect::Cancel);
            self.forget_wanted();
        }
    }

    /// Esc stops the solver; failing that, it puts away what was found, and then the lesson.
    pub(super) fn stop(&mut self) {
        if self.task.is_some() {
            self.cancel();
            self.say("Stopped.");
        } else if self.desk.finding.take().is_none() && self.lesson.is_some() {
            self.toggle_lesson();
        }
    }

    fn browse(&mut self) -> &mut Browse {
        let id = BrowseId(self.next_serial());
        (self.desk.hand, self.desk.finding) = (false, None);
        self.desk.browse.get_or_insert_with(|| Browse::new(id))
    }

    fn enumerate(&mut self, kind: TaskKind, send: Option<RangeInclusive<u64>>, until: u64) {
        let browse = Some(self.browse().id);
        self.start(kind, Job::Enumerate(Enumeration { problem: self.problem(), send, until, browse }));
    }

    pub(super) fn solve(&mut self) {
        let browse = self.browse();
        if !browse.is_unsolvable() {
            let number = browse.wanted.or(browse.shown).unwrap_or(1);
            self.go_to(number);
        }
        if let Some(clashes) = self.describe_clashes(&self.desk.work.clues) {
            self.warn(format!("The clues clash: {clashes}."));
        }
    }

    pub(super) fn step_solution(&mut self, by: i64) {
        let browse = self.browse();
        match browse.wanted.or(browse.shown) {
            None => self.solve(),
            Some(1) if by < 0 => self.say("This is the first solution."),
            Some(now) if by > 0 && browse.is_exact && now >= browse.known => {
                self.say("That is the last solution: no perturbation is left waiting.");
            }
            Some(now) => self.go_to(now.saturating_add_signed(by)),
        }
    }

    pub(super) fn go_to(&mut self, number: u64) {
        let is_coming = self.task.as_ref().and_then(|task| task.coming.as_ref()).is_some_and(|c| c.contains(&number));
        let browse = self.browse();
        if browse.is_exact && number > browse.known {
            let count = count_of(browse.known, "solution");
            return self.warn(format!("There is no solution {number}: the count is {count}."));
        }
        if browse.has(number) {
            (browse.shown, browse.wanted) = (Some(number), None);
            let ahead = browse.first_missing(number..=number + MARGIN);
            if let Some(first) = ahead.filter(|_| self.task.is_none()) {
                self.fetch(first, first);
            }
        } else {
            browse.wanted = Some(number);
            let first = browse.first_missing(number.saturating_sub(LOOK_AHEAD).max(1)..=number);
            if !is_coming {
                self.fetch(first.unwrap_or(number), number);
            }
        }
    }

    /// Asks for the solutions from `first` to a stretch past `wanted`.
    fn fetch(&mut self, first: u64, wanted: u64) {
        let last = wanted.saturating_add(LOOK_AHEAD - 1);
        self.enumerate(TaskKind::Browse, Some(first..=last), last);
    }

    pub(super) fn count(&mut self) {
        let browse = self.browse();
        if browse.is_exact {
            let count = count_of(browse.known, "solution");
            return self.say(format!("The count is proved: {count}."));
        }
        browse.wanted = None;
        let first = browse.known + 1;
        self.enumerate(TaskKind::Count, (first <= MOST_STORED).then_some(first..=MOST_STORED), u64::MAX);
    }

    pub(super) fn show_step(&mut self) {
        let Some(browse) = &self.desk.browse else { return self.solve() };
        match browse.tree().get(self.desk.step).map(|(_, step)| step.outcome) {
            Some(Outcome::Solution(number)) => {
                self.go_to(number);
                self.desk.focus.show(Page::Grid);
            }
            _ => self.say("This perturbation gave no solution to show."),
        }
    }

    pub(super) fn solve_formulation(&mut self, formulation: Formulation) {
        self.desk.formulation = Some(formulation.clone());
        if self.desk.exhibit().is_none() {
            self.start(
                TaskKind::Other("CBC is solving the whole program"),
                Job::Formulation(self.problem(), formulation),
            );
        }
    }

    pub(super) fn toggle_rule(&mut self, rule: Rule) {
        let shape = self.desk.shape();
        if !shape.rules().contains(&rule) {
            return self.say("A Latin square has no boxes.");
        }
        self.solve_formulation(self.desk.formulation.clone().unwrap_or_else(Formulation::printed).toggled(rule, shape));
    }

    pub(super) fn take_reply(&mut self, ticket: Ticket, reply: Reply) {
        let task = self.task.as_mut().filter(|task| task.ticket == ticket);
        // A replaced job of the same browse still tells the truth, and the next one goes on from it.
        if let Some(id) = ticket.browse {
            if let (Some(task), Reply::Solution(solution)) = (task, &reply) {
                task.coming = task.coming.take().map(|coming| solution.number + 1..=*coming.end());
            }
            if let Some(browse) = self.desk.browse.as_mut().filter(|browse| browse.id == id) {
                browse.take(reply);
                if let Some(wanted) = browse.wanted.filter(|&wanted| browse.is_exact && wanted > browse.known) {
                    self.overshoot(wanted);
                }
            }
        } else if let Some(task) = task {
            match reply {
                Reply::Progress { done, total } => task.progress = Some((done, total)),
                Reply::Exhibit(exhibit) => self.desk.exhibits.push(exhibit),
                Reply::Shipping(plan) => self.desk.shipping = Some(plan),
                finding => self.take_finding(finding),
            }
        }
    }

    /// The user asked for a solution past the last, before the count was known.
    fn overshoot(&mut self, wanted: u64) {
        let browse = self.browse();
        browse.wanted = None;
        let last = browse.known;
        if last > 0 {
            self.task = None;
            self.go_to(last);
            self.say(format!("There is no solution {wanted}: the count is {}.", count_of(last, "solution")));
        }
    }

    pub(super) fn finish_task(&mut self, ticket: Ticket, outcome: Result<(), Failure>) {
        let Some(task) = self.task.take_if(|task| task.ticket == ticket) else { return };
        match outcome {
            Ok(()) if task.kind == REPAIRING => self.finish_repairs(),
            Ok(()) => {}
            Err(failure) => {
                self.forget_wanted();
                self.warn(format!("Undecided: {failure}. The puzzle is unchanged, and you can try again."));
            }
        }
        self.answer_if_pending();
    }
}
