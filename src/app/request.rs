//! What an activity is handed, and what it answers with.

use std::rc::Rc;

use super::picker::Item;
use super::{Dialog, Focus, Notice, Picker, Tone, Work};
use crate::puzzle::{Cell, Shape};

/// Something that an activity wants done outside its own state. Requests are granted in order, once
/// the activity has returned.
pub(super) enum Request {
    /// Change the work, as one undo step.
    Edit(Work),
    /// Put other work on the desk, as one undo step.
    Load(Work),
    Undo,
    Redo,

    Tell(Notice),
    Open(Dialog),
    Select(Cell),
}

/// The work and the focus as they were when an activity was called, and its requests so far.
pub(super) struct Context {
    pub work: Rc<Work>,
    pub focus: Focus,
    pub requests: Vec<Request>,
}

impl Context {
    pub fn shape(&self) -> Shape {
        self.work.clues.shape()
    }

    pub fn ask(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Work)) {
        let mut work = Work::clone(&self.work);
        change(&mut work);
        self.ask(Request::Edit(work));
    }

    pub fn load(&mut self, work: Work) {
        self.ask(Request::Load(work));
    }

    pub fn offer(&mut self, title: impl Into<String>, items: impl Iterator<Item = Item>) {
        self.ask(Request::Open(Dialog::Picker(Picker::new(title, items))));
    }

    pub fn tell(&mut self, tone: Tone, text: impl Into<String>) {
        self.ask(Request::Tell(Notice { tone, text: text.into() }));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.tell(Tone::Plain, text);
    }
}
