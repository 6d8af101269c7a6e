//! Grants what activities request. Every change to the work goes through here.

use std::rc::Rc;

use super::desk::Snapshot;
use super::{Action, App, Context, Desk, Effect, Request, Work};
use crate::puzzle::Cell;

impl App {
    /// Hands an activity the work, and grants what it asks for.
    pub(super) fn call(&mut self, activity: impl FnOnce(&mut Self, &mut Context)) {
        let (serial, is_busy) = (self.next_serial(), self.is_busy());
        let (work, focus, settings) = (Rc::clone(&self.desk.work), self.desk.focus, self.settings);
        let mut cx = Context { work, focus, settings, is_busy, serial, requests: Vec::new() };
        activity(self, &mut cx);
        cx.requests.into_iter().for_each(|request| self.grant(request));
    }

    fn grant(&mut self, request: Request) {
        match request {
            Request::Edit(work) => self.edit(work),
            Request::Load { work, is_edited } => self.load(work, is_edited),
            Request::Remember(path) => self.desk.file = Some(path),
            Request::Undo => self.undo(),
            Request::Redo => self.redo(),
            Request::Start(owner, doing, job) => self.start(owner, doing, job),
            Request::Cancel => self.cancel(),
            Request::Tell(notice) => self.notice = Some(notice),
            Request::Open(dialog) => self.dialog = Some(dialog),
            Request::CloseDialog => self.dialog = None,
            Request::Select(cell) => self.desk.focus.cursor = cell,
            Request::SelectDigit(digit) => self.desk.focus.digit = digit,
            Request::Show(page) => self.desk.focus.show(page),
            Request::PutAway => _ = self.desk.put_away(),
            Request::Reveal => self.desk.reveal(),
            Request::Conceal => self.desk.conceal(),
            Request::Perform(action) => self.dispatch(action),
            Request::Effect(effect) => self.cause(effect),
            Request::Borrow(work) => {
                let desk = std::mem::replace(&mut self.desk, Desk::new(work));
                self.own_desk.get_or_insert(desk);
            }
            Request::GiveBack => self.own_desk.take().into_iter().for_each(|desk| self.desk = desk),
        }
    }

    fn edit(&mut self, work: Work) {
        if work != *self.desk.work {
            self.cancel();
            self.desk.history.record(self.desk.snapshot());
            self.desk.replace_work(work.into());
        }
    }

    fn load(&mut self, work: Work, is_edited: bool) {
        let hand = work.has_handwork();
        if self.desk.is_edited && !self.desk.work.is_blank() {
            self.cause(Effect::SetAside(Work::clone(&self.desk.work)));
        }
        self.edit(work);
        (self.desk.is_edited, self.desk.file) = (is_edited, None);
        self.desk.focus.cursor = Cell::FIRST;
        self.desk.hand.switch(hand);
        self.desk.entry.interrupt();
    }

    fn undo(&mut self) {
        match self.desk.history.undo(self.desk.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to undo."),
        }
    }

    fn redo(&mut self) {
        match self.desk.history.redo(self.desk.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to redo."),
        }
    }

    fn restore(&mut self, Snapshot { work, cursor, hand }: Snapshot) {
        let again = self.desk.model.solve_again(self.desk.page());
        let was_solved = self.desk.browsing.browse().is_some() || matches!(again, Action::Model(_));
        let solves = was_solved && work.puzzle == self.desk.work.puzzle;
        self.cancel();
        self.desk.replace_work(work);
        self.desk.focus.cursor = cursor;
        self.desk.hand.switch(hand);
        if hand {
            self.desk.conceal();
        } else if solves {
            self.dispatch(again);
        }
    }
}
