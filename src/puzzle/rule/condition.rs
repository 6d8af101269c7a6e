//! The five kinds of condition that variant rules come down to, and how a grid breaks them.

use super::Network;
use crate::puzzle::{Cell, DigitSet, Grid};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// The cell takes one of these.
    Only(Cell, DigitSet),
    /// No digit repeats.
    Distinct(Vec<Cell>),
    /// Each cell's value times its weight adds up to the total.
    Sum { cells: Vec<Cell>, weights: Vec<i32>, total: i32 },
    /// For each of the two cells and each of its digits, the digits that the other may then take.
    Pair([Cell; 2], [Vec<DigitSet>; 2]),
    /// The digits, read in order, trace a path through the network. A rule has at most one.
    Path(Network),
}

impl Condition {
    pub fn cells(&self) -> &[Cell] {
        match self {
            Self::Only(cell, _) => std::slice::from_ref(cell),
            Self::Distinct(cells) | Self::Sum { cells, .. } => cells,
            Self::Pair(cells, _) => cells,
            Self::Path(network) => &network.cells,
        }
    }

    pub fn distinct(&self) -> Option<&[Cell]> {
        if let Self::Distinct(cells) = self { Some(cells) } else { None }
    }

    pub fn network(&self) -> Option<&Network> {
        if let Self::Path(network) = self { Some(network) } else { None }
    }

    /// The sets of filled cells that break it, whatever the blanks become.
    pub fn broken_by(&self, grid: &Grid) -> Vec<Vec<Cell>> {
        let filled = || self.cells().iter().filter_map(|&cell| Some((cell, grid.get(cell)?)));
        let is_broken = match self {
            Self::Distinct(_) => {
                let first = |digit| filled().find(|&(_, other)| other == digit).map(|(cell, _)| cell);
                let repeat = |(cell, digit)| first(digit).filter(|&first| first != cell).map(|first| vec![first, cell]);
                return filled().filter_map(repeat).collect();
            }
            Self::Only(cell, digits) => grid.get(*cell).is_some_and(|digit| !digits.contains(digit)),
            Self::Pair([a, b], [partners, _]) => {
                grid.get(*a).zip(grid.get(*b)).is_some_and(|(a, b)| !partners[a.index()].contains(b))
            }
            Self::Path(network) => {
                let any_digit: DigitSet = grid.shape().digits().collect();
                let candidates = |&cell: &Cell| grid.get(cell).map_or(any_digit, DigitSet::only);
                let candidates: Vec<DigitSet> = network.cells.iter().map(candidates).collect();
                let digits: DigitSet = filled().map(|(_, digit)| digit).collect();
                match filled().count() {
                    0 => false,
                    // A repeat is a clash of its own, and is not held against this rule.
                    count if count > digits.len() => !network.has_path(&candidates),
                    _ => !network.can_be_filled(&candidates, grid.shape()),
                }
            }
            Self::Sum { cells, weights, total } => {
                let mut least = 0;
                let mut most = 0;
                for (&cell, weight) in cells.iter().zip(weights) {
                    let ends = grid.get(cell).map_or([1, grid.shape().size()], |digit| [digit.value(); 2]);
                    let [one, other] = ends.map(|value| weight * value as i32);
                    least += one.min(other);
                    most += one.max(other);
                }
                !(least..=most).contains(total)
            }
        };
        let cells: Vec<Cell> = filled().map(|(cell, _)| cell).collect();
        (is_broken && !cells.is_empty()).then_some(cells).into_iter().collect()
    }
}
