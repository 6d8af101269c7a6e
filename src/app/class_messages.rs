//! What a class's server and its editors have to tell each other.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::storage::SeatFile;
use crate::tableau::{Marks, Try};
use crate::user_data::{Homework, HomeworkId, SeatId, StudentCopy, StudentProgress};

/// A line of the roster.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct RosterRow {
    pub id: SeatId,
    /// Already printable, like the ID from the class list.
    pub name: String,
    pub student_id: Option<String>,
    pub code: String,
    pub progress: StudentProgress,
    pub homework: Vec<HomeworkProgress>,
    /// The last answer in the course, in seconds since 1970.
    pub worked: Option<u64>,
    /// Since the student came to their step or move, or `None` if they are away.
    pub minutes: Option<u64>,
}

/// How far one student is with one homework.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct HomeworkProgress {
    pub id: HomeworkId,
    pub marks: Marks,
    pub is_reopened: bool,
    pub worked: Option<u64>,
}

impl RosterRow {
    /// For a student who is away.
    pub fn of(id: SeatId, seat: &SeatFile, copies: &BTreeMap<(SeatId, HomeworkId), StudentCopy>) -> Self {
        let copies = copies.range((id, HomeworkId(0))..=(id, HomeworkId(u32::MAX)));
        let homework = copies.map(|(&(_, id), copy)| HomeworkProgress {
            id,
            marks: copy.marks(),
            is_reopened: copy.is_reopened,
            worked: copy.worked,
        });
        Self {
            id,
            name: seat.name.clone(),
            student_id: seat.student_id.clone(),
            code: seat.code.clone(),
            progress: seat.progress.clone(),
            homework: homework.collect(),
            worked: seat.worked,
            minutes: None,
        }
    }

    pub fn progress_in(&self, id: HomeworkId) -> Option<&HomeworkProgress> {
        self.homework.iter().find(|progress| progress.id == id)
    }
}

/// A student's copy of a homework, for them to work or for the teacher to look through.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct AssignedCopy {
    pub id: HomeworkId,
    pub title: String,
    pub student: String,
    /// This student may make moves.
    pub is_open: bool,
    pub copy: StudentCopy,
}

/// From the server. Any user's text in it is already printable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "an event is handled at once, and never stored in bulk")]
pub(crate) enum ClassEvent {
    Presenting(bool),
    Watched(bool),
    Said(String),
    Warning(String),
    RosterRow(RosterRow),
    Gone(SeatId),
    /// What is wrong with the class's folder, or `None` once nothing is.
    Trouble(Option<String>),
    /// For the teacher: all the homework that has been set.
    Homework(BTreeMap<HomeworkId, Homework>),
    Copy(Box<AssignedCopy>),
    /// This student's finished work is safe on the disk.
    HandedIn(HomeworkId),
    HomeworkDeleted(HomeworkId),
}

/// To the server. Only the first two are a student's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ClassRequest {
    /// Move to the seat that has this code.
    Reopen(String),
    /// The try that comes after `earlier` others.
    Record {
        homework: HomeworkId,
        earlier: usize,
        tried: Try,
    },
    Watch(Option<SeatId>),
    Present(bool),
    /// To one student, or to all.
    Say(Option<SeatId>, String),
    Remove(SeatId),
    SetHomework(Box<Homework>),
    CloseHomework {
        homework: HomeworkId,
        is_closed: bool,
    },
    ReopenHomework {
        seat: SeatId,
        homework: HomeworkId,
        is_reopened: bool,
    },
    DeleteHomework(HomeworkId),
    /// Send this student's copy.
    Review(SeatId, HomeworkId),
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
