//! One step of reasoning, as it is found: a technique, where it applies, and what it crosses off.

use serde::{Deserialize, Serialize};

use super::candidates::Candidates;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;

/// The steps by which people solve, under the names that they use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Technique {
    /// A condition group cannot be met with these candidates of its cells.
    Unsupported,
    /// A condition group cannot be met unless one of the cells has the digit.
    NeededDigit,
    /// A house has the digit only in the cells, so it leaves whatever sees them all.
    LockedCandidates,
    /// Some cells of a house have only that many digits between them.
    NakedSet,
    /// Some digits of a house have only that many cells.
    HiddenSet,
    /// In two lines, a digit has the same two places.
    XWing,
    /// With the digit in the cell, a chain of steps leads to a dead end.
    Trial,

    /// The first step of a chain.
    Assumption,
    NakedSingle,
    HiddenSingle,
    /// The dead ends: a cell without a candidate, a house without a place for the digit, a condition group that is broken.
    NoCandidate,
    NoPlace,
    Broken,
}

impl Technique {
    /// Whether it is a link of a chain that gives a cell its digit.
    pub fn places_digit(self) -> bool {
        matches!(self, Self::Assumption | Self::NakedSingle | Self::HiddenSingle)
    }
}

#[derive(Clone)]
pub(super) struct Step {
    pub technique: Technique,
    /// Positions among the structure's houses.
    pub houses: Vec<usize>,
    /// A position among the structure's condition groups.
    pub group: Option<usize>,
    pub cells: Vec<Cell>,
    pub digits: DigitSet,
    pub removed: Vec<Route>,
    /// Of a trial, from its assumption to its dead end.
    pub chain: Vec<Step>,
}

impl Step {
    pub fn new(technique: Technique, cells: Vec<Cell>, digits: DigitSet) -> Self {
        Self { technique, houses: Vec::new(), group: None, cells, digits, removed: Vec::new(), chain: Vec::new() }
    }

    /// Its first digit in its first cell.
    pub fn route(&self) -> Option<Route> {
        Some(Route { cell: *self.cells.first()?, digit: self.digits.iter().next()? })
    }

    /// How many steps there are to read.
    pub fn length(&self) -> usize {
        1 + self.chain.len()
    }

    /// Crosses off its candidates, and keeps those that were still there. `None` if none was.
    pub fn applied_to(mut self, grid: &mut Candidates) -> Option<Self> {
        self.removed.retain(|&route| grid.has(route));
        self.removed.iter().for_each(|&route| grid.remove(route));
        (!self.removed.is_empty()).then_some(self)
    }
}
