//! Tells puzzles from their answers, gives them their titles, and collects what the user must be told.

use std::collections::VecDeque;

use super::candidates::lists_candidates;
use super::regions::is_region_map;
use super::rule_names::extra_rule;
use super::unused::{DigitCounts, UnusedLines, has_digits, only_counts};
use super::{Document, ParseError, printable};
use crate::format::Metadata;
use crate::puzzle::{Cell, Digit, Grid, Puzzle};

/// In characters, for words that are only taken for a title because of where they stand.
pub(super) const LONGEST_HEADING: usize = 60;

/// An answer is matched with this many puzzles before it, since books print them at the end.
const REMEMBERED: usize = 256;

/// Past this many, remarks that nobody has taken are dropped.
const MAX_REMARKS: usize = 100;

const SPEAKS_OF_RULE: &str = "this speaks of an extra rule";

/// The words of a line, if it has any.
pub(super) fn title_of(text: &str) -> Option<String> {
    let title = text.trim_matches(|c: char| c.is_whitespace() || ",;:\"'`=|&/#*{}".contains(c));
    let title = title.strip_prefix('[').and_then(|title| title.strip_suffix(']')).unwrap_or(title);
    let is_markup = text.trim_start_matches('"').starts_with("sep=")
        || title.starts_with(['<', '[', ']', '\\'])
        || ["code", "code: select all"].iter().any(|label| title.eq_ignore_ascii_case(label))
        || title.ends_with(['[', '(']);
    (title.contains(char::is_alphanumeric) && !is_markup).then(|| printable(title, LONGEST_HEADING))
}

/// Whether a grid has all of another's clues, and those are enough to tell.
pub(super) fn extends(grid: &Grid, clues: &Grid) -> bool {
    grid.shape() == clues.shape()
        && clues.filled().all(|(cell, digit)| grid.get(cell) == Some(digit))
        && clues.filled_count() >= clues.shape().size()
}

fn solves(answer: &Puzzle, clues: &Grid) -> bool {
    extends(answer.clues(), clues) && !clues.is_full() && answer.clashes().is_empty()
}

/// The notice for a solution that came with a puzzle and does not fit it, which may show that something was misread.
pub(super) fn wrong_solution(puzzle: &Puzzle, solution: &Grid, place: &str) -> Option<String> {
    let differs = |&(cell, clue): &(Cell, Digit)| solution.get(cell).is_some_and(|digit| digit != clue);
    let cause = if solution.shape().size() != puzzle.shape().size() {
        "it has another size".into()
    } else if let Some((cell, _)) = puzzle.clues().filled().find(differs) {
        format!("it differs from the clue in {cell}")
    } else if !puzzle.with(&solution.reshaped(puzzle.shape())).clashes().is_empty() {
        "it breaks a rule".into()
    } else {
        return None;
    };
    Some(format!("the solution {place} does not fit the puzzle as it was read: {cause}"))
}

pub(super) fn names_an_answer(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    ["solution", "solved", "answer", "output", "result"].iter().any(|word| lower.contains(word))
        && !lower.contains("unsolved")
}

#[derive(Default)]
pub(super) struct Results {
    pub ready: VecDeque<Result<Document, ParseError>>,
    /// What belongs to no one puzzle.
    pub remarks: Vec<ParseError>,
    /// The last words, which head the next grid.
    heading: Option<String>,
    /// Their line, if they have numbers, which count as used only in a title.
    heading_line: Option<usize>,
    pub unused: UnusedLines,
    /// The author and the prose that comments have given the next grid.
    pub stated: Metadata,
    /// A full grid, until it is known not to answer the next one.
    held: Option<Document>,
    recent: VecDeque<Puzzle>,
    rules_named: Vec<&'static str>,
    has_seen_candidates: bool,
    has_puzzles: bool,
    /// Puzzles or errors.
    pub has_entries: bool,
}

impl Results {
    pub fn remark(&mut self, line: usize, text: impl Into<String>) {
        if self.remarks.len() < MAX_REMARKS {
            self.remarks.push(ParseError::at(line, text));
        }
    }

    pub fn set_heading(&mut self, heading: Option<String>) {
        self.heading = heading;
        if let Some(line) = self.heading_line.take() {
            self.unused.add(line);
        }
    }

    /// A line of words. `heading` is what would be the next puzzle's title.
    pub fn take_words(&mut self, line: usize, text: &str, heading: Option<String>) {
        let keeps_all = DigitCounts::of(heading.as_deref()) == DigitCounts::of([text]);
        self.set_heading(heading);
        match has_digits(text) && !only_counts(text) {
            true if keeps_all && self.heading.is_some() => self.heading_line = Some(line),
            true => self.unused.add(line),
            false => {}
        }
    }

    /// After the last puzzle.
    pub fn remark_on_unused(&mut self) {
        self.set_heading(None);
        self.remarks.extend(self.unused.notice("a puzzle").filter(|_| self.has_puzzles));
    }

