//! What a puzzle is: a shape, a grid of clues, and the rules that a grid can break.

mod cell;
mod clash;
mod clues_and_rules;
mod digit;
mod grid;
mod rule;
mod shape;
mod symbols;

pub use cell::Cell;
pub(crate) use cell::{Unit, UnitKind};
pub(crate) use clues_and_rules::Puzzle;
pub use digit::Digit;
pub(crate) use digit::DigitSet;
pub use grid::Grid;
pub(crate) use rule::{
    Condition, Field, Hue, LineEnds, MAX_RULES, Network, Parameter, Placement, Rule, RuleDrawing, RuleKind, Rules,
    Side, Takes,
};
pub(crate) use shape::BoxSize;
pub use shape::Shape;
pub(crate) use symbols::Symbols;
