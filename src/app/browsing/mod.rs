//! Browsing: solving, stepping from solution to solution, and counting.

mod commands;
mod found_solutions;
mod status_and_advice;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

pub(crate) use commands::BrowsingAction;
pub(super) use commands::COMMANDS;
pub(crate) use found_solutions::{DistantJump, FoundSolutions};

use super::{Action, Context, JobOwner, NEEDS_SOLUTION, Page, Request, describe_clashes};
use crate::format::{count_of, printable};
use crate::solver::Solution;
use crate::worker::{BrowseId, Enumeration, Job, Reply, SolutionOrder};
use found_solutions::MAX_STORED;

/// Solutions fetched in one go.
const LOOK_AHEAD: u64 = 100;

/// The next stretch is fetched when the user is this close to the end of the last.
const MARGIN: u64 = 10;

#[derive(Default)]
pub(crate) struct Browsing {
    found: Option<FoundSolutions>,
    pending: Option<Pending>,
    /// The solution from which a distant one is being sought.
    leaving: Option<Solution>,
}

/// Our job under way.
struct Pending {
    is_count: bool,
    /// The solutions that it has yet to send.
    coming: Option<RangeInclusive<u64>>,
}

impl Browsing {
    /// `None` until the user asks for a solution or a count.
    pub fn found(&self) -> Option<&FoundSolutions> {
        self.found.as_ref()
    }

    /// The same, once they have asked to see a solution. Whatever could give one away goes by this.
    pub fn asked_for(&self) -> Option<&FoundSolutions> {
        self.found().filter(|found| found.is_asked_for)
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.found()?.solution()
    }

    pub fn is_unsolvable(&self) -> bool {
        self.found().is_some_and(FoundSolutions::is_unsolvable)
    }

    /// A solution is on screen, and there are or may be others.
    pub fn has_several(&self) -> bool {
        self.found().is_some_and(|found| found.solution().is_some() && !found.is_unique())
    }

    pub(super) fn perform(&mut self, action: BrowsingAction, cx: &mut Context) {
        match action {
            BrowsingAction::Solve => self.solve(cx),
            BrowsingAction::Next | BrowsingAction::Previous | BrowsingAction::AskNumber | BrowsingAction::Distant
                if self.asked_for().is_none() =>
            {
                cx.say(NEEDS_SOLUTION)
            }
            BrowsingAction::Next => self.step(1, cx),
            BrowsingAction::Previous => self.step(-1, cx),
            BrowsingAction::AskNumber => cx.prompt("Go to solution", "Its number, from 1.", |text| {
                Action::Browsing(BrowsingAction::GoToTyped(text.into()))
            }),
            BrowsingAction::GoToTyped(text) if text.is_empty() => {}
            BrowsingAction::GoToTyped(text) => match text.replace([',', '_', ' '], "").parse() {
                Ok(number @ 1..1_000_000_000_000) => self.go_to(number, cx),
                _ => cx.warn(format!("\"{}\" is not a solution's number; they count from 1.", printable(&text, 20))),
            },
            BrowsingAction::GoTo(number) => self.go_to(number, cx),
            BrowsingAction::Distant => self.jump_to_distant(cx),
            BrowsingAction::Count => self.count(cx),
            BrowsingAction::CountFirst => self.enumerate(Pending { is_count: true, coming: None }, LOOK_AHEAD, cx),
            BrowsingAction::Estimate => self.estimate(cx),
        }
    }

    /// Our job has ended, or was stopped or replaced, before or after it sent what was wanted.
    pub(super) fn interrupt(&mut self) {
        self.pending = None;
        if let Some(found) = &mut self.found {
            found.wanted = None;
        }
    }

    /// A replaced job of the same browse still tells the truth, and the next one goes on from it.
    pub(super) fn take_reply(&mut self, id: Option<BrowseId>, is_current: bool, reply: Reply, cx: &mut Context) {
        let Some(found) = self.found.as_mut().filter(|found| id.map_or(is_current, |id| found.id == id)) else {
            return;
        };
        if is_current
            && let Some(pending) = &mut self.pending
            && let Reply::Solution(solution) = &reply
        {
            pending.coming = pending.coming.take().map(|coming| solution.number + 1..=*coming.end());
        }
        if let Reply::Distant(distant) = reply {
            return match self.leaving.take().zip(found.solution()) {
                // The user has moved on meanwhile.
                None => {}
                Some((_, now)) if now.grid == distant.solution.grid => cx.say("This is the only solution."),
                Some((from, _)) => found.distant_jump = Some(DistantJump { from, distant }),
            };
        }
        found.take(reply);
        // The user asked for a solution past the last, before the count was known.
        let last = found.known;
        if let Some(wanted) = found.wanted.take_if(|&mut wanted| found.is_exact && wanted > last)
            && last > 0
        {
            self.pending = None;
            self.go_to(last, cx);
            cx.say(format!("There is no solution {wanted}: the count is {}.", count_of(last, "solution")));
        }
    }

