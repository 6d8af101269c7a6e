//! Lines that have ended without adding up to whole grids. What looks like a puzzle is reported, and the rest is prose.

use super::{BlockContext, Item, Line, whole_grids, wrong_width};
use crate::format::read::cell_runs::{CellRun, Cut, LONGEST_ROW, SLIP};
use crate::format::read::grid_cells::{too_large, wrong_length};
use crate::format::read::token::{Token, TokenKind, fit, is_sequence, is_word};
use crate::format::read::triples;
use crate::format::{Options, ParseError};
use crate::puzzle::Shape;

/// This many lines of one width are a grid with a fault, whatever is in them.
const FEWEST_ROWS: usize = 3;

/// What the lines touch.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format::read) enum Neighbour {
    Nothing,
    /// With rows of this width.
    Grid(usize),
    /// A puzzle on one line.
    Line,
}

/// Everything in lines that nothing more can belong to.
pub(in crate::format::read) fn read_to_end(lines: &[Line], context: BlockContext, neighbour: Neighbour) -> Vec<Item> {
    if lines.is_empty() {
        return Vec::new();
    }
    if let Some(items) = whole_grids(lines, context).or_else(|| as_triples(lines, context)) {
        return items;
    }
    let parts: Vec<&[Line]> = lines.chunk_by(are_alike).collect();
    let read_part = |part: &&[Line]| (parts.len() > 1).then(|| whole_grids(part, context)).flatten();
    let read: Vec<Option<Vec<Item>>> = parts.iter().map(read_part).collect();
    if read.iter().all(Option::is_none) {
        return report(lines, context, neighbour);
    }
    parts
        .into_iter()
        .zip(read)
        .flat_map(|(part, items)| items.unwrap_or_else(|| report(part, context, neighbour)))
        .collect()
}

/// A triple on each line, with no other row before or after them.
pub(super) fn as_triples(lines: &[Line], context: BlockContext) -> Option<Vec<Item>> {
    let is_triple = |line: &Line| triples::on_line(&line.runs).is_some();
    let first = lines.iter().position(is_triple)?;
    let last = lines.iter().rposition(is_triple)?;
    let before = &lines[..first];
    let after = &lines[last + 1..];
    let listed: Vec<_> = lines[first..=last].iter().map(|line| triples::on_line(&line.runs)).collect::<Option<_>>()?;
    let document = triples::read_lines(&listed, lines[first].number, context.options)?;
    let rest = |lines| read_to_end(lines, context, Neighbour::Nothing);
    (!before.iter().chain(after).any(is_row))
        .then(|| [rest(before), vec![Item::Grid(document)], rest(after)].into_iter().flatten().collect())
}

/// The cells of a line that is more than words with a number among them.
fn cells_of(line: &Line) -> Option<&[Token]> {
    // Such as "10, 20, 30".
    let is_numbers = |run: &CellRun| run.cut != Cut::Spaced && 2 * (run.form().0 + 1) >= run.len();
    let worded = || {
        line.runs
            .iter()
            .filter(|run| run.len() >= 4 && blanks(&run.tokens) > 0 && !is_numbers(run))
            .max_by_key(|run| run.len())
    };
    let run = || line.bare().or_else(worded).map(|run| &run.tokens[..]);
    line.fields.as_deref().filter(|_| line.is_sparse()).or_else(run)
}

/// Whether two lines could be in one grid.
fn are_alike(one: &Line, other: &Line) -> bool {
    let is_filler = |line: &Line| line.bare().is_some_and(|run| run.filler().is_some());
    match (cells_of(one), cells_of(other)) {
        _ if is_filler(one) || is_filler(other) || one.text.contains('|') && other.text.contains('|') => true,
        (Some(a), Some(b)) => one.is_sparse() && other.is_sparse() || a.len().abs_diff(b.len()) <= SLIP,
        _ => false,
    }
}

fn blanks(tokens: &[Token]) -> usize {
    tokens
        .iter()
        .filter(|token| matches!(token.kind, TokenKind::Blank | TokenKind::OtherSign | TokenKind::Number(0)))
        .count()
}

fn words(line: &Line) -> Item {
    Item::Words(line.number, line.text.clone())
}

