//! What the elements of XML or HTML hold. A table becomes a sheet, and any other text or long attribute a line.

use std::collections::VecDeque;

use super::Piece;
use super::hidden::{HiddenElement, is_invisible, is_removed};
use super::html_table::HtmlTable;
use crate::format::read::ParseError;
use crate::format::read::markup::plain;
use crate::format::read::rule_names::extra_rule;
use crate::format::read::unused::has_digits;

/// Elements that only style their text, which goes on around them.
const INLINE: [&str; 9] = ["b", "i", "u", "em", "strong", "span", "font", "code", "a"];

/// Elements whose text is no content.
const SKIPPED: [&str; 2] = ["style", "svg"];

/// Elements whose text is for people to read, beside the headings `h1` to `h6` and others of two letters.
const PROSE: [&str; 6] = ["p", "pre", "div", "row", "title", "caption"];

const LEFT_OUT: &str = "numbers that the page hides within a table were left out";
const READ_TOO: &str = "the page hides some numbers outside its cells, and they were read like the rest";

/// Names are in lower case.
pub(super) enum Tag {
    Open { name: String, attributes: Attributes, is_closed: bool },
    Close(String),
    Text(String),
}

pub(super) struct Attributes(Vec<(String, String)>);

impl FromIterator<(String, String)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}

impl Attributes {
    /// The value under any of these keys.
    pub fn get(&self, keys: &[&str]) -> Option<&str> {
        self.0.iter().find(|(key, _)| keys.contains(&key.as_str())).map(|(_, value)| value.as_str())
    }
}

#[derive(Default)]
pub(super) struct Elements {
    pub ready: VecDeque<Piece>,
    line: usize,
    /// The text since the last element that was not inline, and that element's name.
    text: String,
    name: String,
    table: HtmlTable,
    /// The element within which nothing counts.
    skipped: Option<String>,
    hidden: Option<HiddenElement>,
    /// Each is made once for a page.
    remarks: Vec<&'static str>,
}

impl Elements {
    pub fn text_length(&self) -> usize {
        self.text.len()
    }

    pub fn take(&mut self, line: usize, tag: Tag) -> Result<(), ParseError> {
        self.line = line;
        if self.skipped.is_none() && self.leaves_out(&tag)? {
            return Ok(());
        }
        match tag {
            Tag::Close(name) if self.skipped.is_some() => _ = self.skipped.take_if(|skipped| *skipped == name),
            _ if self.skipped.is_some() => {}
            Tag::Open { name, .. } if name == "ksudoku" => {
                return Err(ParseError::at(line, "this is a KSudoku game, which is not read; type its clues in"));
            }
            Tag::Open { name, attributes, is_closed } => {
                self.open(&name, &attributes)?;
                if is_closed {
                    self.skipped = None;
                    self.close(&name);
                }
            }
            Tag::Close(name) => self.close(&name),
            Tag::Text(text) => self.text += &text,
        }
        Ok(())
    }

    /// What is hidden in a table is left out. Elsewhere it may be all that a page has of its puzzle.
    fn leaves_out(&mut self, tag: &Tag) -> Result<bool, ParseError> {
        self.hidden.take_if(|hidden| !hidden.takes(tag));
        if let Tag::Open { name, attributes, is_closed } = tag
            && self.hidden.as_ref().is_none_or(|hidden| !hidden.is_in_table)
            && (is_removed(attributes) || is_invisible(attributes))
        {
            if matches!(name.as_str(), "td" | "th") && !is_removed(attributes) {
                self.open(name, attributes)?;
            }
            let is_in_table = name == "tr" || self.table.is_in_row();
            if is_in_table || self.hidden.is_none() {
                self.hidden = Some(HiddenElement::new(name, *is_closed, is_in_table));
            }
        }
        let Some(is_in_table) = self.hidden.as_ref().map(|hidden| hidden.is_in_table) else { return Ok(false) };
        match tag {
            Tag::Text(text) if has_digits(text) => self.remark(if is_in_table { LEFT_OUT } else { READ_TOO }),
            Tag::Open { attributes, .. } if is_in_table && attributes.get(&["value"]).is_some_and(has_digits) => {
                self.remark(LEFT_OUT)
            }
            _ => {}
        }
        Ok(is_in_table)
    }

    fn remark(&mut self, text: &'static str) {
        if !self.remarks.contains(&text) {
            self.remarks.push(text);
            self.ready.push_back(Piece::Remark(self.line, text));
        }
    }

    pub fn finish(&mut self) {
        self.close("tr");
        self.end_table();
    }

