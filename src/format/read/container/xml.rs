//! XML and HTML. A table becomes a sheet's rows, and any other text or long attribute a line.

use std::collections::VecDeque;
use std::io::{self, BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::Piece;
use super::text::Text;
use crate::format::read::ParseError;
use crate::format::read::decode::LONGEST_LINE;
use crate::format::read::markup::plain;
use crate::format::read::rule_names::extra_rule;

const ROOTS: [&str; 8] = ["<?xml", "<!doctype", "<html", "<table", "<svg", "<opensudoku", "<sudoku", "<puzzle"];

/// Elements that only style their text, which goes on around them.
const INLINE: [&str; 9] = ["b", "i", "u", "em", "strong", "span", "font", "code", "a"];

/// Elements whose text is no content.
const HIDDEN: [&str; 2] = ["style", "svg"];

pub(in crate::format::read) fn starts(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('<')
        && ROOTS.iter().any(|root| line.get(..root.len()).is_some_and(|start| start.eq_ignore_ascii_case(root)))
}

/// The decoded text again as bytes, a line at a time.
struct Bytes<'a> {
    text: Text<'a>,
    line: usize,
    rest: VecDeque<u8>,
    /// Since the parser last found the end of anything.
    unparsed: usize,
}

impl Read for Bytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty()
            && let Some((number, line)) = self.text.line()
        {
            self.unparsed += line.len() + 1;
            self.line = number;
            self.rest = (line + "\n").into_bytes().into();
        }
        if self.unparsed > 2 * LONGEST_LINE {
            return Err(io::Error::other(format!("one element is over the limit of {} MiB", LONGEST_LINE >> 20)));
        }
        self.rest.read(buffer)
    }
}

