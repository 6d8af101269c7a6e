//! A list that typing narrows.

use std::cmp::Reverse;

use super::prompt::edit_text;
use crate::app::{Action, Key};

pub(crate) struct Item {
    pub name: String,
    pub detail: String,
    /// Lines to show below the list while it is selected.
    pub preview: String,
    /// Other words that find it.
    also: &'static str,
    /// It stays above the others, however well they match.
    is_first: bool,
    /// It is not listed until something is typed.
    is_hidden: bool,
    action: Action,
}

impl Item {
    pub(in crate::app) fn new(name: impl Into<String>, detail: impl Into<String>, action: Action) -> Self {
        Self {
            name: name.into(),
            detail: detail.into(),
            preview: String::new(),
            also: "",
            is_first: false,
            is_hidden: false,
            action,
        }
    }

    pub(in crate::app) fn found_by(self, also: &'static str) -> Self {
        Self { also, ..self }
    }

    pub(in crate::app) fn kept_first(self) -> Self {
        Self { is_first: true, ..self }
    }

    pub(in crate::app) fn only_when_searched(self) -> Self {
        Self { is_hidden: true, ..self }
    }

    pub(in crate::app) fn showing(self, preview: String) -> Self {
        Self { preview, ..self }
    }
}

pub(crate) struct Picker {
    pub title: String,
    pub filter: String,
    /// A position in `matches`.
    pub selected: usize,
    items: Vec<Item>,
}

impl Picker {
    pub(in crate::app) fn new(title: impl Into<String>, items: impl Iterator<Item = Item>) -> Self {
        Self { title: title.into(), filter: String::new(), selected: 0, items: items.collect() }
    }

    /// What picking one of the matches does.
    pub(in crate::app) fn action_at(&self, index: usize) -> Option<Action> {
        self.matches().get(index).map(|item| item.action.clone())
    }

    /// The items that have every typed word, first those that start with the text and then those that have it in their name.
    /// Among equals, the name with more of them as whole words comes first.
    pub fn matches(&self) -> Vec<&Item> {
        let filter = self.filter.to_lowercase();
        let has_words = |item: &&Item| {
            let text = format!("{} {} {}", item.name, item.detail, item.also).to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        };
        let mut matches: Vec<&Item> =
            self.items.iter().filter(|item| !item.is_hidden || !self.filter.is_empty()).filter(has_words).collect();
        matches.sort_by_cached_key(|item| {
            let name = item.name.trim_start().to_lowercase();
            let is_whole_word = |typed: &&str| name.split_whitespace().any(|word| word == *typed);
            let whole_words = filter.split_whitespace().filter(is_whole_word).count();
            (!item.is_first, !name.starts_with(&filter), !name.contains(&filter), Reverse(whole_words))
        });
        matches
    }

    /// The lines of the tallest preview.
    pub fn preview_height(&self) -> usize {
        self.items.iter().map(|item| item.preview.lines().count()).max().unwrap_or(0)
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub(in crate::app) fn press(&mut self, key: Key) {
        let last = self.matches().len().saturating_sub(1);
        self.selected = match key {
            Key::Up | Key::BackTab | Key::Ctrl('p') => self.selected.saturating_sub(1),
            Key::Down | Key::Tab | Key::Ctrl('n') => self.selected + 1,
            Key::PageUp => self.selected.saturating_sub(10),
            Key::PageDown => self.selected + 10,
            Key::End => last,
            Key::Left | Key::Right => self.selected,
            _ => {
                edit_text(&mut self.filter, key);
                0
            }
        }
        .min(last);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_words_match_best() {
        let names = ["6 → r6c7", "7 → r6c7", "17 → r1c1", "1 → r1c17", "1 → r1c1"];
        for (typed, best) in [("7 r6c7", 1), ("r6c7 7", 1), ("7 r6", 1), ("6 r6c7", 0), ("1 r1c1", 4)] {
            let mut picker = Picker::new("", names.into_iter().map(|name| Item::new(name, "", Action::Help)));
            typed.chars().for_each(|symbol| picker.press(Key::Char(symbol)));
            assert_eq!(picker.matches()[0].name, names[best], "{typed}");
        }
    }
}
