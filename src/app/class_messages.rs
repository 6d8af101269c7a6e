//! What a class's server and its editors have to tell each other.

use serde::{Deserialize, Serialize};

use crate::storage::SeatFile;
use crate::user_data::{SeatId, StudentProgress};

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

impl RosterRow {
    /// `minutes` is `None` for a student who is away.
    pub fn of(id: SeatId, seat: &SeatFile, minutes: Option<u64>) -> Self {
        Self { id, name: seat.name.clone(), code: seat.code.clone(), progress: seat.progress.clone(), minutes }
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
