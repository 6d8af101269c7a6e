//! Constraints written out term by term: the shape's, and those that variant rules add. No clue has a part in them.

use super::{Constraint, Route};
use crate::puzzle::{Cell, Condition, Digit, Puzzle, Shape};

/// How the sum of a constraint's terms compares with its total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Equal,
    AtMost,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Linear {
    pub terms: Vec<(Route, i32)>,
    pub sense: Sense,
    pub total: i32,
}

impl Linear {
    pub fn of(constraint: Constraint, shape: Shape) -> Self {
        let terms = constraint.routes(shape).into_iter().map(|route| (route, 1)).collect();
        Self { terms, sense: Sense::Equal, total: constraint.total(shape) as i32 }
    }

    /// Values that a cell may not take are costs, and so have no constraint.
    pub fn of_condition(condition: &Condition, shape: Shape) -> Vec<Self> {
        let into = |cell: Cell, digit: Digit| Route { cell, digit };
        match condition {
            Condition::Only(..) => Vec::new(),
            Condition::Distinct(cells) if cells.len() < 2 => Vec::new(),
            Condition::Distinct(cells) => {
                let sense = if cells.len() == shape.size() { Sense::Equal } else { Sense::AtMost };
                let once =
                    |digit| Self { terms: cells.iter().map(|&cell| (into(cell, digit), 1)).collect(), sense, total: 1 };
                shape.digits().map(once).collect()
            }
            Condition::Sum { cells, .. } if cells.is_empty() => Vec::new(),
            Condition::Sum { cells, weights, total } => {
                let terms = |(&cell, &weight): (&Cell, &i32)| {
                    shape.digits().map(move |digit| (into(cell, digit), weight * digit.value() as i32))
                };
                vec![Self {
                    terms: cells.iter().zip(weights).flat_map(terms).collect(),
                    sense: Sense::Equal,
                    total: *total,
                }]
            }
            Condition::Pair(cells, partners) => {
                let needs = |side: usize, digit: Digit| {
                    let partners = partners[side][digit.index()];
                    let others = partners.iter().map(|partner| (into(cells[1 - side], partner), -1));
                    let terms = [(into(cells[side], digit), 1)].into_iter().chain(others).collect();
                    (partners.len() < shape.size()).then_some(Self { terms, sense: Sense::AtMost, total: 0 })
                };
                (0..2).flat_map(|side| shape.digits().filter_map(move |digit| needs(side, digit))).collect()
            }
        }
    }

    /// Those of a puzzle's variant rules, each with the position of its rule.
    pub fn of_rules(puzzle: &Puzzle) -> impl Iterator<Item = (usize, Self)> + '_ {
        let conditions = puzzle.rules().conditions().iter();
        conditions.flat_map(|(at, it)| Self::of_condition(it, puzzle.shape()).into_iter().map(|linear| (*at, linear)))
    }

    pub fn count(puzzle: &Puzzle) -> usize {
        Constraint::count(puzzle.shape()) + Self::of_rules(puzzle).count()
    }

    /// Every constraint of a puzzle, with its name in a model file. `cage_3_2` is the second of the third rule.
    pub fn named(puzzle: &Puzzle) -> Vec<(String, Self)> {
        let (shape, mut counts) = (puzzle.shape(), vec![0; puzzle.rules().list().len()]);
        let plain =
            Constraint::all(shape).into_iter().map(|constraint| (constraint.name(), Self::of(constraint, shape)));
        let added = Self::of_rules(puzzle).map(|(at, linear)| {
            counts[at] += 1;
            (format!("{}_{}_{}", puzzle.rules().list()[at].kind.word(), at + 1, counts[at]), linear)
        });
        plain.chain(added).collect()
    }
}
