//! A puzzle: its clues, and the variant rules under which they are solved.

use serde::{Deserialize, Serialize};

use super::{Cell, Digit, Grid, Rules, Shape};

/// Clues with their variant rules. A plain Sudoku has no such rules.
///
/// It is not a [`Grid`] and does not print as one, so the rules cannot be left behind by accident: code that wants
/// the digits alone has to ask for [`Puzzle::clues`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Puzzle {
    clues: Grid,
    rules: Rules,
}

impl Puzzle {
    /// The rules must have been made for the shape of the clues.
    pub fn new(clues: Grid, rules: Rules) -> Self {
        debug_assert!(rules.fit(clues.shape()));
        Self { clues, rules }
    }

    /// A puzzle without variant rules.
    pub fn plain(clues: Grid) -> Self {
        Self { clues, rules: Rules::default() }
    }

    /// No clues and no variant rules.
    pub fn empty(shape: Shape) -> Self {
        Self::plain(Grid::empty(shape))
    }

    pub fn clues(&self) -> &Grid {
        &self.clues
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    pub fn shape(&self) -> Shape {
        self.clues.shape()
    }

    /// The clue in a cell.
    pub fn get(&self, cell: Cell) -> Option<Digit> {
        self.clues.get(cell)
    }

    /// Gives a cell a clue, or takes its clue away.
    pub fn set(&mut self, cell: Cell, digit: Option<Digit>) {
        self.clues.set(cell, digit);
    }

    pub fn clue_count(&self) -> usize {
        self.clues.filled_count()
    }

    /// Whether it has neither a clue nor a variant rule.
    pub fn is_empty(&self) -> bool {
        self.clues.is_blank() && self.rules.is_empty()
    }

    /// Every other cell that may not repeat this one, once each.
    pub fn restricted_set(&self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.shape().restricted_set(cell).chain(self.rules.variant_peers(cell).iter().copied())
    }

    /// The same clues under other rules.
    pub fn with_rules(&self, rules: Rules) -> Self {
        Self::new(self.clues.clone(), rules)
    }

    /// The same rules with other clues.
    pub fn with_clues(&self, clues: Grid) -> Self {
        Self::new(clues, self.rules.clone())
    }

    /// The same rules with no clues.
    pub fn without_clues(&self) -> Self {
        self.with_clues(Grid::empty(self.shape()))
    }

    /// A copy with these digits as clues too, in place of any that their cells held.
    pub fn with(&self, digits: &Grid) -> Self {
        self.with_clues(self.clues.with(digits))
    }

    /// A copy without the clues in these cells.
    pub fn without(&self, cells: &[Cell]) -> Self {
        self.with_clues(self.clues.without(cells))
    }
}
