//! Text that lists the digits which a cell may still take.

use super::token::{Token, TokenKind};
use crate::format::{Document, Options, Reading};
use crate::puzzle::{DigitSet, Rule, Rules};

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

/// The candidates of cells that are written as nine places each, in which a digit can only stand at its own place.
/// `None` for any other text.
pub(super) fn placed_candidates(tokens: &[Token]) -> Option<Vec<Token>> {
    let is_placed =
        |(at, token): (usize, &Token)| token.kind.looks_blank() || token.kind == TokenKind::Number(at % 9 + 1);
    let cell = |places: &[Token]| {
        let digits: String = places.iter().filter(|token| !token.kind.looks_blank()).map(Token::text).collect();
        (!digits.is_empty()).then(|| Token::new(&digits))
    };
    let is_candidates = tokens.len().is_multiple_of(9) && tokens.iter().enumerate().all(is_placed);
    is_candidates.then(|| tokens.chunks(9).map(cell).collect())?
}

/// `document` has a clue wherever `cells` has a single digit. Longer lists are a player's notes or the puzzle's own
/// restrictions, and only the user can say which.
pub(super) fn with_candidates(document: Document, cells: &[Token], options: Options) -> Document {
    let shape = document.puzzle.shape();
    let digits = |token: &Token| -> DigitSet {
        let listed = token.candidates().unwrap_or_default().bytes();
        listed.filter_map(|digit| shape.digit(usize::from(digit - b'0'))).collect()
    };
    let lists =
        shape.cells().zip(cells.iter().map(digits)).filter(|(_, digits)| (2..shape.size()).contains(&digits.len()));
    let marks: Vec<Rule> = lists.map(|(cell, digits)| Rule::given_marks(cell, digits)).collect();
    let notice = "this is a grid of candidates; each cell with a single digit became a clue";
    let Some(rules) = Rules::new(shape, marks).ok().filter(|rules| !rules.is_empty()) else {
        return document.noting(notice);
    };
    let marked = Document { puzzle: document.puzzle.with_rules(rules), ..document.clone() };
    if options.given_marks {
        return marked;
    }
    let readings = vec![Reading::of("Only the single digits", [&document]), Reading::of("With given marks", [&marked])];
    Document { readings, ..document.noting(format!("{notice}. To hold the others to their lists, use --given-marks")) }
}
