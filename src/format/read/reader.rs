//! The one reader: a stream of bytes in, a stream of puzzles and errors out.

use std::collections::VecDeque;
use std::io::Read;

use super::block::{self, Context, Puzzles};
use super::clean::plain;
use super::decode::Lines;
use super::line::{self, LONGEST_TITLE};
use super::list::{ListScanner, Piece};
use super::row::{Row, Style};
use super::surroundings::{comment, is_border, is_hash, is_solution_heading, is_title, section_name};
use super::{Options, ParseError, Puzzle, printable};

/// Rows that are held back before grids with nothing between them are given out.
const LONGEST_RUN: usize = 1024;

/// Yields each puzzle, or an error in its place, in the order of the input, and at least one item.
pub(crate) struct Reader<'a> {
    lines: Option<Lines<'a>>,
    options: Options,
    ready: VecDeque<Result<Puzzle, ParseError>>,
    has_yielded: bool,
    /// Rows that are not yet known to make whole grids.
    run: Vec<Row>,
    after_gap: bool,
    lists: ListScanner,
    /// What the lines above say about the next puzzle.
    preamble: Preamble,
    section: Section,
    /// A heading named both a puzzle column and a solution column.
    has_solutions: bool,
    /// What to say if the input turns out to hold no puzzle.
    advice: Option<&'static str>,
}

#[derive(Default)]
struct Preamble {
    title: Option<String>,
    directive: Options,
    has_order_heading: bool,
}

/// Where we are in a file with `[Sections]`.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    None,
    Puzzle,
    /// Someone's progress or pencil marks, which are not clues.
    Other,
}

impl<'a> Reader<'a> {
    pub fn new(source: impl Read + Send + 'a, options: Options) -> Self {
        let (lines, error) = match Lines::open(source) {
            Ok(lines) => (Some(lines), None),
            Err(error) => (None, Some(Err(error))),
        };
        Self {
            lines,
            options,
            has_yielded: error.is_some(),
            ready: error.into_iter().collect(),
            run: Vec::new(),
            after_gap: false,
            lists: ListScanner::default(),
            preamble: Preamble::default(),
            section: Section::None,
            has_solutions: false,
            advice: None,
        }
    }

    fn context(&self) -> Context {
        Context {
            options: self.options.or(self.preamble.directive),
            has_order_heading: self.preamble.has_order_heading,
        }
    }

    fn take_line(&mut self, number: usize, text: &str) {
        let trimmed = text.trim();
        if let Some(name) = section_name(trimmed) {
            self.end_run();
            self.section = match self.section {
                _ if name.eq_ignore_ascii_case("puzzle") => Section::Puzzle,
                Section::None => Section::None,
                Section::Puzzle | Section::Other => Section::Other,
            };
        } else if self.section == Section::Other || is_border(trimmed) || is_hash(trimmed) {
            // Nothing here belongs to a puzzle, or ends one.
        } else if trimmed.is_empty() && text.matches('\t').count() < 3 {
            self.gap();
        } else if let Some(comment) = comment(trimmed) {
            self.take_comment(comment);
        } else {
            let puzzles = line::read(number, text, self.context().options, self.has_solutions);
            let is_list =
                puzzles.iter().all(Result::is_err) && text.contains(['[', '{']) && text.matches([',', '[']).count() > 8;
            if !puzzles.is_empty() && !is_list {
                self.end_run();
                // A key before the puzzle, as in JSON, heads it as a line above would.
                if let Some((key, _)) = trimmed.split_once(':').filter(|(key, _)| is_solution_heading(key)) {
                    self.preamble.title = Some(printable(key.trim_matches('"'), LONGEST_TITLE));
                }
                self.give(puzzles);
            } else if let Some(pieces) = self.lists.scan(text) {
                pieces.into_iter().for_each(|piece| self.take_piece(number, piece));
            } else {
                self.take_row_or_words(number, text);
            }
        }
    }

    fn take_piece(&mut self, number: usize, piece: Piece) {
        match piece {
            Piece::End => self.gap(),
            Piece::Words(words) => self.take_words(&words),
            Piece::Items(items) => match line::read(number, &items, self.context().options, false) {
                puzzles if puzzles.is_empty() => self.take_row_or_words(number, &items),
                puzzles => {
                    self.end_run();
                    self.give(puzzles);
                }
            },
        }
    }

    fn take_comment(&mut self, comment: &str) {
        // A comment may stand within a grid, but it ends any small puzzles above it.
        if block::are_small_puzzles(&self.run, self.context().options) {
            self.end_run()
        } else {
            self.gap()
        }
        if let Some(directive) = Options::from_directive(comment.trim()) {
            self.end_run();
            self.preamble.directive = directive;
            return;
        }
        // In .sdk files a capital follows the #, and D marks the description.
        let title = comment.strip_prefix('D').or(comment.strip_prefix(' ')).map(str::trim);
        if let Some(title) = title.filter(|title| !title.is_empty() && self.run.is_empty()) {
            self.preamble.title = Some(printable(title, LONGEST_TITLE));
        }
    }

