//! Text that lists the digits which a cell may still take.

use super::token::{Token, TokenKind};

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

/// Cells written as nine places each, in which a digit can only stand at its own place. `None` for any other text.
pub(super) fn placed_candidates(tokens: &[Token]) -> Option<Vec<Token>> {
    let is_placed =
        |(at, token): (usize, &Token)| token.kind.looks_blank() || token.kind == TokenKind::Number(at % 9 + 1);
    let cell = |places: &[Token]| match places.iter().filter(|token| !token.kind.looks_blank()).collect::<Vec<_>>()[..]
    {
        [] => None,
        [only] => Some(*only),
        _ => Some(Token::EMPTY),
    };
    let is_candidates = tokens.len().is_multiple_of(9) && tokens.iter().enumerate().all(is_placed);
    is_candidates.then(|| tokens.chunks(9).map(cell).collect())?
}
