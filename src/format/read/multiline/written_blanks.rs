//! Grids whose blanks are written out: N lines in a row that can each be cut into N cells.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::{BlockContext, Item, Line, Neighbour, SIDE_BY_SIDE, grids, read_to_end, wrong_width};
use crate::format::read::cell_runs::{CellRun, Cut, SLIP};
use crate::format::read::grid_cells::Cells;
use crate::format::read::token::{Token, TokenKind, fit, is_sequence, is_word};
use crate::format::read::{Found, is_sound};
use crate::format::{Document, Options, ParseError};
use crate::puzzle::Shape;

/// How well a line serves as a row of some width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum RowFit {
    /// Those cells and nothing else.
    Exact,
    /// Those cells with words beside them: a row with a note, or a title with digits.
    WithWords,
    /// One symbol throughout: a row of blanks, or a border.
    OneSymbol,
    /// A cell or two too many or too few, or one that is no cell.
    NearMiss,
}

#[derive(Clone, Copy)]
struct Row<'a> {
    /// Its position in the block.
    at: usize,
    line: &'a Line,
    run: &'a CellRun,
    kind: RowFit,
}

/// Its first may be a label or a bullet.
fn is_cells(run: &CellRun, size: usize) -> bool {
    fit(&run.tokens, size)
        || run.tokens[0].kind != TokenKind::Word && fit(&run.tokens[1..], size) && !is_word(&run.tokens)
}

/// `form` is that of the other rows, which tells a row from a time or a number beside it.
fn as_row(at: usize, line: &Line, width: usize, form: Option<(usize, usize)>) -> Option<Row<'_>> {
    let kind = |run: &CellRun| match (run.len() == width, run.filler()) {
        (true, Some(_)) => Some(if run.is_bare { RowFit::OneSymbol } else { RowFit::WithWords }),
        (true, None) if is_cells(run, width) => Some(if run.is_bare { RowFit::Exact } else { RowFit::WithWords }),
        (_, None) => {
            (run.is_bare && run.len().abs_diff(width) <= SLIP && !is_word(&run.tokens)).then_some(RowFit::NearMiss)
        }
        (false, Some(_)) => None,
    };
    // What stands beside a row is less than the row. Half a line is only a box.
    let is_packed = |run: &CellRun| matches!(run.cut, Cut::Packed | Cut::Even);
    let is_box = |run: &CellRun| {
        let holds = |other: &&CellRun| other.span.start <= run.span.start && run.span.end <= other.span.end;
        let is_larger = |other: &CellRun| {
            is_packed(other) == is_packed(run)
                && other.len() >= 2 * run.len()
                && other.len() % run.len() <= 1
                && is_cells(other, other.len().max(9))
        };
        line.runs.iter().filter(holds).any(is_larger)
    };
    let has_words =
        |text: &str| text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1).nth(1).is_some();
    let is_in_sentence =
        |run: &CellRun| has_words(&line.text[..run.span.start]) && has_words(&line.text[run.span.end..]);
    let rows = line
        .runs
        .iter()
        .filter(|run| run.is_bare || !is_box(run) && !is_in_sentence(run))
        .filter_map(|run| Some(Row { at, line, run, kind: kind(run)? }));
    rows.min_by_key(|row| (row.kind, row.run.len().abs_diff(width), Some(row.run.form()) != form))
}

/// The widths that most lines can have, likeliest first.
fn widths(lines: &[Line]) -> impl Iterator<Item = usize> {
    let mut votes: BTreeMap<usize, (usize, usize, Reverse<usize>)> = BTreeMap::new();
    for line in lines {
        for (rank, run) in line.runs.iter().enumerate().filter(|(_, run)| is_cells(run, run.len().max(9))) {
            let (firm, any, _) = votes.entry(run.len()).or_insert((0, 0, Reverse(rank)));
            *firm += usize::from(run.is_bare && run.filler().is_none_or(|filler| filler.text() == "."));
            *any += 1;
        }
    }
    let mut votes: Vec<_> = votes.into_iter().collect();
    votes.sort_by_key(|&(_, votes)| Reverse(votes));
    votes.into_iter().take(4).map(|(width, _)| width)
}

