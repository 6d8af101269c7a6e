//! Lines that may be rows, to puzzles. Nothing is given out until they add up to whole grids, so a missing row cannot
//! make one puzzle borrow from the next.

mod leftovers;
mod sheet;
mod sheet_positions;
mod spaces_as_blanks;
mod written_blanks;

use super::cell_runs::{CellRun, Cut};
use super::token::{Token, TokenKind, fit};
use super::unused::has_spare_numbers;
use super::{Document, Found, Options, ParseError};
use crate::format::Reading;
use crate::format::read::grid_cells::Cells;
pub(super) use leftovers::{Neighbour, read_to_end};

/// What a block turns out to hold, in its order.
#[allow(clippy::large_enum_variant, reason = "most items are grids")]
pub(super) enum Item {
    Grid(Result<Document, ParseError>),
    Words(usize, String),
    /// Too little to be a damaged puzzle, but the thing to point at if the input holds no other.
    Fragment(ParseError),
}

/// A line, with each way in which it could be a row.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub number: usize,
    pub text: String,
    pub runs: Vec<CellRun>,
    /// Between its delimiters, if it has any.
    pub fields: Option<Vec<Token>>,
    /// An empty line comes before it.
    pub follows_gap: bool,
}

impl Line {
    /// Whether it is a spreadsheet's row: it has an empty field, and starts with no word.
    pub fn is_sparse(&self) -> bool {
        self.fields.as_ref().is_some_and(|fields| {
            let first = fields.iter().find(|field| !field.is_empty());
            fields.contains(&Token::EMPTY)
                && (first.is_none_or(|first| first.kind != TokenKind::Word) || self.has_more_cells_than_words())
        })
    }

    /// Whether it is from a narrow table, with a bar between every two numbers, and some that no cell could hold.
    fn is_figures(&self) -> bool {
        let is_barred = |run: &CellRun| run.is_bare && run.cut == Cut::Spaced && run.form().1 + 1 == run.len();
        self.runs.iter().any(|run| is_barred(run) && run.len() < 9 && !fit(&run.tokens, 9))
    }

    fn has_more_cells_than_words(&self) -> bool {
        let filled = || self.fields.iter().flatten().filter(|field| !field.is_empty());
        filled().filter(|field| field.kind == TokenKind::Word).count() * 2 < filled().count()
    }

    /// The run that is all of the line: the first whose cells could be a row, or else the first.
    fn bare(&self) -> Option<&CellRun> {
        let bare = || self.runs.iter().filter(|run| run.is_bare);
        bare().find(|run| fit(&run.tokens, run.len().max(9))).or(bare().next())
    }

    /// The run that could be a whole small puzzle, such as a 4x4's 16 cells.
    pub fn small_puzzle(&self, options: Options) -> Option<&CellRun> {
        self.runs.iter().find(|run| {
            let size = run.len().isqrt();
            let is_wanted = options.allow(size) && options.expected_size().is_none_or(|expected| expected == size);
            let is_ornament = run.filler().is_some_and(|filler| filler.text() != "." || !run.is_bare);
            let is_whole = run.is_bare
                || size >= 4 && self.bare().is_none_or(|bare| bare.cut != run.cut || bare.len() > run.len() + 1);
            size * size == run.len()
                && is_wanted
                && is_whole
                && !is_ornament
                && run.cut != Cut::Candidates
                && fit(&run.tokens, size)
        })
    }

    fn read_small(&self, run: &CellRun, options: Options) -> Result<Document, ParseError> {
        let title = [&self.text[run.span.end..], &self.text[..run.span.start]]
            .into_iter()
            .find_map(super::answers_and_titles::title_of);
        let mut document = Cells::on_line(run.tokens.clone(), self.number).read(options)?;
        let beside = [&self.text[..run.span.start], &self.text[run.span.end..]];
        document.usage.has_spare_numbers = has_spare_numbers(beside.into_iter(), title.as_deref());
        document.metadata.title = title;
        let is_another = |other: &CellRun| {
            let is_open = other.tokens.iter().any(|token| token.kind.looks_blank()) && other.filler().is_none();
            other.span.start >= run.span.end
                && other.len() == run.len()
                && is_open
                && fit(&other.tokens, run.len().isqrt())
        };
        Ok(if self.runs.iter().any(is_another) { document.noting(super::one_line::SEVERAL) } else { document })
    }
}

/// Where the lines come from, and what the user has said of them.
#[derive(Clone, Copy, Default)]
pub(super) struct BlockContext {
    pub options: Options,
    /// A title stood in the sheet's row before them, so an empty first row may be a spacer.
    pub is_titled: bool,
    /// A workbook does not store the empty rows and columns that end a grid.
    pub is_workbook: bool,
}

fn grids(found: Found) -> Vec<Item> {
    found.into_iter().map(Item::Grid).collect()
}

fn has_no_error(items: &[Item]) -> bool {
    !items.iter().any(|item| matches!(item, Item::Grid(Err(_))))
}

