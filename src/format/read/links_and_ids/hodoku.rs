//! A line of HoDoKu's library: `:technique:digits:cells:deleted candidates:eliminations:placements`.

use crate::format::read::grid_cells::Cells;
use crate::format::read::token::Token;
use crate::format::{Document, Options, ParseError};

/// `None` if the text is no such line.
pub(super) fn read(line: usize, text: &str, options: Options) -> Option<Result<Document, ParseError>> {
    let fields: Vec<&str> = text.trim().split(':').collect();
    let (cells, deleted) = match fields[..] {
        ["", _, _, cells, ref rest @ ..] => (cells, rest.first().is_some_and(|deleted| !deleted.trim().is_empty())),
        // Other programs copy the cells alone.
        [cells] if cells.contains('+') && cells.contains(['.', '0']) => (cells, false),
        _ => return None,
    };
    // A plus marks a digit that the player has placed.
    let mut parts = cells.split('+');
    let mut tokens: Vec<Token> = Token::each(parts.next()?).collect();
    for part in parts {
        tokens.push(Token::EMPTY);
        tokens.extend(Token::each(part.strip_prefix(|c: char| c.is_ascii_digit())?));
    }
    let notices = [
        (cells.contains('+'), "digits after a + are a player's, and were left out"),
        (deleted, "the candidates that this HoDoKu line deletes were left out"),
    ];
    let noted = |document| {
        notices.iter().filter(|(applies, _)| *applies).fold(document, |it, (_, text)| Document::noting(it, *text))
    };
    (tokens.len() == 81).then(|| Cells::on_line(tokens, line).read(options).map(noted))
}
