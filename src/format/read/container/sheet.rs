//! Rows of typed cells: a sheet of a workbook, or a table in HTML.

use std::ops::RangeInclusive;

/// A spreadsheet shows and computes with this many digits. Any further ones are the noise of binary arithmetic.
const SIGNIFICANT_DIGITS: usize = 15;

pub(in crate::format::read) const UNCALCULATED: &str =
    "a formula with no stored value; open the file in a spreadsheet and save it again";

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::format::read) enum Content {
    #[default]
    Empty,
    Text(Box<str>),
    Number(f64),
    /// What a form lets its user change, where it also has fields that are locked.
    Entered(Box<str>),
    /// A formula that no spreadsheet has calculated yet, as in a file that a script wrote.
    Uncalculated,
}

impl Content {
    pub fn of_text(text: &str) -> Self {
        if text.trim().is_empty() { Self::Empty } else { Self::Text(text.into()) }
    }

    pub fn of_number(number: f64) -> Self {
        Self::Number(format!("{number:.*e}", SIGNIFICANT_DIGITS - 1).parse().unwrap_or(number))
    }

    /// A number with more digits than a spreadsheet keeps does not pretend to have them.
    pub fn text(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Entered(text) => text.to_string(),
            Self::Number(number) if number.abs() >= 1e15 => format!("{number:E}").replace('E', "E+"),
            Self::Number(number) => number.to_string(),
            Self::Uncalculated => "formula".into(),
        }
    }

    fn is_number(&self) -> bool {
        matches!(self, Self::Number(_)) || matches!(self, Self::Text(text) if text.trim().parse::<f64>().is_ok())
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::format::read) struct Row {
    /// From 1. In a workbook it is the row's number.
    pub line: usize,
    pub cells: Vec<Content>,
}

/// Cells that are shown as one, by their positions from 0. The top left one has the content.
#[derive(Clone, Debug)]
pub(in crate::format::read) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

impl Merge {
    fn size(&self) -> (usize, usize) {
        (self.rows.size_hint().0, self.columns.size_hint().0)
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::format::read) struct Sheet {
    /// `None` for a table in HTML.
    pub name: Option<String>,
    pub rows: Vec<Row>,
    pub is_hidden: bool,
    /// The place of the first formula that has no value, such as `B1`.
    pub uncalculated: Option<String>,
    /// The place of the first merged number that spans rows or columns with cells of their own.
    pub shared_number: Option<String>,
}

impl Sheet {
    pub fn set(&mut self, row: usize, column: usize, content: Content) {
        if content == Content::Uncalculated && self.uncalculated.is_none() {
            self.uncalculated = Some(place(row, column));
        }
        self.rows.extend((self.rows.len()..=row).map(|at| Row { line: at + 1, cells: Vec::new() }));
        let cells = &mut self.rows[row].cells;
        if cells.len() <= column {
            cells.resize(column + 1, Content::Empty);
        }
        cells[column] = content;
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
    }

    /// Makes each merged number one cell.
    ///
    /// A grid is often drawn with several rows and columns of the sheet to each cell. A row or a column is taken out if
    /// it holds nothing of its own, and continues a merged number or another merge of that size. A title that is merged
    /// across a grid takes out nothing, since an empty column under it may be one of the grid's.
    pub fn collapse(&mut self, merges: &[Merge]) {
        let anchor = |merge: &Merge| self.rows.get(*merge.rows.start())?.cells.get(*merge.columns.start());
        let numbers: Vec<&Merge> =
            merges.iter().filter(|merge| anchor(merge).is_some_and(Content::is_number)).collect();
        let Some(size) = numbers.first().map(|merge| merge.size()) else { return };
        let alike = || merges.iter().filter(|merge| merge.size() == size);
        let mut is_spare_row = continuations(alike().map(|merge| &merge.rows), self.rows.len());
        let mut is_spare_column = continuations(alike().map(|merge| &merge.columns), self.width());
        for (y, row) in self.rows.iter().enumerate() {
            for x in (0..row.cells.len()).filter(|&x| row.cells[x] != Content::Empty) {
                is_spare_row[y] = false;
                is_spare_column[x] = false;
            }
        }
        let spans_kept = |span: &RangeInclusive<usize>, is_spare: &[bool]| {
            span.end() > span.start() && is_spare.get(*span.end()) == Some(&false)
        };
        let is_shared =
            |merge: &&Merge| spans_kept(&merge.rows, &is_spare_row) || spans_kept(&merge.columns, &is_spare_column);
        let shared = numbers.into_iter().find(is_shared);
        self.shared_number = shared.map(|merge| place(*merge.rows.start(), *merge.columns.start()));
        let mut is_spare_row = is_spare_row.into_iter();
        self.rows.retain(|_| is_spare_row.next() == Some(false));
        for row in &mut self.rows {
            let mut is_spare = is_spare_column.iter();
            row.cells.retain(|_| is_spare.next() == Some(&false));
        }
    }
}

/// For each position up to `length`, whether it is in a span and not its first.
fn continuations<'a>(spans: impl Iterator<Item = &'a RangeInclusive<usize>>, length: usize) -> Vec<bool> {
    let mut last_of_span_from = vec![0; length];
    for span in spans.filter(|span| *span.start() < length) {
        last_of_span_from[*span.start()] = *span.end();
    }
    let mut covered_until = 0;
    let is_covered = |at: usize| {
        let is_covered = at > 0 && at <= covered_until;
        covered_until = covered_until.max(last_of_span_from[at]);
        is_covered
    };
    (0..length).map(is_covered).collect()
}

fn place(row: usize, column: usize) -> String {
    format!("{}{}", column_letters(column), row + 1)
}

/// A for 0, and AA for 26.
fn column_letters(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.into() } else { format!("{}{letter}", column_letters(column / 26 - 1)) }
}
