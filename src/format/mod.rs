//! Files and text: `read` makes puzzles of them, and `write` makes them of puzzles and models.

mod options;
mod printable;
mod read;
mod write;

pub(crate) use options::Options;
pub(crate) use printable::printable;
pub(crate) use read::{LONGEST_LINE, ReadTable, Reader, read_one, read_table};
pub use read::{ParseError, parse, parse_as};
pub(crate) use write::{
    Layout, drawn, spreadsheet_text, steps_as_json, steps_as_text, table_to_csv, to_csv, to_lp, to_mps, write,
    write_whole,
};

use crate::puzzle::{Grid, Symbols};

/// A grid as someone wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Puzzle {
    pub grid: Grid,
    pub symbols: Symbols,
    /// The title above it or the note beside it, already printable.
    pub title: Option<String>,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// What the reader had to assume.
    pub notices: Vec<String>,
}

impl Puzzle {
    pub fn new(grid: Grid, symbols: Symbols) -> Self {
        Self { grid, symbols, title: None, line: 1, notices: Vec::new() }
    }
}
