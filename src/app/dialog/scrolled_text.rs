//! Lines to read, which the arrows scroll.

use unicode_width::UnicodeWidthChar;

use crate::app::Key;

pub(crate) struct ScrolledText {
    lines: Vec<String>,
    /// The first line in view.
    top: usize,
}

impl ScrolledText {
    /// What a dialog holds on the smallest terminal.
    pub const COLUMNS: usize = 56;
    pub const ROWS: usize = 15;

    /// With its lines as they are, so that a selection copies them whole.
    pub(in crate::app) fn verbatim(text: &str) -> Self {
        Self { lines: text.lines().map(String::from).collect(), top: 0 }
    }

    pub(in crate::app) fn wrapped(paragraphs: &[String]) -> Self {
        Self { lines: paragraphs.iter().flat_map(|paragraph| wrap(paragraph)).collect(), top: 0 }
    }

    /// From the first in view to the end.
    pub fn lines_from_top(&self) -> &[String] {
        &self.lines[self.top..]
    }

    pub fn scrolls(&self) -> bool {
        self.lines.len() > Self::ROWS
    }

    /// "1-15 of 40".
    pub fn position(&self) -> String {
        format!("{}-{} of {}", self.top + 1, self.top + Self::ROWS, self.lines.len())
    }

    /// Whether the key is one that scrolls this text.
    pub(super) fn press(&mut self, key: Key) -> bool {
        let top = match key {
            Key::Up | Key::Char('k') => self.top.saturating_sub(1),
            Key::Down | Key::Char('j') => self.top + 1,
            Key::PageUp => self.top.saturating_sub(Self::ROWS - 1),
            Key::PageDown | Key::Char(' ') => self.top + Self::ROWS - 1,
            Key::Home => 0,
            Key::End => usize::MAX,
            _ => return false,
        };
        self.top = top.min(self.lines.len().saturating_sub(Self::ROWS));
        self.scrolls()
    }
}

/// Breaks at spaces, or within a word that is wider than a line. Every line keeps the paragraph's indent.
fn wrap(paragraph: &str) -> Vec<String> {
    let mut rest = paragraph.trim();
    let indent = if paragraph.starts_with(' ') { "  " } else { "" };
    let mut lines = Vec::new();
    loop {
        let mut width = indent.len();
        let overflow = rest.char_indices().find(|(_, symbol)| {
            width += symbol.width().unwrap_or(0);
            width > ScrolledText::COLUMNS
        });
        let end = match overflow {
            None => rest.len(),
            Some((at, ' ')) => at,
            Some((at, _)) => rest[..at].rfind(' ').unwrap_or(at),
        };
        lines.push(format!("{indent}{}", &rest[..end]));
        rest = rest[end..].trim_start();
        if rest.is_empty() {
            return lines;
        }
    }
}
