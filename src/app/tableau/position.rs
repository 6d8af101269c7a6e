//! The places of a tableau that the cursor can be on.

use crate::app::workspace::clamped;
use crate::tableau::{Balanced, Line, Table, TableRoute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TablePosition {
    Cost(TableRoute),
    Name(Line),
    /// A supply or a demand.
    Amount(Line),
}

impl TablePosition {
    pub(super) const FIRST: Self = Self::Cost(TableRoute { source: 0, destination: 0 });

    /// Its row and column, where names are at 0 and amounts come after the costs.
    pub fn position(self, table: &Balanced) -> (usize, usize) {
        match self {
            Self::Cost(route) => (route.source + 1, route.destination + 1),
            Self::Name(Line::Source(row)) => (row + 1, 0),
            Self::Name(Line::Destination(column)) => (0, column + 1),
            Self::Amount(Line::Source(row)) => (row + 1, table.columns() + 1),
            Self::Amount(Line::Destination(column)) => (table.rows() + 1, column + 1),
        }
    }

    /// The four corners have no place.
    fn at(y: usize, x: usize, table: &Balanced) -> Option<Self> {
        let is_row = (1..=table.rows()).contains(&y);
        let is_column = (1..=table.columns()).contains(&x);
        let margin = |at: usize, line| if at == 0 { Self::Name(line) } else { Self::Amount(line) };
        match (is_row, is_column) {
            (true, true) => Some(Self::Cost(TableRoute { source: y - 1, destination: x - 1 })),
            (true, false) => Some(margin(x, Line::Source(y - 1))),
            (false, true) => Some(margin(y, Line::Destination(x - 1))),
            (false, false) => None,
        }
    }

    /// It stops short of a corner. Not moving at all brings a place of a larger table into this one.
    pub(super) fn moved(self, down: isize, right: isize, table: &Balanced) -> Self {
        let (y, x) = self.position(table);
        let to_y = clamped(y, down, table.rows() + 2);
        let to_x = clamped(x, right, table.columns() + 2);
        let short_of_corner = if down == 0 {
            Self::at(to_y, to_x.clamp(1, table.columns()), table)
        } else {
            Self::at(to_y.clamp(1, table.rows()), to_x, table)
        };
        Self::at(to_y, to_x, table).or(short_of_corner).unwrap_or(Self::FIRST)
    }

    pub(super) fn nearest_route(self, table: &Balanced) -> Self {
        let (y, x) = self.position(table);
        Self::at(y.clamp(1, table.rows()), x.clamp(1, table.columns()), table).unwrap_or(Self::FIRST)
    }

    /// The next number to type, as a table is read: a row's costs, its supply, and last the demands.
    pub(super) fn following(self, table: &Table) -> Self {
        let rows = table.sources.len();
        let columns = table.destinations.len();
        match self {
            Self::Cost(route) if route.destination + 1 < columns => {
                Self::Cost(TableRoute { destination: route.destination + 1, ..route })
            }
            Self::Cost(route) => Self::Amount(Line::Source(route.source)),
            Self::Name(Line::Source(source)) => Self::Cost(TableRoute { source, destination: 0 }),
            Self::Name(Line::Destination(at)) if at + 1 < columns => Self::Name(Line::Destination(at + 1)),
            Self::Amount(Line::Source(at)) if at + 1 < rows => {
                Self::Cost(TableRoute { source: at + 1, destination: 0 })
            }
            Self::Amount(Line::Source(_)) => Self::Amount(Line::Destination(0)),
            Self::Amount(Line::Destination(at)) if at + 1 < columns => Self::Amount(Line::Destination(at + 1)),
            Self::Name(_) | Self::Amount(_) => Self::FIRST,
        }
    }
}
