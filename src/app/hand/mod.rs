//! Working by hand: entries and pencil marks beside locked clues, with checks and hints.

mod commands;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use commands::HandAction;
pub(super) use commands::{COMMANDS, in_place_of, offer};

use super::{Action, Activity, Context, NEEDS_REPAIR, Page, Request, Tone, count_of};
use crate::analysis::Check;
use crate::puzzle::{Cell, Digit, DigitSet, Grid};
use crate::worker::{Job, Reply};
use words::describe_hint;

/// What a check or a hint had to say. It stays until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remark {
    WrongEntries(Vec<Cell>),
    Hint(String),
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
        self.is_on = is_on;
    }

    /// Whether there was a remark to put away.
    pub(super) fn put_away(&mut self) -> bool {
        self.remark.take().is_some()
    }

    pub(super) fn perform(&mut self, action: HandAction, cx: &mut Context) {
        let (problem, entries) = (cx.clues_problem(), cx.work.entries.clone());
        match action {
            HandAction::Toggle => {
                self.is_on ^= true;
                cx.requests.extend([Request::Cancel, Request::Conceal, Request::Show(Page::Grid)]);
            }
            HandAction::Enter(digit) => self.enter(digit, cx),
            HandAction::Pencil => self.has_pencil ^= true,
            HandAction::Check => ask("Checking", Job::Check { problem, entries }, cx),
            HandAction::Hint => ask("Looking for a hint", Job::Hint { problem, entries, near: cx.focus.cursor }, cx),
            HandAction::Explain(hint) => self.remark = Some(Remark::Hint(describe_hint(hint, cx.work.symbols))),
            HandAction::Clear => {
                cx.edit(|work| {
                    work.entries = Grid::empty(work.clues.shape());
                    work.marks.fill(DigitSet::default());
                });
                cx.say("Cleared your entries and marks. Press u to undo.");
            }
        }
    }

    /// A blank takes away the entry, or the marks if there is no entry.
    fn enter(&self, digit: Option<Digit>, cx: &mut Context) {
        let cell = cx.focus.cursor;
        if cx.work.clues.get(cell).is_some() {
            return cx.say(format!("{cell} is a clue, and clues are locked. Press w to edit them."));
        }
        let has_entry = cx.work.entries.get(cell).is_some();
        if has_entry && self.has_pencil && digit.is_some() {
            return cx.say(format!("{cell} has an entry. Erase it first to make pencil marks there."));
        }
        cx.edit(|work| match digit {
            Some(digit) if self.has_pencil => work.marks_at_mut(cell).toggle(digit),
            None if !has_entry => *work.marks_at_mut(cell) = DigitSet::default(),
            _ => work.entries.set(cell, digit),
        });
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Unsolvable => cx.warn(NEEDS_REPAIR),
            Reply::Check(check) => self.take_check(check, cx),
            Reply::Hint(hint) => {
                cx.ask(Request::Select(hint.route.cell));
                cx.edit(|work| work.entries.set(hint.route.cell, Some(hint.route.digit)));
                // Explained last, since the edit puts remarks away.
                cx.ask(Request::Perform(Action::Hand(HandAction::Explain(hint))));
            }
            _ => {}
        }
    }

    fn take_check(&mut self, check: Check, cx: &mut Context) {
        match check {
            Check::Fits(_) if cx.work.filled().is_full() => cx.tell(Tone::Good, "Solved: every cell is right."),
            Check::Fits(_) if cx.work.entries.is_blank() => cx.say("You have no entries to check yet."),
            Check::Fits(_) => {
                let count = count_of(cx.work.entries.filled_count() as u64, "entry");
                cx.tell(Tone::Good, format!("So far so good: a solution has your {count}."));
            }
            Check::Wrong(cells) => self.remark = Some(Remark::WrongEntries(cells)),
            Check::Incompatible => cx.warn("Each entry is in some solution, but no solution has them all."),
        }
    }
}

fn ask(doing: &'static str, job: Job, cx: &mut Context) {
    cx.requests.extend([Request::PutAway, Request::Start(Activity::Hand, doing, job)]);
}
