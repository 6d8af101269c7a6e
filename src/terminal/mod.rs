//! The event loop: keys and worker replies in, frames out, effects run.
//!
//! Threads turn the terminal, signals and the worker into messages. The loop blocks on those alone,
//! so an idle editor does nothing at all.

mod burst;
mod classroom;
mod idle;
mod input;
mod screen;
mod supervisor;

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub(crate) use screen::RESTORE;

use crate::app::{App, ClassEvent, Course, Effect, Event};
use crate::link::{FromServer, Link};
use crate::storage::{Autosave, CourseFile, UserFiles};
use crate::tableau::Worksheet;
use crate::ui::Targets;
use crate::user_data::Work;
use classroom::Classroom;
use idle::{Idle, IdleState};
use screen::Screen;
use supervisor::Supervisor;

/// For someone whose terminal cannot move its cursor, or says so.
pub(crate) const DUMB_ADVICE: &str =
    "yours says TERM=dumb. Use a terminal window, or put TERM=xterm before your command";

/// Frames that only the worker or the roster caused come no faster than this.
const WORKER_FRAME: Duration = Duration::from_millis(50);

/// A flood of input is still drawn, and kept, this often.
const LONGEST_BURST: Duration = Duration::from_millis(100);

/// Messages that may wait. Past that, their threads do.
const QUEUE: usize = 256;

enum Message {
    Input(Event),
    Click {
        column: u16,
        row: u16,
    },
    Worker(Event),
    Class(FromServer),
    Resized,
    /// The process was stopped and runs again; a shell may have reset the terminal meanwhile.
    Continued,
    Ended(Ending),
}

/// Why the editor closed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Quit,
    Idle,
    Signal(i32),
    /// By the class's server, which may say why.
    Closed(Option<String>),
}

pub(crate) struct Setup {
    /// The first things to happen, such as a file that was named.
    pub events: Vec<Event>,
    /// `None` in restricted mode, as is `state_directory`.
    pub user_files: Option<UserFiles>,
    pub state_directory: Option<PathBuf>,
    pub link: Option<Link>,
    pub time_limit: Option<Duration>,
    pub idle_limit: Option<Duration>,
}

struct Autosaves {
    puzzle: Autosave<Work>,
    table: Autosave<Worksheet>,
    course: CourseFile,
}

struct Editor<'a> {
    app: &'a mut App,
    screen: Screen,
    supervisor: Supervisor,
    user_files: Option<UserFiles>,
    keepers: Option<Autosaves>,
    classroom: Option<Classroom>,
    idle: Idle,
    ending: Option<Ending>,
}

pub(crate) fn run(app: &mut App, setup: Setup) -> io::Result<Ending> {
    let (sender, messages) = mpsc::sync_channel(QUEUE);
    input::watch_signals(sender.clone())?;
    let screen = Screen::open()?;
    input::watch_terminal(&sender);
    let mut editor = Editor {
        app,
        screen,
        classroom: setup.link.map(|link| Classroom::open(link, sender.clone())).transpose()?,
        supervisor: Supervisor::start(sender, setup.time_limit),
        user_files: setup.user_files,
        keepers: None,
        idle: Idle::new(setup.idle_limit),
        ending: None,
    };
    // Before the first events, which may open the course.
    let course =
        setup.state_directory.as_ref().map(|directory| CourseFile::open(directory, editor.app.course.record()));
    course.iter().for_each(|(file, _)| editor.app.course = Course::new(file.record().clone()));
    for event in setup.events {
        editor.update(event)?;
    }
    if let Some((directory, (course, course_notice))) = setup.state_directory.zip(course) {
        let workspace = editor.app.own_workspace();
        let (puzzle, table) =
            (Autosave::new(directory.clone(), &*workspace.work), Autosave::new(directory, workspace.tableau.sheet()));
        let ((puzzles, notices), (tables, more_notices)) = (puzzle.earlier_work(), table.earlier_work());
        editor.app.list_kept(puzzles, tables);
        editor.keepers = Some(Autosaves { puzzle, table, course });
        if let Some(notice) = notices.into_iter().chain(more_notices).chain(course_notice).next() {
            editor.update(Event::Warning(notice))?;
        }
    }
    let ending = editor.run(&messages);
    editor.keep();
    drop((messages, editor.screen));
    editor.supervisor.finish();
    ending
}

