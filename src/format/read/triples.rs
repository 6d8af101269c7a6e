//! Clues listed as row, column and value, as models for other solvers have them.

use super::cell_runs::{CellRun, Cut};
use super::grid_cells::Cells;
use super::token::{Token, TokenKind, is_sequence};
use super::{Document, Options, ParseError, is_sound};
use crate::puzzle::Shape;

/// Fewer may be anything.
const FEWEST: usize = 4;

/// `None` unless every three tokens name a value in a cell of its own. Without a heading the value comes last, unless
/// that clashes and having it first does not.
pub(super) fn read(tokens: &[Token], line: usize, options: Options) -> Option<Result<Document, ParseError>> {
    let read = |order, parts| read_in(order, parts, tokens, line, options);
    if let Some(order) = options.triple_order {
        return read(order, "under their heading");
    }
    match read([0, 1, 2], "of row, column and value") {
        Some(usual) if is_sound(&usual) => Some(usual),
        usual => read([1, 2, 0], "of value, row and column").filter(is_sound).or(usual),
    }
}

/// The numbers of a line that is one triple, perhaps after its place in the list.
pub(super) fn on_line(runs: &[CellRun]) -> Option<&[Token]> {
    let tokens = &runs.iter().find(|run| run.is_bare && run.cut == Cut::Spaced)?.tokens;
    (matches!(tokens.len(), 3 | 4) && tokens.iter().all(|token| matches!(token.kind, TokenKind::Number(_))))
        .then_some(tokens)
}

/// Of lines as `on_line` gives them.
pub(super) fn read_lines(lines: &[&[Token]], line: usize, options: Options) -> Option<Result<Document, ParseError>> {
    let is_numbered = is_sequence(&lines.iter().map(|tokens| tokens[0]).collect::<Vec<_>>());
    let width = lines.first().map(|first| first.len()).filter(|&width| width == 3 || is_numbered)?;
    let tokens: Vec<Token> = lines.iter().flat_map(|tokens| &tokens[width - 3..]).copied().collect();
    read(&tokens, line, options).filter(|_| lines.iter().all(|tokens| tokens.len() == width))
}

fn read_in(
    order: [usize; 3],
    parts: &str,
    tokens: &[Token],
    line: usize,
    options: Options,
) -> Option<Result<Document, ParseError>> {
    let number = |token: &Token| if let TokenKind::Number(number) = token.kind { Some(number) } else { None };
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
    let notice = format!("these numbers were read as triples {parts}, with rows from {first}");
    let cells = Cells::on_line(cells.into_iter().map(|cell| cell.unwrap_or(Token::EMPTY)), line);
    Some(cells.read(options).map(|document| document.noting(notice)))
}

/// The places of the row, the column and the value in a heading such as `col,row,digit` or `x y v`.
pub(super) fn order(heading: &str) -> Option<[usize; 3]> {
    const NAMES: [&[&str]; 3] = [
        &["row", "r", "y", "i", "zeile", "ligne", "fila"],
        &["column", "col", "c", "x", "j", "spalte", "colonne", "columna"],
        &["value", "val", "v", "digit", "d", "number", "num", "n", "k", "zahl", "wert", "ziffer", "valeur", "valor"],
    ];
    // A row of a lettered grid can hold just I, C and N, among its blanks.
    if heading.matches([',', ';', '\t', '|', '.', '_', '-', '*']).count() > 5 {
        return None;
    }
    let words: Vec<&str> =
        heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(4).collect();
    let place = |names: &[&str]| words.iter().position(|word| names.iter().any(|name| name.eq_ignore_ascii_case(word)));
    Some([place(NAMES[0])?, place(NAMES[1])?, place(NAMES[2])?]).filter(|_| words.len() == 3)
}
