//! What a rule is placed on, and whether some cells are such a place.

use super::{Rule, different_cells};
use crate::puzzle::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    Grid,
    Cell,
    Pair,
    /// Cells in no order.
    Area,
    /// The cells around a corner: four, or fewer on the rim of the grid.
    Corner,
    /// Cells in order.
    Line,
    /// The cells of one shape, and then those of its copy in the same order.
    Twins,
    /// A whole diagonal, from the end where its clue stands.
    Diagonal,
    /// A whole row or column, likewise.
    RowOrColumn,
}

/// Where the clue of a row or a column stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Top,
    Right,
    Bottom,
}

impl Placement {
    pub(super) fn is_ordered(self) -> bool {
        !matches!(self, Self::Area | Self::Pair | Self::Corner)
    }

    /// For a rule whose clue stands outside the grid, the steps down and right by which its cells may come in.
    pub fn ways_in(self) -> &'static [(isize, isize)] {
        match self {
            Self::Diagonal => &[(1, 1), (1, -1), (-1, 1), (-1, -1)],
            Self::RowOrColumn => &[(0, 1), (1, 0), (0, -1), (-1, 0)],
            _ => &[],
        }
    }

    /// Why a rule's cells are no such place, in words that follow its name.
    pub(super) fn flaw(self, rule: &Rule, shape: Shape) -> Option<String> {
        let count = rule.cells.len();
        Some(match self {
            Self::Grid if count > 0 => "takes no cells".into(),
            Self::Grid => return None,
            Self::Cell if count != 1 => format!("has {count} cells, and needs 1"),
            Self::Pair if count != 2 => format!("needs 2 cells, and has {count}"),
            _ if count == 0 => "has no cells".into(),
            Self::Line | Self::Twins if count > 2 * shape.cell_count() => {
                "is more than twice as long as the grid has cells".into()
            }
            Self::Corner if rule.corner(shape).is_none() => "needs all the cells around one corner".into(),
            Self::Twins if count % 2 == 1 => "needs two shapes with as many cells".into(),
            Self::Diagonal if rule.direction(shape).is_none() => "is no whole diagonal".into(),
            Self::RowOrColumn if rule.direction(shape).is_none() => "is no whole row or column".into(),
            _ => return None,
        })
    }
}

/// The flaw of a rule that allows no repeat.
pub(super) fn has_more_cells_than_digits(rule: &Rule, shape: Shape) -> Option<String> {
    let count = different_cells(&rule.cells).len();
    (count > shape.size()).then(|| format!("has {count} cells, and only {} can differ", shape.size()))
}
