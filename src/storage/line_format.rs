//! What every stored file has in common: a heading with its version, lines of a key and a value, and `end`.
//!
//! A name is made printable and trimmed, both when it is written and when it is read, so no name can break its line.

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
        Ok(lines[1..end].iter().map(|&(number, text)| StoredLine { number, text }).collect())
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

    /// Adds `KEY NAME`.
    pub fn name(&mut self, key: &str, name: &str) {
        self.line(&format!("{key} {}", stored_name(name)));
    }

    pub fn finish(self) -> String {
        format!("{} {}\n{}end\n", self.format.heading, self.version, self.body)
    }
}

/// A line that has been read.
pub(super) struct StoredLine<'a> {
    number: usize,
    text: &'a str,
}

impl StoredLine<'_> {
    pub fn text(&self) -> &str {
        self.text
    }

    pub fn key_and_value(&self) -> (&str, &str) {
        first_word_and_rest(self.text)
    }

    pub fn damaged(&self) -> DecodeError {
        DecodeError::Damaged(self.number)
    }
}

pub(super) fn first_word_and_rest(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

/// What a stored file keeps of a name. Doing this twice changes nothing more.
pub(crate) fn stored_name(name: &str) -> String {
    printable(name, LONGEST_TITLE).trim_end().into()
}
