//! A rule in its place, and the pieces that its translation into conditions is made of.

use std::collections::BTreeMap;

use super::{Condition, Rule, different_cells};
use crate::puzzle::{Cell, DigitSet, Shape};

/// Whether two cells may hold these values.
pub(super) type Allows<'a> = &'a dyn Fn(u32, u32) -> bool;

pub(crate) struct Placed<'a> {
    pub(super) rule: &'a Rule,
    /// The puzzle's rules. One may depend on others, as "all black dots" does on the dots.
    pub(super) all: &'a [Rule],
    pub(super) shape: Shape,
}

impl Placed<'_> {
    pub(super) fn cells(&self) -> &[Cell] {
        &self.rule.cells
    }

    /// 0 if it has none.
    pub(super) fn number(&self) -> u32 {
        self.rule.parameter.number().unwrap_or_default()
    }

    pub(super) fn only(&self, cell: Cell, passes: &dyn Fn(u32) -> bool) -> Condition {
        Condition::Only(cell, self.digits_where(passes))
    }

    fn digits_where(&self, passes: &dyn Fn(u32) -> bool) -> DigitSet {
        self.shape.digits().filter(|digit| passes(digit.value() as u32)).collect()
    }

    /// A line may cross itself, so the two cells may be one.
    pub(super) fn pair(&self, first: Cell, second: Cell, allows: Allows) -> Condition {
        if first == second {
            return self.only(first, &|value| allows(value, value));
        }
        let partners = |allows: Allows| {
            self.shape.digits().map(|own| self.digits_where(&|other| allows(own.value() as u32, other))).collect()
        };
        Condition::Pair([first, second], [partners(allows), partners(&|b, a| allows(a, b))])
    }

    /// A condition on each of its cells and the next.
    pub(super) fn along(&self, allows: Allows) -> Vec<Condition> {
        self.cells().windows(2).map(|two| self.pair(two[0], two[1], allows)).collect()
    }

    /// No repeat in its cells, and a condition on every two of them.
    pub(super) fn distinct_with(&self, allows: Allows) -> Vec<Condition> {
        let cells = different_cells(self.cells());
        let mut conditions = Vec::new();
        for (at, &later) in cells.iter().enumerate() {
            conditions.extend(cells[..at].iter().map(|&earlier| self.pair(earlier, later, allows)));
        }
        conditions.push(Condition::Distinct(cells));
        conditions
    }
}

pub(super) fn sum(cells: &[Cell], total: u32) -> Condition {
    weighted_sum(cells.iter().map(|&cell| (cell, 1)), total)
}

/// A cell that comes twice gets the sum of its weights.
pub(super) fn weighted_sum(terms: impl Iterator<Item = (Cell, i32)>, total: u32) -> Condition {
    let mut weights = BTreeMap::<Cell, i32>::new();
    terms.for_each(|(cell, weight)| *weights.entry(cell).or_default() += weight);
    let (cells, weights) = weights.into_iter().filter(|&(_, weight)| weight != 0).unzip();
    Condition::Sum { cells, weights, total: total as i32 }
}
