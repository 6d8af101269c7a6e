//! A line of text to type.

use crate::app::{Action, Key};
use crate::format::{list_of, printable};
use crate::storage::Completion;

/// In characters.
pub(in crate::app) const LONGEST_INPUT: usize = 1024;

const MAX_CHOICES: usize = 8;

pub(crate) struct Prompt {
    pub title: &'static str,
    /// Stands under the text.
    pub note: String,
    pub text: String,
    /// It asks for a file, whose name Tab completes.
    pub is_for_file: bool,
    /// The names that Tab could not choose between.
    pub choices: String,
    submit: fn(&str) -> Action,
}

impl Prompt {
    pub(in crate::app) fn new(title: &'static str, note: String, submit: fn(&str) -> Action) -> Self {
        Self { title, note, text: String::new(), is_for_file: false, choices: String::new(), submit }
    }

    pub(in crate::app) fn for_file(mut self) -> Self {
        self.is_for_file = true;
        self
    }

    /// Adds as much as all the names have in common.
    pub(super) fn complete(&mut self, Completion { typed, names }: &Completion) {
        let Some(first) = names.first().filter(|_| *typed == self.text) else {
            return self.choices = "No name starts like that.".into();
        };
        let ends = first.char_indices().map(|(at, c)| at + c.len_utf8());
        let shared =
            ends.take_while(|&end| names.iter().all(|name| name.starts_with(&first[..end]))).last().unwrap_or(0);
        self.text.replace_range(typed.rfind('/').map_or(0, |slash| slash + 1).., &first[..shared]);
        let listed = names.iter().filter(|_| names.len() > 1).map(|name| printable(name, 30));
        self.choices = list_of(listed, MAX_CHOICES);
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