pub(in crate::format::read) struct Xml<'a> {
    parser: quick_xml::Reader<BufReader<Bytes<'a>>>,
    ready: VecDeque<Piece>,
    /// The text since the last element that was not inline, and that element's name.
    text: String,
    name: String,
    /// The cells so far of a table's row.
    row: Option<Vec<String>>,
    hidden: Option<String>,
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: Text<'a>) -> Self {
        let mut parser =
            quick_xml::Reader::from_reader(BufReader::new(Bytes { text, line: 0, rest: VecDeque::new(), unparsed: 0 }));
        // HTML need not close its elements, and they would pile up if they were matched.
        let config = parser.config_mut();
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        Self { parser, ready: VecDeque::new(), text: String::new(), name: String::new(), row: None, hidden: None }
    }

    fn bytes(&mut self) -> &mut Bytes<'a> {
        self.parser.get_mut().get_mut()
    }

    pub(super) fn next(&mut self) -> Result<Option<Piece>, ParseError> {
        let mut buffer = Vec::new();
        while self.ready.is_empty() {
            buffer.clear();
            let event = self.parser.read_event_into(&mut buffer);
            self.bytes().unparsed = self.text.len() + self.row.as_ref().map_or(0, |row| row.len());
            match event {
                Err(error) => {
                    return Err(ParseError::at(
                        self.bytes().line,
                        format!("the XML is broken, and reading stops here: {error}"),
                    ));
                }
                Ok(Event::Eof) => {
                    self.close("tr");
                    return self
                        .ready
                        .pop_front()
                        .map_or_else(|| self.bytes().text.error().map_or(Ok(None), Err), |piece| Ok(Some(piece)));
                }
                Ok(Event::End(end)) if self.hidden.is_some() => {
                    _ = self.hidden.take_if(|name| name.eq_ignore_ascii_case(end.local_name().as_ref()))
                }
                _ if self.hidden.is_some() => {}
                Ok(Event::Start(start)) => self.open(&start),
                Ok(Event::Empty(start)) => {
                    self.open(&start);
                    self.hidden = None;
                    self.close(&start.local_name().as_ref().to_ascii_lowercase());
                }
                Ok(Event::End(end)) => self.close(&end.local_name().as_ref().to_ascii_lowercase()),
                Ok(Event::Text(text)) => self.text += &text,
                Ok(Event::CData(text)) => self.text += &text,
                Ok(Event::GeneralRef(name)) => {
                    let known = quick_xml::escape::resolve_xml_entity(&name).and_then(|text| text.chars().next());
                    self.text.push(name.resolve_char_ref().ok().flatten().or(known).unwrap_or(' '));
                }
                Ok(_) => {}
            }
        }
        Ok(self.ready.pop_front())
    }

    fn open(&mut self, start: &BytesStart) {
        let name = start.local_name().as_ref().to_ascii_lowercase();
        let line = self.bytes().line;
        let attributes: Vec<(String, String)> = start
            .html_attributes()
            .flatten()
            .map(|it| (it.key.local_name().as_ref().to_ascii_lowercase(), it.value.into_owned()))
            .collect();
        let get =
            |keys: &[&str]| attributes.iter().find(|(key, _)| keys.contains(&key.as_str())).map(|(_, value)| value);
        match name.as_str() {
            "tr" | "row" => {
                self.close("tr");
                self.row = Some(Vec::new());
            }
            "td" | "th" | "cell" if self.row.is_some() => {
                self.end_cell();
                self.row.iter_mut().for_each(|row| row.push(String::new()));
            }
            name if INLINE.contains(&name) || self.row.is_some() => {}
            _ => self.end_text(),
        }
        if HIDDEN.contains(&name.as_str()) {
            self.ready.extend((name == "svg").then(|| Piece::Named(line, "<svg".into())));
            self.hidden = Some(name);
            return;
        }
        match (get(&["row", "r"]).zip(get(&["col", "column", "c"])), get(&["value", "val", "v", "digit"])) {
            (Some((row, column)), Some(value)) if self.row.is_none() => {
                self.ready.push_back(Piece::Named(line, format!("{row} {column} {value}")))
            }
            (_, Some(value)) if self.row.is_some() => self.text += value,
            _ if self.row.is_some() => {}
            _ => {
                let is_telling = |(key, value): &&(String, String)| {
                    value.len() >= 16 && key != "style" || extra_rule(value).is_some()
                };
                let telling = attributes.iter().filter(is_telling);
                self.ready.extend(
                    telling
                        .map(|(key, value)| Piece::Named(line, plain(format!("{key}: {}", value.replace('\n', " "))))),
                );
            }
        }
        if !INLINE.contains(&name.as_str()) {
            self.name = name;
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "tr" | "row" | "table" if self.row.as_ref().is_some_and(|row| !row.is_empty()) => {
                self.end_cell();
                let row = self.row.take().unwrap_or_default().join("\t");
                let line = self.bytes().line;
                self.ready.push_back(Piece::Line(line, plain(row)));
            }
            "tr" | "row" | "table" => {
                self.row = None;
                self.end_text();
            }
            "td" | "th" | "cell" if self.row.is_some() => self.end_cell(),
            name if INLINE.contains(&name) || self.row.is_some() => {}
            _ => self.end_text(),
        }
        if name == "table" {
            let line = self.bytes().line;
            self.ready.push_back(Piece::Line(line, String::new()));
        }
    }

    fn end_cell(&mut self) {
        let text = std::mem::take(&mut self.text);
        if let Some(cell) = self.row.as_mut().and_then(|row| row.last_mut()) {
            // Small digits stand apart in one cell, as words do in a name.
            let between = if text.contains(char::is_alphabetic) { " " } else { "" };
            *cell += &text.split_whitespace().collect::<Vec<_>>().join(between);
        }
    }

    fn end_text(&mut self) {
        let text = std::mem::take(&mut self.text);
        let last = self.bytes().line;
        let lines: Vec<&str> = text.trim_matches(['\n', '\r']).trim_end().split('\n').collect();
        let is_prose =
            matches!(self.name.as_str(), "p" | "pre" | "div" | "br" | "li" | "row" | "tr" | "title" | "caption")
                || self.name.len() == 2;
        for (above, line) in lines.iter().rev().enumerate().rev().filter(|_| !text.trim().is_empty()) {
            let number = last.saturating_sub(above).max(1);
            let is_named = lines.len() == 1 && !is_prose;
            self.ready.push_back(if is_named {
                Piece::Named(number, plain(format!("{}: {line}", self.name)))
            } else {
                Piece::Line(number, plain((*line).into()))
            });
        }
    }
}
