//! Changes to the work: clues, entries, pencil marks, pins and bans, and undoing them.

use super::history::Snapshot;
use super::{Action, App, BrowsingAction, Effect, EntryAction, Page, Work};
use crate::puzzle::Cell;

impl App {
    /// Makes a change as one undo step.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Work)) {
        let mut work = Work::clone(&self.desk.work);
        change(&mut work);
        if work != *self.desk.work {
            self.cancel();
            self.desk.history.record(self.desk.snapshot());
            self.desk.replace_work(work.into());
        }
    }

    /// Puts other work on the desk, as one undo step.
    pub(super) fn load(&mut self, work: Work) {
        let hand = work.has_handwork();
        if self.desk.is_edited && !self.desk.work.is_blank() {
            self.effects.push(Effect::SetAside(Work::clone(&self.desk.work)));
        }
        self.edit(|old| *old = work);
        self.desk.is_edited = false;
        self.desk.focus.cursor = Cell::FIRST;
        self.desk.hand.switch(hand);
        self.desk.entry.interrupt();
    }

    pub(super) fn load_as(&mut self, work: Work, is_edited: bool) {
        self.load(work);
        self.desk.is_edited = is_edited;
    }

    pub(super) fn undo(&mut self) {
        match self.desk.history.undo(self.desk.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to undo."),
        }
    }

    pub(super) fn redo(&mut self) {
        match self.desk.history.redo(self.desk.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to redo."),
        }
    }

    fn restore(&mut self, Snapshot { work, cursor, hand }: Snapshot) {
        let was_browsing = self.desk.browsing.browse().is_some() && work.clues == self.desk.work.clues && !hand;
        self.cancel();
        self.desk.replace_work(work);
        self.desk.focus.cursor = cursor;
        self.desk.hand.switch(hand);
        if hand {
            self.desk.conceal();
        } else if was_browsing {
            self.dispatch(Action::Browsing(BrowsingAction::Solve));
        }
    }

    /// A character that is no command: a digit, a blank, or a slip.
    pub(super) fn type_symbol(&mut self, symbol: char) {
        let (shape, symbols) = (self.desk.shape(), self.desk.symbols());
        let digit = symbols.digit(symbol, shape).filter(|_| !symbol.is_ascii_lowercase());
        let edits = self.desk.page() == Page::Grid && self.lesson().is_none();
        match digit {
            Some(digit) => {
                self.desk.focus.digit = digit;
                if edits {
                    self.perform(Action::Entry(EntryAction::Type(Some(digit))));
                }
            }
            None if matches!(symbol, '0' | '.' | ' ') && edits => self.perform(Action::Entry(EntryAction::Type(None))),
            None if symbol.is_ascii_digit() || symbol.is_ascii_uppercase() => {
                self.warn(format!("This {shape} takes the keys {}.", symbols.keys(shape)));
            }
            None => {}
        }
    }
}
