//! Plain text, in which a JSON object or a list in code may go over many lines.

use std::collections::VecDeque;

use super::json_value::Json;
use super::{Piece, fpuzzles_json};
use crate::format::read::ParseError;
use crate::format::read::cell_runs::{LONGEST_ROW, words};
use crate::format::read::decode::{LONGEST_LINE, Lines};
use crate::format::read::links_and_ids::killer_strings::end_of_string;
use crate::format::read::links_and_ids::sudokumaker;
use crate::format::read::markup::{plain, split_comment, unquoted};
use crate::format::read::token::{Token, TokenKind};

const OPENING: [char; 3] = ['[', '{', '('];
const BRACKETS: [char; 6] = ['[', '{', '(', ']', '}', ')'];

/// In bytes. A longer list is no row and no puzzle.
const LONGEST_LIST: usize = 32 << 10;

/// A killer string may have a line for each cell, and an empty one after each.
const MAX_STRING_LINES: usize = 170;

/// A larger JSON value than a line may be is read line by line, where the objects within it are found again. Only this
/// many are tried, so that no input is read ahead over and over.
const MAX_LARGE_VALUES: usize = 4;

pub(in crate::format::read) struct Text<'a> {
    lines: Lines<'a>,
    /// Lines that were read ahead, and the error that came after them.
    ahead: VecDeque<(usize, String)>,
    error: Option<ParseError>,
    large_values: usize,
}

impl<'a> Text<'a> {
    pub(super) fn new(lines: Lines<'a>) -> Self {
        Self { lines, ahead: VecDeque::new(), error: None, large_values: 0 }
    }

    pub(super) fn line(&mut self) -> Option<(usize, String)> {
        self.ahead.pop_front().or_else(|| {
            let next = if self.error.is_none() { self.lines.next_line() } else { Ok(None) };
            next.map_err(|error| self.error = Some(error))
                .ok()?
                .map(|(number, text)| (number, text.replace('\u{FEFF}', "")))
        })
    }

    pub(super) fn put_back(&mut self, lines: impl IntoIterator<Item = (usize, String), IntoIter: DoubleEndedIterator>) {
        lines.into_iter().rev().for_each(|line| self.ahead.push_front(line));
    }

    pub(super) fn error(&mut self) -> Option<ParseError> {
        self.error.take()
    }

    pub(super) fn next(&mut self) -> Result<Option<Piece>, ParseError> {
        let Some((number, line)) = self.line() else { return self.error().map_or(Ok(None), Err) };
        if let Some(piece) = self.json(number, &line) {
            return Ok(Some(piece));
        }
        let line = self.with_rest_of_string(plain(line));
        if let Some(whole) = self.unwrapped(&line) {
            self.put_back([(number, whole)]);
            return Ok(Some(Piece::Remark(number, "this line of cells is wrapped, and was joined with the next")));
        }
        Ok(Some(Piece::Line(number, self.joined_list(&line).unwrap_or(line))))
    }

    /// The line, and those over which a JSudoku or SumoCue string goes on from it.
    fn with_rest_of_string(&mut self, mut joined: String) -> String {
        let mut taken = Vec::new();
        for _ in 0..MAX_STRING_LINES {
            let length = joined.trim_end().len();
            let is_open = length < LONGEST_LIST && end_of_string(&joined) == Some(length);
            let Some((number, line)) = is_open.then(|| self.line()).flatten() else { break };
            let longer = format!("{joined} {}", unquoted(&plain(line.clone())));
            taken.push((number, line));
            if end_of_string(&longer) > Some(length) {
                joined = longer;
                taken.clear();
            } else if longer.trim_end().len() > length {
                break;
            }
        }
        self.put_back(taken);
        joined
    }

    /// A puzzle on one line that a mail program or a terminal has broken into lines of one length and a shorter rest.
    fn unwrapped(&mut self, first: &str) -> Option<String> {
        let is_cells = |line: &str| !line.is_empty() && line.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let first = first.trim();
        // The 64 cells of an 8x8 have no 9 among them.
        let is_whole = first.len().isqrt().pow(2) == first.len() && !first.contains('9');
        if !(LONGEST_ROW + 1..81).contains(&first.len()) || !is_cells(first) || is_whole {
            return None;
        }
        let mut whole = first.to_owned();
        let mut taken = Vec::new();
        while let Some((number, line)) = (whole.len() < 81).then(|| self.line()).flatten() {
            let is_part = is_cells(line.trim()) && line.trim().len() == first.len().min(81 - whole.len());
            whole += line.trim();
            taken.push((number, line));
            if !is_part {
                break;
            } else if whole.len() == 81 {
                return Some(whole);
            }
        }
        self.put_back(taken);
        None
    }

