//! A table of numbers that is fitted to a width of paper. Lengths are in millimetres.

use std::iter::once;

use super::labels::Codes;
use super::measure::Font;
use crate::format::write::markup_text;

/// What a cell's padding and border take, across and down.
const CELL_EDGES: f64 = 1.6;

/// The most that a column is widened by, to fill the width.
const MOST_WIDENING: f64 = 12.0;

/// The least width of a cell in which the student writes.
const WRITING_WIDTH: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) struct Lettering {
    numbers: Font,
    labels: Font,
    /// A label may take two lines.
    wraps: bool,
}

const fn one_line(size: f64) -> Lettering {
    Lettering { numbers: Font(size), labels: Font(size), wraps: false }
}

const fn wrapping(numbers: f64, labels: f64) -> Lettering {
    Lettering { numbers: Font(numbers), labels: Font(labels), wraps: true }
}

/// Each list is tried in its order.
pub(super) const FOR_PROBLEM: &[Lettering] =
    &[one_line(10.0), wrapping(10.0, 9.0), wrapping(10.0, 8.0), wrapping(9.0, 7.0)];
pub(super) const FOR_BLANKS: &[Lettering] = &[one_line(8.0), wrapping(8.0, 7.0)];
const FOR_LONG_NUMBERS: [Lettering; 3] = [one_line(7.0), one_line(6.0), SMALLEST];
const SMALLEST: Lettering = one_line(5.0);

pub(super) enum Cell {
    Label(String),
    Cost(String),
    /// A supply or a demand.
    Amount(String),
    /// A cost, with room to write under it.
    Route(String),
    Empty,
}

impl Cell {
    fn text(&self) -> &str {
        match self {
            Self::Label(text) | Self::Cost(text) | Self::Amount(text) | Self::Route(text) => text,
            Self::Empty => "",
        }
    }

    fn least_width(&self, lettering: Lettering) -> f64 {
        let number = lettering.numbers.width_of(self.text()) + CELL_EDGES;
        match self {
            Self::Label(text) if lettering.wraps => lettering.labels.width_in_two_lines(text) + CELL_EDGES,
            Self::Label(text) => lettering.labels.width_of(text) + CELL_EDGES,
            Self::Cost(_) | Self::Amount(_) => number,
            Self::Route(_) | Self::Empty => number.max(WRITING_WIDTH),
        }
    }

    fn height(&self, lettering: Lettering, width: f64, writing_room: f64) -> f64 {
        let font = if matches!(self, Self::Label(_)) { lettering.labels } else { lettering.numbers };
        let printed = font.height_of(self.text(), width - CELL_EDGES) + CELL_EDGES;
        match self {
            Self::Route(_) => printed + writing_room,
            Self::Empty => printed + writing_room / 3.0,
            _ => printed,
        }
    }

    fn html(&self, lettering: Lettering) -> String {
        let text = markup_text(self.text());
        match self {
            Self::Label(_) => format!("<th style=\"font-size:{}pt\">{text}</th>", lettering.labels.0),
            Self::Cost(_) | Self::Empty => format!("<td>{text}</td>"),
            Self::Amount(_) => format!("<td class=\"margin\">{text}</td>"),
            Self::Route(_) => format!("<td class=\"route\">{text}</td>"),
        }
    }
}

/// A row may end early.
pub(super) type Rows = Vec<Vec<Cell>>;

pub(super) fn row(label: impl Into<String>, cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    once(Cell::Label(label.into())).chain(cells).collect()
}

pub(super) struct Grid {
    rows: Rows,
    pub codes: Codes,
    lettering: Lettering,
    widths: Vec<f64>,
}

impl Grid {
    /// With as many names, and then as large a lettering, as fit. `None` if the numbers alone are too wide.
    pub fn legible(rows: &dyn Fn(Codes) -> Rows, letterings: &[Lettering], width: f64) -> Option<Self> {
        let grids = |codes| letterings.iter().map(move |&lettering| Self::narrowest(rows(codes), codes, lettering));
        let grid = Codes::CHOICES.into_iter().flat_map(grids).find(|grid| grid.width() <= width)?;
        Some(grid.fitted_to(width))
    }

    /// Numbers that are too wide get smaller, and at last go on over several lines.
    pub fn whole(rows: &dyn Fn(Codes) -> Rows, letterings: &[Lettering], width: f64) -> Self {
        Self::legible(rows, letterings, width).unwrap_or_else(|| {
            let grid = |lettering| Self::narrowest(rows(Codes::ALL), Codes::ALL, lettering);
            let small = FOR_LONG_NUMBERS.into_iter().map(grid).find(|grid| grid.width() <= width);
            small.unwrap_or_else(|| grid(SMALLEST)).fitted_to(width)
        })
    }

    fn narrowest(rows: Rows, codes: Codes, lettering: Lettering) -> Self {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let width_of = |column: usize| {
            let cells = rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.least_width(lettering)).fold(0.0, f64::max)
        };
        let widths = (0..columns).map(width_of).collect();
        Self { rows, codes, lettering, widths }
    }

    /// The first column is never narrowed, since "demand" must stay one word.
    fn fitted_to(mut self, width: f64) -> Self {
        let spare = width - self.width();
        if spare >= 0.0 {
            let more = (spare / self.widths.len() as f64).min(MOST_WIDENING);
            self.widths.iter_mut().for_each(|column| *column += more);
        } else if let [labels, others @ ..] = &mut self.widths[..] {
            *labels += CELL_EDGES;
            others.fill((width - *labels) / others.len() as f64);
        }
        self
    }

    fn width(&self) -> f64 {
        self.widths.iter().sum()
    }

    /// `writing_room` is the height that is left free under a route's cost.
    pub fn height(&self, writing_room: f64) -> f64 {
        self.rows.iter().map(|row| self.height_of_row(row, writing_room)).sum()
    }

    fn height_of_row(&self, row: &[Cell], writing_room: f64) -> f64 {
        let cells = row.iter().zip(&self.widths);
        cells.map(|(cell, &width)| cell.height(self.lettering, width, writing_room)).fold(0.0, f64::max)
    }

    pub fn html(&self, writing_room: f64) -> String {
        let size = self.lettering.numbers.0;
        let mut html = format!("<table class=\"grid\" style=\"width:{:.1}mm;font-size:{size}pt\">\n", self.width());
        html.extend(self.widths.iter().map(|width| format!("<col style=\"width:{width:.2}mm\">")));
        for row in &self.rows {
            let cells: String = row.iter().map(|cell| cell.html(self.lettering)).collect();
            html += &format!("\n<tr style=\"height:{:.1}mm\">{cells}</tr>", self.height_of_row(row, writing_room));
        }
        html + "\n</table>\n"
    }
}