pub(super) fn one_a_line(lines: &[Line], options: Options) -> Vec<Item> {
    let read = |line: &Line| match line.small_puzzle(options) {
        Some(run) => vec![Item::Grid(line.read_small(run, options))],
        None => alone(line, options, Neighbour::Line),
    };
    lines.iter().flat_map(read).collect()
}

/// Whether a line is meant as a row, whatever else is wrong with it.
fn is_row(line: &Line) -> bool {
    cells_of(line).filter(|_| !line.is_figures()).is_some_and(|cells| {
        let is_triple = cells.len() == 3 && matches!(cells[0].kind, TokenKind::Number(_));
        let is_ornament = !is_triple
            && cells.iter().all(|cell| *cell == cells[0] && cell.kind != TokenKind::Number(0) && cell.text() != ".");
        let is_cells = fit(cells, cells.len().max(9)) && (line.bare().is_some() || blanks(cells) > 2);
        !is_ornament && !is_word(cells) && !is_sequence(cells) && (line.is_sparse() || is_cells)
    })
}

fn report(lines: &[Line], BlockContext { options, .. }: BlockContext, neighbour: Neighbour) -> Vec<Item> {
    if super::are_small_puzzles(lines, options) {
        return one_a_line(lines, options);
    }
    let each = |lines: &[Line]| -> Vec<Item> {
        let read = |line: &Line| match line.small_puzzle(options).filter(|run| run.len() >= 16) {
            Some(run) => vec![Item::Grid(line.read_small(run, options))],
            None => alone(line, options, neighbour),
        };
        lines.iter().flat_map(read).collect()
    };
    // The faulty grid goes from the first row of the commonest width to the last.
    let widths: Vec<Option<usize>> =
        lines.iter().map(|line| cells_of(line).filter(|_| is_row(line)).map(<[_]>::len)).collect();
    let count = |width: usize| widths.iter().filter(|&&other| other == Some(width)).count();
    let width = widths.iter().flatten().copied().take(64).max_by_key(|&width| (count(width), width)).unwrap_or(0);
    let is_inside = |&at: &usize| {
        let line = &lines[at];
        let is_drawn = lines[at].text.contains('|') || lines[at].text.trim().contains("  ");
        widths[at].is_some_and(|it| {
            it == width || line.is_sparse() || !is_number(line) && (is_drawn || it.abs_diff(width) <= SLIP)
        })
    };
    let inside: Vec<usize> = (0..lines.len()).filter(is_inside).collect();
    // Numbers of one length make a list sooner than a grid.
    let fewest = if inside.iter().all(|&at| is_number(&lines[at]) && lines[at].text.contains('.')) {
        FEWEST_ROWS.max(width)
    } else if inside.iter().all(|&at| is_number(&lines[at])) {
        FEWEST_ROWS.max(width.saturating_sub(SLIP))
    } else {
        FEWEST_ROWS
    };
    match inside[..] {
        [first, .., last] if inside.len() >= fewest => {
            let mut items = each(&lines[..first]);
            items.push(faulty_grid(&lines[first..=last], width, options));
            items.extend(each(&lines[last + 1..]));
            items
        }
        _ => each(lines),
    }
}

