//! What the unit tests share.

mod editor;
mod random;

pub(crate) use editor::{Editor, answers};
pub(crate) use random::{PROSE, all_solutions, any_puzzle, count_up_to, puzzle, seeded, small_puzzles, small_tables};
