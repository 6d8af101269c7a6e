//! What goes into the editor and what comes out.

use std::fmt;
use std::path::PathBuf;

use super::{Action, ClassEvent, ClassRequest, Command, SeatAssignment, TablePosition, View};
use crate::format::ReadTable;
use crate::puzzle::{Cell, Digit};
use crate::storage::{Completion, Opened, Save, Saved};
use crate::tableau::TableWork;
use crate::transport::Route;
use crate::user_data::{Handout, SeatId, Work};
use crate::worker::{BrowseId, Failure, Job, Reply};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Char(char),
    Ctrl(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Insert,
    Up,
    Down,
    Left,
    Right,
    ShiftUp,
    ShiftDown,
    ShiftLeft,
    ShiftRight,
    Home,
    End,
    PageUp,
    PageDown,
}

impl Key {
    pub(super) fn without_shift(self) -> Self {
        match self {
            Self::ShiftUp => Self::Up,
            Self::ShiftDown => Self::Down,
            Self::ShiftLeft => Self::Left,
            Self::ShiftRight => Self::Right,
            other => other,
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(' ') => f.write_str("Space"),
            Self::Char(c) => write!(f, "{c}"),
            Self::Ctrl(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::BackTab => f.write_str("Shift-Tab"),
            Self::PageUp => f.write_str("PgUp"),
            Self::PageDown => f.write_str("PgDn"),
            named => write!(f, "{named:?}"),
        }
    }
}

/// Something on screen that can be clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClickTarget {
    Cell(Cell),
    Digit(Digit),
    Route(Route),
    View(View),
    TablePosition(TablePosition),
    /// A line of the Steps view, or a node of branch and bound.
    Step(usize),
    /// A line of the roster.
    Student(SeatId),
    /// A line of a picker.
    Item(usize),
    /// An entry of the footer.
    Command(&'static Command),
}

/// Says which request a reply belongs to, so that a late one can be dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct JobId {
    pub(super) serial: u64,
    pub(super) browse: Option<BrowseId>,
}

#[derive(Clone, Debug)]
pub(crate) enum Event {
    Key(Key),
    Click(ClickTarget),
    CtrlClick(Cell),
    /// The mouse has come to this cell with its button down.
    Drag(Cell),
    Paste(String),
    /// Keys that came at once and include Enter, and the same as text. They may be a paste.
    Burst(Vec<Key>, String),
    Perform(Action),
    Reply(JobId, Reply),
    Done(JobId, Result<(), Failure>),
    Opened(Opened),
    /// The error is a whole message.
    TableRead(Result<ReadTable, String>),
    Saved(Save, Saved),
    Completed(Completion),
    Seated(Box<SeatAssignment>),
    Class(ClassEvent),
    HandedOut(Handout),
    Withdrawn(Handout),
    Warning(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Effect {
    /// Run this job in place of any other.
    Start(JobId, Job),
    Cancel,
    Open(PathBuf),
    OpenTable(PathBuf),
    Save(Save),
    /// The name of a file that starts like this.
    Complete(String),
    Copy(String),
    /// The work in this state file is now being edited here.
    Adopt(PathBuf),
    /// This work, which has the user's edits in it, has left the workspace for another puzzle.
    SetAside(Work),
    /// The same two, for a table.
    AdoptTable(PathBuf),
    SetAsideTable(TableWork),
    AskServer(ClassRequest),
    HandOut(Handout),
    Withdraw(Handout),
    Redraw,
    SwitchLook(LookChange),
    Suspend,
    Quit,
}

/// What the user can change about the way in which the screen is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LookChange {
    /// ASCII or Unicode.
    Characters,
    /// Dark or light.
    Background,
    /// 16 or 256.
    Colours,
}
