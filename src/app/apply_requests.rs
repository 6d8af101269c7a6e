//! Grants what activities request. Every change to the work goes through here.

use std::rc::Rc;

use super::workspace::Snapshot;
use super::{Action, App, Context, Effect, Request, Workspace};
use crate::puzzle::Cell;
use crate::user_data::Work;

impl App {
    /// Hands an activity the work, and grants what it asks for.
    pub(super) fn call(&mut self, activity: impl FnOnce(&mut Self, &mut Context)) {
        let (serial, is_busy) = (self.next_serial(), self.is_busy());
        let (work, focus, settings) = (Rc::clone(&self.workspace.work), self.workspace.focus, self.settings);
        let mut cx = Context { work, focus, settings, is_busy, serial, requests: Vec::new() };
        activity(self, &mut cx);
        cx.requests.into_iter().for_each(|request| self.grant(request));
    }

    fn grant(&mut self, request: Request) {
        match request {
            Request::Edit(work) => self.edit(work),
            Request::Load { work, is_edited } => self.load(work, is_edited),
            Request::SetFile(path) => self.workspace.file = Some(path),
            Request::Undo => self.undo(),
            Request::Redo => self.redo(),
            Request::Start(owner, doing, job) => self.start(owner, doing, job),
            Request::Cancel => self.cancel(),
            Request::Tell(notice) => self.notice = Some(notice),
            Request::Open(dialog) => self.dialog = Some(dialog),
            Request::CloseDialog => self.dialog = None,
            Request::Select(cell) => self.workspace.focus.cursor = cell,
            Request::SelectDigit(digit) => self.workspace.focus.digit = digit,
            Request::Show(page) => self.workspace.focus.show(page),
            Request::ClearFindings => _ = self.workspace.clear_findings(),
            Request::LeaveHandSolving => self.workspace.leave_hand_solving(),
            Request::HideSolutions => self.workspace.hide_solutions(),
            Request::Perform(action) => self.dispatch(action),
            Request::Effect(effect) => self.cause(effect),
            Request::OpenLessonWorkspace(work) => {
                let workspace = std::mem::replace(&mut self.workspace, Workspace::new(work));
                self.own_workspace.get_or_insert(workspace);
            }
            Request::CloseLessonWorkspace => {
                self.own_workspace.take().into_iter().for_each(|workspace| self.workspace = workspace)
            }
        }
    }

    fn edit(&mut self, work: Work) {
        if work != *self.workspace.work {
            self.cancel();
            self.workspace.history.record(self.workspace.snapshot());
            self.workspace.replace_work(work.into());
        }
    }

    fn load(&mut self, work: Work, is_edited: bool) {
        let hand_solving = work.has_handwork();
        if self.workspace.is_edited && !self.workspace.work.is_blank() {
            self.cause(Effect::SetAside(Work::clone(&self.workspace.work)));
        }
        self.edit(work);
        (self.workspace.is_edited, self.workspace.file) = (is_edited, None);
        self.workspace.focus.cursor = Cell::FIRST;
        self.workspace.hand_solving.switch(hand_solving);
        self.workspace.clue_entry.interrupt();
    }

    fn undo(&mut self) {
        match self.workspace.history.undo(self.workspace.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to undo."),
        }
    }

    fn redo(&mut self) {
        match self.workspace.history.redo(self.workspace.snapshot()) {
            Some(snapshot) => self.restore(snapshot),
            None => self.say("Nothing to redo."),
        }
    }

    fn restore(&mut self, Snapshot { work, cursor, hand_solving }: Snapshot) {
        let again = self.workspace.model.solve_again(self.workspace.page());
        let was_solved = self.workspace.browsing.found().is_some() || matches!(again, Action::Model(_));
        let solves = was_solved && work.puzzle == self.workspace.work.puzzle;
        self.cancel();
        self.workspace.replace_work(work);
        self.workspace.focus.cursor = cursor;
        self.workspace.hand_solving.switch(hand_solving);
        if hand_solving {
            self.workspace.hide_solutions();
        } else if solves {
            self.dispatch(again);
        }
    }
}
