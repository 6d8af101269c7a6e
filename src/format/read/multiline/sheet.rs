//! Grids in a spreadsheet, where a blank is an empty field and so looks just like the margin around it.
//!
//! Every place where a grid covers the clues is tried. The best has no clash, lies within the sheet, and ends where
//! the sheet ends, since empty lines before a grid come with any offset, and those after it only if they were meant.

use super::sheet_positions::{Tiling, tilings};
use super::{BlockContext, Item, Line, SIDE_BY_SIDE, grids, wrong_width};
use crate::format::read::grid_cells::Cells;
use crate::format::read::token::{Token, TokenKind, fit, is_sequence};
use crate::format::read::{Found, delimited_fields, is_sound};
use crate::format::{Document, Options, ParseError, Reading};
use crate::puzzle::{Cell, Shape};

#[derive(Clone)]
struct TokenRows {
    /// All of one width.
    rows: Vec<Vec<Token>>,
    /// The line of each row.
    lines: Vec<usize>,
    /// The columns to its left that were cut off.
    skipped: usize,
}

fn is_clue(token: &Token) -> bool {
    !token.is_empty() && token.kind != TokenKind::Word
}

pub(super) fn read(lines: &[Line], context: BlockContext) -> Option<Vec<Item>> {
    let (sheet, notice) = match TokenRows::of(lines, context.options)? {
        Ok(sheet) => sheet,
        // A row with a slip is a fault in its grid, once that has all its rows.
        Err((error, width)) => return (lines.len() == width).then(|| grids(vec![Err(error)])),
    };
    let mut found = match sheet.within_labels() {
        Some((inner, notice)) => {
            inner.read(BlockContext { is_titled: false, ..context }).map(|found| noted(found, notice))
        }
        None => sheet.read(context),
    }?;
    found = noted(found, notice);
    Some(grids(found))
}

/// In `Row 1: 5, 0, 0` the first field has a cell after its label.
fn without_label(mut fields: Vec<Token>, text: &str) -> Vec<Token> {
    let first = text.split([',', ';', '\t']).next().unwrap_or_default();
    let labelled = first.split_once(':').filter(|(label, _)| label.contains(char::is_alphabetic));
    let cell = labelled.map(|(_, cell)| Token::new(cell.trim())).filter(is_clue);
    if let Some((field, cell)) = fields.first_mut().zip(cell) {
        *field = cell;
    }
    fields
}

fn noted(mut found: Found, notice: Option<&str>) -> Found {
    found.iter_mut().flatten().for_each(|document| document.notices.extend(notice.map(String::from)));
    found
}