    /// The browse of the work on the workspace, which now takes the grid.
    fn begin(&mut self, cx: &mut Context) -> &mut FoundSolutions {
        cx.request(Request::LeaveHandSolving);
        self.found.get_or_insert_with(|| FoundSolutions::new(BrowseId(cx.serial)))
    }

    fn solve(&mut self, cx: &mut Context) {
        let found = self.begin(cx);
        found.is_asked_for = true;
        if !found.is_unsolvable() {
            let number = found.wanted.or(found.shown).unwrap_or(1);
            self.go_to(number, cx);
        }
        if let Some(clashes) = describe_clashes(&cx.work.puzzle, cx.work.symbols) {
            cx.warn(format!("The clues clash: {clashes}."));
        }
    }

    fn step(&mut self, by: i64, cx: &mut Context) {
        let found = self.begin(cx);
        match found.wanted.or(found.shown) {
            None => self.solve(cx),
            Some(now) if by < 0 && found.distant_jump().is_some() => self.go_to(now, cx),
            Some(1) if by < 0 => cx.say("This is the first solution."),
            Some(now) if by > 0 && found.is_exact && now >= found.known => {
                cx.say("That is the last solution: no perturbation is left waiting.");
            }
            Some(now) => self.go_to(now.saturating_add_signed(by), cx),
        }
    }

    fn go_to(&mut self, number: u64, cx: &mut Context) {
        self.leaving = None;
        let coming = self.pending.as_ref().and_then(|pending| pending.coming.as_ref());
        let is_coming = coming.is_some_and(|coming| coming.contains(&number));
        let found = self.begin(cx);
        if found.is_exact && number > found.known {
            let count = count_of(found.known, "solution");
            return cx.warn(format!("There is no solution {number}: the count is {count}."));
        }
        found.distant_jump = None;
        if found.has(number) {
            found.shown = Some(number);
            found.wanted = None;
            if let Some(first) = found.first_missing(number..=number + MARGIN).filter(|_| !cx.is_busy) {
                self.fetch(first, first, cx);
            }
        } else {
            found.wanted = Some(number);
            let first = found.first_missing(number.saturating_sub(LOOK_AHEAD).max(1)..=number);
            if !is_coming {
                self.fetch(first.unwrap_or(number), number, cx);
            }
        }
    }

    /// Asks for the solutions from `first` to a stretch past `wanted`.
    fn fetch(&mut self, first: u64, wanted: u64, cx: &mut Context) {
        let last = wanted.saturating_add(LOOK_AHEAD - 1);
        self.enumerate(Pending { is_count: false, coming: Some(first..=last) }, last, cx);
    }

    fn jump_to_distant(&mut self, cx: &mut Context) {
        let found = self.begin(cx);
        let Some(from) = found.solution().cloned() else { return cx.say(NEEDS_SOLUTION) };
        if found.is_unique() {
            return cx.say("This is the only solution.");
        }
        self.interrupt();
        let job = Job::Distant(cx.problem(), from.grid.clone());
        self.leaving = Some(from);
        cx.request(Request::Start(JobOwner::Browsing, "CBC is looking for the most different solution", job));
    }

    fn count(&mut self, cx: &mut Context) {
        let found = self.begin(cx);
        if found.is_exact {
            return cx.say(format!("The count is proved: {}.", count_of(found.known, "solution")));
        }
        found.wanted = None;
        let first = found.known + 1;
        let coming = (found.is_asked_for && first <= MAX_STORED).then_some(first..=MAX_STORED);
        self.enumerate(Pending { is_count: true, coming }, u64::MAX, cx);
    }

    fn estimate(&mut self, cx: &mut Context) {
        if self.begin(cx).is_exact {
            return self.count(cx);
        } else if !cx.settings.presolve {
            return cx.say("An estimate is made by presolve, which --no-presolve has turned off.");
        }
        self.interrupt();
        cx.request(Request::Show(Page::Grid));
        cx.request(Request::Start(
            JobOwner::Browsing,
            "Estimating",
            Job::Estimate { problem: cx.problem(), limit: None },
        ));
    }

    fn enumerate(&mut self, pending: Pending, until: u64, cx: &mut Context) {
        let order = SolutionOrder::Browse(self.begin(cx).id);
        let problem = cx.problem();
        // In a class, the other cores are the other students'.
        let job =
            if problem.presolve && !cx.settings.restricted && self.asked_for().is_none() && pending.coming.is_none() {
                Job::Count { problem, until, threads: std::thread::available_parallelism().map_or(1, usize::from) }
            } else {
                Job::Enumerate(Enumeration { problem, send: pending.coming.clone(), until, order })
            };
        self.pending = Some(pending);
        cx.request(Request::Start(JobOwner::Browsing, "Looking ahead for more solutions", job));
    }
}
