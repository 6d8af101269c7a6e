//! Constraints written out term by term: the shape's, and those that variant rules add. No clue has a part in them.

use super::{Constraint, Route, Variable, flow};
use crate::puzzle::{Cell, Condition, Digit, DigitSet, Puzzle, Shape};

/// How the sum of a constraint's terms compares with its total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Equal,
    AtMost,
}

/// A linear constraint on the shipments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LinearConstraint {
    /// Each variable with its weight.
    pub terms: Vec<(Variable, i32)>,
    pub sense: Sense,
    pub total: i32,
}

fn shipment(digit: Digit, cell: Cell) -> Variable {
    Variable::Route(Route { cell, digit })
}

impl LinearConstraint {
    pub fn of(constraint: Constraint, shape: Shape) -> Self {
        let terms = constraint.routes(shape).into_iter().map(|route| (Variable::Route(route), 1)).collect();
        Self { terms, sense: Sense::Equal, total: constraint.total(shape) as i32 }
    }

    /// Values that a cell may not take are costs, and so have no constraint. `rule` is the position of its rule.
    pub fn of_condition(rule: usize, condition: &Condition, shape: Shape) -> Vec<Self> {
        match condition {
            Condition::Only(..) => Vec::new(),
            Condition::Distinct(cells) if cells.len() < 2 => Vec::new(),
            Condition::Distinct(cells) => shape.digits().map(|digit| Self::no_repeat(digit, cells, shape)).collect(),
            Condition::Sum { cells, .. } if cells.is_empty() => Vec::new(),
            Condition::Sum { cells, weights, total } => vec![Self::weighted_sum(cells, weights, *total, shape)],
            Condition::Path(network) => flow::constraints(rule, network, shape),
            Condition::Pair([first, second], [partners_in_second, partners_in_first]) => {
                let forwards = Self::partner_needed(*first, *second, partners_in_second, shape);
                forwards.chain(Self::partner_needed(*second, *first, partners_in_first, shape)).collect()
            }
        }
    }

    /// A digit ships at most one unit to these cells, and exactly one if there are as many cells as digits.
    fn no_repeat(digit: Digit, cells: &[Cell], shape: Shape) -> Self {
        let terms = cells.iter().map(|&cell| (shipment(digit, cell), 1)).collect();
        let sense = if cells.len() == shape.size() { Sense::Equal } else { Sense::AtMost };
        Self { terms, sense, total: 1 }
    }

    /// A route counts for its digit's value times its cell's weight.
    fn weighted_sum(cells: &[Cell], weights: &[i32], total: i32, shape: Shape) -> Self {
        let mut terms = Vec::new();
        for (&cell, &weight) in cells.iter().zip(weights) {
            terms.extend(shape.digits().map(|digit| (shipment(digit, cell), weight * digit.value() as i32)));
        }
        Self { terms, sense: Sense::Equal, total }
    }

    /// A digit ships to `cell` only if one of its partners ships to `other`. One that goes with any digit is free.
    fn partner_needed(cell: Cell, other: Cell, partners: &[DigitSet], shape: Shape) -> impl Iterator<Item = Self> {
        let restricted = shape.digits().filter(move |digit| partners[digit.index()].len() < shape.size());
        restricted.map(move |digit| {
            let mut terms = vec![(shipment(digit, cell), 1)];
            terms.extend(partners[digit.index()].iter().map(|partner| (shipment(partner, other), -1)));
            Self { terms, sense: Sense::AtMost, total: 0 }
        })
    }

    /// Those of a puzzle's variant rules, each with the position of its rule.
    pub fn of_rules(puzzle: &Puzzle) -> impl Iterator<Item = (usize, Self)> + '_ {
        let conditions = puzzle.rules().conditions().iter();
        conditions.flat_map(|(rule, condition)| {
            Self::of_condition(*rule, condition, puzzle.shape()).into_iter().map(|linear| (*rule, linear))
        })
    }

    pub fn count(puzzle: &Puzzle) -> usize {
        let shape = puzzle.shape();
        let count = |(rule, condition): &(usize, Condition)| match condition {
            Condition::Path(network) => flow::constraint_count(network, shape),
            _ => Self::of_condition(*rule, condition, shape).len(),
        };
        Constraint::count(shape) + puzzle.rules().conditions().iter().map(count).sum::<usize>()
    }

    /// Every constraint of a puzzle, with its name in a model file. `cage_3_2` is the second of the third rule.
    pub fn named(puzzle: &Puzzle) -> Vec<(String, Self)> {
        let shape = puzzle.shape();
        let mut counts = vec![0; puzzle.rules().list().len()];
        let plain =
            Constraint::all(shape).into_iter().map(|constraint| (constraint.name(), Self::of(constraint, shape)));
        let variant = Self::of_rules(puzzle).map(|(rule, linear)| {
            counts[rule] += 1;
            (format!("{}_{}_{}", puzzle.rules().list()[rule].kind.word(), rule + 1, counts[rule]), linear)
        });
        plain.chain(variant).collect()
    }
}