    fn take_row_or_words(&mut self, number: usize, text: &str) {
        let Some(mut row) = Row::parse(number, text).filter(|_| !is_title(text.trim())) else {
            return self.take_words(text);
        };
        // A row unlike the last may be a title. Rows with bars or delimiters can differ within a grid.
        let is_unlike = self.run.last().is_some_and(|last| last.width() != row.width()) && row.filler().is_none();
        if row.is_doubtful || (is_unlike && row.style != Style::Sheet && !row.text.contains(['|', '\t'])) {
            self.flush();
        }
        row.follows_gap = std::mem::take(&mut self.after_gap);
        let is_whole = self.run.is_empty()
            && row.as_small_puzzle().is_some_and(|size| Some(size) == self.context().options.expected_size());
        self.run.push(row);
        if is_whole {
            self.end_run();
        }
        if self.run.len() >= LONGEST_RUN && !self.flush() && self.run.len() >= LONGEST_RUN + 64 {
            self.end_run();
        }
    }

    fn take_words(&mut self, text: &str) {
        self.end_run();
        let lower = text.to_ascii_lowercase();
        let is_table = lower.contains([',', ';', '\t']) && !lower.contains('{') && !lower.trim().contains(", ");
        self.has_solutions |=
            is_table && lower.contains("solution") && (lower.contains("puzzle") || lower.contains("quiz"));
        self.preamble.has_order_heading =
            lower.trim().strip_prefix("order").is_some_and(|order| order.trim().parse::<u8>().is_ok());
        if lower.contains("<svg") {
            self.advice = Some("this is an image; type the clues into the editor");
        } else if lower.contains("://") && self.advice.is_none() {
            self.advice = Some("a link is never fetched, so it must carry the digits itself; copy the puzzle as text");
        }
        let title = text.trim_matches(|c: char| c.is_whitespace() || ",;:\"'=".contains(c));
        let is_markup_or_heading = title.starts_with('<') || (is_table && title.contains([',', ';', '\t']));
        self.preamble.title = (!title.is_empty() && !is_markup_or_heading).then(|| printable(title, LONGEST_TITLE));
    }

    /// Gives out the run if it makes whole grids.
    fn flush(&mut self) -> bool {
        let Some(puzzles) = block::whole_grids(&self.run, self.context()) else { return false };
        self.run.clear();
        self.give(puzzles);
        true
    }

    /// An empty line ends a grid, or only a band of one.
    fn gap(&mut self) {
        if self.run.is_empty() || std::mem::replace(&mut self.after_gap, true) || self.flush() {
            return;
        }
        // A whole grid between gaps stands by itself, whatever was wrong before it.
        let start = self.run.iter().rposition(|row| row.follows_gap).unwrap_or(0);
        if start > 0
            && let Some(puzzles) = block::whole_grids(&self.run[start..], self.context())
        {
            self.run.truncate(start);
            self.give_leftovers(true);
            self.give(puzzles);
        }
    }

    fn end_run(&mut self) {
        self.gap();
        self.give_leftovers(self.lines.is_some());
    }

    fn give_leftovers(&mut self, more_follows: bool) {
        let run = std::mem::take(&mut self.run);
        // Collections often open with their number of puzzles, or a year.
        let is_puzzle = block::are_small_puzzles(&run, self.context().options);
        let is_number = |row: &Row| !is_puzzle && row.text.trim().len() <= 4 && row.text.trim().parse::<u16>().is_ok();
        if !(more_follows && !self.has_yielded && matches!(&run[..], [only] if is_number(only))) {
            self.give(block::leftovers(&run, self.context().options));
        }
    }

    fn give(&mut self, puzzles: Puzzles) {
        if puzzles.is_empty() {
            return;
        }
        let mut title = std::mem::take(&mut self.preamble).title;
        for mut puzzle in puzzles {
            if let Ok(puzzle) = &mut puzzle {
                // Under the heading "Solution", a full grid is the answer to the puzzle before it.
                if self.has_yielded && title.as_deref().is_some_and(is_solution_heading) && puzzle.grid.is_full() {
                    title = None;
                    continue;
                }
                puzzle.title = puzzle.title.take().or(title.take());
            }
            self.has_yielded = true;
            self.ready.push_back(puzzle);
        }
    }

    fn finish(&mut self, error: Option<ParseError>) {
        self.lines = None;
        self.end_run();
        if let Some(error) = error {
            self.ready.push_back(Err(error));
        } else if !self.has_yielded {
            let advice = self.advice.unwrap_or("a puzzle is a line of cells or a grid, with . or 0 for a blank");
            self.ready.push_back(Err(ParseError::whole(format!("no puzzle found: {advice}"))));
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.as_mut()?.next_line() {
                Ok(Some((number, text))) => self.take_line(number, &plain(text)),
                Ok(None) => self.finish(None),
                Err(error) => self.finish(Some(error)),
            }
        }
        self.ready.pop_front()
    }
}
