//! Puzzles that stand on one line, with whatever surrounds them.

use std::ops::Range;

use super::answers_and_titles::{extends, title_of};
use super::candidates::{placed_candidates, with_candidates};
use super::cell_runs::{CellRun, Cut, LONGEST_ROW, SLIP, words};
use super::grid_cells::{Cells, too_large};
use super::regions::is_region_map;
use super::rule_names::refusal;
use super::token::{Token, TokenKind, fit, is_sequence};
use super::unused::has_spare_numbers;
use super::{Document, Found, Options, ParseError, is_sound, triples};
use crate::puzzle::Shape;

pub(super) const SEVERAL: &str = "the line has more than one puzzle; only the first was read";

/// The puzzles that are each one word, too long for a row.
pub(super) fn long_words(line: usize, text: &str, options: Options) -> Found {
    let mut found = Vec::new();
    for place in words(text, false) {
        let word = &text[place.clone()];
        if word.len() > LONGEST_ROW {
            let is_alone =
                !text[..place.start].contains(char::is_alphabetic) && !text[place.end..].contains(char::is_alphabetic);
            found.extend(read_word(line, word, is_alone, options).map(|document| (document, place)));
        } else if place.start < 16 && word.contains('+') && word.parse::<f64>().is_ok_and(|number| number > 1e30) {
            let cause = "a spreadsheet has turned this puzzle into a rounded number; format its column as text";
            return vec![Err(ParseError::at(line, cause))];
        }
    }
    choose(text, found)
}

/// `None` if the word is prose, an ornament or a checksum.
fn read_word(line: usize, word: &str, is_alone: bool, options: Options) -> Option<Result<Document, ParseError>> {
    let read = |tokens: &[Token]| read_cells(line, tokens, options);
    let tokens: Vec<Token> = Token::each(word).collect();
    let has_values = tokens
        .iter()
        .any(|token| matches!(token.kind, TokenKind::Number(1..) | TokenKind::Letter(_)) && !token.kind.looks_blank());
    if !has_values {
        let is_empty_grid =
            tokens.iter().all(|token| *token == tokens[0]) && matches!(tokens[0].text(), "." | "0" | "x" | "X");
        return (is_empty_grid && (is_alone || tokens.len() == 81) && is_near_square(tokens.len()))
            .then(|| read(&tokens));
    }
    let whole = read(&tokens);
    if whole.is_ok() {
        return Some(whole);
    }
    // Emphasis or punctuation at its ends. The word's own blank is neither, unless a sentence ends with it.
    let blank = commonest(tokens.iter().filter(|token| !matches!(token.kind, TokenKind::Number(1..))));
    let is_wrapping = |c: char| !c.is_ascii_digit() && !blank.is_some_and(|blank| blank.text().starts_with(c));
    let trimmed = word.trim_matches(is_wrapping);
    let inner = [
        trimmed,
        word.trim_matches(|c: char| is_wrapping(c) && !c.is_alphabetic()),
        word.strip_suffix('.').filter(|_| !is_alone).unwrap_or(word),
    ];
    let mut ways = inner.into_iter().map(|word| Token::each(word).collect()).chain(without_row_ends(&tokens));
    if let Some(document) =
        ways.find_map(|tokens: Vec<Token>| read(&tokens).ok().filter(|it| it.puzzle.shape().boxes().is_some()))
    {
        return Some(Ok(document));
    }
    // A damaged puzzle still has blanks in a row, or little else than digits. A checksum has many kinds of letter.
    let mut others: Vec<&str> = tokens
        .iter()
        .filter(|token| !token.kind.could_fit(9) || matches!(token.kind, TokenKind::Letter(0..9)))
        .map(Token::text)
        .collect();
    others.sort_unstable();
    others.dedup();
    let is_lettered = tokens.len() > 100 && word.contains("...") && fit(&tokens[..LONGEST_ROW], Shape::MAX_SIZE);
    let has_digits = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Number(1..))).nth(SLIP).is_some();
    (others.len() <= SLIP && has_digits || is_lettered).then_some(whole)
}

fn commonest<'a>(tokens: impl Iterator<Item = &'a Token>) -> Option<Token> {
    let mut counts = std::collections::BTreeMap::new();
    tokens.for_each(|token| counts.entry(token.text()).or_insert((0, *token)).0 += 1);
    counts.into_values().max_by_key(|&(count, _)| count).map(|(_, token)| token)
}

fn is_near_square(count: usize) -> bool {
    count.isqrt().pow(2) == count || Shape::usual().any(|shape| shape.cell_count().abs_diff(count) <= SLIP)
}

/// The cells of a word in which one sign stands after every row, or between every two.
fn without_row_ends(tokens: &[Token]) -> Option<Vec<Token>> {
    let size = tokens.len().isqrt();
    let sign = tokens.get(size).filter(|sign| !sign.text().contains(char::is_alphanumeric))?;
    let rows = || tokens.chunks(size + 1);
    let is_even =
        rows().count() == size && rows().all(|row| row.len() >= size && row.get(size).is_none_or(|end| end == sign));
    is_even.then(|| rows().flat_map(|row| &row[..size]).copied().collect())
}