    /// The object that starts on this line. Lists without keys need no parser, and are left to the rules for text.
    fn json(&mut self, number: usize, line: &str) -> Option<Piece> {
        let start = line.trim_start_matches([' ', '\t', '[', ',']);
        let start = start
            .find('{')
            .filter(|_| may_be_variant(start) && !line.starts_with("#D "))
            .map_or(start, |at| &start[at..]);
        if !start.starts_with('{') || self.large_values == MAX_LARGE_VALUES {
            return None;
        }
        let mut text = start.to_owned();
        let mut taken = Vec::new();
        loop {
            let mut values = serde_json::Deserializer::from_str(&text).into_iter::<Json>();
            let error = match values.next()? {
                Ok(node) => {
                    let rest = text[values.byte_offset()..].split('\n').collect::<Vec<_>>();
                    let first = number + taken.len() + 1 - rest.len();
                    let rest = (first..)
                        .zip(rest)
                        .filter(|&(at, line)| at > first || !line.trim_matches([' ', ',', ']']).is_empty());
                    self.put_back(rest.map(|(number, line)| (number, line.to_owned())).collect::<Vec<_>>());
                    return Some(Piece::Json(number, node));
                }
                Err(error) if error.is_eof() && text.len() <= LONGEST_LINE => {
                    // Twice as much each time, so that the text is parsed only a few times.
                    let before = taken.len();
                    let wanted = 2 * text.len();
                    while let Some((number, line)) = (text.len() < wanted).then(|| self.line()).flatten() {
                        text.extend(["\n", &line]);
                        let may_end = line.starts_with('}');
                        taken.push((number, line));
                        if may_end && taken.len() < 1024 {
                            break;
                        }
                    }
                    if taken.len() > before {
                        continue;
                    }
                    self.large_values += 1;
                    error
                }
                Err(error) => {
                    self.large_values += usize::from(text.len() > LONGEST_LIST);
                    error
                }
            };
            self.put_back(taken);
            let is_variant = text.len() <= LONGEST_LINE && may_be_variant(&text);
            return is_variant.then(|| self.broken(number, line, &error));
        }
    }

    /// The rules for text would find a variant's clues or its solution without its rules, so all of it is one fault. It
    /// ends where its braces are even, or before a line on which another object starts as it did.
    fn broken(&mut self, number: usize, first: &str, error: &serde_json::Error) -> Piece {
        let depth = |line: &str| line.matches('{').count() as isize - line.matches('}').count() as isize;
        let indent = first.find('{');
        let mut open = depth(first);
        while let Some((at, line)) = (open > 0).then(|| self.line()).flatten() {
            if line.trim_start().starts_with('{') && line.find('{') <= indent && may_be_variant(&line) {
                self.put_back([(at, line)]);
                break;
            }
            open += depth(&line);
        }
        let message = error.to_string();
        let line = number + error.line().saturating_sub(1);
        let cause = match message.split(" at line").next().filter(|_| !error.is_eof()) {
            Some(fault) => format!("this JSON is damaged near column {}: {fault}", error.column()),
            None => "this JSON is cut short; copy all of it".into(),
        };
        Piece::Error(ParseError::at(line, cause))
    }

    /// A list of cells that opens on this line and closes on a later one, as one line.
    fn joined_list(&mut self, line: &str) -> Option<String> {
        let are_cells = |text: &str| words(text, false).all(|word| Token::new(&text[word]).kind != TokenKind::Word);
        let is_left_open =
            |text: &str| text.rfind(BRACKETS).map(|at| text[at..].starts_with(OPENING) && are_cells(&text[at..]));
        let code =
            line.contains(OPENING).then(|| split_comment(line).0).filter(|code| is_left_open(code) == Some(true))?;
        let mut joined = code.to_owned();
        let mut taken = Vec::new();
        while let Some((number, line)) = (joined.len() + taken.len() < LONGEST_LIST).then(|| self.line()).flatten() {
            let text = plain(line.clone());
            taken.push((number, line));
            let text = split_comment(&text).0.trim();
            let (items, rest) = text.split_at(text.find(BRACKETS).unwrap_or(text.len()));
            if !are_cells(items) || items.contains('|') || rest.starts_with(OPENING) {
                break;
            }
            joined.extend([" ", text]);
            if is_left_open(text) == Some(false) {
                return Some(joined);
            }
        }
        self.put_back(taken);
        None
    }
}

/// Whether it looks like the JSON of a variant, which the rules for text must not read.
fn may_be_variant(text: &str) -> bool {
    fpuzzles_json::may_be_one(text) || sudokumaker::may_be_one(text)
}
