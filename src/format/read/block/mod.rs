//! A run of rows to puzzles. Nothing is given out until the rows add up to whole grids, so a
//! missing row cannot make one puzzle borrow from the next.

mod drawing;
mod table;

use super::cells::{Cells, wrong_length};
use super::row::{Row, Style};
use super::{Options, ParseError, Puzzle};
use table::Table;

pub(super) type Puzzles = Vec<Result<Puzzle, ParseError>>;

#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub options: Options,
    /// The rows come under an `order N` heading.
    pub has_order_heading: bool,
}

/// The puzzles, if the rows add up to whole grids. Faults within a grid are errors in its place.
pub(super) fn whole_grids(rows: &[Row], context: Context) -> Option<Puzzles> {
    let table = drawing::by_position(rows).or_else(|| Table::fit(rows, context.options))?;
    let mut puzzles: Puzzles = table.rows.chunks(table.size).map(|grid| read_grid(grid, &table, context)).collect();

    // Sixteen lines of sixteen characters can also be sixteen 4x4 puzzles. Those clash as one grid.
    if are_small_puzzles(rows, context.options) && rows.iter().all(|row| row.style == Style::Packed) {
        let is_sound =
            |puzzle: &Result<Puzzle, _>| puzzle.as_ref().is_ok_and(|puzzle| puzzle.grid.clashes().is_empty());
        if !puzzles.iter().all(is_sound) {
            return Some(one_a_line(rows, context.options));
        }
        for puzzle in puzzles.iter_mut().flatten().filter(|puzzle| !puzzle.grid.is_blank()) {
            puzzle.notices.push("these lines were read as one grid, though each could be a small puzzle".into());
        }
    }
    Some(puzzles)
}

fn read_grid(rows: &[Row], table: &Table, context: Context) -> Result<Puzzle, ParseError> {
    if let Some(row) = rows.iter().find(|row| row.width() != table.size) {
        return Err(wrong_width(row, table.size));
    }
    let cells = Cells {
        texts: rows.iter().flat_map(Row::texts).collect(),
        lines: rows.iter().map(|row| row.line).collect(),
        box_width: rows[0].box_width.filter(|&width| rows.iter().all(|row| row.box_width == Some(width))),
        has_order_heading: context.has_order_heading,
    };
    let mut puzzle = cells.into_puzzle(context.options)?;
    puzzle.notices.extend(table.notice.map(String::from));
    if table::heading_length(&rows[0]).is_some() && !puzzle.grid.clashes().is_empty() {
        puzzle.notices.push("the first row clashes and looks like column headings; is a row missing?".into());
    }
    Ok(puzzle)
}

fn wrong_width(row: &Row, expected: usize) -> ParseError {
    ParseError::at(row.line, format!("this row has {} cells, but the grid's other rows have {expected}", row.width()))
}

pub(super) fn are_small_puzzles(rows: &[Row], options: Options) -> bool {
    let is_wanted = |size| options.allow(size) && options.expected_size().is_none_or(|expected| expected == size);
    rows.iter().filter(|row| row.as_small_puzzle().is_some_and(is_wanted)).count() * 2 > rows.len()
}

fn one_a_line(rows: &[Row], options: Options) -> Puzzles {
    rows.iter().map(|row| Cells::on_line(row.texts().collect(), row.line).into_puzzle(options)).collect()
}

/// What to make of rows that have ended without adding up to whole grids.
pub(super) fn leftovers(rows: &[Row], options: Options) -> Puzzles {
    // A title with many digits is dropped. A damaged puzzle shows by its blanks or its length.
    let is_title = |row: &Row| row.is_doubtful && row.width() < 16 && !row.text.contains("..");
    let firm: Vec<Row> = rows.iter().filter(|row| row.filler().is_none() && !is_title(row)).cloned().collect();
    let Some(first) = firm.first() else { return Vec::new() };
    let width = table::usual_width(&firm);
    let are_lines = firm.len() < 3 && rows.len() == firm.len() && firm.iter().all(|row| row.style != Style::Sheet);
    if are_small_puzzles(&firm, options) || (firm.len() == 1 && width == 16 && first.style == Style::Packed) {
        one_a_line(&firm, options)
    } else if are_lines {
        firm.iter().map(|row| Err(ParseError::at(row.line, wrong_length(row.width())))).collect()
    } else if let Some(row) = firm.iter().find(|row| row.width() != width) {
        vec![Err(wrong_width(row, width))]
    } else if !options.allow(width) {
        vec![Err(ParseError::at(
            first.line,
            format!("rows of {width} cells make no Sudoku; for a Latin square, use --latin"),
        ))]
    } else {
        let count = rows.iter().filter(|row| row.width() == width && row.filler().is_none_or(str::is_empty)).count();
        let doubt = if count > firm.len() { ", and it is not clear which empty rows belong to it" } else { "" };
        vec![Err(ParseError::at(
            first.line,
            format!(
                "the grid that starts here has {count} row{} of {width} cells, so it is not square{doubt}",
                if count == 1 { "" } else { "s" }
            ),
        ))]
    }
}