    /// Prose is never an error, but it may speak of a rule or list candidates.
    pub fn check_words(&mut self, line: usize, text: &str) {
        if lists_candidates(text) && !std::mem::replace(&mut self.has_seen_candidates, true) {
            self.remark(line, "this looks like a list of candidates or moves, and was left out");
        }
        let is_after_variant = self.recent.back().is_some_and(|last| !last.rules().is_empty());
        if let Some(rule) = extra_rule(text).filter(|rule| !self.rules_named.contains(rule) && !is_after_variant) {
            self.rules_named.push(rule);
            self.remark(line, format!("{SPEAKS_OF_RULE} ({rule}), but only the clues were read"));
        }
    }

    pub fn take(&mut self, found: Result<Document, ParseError>) {
        let heading = self.heading.take();
        let heading_line = self.heading_line.take();
        let stated = std::mem::take(&mut self.stated);
        let mut document = match found {
            Ok(document) => Document { metadata: document.metadata.or(stated), ..document },
            Err(error) => return self.enter(Err(error)),
        };
        let has_own_title = document.metadata.title.is_some();
        let spare_line = std::mem::take(&mut document.usage).has_spare_numbers.then_some(document.line);
        heading_line.filter(|_| has_own_title).into_iter().chain(spare_line).for_each(|line| self.unused.add(line));
        self.has_puzzles = true;
        if !document.puzzle.rules().is_empty() {
            document.metadata.title = document.metadata.title.or(heading);
            return self.enter(Ok(document));
        }
        let is_after_variant = self.recent.back().is_some_and(|last| !last.rules().is_empty());
        self.recent.truncate(if is_after_variant { 0 } else { REMEMBERED });
        heading
            .iter()
            .filter(|_| is_after_variant)
            .chain(&document.metadata.title)
            .for_each(|note| self.check_words(document.line, note));
        let is_called_solution = heading.as_deref().is_some_and(is_bare_solution);
        document.metadata.title = document.metadata.title.or(heading);
        let is_map = is_region_map(document.puzzle.clues());
        let notice =
            "this looks like a map of jigsaw regions, which is not read as one; a puzzle after it is taken as plain";
        document.notices.extend(is_map.then(|| notice.into()));
        let grid = &document.puzzle;
        let last = self.recent.back().filter(|last| last.shape() == document.puzzle.shape());
        if is_map && last.is_some() {
            let cause =
                "this is a map of jigsaw regions, which is not read; the puzzle before it was taken as a plain one";
            self.enter(Err(ParseError::at(document.line, cause)));
        } else if last.is_some_and(|last| is_mask(grid, last.clues())) {
            self.remark(document.line, "this grid of 0 and 1 only marks the clues of the one before, and was left out");
        } else if !grid.clues().is_full() {
            if let Some(answer) = self.held.take_if(|held| solves(&held.puzzle, grid.clues())) {
                self.leave_out(&answer);
            }
            self.enter(Ok(document));
        } else if self.recent.iter().rev().any(|earlier| solves(grid, earlier.clues())) {
            self.leave_out(&document);
        } else if self.has_entries && is_called_solution {
            self.remark(
                document.line,
                "this grid is called a solution, and was left out, but it solves no puzzle before it",
            );
        } else {
            self.release();
            self.held = Some(document);
        }
    }

    fn leave_out(&mut self, answer: &Document) {
        if !answer.metadata.title.as_deref().is_some_and(names_an_answer) {
            self.remark(answer.line, "this full grid solves a puzzle beside it, and was left out as its answer");
        }
    }

    fn enter(&mut self, entry: Result<Document, ParseError>) {
        self.release();
        if let Ok(document) = &entry {
            // Words before a variant speak of the rules that it came with.
            if !document.puzzle.rules().is_empty() {
                self.remarks.retain(|remark| !remark.cause.starts_with(SPEAKS_OF_RULE));
            }
            if self.recent.len() == REMEMBERED {
                self.recent.pop_front();
            }
            self.recent.push_back(document.puzzle.clone());
        }
        self.has_entries = true;
        self.ready.push_back(entry);
    }

    /// No puzzle follows the full grid that is held.
    pub fn release(&mut self) {
        if let Some(held) = self.held.take() {
            self.enter(Ok(held));
        }
    }
}

fn is_bare_solution(heading: &str) -> bool {
    heading.trim_matches(|c: char| !c.is_alphanumeric()).eq_ignore_ascii_case("solution")
}

/// Whether a grid has a 1 at each clue of another, or at each blank, and nothing else.
fn is_mask(grid: &Puzzle, clues: &Grid) -> bool {
    let marks = |is_clue: bool| {
        grid.shape()
            .cells()
            .all(|cell| grid.get(cell) == (clues.get(cell).is_some() == is_clue).then_some(Digit::FIRST))
    };
    (marks(true) || marks(false)) && grid.clues() != clues && !grid.clashes().is_empty()
}
