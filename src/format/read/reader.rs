//! The one reader: a stream of bytes in, a stream of puzzles and errors out.

use std::io::Read;

use super::answers_and_titles::{LONGEST_HEADING, Results, names_an_answer, title_of};
use super::cell_runs::{Cut, runs};
use super::container::sheet::{Content, Sheet, UNCALCULATED};
use super::container::{Piece, Pieces, json};
use super::markup::{is_border, is_labelled_comment, plain, split_comment, unquoted, without_markup};
use super::multiline::{self, BlockContext, Item, Line, Neighbour};
use super::token::{Token, TokenKind};
use super::unused::lines_with_spare_digits;
use super::{Document, Found, Options, ParseError, delimited_fields, links_and_ids, one_line, printable, triples};
use crate::format::{LONGEST_LINE, LONGEST_TITLE};

/// Lines that are held back before grids with nothing between them are given out, and the further lines in which
/// one of those grids must end.
const LONGEST_BLOCK: usize = 1024;
const LONGEST_GRID: usize = 64;

/// In bytes, for all the lines that are held back. Their cells take about thirty times as much.
const LARGEST_BLOCK: usize = 2 << 20;

/// In bytes. A longer line can only have its puzzles as single words.
const LONGEST_SPREAD: usize = 64 << 10;

/// How the sections of an .sdk file start that hold someone's progress, and no clues.
const PROGRESS: [&str; 9] = ["state", "pencil", "colo", "candidate", "mark", "note", "move", "progress", "current"];

/// Yields each puzzle, or an error in its place, in the order of the input, and at least one item.
pub(crate) struct Reader<'a> {
    pieces: Option<Pieces<'a>>,
    options: Options,
    /// What the lines above say about the next puzzle.
    stated: Options,
    results: Results,
    /// Lines that are not yet known to make whole grids, and what came just before them.
    block: Vec<Line>,
    neighbour: Neighbour,
    is_titled: bool,
    after_gap: bool,
    /// `Some` once there has been a `[Puzzle]` section: whether this one is progress.
    is_in_progress: Option<bool>,
    /// A heading named both a puzzle column and a solution column.
    has_solutions: bool,
    /// The name of the workbook's sheet.
    sheet: Option<String>,
    /// What to say if the input turns out to hold no puzzle.
    failure: Option<ParseError>,
}

impl<'a> Reader<'a> {
    pub fn new(source: impl Read + Send + 'a, options: Options) -> Self {
        let mut reader = Self {
            pieces: None,
            options,
            stated: Options::default(),
            results: Results::default(),
            block: Vec::new(),
            neighbour: Neighbour::Nothing,
            is_titled: false,
            after_gap: false,
            is_in_progress: None,
            has_solutions: false,
            sheet: None,
            failure: None,
        };
        match Pieces::open(source) {
            Ok(pieces) => reader.pieces = Some(pieces),
            Err(error) => reader.results.take(Err(error)),
        }
        reader
    }

    /// What was noticed since the last call that belongs to no one puzzle, such as prose about an extra rule.
    pub fn remarks(&mut self) -> Vec<ParseError> {
        std::mem::take(&mut self.results.remarks)
    }

    /// Yields nothing for a text that holds no puzzle.
    pub(super) fn without_prose(mut self) -> Self {
        self.results.has_entries = true;
        self
    }

    fn context(&self) -> BlockContext {
        BlockContext {
            options: self.options.or(self.stated),
            is_titled: self.is_titled,
            is_workbook: self.sheet.is_some(),
        }
    }

    fn take_piece(&mut self, piece: Piece) {
        match piece {
            Piece::Line(number, text) => self.take_line(number, &text, true),
            Piece::Named(number, text) => self.take_line(number, &text, false),
            Piece::Json(number, node) => match node.as_triple() {
                Some(triple) => self.take_line(number, &triple, false),
                None => {
                    self.end_block(Neighbour::Nothing);
                    self.give(json::read(number, &node, self.context().options));
                }
            },
            Piece::Remark(number, text) => self.results.remark(number, text),
            Piece::Error(error) => {
                self.end_block(Neighbour::Nothing);
                self.give(vec![Err(error)]);
            }
            Piece::Sheet(sheet) => self.take_sheet(sheet),
        }
    }

