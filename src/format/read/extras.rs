//! Signs that a puzzle has more to it than its clues: extra rules, or candidates.

use super::token::{Mark, Token};
use crate::puzzle::{Cell, Grid};

/// How the word starts, and the name of its rule.
const RULES: [(&str, &str); 25] = [
    ("diagonal", "diagonal"),
    ("sudokux", "diagonal"),
    ("xsudoku", "diagonal"),
    ("killer", "killer"),
    ("cage", "killer"),
    ("jigsaw", "jigsaw"),
    ("irregular", "jigsaw"),
    ("squiggly", "jigsaw"),
    ("nonomino", "jigsaw"),
    ("windoku", "windoku"),
    ("hypersudoku", "windoku"),
    ("thermo", "thermometer"),
    ("kropki", "Kropki"),
    ("antiknight", "anti-knight"),
    ("antiking", "anti-king"),
    ("arrow", "arrow"),
    ("sandwich", "sandwich"),
    ("renban", "renban"),
    ("whisper", "whispers"),
    ("nonconsecutive", "non-consecutive"),
    ("consecutive", "consecutive"),
    ("disjoint", "disjoint groups"),
    ("palindrome", "palindrome"),
    ("evenodd", "odd and even"),
    ("samurai", "samurai"),
];

/// The first extra rule that a text names. Two words count as one, so "Sudoku X" and "anti-knight" are found.
pub(super) fn extra_rule(text: &str) -> Option<&'static str> {
    let lower = text.contains(|c: char| c.is_ascii_alphabetic()).then(|| text.to_ascii_lowercase())?;
    let words: Vec<&str> = lower.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
    let names = |(at, word): (usize, &&str)| {
        let next = words.get(at + 1).unwrap_or(&"");
        let is_named = |start: &str| word.starts_with(start) || start.strip_prefix(word) == Some(next);
        RULES.iter().find(|(start, _)| is_named(start) && !next.starts_with("symmetr"))
    };
    words.iter().enumerate().find_map(names).map(|&(_, name)| name)
}

/// Whether a line gives digits for a cell, as in `r1c4: 3 6 8` or `r5c2<>7`.
pub(super) fn lists_candidates(text: &str) -> bool {
    match text.trim().as_bytes() {
        [b'r' | b'R', b'1'..=b'9', b'c' | b'C', b'1'..=b'9', rest @ ..] => {
            rest.iter().any(u8::is_ascii_digit)
                && rest.iter().all(|byte| !byte.is_ascii_alphabetic() || b"rRcC".contains(byte))
        }
        _ => false,
    }
}

pub(super) fn refusal(what: &str, rule: &str) -> String {
    format!(
        "{what} is for a puzzle with extra rules ({rule}), which are read only from f-puzzles JSON, its links and Solo IDs"
    )
}

/// Whether a grid is a map of jigsaw regions: each symbol, or the blank, as often as a row has cells, and together.
pub(super) fn is_region_map(grid: &Grid) -> bool {
    let shape = grid.shape();
    let has_neighbour = |cell: Cell| {
        shape.cells().any(|other| {
            cell.x().abs_diff(other.x()) + cell.y().abs_diff(other.y()) == 1 && grid.get(other) == grid.get(cell)
        })
    };
    let is_even = |cell: Cell| shape.cells().filter(|&other| grid.get(other) == grid.get(cell)).count() == shape.size();
    grid.filled_count() + shape.size() >= shape.cell_count()
        && shape.cells().all(|cell| has_neighbour(cell) && is_even(cell))
}

/// Cells written as nine places each, in which a digit can only stand at its own place. `None` for any other text.
pub(super) fn placed_candidates(tokens: &[Token]) -> Option<Vec<Token>> {
    let is_placed = |(at, token): (usize, &Token)| token.mark.looks_blank() || token.mark == Mark::Number(at % 9 + 1);
    let cell = |places: &[Token]| match places.iter().filter(|token| !token.mark.looks_blank()).collect::<Vec<_>>()[..]
    {
        [] => None,
        [only] => Some(*only),
        _ => Some(Token::EMPTY),
    };
    let is_candidates = tokens.len().is_multiple_of(9) && tokens.iter().enumerate().all(is_placed);
    is_candidates.then(|| tokens.chunks(9).map(cell).collect())?
}