pub(super) fn read(lines: &[Line], context: BlockContext) -> Option<Vec<Item>> {
    // What stands beside the rows can add up to a grid too, but then it clashes.
    let is_clean =
        |items: &Vec<Item>| items.iter().all(|item| if let Item::Grid(grid) = item { is_sound(grid) } else { true });
    let is_worded = |width| lines.iter().flat_map(|line| &line.runs).all(|run| !run.is_bare || run.len() != width);
    let mut readings = widths(lines).filter_map(|width| {
        let bare = lines.iter().flat_map(|line| &line.runs).filter(|run| run.is_bare && run.len() == width);
        let forms: Vec<_> = bare.map(CellRun::form).take(2 * width).collect();
        let form = forms.iter().copied().max_by_key(|form| forms.iter().filter(|&other| other == form).count());
        let rows: Vec<Row> = lines.iter().enumerate().filter_map(|(at, line)| as_row(at, line, width, form)).collect();
        // Nine labelled rows and a date also add up to a 10x10, so the usual sizes go first.
        let read = |is_any_size| {
            selections(&rows, width).find_map(|it| read_rows(&it, lines, width, is_any_size, context.options))
        };
        let (size, chosen) =
            read(context.options.latin || context.options.expected_size().is_some()).or_else(|| read(true))?;
        // What stands between the grids is read by itself.
        let mut items = Vec::new();
        let mut next = 0;
        let neighbour = Neighbour::Grid(size);
        for (place, found) in chosen {
            items.extend(read_to_end(&lines[next..place.start], context, neighbour));
            items.extend(grids(found));
            next = place.end;
        }
        items.extend(read_to_end(&lines[next..], context, neighbour));
        Some((width, items))
    });
    let (width, first) = readings.next()?;
    let better = (is_worded(width) && !is_clean(&first)).then(|| readings.map(|(_, items)| items).find(is_clean));
    better.flatten().or(Some(first))
}

/// The sets of lines that may be the grids' rows, the most cautious first.
fn selections<'a>(rows: &[Row<'a>], width: usize) -> impl Iterator<Item = Vec<Row<'a>>> {
    let firm = || rows.iter().filter(|row| row.kind == RowFit::Exact);
    let forms: Vec<_> = rows.iter().filter(|row| row.kind <= RowFit::WithWords).map(|row| row.run.form()).collect();
    let count = |form: &_| forms.iter().filter(|&other| other == form).count();
    let form = forms.iter().copied().take(2 * width).max_by_key(count);
    // A filler can be a row in a grid that has that blank.
    let is_blank = |filler: Token| {
        let mut others =
            rows.iter().filter(|row| row.kind <= RowFit::WithWords && row.run.filler().is_none()).peekable();
        others.peek().is_none() || others.any(|row| row.run.tokens.contains(&filler))
    };
    let mut blanks: Vec<Token> = rows.iter().filter_map(|row| row.run.filler()).collect();
    blanks.sort_by_key(|blank| blank.text().chars().next());
    blanks.dedup();
    blanks.retain(|&blank| is_blank(blank));
    let has_firm = firm().next().is_some();
    let band = Shape::usual_of_size(width).and_then(Shape::boxes).map_or(width, |boxes| boxes.height());

    let takes: [fn(&Row, bool) -> bool; 6] = [
        |row, _| row.kind == RowFit::Exact,
        |row, is_alike| row.kind == RowFit::Exact || row.kind == RowFit::WithWords && is_alike,
        |row, is_alike| row.kind <= RowFit::WithWords && is_alike,
        |row, is_alike| row.kind == RowFit::Exact && is_alike && !is_sequence(&row.run.tokens),
        |row, _| row.kind == RowFit::Exact || row.kind == RowFit::NearMiss && !is_sequence(&row.run.tokens),
        |row, is_alike| row.kind != RowFit::WithWords || is_alike,
    ];
    let fillers = [Fillers::Blanks, Fillers::None, Fillers::WithinBands, Fillers::Dots];
    let ways = takes.into_iter().flat_map(move |takes| fillers.map(|fillers| (takes, fillers)));
    ways.filter(move |&(_, fillers)| has_firm || fillers == Fillers::Blanks).map(move |(takes, fillers)| {
        let mut chosen = Vec::new();
        let mut has_border = false;
        for row in rows {
            let is_alike = Some(row.run.form()) == form;
            let is_taken = match (row.run.filler(), fillers) {
                (None, _) => takes(row, is_alike),
                (Some(filler), _) if row.kind == RowFit::WithWords => takes(row, is_alike) && blanks.contains(&filler),
                (Some(filler), Fillers::Dots) => filler.text() == ".",
                (Some(filler), _)
                    if !blanks.contains(&filler) || form.is_some() && !is_alike && filler.text() != "." =>
                {
                    false
                }
                (_, Fillers::Blanks) => true,
                (_, Fillers::None) => false,
                (_, Fillers::WithinBands) => has_border || chosen.len() % band > 0 || chosen.len() % width == 0,
            };
            has_border = !is_taken;
            chosen.extend(is_taken.then_some(*row));
        }
        chosen
    })
}

