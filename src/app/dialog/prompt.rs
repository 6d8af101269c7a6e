//! A line of text to type.

use crate::app::{Action, Key};

/// In characters.
pub(in crate::app) const LONGEST_INPUT: usize = 1024;

pub(crate) struct Prompt {
    pub title: &'static str,
    /// Stands under the text.
    pub note: String,
    pub text: String,
    submit: fn(&str) -> Action,
}

impl Prompt {
    pub(in crate::app) fn new(title: &'static str, note: String, submit: fn(&str) -> Action) -> Self {
        Self { title, note, text: String::new(), submit }
    }

    pub(in crate::app) fn action(&self) -> Action {
        (self.submit)(self.text.trim())
    }
}

pub(in crate::app) fn edit_text(text: &mut String, key: Key) {
    match key {
        Key::Char(c) if text.chars().count() < LONGEST_INPUT && !c.is_control() => text.push(c),
        Key::Backspace => drop(text.pop()),
        Key::Ctrl('u') => text.clear(),
        _ => {}
    }
}
