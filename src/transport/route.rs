//! Routes: the variables of the transport model.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Condition, Digit, Grid, Puzzle, Shape, Symbols};

/// The way from one source (a digit) to one destination (a cell).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Route {
    /// The destination.
    pub cell: Cell,
    /// The source.
    pub digit: Digit,
}

impl Route {
    /// Every route of a shape, in the order of `index`.
    pub(crate) fn all(shape: Shape) -> impl Iterator<Item = Self> {
        shape.digits().flat_map(move |digit| shape.cells().map(move |cell| Self { cell, digit }))
    }

    pub(crate) fn count(shape: Shape) -> usize {
        shape.size() * shape.cell_count()
    }

    /// The routes that a grid uses.
    pub(crate) fn used_by(grid: &Grid) -> impl Iterator<Item = Self> + '_ {
        grid.filled().map(|(cell, digit)| Self { cell, digit })
    }

    /// The routes that a variant rule closes by itself, each with the position of that rule.
    pub(crate) fn barred(puzzle: &Puzzle) -> impl Iterator<Item = (usize, Self)> + '_ {
        let restrictions = puzzle.rules().conditions().iter().filter_map(|(rule, condition)| match *condition {
            Condition::Only(cell, allowed) => Some((*rule, cell, allowed)),
            _ => None,
        });
        restrictions.flat_map(|(rule, cell, allowed)| {
            let barred = puzzle.shape().digits().filter(move |&digit| !allowed.contains(digit));
            barred.map(move |digit| (rule, Self { cell, digit }))
        })
    }

    pub(crate) fn is_used_by(self, grid: &Grid) -> bool {
        grid.get(self.cell) == Some(self.digit)
    }

    /// The route's position in the cost matrix, read row by row.
    pub(crate) fn index(self, shape: Shape) -> usize {
        self.digit.index() * shape.cell_count() + shape.index_of(self.cell)
    }

    /// The name of its variable, `x_<digit>_<cell>`, both from 1.
    pub(crate) fn variable(self, shape: Shape) -> String {
        format!("x_{}_{}", self.digit.value(), shape.index_of(self.cell) + 1)
    }

    /// The route for people: `4 → r1c3`.
    pub(crate) fn label(self, symbols: Symbols) -> String {
        format!("{} → {}", symbols.name(self.digit), self.cell)
    }
}
