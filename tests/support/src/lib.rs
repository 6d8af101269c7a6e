//! What the tests and the benchmark share. Nothing here uses the product's code.

pub mod backtracker;
pub mod class;
pub mod guide;
pub mod processes;
pub mod puzzles;
pub mod terminal;
pub mod variants;
