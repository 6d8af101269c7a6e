//! What a student's seat in a class holds.

use serde::{Deserialize, Serialize};

use super::{CourseRecord, HomeworkId, Work};
use crate::tableau::TableWork;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SeatId(pub u32);

/// What a student has on screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SeatScreen {
    #[default]
    Puzzle,
    Table,
    Course,
    Homework(HomeworkId),
}

/// The work in a seat. In each list, what is on the workspace comes first, and then what was set aside.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SeatWork {
    pub puzzles: Vec<Work>,
    pub tables: Vec<TableWork>,
}

/// How far a student has come, and where they are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StudentProgress {
    pub showing: SeatScreen,
    pub record: CourseRecord,
}
