//! The loop that draws a frame, waits for messages, gives them to the app, and carries out its effects.

use std::io;
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use super::autosaves::{Autosaves, list_earlier_work};
use super::class_client::ClassClient;
use super::idle_limit::{IdleState, IdleTimer};
use super::job_thread::JobThread;
use super::screen::Screen;
use super::{Ending, Gesture, LoopMessage, Setup};
use crate::app::{App, ClassEvent, ClickTarget, Course, Effect, Event};
use crate::class_protocol::FromServer;
use crate::storage::{CourseFile, UserFiles};
use crate::ui::ClickTargets;

/// Frames that only the worker or the roster caused come no faster than this.
const WORKER_FRAME: Duration = Duration::from_millis(50);

/// A flood of input is still drawn, and kept, this often.
const LONGEST_FRAME_DELAY: Duration = Duration::from_millis(100);

pub(super) struct EventLoop<'a> {
    app: &'a mut App,
    screen: Screen,
    job_thread: JobThread,
    user_files: Option<UserFiles>,
    autosaves: Option<Autosaves>,
    class_client: Option<ClassClient>,
    idle: IdleTimer,
    ending: Option<Ending>,
}

impl LoopMessage {
    /// Whether its frame may be put off, to be drawn together with others.
    fn can_wait(&self) -> bool {
        match self {
            Self::Worker(Event::Reply(_, reply)) => reply.can_wait(),
            Self::Class(FromServer::Event(ClassEvent::RosterRow(_))) => true,
            _ => false,
        }
    }

    fn resets_idle_timer(&self) -> bool {
        matches!(self, Self::Input(_) | Self::Mouse { .. } | Self::Class(FromServer::Event(ClassEvent::Presenting(_))))
    }
}

impl<'a> EventLoop<'a> {
    pub fn start(app: &'a mut App, screen: Screen, setup: Setup, sender: SyncSender<LoopMessage>) -> io::Result<Self> {
        let mut event_loop = Self {
            app,
            screen,
            class_client: setup.link.map(|link| ClassClient::open(link, sender.clone())).transpose()?,
            job_thread: JobThread::start(sender, setup.time_limit),
            user_files: setup.user_files,
            autosaves: None,
            idle: IdleTimer::new(setup.idle_limit),
            ending: None,
        };
        match setup.state_directory {
            Some(directory) => event_loop.start_with_kept_work(&directory, setup.events)?,
            None => event_loop.update_all(setup.events)?,
        }
        Ok(event_loop)
    }

    /// The course is read before the first events, which may open it. Autosaving starts after them, so that a
    /// puzzle that was only opened is not kept.
    fn start_with_kept_work(&mut self, directory: &Path, events: Vec<Event>) -> io::Result<()> {
        let (course, course_notice) = CourseFile::open(directory, self.app.course.record());
        self.app.course = Course::new(course.record().clone());
        let notice = list_earlier_work(directory, self.app).or(course_notice);
        self.update_all(events)?;
        self.autosaves = Some(Autosaves::new(directory, course, self.app));
        notice.map_or(Ok(()), |notice| self.update(Event::Warning(notice)))
    }

    /// When this returns, the work is kept, the terminal is given back and the worker is gone.
    pub fn run(mut self, messages: Receiver<LoopMessage>) -> io::Result<Ending> {
        let ending = self.run_until_ended(&messages);
        self.keep_work();
        drop(messages);
        drop(self.screen);
        self.job_thread.finish();
        ending
    }

    fn run_until_ended(&mut self, messages: &Receiver<LoopMessage>) -> io::Result<Ending> {
        loop {
            self.keep_work();
            self.draw()?;
            if let Some(client) = &mut self.class_client {
                client.share_screen(self.app, self.screen.viewport()?);
            }
            self.handle_messages_until_frame(messages)?;
            self.check_idle_limit()?;
            if let Some(ending) = self.ending.take() {
                return Ok(ending);
            }
        }
    }

    /// Waits for a first message, then takes what else arrives before the frame is due.
    fn handle_messages_until_frame(&mut self, messages: &Receiver<LoopMessage>) -> io::Result<()> {
        let last_frame = Instant::now();
        let mut frame_due: Option<Instant> = None;
        while self.ending.is_none() {
            let received = match frame_due.or(self.idle.deadline()) {
                Some(deadline) => messages.recv_timeout(deadline.saturating_duration_since(Instant::now())),
                None => messages.recv().map_err(RecvTimeoutError::from),
            };
            match received {
                Ok(message) => {
                    let wanted = if message.can_wait() { last_frame + WORKER_FRAME } else { Instant::now() };
                    let due = frame_due.map_or(wanted, |due| due.min(wanted));
                    frame_due = Some(due);
                    self.handle(message)?;
                    if due.elapsed() > LONGEST_FRAME_DELAY {
                        break;
                    }
                }
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => self.ending = Some(Ending::Quit),
            }
        }
        Ok(())
    }

    fn check_idle_limit(&mut self) -> io::Result<()> {
        // A student who follows the teacher is not idle.
        if self.app.overlay().is_some() {
            self.idle.reset();
        }
        match self.idle.check() {
            IdleState::Fine => {}
            IdleState::Warn(text) => self.update(Event::Warning(text))?,
            IdleState::Over => self.ending = Some(Ending::Idle),
        }
        Ok(())
    }

