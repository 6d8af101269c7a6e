//! Game IDs of Solo, from Simon Tatham's puzzle collection: `3x3:a2e9a5b6...`.

use crate::format::read::cells::Cells;
use crate::format::read::token::Token;
use crate::format::{Options, ParseError, Puzzle};
use crate::puzzle::Shape;

/// The puzzle of an ID or of a link that ends in one. `None` if the word is neither.
pub(super) fn read(line: usize, word: &str, options: Options) -> Option<Result<Puzzle, ParseError>> {
    if word.len() > 4096 || !word.contains([':', '#']) {
        return None;
    }
    let word = word.to_ascii_lowercase();
    let id = if word.contains("://") { word.split_once('#')?.1 } else { &word };
    let (parameters, description) = id.split_once([':', '#'])?;
    let (height, rest) = leading_number(parameters)?;
    let (width, flags) = rest.strip_prefix('x').and_then(leading_number).unwrap_or((1, rest));
    let is_jigsaw = flags.contains('j') || (width == 1 && rest.starts_with("x1"));
    let is_id = (width > 1 || is_jigsaw) && flags.bytes().all(|byte| byte.is_ascii_alphanumeric());
    // A size before a line of cells, as in `9x9:0750...`.
    let is_cells = description.len() == (height * width) && description.contains('0') && height == width && height > 5;
    if !is_id || description.is_empty() || description.contains('.') || is_cells {
        return None;
    }

    let refuse = |cause: String| Some(Err(ParseError::at(line, cause)));
    let kinds = [(flags.contains('k'), "killer"), (is_jigsaw, "jigsaw"), (flags.contains('x'), "diagonal")];
    if let Some((_, kind)) = kinds.into_iter().find(|&(is_kind, _)| is_kind) {
        return refuse(format!(
            "this Solo ID is a {kind} puzzle, whose extra rules are not in the model; choose a plain type in Solo"
        ));
    }
    if id[parameters.len()..].starts_with('#') {
        return refuse("this is a Solo random seed, which holds no clues; copy the game ID (Game > Specific)".into());
    }
    let Some(shape) = Shape::sudoku(height, width) else {
        return refuse(format!("Solo's {height}x{width} boxes are not a size that is read"));
    };
    let mut texts = Vec::new();
    let mut rest = description;
    while let Some(c) = rest.chars().next() {
        let used = match c {
            'a'..='z' => {
                texts.extend(std::iter::repeat_n(".", c as usize - 'a' as usize + 1));
                1
            }
            '_' => 1,
            _ => {
                let length = rest.bytes().take_while(u8::is_ascii_digit).count().max(c.len_utf8());
                texts.push(&rest[..length]);
                length
            }
        };
        rest = &rest[used..];
    }
    Some(Cells::on_line(texts.into_iter().map(Token::new), line).read(options.or(Options::of_shape(shape))))
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok().filter(|_| digits.len() <= 2)?, rest))
}
