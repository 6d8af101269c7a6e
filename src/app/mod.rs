//! The editor without a terminal: a state, and an update that turns events into effects.

mod action;
mod browsing;
mod commands;
mod desk;
mod dialog;
mod editing;
mod entry;
mod event;
mod files;
mod focus;
mod footer;
mod hand;
mod history;
pub(crate) mod lesson;
mod model;
mod navigation;
mod picker;
mod prompt;
mod request;
mod setting;
mod status;
mod task;
#[cfg(test)]
mod tests;
mod words;
mod work;

use std::rc::Rc;

pub(crate) use action::Action;
pub(crate) use browsing::Browse;
pub(crate) use commands::{Command, Group, commands};
pub(crate) use desk::Desk;
pub(crate) use dialog::{Dialog, HELP_PAGES};
pub(crate) use event::{Effect, Event, Key, Save, Saved, Target, Ticket};
pub(crate) use files::{Collection, Kept, Opened};
pub(crate) use focus::{Focus, Page, View};
pub(crate) use hand::Remark;
pub(crate) use lesson::LessonAction;
pub(crate) use picker::Picker;
pub(crate) use prompt::Prompt;
pub(crate) use setting::Finding;
pub(crate) use words::{count_of, describe_clashes, describe_clue, describe_constraint, explain_cost, list_of, signed};
pub(crate) use work::Work;

use crate::format::Options;
use browsing::{Browsing, BrowsingAction};
use commands::Scope;
use dialog::Pressed;
use entry::{Entry, EntryAction};
use files::{Files, FilesAction};
use footer::Footer;
use hand::{Hand, HandAction};
use lesson::{Course, Lesson};
use model::{Model, ModelAction};
use request::{Context, Request};
use setting::{Setting, SettingAction};
use task::{Activity, Task};
use words::NEEDS_REPAIR;

/// What the command line decided.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub presolve: bool,
    /// No files, and nothing kept.
    pub restricted: bool,
    pub options: Options,
    /// In bytes.
    pub longest_paste: usize,
    /// Where the seeds of new puzzles start.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Good,
    Bad,
}

/// A message that stays until the next key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Notice {
    pub tone: Tone,
    pub text: String,
}

pub(crate) struct App {
    pub settings: Settings,
    /// The puzzle on screen: the user's own, or the lesson's.
    pub desk: Desk,
    /// The user's desk, while the lesson has the screen.
    own_desk: Option<Desk>,
    pub course: Course,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    /// What the worker is doing for us.
    task: Option<Task>,
    pub files: Files,
    serial: u64,
    effects: Vec<Effect>,
}

impl App {
    pub fn new(settings: Settings, work: Work) -> Self {
        Self {
            settings,
            desk: Desk::new(work),
            own_desk: None,
            course: Course::default(),
            dialog: None,
            notice: None,
            task: None,
            files: Files::default(),
            serial: 0,
            effects: Vec::new(),
        }
    }

    /// Takes one event, and returns what must now be done outside the state.
    pub fn update(&mut self, event: Event) -> Vec<Effect> {
        if matches!(event, Event::Key(_) | Event::Click(_) | Event::Paste(_)) {
            self.notice = None;
        }
        match event {
            Event::Key(Key::Ctrl('c')) => self.perform(Action::Quit),
            Event::Key(key @ Key::Ctrl('z' | 'l')) => self.press(key),
            Event::Key(key) if self.dialog.is_some() => self.press_in_dialog(key),
            Event::Key(key) => self.press(key),
            Event::Click(target) => self.click(target),
            Event::Paste(text) => self.paste(&text),
            Event::Perform(action) => self.perform(action),
            Event::Reply(ticket, reply) => self.take_reply(ticket, reply),
            Event::Done(ticket, outcome) => self.finish_task(ticket, outcome),
            Event::Opened(opened) => self.call(|app, cx| app.files.take_opened(opened, cx)),
            Event::Saved(save, saved) => self.call(|_, cx| files::take_saved(save, saved, cx)),
            Event::Warning(text) => self.warn(text),
        }
        std::mem::take(&mut self.effects)
    }

    /// The user's own work, even while the lesson has the screen.
    pub fn own_work(&self) -> &Work {
        &self.own_desk.as_ref().unwrap_or(&self.desk).work
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        self.course.lesson()
    }

    fn press(&mut self, key: Key) {
        if self.course.takes(key) {
            return;
        }
        if let Some(command) = self.command_of(key) {
            self.obey(command);
        } else if let Key::Char(symbol) = key {
            self.type_symbol(symbol);
        }
    }

    fn paste(&mut self, text: &str) {
        if text.len() > self.settings.longest_paste {
            self.warn(format!("Not pasted: it is over the limit of {} KiB.", self.settings.longest_paste >> 10));
        } else if !self.dialog.as_mut().is_some_and(|dialog| dialog.paste(text)) {
            match self.lesson() {
                Some(_) => self.say("Leave the lesson (t) to paste a puzzle."),
                None => self.call(|app, cx| app.files.paste(text, cx)),
            }
        }
    }

    fn press_in_dialog(&mut self, key: Key) {
        if let Some(Pressed::Closed(action)) = self.dialog.as_mut().map(|dialog| dialog.press(key, &self.desk.work)) {
            self.dialog = None;
            action.into_iter().for_each(|action| self.perform(action));
        }
    }

    /// Hands an activity the work, and grants what it asks for.
    fn call(&mut self, activity: impl FnOnce(&mut Self, &mut Context)) {
        let (serial, is_busy) = (self.next_serial(), self.is_busy());
        let (work, focus, settings) = (Rc::clone(&self.desk.work), self.desk.focus, self.settings);
        let mut cx = Context { work, focus, settings, is_busy, serial, requests: Vec::new() };
        activity(self, &mut cx);
        cx.requests.into_iter().for_each(|request| self.grant(request));
    }

    fn grant(&mut self, request: Request) {
        match request {
            Request::Edit(work) => self.edit(|old| *old = work),
            Request::Load { work, is_edited } => self.load_as(work, is_edited),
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
            Request::Effect(effect) => self.effects.push(effect),
            Request::Borrow(work) => {
                let desk = std::mem::replace(&mut self.desk, Desk::new(work));
                self.own_desk.get_or_insert(desk);
            }
            Request::GiveBack => self.own_desk.take().into_iter().for_each(|desk| self.desk = desk),
        }
    }

    fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }

    fn tell(&mut self, tone: Tone, text: impl Into<String>) {
        self.notice = Some(Notice { tone, text: text.into() });
    }

    fn say(&mut self, text: impl Into<String>) {
        self.tell(Tone::Plain, text);
    }

    fn warn(&mut self, text: impl Into<String>) {
        self.tell(Tone::Bad, text);
    }
}