    /// Each row is read as a line with tabs between its cells.
    fn take_sheet(&mut self, sheet: Sheet) {
        // A workbook does not store the empty cells that end a row.
        let mut width = 0;
        if let Some(name) = &sheet.name {
            self.end_block(Neighbour::Nothing);
            let is_numbered = name.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("sheet");
            self.results.set_heading(title_of(name).filter(|_| !is_numbered));
            self.sheet = Some(printable(name, 40));
            self.is_titled = false;
            width = sheet.width();
        }
        if let Some(place) = &sheet.uncalculated {
            self.results.remarks.push(ParseError::whole(format!("{place} is {UNCALCULATED}")));
        }
        let is_entered = |cell: &Content| matches!(cell, Content::Entered(_));
        if let Some(row) = sheet.rows.iter().find(|row| row.cells.iter().any(is_entered)) {
            self.results
                .remark(row.line, "the digits in fields that are not locked were taken as a player's, and left out");
        }
        let text = |cell: &Content| match cell.text() {
            _ if is_entered(cell) => String::new(),
            // On a page, the small digits of a cell stand apart.
            text if sheet.name.is_none() && !text.contains(char::is_alphabetic) => text.replace([' ', '\n'], ""),
            text => text.replace(['\t', '\r', '\n'], " "),
        };
        for row in &sheet.rows {
            let mut fields: Vec<String> = row.cells.iter().map(text).collect();
            fields.resize(width.max(fields.len()), String::new());
            self.take_line(row.line, &plain(fields.join("\t")), true);
        }
    }

    fn take_line(&mut self, number: usize, whole: &str, has_title: bool) {
        if let Some(comment) = whole.strip_prefix('#').filter(|_| is_labelled_comment(whole)) {
            return self.take_comment(number, comment, false);
        }
        let whole = &*unquoted(whole);
        let trimmed = whole.trim();
        if let Some(name) = section_name(trimmed) {
            return self.take_section(number, trimmed, name);
        } else if self.is_in_progress == Some(true) || is_border(trimmed) {
            return;
        }
        let (code, comment) = split_comment(whole);
        // A packed link has slashes of its own.
        let comment = comment.filter(|_| !links_and_ids::has_payload(code));
        let is_empty_row = whole.matches('\t').count() >= 3;
        if code.trim().is_empty() && (comment.is_some() || !is_empty_row) {
            return match comment {
                Some(comment) => self.take_comment(number, comment, trimmed.starts_with("##")),
                None => self.gap(),
            };
        }
        match read_line(number, whole, code, comment.is_some(), self.context().options) {
            LineContent::Puzzles(found) => self.take_puzzles(number, whole, found, comment, has_title),
            LineContent::Other(line) if self.may_be_row(&line) => {
                comment.into_iter().for_each(|comment| self.results.check_words(number, comment));
                self.take_row(line);
            }
            LineContent::Other(_) | LineContent::TooLong => self.take_words(number, whole, has_title),
        }
    }

    /// The heading of a section of an .sdk file, such as `[Puzzle]`.
    fn take_section(&mut self, number: usize, heading: &str, name: &str) {
        let name = name.to_ascii_lowercase();
        if name == "puzzle" || self.is_in_progress.is_some() {
            self.is_in_progress = Some(PROGRESS.iter().any(|start| name.starts_with(start)));
        }
        if name == "puzzle" { self.end_block(Neighbour::Nothing) } else { self.take_words(number, heading, true) }
    }

    /// Puzzles that each stand whole on this line.
    fn take_puzzles(&mut self, number: usize, line: &str, mut found: Found, comment: Option<&str>, has_title: bool) {
        self.end_block(Neighbour::Line);
        if let [Ok(Document { puzzle, metadata, .. })] = &mut found[..] {
            metadata.title = comment.and_then(title_of).or(metadata.title.take());
            // A name in markup says what the grid is, but makes no title.
            metadata.title.take_if(|name| !has_title && !names_an_answer(name));
            let has_one_grid = || line.matches(|c: char| c.is_ascii_digit()).count() < 2 * puzzle.shape().cell_count();
            if self.has_solutions && puzzle.clues().is_full() && has_one_grid() {
                let cause = "this line has a solution, but its puzzle is missing or cut short";
                found = vec![Err(ParseError::at(number, cause))];
            }
        }
        self.give(found);
        self.neighbour = Neighbour::Line;
    }

