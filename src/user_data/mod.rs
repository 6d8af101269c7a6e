//! What a user makes and the program keeps: the work on a puzzle, a place in the course, a seat, a hand-out and homework.
//!
//! These are plain values. `storage` writes them to the disk, and `app` changes them.

mod course_record;
mod handout;
mod homework;
mod seat;
mod work;

pub(crate) use course_record::{Attempt, CourseRecord, ListedSolution, StepMoves, StepTally};
pub(crate) use handout::Handout;
pub(crate) use homework::{Homework, HomeworkId, StudentCopy, score};
pub(crate) use seat::{SeatId, SeatScreen, SeatWork, StudentProgress};
pub(crate) use work::{CellColour, Work};
