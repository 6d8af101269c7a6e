//! Working by hand: entries and pencil marks beside locked clues, with checks and hints.

mod commands;
mod stages;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use commands::HandAction;
pub(super) use commands::{COMMANDS, in_place_of, offer};
pub(crate) use stages::Stage;

use super::{Action, Activity, BrowsingAction, Context, Dialog, NEEDS_REPAIR, Page, Request, Tone};
use crate::analysis::{self, EntryCheck, Hint};
use crate::format::count_of;
use crate::puzzle::{Cell, Digit, DigitSet, Grid};
use crate::user_data::Work;
use crate::worker::{Job, Reply};

/// What a check or a hint had to say. It stays until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remark {
    WrongEntries(Vec<Cell>),
    /// With how many of its stages the user has gone past.
    Hint(Hint, usize),
}

#[derive(Default)]
pub(crate) struct Hand {
    /// The clues are locked, and digits are entries or, with the pencil, marks.
    is_on: bool,
    has_pencil: bool,
    remark: Option<Remark>,
}

impl Hand {
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn has_pencil(&self) -> bool {
        self.has_pencil
    }

    pub fn remark(&self) -> Option<&Remark> {
        self.remark.as_ref()
    }

    pub(super) fn switch(&mut self, is_on: bool) {
        (self.is_on, self.has_pencil) = (is_on, self.has_pencil && is_on);
    }

    /// Whether there was a remark to put away.
    pub(super) fn put_away(&mut self) -> bool {
        self.remark.take().is_some()
    }

    pub(super) fn perform(&mut self, action: HandAction, cx: &mut Context) {
        let (problem, entries) = (cx.puzzle_problem(), cx.work.entries.clone());
        match action {
            HandAction::Toggle => {
                self.is_on ^= true;
                cx.requests.extend([Request::Cancel, Request::Conceal, Request::Show(Page::Grid)]);
            }
            HandAction::Enter(digit) => self.enter(digit, cx),
            HandAction::Pencil => self.has_pencil ^= true,
            HandAction::Check => ask("Checking", Job::Check { problem, entries }, cx),
            HandAction::Hint => match self.remark.take() {
                Some(Remark::Hint(hint, stage)) if !Stage::is_last(&hint, stage) => self.show(hint, stage + 1, cx),
                _ => ask("Looking for a hint", Job::Hint { problem, entries, near: cx.focus.cursor }, cx),
            },
            HandAction::Explain(hint, stage) => self.remark = Some(Remark::Hint(hint, stage)),
            HandAction::Carry => {}
            HandAction::Locked => cx.say("The clues are locked. Press w to edit them."),
            HandAction::FillMarks => {
                let candidates = analysis::candidates(&cx.work.filled());
                let is_new = |(marks, _): &(&mut DigitSet, DigitSet)| marks.is_empty();
                cx.edit(|work| {
                    work.marks.iter_mut().zip(candidates).filter(is_new).for_each(|(marks, all)| *marks = all)
                });
                self.has_pencil = true;
                cx.say("The candidates are now marks, and the pencil is on: a digit strikes one out.");
            }
            HandAction::Clear => {
                cx.edit(|work| {
                    work.entries = Grid::empty(work.puzzle.shape());
                    work.marks.fill(DigitSet::default());
                });
                cx.say("Cleared your entries and marks. Press u to undo.");
            }
        }
    }

    /// The last stage makes the entry, and crosses off in the marks what the others have shown.
    fn show(&mut self, hint: Hint, stage: usize, cx: &mut Context) {
        if Stage::is_last(&hint, stage) {
            cx.ask(Request::Select(hint.route.cell));
            cx.edit(|work| {
                hint.deductions
                    .iter()
                    .flat_map(|it| &it.removed)
                    .for_each(|it| work.marks_at_mut(it.cell).remove(it.digit));
                work.set_entry(hint.route.cell, Some(hint.route.digit));
            });
        } else if cx.shape().size() > 9 {
            // A large grid scrolls, and what is lit must be in view.
            cx.requests.extend(Stage::of(&hint, stage, &cx.work).lit.first().copied().map(Request::Select));
        }
        // Explained last, since the edit puts remarks away.
        cx.ask(Request::Perform(Action::Hand(HandAction::Explain(hint, stage))));
    }

    /// A blank takes away the entry, or the marks if there is no entry.
    fn enter(&self, digit: Option<Digit>, cx: &mut Context) {
        let cell = cx.focus.cursor;
        if cx.work.puzzle.get(cell).is_some() {
            return cx.say(format!("{cell} is a clue, and clues are locked. Press w to edit them."));
        }
        let has_entry = cx.work.entries.get(cell).is_some();
        if has_entry && self.has_pencil && digit.is_some() {
            return cx.say(format!("{cell} has an entry. Erase it first to make pencil marks there."));
        }
        let mut marks = cx.work.notes(cx.focus.shows_candidates())[cx.shape().index_of(cell)];
        cx.edit(|work| match digit {
            Some(digit) if self.has_pencil => {
                marks.toggle(digit);
                *work.marks_at_mut(cell) = marks;
            }
            None if !has_entry => *work.marks_at_mut(cell) = DigitSet::default(),
            _ => work.set_entry(cell, digit),
        });
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Unsolvable => cx.warn(NEEDS_REPAIR),
            Reply::Check(check) => self.take_check(check, cx),
            Reply::Hint(hint) => self.show(hint, 0, cx),
            _ => {}
        }
    }

    fn take_check(&mut self, check: EntryCheck, cx: &mut Context) {
        match check {
            EntryCheck::Fits(_) if cx.work.filled().clues().is_full() => {
                cx.tell(Tone::Good, "Solved: every cell is right.")
            }
            EntryCheck::Fits(_) if cx.work.entries.is_blank() => {
                cx.say("You have no entries to check yet. Pencil marks are not checked.")
            }
            EntryCheck::Fits(_) => {
                let count = count_of(cx.work.entries.filled_count() as u64, "entry");
                cx.tell(Tone::Good, format!("So far so good: a solution has your {count}."));
            }
            EntryCheck::Wrong(cells) => self.remark = Some(Remark::WrongEntries(cells)),
            EntryCheck::Incompatible => cx.warn("Each entry is in some solution, but no solution has them all."),
        }
    }
}

fn ask(doing: &'static str, job: Job, cx: &mut Context) {
    cx.requests.extend([Request::PutAway, Request::Start(Activity::Hand, doing, job)]);
}

/// The key for solving lies among those for working by hand.
pub(super) fn ask_before_solving(work: &Work) -> Dialog {
    let kept = if work.has_handwork() { " Your entries are kept, and w goes back to them." } else { "" };
    Dialog::Confirm {
        title: "Show the solution?",
        question: format!("You are working by hand. Press y to see the whole solution.{kept}"),
        yes: ("show it", Action::Browsing(BrowsingAction::Solve).into()),
        no: ("carry on", Action::Hand(HandAction::Carry).into()),
    }
}