/// What the lines hold, if they add up to whole grids. A fault within a grid is an error in its place.
pub(super) fn whole_grids(lines: &[Line], context: BlockContext) -> Option<Vec<Item>> {
    let has_gaps_between_cells = |line: &Line| {
        let fields = line.fields.as_deref().unwrap_or_default();
        fields
            .iter()
            .skip_while(|field| field.is_empty())
            .skip_while(|field| !field.is_empty())
            .any(|field| !field.is_empty())
    };
    let is_sheet = lines.iter().any(|line| line.is_sparse() && has_gaps_between_cells(line));
    let has_margin =
        is_sheet || lines.iter().any(|line| line.is_sparse() && line.fields.iter().any(|it| it[0].is_empty()));
    let typed = || written_blanks::read(lines, context).map(|items| or_small_puzzles(items, lines, context.options));
    let drawn =
        |lines: &[Line]| spaces_as_blanks::read(lines, context.options).map(|document| vec![Item::Grid(document)]);
    let has_bars = |line: &Line| line.text.contains('|');
    let sheet = || {
        let read = |lines: &[Line]| sheet::read(lines, context);
        let has_delimiters = lines.iter().any(Line::is_sparse);
        let is_full_row =
            |line: &Line| line.fields.as_ref().is_some_and(|fields| fields.iter().all(|it| it.kind != TokenKind::Word));
        let is_row = |line: &Line| if has_delimiters { line.is_sparse() || is_full_row(line) } else { has_bars(line) };
        within(lines, context, is_row, read).or_else(|| read(lines))
    };
    // Each is tried in turn, and a reading without a fault comes before one with.
    let readers: [&dyn Fn() -> Option<Vec<Item>>; 4] = [
        &|| within(lines, context, has_bars, drawn).or_else(|| drawn(lines)),
        &|| has_margin.then(sheet)?,
        &|| (!is_sheet).then(typed)?,
        &|| (!has_margin).then(sheet)?,
    ];
    let mut faulty = None;
    for items in readers.into_iter().filter_map(|read| read()) {
        if has_no_error(&items) {
            return Some(items);
        }
        faulty.get_or_insert(items);
    }
    // Numbered triples can add up to 4x4s by chance.
    faulty.filter(|_| leftovers::as_triples(lines, context).is_none())
}

/// Reads from the first line that is a part to the last. What stands around them is read by itself.
fn within(
    lines: &[Line],
    context: BlockContext,
    is_part: impl Fn(&Line) -> bool,
    read: impl Fn(&[Line]) -> Option<Vec<Item>>,
) -> Option<Vec<Item>> {
    let start = lines.iter().position(&is_part)?;
    let end = lines.iter().rposition(&is_part)? + 1;
    let inner = read(&lines[start..end])?;
    let outer = |lines: &[Line]| read_to_end(lines, context, Neighbour::Nothing);
    Some([outer(&lines[..start]), inner, outer(&lines[end..])].into_iter().flatten().collect())
}

/// Whether most of the lines could each be a small puzzle.
pub(super) fn are_small_puzzles(lines: &[Line], options: Options) -> bool {
    lines.iter().filter(|line| line.small_puzzle(options).is_some()).count() * 2 > lines.len()
}

/// Sixteen lines of sixteen characters can also be sixteen 4x4s. Those clash as one grid, or have notes of their own.
fn or_small_puzzles(mut items: Vec<Item>, lines: &[Line], options: Options) -> Vec<Item> {
    let small: Vec<_> = lines.iter().filter_map(|line| Some((line, line.small_puzzle(options)?))).collect();
    if small.len() * 2 <= lines.len() || small.iter().any(|(_, run)| run.form().0 + 1 == run.len()) {
        return items;
    }
    let is_sound = |item: &Item| if let Item::Grid(grid) = item { super::is_sound(grid) } else { true };
    if !items.iter().all(is_sound) || small.iter().all(|(_, run)| !run.is_bare) {
        return leftovers::one_a_line(lines, options);
    }
    let others: Vec<Document> = small.iter().filter_map(|(line, run)| line.read_small(run, options).ok()).collect();
    for item in &mut items {
        if let Item::Grid(Ok(document)) = item
            && !document.puzzle.clues().is_blank()
        {
            let boxes = others
                .first()
                .and_then(|other| other.puzzle.shape().boxes())
                .map_or("--latin".into(), |it| format!("--box {it}"));
            document
                .notices
                .push(format!("these lines were read as one grid, though each could be a small puzzle (see {boxes})"));
            document.readings =
                vec![Reading::of("One grid", [&*document]), Reading::of("A small puzzle on each line", &others)];
        }
    }
    items
}

fn wrong_width(line: usize, width: usize, expected: usize) -> ParseError {
    ParseError::at(line, format!("this row has {width} cells, but the grid's other rows have {expected}"))
}

const SIDE_BY_SIDE: &str = "grids stand side by side here, and were read from left to right";
