//! Applies what activities request. Every change to the work goes through here.

use std::rc::Rc;

use super::workspace::Snapshot;
use super::{Action, App, Context, Dialog, Effect, Mode, Request, Workspace};
use crate::puzzle::Cell;
use crate::user_data::Work;

impl App {
    /// What an activity is handed. It goes to `apply_requests` afterwards.
    pub(super) fn context(&mut self) -> Context {
        Context {
            work: Rc::clone(&self.workspace.work),
            focus: self.workspace.focus,
            selection: self.workspace.selection.clone(),
            is_live: self.workspace.is_counting_live(),
            settings: self.settings,
            is_busy: self.is_busy(),
            is_in_lesson: self.lesson().is_some(),
            serial: self.next_serial(),
            requests: Vec::new(),
        }
    }

    pub(super) fn apply_requests(&mut self, cx: Context) {
        for request in cx.requests {
            self.apply(request);
        }
    }

    fn apply(&mut self, request: Request) {
        match request {
            Request::Edit(work) => self.edit(work),
            Request::Load { work, is_edited } => self.load(work, is_edited),
            Request::SetFile(path) => self.workspace.file = Some(path),
            Request::Undo => self.undo(),
            Request::Redo => self.redo(),
            Request::Start(owner, doing, job) => self.start_job(owner, doing, job),
            Request::Cancel => self.cancel(),
            Request::Tell(notice) => self.notice = Some(notice),
            Request::Open(dialog) => self.dialog = Some(dialog),
            Request::RewordPrompt(note) => {
                if let Some(Dialog::Prompt(prompt)) = &mut self.dialog {
                    prompt.note = note;
                }
            }
            Request::CloseDialog => self.dialog = None,
            Request::Select(cell) => self.workspace.focus.cursor = cell,
            Request::SelectDigit(digit) => self.workspace.focus.digit = digit,
            Request::Show(page) => self.workspace.focus.show(page),
            Request::ClearFindings => _ = self.workspace.clear_findings(),
            Request::LeaveHandSolving => self.workspace.leave_hand_solving(),
            Request::HideSolutions => self.workspace.hide_solutions(),
            Request::Perform(action) => self.perform(action),
            // A seat has no state directory, so it holds the work that is set aside itself.
            Request::Effect(Effect::SetAside(work)) if self.seat.is_some() => self.files.set_aside(work),
            Request::Effect(Effect::SetAsideTable(sheet)) if self.seat.is_some() => {
                self.own_workspace_mut().tableau.set_aside(sheet)
            }
            Request::Effect(effect) => self.effects.push(effect),
            Request::OpenLessonWorkspace(work) => {
                self.homework.close();
                let workspace = std::mem::replace(&mut self.workspace, Workspace::new(work));
                self.workspace.tableau.set_sign(workspace.tableau.sign());
                self.own_workspace.get_or_insert(workspace);
            }
            Request::CloseLessonWorkspace => {
                self.homework.close();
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
        let is_by_hand = work.has_handwork();
        if self.workspace.is_edited && !self.workspace.work.is_blank() {
            self.apply(Request::Effect(Effect::SetAside(Work::clone(&self.workspace.work))));
        }
        self.edit(work);
        self.workspace.is_edited = is_edited;
        self.workspace.file = None;
        self.workspace.selection = Default::default();
        self.workspace.focus.cursor = Cell::FIRST;
        self.workspace.clue_entry.interrupt();
        self.workspace.hand_solving.switch(is_by_hand);
        if is_by_hand {
            self.cancel();
            self.workspace.hide_solutions();
        }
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

    /// If only the pins and bans differ, what was solved is solved again.
    fn restore(&mut self, Snapshot { work, cursor, is_by_hand }: Snapshot) {
        let cx = self.context();
        let solve_again = self.workspace.model.solve_again(self.workspace.browsing.asked_for(), &cx);
        let was_solved = self.workspace.base_mode() == Mode::Browsing || matches!(solve_again, Action::Model(_));
        let is_same_puzzle = work.puzzle == self.workspace.work.puzzle;
        self.cancel();
        self.workspace.replace_work(work);
        self.workspace.focus.cursor = cursor;
        self.workspace.hand_solving.switch(is_by_hand);
        if is_by_hand {
            self.workspace.hide_solutions();
        } else if was_solved && is_same_puzzle {
            self.perform(solve_again);
        }
    }
}