/// All the cells of one puzzle.
pub(super) fn read_cells(line: usize, tokens: &[Token], options: Options) -> Result<Document, ParseError> {
    let is_list = |cell: &Token| cell.text().len() > 1;
    match placed_candidates(tokens) {
        Some(cells) if cells.len() == 81 => {
            let clues = cells.iter().map(|cell| if is_list(cell) { Token::EMPTY } else { *cell });
            Ok(with_candidates(Cells::on_line(clues, line).read(options)?, &cells, options))
        }
        Some(cells) if cells.len() == 9 && cells.iter().any(is_list) => {
            Err(ParseError::at(line, "this line lists the candidates of nine cells; put all 729 on one line"))
        }
        _ => Cells::on_line(tokens.iter().copied(), line).read(options),
    }
}

/// The puzzles whose cells or rows have separators between them. `fields` are the line's, if it has any.
pub(super) fn spread_out(
    line: usize,
    text: &str,
    runs: &[CellRun],
    fields: Option<&[Token]>,
    options: Options,
) -> Found {
    if let Some(found) =
        fields.and_then(|fields| in_fields(line, fields, options)).or_else(|| with_space_blanks(line, text, options))
    {
        return found;
    }
    // The first way that makes a long run decides, and a line that is one row of spaced cells makes none.
    let is_spaced = |run: &&CellRun| matches!(run.cut, Cut::Spaced | Cut::Candidates);
    let is_row = runs
        .iter()
        .filter(is_spaced)
        .any(|run| run.is_bare && run.len() <= LONGEST_ROW && run.len() > 6 && fit(&run.tokens, run.len()));
    let long = runs.iter().filter(|run| run.len() > LONGEST_ROW && !is_row);
    let mut read: Vec<(&CellRun, Found)> =
        long.map(|run| (run, read_run(line, run, options))).filter(|(_, found)| !found.is_empty()).collect();
    let Some(best) =
        read.iter().find(|(_, found)| found.iter().all(Result::is_ok)).or(read.first()).map(|(run, _)| *run)
    else {
        return Vec::new();
    };
    // Other runs count only where they stand apart from those that are taken.
    read.sort_by_key(|(run, _)| !std::ptr::eq(*run, best));
    let mut taken: Vec<(Result<Document, ParseError>, Range<usize>)> = Vec::new();
    for (run, found) in read {
        if taken.iter().all(|(_, span)| span.end <= run.span.start || run.span.end <= span.start) {
            taken.extend(found.into_iter().map(|document| (document, run.span.clone())));
        }
    }
    taken.sort_by_key(|(_, span)| span.start);
    choose(text, taken)
}

fn read_run(line: usize, run: &CellRun, options: Options) -> Found {
    let tokens = &run.tokens[..];
    if matches!(run.cut, Cut::Packed | Cut::Even) {
        // Its words are rows or boxes. Four rows of nine are grids side by side, and no 6x6.
        let size = run.len().isqrt();
        let word = run.gaps.iter().skip(1).position(|gap| gap.width > 0).map_or(1, |at| at + 1);
        let is_whole = size * size == run.len()
            && (size.is_multiple_of(word) || word.is_multiple_of(size) || size == 9)
            && run.filler().is_none();
        return read_cells(line, tokens, options).ok().filter(|_| is_whole).map(Ok).into_iter().collect();
    }
    let whole = read_cells(line, tokens, options);
    if is_sound(&whole) {
        return vec![whole];
    } else if let Some(triples) = triples::read(tokens, line, options) {
        return vec![triples];
    }
    let largest = tokens
        .iter()
        .filter_map(|token| if let TokenKind::Number(value) = token.kind { Some(value) } else { None })
        .max();
    let has_blanks = tokens.iter().filter(|token| token.kind.looks_blank()).count() > 1;
    let columns = among_columns(line, tokens, run.gaps[1].width != run.gaps[2].width, options).unwrap_or_default();
    match whole {
        Ok(_) => vec![whole],
        _ if is_sequence(tokens) || is_sequence(&tokens[1..]) || largest.is_none() => Vec::new(),
        _ if !columns.is_empty() => columns,
        _ if run.is_bare && has_blanks && run.len() < 80 && largest > Some(9) => {
            vec![Err(ParseError::at(line, too_large(run.len())))]
        }
        _ if run.cut == Cut::Spaced
            && (has_blanks && fit(tokens, 9) || is_near_square(run.len()) && (has_blanks || fit(tokens, 9))) =>
        {
            vec![whole]
        }
        _ => Vec::new(),
    }
}