    fn may_be_row(&self, line: &Line) -> bool {
        let fewest = if self.context().options.latin { 2 } else { 3 };
        let text = line.text.trim();
        let is_drawn = text.matches('|').count() >= 2
            && !text.split(['|', ' ']).any(|word| word.len() > 2 && word.contains(char::is_lowercase));
        // Rows can be as short as one clue where empty fields or spaces are left out.
        let last = self.block.last();
        let is_short = text.split('\t').all(|field| Token::new(field).kind != TokenKind::Word)
            && last.is_some_and(|last| last.is_sparse() || last.text.contains("  "));
        let is_digits = line.text.contains("  ") && text.bytes().all(|byte| matches!(byte, b'1'..=b'9' | b' '));
        // A note beside an empty row of a sheet stands to the right of the clues.
        let clues = |line: &Line| {
            line.fields.as_ref()?.iter().rposition(|field| !field.is_empty() && field.kind != TokenKind::Word)
        };
        let note = line.fields.as_ref().and_then(|fields| fields.iter().position(|field| !field.is_empty()));
        let is_beside = note.is_some_and(|note| {
            note >= 4 && self.block.iter().rev().take(LONGEST_GRID).all(|row| clues(row) < Some(note)) && last.is_some()
        });
        let is_title = line.fields.as_ref().is_some_and(|fields| fields.contains(&Token::EMPTY))
            && !line.is_sparse()
            && !line.runs.iter().any(|run| run.is_bare || run.cut == Cut::Spaced && run.len() >= 4);
        order_heading(text).is_none()
            && triples::order(text).is_none()
            && (line.is_sparse()
                || is_beside
                || is_drawn
                || is_short
                || is_digits
                || !is_title && line.runs.iter().any(|run| run.len() >= fewest))
    }

    fn take_row(&mut self, mut line: Line) {
        line.follows_gap = std::mem::take(&mut self.after_gap);
        let options = self.context().options;
        let is_whole =
            self.block.is_empty() && options.expected_size().is_some() && line.small_puzzle(options).is_some();
        let is_long = line.text.len() > LARGEST_BLOCK / (2 * LONGEST_BLOCK);
        self.block.push(line);
        let is_too_large = is_long && self.block.iter().map(|line| line.text.len()).sum::<usize>() > LARGEST_BLOCK;
        if is_whole
            || is_too_large
            || self.block.len() >= LONGEST_BLOCK && !self.flush() && self.block.len() >= LONGEST_BLOCK + LONGEST_GRID
        {
            self.end_block(Neighbour::Nothing);
        }
    }

    fn take_comment(&mut self, number: usize, comment: &str, is_heading: bool) {
        // A comment may stand within a grid, but it ends any small puzzles above it.
        if multiline::are_small_puzzles(&self.block, self.context().options) {
            self.end_block(Neighbour::Nothing)
        } else {
            self.gap()
        }
        if let Some(stated) = Options::from_directive(comment.trim()) {
            self.end_block(Neighbour::Nothing);
            self.stated = stated;
            return;
        }
        self.results.check_words(number, comment);
        let is_puzzle =
            |found: &Result<Document, _>| found.as_ref().is_ok_and(|document| !document.puzzle.clues().is_full());
        let is_small = |word: &str| {
            word.len() == 16
                && word.contains('.')
                && word.bytes().all(|byte| matches!(byte, b'.' | b'1'..=b'4'))
                && word.contains(char::is_numeric)
        };
        if one_line::long_words(number, comment, self.options).iter().any(is_puzzle) || comment.split(' ').any(is_small)
        {
            self.results.remark(number, "this puzzle stands in a comment, and was left out");
        } else if runs(&printable(comment, 100))
            .iter()
            .any(|run| run.is_bare && run.len() == 9 && run.filler().is_none())
        {
            self.failure.get_or_insert(ParseError::at(
                number,
                "no puzzle found: this may be a row, but it stands in a comment",
            ));
        }
        if self.block.is_empty() {
            self.take_metadata(comment, is_heading);
        }
    }

