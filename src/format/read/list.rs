//! Nested lists, as JSON, Python and C write them, on one line or many.

use super::sheet::tidy;

/// In bytes. A longer list is no row and no puzzle.
const LONGEST_LIST: usize = 8192;

pub(super) enum Piece {
    /// The items of an innermost list, with spaces between them.
    Items(String),
    /// The end of an outer list.
    End,
    /// Words outside a list of cells, such as a key.
    Words(String),
}

#[derive(Default)]
pub(super) struct ListScanner {
    /// The text since the last bracket.
    text: String,
    /// The last bracket opened a list.
    is_open: bool,
}

impl ListScanner {
    /// The pieces that this line completes; `None` if it has nothing to do with lists.
    pub fn scan(&mut self, line: &str) -> Option<Vec<Piece>> {
        let continues = self.is_open
            && self.text.len() < LONGEST_LIST
            && !line.trim().contains(' ')
            && line.trim().len() <= 40
            && (line.trim().len() <= 4 || line.contains([',', '"', '\'']));
        if !continues && !line.contains(['[', ']', '{', '}']) {
            *self = Self::default();
            return None;
        }
        let mut pieces = Vec::new();
        for c in line.chars().chain([' ']) {
            let (opens, closes) = (matches!(c, '[' | '{'), matches!(c, ']' | '}'));
            if !opens && !closes {
                self.text.push(c);
                continue;
            }
            let text = std::mem::take(&mut self.text);
            match items(&text).filter(|_| closes && self.is_open) {
                Some(items) => pieces.push(Piece::Items(items)),
                None if text.contains(char::is_alphabetic) => pieces.push(Piece::Words(text)),
                None if closes => pieces.push(Piece::End),
                None => {}
            }
            self.is_open = opens;
        }
        if !self.is_open {
            self.text.clear();
        }
        Some(pieces)
    }
}

fn items(text: &str) -> Option<String> {
    let text = text.trim().trim_end_matches(',');
    let items: Vec<&str> =
        if text.contains(',') { text.split(',').collect() } else { text.split_whitespace().collect() };
    let cell = |item: &&str| match tidy(item) {
        empty if matches!(empty.to_ascii_lowercase().as_str(), "" | "null" | "none" | "nil") => ".".into(),
        cell => cell,
    };
    (items.len() >= 2 && !text.contains(':')).then(|| items.iter().map(cell).collect::<Vec<String>>().join(" "))
}