    fn open(&mut self, name: &str, attributes: &Attributes) -> Result<(), ParseError> {
        let is_in_row = self.table.is_in_row();
        match name {
            "tr" | "row" => {
                self.close("tr");
                self.table.open_row(self.line);
            }
            "td" | "th" | "cell" if is_in_row => {
                self.table.add_text(&std::mem::take(&mut self.text));
                self.table.open_cell(attributes).map_err(|cause| ParseError::at(self.line, cause))?;
            }
            "input" if is_in_row && attributes.get(&["value"]).is_some_and(|value| !value.trim().is_empty()) => {
                self.break_in_cell();
                self.table.note_input(attributes);
            }
            _ if INLINE.contains(&name) => {}
            _ if is_in_row => self.break_in_cell(),
            _ => self.end_text(),
        }
        if SKIPPED.contains(&name) || name == "script" && is_in_row {
            self.ready.extend((name == "svg").then(|| Piece::Named(self.line, "<svg".into())));
            self.skipped = Some(name.into());
        } else {
            self.ready
                .extend((name.len() > 3 && extra_rule(name).is_some()).then(|| Piece::Named(self.line, name.into())));
            self.take_attributes(attributes);
            if !INLINE.contains(&name) {
                self.name = name.into();
            }
        }
        Ok(())
    }

    fn take_attributes(&mut self, attributes: &Attributes) {
        let value = attributes.get(&["value", "val", "v", "digit"]);
        let place = attributes.get(&["row", "r"]).zip(attributes.get(&["col", "column", "c"]));
        if self.table.is_in_row() {
            self.text.extend(value);
        } else if let Some(((row, column), value)) = place.zip(value) {
            self.ready.push_back(Piece::Named(self.line, format!("{row} {column} {value}")));
        } else if let Some(game) = attributes.get(&["data"]).filter(|data| data.starts_with("version:")) {
            self.ready.push_back(opensudoku_game(self.line, game));
        } else {
            for (key, value) in &attributes.0 {
                if value.len() >= 16 && key != "style" || extra_rule(value).is_some() {
                    self.ready
                        .push_back(Piece::Named(self.line, plain(format!("{key}: {}", value.replace('\n', " ")))));
                }
            }
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "tr" | "row" | "table" if self.table.has_open_cells() => {
                self.table.add_text(&std::mem::take(&mut self.text));
                self.ready.extend(self.table.close_row().map(Piece::Sheet));
            }
            "tr" | "row" | "table" => {
                self.table.drop_row();
                self.end_text();
            }
            "td" | "th" | "cell" if self.table.is_in_row() => self.table.add_text(&std::mem::take(&mut self.text)),
            _ if INLINE.contains(&name) => {}
            _ if self.table.is_in_row() => self.break_in_cell(),
            _ => self.end_text(),
        }
        if name == "table" {
            self.end_table();
            self.ready.push_back(Piece::Line(self.line, String::new()));
        }
    }

    /// The digits of `8<br>30` or `5<sup>2</sup>` are not one number.
    fn break_in_cell(&mut self) {
        if self.text.ends_with(|c: char| c.is_ascii_digit()) {
            self.text.push(HtmlTable::BREAK);
        }
    }

    fn end_table(&mut self) {
        self.ready.extend(self.table.take_sheet().map(Piece::Sheet));
    }

    fn end_text(&mut self) {
        let text = std::mem::take(&mut self.text);
        if text.trim().is_empty() {
            return;
        }
        self.end_table();
        let lines: Vec<&str> = text.trim_matches(['\n', '\r']).trim_end().split('\n').collect();
        let is_prose = PROSE.contains(&self.name.as_str()) || self.name.len() == 2;
        for (above, &line) in lines.iter().rev().enumerate().rev() {
            let number = self.line.saturating_sub(above).max(1);
            self.ready.push_back(match lines.len() {
                1 if !is_prose => Piece::Named(number, plain(format!("{}: {line}", self.name))),
                _ if self.name == "script" => Piece::Named(number, plain(line.into())),
                _ => Piece::Line(number, plain(line.into())),
            });
        }
    }
}

/// A game that OpenSudoku has saved: after its version, each cell has its digit, its notes, and 1 if it may be changed.
fn opensudoku_game(line: usize, data: &str) -> Piece {
    let cells = data.split_whitespace().nth(2).unwrap_or_default();
    let fields: Vec<&str> = cells.trim_end_matches('|').split('|').collect();
    let clue = |cell: &[&str]| match (cell[0].parse::<u8>(), cell[2]) {
        (Ok(digit @ 0..=9), "0") => Some(digit.to_string()),
        (Ok(0..=9), "1") => Some("0".into()),
        _ => None,
    };
    let clues: Option<String> = (fields.len() == 3 * 81).then(|| fields.chunks(3).map(clue).collect()).flatten();
    match clues {
        Some(clues) => Piece::Named(line, clues),
        None => Piece::Error(ParseError::at(line, "this saved game of OpenSudoku is in a form that is not read")),
    }
}