    /// In .sdk files a capital follows the #: D for the title, A for the author, and C for a line of prose.
    fn take_metadata(&mut self, comment: &str, is_heading: bool) {
        let after = |label: char| comment.strip_prefix(label).filter(|rest| !rest.starts_with(char::is_lowercase));
        let stated = &mut self.results.stated;
        if let Some(author) = after('A').filter(|_| !is_heading) {
            stated.author = Some(author.trim().to_owned()).filter(|author| !author.is_empty());
        } else if let Some(line) = after('C').filter(|_| !is_heading) {
            let line = line.strip_prefix(' ').unwrap_or(line).trim_end();
            match &mut stated.prose {
                Some(prose) if prose.len() < LONGEST_LINE => prose.extend(["\n", line]),
                Some(_) => {}
                None => stated.prose = Some(line.to_owned()).filter(|line| !line.is_empty()),
            }
        } else {
            let labelled = comment.strip_prefix('D').map(|title| (title, LONGEST_TITLE));
            let bare = comment.strip_prefix(' ').or(is_heading.then_some(comment)).map(|it| (it, LONGEST_HEADING));
            if let Some((title, longest)) = labelled.or(bare).filter(|(title, _)| !title.trim().is_empty()) {
                self.results.set_heading(Some(printable(title.trim(), longest)));
            }
        }
    }

    fn take_words(&mut self, number: usize, text: &str, has_title: bool) {
        let is_sheet_row = delimited_fields::delimited(text).is_some_and(|fields| fields.contains(&Token::EMPTY));
        // Empty rows above a title are its margin.
        if is_sheet_row
            && self.block.iter().all(|line| line.fields.iter().flatten().all(Token::is_empty) && line.is_sparse())
        {
            self.block.clear();
        }
        self.end_block(Neighbour::Nothing);
        self.note_words(number, text, has_title);
        self.is_titled = is_sheet_row;
        self.neighbour = Neighbour::Nothing;
    }

    fn note_words(&mut self, number: usize, text: &str, has_title: bool) {
        let lower = text.to_ascii_lowercase();
        let is_table = lower.contains([',', ';', '\t']) && !lower.contains('{') && !lower.trim().contains(", ");
        self.has_solutions |=
            is_table && lower.contains("solution") && (lower.contains("puzzle") || lower.contains("quiz"));
        self.stated.has_order_heading = order_heading(text.trim()).is_some();
        self.stated.triple_order = triples::order(text);
        let advice = match () {
            () if lower.contains("<svg") => Some("this is an image; type the clues into the editor"),
            () if lower.contains("://") => {
                Some("a link is never fetched, so it must carry the digits itself; copy the puzzle as text")
            }
            () => None,
        };
        self.failure =
            self.failure.take().or(advice.map(|advice| ParseError::whole(format!("no puzzle found: {advice}"))));
        if links_and_ids::has_short_link(text) {
            self.results.remark(number, "this link holds only a puzzle's name, and was left out");
        }
        self.results.check_words(number, text);
        if has_title {
            let heading = title_of(text).filter(|title| !is_table || !title.contains([',', ';', '\t']));
            self.results.take_words(number, text, heading);
        }
    }

    /// Gives out the block if it makes whole grids.
    fn flush(&mut self) -> bool {
        let Some(items) = multiline::whole_grids(&self.block, self.context()) else { return false };
        let lines = std::mem::take(&mut self.block);
        self.take_items(&lines, items);
        true
    }

    /// An empty line ends a grid, or only a band of one.
    fn gap(&mut self) {
        if self.block.is_empty() || std::mem::replace(&mut self.after_gap, true) || self.flush() {
            return;
        }
        // A whole grid between gaps stands by itself, whatever was wrong before it.
        let start = self.block.iter().rposition(|line| line.follows_gap).unwrap_or(0);
        if let Some(items) = (start > 0).then(|| multiline::whole_grids(&self.block[start..], self.context())).flatten()
        {
            let lines = self.block.split_off(start);
            self.give_leftovers(Neighbour::Nothing);
            self.take_items(&lines, items);
        }
    }

