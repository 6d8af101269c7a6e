//! Files and text: `read` makes puzzles of them, and `write` makes them of puzzles and models.

mod caveats;
mod collection;
mod fpuzzles;
mod metadata;
mod options;
mod phrases;
mod printable;
mod read;
mod write;

pub(crate) use caveats::StoredSolution;
pub(crate) use collection::{Collection, MAX_PUZZLES};
pub(crate) use metadata::{Drawing, DrawingKind, LONGEST_TITLE, Metadata};
pub(crate) use options::Options;
pub(crate) use phrases::{count_of, list_of, summary, utc_time, wrapped};
pub(crate) use printable::printable;
pub(crate) use read::{
    LONGEST_LINE, ListedStudent, ReadTable, Reader, TableOptions, read_class_list, read_one, read_table, read_table_as,
};
pub use read::{ParseError, parse, parse_as};
pub(crate) use write::{
    Comments, Layout, ModelFormat, WorksheetPage, costs_to_csv, drawn, escape_formula, range_in_words,
    sensitivity_as_text, spreadsheet_text, steps_as_json, steps_as_text, table_as_read, table_to_csv, table_to_model,
    to_lp, to_mps, worksheets_as_html, write, write_grid, write_json, write_link, write_to_share,
};

use crate::puzzle::{Grid, Puzzle, Symbols};

/// A puzzle as someone wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
    pub puzzle: Puzzle,
    pub symbols: Symbols,
    pub metadata: Metadata,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// What the reader had to assume.
    pub notices: Vec<String>,
    /// Where the text can be read in several ways, all of them, with the one that was taken first.
    pub readings: Vec<Reading>,
    /// It came in another program's format, which we cannot write and which may hold more than we read.
    pub is_translated: bool,
    /// Only the reader uses this, and empties it.
    pub usage: read::Usage,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    pub label: String,
    pub puzzles: Vec<Document>,
}

impl Reading {
    fn of<'a>(label: impl Into<String>, puzzles: impl IntoIterator<Item = &'a Document>) -> Self {
        let bare = |document: &Document| Document::new(document.puzzle.clone(), document.symbols);
        Self { label: label.into(), puzzles: puzzles.into_iter().map(bare).collect() }
    }
}

impl Document {
    /// For a solution, or for clues that have no variant rules.
    pub fn of_grid(grid: Grid, symbols: Symbols) -> Self {
        Self::new(Puzzle::plain(grid), symbols)
    }

    pub fn new(puzzle: Puzzle, symbols: Symbols) -> Self {
        Self {
            puzzle,
            symbols,
            metadata: Metadata::default(),
            line: 1,
            notices: Vec::new(),
            readings: Vec::new(),
            is_translated: false,
            usage: read::Usage::default(),
        }
    }

    fn noting(mut self, notice: impl Into<String>) -> Self {
        self.notices.push(notice.into());
        self
    }
}