type Evened = Result<(TokenRows, Option<&'static str>), (ParseError, usize)>;

impl TokenRows {
    /// `None` if the lines are no sheet. The error is for a row of another width, and gives the width of the rest.
    fn of(lines: &[Line], options: Options) -> Option<Evened> {
        let is_barred = lines.iter().all(|line| line.text.contains('|'));
        let is_rule =
            |line: &&Line| is_barred && line.text.contains('-') && line.text.chars().all(|c| "|- ".contains(c));
        let rule = lines.iter().position(|line| is_rule(&line));
        let lines: Vec<&Line> = lines.iter().filter(|line| !is_rule(line)).collect();
        let fields = |line: &&Line| match &line.fields {
            _ if is_barred => delimited_fields::barred(&line.text),
            None => Some(vec![Token::new(line.text.trim())]).filter(|only| is_clue(&only[0])),
            Some(fields) => Some(without_label(fields.clone(), &line.text)),
        };
        let mut rows: Vec<Vec<Token>> = lines.iter().map(fields).collect::<Option<_>>()?;
        // Where blanks are written out, the comma that ends each row is no further cell.
        let ends_each =
            rows.iter().rev().skip(1).all(|row| row.iter().position(Token::is_empty) == Some(row.len() - 1));
        let has_blanks = rows.iter().flatten().any(|token| !token.is_empty() && token.kind.looks_blank());
        if !rows.iter().any(|row| row.contains(&Token::EMPTY)) || ends_each && has_blanks && options.symbols.is_none() {
            return None;
        }
        let mut lines: Vec<usize> = lines.iter().map(|line| line.number).collect();
        // A Markdown table must have a heading, even an empty one.
        if is_barred
            && rule.is_none_or(|rule| rule == 1)
            && rows.len() == rows[0].len() + 1
            && !rows[0].iter().any(is_clue)
        {
            _ = (rows.remove(0), lines.remove(0));
        }
        rows.iter_mut().for_each(|row| drop_note(row));
        Some(even_out(&mut rows, &lines).map(|notice| (Self { rows, lines, skipped: 0 }, notice)))
    }

    fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// The part that labels for its rows, its columns or both mark out. A grid's own first row or column can count
    /// 1, 2, 3, but then the rest is not square.
    fn within_labels(&self) -> Option<(Self, Option<&'static str>)> {
        let counted = |tokens: Vec<Token>| {
            let start = tokens.iter().position(is_clue)?;
            let length = tokens[start..].iter().take_while(|token| is_clue(token)).count();
            (is_sequence(&tokens[start..start + length]) && !tokens[start + length..].iter().any(is_clue))
                .then_some(start..start + length)
        };
        let top = self.rows.iter().position(|row| row.iter().any(is_clue))?;
        let left = (0..self.width()).find(|&x| self.rows.iter().any(|row| is_clue(&row[x])))?;
        let columns = counted(self.rows[top].clone());
        let rows = counted(self.rows.iter().map(|row| row[left]).collect());
        let height = self.rows.len();
        let width = self.width();
        let (rows, columns, notice) = match (rows, columns) {
            (Some(rows), Some(columns)) if rows.start > top && columns.start > left => (rows, columns, None),
            (Some(rows), _) if width > left + rows.len() => (rows.clone(), left + 1..left + 1 + rows.len(), None),
            (_, Some(columns)) if height > top + columns.len() && height <= top + 2 * columns.len() => {
                (top + 1..top + 1 + columns.len(), columns, Some("the first row was taken as column headings"))
            }
            _ => return None,
        };
        let is_outside = |y: usize, x: usize| y >= rows.end || x >= columns.end;
        let is_all = !(0..height).any(|y| (0..width).any(|x| is_outside(y, x) && is_clue(&self.rows[y][x])));
        let inner = self.rows[rows.clone()].iter().map(|row| row[columns.clone()].to_vec()).collect();
        is_all.then(|| (Self { rows: inner, lines: self.lines[rows].into(), skipped: columns.start }, notice))
    }

    fn read(&self, context: BlockContext) -> Option<Found> {
        let options = context.options;
        let height = self.rows.len();
        let width = self.width();
        let clues: Vec<Token> = self.rows.iter().flatten().copied().filter(is_clue).collect();
        let whole =
            |top: usize| self.grid(&(top..top + width).collect::<Vec<_>>(), &(0..width).collect::<Vec<_>>(), options);
        if clues.is_empty() {
            let is_grids = options.allow(width) && height.is_multiple_of(width) && !context.is_workbook;
            return is_grids.then(|| (0..height).step_by(width).map(whole).collect());
        }
        let rows: Vec<bool> = self.rows.iter().map(|row| row.iter().any(is_clue)).collect();
        let columns: Vec<bool> = (0..width).map(|x| self.rows.iter().any(|row| is_clue(&row[x]))).collect();
        let is_one_line = [&rows, &columns].iter().any(|lines| lines.iter().filter(|&&it| it).count() == 1);
        let are_labels = is_one_line && is_sequence(&clues) && (height != width || clues.len() > width / 2);
        if are_labels && options.expected_size().is_none() {
            return None;
        }
        let is_plain = height == width && !context.is_titled && !context.is_workbook;

        let places = |size: usize| {
            let (tall, wide) = options.shape(Some(size)).map_or((size, size), Shape::block);
            let down = tilings(&rows, size, tall, 0);
            let across = tilings(&columns, size, wide, 1);
            let pairs = down.iter().flat_map(|down| across.iter().map(move |across| (down, across)));
            let is_inside = |(down, across): &(&Tiling, &Tiling)| down.spare >= 0 && across.spare >= 0;
            let may_pass_end =
                context.is_workbook || pairs.clone().any(|pair| is_inside(&pair)) && !(is_plain && size == width);
            let pairs = pairs.filter(|pair| is_inside(pair) || may_pass_end);
            let mut places: Vec<GridPlacement> =
                pairs.map(|(down, across)| self.place(down, across, options)).collect();
            places.sort_by_key(|place| place.rank);
            let best = places.first()?.rank;
            places.retain(|place| place.rank.unsound_grids == best.unsound_grids && place.rank.grids == best.grids);
            Some(places)
        };
        let mut sizes = self.sizes(&rows, &columns, &clues, options);
        sizes.sort_by_key(|&size| !fit(&clues, size) && Some(size) != options.expected_size());
        let (size, mut taken) = sizes.iter().find_map(|&size| Some((size, places(size)?)))?;

        // The whole sheet may be meant, or a smaller grid that has enough clues to be a puzzle.
        let is_plausible = |&other: &usize| match other {
            _ if options.expected_size().is_some() || options.latin || !fit(&clues, other) => false,
            _ if other > size => other == width && height <= width + usize::from(!is_plain),
            _ => other < size && other <= clues.len(),
        };
        let best = taken[0].rank;
        let others = Shape::usual().map(Shape::size).filter(is_plausible).filter_map(places).flatten();
        taken.extend(
            others.filter(|place| place.rank.unsound_grids <= best.unsound_grids && place.rank.grids <= best.grids),
        );
        Some(conclude(taken))
    }

    /// The sizes that the grid may have, likeliest first.
    fn sizes(&self, rows: &[bool], columns: &[bool], clues: &[Token], options: Options) -> Vec<usize> {
        let ends = |filled: &[bool]| {
            (filled.iter().position(|&it| it).unwrap_or(0), filled.iter().rposition(|&it| it).unwrap_or(0) + 1)
        };
        let (top, bottom) = ends(rows);
        let (left, right) = ends(columns);
        let width = self.width();
        let is_whole = (Shape::usual_of_size(width).is_some() || options.latin) && rows.len() >= width;
        // The clues just fill it. Where the whole sheet could be the grid, they must lie in its lower right corner.
        let is_tight = |size: usize| {
            let fills = [right - left, bottom - top].contains(&size) || !fit(clues, size - 1);
            let is_in_corner = !is_whole || rows.len() > width || top.min(left) + size >= width;
            fills && is_in_corner && clues.len() >= size && (size != 8 || width < 9) && !options.latin
        };
        let mut sizes: Vec<usize> = options.expected_size().into_iter().collect();
        sizes.extend(Shape::usual().map(Shape::size).filter(|&size| is_tight(size)));
        sizes.extend(
            is_whole.then_some(width).into_iter().chain([9]).chain(Shape::usual().map(Shape::size)).chain([width]),
        );
        sizes.retain(|&size| options.allow(size));
        sizes
    }

    fn grid(&self, rows: &[usize], columns: &[usize], options: Options) -> Result<Document, ParseError> {
        let token = |y: usize, x: usize| self.rows.get(y).and_then(|row| row.get(x)).copied().unwrap_or(Token::EMPTY);
        let tokens = rows.iter().flat_map(|&y| columns.iter().map(move |&x| token(y, x))).collect();
        let lines = rows.iter().map(|&y| self.lines[y.min(self.lines.len() - 1)]).collect();
        Cells { tokens, lines, box_width: None }.read(options)
    }

    fn place(&self, down: &Tiling, across: &Tiling, options: Options) -> GridPlacement {
        let pairs = down.grids.iter().flat_map(|rows| across.grids.iter().map(move |columns| (rows, columns)));
        let mut found: Found = pairs.map(|(rows, columns)| self.grid(rows, columns, options)).collect();
        if across.grids.len() > 1 {
            found.retain(|document| !document.as_ref().is_ok_and(|document| document.puzzle.clues().is_blank()));
            found.iter_mut().flatten().take(1).for_each(|document| document.notices.push(SIDE_BY_SIDE.into()));
        }
        let is_outside = down.spare < 0 || across.spare < 0;
        let unsound_grids = found.iter().filter(|document| !is_sound(document)).count();
        let size = down.grids[0].len();
        let line = self.lines[down.grids[0][0]];
        let column = self.skipped + across.grids[0][0] + 1;
        let last = |tiling: &Tiling| tiling.grids[tiling.grids.len() - 1][0];
        let rest = match found.len() {
            0 | 1 => String::new(),
            _ => {
                format!(" to the one from line {}, column {}", self.lines[last(down)], self.skipped + last(across) + 1)
            }
        };
        if found.len() > 1 {
            found.iter_mut().flatten().for_each(note_if_smaller);
        }
        GridPlacement {
            label: format!("the {size}x{size} from line {line}, column {column}{rest}"),
            rank: Rank {
                unsound_grids,
                grids: found.len(),
                passes_the_end: is_outside,
                distance: down.spare.unsigned_abs() + across.spare.unsigned_abs(),
            },
            is_doubtful: down.is_doubtful || across.is_doubtful || is_outside,
            found,
        }
    }
}

/// The grids of one sheet are taken to have one size.
fn note_if_smaller(document: &mut Document) {
    let grid = document.puzzle.clues();
    let size = document.puzzle.shape().size();
    let span = |along: fn(Cell) -> usize| {
        let places = || grid.filled().map(|(cell, _)| along(cell));
        places().max().zip(places().min()).map_or(0, |(last, first)| last + 1 - first)
    };
    let needed = grid.filled().map(|(_, digit)| digit.index() + 1).chain([span(Cell::x), span(Cell::y)]).max();
    let smaller =
        Shape::usual().map(Shape::size).find(|&it| Some(it) >= needed && it < size && it <= grid.filled_count());
    document.notices.extend(smaller.map(|it| {
        format!("this was read as a {size}x{size}, like the grids beside it; if it is a {it}x{it}, give it a sheet of its own")
    }));
}

/// One way to lay the grids on the sheet.
struct GridPlacement {
    label: String,
    found: Found,
    rank: Rank,
    is_doubtful: bool,
}

/// The least is the likeliest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    unsound_grids: usize,
    grids: usize,
    passes_the_end: bool,
    /// In rows and columns, from the sheet's end.
    distance: usize,
}

