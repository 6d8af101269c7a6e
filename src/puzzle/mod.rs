//! What a puzzle is: a shape, a grid of clues, and the rules that a grid can break.

mod cell;
mod digit;
mod grid;
mod shape;
mod symbols;

pub use cell::Cell;
pub(crate) use cell::{Rule, Unit};
pub use digit::Digit;
pub(crate) use digit::DigitSet;
pub use grid::Grid;
pub(crate) use shape::BoxSize;
pub use shape::Shape;
pub(crate) use symbols::Symbols;
