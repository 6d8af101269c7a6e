//! Places in a grid: cells, and the rows, columns and boxes that they make up.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A place in the grid. In the transport model it is a destination.
///
/// Cells sort in reading order and print as `r4c7`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Cell {
    y: u8,
    x: u8,
}

impl Cell {
    pub(crate) const FIRST: Self = Self::at(0, 0);

    /// The cell at a row and a column that count from 0.
    pub(crate) const fn at(y: usize, x: usize) -> Self {
        Self { y: y as u8, x: x as u8 }
    }

    pub(crate) const fn y(self) -> usize {
        self.y as usize
    }

    pub(crate) const fn x(self) -> usize {
        self.x as usize
    }

    /// In a king's moves, so that cells which touch are 1 apart.
    pub(crate) fn distance(self, other: Self) -> usize {
        self.x().abs_diff(other.x()).max(self.y().abs_diff(other.y()))
    }

    /// The row, from 1 at the top.
    pub const fn row(self) -> usize {
        self.y() + 1
    }

    /// The column, from 1 on the left.
    pub const fn column(self) -> usize {
        self.x() + 1
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}c{}", self.row(), self.column())
    }
}

/// A kind of unit. The paper's rules I to III say that a digit appears once in each row, column and box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum UnitKind {
    Row,
    Column,
    Box,
}

impl UnitKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Row => "row",
            Self::Column => "column",
            Self::Box => "box",
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Row => "rows",
            Self::Column => "columns",
            Self::Box => "boxes",
        }
    }
}

/// One row, column or box. Boxes are numbered in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Unit {
    pub kind: UnitKind,
    /// From 0.
    pub index: usize,
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind.name(), self.index + 1)
    }
}