/// Takes the first, and says so if it is not the only one.
fn conclude(places: Vec<GridPlacement>) -> Found {
    let readings: Vec<Reading> = places
        .iter()
        .map(|place| Reading::of(place.label.replacen("the", "The", 1), place.found.iter().flatten()))
        .collect();
    let Some(GridPlacement { label, mut found, is_doubtful, .. }) = places.into_iter().next() else {
        return Vec::new();
    };
    if let Some(document) = found.iter_mut().flatten().next().filter(|_| is_doubtful || readings.len() > 1) {
        let other =
            readings.get(1).map_or(String::new(), |other| format!(", and not as {}", other.label.to_lowercase()));
        document.notices.push(format!(
            "an empty row or column may be a margin, a spacer or part of the grid, so this was read as {label}{other}; a \
             dot in each empty corner of the grid settles it"
        ));
        document.readings = if readings.len() > 1 { readings } else { Vec::new() };
    }
    found
}

/// A word at the end of a row is no clue, and nor is a number just after it: `Level,3`.
fn drop_note(row: &mut [Token]) {
    if let Some(last) = row
        .iter()
        .rposition(is_clue)
        .filter(|&last| last > 4 && row[last - 1].kind == TokenKind::Word && row[last - 2].is_empty())
    {
        row[last].kind = TokenKind::Word;
    }
}

