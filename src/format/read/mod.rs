//! Text and bytes to puzzles. `docs/formats.md` gives the rules.
//!
//! | Stage | Does |
//! |---|---|
//! | `decode`, `container` | makes lines of bytes, a workbook, XML or JSON |
//! | `markup` | takes comments and markup off a line |
//! | `links_and_ids`, `one_line` | read a puzzle that is all on one line |
//! | `cell_runs`, `delimited_fields` | offer each way to cut any other line into cells |
//! | `multiline` | finds the ways in which neighbouring lines make whole grids, and reports what is left |
//! | `grid_cells` | makes a puzzle of a grid's cells |
//! | `answers_and_titles` | tells puzzles from their answers, and gives them their titles |
//! | `unused` | names the lines whose numbers none of that has used |

mod answers_and_titles;
mod candidates;
mod cell_runs;
mod class_list;
mod container;
mod decode;
mod delimited_fields;
mod grid_cells;
mod links_and_ids;
mod markup;
mod multiline;
mod one_line;
mod reader;
mod regions;
mod rule_names;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod triples;
mod unused;

use std::fmt;

pub(crate) use class_list::{ListedStudent, read_class_list};
pub(crate) use decode::LONGEST_LINE;
pub(crate) use reader::Reader;
pub(crate) use table::{ReadTable, TableOptions, read_table, read_table_as};

pub(super) use unused::Usage;

use super::{Document, Options, printable};
use crate::puzzle::{Grid, Shape};

/// Why some text is not a puzzle. It prints the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// `None` when the fault is in the input as a whole.
    pub(crate) line: Option<usize>,
    pub(crate) cause: String,
}

impl ParseError {
    fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    fn whole(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for ParseError {}

/// Puzzles, each or an error in its place.
type Found = Vec<Result<Document, ParseError>>;

/// Whether it was read, and has no clash.
fn is_sound(document: &Result<Document, ParseError>) -> bool {
    document.as_ref().is_ok_and(|document| document.puzzle.clashes().is_empty())
}

/// The one puzzle in some text.
pub(crate) fn read_one(text: &str, options: Options) -> Result<Document, ParseError> {
    let mut reader = Reader::new(text.as_bytes(), options);
    let first = reader.next().expect("a reader yields a puzzle or an error")?;
    match reader.next().transpose()? {
        Some(second) => Err(ParseError::at(second.line, "a second puzzle starts here, and only one was expected")),
        None => Ok(first),
    }
}

/// Reads one puzzle, in any layout that the program reads. Its size decides its shape.
///
/// A variant, such as a killer or a jigsaw, is an error: a [`Grid`] is its digits alone.
///
/// ```
/// let puzzle = sudoku_transport::parse("1 . | . .\n. . | 2 .\n----+----\n. 3 | . .\n. . | . 4")?;
/// assert_eq!(puzzle.to_string(), "1.....2..3.....4");
///
/// let error = sudoku_transport::parse("1...\n..7.\n....\n....").unwrap_err();
/// assert_eq!(error.to_string(), "line 2: r2c3 is \"7\", but a 4x4 takes 1-4 or a blank");
/// # Ok::<(), sudoku_transport::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<Grid, ParseError> {
    read_plain(text, Options::default()).map(|document| document.puzzle.clues().clone())
}

fn read_plain(text: &str, options: Options) -> Result<Document, ParseError> {
    let document = read_one(text, options)?;
    let cause = format!("this puzzle has extra rules ({}), which a grid cannot hold", document.puzzle.rules().names());
    if document.puzzle.rules().is_empty() { Ok(document) } else { Err(ParseError::at(document.line, cause)) }
}

/// Reads one puzzle of a known shape.
///
/// ```
/// use sudoku_transport::{Shape, parse_as, solutions};
///
/// let square = parse_as("12. ... ...", Shape::latin(3).unwrap())?;
/// assert_eq!(solutions(&square).count(), 2);
/// # Ok::<(), sudoku_transport::ParseError>(())
/// ```
pub fn parse_as(text: &str, shape: Shape) -> Result<Grid, ParseError> {
    let Document { puzzle, line, .. } = read_plain(text, Options::of_shape(shape))?;
    let grid = puzzle.clues().clone();
    if grid.shape() == shape {
        Ok(grid)
    } else {
        Err(ParseError::at(line, format!("this is {}, not {}", grid.shape().with_article(), shape.with_article())))
    }
}