    /// `next` is what has ended it.
    fn end_block(&mut self, next: Neighbour) {
        self.gap();
        self.give_leftovers(next);
        self.after_gap = false;
    }

    fn give_leftovers(&mut self, next: Neighbour) {
        let lines = std::mem::take(&mut self.block);
        let neighbour = if next == Neighbour::Line { next } else { self.neighbour };
        self.take_items(&lines, multiline::read_to_end(&lines, self.context(), neighbour));
    }

    fn take_items(&mut self, lines: &[Line], items: Vec<Item>) {
        if !lines.is_empty() {
            lines_with_spare_digits(lines, &items).into_iter().for_each(|line| self.results.unused.add(line));
        }
        for item in items {
            match item {
                Item::Words(number, text) => self.note_words(number, &text, true),
                Item::Fragment(error) => _ = self.failure.get_or_insert(error),
                Item::Grid(found) => {
                    self.neighbour = found
                        .as_ref()
                        .map_or(Neighbour::Nothing, |document| Neighbour::Grid(document.puzzle.shape().size()));
                    self.give(vec![found]);
                }
            }
        }
    }

    fn give(&mut self, found: Found) {
        for found in found {
            self.stated = Options::default();
            self.is_titled = false;
            let placed = |error: ParseError| match &self.sheet {
                Some(name) => ParseError { cause: format!("in the sheet \"{name}\", {}", error.cause), ..error },
                None => error,
            };
            self.results.take(found.map_err(placed));
        }
    }

    fn finish(&mut self, error: Option<ParseError>) {
        self.pieces = None;
        self.end_block(Neighbour::Nothing);
        self.results.release();
        self.results.remark_on_unused();
        let advice = "no puzzle found: a puzzle is a line of cells or a grid, with . or 0 for a blank";
        let failure =
            (!self.results.has_entries).then(|| self.failure.take().unwrap_or_else(|| ParseError::whole(advice)));
        error.or(failure).into_iter().for_each(|error| self.results.take(Err(error)));
    }
}

enum LineContent {
    Puzzles(Found),
    /// A row of a grid, or words.
    Other(Line),
    /// Too long to be anything but words.
    TooLong,
}

/// `code` is the part of the whole line before its comment.
fn read_line(number: usize, whole: &str, code: &str, has_comment: bool, options: Options) -> LineContent {
    let mut text = without_markup(code);
    let mut found =
        links_and_ids::read(number, whole, options).unwrap_or_else(|| one_line::long_words(number, &text, options));
    // A comment sign can also stand in a note before the puzzle: "No. #12: ...".
    if has_comment && found.is_empty() && text.len() <= LONGEST_SPREAD && runs(&text).iter().all(|run| run.len() < 4) {
        text = without_markup(whole).replace('#', " ").into();
        found = one_line::long_words(number, &text, options);
    }
    if !found.is_empty() {
        return LineContent::Puzzles(found);
    } else if text.len() > LONGEST_SPREAD {
        return LineContent::TooLong;
    }
    let fields = delimited_fields::delimited(&text);
    let line = Line { number, runs: runs(&text), fields, text: text.into(), follows_gap: false };
    let found = one_line::spread_out(number, &line.text, &line.runs, line.fields.as_deref(), options);
    if found.is_empty() { LineContent::Other(line) } else { LineContent::Puzzles(found) }
}

fn section_name(text: &str) -> Option<&str> {
    let name = text.strip_prefix('[')?.strip_suffix(']')?;
    (name.len() >= 4 && name.bytes().all(|byte| byte.is_ascii_alphabetic())).then_some(name)
}

/// `order 5`, as a .pls file starts.
fn order_heading(text: &str) -> Option<u8> {
    text.get(..5).filter(|word| word.eq_ignore_ascii_case("order")).and_then(|_| text[5..].trim().parse().ok())
}

impl Iterator for Reader<'_> {
    type Item = Result<Document, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.results.ready.is_empty() {
            match self.pieces.as_mut()?.next() {
                Ok(Some(piece)) => self.take_piece(piece),
                Ok(None) => self.finish(None),
                Err(error) => self.finish(Some(error)),
            }
        }
        self.results.ready.pop_front()
    }
}