/// Rows of about this width that make no whole grid.
fn faulty_grid(lines: &[Line], width: usize, options: Options) -> Item {
    let is_border = |line: &&Line| {
        !line.is_sparse() && line.bare().is_some_and(|run| run.filler().is_some_and(|it| it.text() != "."))
    };
    let rows: Vec<(usize, &[Token])> =
        lines.iter().filter(|line| !is_border(line)).filter_map(|line| Some((line.number, cells_of(line)?))).collect();
    let first = lines[0].number;
    let tokens = rows.iter().flat_map(|(_, cells)| *cells).copied().collect::<Vec<_>>();
    let odd = rows.iter().find(|(_, cells)| cells.len() != width);
    if let Some(document) = (width == 3 && odd.is_none()).then(|| triples::read(&tokens, first, options)).flatten() {
        return Item::Grid(document);
    }
    let has_spaces = blanks(&tokens) == 0 && lines.iter().any(|line| line.text.trim().contains("  "));
    let cause = match odd {
        Some(_) if has_spaces => {
            "the rows that start here differ in length; if spaces stand for blanks, write a dot for each".into()
        }
        Some((line, cells)) => return Item::Grid(Err(wrong_width(*line, cells.len(), width))),
        None if width > Shape::MAX_SIZE => too_large(width),
        None if width == 3 && rows.len() > 3 => {
            "these rows are no triples of row, column and value, each in a cell of its own".into()
        }
        None if !options.allow(width) => {
            format!("rows of {width} cells make no Sudoku; for a Latin square, use --latin")
        }
        None => {
            let height = rows.len();
            let is_sheet = lines[0].is_sparse();
            let advice =
                if is_sheet && height < width { "; if its first or last row is empty, put a dot in it" } else { "" };
            format!("the grid that starts here has {height} rows of {width} cells, so it is not square{advice}")
        }
    };
    // Short rows without a blank are only a list of numbers.
    let error = ParseError::at(first, cause);
    if width < 4 && !options.latin && blanks(&tokens) == 0 { Item::Fragment(error) } else { Item::Grid(Err(error)) }
}

/// A number, a date, a rating or a time, or two of them: digits with single signs between them.
fn is_number(line: &Line) -> bool {
    let text = line.text.trim_matches([' ', '-', '(', ')', '[', ']']);
    let text = text.strip_suffix('.').unwrap_or(text);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    text.len() < 20 && text.matches(' ').count() < 2 && text.split(['.', '-', '/', ':', ' ']).all(is_digits)
}

/// A line that is in no grid.
fn alone(line: &Line, options: Options, neighbour: Neighbour) -> Vec<Item> {
    let long = || {
        line.runs
            .iter()
            .find(|run| run.len() > LONGEST_ROW && blanks(&run.tokens) > run.len().isqrt() && fit(&run.tokens, 9))
    };
    let has_values = |run: &&CellRun| run.tokens.iter().any(|token| matches!(token.kind, TokenKind::Number(1..)));
    let Some(run) = line.bare().filter(|_| !line.is_sparse()).or_else(long).filter(has_values) else {
        return vec![words(line)];
    };
    let text = line.text.trim();
    let length = run.len();
    let error = match crate::format::read::one_line::read_cells(line.number, &run.tokens, options) {
        Err(error) if length == 16 => error,
        _ if text.contains("  ") && blanks(&run.tokens) == 0 && length > 16 => {
            ParseError::at(line.number, "if spaces stand for blanks on this line, write a dot for each")
        }
        _ => ParseError::at(line.number, wrong_length(length)),
    };
    let is_date = length == 8 && (text.starts_with("20") || text.starts_with("19"));
    let has_letters =
        run.tokens.iter().any(|token| matches!(token.kind, TokenKind::Letter(_)) && !token.kind.looks_blank());
    let is_puzzle = match (is_number(line), neighbour) {
        _ if is_sequence(&run.tokens) && (neighbour != Neighbour::Line || run.cut == Cut::Spaced) => false,
        // The dots in a program's `1..9` are no blanks.
        _ if has_letters && (!text.contains("..") || text.contains(['(', '[', '{', ';'])) => false,
        (_, Neighbour::Grid(width)) if length == width && !text.contains('/') => !is_date,
        (true, Neighbour::Line) if text.bytes().all(|byte| byte.is_ascii_digit()) => length > 4 && !is_date,
        (true, _) => length.abs_diff(16) <= SLIP && fit(&run.tokens, 4) && !text.contains(' '),
        (false, _) => {
            length > 4
                && fit(&run.tokens, length.max(9))
                && (blanks(&run.tokens) > 1 && !is_banner(text) || length > 16)
        }
    };
    if is_puzzle { vec![Item::Grid(Err(error))] } else { vec![words(line), Item::Fragment(error)] }
}

/// A number between ornaments: `--- 1 ---`.
fn is_banner(text: &str) -> bool {
    let inner = text.trim_matches(['-', '*', '_', '#', '.', '~']);
    inner.starts_with(' ') && inner.ends_with(' ') && inner.trim().parse::<u32>().is_ok()
}