/// A data set's row: an ID or a rating beside the 81 cells, or their solution after them.
fn among_columns(line: usize, tokens: &[Token], is_first_apart: bool, options: Options) -> Option<Found> {
    let spare = Some(tokens.len() % 81).filter(|&spare| spare <= 1 && (81..=163).contains(&tokens.len()))?;
    let read = |skipped: usize| -> Found {
        tokens[skipped..].chunks_exact(81).map(|cells| read_cells(line, cells, options)).collect()
    };
    let is_first_no_cell = is_first_apart || !tokens[0].kind.could_fit(9);
    let skipped = (0..=spare).rev().find(|&skipped| read(skipped).iter().all(is_sound))?;
    let mut found = read(skipped);
    if spare == 1 && !(skipped == 1 && is_first_no_cell) {
        let end = if skipped == 1 { "first" } else { "last" };
        let notice = format!("the line has {} cells, so its {end} was taken as an ID and left out", tokens.len());
        found[0].iter_mut().for_each(|document| document.notices.push(notice.clone()));
    }
    Some(found)
}

/// A spreadsheet's row of cells, in which an empty field is a blank.
fn in_fields(line: usize, fields: &[Token], options: Options) -> Option<Found> {
    let is_cell = |token: &Token| token.kind != TokenKind::Word;
    let cells = &fields[fields.iter().position(is_cell)?..=fields.iter().rposition(is_cell)?];
    let first = cells.iter().position(|it| !it.is_empty())?;
    let last = cells.iter().rposition(|it| !it.is_empty())?;
    // A row of a grid in a wide sheet has its clues close together.
    if last - first < Shape::MAX_SIZE && cells.len() != 81
        || !cells[first..last].contains(&Token::EMPTY) && cells.len() > 82
    {
        return None;
    }
    let whole = cells.contains(&Token::EMPTY).then(|| read_cells(line, cells, options))?;
    let has_empty_cells = cells[first..last].contains(&Token::EMPTY);
    let found = match whole {
        Ok(_) => vec![whole],
        _ if !has_empty_cells => return None,
        _ => among_columns(line, cells, false, options).or((cells.len().abs_diff(81) <= SLIP).then(|| vec![whole]))?,
    };
    Some(choose("", found.into_iter().map(|document| (document, 0..0)).collect()))
}

fn with_space_blanks(line: usize, text: &str, options: Options) -> Option<Found> {
    let text = text.trim_matches(['"', '\'']);
    let is_irregular = text.contains("  ") && text.split(' ').any(|word| word.len() > 1);
    if text.len() != 81 || !is_irregular || !text.bytes().all(|byte| matches!(byte, b'1'..=b'9' | b' ')) {
        return None;
    }
    let document = Cells::on_line(Token::each(&text.replace(' ', ".")), line).read(options);
    is_sound(&document).then(|| vec![document.map(|document| document.noting("each space was taken as a blank"))])
}

/// Says which of a line's grids are puzzles. All are in a list. Elsewhere a line has one, so that each line of a data
/// set gets one answer.
fn choose(text: &str, mut found: Vec<(Result<Document, ParseError>, Range<usize>)>) -> Found {
    if let [(Ok(document), place)] = &mut found[..] {
        document.metadata.title = title_of(&text[place.end..]).or_else(|| title_of(&text[..place.start]));
    }
    let starts = [0].into_iter().chain(found.iter().map(|(_, place)| place.end));
    let ends = found.iter().map(|(_, place)| place.start).chain([text.len()]);
    let beside: Vec<&str> = starts.zip(ends).filter_map(|(start, end)| text.get(start..end)).collect();
    let mut found: Found = found.into_iter().map(|(document, _)| document).collect();
    for Document { usage, metadata, .. } in found.iter_mut().flatten().take(2) {
        usage.has_spare_numbers = has_spare_numbers(beside.iter().copied(), metadata.title.as_deref());
    }
    if found.len() < 2 {
        return found;
    }
    if let Some(map) = found.iter().flatten().find(|document| is_region_map(document.puzzle.clues())) {
        return vec![Err(ParseError::at(map.line, refusal("this line, with its map of regions,", "jigsaw")))];
    }
    if text.contains(['[', '{']) {
        return found;
    }
    // The puzzle is the first grid that is not full, or one that this only adds to.
    let is_open = |document: &Result<Document, ParseError>| {
        !document.as_ref().is_ok_and(|document| document.puzzle.clues().is_full())
    };
    let mut taken = found.remove(found.iter().position(is_open).unwrap_or(0));
    for other in found.into_iter().flatten() {
        match &mut taken {
            Ok(document)
                if extends(other.puzzle.clues(), document.puzzle.clues()) && other.puzzle.clashes().is_empty() => {}
            Ok(document) if extends(document.puzzle.clues(), other.puzzle.clues()) => *document = other,
            Ok(document) if other.puzzle.clues().is_full() => {
                document.notices.push("the full grid on this line is not the puzzle's solution".into())
            }
            Ok(document) => document.notices.push(SEVERAL.into()),
            Err(_) => {}
        }
    }
    vec![taken]
}
