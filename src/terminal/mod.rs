//! The editor in a real terminal: keys and worker replies in, frames out, effects run.
//!
//! Threads turn the terminal, signals and the worker into messages. The event loop blocks on those alone,
//! so an idle editor does nothing at all.

mod autosaves;
mod class_client;
mod event_loop;
pub(crate) mod frame_bytes;
mod idle_limit;
mod input;
mod job_thread;
mod look;
mod screen;
mod unbracketed_paste;

use std::io;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;

pub(crate) use screen::RESTORE;

use crate::app::{App, Event};
use crate::class_protocol::{FromServer, ServerConnection};
use crate::storage::UserFiles;
use crate::ui::Background;
use event_loop::EventLoop;
use screen::Screen;

/// For someone whose terminal cannot move its cursor, or says so.
pub(crate) const DUMB_ADVICE: &str =
    "yours says TERM=dumb. Use a terminal window, or put TERM=xterm before your command";

/// Messages that may wait. Past that, their threads do.
const QUEUE: usize = 256;

#[derive(Clone, Copy)]
enum Gesture {
    Click,
    /// With Ctrl, Alt or Shift, since most terminals keep one or two of them for themselves.
    CtrlClick,
    Drag,
}

enum LoopMessage {
    Input(Event),
    Mouse {
        gesture: Gesture,
        column: u16,
        row: u16,
    },
    Worker(Event),
    Class(FromServer),
    Resized,
    /// The terminal's answer to the question what its background is.
    Background(Background),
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
    pub link: Option<ServerConnection>,
    pub time_limit: Option<Duration>,
    pub idle_limit: Option<Duration>,
}

/// Runs the editor in this terminal until it closes.
pub(crate) fn run(app: &mut App, setup: Setup) -> io::Result<Ending> {
    let (sender, messages) = mpsc::sync_channel(QUEUE);
    input::watch_signals(sender.clone())?;
    let screen = Screen::open()?;
    input::watch_terminal(&sender);
    EventLoop::start(app, screen, setup, sender)?.run(messages)
}
