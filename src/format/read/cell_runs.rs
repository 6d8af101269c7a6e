//! The ways to cut a line into cells. A line alone cannot say which is meant, so each is offered, and the grid
//! that the line turns out to belong to chooses.

use std::ops::Range;

use super::token::{Token, TokenKind, fit};
use crate::puzzle::Shape;

/// The most cells in a row: the largest grid's, with a label at each end. A longer run is a puzzle on one line.
pub(super) const LONGEST_ROW: usize = Shape::MAX_SIZE + 2;

/// A row with this many cells too few or too many is still a row, with a slip in it.
pub(super) const SLIP: usize = 2;

const BARS: [char; 5] = ['|', '!', ':', '/', '+'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    /// A word for each cell: `5 3 . 12`.
    Spaced,
    /// The same, where a word may list candidates: `5 37 128`.
    Candidates,
    /// A character for each cell: `53. .7. ...`.
    Packed,
    /// The same, in words of one length only, which parts the cells from a number beside them.
    Even,
}

/// What stands before a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Gap {
    pub width: usize,
    pub has_bar: bool,
}

/// Cells that follow each other on a line.
#[derive(Clone, Debug)]
pub(super) struct CellRun {
    pub tokens: Vec<Token>,
    pub gaps: Vec<Gap>,
    pub cut: Cut,
    pub span: Range<usize>,
    /// Nothing but punctuation stands beside it.
    pub is_bare: bool,
}

impl CellRun {
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// How many of `cells` stand between two bars, if that is the same throughout.
    pub fn box_width(&self, cells: Range<usize>) -> Option<usize> {
        let gaps = &self.gaps[cells];
        let width = (1..gaps.len()).find(|&at| gaps[at].has_bar)?;
        (1..gaps.len()).all(|at| gaps[at].has_bar == (at % width == 0)).then_some(width)
    }

    /// Rows of one grid agree on this.
    pub fn form(&self) -> (usize, usize) {
        let count = |passes: fn(&&Gap) -> bool| self.gaps.iter().skip(1).filter(passes).count();
        (count(|gap| gap.width > 0), count(|gap| gap.has_bar))
    }

    /// Its one symbol, if it may as well be a border as a row of blanks.
    pub fn filler(&self) -> Option<Token> {
        let first = *self.tokens.first()?;
        let is_ornament = !first.text().contains(char::is_alphanumeric);
        (is_ornament && self.tokens.iter().all(|&token| token == first)).then_some(first)
    }
}

/// The places of a line's words. Every bracket, quotation mark and delimiter parts words, as a space does.
pub(super) fn words(text: &str, plus_parts: bool) -> impl Iterator<Item = Range<usize>> {
    let parts = move |c: char| match c {
        ' ' | '\t' | ',' | ';' | ':' | '=' | '|' | '!' | '/' | '&' | '"' | '\'' | '`' | '\\' => true,
        '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' => true,
        _ => c == '+' && plus_parts,
    };
    // Each of those is one byte long.
    let places = text.split(parts).scan(0, |at, word| Some(std::mem::replace(at, *at + word.len() + 1)..*at - 1));
    places.filter(|place| !place.is_empty())
}

/// The choices that the line leaves open, beside the way.
#[derive(Clone, Copy)]
struct Choices {
    /// Letters are values, and not the start of a note.
    has_letters: bool,
    /// A colon, a bracket or a wide space ends the cells, as it does after a time or before a rating.
    is_strict: bool,
}

impl Choices {
    fn is_cell(self, word: &str, cut: Cut) -> bool {
        match cut {
            Cut::Spaced | Cut::Candidates => {
                let token = Token::new(word);
                match token.kind {
                    TokenKind::Letter(_) => self.has_letters || matches!(word, "x" | "X" | "o" | "O"),
                    TokenKind::Word => cut == Cut::Candidates && token.candidates().is_some(),
                    _ => true,
                }
            }
            Cut::Packed | Cut::Even => {
                let mut letters = word.chars().filter(|&c| c.is_alphabetic() && c != 'x' && c != 'X');
                let Some(first) = letters.next() else { return true };
                let is_alike = |other: char| {
                    if self.has_letters { other.is_lowercase() == first.is_lowercase() } else { other == first }
                };
                first.is_ascii() && letters.all(is_alike) && (self.has_letters || word.len() > 1)
            }
        }
    }

