//! Questions about the clues and the entries, and what the worker finds.

use super::navigation::wrapped;
use super::words::{count_of, describe_hint, list_of};
use super::{Activity, App, Page, Tone, Work};
use crate::analysis::Check;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// The most repairs to step through.
const MOST_REPAIRS: usize = 200;

/// An answer that is marked on the grid until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// Equally small sets of clues to drop.
    Repairs {
        all: Vec<Vec<Cell>>,
        shown: usize,
        is_complete: bool,
    },
    PossibleValues(Vec<DigitSet>),
    SpareClues(Vec<Cell>),
    AddedClues(Vec<Cell>),
    WrongEntries(Vec<Cell>),
    Hint(String),
}

impl App {
    fn ask(&mut self, doing: &'static str, job: Job) {
        self.desk.finding = None;
        self.desk.focus.show(Page::Grid);
        self.start(if self.desk.hand { Activity::Hand } else { Activity::Setting }, doing, job);
    }

    fn ask_about_clues(&mut self, doing: &'static str, job: Job) {
        self.desk.hand = false;
        self.ask(doing, job);
    }

    pub(super) fn find_repairs(&mut self) {
        self.ask_about_clues("Looking for repairs", Job::Repair { problem: self.clues_problem(), limit: MOST_REPAIRS });
    }

    pub(super) fn find_possible_values(&mut self) {
        self.ask_about_clues("Pinning each route in turn", Job::PossibleValues(self.clues_problem()));
    }

    pub(super) fn find_spare_clues(&mut self) {
        self.ask_about_clues("Trying without each clue", Job::SpareClues(self.clues_problem()));
    }

    pub(super) fn make_unique(&mut self) {
        match self.desk.plan().cloned() {
            Some(solution) => {
                self.ask_about_clues("Adding clues", Job::MakeUnique { problem: self.clues_problem(), solution })
            }
            None => self.say("Press s first, and browse to the solution that should be the only one."),
        }
    }

    pub(super) fn check_entries(&mut self) {
        self.ask("Checking", Job::Check { problem: self.clues_problem(), entries: self.desk.work.entries.clone() });
    }

    pub(super) fn ask_hint(&mut self) {
        let (entries, near) = (self.desk.work.entries.clone(), self.desk.focus.cursor);
        self.ask("Looking for a hint", Job::Hint { problem: self.clues_problem(), entries, near });
    }

    pub(super) fn step_repair(&mut self, by: isize) {
        if let Some(Finding::Repairs { all, shown, .. }) = &mut self.desk.finding {
            *shown = wrapped(*shown, by, all.len());
            self.desk.focus.cursor = all[*shown][0];
        }
    }

    pub(super) fn drop_clues(&mut self) {
        let Some(Finding::Repairs { all, shown, .. }) = &self.desk.finding else { return };
        let cells = all[*shown].clone();
        let dropped = list_of(cells.iter().map(|&cell| self.describe_clue(cell)), 4);
        self.edit(|work| work.clues = work.clues.without(&cells));
        self.solve();
        self.say(format!("Dropped {dropped}. Press u to undo."));
    }

    pub(super) fn take_finding(&mut self, reply: Reply) {
        match reply {
            Reply::Unsolvable => self.warn("The clues have no solution, so start with a repair (r)."),
            Reply::NotUnique => {
                self.say("With several solutions no clue is spare. Browse to one, and f makes it unique.")
            }
            Reply::Repair(cells) if cells.is_empty() => {
                self.say("The clues have a solution, so there is nothing to repair.")
            }
            Reply::Repair(cells) => match &mut self.desk.finding {
                Some(Finding::Repairs { all, .. }) => all.push(cells),
                _ => {
                    self.desk.focus.cursor = cells[0];
                    self.desk.finding = Some(Finding::Repairs { all: vec![cells], shown: 0, is_complete: false });
                }
            },
            Reply::PossibleValues(values) => self.desk.finding = Some(Finding::PossibleValues(values)),
            Reply::SpareClues(cells) => self.desk.finding = Some(Finding::SpareClues(cells)),
            Reply::AddedClues(routes) => self.add_clues(&routes),
            Reply::Check(check) => self.take_check(check),
            Reply::Hint(hint) => {
                let cell = hint.route.cell;
                self.desk.focus.cursor = cell;
                self.edit(|work| work.entries.set(cell, Some(hint.route.digit)));
                self.desk.finding = Some(Finding::Hint(describe_hint(hint, self.desk.symbols())));
            }
            Reply::Generated(Some(clues)) => {
                self.load(Work::new(clues, self.desk.symbols()));
                self.desk.focus.show(Page::Grid);
                self.tell(Tone::Good, "A new puzzle, proved unique. Press w to work it by hand, or s to solve it.");
            }
            Reply::Generated(None) => self.warn("No puzzle of that level turned up. Try again: on small grids they are rare, and on the smallest there are none."),
            _ => {}
        }
    }

    fn add_clues(&mut self, routes: &[Route]) {
        if routes.is_empty() {
            return self.say("This is already the only solution.");
        }
        self.edit(|work| routes.iter().for_each(|route| work.set_clue(route.cell, Some(route.digit))));
        self.solve();
        self.desk.finding = Some(Finding::AddedClues(routes.iter().map(|route| route.cell).collect()));
    }

    fn take_check(&mut self, check: Check) {
        let work = &self.desk.work;
        match check {
            Check::Fits(_) if work.clues.with(&work.entries).is_full() => {
                self.tell(Tone::Good, "Solved: every cell is right.")
            }
            Check::Fits(_) if work.entries.is_blank() => self.say("You have no entries to check yet."),
            Check::Fits(_) => {
                let count = count_of(work.entries.filled_count() as u64, "entry");
                self.tell(Tone::Good, format!("So far so good: a solution has your {count}."));
            }
            Check::Wrong(cells) => self.desk.finding = Some(Finding::WrongEntries(cells)),
            Check::Incompatible => self.warn("Each entry is in some solution, but no solution has them all."),
        }
    }

    /// The job has ended, so a list that is short of its limit is whole.
    pub(super) fn finish_repairs(&mut self) {
        if let Some(Finding::Repairs { all, is_complete, .. }) = &mut self.desk.finding {
            *is_complete = all.len() < MOST_REPAIRS;
        }
    }
}
