//! The editor without a terminal: a state, and an update that turns events into effects.

mod action;
mod apply_requests;
mod authoring;
mod browsing;
mod class_messages;
mod class_session;
mod clue_entry;
mod command;
mod command_table;
mod course;
mod descriptions;
mod dialog;
mod event;
mod files;
mod footer;
mod hand_solving;
mod homework;
mod input;
mod keymap;
mod live_mode;
mod model_views;
mod perform_action;
mod request;
mod rule_editor;
mod running_job;
mod selection;
mod status_and_advice;
mod student_seat;
mod tableau;
mod teacher_console;
#[cfg(test)]
mod tests;
mod workspace;

pub(crate) use action::Action;
pub(crate) use authoring::{Finding, RepairWords};
pub(crate) use browsing::{DistantJump, FoundSolutions};
pub(crate) use class_messages::{AssignedCopy, ClassEvent, ClassRequest, HomeworkProgress, Overlay, RosterRow};
pub(crate) use command::{Command, FooterEntry, HelpSection};
pub(crate) use command_table::commands;
pub(crate) use course::{Course, CourseAction, Lesson, NumberedStep};
pub(crate) use descriptions::{
    describe_clashes, describe_clue, describe_constraint, describe_rule, explain_cost, signed,
};
pub(crate) use dialog::{Dialog, HELP_PAGES, Picker, ScrolledText};
pub(crate) use event::{ClickTarget, Effect, Event, JobId, Key, LookChange};
pub(crate) use hand_solving::{HandFeedback, HintStage, Tool};
use homework::FORMULA;
pub(crate) use homework::{HomeworkAction, HomeworkList};
pub(crate) use model_views::{BranchNode, BranchTree, PartitionLine};
pub(crate) use selection::Selection;
pub(crate) use student_seat::{Arrival, Seat, SeatAccess, SeatAssignment};
pub(crate) use tableau::{CellView, TablePosition, Tableau, TableauAction};
pub(crate) use teacher_console::{Console, MissedStep, Roster, name_and_id};
pub(crate) use workspace::{Focus, Mode, Navigation, Page, View, Workspace};

use crate::format::{self, Layout, Options};
use crate::storage::KeptWork;
use crate::tableau::TableWork;
use crate::user_data::{CourseRecord, Work};
use authoring::{Authoring, AuthoringAction};
use browsing::{Browsing, BrowsingAction};
use clue_entry::{ClueAction, ClueEntry};
use command::{Footer, Requirement, Scope};
use descriptions::{NEEDS_REPAIR, NEEDS_SOLUTION};
use dialog::{Choice, DialogOutcome, Item, Prompt};
use files::{Files, FilesAction};
use hand_solving::{HandSolving, HandSolvingAction};
use live_mode::LiveMode;
use model_views::{ModelAction, ModelViews};
use request::{Context, Request};
use rule_editor::{RuleAction, RuleEditor};
use running_job::{JobOwner, RunningJob};

use selection::{SelectionAction, SelectionMode};
use student_seat::SeatAction;
use teacher_console::ConsoleAction;

/// What the command line decided.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub presolve: bool,
    /// No files, and nothing kept.
    pub restricted: bool,
    pub options: Options,
    /// In bytes.
    pub longest_paste: usize,
    /// Where the seeds of new puzzles start, and the seed of a new student's course.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Good,
    Bad,
}

/// A notice, a status, or the feedback on an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub tone: Tone,
    pub text: String,
}

impl Message {
    fn new(tone: Tone, text: impl Into<String>) -> Self {
        Self { tone, text: text.into() }
    }
}

pub(crate) struct App {
    pub settings: Settings,
    /// The puzzle on screen: the user's own, or the lesson's.
    pub workspace: Workspace,
    /// The user's workspace, while the lesson or homework has the screen.
    own_workspace: Option<Workspace>,
    pub course: Course,
    pub homework: HomeworkList,
    pub dialog: Option<Dialog>,
    /// It stays until the next key.
    pub notice: Option<Message>,
    /// What the worker is doing for us.
    running_job: Option<RunningJob>,
    pub files: Files,
    /// For a student in a class.
    pub seat: Option<Seat>,
    /// For its teacher.
    pub console: Option<Console>,
    serial: u64,
    effects: Vec<Effect>,
}

impl App {
    pub fn new(settings: Settings, work: Work) -> Self {
        Self {
            settings,
            workspace: Workspace::new(work),
            own_workspace: None,
            course: Course::new(CourseRecord::new(settings.seed)),
            homework: HomeworkList::default(),
            dialog: None,
            notice: None,
            running_job: None,
            files: Files::default(),
            seat: None,
            console: None,
            serial: 0,
            effects: Vec::new(),
        }
    }