    /// Whether the text between two words parts their cells, when `listed` cells have come since the last bracket.
    fn parts(self, gap: &str, listed: usize) -> bool {
        let closings = gap.matches([']', '}', ')']).count();
        let is_wide = gap.contains("  ") && !gap.contains('|') || gap.contains('\t');
        gap.contains('=')
            || closings > 1
            || closings == 1 && listed > LONGEST_ROW
            || self.is_strict && (is_wide || gap.contains([':', '(', ')', '[', ']']))
    }

    fn add_runs(self, text: &str, words: &[Range<usize>], cut: Cut, runs: &mut Vec<CellRun>) {
        let mut open = None::<CellRun>;
        let mut listed = 0;
        let mut close = |run: Option<CellRun>| {
            // These two end a run where cells may go on.
            let is_cut = self.is_strict || cut == Cut::Even;
            let is_beside = |text: &str| text.contains(|c: char| c.is_alphanumeric() || is_cut && ".-_*?#".contains(c));
            let Some(run) = run.filter(|run| run.len() > 1) else { return };
            let is_bare = !is_beside(&text[..run.span.start]) && !is_beside(&text[run.span.end..]);
            // Many words have only early letters, but a word of letters that fit no grid of its length is only a word.
            let size = if run.len() > LONGEST_ROW { run.len().isqrt() } else { run.len() + SLIP };
            let is_words =
                self.has_letters && matches!(cut, Cut::Packed | Cut::Even) && !fit(&run.tokens, size.max(10));
            if !is_words && !runs.iter().any(|other| other.span == run.span && other.tokens == run.tokens) {
                runs.push(CellRun { is_bare, ..run });
            }
        };
        for (at, place) in words.iter().enumerate() {
            let word = &text[place.clone()];
            let last = at.checked_sub(1).map_or(0..0, |last| words[last].clone());
            let gap = &text[last.end..place.start];
            // In "26 clues", the number belongs to the word after it.
            let leads_words = self.is_strict
                && words
                    .get(at + 1)
                    .is_some_and(|next| &text[place.end..next.start] == " " && !self.is_cell(&text[next.clone()], cut));
            let is_cell = self.is_cell(word, cut) && !leads_words;
            if !is_cell || self.parts(gap, listed) || cut == Cut::Even && word.len() != last.len() {
                close(open.take());
            }
            if is_cell {
                let run = open.get_or_insert(CellRun {
                    tokens: Vec::new(),
                    gaps: Vec::new(),
                    cut,
                    span: place.clone(),
                    is_bare: false,
                });
                listed = if run.tokens.is_empty() || gap.contains([']', '}', ')']) { 1 } else { listed + 1 };
                run.gaps.push(Gap { width: gap.len() + 3 * gap.matches('\t').count(), has_bar: gap.contains(BARS) });
                match cut {
                    Cut::Spaced | Cut::Candidates => run.tokens.push(Token::new(word)),
                    Cut::Packed | Cut::Even => run.tokens.extend(Token::each(word)),
                }
                run.gaps.resize(run.tokens.len(), Gap::default());
                run.span.end = place.end;
            }
        }
        close(open);
    }
}

/// Every run of a line, the plainest readings first.
pub(super) fn runs(text: &str) -> Vec<CellRun> {
    let either = |is_open: bool| [false, true].into_iter().take(1 + usize::from(is_open));
    let mut runs = Vec::new();
    for is_strict in [false, true] {
        for plus_is_cell in either(text.contains('+')) {
            let words: Vec<_> = words(text, !plus_is_cell).collect();
            // Where every word is one character, all the ways are one.
            let ways = if words.iter().all(|word| word.len() == 1) { 1 } else { 4 };
            for has_letters in either(text.contains(|c: char| c.is_ascii_alphabetic())) {
                for cut in [Cut::Spaced, Cut::Candidates, Cut::Packed, Cut::Even].into_iter().take(ways) {
                    Choices { has_letters, is_strict }.add_runs(text, &words, cut, &mut runs);
                }
            }
        }
        if !text.contains([':', '(', ')', '[', ']', '\t']) && !text.contains("  ") && runs.iter().any(|run| run.is_bare)
        {
            break;
        }
    }
    runs
}