/// Which fillers are rows.
#[derive(Clone, Copy, PartialEq)]
enum Fillers {
    /// Those of the grid's own blank.
    Blanks,
    None,
    /// The same as `Blanks`, but for one between every two bands.
    WithinBands,
    Dots,
}

/// The lines that some grids take, and those grids.
type LinesAndGrids = (Range<usize>, Found);

/// The size and the grids, if the rows make whole ones.
fn read_rows(
    rows: &[Row],
    lines: &[Line],
    width: usize,
    is_any_size: bool,
    options: Options,
) -> Option<(usize, Vec<LinesAndGrids>)> {
    let is_figures = rows.iter().filter(|row| row.line.is_figures()).count() * 2 > rows.len();
    if is_figures || rows.iter().filter(|row| row.run.len() != width).count() * 3 > rows.len() {
        return None;
    }
    let unlabelled = [1..width, 0..width - 1, 1..width - 1].into_iter().filter(|cells| has_labels(rows, cells, width));
    let mut ways = unlabelled
        .map(|cells| (cells.clone(), cells.len()))
        .chain(side_by_side(rows, width, options))
        .chain([(0..width, width)]);
    let is_allowed = |size| options.allow(size) && (is_any_size || Shape::usual_of_size(size).is_some());
    let (cells, size) = ways.find(|&(_, size)| is_allowed(size) && are_whole(rows, lines, size))?;
    let grids = rows.chunks(size).map(|rows| {
        let across = cells.clone().step_by(size).map(|start| read_grid(rows, start..start + size, width, options));
        let mut found: Found = across.collect();
        if found.len() > 1 {
            found[0].iter_mut().for_each(|document| document.notices.push(SIDE_BY_SIDE.into()));
        }
        (rows[0].at..rows[size - 1].at + 1, found)
    });
    let mut grids: Vec<_> = grids.collect();
    if let [(place, found)] = &mut grids[..]
        && let [Ok(document)] = &mut found[..]
    {
        let heading = lines[..place.start]
            .last()
            .and_then(Line::bare)
            .filter(|run| run.len() == width && is_sequence(&run.tokens));
        document.notices.extend(heading.map(|_| "the first row was taken as column headings".into()));
        if is_sequence(&rows[0].run.tokens) && size == width && !document.puzzle.clashes().is_empty() {
            document.notices.push("the first row clashes and looks like column headings; is a row missing?".into());
        }
    }
    // A title that ends in four digits fits a 4x4, so a small grid with words beside it must be sound.
    let is_prose = size <= 6
        && rows.iter().any(|row| row.kind == RowFit::WithWords)
        && !grids.iter().flat_map(|(_, it)| it).all(is_sound);
    (!is_prose).then_some((size, grids))
}