    /// Takes one event, and returns what must now be done outside the state.
    pub fn update(&mut self, event: Event) -> Vec<Effect> {
        if matches!(event, Event::Key(_) | Event::Click(_) | Event::CtrlClick(_) | Event::Paste(_)) {
            self.notice = None;
        }
        let mut cx = self.context();
        let mut action = None;
        match event {
            Event::Key(key) => action = self.take_key(key),
            Event::Click(target) => action = self.take_click(target),
            Event::CtrlClick(cell) => action = self.take_pointer(SelectionAction::Toggle(Some(cell))),
            Event::Drag(cell) => action = self.take_pointer(SelectionAction::DragTo(cell)),
            Event::Perform(given) => action = Some(given),
            Event::Paste(text) => self.take_paste(&text, &mut cx),
            Event::Burst(_, text) if self.is_paste(&text) => return self.update(Event::Paste(text)),
            Event::Burst(keys, _) => return keys.into_iter().flat_map(|key| self.update(Event::Key(key))).collect(),
            Event::Reply(job_id, reply) => self.take_reply(job_id, reply, &mut cx),
            Event::Done(job_id, outcome) => self.finish_job(job_id, outcome),
            Event::Opened(opened) => self.files.take_opened(opened, &mut cx),
            Event::TableRead(read) => self.workspace.tableau.take_read(read, &mut cx),
            Event::Saved(save, saved) => files::take_saved(save, saved, &mut cx),
            Event::Completed(completion) => self.dialog.iter_mut().for_each(|dialog| dialog.complete(&completion)),
            Event::Seated(assignment) => self.take_seat(*assignment),
            Event::Class(event) => self.take_class_event(event, &mut cx),
            Event::Withdrawn(handout) => self.take_withdrawal(&handout),
            Event::HandedOut(handout) => self.take_handout(handout),
            Event::Warning(text) => self.warn(text),
        }
        self.apply_requests(cx);
        if let Some(action) = action {
            self.interrupt_others(&action);
            self.perform(action);
        }
        self.cancel_if_unwanted();
        self.refresh_lesson();
        self.refresh_live_count();
        self.refresh_model_views();
        self.refresh_level();
        std::mem::take(&mut self.effects)
    }

    /// By hand, their plans would spoil the puzzle.
    fn refresh_model_views(&mut self) {
        self.workspace.model.note_page(self.workspace.page());
        if matches!(self.workspace.page(), Page::BranchTree | Page::Partition) && !self.workspace.is_by_hand() {
            let mut cx = self.context();
            self.workspace.model.refresh(self.workspace.browsing.asked_for(), &mut cx);
            self.apply_requests(cx);
        }
    }

    fn refresh_lesson(&mut self) {
        if self.lesson().is_some() {
            let mut cx = self.context();
            self.course.watch(&self.workspace, &mut self.notice, &mut cx);
            self.apply_requests(cx);
        }
    }

    fn refresh_live_count(&mut self) {
        if self.workspace.is_counting_live() && self.workspace.page() == Page::Grid && !self.is_busy() {
            let mut cx = self.context();
            self.workspace.live.refresh(&mut cx);
            self.apply_requests(cx);
        }
    }

    /// The user's own workspace, even while the lesson has the screen.
    pub fn own_workspace(&self) -> &Workspace {
        self.own_workspace.as_ref().unwrap_or(&self.workspace)
    }

    fn own_workspace_mut(&mut self) -> &mut Workspace {
        self.own_workspace.as_mut().unwrap_or(&mut self.workspace)
    }

    pub fn own_work(&self) -> &Work {
        &self.own_workspace().work
    }

    /// A guest has no files, so this is left on their screen when they quit.
    pub fn work_to_take_away(&self) -> String {
        let work = self.own_work();
        let tableau = &self.own_workspace().tableau;
        let mut text = String::new();
        if !work.puzzle.is_empty() {
            let written = format::write_to_share(&work.document(), Layout::Line);
            text += &format!("Your puzzle{}:\n{}", written.without(), written.text);
        }
        if !tableau.sheet().is_blank() {
            text += &format!("Your table:\n{}", format::table_to_csv(tableau.simplex().given()));
        }
        text
    }

    /// Tells the activities what earlier runs have left.
    pub fn list_kept(&mut self, puzzles: Vec<KeptWork<Work>>, tables: Vec<KeptWork<TableWork>>) {
        self.files.list_kept(puzzles);
        self.own_workspace_mut().tableau.list_kept(tables);
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        self.course.lesson()
    }

    fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Message::new(Tone::Plain, text));
    }

    fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some(Message::new(Tone::Bad, text));
    }
}
