//! What every stored file has in common: a heading with its version, lines of a key and a value, and `end`.
//!
//! A plain line is trimmed when it is read, and a name in it is made printable. A line that this would change is
//! written as a JSON string instead, so any name reads back as it was. Only a format's newest version has those.

use std::borrow::Cow;

use serde_json::json;

use crate::format::{LONGEST_TITLE, printable};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum DecodeError {
    #[error("it comes from a newer version of this program")]
    Newer,
    #[error("line {0} is damaged")]
    Damaged(usize),
    #[error("it is cut short")]
    Cut,
}

impl DecodeError {
    /// The same error in a text that has this many more lines at its start.
    pub(super) fn after(self, lines: usize) -> Self {
        if let Self::Damaged(line) = self { Self::Damaged(lines + line) } else { self }
    }
}

/// One kind of stored file.
pub(super) struct LineFormat {
    /// The first line, without the version.
    pub heading: &'static str,
    pub newest_version: u32,
}

impl LineFormat {
    /// `version` is the oldest that has all the keys to be written.
    pub fn writer(&'static self, version: u32) -> LineWriter {
        LineWriter { format: self, version, body: String::new() }
    }

    /// The lines between the heading and `end`, without the blank ones.
    pub fn read<'a>(&self, text: &'a str) -> Result<Vec<StoredLine<'a>>, DecodeError> {
        let trimmed = text.trim_start_matches('\u{FEFF}').lines().map(str::trim);
        let lines: Vec<(usize, &str)> = (1..).zip(trimmed).filter(|(_, line)| !line.is_empty()).collect();
        let &(number, first) = lines.first().ok_or(DecodeError::Cut)?;
        match first.strip_prefix(self.heading).and_then(|version| version.trim().parse::<u32>().ok()) {
            Some(version) if version > self.newest_version => return Err(DecodeError::Newer),
            Some(1..) => {}
            _ => return Err(DecodeError::Damaged(number)),
        }
        let end = lines.iter().position(|&(_, line)| line == "end").ok_or(DecodeError::Cut)?;
        lines[1..end].iter().map(|&(number, line)| StoredLine::parse(number, line)).collect()
    }
}

/// A file that is being put together.
pub(super) struct LineWriter {
    format: &'static LineFormat,
    version: u32,
    body: String,
}

impl LineWriter {
    /// Adds a line that holds no free text.
    pub fn line(&mut self, line: &str) {
        self.body.extend([line, "\n"]);
    }

    /// Adds a line that holds `name`, which may be any text.
    pub fn line_with_name(&mut self, line: &str, name: &str) {
        if printable(name.trim_end(), LONGEST_TITLE) == name {
            self.line(line);
        } else {
            self.version = self.format.newest_version;
            self.line(&json!(line).to_string());
        }
    }

    /// Adds `KEY NAME`.
    pub fn name(&mut self, key: &str, name: &str) {
        self.line_with_name(&format!("{key} {name}"), name);
    }

    pub fn finish(self) -> String {
        format!("{} {}\n{}end\n", self.format.heading, self.version, self.body)
    }
}

/// A line that has been read.
pub(super) struct StoredLine<'a> {
    number: usize,
    text: Cow<'a, str>,
    is_quoted: bool,
}

impl<'a> StoredLine<'a> {
    fn parse(number: usize, line: &'a str) -> Result<Self, DecodeError> {
        let is_quoted = line.starts_with('"');
        let text = if is_quoted {
            Cow::Owned(serde_json::from_str(line).map_err(|_| DecodeError::Damaged(number))?)
        } else {
            Cow::Borrowed(line)
        };
        Ok(Self { number, text, is_quoted })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn key_and_value(&self) -> (&str, &str) {
        first_word_and_rest(&self.text)
    }

    /// The name that this part of the line stands for.
    pub fn name(&self, part: &str) -> String {
        if self.is_quoted { part.into() } else { printable(part, LONGEST_TITLE) }
    }

    pub fn damaged(&self) -> DecodeError {
        DecodeError::Damaged(self.number)
    }
}

pub(super) fn first_word_and_rest(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}
