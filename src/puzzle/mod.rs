//! What a puzzle is: a shape, a grid of clues, and the rules that a grid can break.

mod digit;
mod grid;
mod shape;
mod symbols;

pub use digit::Digit;
pub(crate) use digit::DigitSet;
pub use grid::Grid;
pub(crate) use shape::{BoxSize, Rule, Unit};
pub use shape::{Cell, Shape};
pub(crate) use symbols::Symbols;