impl Editor<'_> {
    fn run(&mut self, messages: &Receiver<Message>) -> io::Result<Ending> {
        loop {
            self.keep();
            self.draw()?;
            if let Some(classroom) = &mut self.classroom {
                classroom.share(self.app, self.screen.viewport()?);
            }
            let drawn = Instant::now();
            let mut due: Option<Instant> = None;
            // Wait for a first message, then take what else arrives before the frame is due.
            while self.ending.is_none() {
                let received = match due.or(self.idle.deadline()) {
                    Some(deadline) => messages.recv_timeout(deadline.saturating_duration_since(Instant::now())),
                    None => messages.recv().map_err(RecvTimeoutError::from),
                };
                match received {
                    Ok(message) => {
                        let can_wait = match &message {
                            Message::Worker(Event::Reply(_, reply)) => reply.can_wait(),
                            other => matches!(other, Message::Class(FromServer::Event(ClassEvent::RosterRow(_)))),
                        };
                        let frame = if can_wait { drawn + WORKER_FRAME } else { Instant::now() };
                        let frame = *due.insert(due.map_or(frame, |due| due.min(frame)));
                        self.take(message)?;
                        if frame.elapsed() > LONGEST_BURST {
                            break;
                        }
                    }
                    Err(RecvTimeoutError::Timeout) => break,
                    Err(RecvTimeoutError::Disconnected) => self.ending = Some(Ending::Quit),
                }
            }
            // A student who follows the teacher is not idle.
            if self.app.overlay().is_some() {
                self.idle.reset();
            }
            match self.idle.check() {
                IdleState::Fine => {}
                IdleState::Warn(text) => self.update(Event::Warning(text))?,
                IdleState::Over => self.ending = Some(Ending::Idle),
            }
            if let Some(ending) = self.ending.take() {
                return Ok(ending);
            }
        }
    }

    fn draw(&mut self) -> io::Result<Targets> {
        self.screen.draw(self.app, self.classroom.as_ref().and_then(|classroom| classroom.picture(self.app)))
    }

    fn take(&mut self, message: Message) -> io::Result<()> {
        if matches!(
            message,
            Message::Input(_) | Message::Click { .. } | Message::Class(FromServer::Event(ClassEvent::Presenting(_)))
        ) {
            self.idle.reset();
        }
        match message {
            Message::Input(event) | Message::Worker(event) => self.update(event)?,
            Message::Click { column, row } => {
                // Keys just before the click may have changed what is under it.
                if let Some(target) = self.draw()?.at(column, row) {
                    self.update(Event::Click(target))?;
                }
            }
            Message::Class(message) => {
                if let Some(event) = self.classroom.as_mut().and_then(|classroom| classroom.take(message)) {
                    self.update(event)?;
                }
            }
            // Even if it is back at its old size, the terminal has lost what it showed.
            Message::Resized => self.screen.forget(),
            Message::Continued => self.screen.enter()?,
            Message::Ended(ending) => self.ending = Some(ending),
        }
        Ok(())
    }

    fn update(&mut self, event: Event) -> io::Result<()> {
        self.classroom.iter_mut().for_each(|classroom| classroom.note(&event));
        self.app.update(event).into_iter().try_for_each(|effect| self.carry_out(effect))
    }

    fn carry_out(&mut self, effect: Effect) -> io::Result<()> {
        match (effect, &mut self.user_files) {
            (Effect::Start(ticket, job), _) => self.supervisor.replace_job(Some((ticket, job))),
            (Effect::Cancel, _) => self.supervisor.replace_job(None),
            (Effect::Open(path), Some(user_files)) => {
                let opened = user_files.open(&path);
                self.update(Event::Opened(opened))?;
            }
            (Effect::OpenTable(path), Some(user_files)) => {
                let event = match UserFiles::open_table(&path) {
                    Some(read) => Event::TableRead(read),
                    None => Event::Opened(user_files.open(&path)),
                };
                self.update(event)?;
            }
            (Effect::Save(save), Some(user_files)) => {
                let saved = user_files.save(&save);
                self.update(Event::Saved(save, saved))?;
            }
            (Effect::Complete(typed), Some(_)) => self.update(Event::Completed(UserFiles::complete(typed)))?,
            (Effect::Open(_) | Effect::OpenTable(_) | Effect::Save(_) | Effect::Complete(_), None) => {}
            (Effect::Adopt(path), _) => {
                self.keepers.iter_mut().for_each(|keepers| keepers.puzzle.adopt(path.clone()));
                self.keep();
            }
            (Effect::AdoptTable(path), _) => {
                self.keepers.iter_mut().for_each(|keepers| keepers.table.adopt(path.clone()));
                self.keep();
            }
            (Effect::SetAside(work), _) => self.keepers.iter_mut().for_each(|keepers| keepers.puzzle.set_aside(&work)),
            (Effect::SetAsideTable(sheet), _) => {
                self.keepers.iter_mut().for_each(|keepers| keepers.table.set_aside(&sheet))
            }
            (Effect::Copy(text), _) => self.screen.copy(&text)?,
            (effect @ (Effect::AskServer(_) | Effect::HandOut(_)), _) => {
                // An order may move the student to another seat.
                self.keep();
                self.classroom.iter_mut().for_each(|classroom| classroom.carry_out(effect.clone()));
            }
            (Effect::Redraw, _) => self.screen.enter()?,
            (Effect::SwitchLook, _) => self.screen.switch_look(),
            (Effect::Suspend, _) => {
                self.keep();
                self.screen.suspend()?;
            }
            (Effect::Quit, _) => self.ending = Some(Ending::Quit),
        }
        Ok(())
    }

    fn keep(&mut self) {
        if let Some(warning) = self.classroom.as_mut().and_then(|classroom| classroom.keep(self.app)) {
            self.app.update(Event::Warning(warning));
        }
        let (Some(Autosaves { puzzle, table, course }), workspace) = (&mut self.keepers, self.app.own_workspace())
        else {
            return;
        };
        if let Some(warning) = puzzle
            .keep(&workspace.work)
            .or(table.keep(workspace.tableau.sheet()))
            .or(course.keep(self.app.course.record()))
        {
            self.app.update(Event::Warning(warning));
        }
    }
}