/// Whether the rows make grids of this size, with nothing inside one but borders and the gaps between its bands. If
/// gaps fall elsewhere, grids with too few and too many rows have added up by chance.
fn are_whole(rows: &[Row], lines: &[Line], size: usize) -> bool {
    let band = Shape::usual_of_size(size).and_then(Shape::boxes).map_or(size, |boxes| boxes.height());
    let is_border =
        |line: &Line| line.runs.iter().all(|run| run.filler().is_some()) && !line.text.contains(char::is_alphanumeric);
    let gaps: Vec<usize> = (1..rows.len())
        .filter(|&at| lines[rows[at - 1].at + 1..=rows[at].at].iter().any(|line| line.follows_gap))
        .collect();
    let parts_bands = || (band..rows.len()).step_by(band).all(|at| at % size == 0 || gaps.binary_search(&at).is_ok());
    let is_unbroken =
        |grid: &[Row]| grid.windows(2).all(|pair| lines[pair[0].at + 1..pair[1].at].iter().all(is_border));
    !rows.is_empty()
        && rows.len().is_multiple_of(size)
        && rows.chunks(size).all(is_unbroken)
        && (rows.len() == size
            || gaps.len() * 2 > rows.len()
            || gaps.iter().all(|at| at % size == 0)
            || gaps.iter().all(|at| at % band == 0) && parts_bands())
}

/// Whether the columns outside `cells` only number the rows, or hold a bullet for each.
fn has_labels(rows: &[Row], cells: &Range<usize>, width: usize) -> bool {
    let is_labels = |grid: &[Row], column: usize| {
        let end = |row: &Row| if column == 0 { row.run.tokens[0] } else { row.run.tokens[row.run.len() - 1] };
        let labels: Vec<Token> = grid.iter().map(end).collect();
        let is_bullets = column == 0
            && matches!(labels[0].text(), "-" | "*" | "+" | ".")
            && labels.iter().all(|label| *label == labels[0]);
        // A 9x9 that lacks a row must not pass for an 8x8 with bullets.
        let is_blank = || width == 9 && grid.iter().any(|row| row.run.tokens[1..].contains(&labels[0]));
        let counts_down = is_sequence(&labels.iter().rev().copied().collect::<Vec<_>>());
        is_sequence(&labels)
            || (counts_down || is_bullets && !is_blank()) && Shape::usual_of_size(cells.len()).is_some()
    };
    cells.len() >= 4
        && rows
            .chunks(cells.len())
            .all(|grid| (0..cells.start).chain(cells.end..width).all(|column| is_labels(grid, column)))
}

/// The size of the grids that share these rows, if a gap parts them and their values are too small for one grid. Gaps
/// that could be those between boxes part grids only if the one grid would clash.
fn side_by_side(rows: &[Row], width: usize, options: Options) -> Option<(Range<usize>, usize)> {
    let is_parted = |size: usize, row: &Row| {
        let gaps = &row.run.gaps;
        row.run.len() == width
            && fit(&row.run.tokens, size)
            && (size..width).step_by(size).all(|at| gaps[at].width > gaps[1].width)
    };
    let mut sizes = Shape::usual().map(Shape::size).filter(|&size| size < width && width.is_multiple_of(size));
    let size = sizes.find(|&size| {
        rows.iter().all(|row| is_parted(size, row)) && options.expected_size().is_none_or(|it| it == size)
    })?;
    let is_one = || {
        rows.len().is_multiple_of(width)
            && rows.chunks(width).all(|rows| is_sound(&read_grid(rows, 0..width, width, options)))
    };
    let could_be_boxes = rows.first()?.run.box_width(0..width) == Some(size)
        || Shape::usual_of_size(width).is_some_and(|shape| shape.block().1 == size)
        || rows.iter().all(|row| row.kind == RowFit::OneSymbol);
    (!(could_be_boxes && is_one())).then_some((0..width, size))
}

fn read_grid(rows: &[Row], cells: Range<usize>, width: usize, options: Options) -> Result<Document, ParseError> {
    if let Some(row) = rows.iter().find(|row| row.run.len() != width) {
        return Err(wrong_width(row.line.number, (row.run.len() + cells.len()).saturating_sub(width), cells.len()));
    }
    let box_width = |row: &Row| row.run.box_width(cells.clone());
    let cells = Cells {
        tokens: rows.iter().flat_map(|row| &row.run.tokens[cells.clone()]).copied().collect(),
        lines: rows.iter().map(|row| row.line.number).collect(),
        box_width: box_width(&rows[0]).filter(|&width| rows.iter().all(|row| box_width(row) == Some(width))),
    };
    cells.read(options)
}
