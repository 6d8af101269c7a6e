//! What a class's server and its editors have to tell each other.

use serde::{Deserialize, Serialize};

use super::words::summary;
use super::{CourseRecord, Work, list_of};
use crate::tableau::Worksheet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SeatId(pub u32);

/// What a student has on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SeatScreen {
    #[default]
    Puzzle,
    Table,
    Course,
}

/// The work in a seat. In each list, what is on the workspace comes first, and then what was set aside.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SeatWork {
    pub puzzles: Vec<Work>,
    pub tables: Vec<Worksheet>,
}

/// How far a student has come, and where they are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StudentProgress {
    pub showing: SeatScreen,
    pub record: CourseRecord,
}

/// A line of the roster.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct RosterRow {
    pub id: SeatId,
    /// Already printable.
    pub name: String,
    pub code: String,
    pub progress: StudentProgress,
    /// Since the student came to their step, or `None` if they are away.
    pub minutes: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Handout {
    Puzzle(Work),
    /// With its file's name, if it has one.
    Table(Option<String>, Worksheet),
}

impl Handout {
    pub fn title(&self) -> String {
        match self {
            Self::Puzzle(work) => work.title.clone().unwrap_or_else(|| summary(&work.puzzle)),
            Self::Table(Some(name), _) => name.clone(),
            Self::Table(None, sheet) => list_of(sheet.table.sources.iter().map(|(name, _)| name.clone()), 2),
        }
    }

    pub(super) fn kind(&self) -> &'static str {
        if matches!(self, Self::Puzzle(_)) { "puzzle" } else { "table" }
    }
}

/// From the server. Any user's text in it is already printable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ClassEvent {
    Presenting(bool),
    Watched(bool),
    Said(String),
    Warning(String),
    RosterRow(RosterRow),
    Gone(SeatId),
    /// What is wrong with the class's folder, or `None` once nothing is.
    Trouble(Option<String>),
}

/// To the server. Only the first is a student's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ClassRequest {
    /// Move to the seat that has this code.
    Reopen(String),
    Watch(Option<SeatId>),
    Present(bool),
    /// To one student, or to all.
    Say(Option<SeatId>, String),
    Remove(SeatId),
}

/// What can take the place of the workspace on screen. The workspace then gets no keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Overlay {
    Roster,
    /// A student's screen, for the teacher.
    Watching,
    /// The teacher's screen, for a student.
    Following,
}

impl Overlay {
    /// Whether it is another editor's screen.
    pub fn shows_another(self) -> bool {
        self != Self::Roster
    }
}
