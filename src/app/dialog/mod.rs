//! Dialogs, and how they take keys. Whoever opens one gives its words and the actions that it leads to.

mod picker;
mod prompt;
mod scrolled_text;

pub(crate) use picker::{Item, Picker};
pub(crate) use prompt::Prompt;
pub(crate) use scrolled_text::ScrolledText;

use super::{Action, Key};
use crate::puzzle::Digit;
use crate::storage::Completion;
use crate::user_data::Work;
use prompt::{LONGEST_INPUT, edit_text};

/// The help has up to this many pages. The last two are the tableau's and the class's.
pub(crate) const HELP_PAGES: usize = 6;

pub(crate) enum Dialog {
    Help {
        /// From 0.
        page: usize,
        pages: usize,
    },
    Picker(Picker),
    Prompt(Prompt),
    /// Waits for the key of one digit.
    Digit {
        title: &'static str,
        question: String,
        then: fn(Digit) -> Action,
    },
    /// Takes `y` for yes, and any other key for no.
    Confirm {
        title: &'static str,
        question: String,
        yes: Choice,
        no: Choice,
    },
    /// Lines to read; any key closes it.
    Report {
        title: &'static str,
        lines: Vec<String>,
    },
    /// A title, and more lines than may fit.
    Reading(&'static str, ScrolledText),
    /// Plain text to select with the mouse.
    Text(ScrolledText),
}

/// One of the two answers to a question.
pub(crate) struct Choice {
    /// For the footer.
    pub word: &'static str,
    action: Box<Action>,
}

impl Choice {
    pub(super) fn new(word: &'static str, action: Action) -> Self {
        Self { word, action: Box::new(action) }
    }
}

/// What a key did to a dialog.
pub(super) enum DialogOutcome {
    StillOpen,
    Closed(Option<Action>),
    /// Still open, and waiting for the files that start like this.
    Complete(String),
}

impl Dialog {
    pub(super) fn press(&mut self, key: Key, work: &Work) -> DialogOutcome {
        let close_with =
            |action: Option<Action>| action.map_or(DialogOutcome::StillOpen, |it| DialogOutcome::Closed(Some(it)));
        match (self, key) {
            (_, Key::Esc) => return DialogOutcome::Closed(None),
            (Self::Picker(picker), Key::Enter) => return close_with(picker.action_at(picker.selected)),
            (Self::Picker(picker), _) => picker.press(key),
            (Self::Prompt(prompt), Key::Enter) => return DialogOutcome::Closed(Some(prompt.action())),
            (Self::Prompt(prompt), Key::Tab) if prompt.is_for_file => {
                return DialogOutcome::Complete(prompt.text.clone());
            }
            (Self::Prompt(prompt), _) => {
                prompt.choices.clear();
                edit_text(&mut prompt.text, key)
            }
            (
                Self::Help { page, pages },
                Key::Right | Key::Down | Key::PageDown | Key::Tab | Key::Char(' ' | 'j' | 'l' | 'n'),
            ) => {
                *page = (*page + 1) % *pages;
            }
            (
                Self::Help { page, pages },
                Key::Left | Key::Up | Key::PageUp | Key::BackTab | Key::Char('k' | 'h' | 'p'),
            ) => {
                *page = (*page + *pages - 1) % *pages;
            }
            (Self::Digit { then, .. }, Key::Char(symbol)) => {
                return close_with(work.symbols.digit(symbol, work.puzzle.shape()).map(*then));
            }
            (Self::Confirm { yes: choice, .. }, Key::Char('y' | 'Y')) | (Self::Confirm { no: choice, .. }, _) => {
                return DialogOutcome::Closed(Some(Action::clone(&choice.action)));
            }
            (Self::Reading(_, text) | Self::Text(text), _) => {
                if !text.press(key) {
                    return DialogOutcome::Closed(None);
                }
            }
            (Self::Help { .. } | Self::Digit { .. } | Self::Report { .. }, _) => {
                return DialogOutcome::Closed(None);
            }
        }
        DialogOutcome::StillOpen
    }

    pub(super) fn complete(&mut self, completion: &Completion) {
        if let Self::Prompt(prompt) = self {
            prompt.complete(completion);
        }
    }

    /// Whether the dialog took pasted text as typing. A picker takes only what is too short to be a puzzle.
    pub(super) fn paste(&mut self, pasted: &str) -> bool {
        let keys = pasted.trim().chars().take(LONGEST_INPUT).map(Key::Char);
        match self {
            Self::Prompt(prompt) => keys.for_each(|key| edit_text(&mut prompt.text, key)),
            Self::Picker(picker) if pasted.len() < 16 => keys.for_each(|key| picker.press(key)),
            _ => return false,
        }
        true
    }
}