/// Gives the rows one width. Programs leave out the empty fields that end a row, and a paste can lose the tabs at its
/// start and its end. Any other row that differs has a slip.
fn even_out(rows: &mut [Vec<Token>], lines: &[usize]) -> Result<Option<&'static str>, (ParseError, usize)> {
    let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
    let short = rows.iter().filter(|row| row.len() < widest).count();
    let is_ragged = short > 1 && rows.iter().all(|row| row.last().is_some_and(|last| !last.is_empty()));
    let usual = rows
        .iter()
        .take(64)
        .map(Vec::len)
        .max_by_key(|&width| (rows.iter().filter(|row| row.len() == width).count(), width));
    let width = usual.filter(|_| !is_ragged).unwrap_or(widest);
    let last = rows.len() - 1;
    let mut notice = is_ragged.then_some("rows that end early were filled with blanks");
    for (at, row) in rows.iter_mut().enumerate().filter(|(_, row)| row.len() != width) {
        let is_note =
            row.get(width..).is_some_and(|rest| !rest.iter().any(is_clue) && rest.iter().any(|it| !it.is_empty()));
        if is_ragged
            || is_note
            || !row.iter().any(is_clue)
            || at == last && row.len() < width && row.last().is_some_and(is_clue)
        {
            notice = notice.or((at == last && !is_note && row.iter().any(is_clue))
                .then_some("the last row ends early, and was filled with blanks"));
            row.resize(width, Token::EMPTY);
        } else if at == 0 && row.len() < width && is_clue(&row[0]) {
            notice = Some("the first row is short, so it was taken to have lost the tabs or commas at its start");
            row.splice(0..0, vec![Token::EMPTY; width - row.len()]);
        } else {
            return Err((wrong_width(lines[at], row.len(), width), width));
        }
    }
    Ok(notice)
}
