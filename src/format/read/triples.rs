//! Clues listed as row, column and value, as models for other solvers have them.

use super::cells::Cells;
use super::token::{Mark, Token};
use super::{Options, ParseError, Puzzle};
use crate::puzzle::Shape;

/// Fewer may be anything.
const FEWEST: usize = 4;

/// `None` unless every three tokens name a value in a cell of its own.
pub(super) fn read(tokens: &[Token], line: usize, options: Options) -> Option<Result<Puzzle, ParseError>> {
    let number = |token: &Token| if let Mark::Number(number) = token.mark { Some(number) } else { None };
    let order = options.triple_order.unwrap_or([0, 1, 2]);
    let (triples, []) = tokens.as_chunks::<3>() else { return None };
    let tokens: Vec<Token> = triples.iter().flat_map(|triple| order.map(|at| triple[at])).collect();
    let numbers: Vec<usize> = tokens.iter().map(number).collect::<Option<_>>()?;
    let (triples, _) = numbers.as_chunks::<3>();
    let first = usize::from(triples.iter().all(|&[row, column, _]| row > 0 && column > 0));
    let largest = triples.iter().map(|&[row, column, value]| value.max(row.max(column) + 1 - first)).max()?;
    // Few clues may leave a 9x9's last row and column unnamed.
    let usual = Shape::usual().map(Shape::size).filter(|&size| size >= largest && size != 8).min();
    let size = options.expected_size().or(usual).filter(|&size| size >= largest && triples.len() >= FEWEST)?;

    let mut cells = vec![None; size * size];
    for (&[row, column, value], tokens) in triples.iter().zip(tokens.chunks(3)) {
        // Only a list of every cell has blanks in it.
        let is_wrong = value == 0 && triples.len() < cells.len();
        if cells[(row - first) * size + column - first].replace(tokens[2]).is_some() || is_wrong {
            return None;
        }
    }
    let parts = if options.triple_order.is_some() { "under their heading" } else { "of row, column and value" };
    let notice = format!("these numbers were read as triples {parts}, with rows from {first}");
    let cells = Cells::on_line(cells.into_iter().map(|cell| cell.unwrap_or(Token::EMPTY)), line);
    Some(cells.read(options).map(|puzzle| puzzle.noting(notice)))
}

/// The places of the row, the column and the value in a heading such as `col,row,digit` or `x y v`.
pub(super) fn order(heading: &str) -> Option<[usize; 3]> {
    const NAMES: [&[&str]; 3] = [
        &["row", "r", "y", "i"],
        &["column", "col", "c", "x", "j"],
        &["value", "val", "v", "digit", "d", "number", "num", "n", "k"],
    ];
    let words: Vec<&str> =
        heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(4).collect();
    let place = |names: &[&str]| words.iter().position(|word| names.iter().any(|name| name.eq_ignore_ascii_case(word)));
    Some([place(NAMES[0])?, place(NAMES[1])?, place(NAMES[2])?]).filter(|_| words.len() == 3)
}
