//! What an activity is handed, and what it answers with.

use std::path::PathBuf;
use std::rc::Rc;

use super::{
    Action, BrowsingAction, Dialog, Effect, Focus, Item, JobOwner, Message, Page, Picker, Prompt, Selection, Settings,
    Tone,
};
use crate::puzzle::{Cell, Digit, Shape};
use crate::solver::Problem;
use crate::user_data::Work;
use crate::worker::Job;

/// Something that an activity wants done outside its own state. Requests are applied in order, once
/// the activity has returned.
pub(super) enum Request {
    /// Change the work, as one undo step.
    Edit(Work),
    /// Put other work on the workspace, as one undo step.
    Load {
        work: Work,
        is_edited: bool,
    },
    /// The puzzle on the workspace is the one in this file.
    SetFile(PathBuf),
    Undo,
    Redo,

    /// Run a job in place of any other. The words say what it is doing.
    Start(JobOwner, &'static str, Job),
    Cancel,

    Tell(Message),
    Open(Dialog),
    /// Give the open prompt another note.
    RewordPrompt(String),
    CloseDialog,
    Select(Cell),
    SelectDigit(Digit),
    Show(Page),

    /// Take every finding off the grid.
    ClearFindings,
    /// The same, and end working by hand: what follows would spoil it.
    LeaveHandSolving,
    /// The same, and take the solutions off the screen.
    HideSolutions,

    /// Put this work on a workspace of its own, and keep the user's for when it is given back.
    OpenLessonWorkspace(Work),
    CloseLessonWorkspace,

    Perform(Action),
    Effect(Effect),
}

/// The work and the focus as they were when an activity was called, and its requests so far.
pub(super) struct Context {
    pub work: Rc<Work>,
    pub focus: Focus,
    pub selection: Selection,
    /// Solutions are being counted after each edit.
    pub is_live: bool,
    pub settings: Settings,
    /// A job is running.
    pub is_busy: bool,
    /// A step of the course has the screen.
    pub is_in_lesson: bool,
    /// Differs from context to context.
    pub serial: u64,
    pub requests: Vec<Request>,
}

impl Context {
    pub fn shape(&self) -> Shape {
        self.work.puzzle.shape()
    }

    /// The selected cells, or else the cursor's.
    pub fn cells(&self) -> Vec<Cell> {
        if self.selection.cells().is_empty() { vec![self.focus.cursor] } else { self.selection.cells().to_vec() }
    }

    /// The clues alone, without the user's pins and bans.
    pub fn puzzle_problem(&self) -> Problem {
        Problem::new(self.work.puzzle.clone(), self.settings.presolve)
    }

    pub fn problem(&self) -> Problem {
        Problem { perturbation: self.work.perturbation.clone(), ..self.puzzle_problem() }
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Work)) {
        let mut work = Work::clone(&self.work);
        change(&mut work);
        self.request(Request::Edit(work));
    }

    pub fn load(&mut self, work: Work) {
        self.request(Request::Load { work, is_edited: false });
    }

    pub fn solve(&mut self) {
        self.request(Request::Perform(Action::Browsing(BrowsingAction::Solve)));
    }

    pub fn open_picker(&mut self, title: impl Into<String>, items: impl Iterator<Item = Item>) {
        self.request(Request::Open(Dialog::Picker(Picker::new(title, items))));
    }

    pub fn prompt(&mut self, title: &'static str, note: impl Into<String>, submit: fn(&str) -> Action) {
        self.request(Request::Open(Dialog::Prompt(Prompt::new(title, note.into(), submit))));
    }

    pub fn prompt_for_file(&mut self, title: &'static str, note: impl Into<String>, submit: fn(&str) -> Action) {
        self.request(Request::Open(Dialog::Prompt(Prompt::new(title, note.into(), submit).for_file())));
    }

    pub fn tell(&mut self, tone: Tone, text: impl Into<String>) {
        self.request(Request::Tell(Message::new(tone, text)));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.tell(Tone::Plain, text);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.tell(Tone::Bad, text);
    }
}
