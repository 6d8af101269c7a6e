//! The rules of a variant, such as cages and thermometers. Each is translated into conditions of five kinds, and
//! solving, clashes, hints and export know only those. `catalogue/` defines every rule.

mod catalogue;
mod condition;
mod definition;
mod drawing;
mod kind;
mod network;
mod parameter;
mod placed;
mod placement;
mod rules;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use condition::Condition;
pub(crate) use definition::{Definition, Field, Takes};
pub(crate) use drawing::{Hue, LineEnds, RuleDrawing};
pub(crate) use kind::RuleKind;
pub(crate) use network::Network;
pub(crate) use parameter::Parameter;
pub(crate) use placement::{Placement, Side};
pub(crate) use rules::{MAX_RULES, Rules};

use super::{Cell, DigitSet, Shape};
use definition::no_flaw;
use placed::Placed;

const LARGEST_NUMBER: u32 = 99_999;

/// One rule, in its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Rule {
    pub kind: RuleKind,
    /// An area's are in reading order. An arrow's start with those of its circle.
    pub cells: Vec<Cell>,
    pub parameter: Parameter,
}

impl Rule {
    /// `number` is as a file or a setter gives it. Its meaning follows from the kind.
    pub fn new(kind: RuleKind, cells: impl Into<Vec<Cell>>, number: Option<u32>) -> Self {
        Self { kind, cells: cells.into(), parameter: kind.parameter(number) }
    }

    pub fn given_marks(cell: Cell, digits: DigitSet) -> Self {
        Self { kind: RuleKind::Marks, cells: vec![cell], parameter: Parameter::Digits(digits) }
    }

    pub fn sum(&self) -> Option<u32> {
        if let Parameter::Sum(sum) = self.parameter { Some(sum) } else { None }
    }

    /// The digits of given marks. Other rules have none.
    pub fn digits(&self) -> DigitSet {
        if let Parameter::Digits(digits) = self.parameter { digits } else { DigitSet::default() }
    }

    /// Whether its parameter is the one that goes without saying, such as a black dot's ratio of 2.
    pub fn has_usual_parameter(&self, shape: Shape) -> bool {
        self.parameter == self.kind.usual_parameter(shape)
    }

    /// An arrow's circle and its shaft.
    pub fn circle_and_shaft(&self) -> (&[Cell], &[Cell]) {
        let circle = if let Parameter::CircleCells(count) = self.parameter { count as usize } else { 1 };
        self.cells.split_at(circle.min(self.cells.len()))
    }

    /// The step, down and right, from its first cell to the corner that its cells surround.
    pub fn corner(&self, shape: Shape) -> Option<(isize, isize)> {
        let first = *self.cells.first()?;
        [(1, 1), (1, -1), (-1, 1), (-1, -1)].into_iter().find(|&(down, right)| {
            let steps = [(0, 0), (0, right), (down, 0), (down, right)].into_iter();
            let around: Vec<Cell> = steps.filter_map(|(down, right)| shape.step(first, down, right)).collect();
            different_cells(&around) == different_cells(&self.cells)
        })
    }

    /// A clone's shape and its copy.
    pub fn twins(&self) -> (&[Cell], &[Cell]) {
        self.cells.split_at(self.cells.len() / 2)
    }

    /// The cells of each bulb or circle on its line.
    pub fn round_parts(&self) -> Vec<&[Cell]> {
        match self.kind.drawing() {
            RuleDrawing::Line { ends: LineEnds::Bulb, .. } => vec![&self.cells[..1]],
            RuleDrawing::Line { ends: LineEnds::Arrow, .. } => vec![self.circle_and_shaft().0],
            RuleDrawing::Line { ends: LineEnds::Circles, .. } => {
                vec![&self.cells[..1], &self.cells[self.cells.len() - 1..]]
            }
            _ => Vec::new(),
        }
    }

    /// The cells that its line is drawn through. An arrow's starts at the nearest cell of its circle.
    pub fn path(&self) -> Vec<Cell> {
        let (circle, shaft) =
            if self.kind == RuleKind::Arrow { self.circle_and_shaft() } else { (&[][..], &self.cells[..]) };
        let distance = |cell: &&Cell| shaft.first().map(|to| cell.x().abs_diff(to.x()) + cell.y().abs_diff(to.y()));
        circle.iter().min_by_key(distance).into_iter().chain(shaft).copied().collect()
    }