    fn draw(&mut self) -> io::Result<ClickTargets> {
        self.screen.draw(self.app, self.class_client.as_ref().and_then(|client| client.picture(self.app)))
    }

    fn handle(&mut self, message: LoopMessage) -> io::Result<()> {
        if message.resets_idle_timer() {
            self.idle.reset();
        }
        match message {
            LoopMessage::Input(event) | LoopMessage::Worker(event) => self.update(event)?,
            // Keys just before the click may have changed what is under it.
            LoopMessage::Mouse { gesture, column, row } => match (gesture, self.draw()?.at(column, row)) {
                (Gesture::Drag, Some(ClickTarget::Cell(cell))) => self.update(Event::Drag(cell))?,
                (Gesture::CtrlClick, Some(ClickTarget::Cell(cell))) => self.update(Event::CtrlClick(cell))?,
                (Gesture::Click | Gesture::CtrlClick, Some(target)) => self.update(Event::Click(target))?,
                (Gesture::Drag, _) | (_, None) => {}
            },
            LoopMessage::Class(message) => {
                if let Some(event) = self.class_client.as_mut().and_then(|client| client.handle(message)) {
                    self.update(event)?;
                }
            }
            // Even if it is back at its old size, the terminal has lost what it showed.
            LoopMessage::Resized => self.screen.forget(),
            LoopMessage::Background(background) => self.screen.take_background(background),
            LoopMessage::Continued => self.screen.enter()?,
            LoopMessage::Ended(ending) => self.ending = Some(ending),
        }
        Ok(())
    }

    fn update_all(&mut self, events: Vec<Event>) -> io::Result<()> {
        events.into_iter().try_for_each(|event| self.update(event))
    }

    fn update(&mut self, event: Event) -> io::Result<()> {
        if let Some(client) = &mut self.class_client {
            client.note_event(&event);
        }
        self.app.update(event).into_iter().try_for_each(|effect| self.carry_out(effect))
    }

    fn carry_out(&mut self, effect: Effect) -> io::Result<()> {
        match effect {
            Effect::Start(job_id, job) => self.job_thread.replace_job(Some((job_id, job))),
            Effect::Cancel => self.job_thread.replace_job(None),
            Effect::Open(path) => self.with_user_files(|files| Event::Opened(files.open(&path)))?,
            Effect::OpenTable(path) => self.with_user_files(|files| match UserFiles::open_table(&path) {
                Some(read) => Event::TableRead(read),
                None => Event::Opened(files.open(&path)),
            })?,
            Effect::Save(save) => self.with_user_files(|files| {
                let saved = files.save(&save);
                Event::Saved(save, saved)
            })?,
            Effect::Complete(typed) => self.with_user_files(|_| Event::Completed(UserFiles::complete(typed)))?,
            Effect::Adopt(path) => {
                self.with_autosaves(|autosaves| autosaves.puzzle.adopt(path));
                self.keep_work();
            }
            Effect::AdoptTable(path) => {
                self.with_autosaves(|autosaves| autosaves.table.adopt(path));
                self.keep_work();
            }
            Effect::SetAside(work) => self.with_autosaves(|autosaves| autosaves.puzzle.set_aside(&work)),
            Effect::SetAsideTable(sheet) => self.with_autosaves(|autosaves| autosaves.table.set_aside(&sheet)),
            Effect::Copy(text) => self.screen.copy(&text)?,
            Effect::AskServer(request) => self.with_class_client(|client| client.send_request(request)),
            Effect::Withdraw(handout) => self.with_class_client(|client| client.withdraw(&handout)),
            Effect::HandOut(handout) => self.with_class_client(|client| client.hand_out(&handout)),
            Effect::Redraw => self.screen.enter()?,
            Effect::SwitchLook(change) => self.screen.switch_look(change),
            Effect::Suspend => {
                self.keep_work();
                self.screen.suspend()?;
            }
            Effect::Quit => self.ending = Some(Ending::Quit),
        }
        Ok(())
    }

    /// Gives the app what came of using the user's files. In restricted mode nothing happens.
    fn with_user_files(&mut self, action: impl FnOnce(&mut UserFiles) -> Event) -> io::Result<()> {
        self.user_files.as_mut().map(action).map_or(Ok(()), |event| self.update(event))
    }

    fn with_autosaves(&mut self, action: impl FnOnce(&mut Autosaves)) {
        if let Some(autosaves) = &mut self.autosaves {
            action(autosaves);
        }
    }

    /// The work goes to the server first, since a request may move the student to another seat.
    fn with_class_client(&mut self, action: impl FnOnce(&mut ClassClient)) {
        self.keep_work();
        if let Some(client) = &mut self.class_client {
            action(client);
        }
    }

    /// Keeps what has changed, in the seat or in the state directory.
    fn keep_work(&mut self) {
        if let Some(warning) = self.class_client.as_mut().and_then(|client| client.report_seat(self.app)) {
            self.app.update(Event::Warning(warning));
        }
        if let Some(warning) = self.autosaves.as_mut().and_then(|autosaves| autosaves.keep(self.app)) {
            self.app.update(Event::Warning(warning));
        }
    }
}
