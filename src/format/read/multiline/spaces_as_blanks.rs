//! Drawn grids whose blanks are spaces, where only a value's position tells its column.

use std::collections::BTreeSet;

use super::Line;
use crate::format::read::grid_cells::Cells;
use crate::format::read::token::{Token, TokenKind, is_sequence};
use crate::format::{Document, Options, ParseError};

/// `None` unless the lines are one such grid, and every value lines up with its column.
pub(super) fn read(lines: &[Line], options: Options) -> Option<Result<Document, ParseError>> {
    let has_bars = lines.iter().filter(|line| line.text.contains('|')).count() * 2 > lines.len();
    let is_row = |line: &&Line| {
        line.text.contains('|') == has_bars
            && line.bare().is_none_or(|run| run.filler().is_none_or(|it| it.text() == "."))
    };
    let rows: Vec<&Line> = lines.iter().filter(is_row).collect();
    let size = rows.len();
    // Beside the drawing there may only be borders and column headings.
    let is_spare = |line: &Line| line.bare().is_some_and(|run| run.filler().is_some() || is_sequence(&run.tokens));
    if !options.allow(size.max(1)) || size < 4 || !lines.iter().all(|line| is_row(&line) || is_spare(line)) {
        return None;
    }
    let (tokens, box_width) = if has_bars { between_bars(&rows)? } else { (by_columns(&rows)?, None) };
    // The corner above a table's labels is no blank.
    let has_spaces_for_blanks = tokens[usize::from(is_sequence(&tokens[1..size]))..].contains(&Token::EMPTY)
        && tokens.iter().all(|token| token.is_empty() || token.kind != TokenKind::Blank);
    let cells = Cells { tokens, lines: rows.iter().map(|row| row.number).collect(), box_width };
    let noted =
        |document: Document| if has_bars { document } else { document.noting("each space was taken as a blank") };
    has_spaces_for_blanks.then(|| cells.read(options).map(noted)).filter(|document| has_bars || document.is_ok())
}

/// Each value with the offset of its end. Where a cell has room for two digits, digits that touch are one number.
fn values(text: &str, has_numbers: bool) -> Vec<(usize, Token)> {
    let mut values = Vec::new();
    for (at, c) in text.char_indices().filter(|&(_, c)| !matches!(c, ' ' | '[' | ']')) {
        match values.last_mut() {
            Some((_, end)) if has_numbers && *end == at => *end = at + c.len_utf8(),
            _ => values.push((at, at + c.len_utf8())),
        }
    }
    values.into_iter().map(|(start, end)| (end - 1, Token::new(&text[start..end]))).collect()
}

fn between_bars(rows: &[&Line]) -> Option<(Vec<Token>, Option<usize>)> {
    let size = rows.len();
    let mut segments: Vec<Vec<&str>> = rows.iter().map(|row| row.text.split('|').collect()).collect();
    // Outside a frame there is nothing, or labels to its left and anything to its right.
    let left: Vec<Token> = segments.iter().map(|row| Token::new(row[0].trim())).collect();
    if left.iter().all(Token::is_empty) || is_sequence(&left) {
        let is_closed = segments.iter().any(|row| row.last().is_some_and(|last| last.trim().is_empty()));
        segments.iter_mut().for_each(|row| *row = row[1..row.len() - usize::from(is_closed)].into());
        segments.iter_mut().for_each(|row| row.retain(|segment| !segment.is_empty()));
    }
    let across = segments[0].len();
    let length = segments.iter().flatten().map(|segment| segment.len()).max()?;
    if across < 2
        || !size.is_multiple_of(across)
        || length < size / across
        || segments.iter().any(|row| row.len() != across)
    {
        return None;
    }
    let per_segment = size / across;
    let mut tokens = vec![Token::EMPTY; size * size];
    let mut ends = vec![None; size];
    for (y, row) in segments.iter().enumerate() {
        for (group, segment) in row.iter().enumerate() {
            let values = values(segment, per_segment == 1 || size > 9 && length + 1 >= 3 * per_segment);
            // A segment at the frame's edge may lack its outer space.
            let length = segments.iter().map(|row| row[group].len()).max()?.max(length.saturating_sub(1)).max(1);
            for (end, token) in values {
                let x = group * per_segment
                    + ((end + 1 - token.text().len().min(end + 1)).midpoint(end) * per_segment / length)
                        .min(per_segment - 1);
                let is_in_line = per_segment == 1 || ends[x].get_or_insert(end).abs_diff(end) <= usize::from(size > 9);
                if !is_in_line || !std::mem::replace(&mut tokens[y * size + x], token).is_empty() {
                    return None;
                }
            }
        }
    }
    Some((tokens, Some(per_segment)))
}

/// Without bars, every column must have a value somewhere.
fn by_columns(rows: &[&Line]) -> Option<Vec<Token>> {
    let size = rows.len();
    let is_digits = |row: &&Line| row.text.bytes().all(|byte| matches!(byte, b'1'..=b'9' | b' '));
    let values: Vec<_> =
        rows.iter().all(is_digits).then(|| rows.iter().map(|row| values(&row.text, false)).collect())?;
    let columns: Vec<usize> =
        values.iter().flatten().map(|&(end, _)| end).collect::<BTreeSet<_>>().into_iter().collect();
    let at = |row: &[(usize, Token)], column: usize| {
        row.iter().find(|(end, _)| *end == column).map_or(Token::EMPTY, |it| it.1)
    };
    (columns.len() == size)
        .then(|| values.iter().flat_map(|row| columns.iter().map(|&column| at(row, column))).collect())
}
