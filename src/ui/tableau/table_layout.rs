//! The measurements of a shipping table on screen, and which of its routes are in view.

use std::ops::Range;

use ratatui::layout::{Rect, Size};

use crate::app::Tableau;
use crate::tableau::{Line, TableRoute};
use crate::ui::widgets::canvas::{first_shown, width_of};

const LONGEST_NAME: u16 = 14;

/// The names and the top border above the routes, and the demands and prices below them.
const MARGIN_ROWS: u16 = 4;

/// Positions count from the top left of the table's area.
pub(super) struct TableLayout {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// The width of the sources' names, and so the place of the left border.
    pub left: u16,
    pub supply_width: u16,
    pub price_width: u16,
    /// Inside a cell.
    pub cell: Size,
}

impl TableLayout {
    /// Each column is wide enough for its texts: `price` gives those in the outer margin, and `second_line` those
    /// under the costs.
    pub fn new(
        area: Rect,
        tableau: &Tableau,
        price: &dyn Fn(Line) -> String,
        second_line: &dyn Fn(TableRoute) -> String,
    ) -> Self {
        let table = tableau.simplex().table();
        let sources: Vec<Line> = (0..table.rows()).map(Line::Source).collect();
        let destinations: Vec<Line> = (0..table.columns()).map(Line::Destination).collect();
        let widest_name = |lines: &[Line]| widest(lines.iter().map(|&line| table.name(line).into()));
        let widest_price = |lines: &[Line]| widest(lines.iter().copied().map(price));
        // Room for "30→10" from the first step on, so that the table holds still.
        let widest_amount = |lines: &[Line]| 2 * widest(lines.iter().map(|&line| table.amount(line).to_string())) + 1;

        let left = widest_name(&sources).clamp(7, LONGEST_NAME) + 1;
        let supply_width = widest_amount(&sources).max(6) + 2;
        let price_width = widest_price(&sources).max(7) + 1;
        let room_across = area.width.saturating_sub(left + supply_width + price_width + 1);
        let room_down = area.height.saturating_sub(MARGIN_ROWS);

        let widest_route = widest(table.routes().flat_map(|route| [table.cost(route).to_string(), second_line(route)]));
        let needed = (widest_route + 2).max(widest_amount(&destinations)).max(widest_price(&destinations)).max(6);
        let is_tall = usize::from(room_down) >= 4 * table.rows() + 8;
        let wanted = widest_name(&destinations).clamp(if is_tall { 13 } else { 8 }, LONGEST_NAME);
        let even_share = (room_across / table.columns() as u16).saturating_sub(1);
        let cell = Size { width: needed.max(wanted.min(even_share)), height: 2 + u16::from(is_tall) };

        let (cursor_y, cursor_x) = tableau.cursor().position(table);
        let rows = in_view(cursor_y, table.rows(), room_down / (cell.height + 1));
        let columns = in_view(cursor_x, table.columns(), room_across / (cell.width + 1));
        Self { rows, columns, left, supply_width, price_width, cell }
    }

    /// The border before a column, which may be out of view.
    pub fn x(&self, column: usize) -> i32 {
        i32::from(self.left) + (column as i32 - self.columns.start as i32) * i32::from(self.cell.width + 1)
    }

    /// The border above a row, which may be out of view.
    pub fn y(&self, row: usize) -> i32 {
        1 + (row as i32 - self.rows.start as i32) * i32::from(self.cell.height + 1)
    }

    pub fn right(&self) -> u16 {
        self.x(self.columns.end) as u16
    }

    pub fn bottom(&self) -> u16 {
        self.y(self.rows.end) as u16
    }

    pub fn routes_from(&self, source: usize) -> impl Iterator<Item = TableRoute> {
        self.columns.clone().map(move |destination| TableRoute { source, destination })
    }

    /// The inside of the cell of a route that is in view.
    pub fn place(&self, route: TableRoute) -> Rect {
        Rect::new(
            self.x(route.destination) as u16 + 1,
            self.y(route.source) as u16 + 1,
            self.cell.width,
            self.cell.height,
        )
    }
}

fn widest(texts: impl Iterator<Item = String>) -> u16 {
    texts.map(|text| width_of(&text)).max().unwrap_or(0)
}

/// The rows or columns to show, out of `count`. The cursor counts from 1, with the margins on either side.
fn in_view(cursor: usize, count: usize, room: u16) -> Range<usize> {
    let room = usize::from(room).clamp(1, count);
    let first = first_shown(cursor.clamp(1, count) - 1, count, room);
    first..first + room
}