    /// The cells that it is about. A diagonal is a rule for the whole grid, and lists none of its own.
    pub fn covered_cells(&self, shape: Shape) -> Vec<Cell> {
        match self.kind {
            RuleKind::RisingDiagonal => shape.ray(Cell::at(shape.size() - 1, 0), -1, 1).collect(),
            RuleKind::FallingDiagonal => shape.ray(Cell::FIRST, 1, 1).collect(),
            _ => self.cells.clone(),
        }
    }

    /// The step, down and right, by which its cells come in from a clue outside the grid. `None` unless they run
    /// straight from one side to another.
    pub fn direction(&self, shape: Shape) -> Option<(isize, isize)> {
        let first = *self.cells.first()?;
        self.kind.placement().ways_in().iter().copied().find(|&(down, right)| {
            shape.step(first, -down, -right).is_none() && shape.ray(first, down, right).eq(self.cells.iter().copied())
        })
    }

    /// `None` unless its clue stands beside a row or a column.
    pub fn side(&self) -> Option<Side> {
        let (Placement::RowOrColumn, [first, second, ..]) = (self.kind.placement(), &self.cells[..]) else {
            return None;
        };
        Some(match (first.y() == second.y(), first < second) {
            (true, true) => Side::Left,
            (true, false) => Side::Right,
            (false, true) => Side::Top,
            (false, false) => Side::Bottom,
        })
    }

    /// The same rule in its one standard form, or why it is none.
    pub fn tidied(mut self, shape: Shape) -> Result<Self, String> {
        if self.parameter == Parameter::None {
            self.parameter = self.kind.usual_parameter(shape);
        }
        if !self.kind.placement().is_ordered() {
            self.cells = different_cells(&self.cells);
        } else if self.kind == RuleKind::Arrow {
            let circle = self.circle_and_shaft().0.len();
            self.cells[..circle].sort();
        }
        match self.flaw(shape) {
            Some(flaw) => Err(format!("{self} {flaw}")),
            None => Ok(self),
        }
    }

    /// What makes it no rule on this shape, in words that follow its name.
    fn flaw(&self, shape: Shape) -> Option<String> {
        if !self.cells.iter().all(|&cell| shape.contains(cell)) {
            return Some(format!("leaves the {0}x{0} grid", shape.size()));
        } else if self.parameter.number() > Some(LARGEST_NUMBER) {
            return Some(format!("has a number over the limit of {LARGEST_NUMBER}"));
        }
        self.kind.placement().flaw(self, shape).or_else(|| (self.kind.definition().flaw)(self, shape))
    }

    /// "killer cage of 17".
    pub fn title(&self) -> String {
        let clue = self.parameter.number().filter(|_| self.kind.has_clue());
        format!("{}{}", self.kind.name(), clue.map_or(String::new(), |clue| format!(" of {clue}")))
    }
}

/// "the killer cage of 17 at r1c1".
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.cells.first(), self.kind) {
            (Some(first), _) => match self.side() {
                None => write!(f, "the {} at {first}", self.title()),
                Some(Side::Left) => write!(f, "the {} left of row {}", self.title(), first.row()),
                Some(Side::Right) => write!(f, "the {} right of row {}", self.title(), first.row()),
                Some(Side::Top) => write!(f, "the {} above column {}", self.title(), first.column()),
                Some(Side::Bottom) => write!(f, "the {} below column {}", self.title(), first.column()),
            },
            (None, RuleKind::RisingDiagonal | RuleKind::FallingDiagonal) => write!(f, "the {}", self.title()),
            (None, _) => write!(f, "the {} rule", self.title()),
        }
    }
}

/// Each once, in reading order.
fn different_cells(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort();
    cells.dedup();
    cells
}

fn of_kind(list: &[Rule], kind: RuleKind) -> impl Iterator<Item = &Rule> {
    list.iter().filter(move |rule| rule.kind == kind)
}
