//! Dialogs: what they hold, and how they take keys.

use std::path::PathBuf;

use super::{App, Command, Effect, Key, Save, TaskKind, Work};
use crate::analysis::Recipe;
use crate::format::printable;
use crate::puzzle::{Shape, Symbols};
use crate::transport::{Change, Route};
use crate::worker::Job;

/// In characters.
const LONGEST_INPUT: usize = 1024;

/// The help has this many pages.
pub(crate) const HELP_PAGES: usize = 3;

pub(crate) enum Dialog {
    /// On this page, from 0.
    Help(usize),
    Picker(Picker),
    Prompt(Prompt, String),
    /// Which digit to pin or ban at the cursor.
    Digit(fn(Route) -> Change),
    Overwrite(Save),
    /// Plain text to select with the mouse.
    Text(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prompt {
    GoTo,
    Open,
    SavePuzzle,
    SaveSolutions,
}

/// What picking an item does.
#[derive(Clone)]
pub(super) enum Choice {
    Run(&'static Command),
    /// A position in the collection.
    Collected(usize),
    Example(Work),
    /// A position in the kept work.
    Kept(usize),
    Shape(Shape),
    Symbols(Symbols),
    Generate(Recipe),
    Open(PathBuf),
}

pub(crate) struct Item {
    pub name: String,
    pub detail: String,
    pub(super) choice: Choice,
}

/// A list that typing narrows.
pub(crate) struct Picker {
    pub title: String,
    pub filter: String,
    /// A position in `matches`.
    pub selected: usize,
    items: Vec<Item>,
}

impl Picker {
    /// The items that have every typed word, those that start with the text first.
    pub fn matches(&self) -> Vec<&Item> {
        let filter = self.filter.to_lowercase();
        let has_words = |item: &&Item| {
            let text = format!("{} {}", item.name, item.detail).to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        };
        let mut matches: Vec<&Item> = self.items.iter().filter(has_words).collect();
        matches.sort_by_cached_key(|item| !item.name.trim_start().to_lowercase().starts_with(&filter));
        matches
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    fn press(&mut self, key: Key) {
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

fn edit_text(text: &mut String, key: Key) {
    match key {
        Key::Char(c) if text.chars().count() < LONGEST_INPUT && !c.is_control() => text.push(c),
        Key::Backspace => drop(text.pop()),
        Key::Ctrl('u') => text.clear(),
        _ => {}
    }
}

impl App {
    pub(super) fn offer(&mut self, title: impl Into<String>, items: Vec<Item>) {
        self.dialog = Some(Dialog::Picker(Picker { title: title.into(), filter: String::new(), selected: 0, items }));
    }

    pub(super) fn press_in_dialog(&mut self, key: Key) {
        let Some(dialog) = &mut self.dialog else { return };
        match (dialog, key) {
            (_, Key::Esc) => self.dialog = None,
            (Dialog::Picker(picker), Key::Enter) => {
                let selected = picker.selected;
                self.pick(selected);
            }
            (Dialog::Picker(picker), _) => picker.press(key),
            (Dialog::Prompt(prompt, text), Key::Enter) => {
                let (prompt, text) = (*prompt, text.trim().to_owned());
                self.dialog = None;
                self.submit(prompt, &text);
            }
            (Dialog::Prompt(_, text), _) => edit_text(text, key),
            (
                Dialog::Help(page),
                Key::Right | Key::Down | Key::PageDown | Key::Tab | Key::Char(' ' | 'j' | 'l' | 'n'),
            ) => {
                *page = (*page + 1) % HELP_PAGES;
            }
            (Dialog::Help(page), Key::Left | Key::Up | Key::PageUp | Key::BackTab | Key::Char('k' | 'h' | 'p')) => {
                *page = (*page + HELP_PAGES - 1) % HELP_PAGES;
            }
            (Dialog::Digit(change), Key::Char(symbol)) => {
                let change = *change;
                if let Some(digit) = self.desk.symbols().digit(symbol, self.desk.shape()) {
                    (self.dialog, self.desk.focus.digit) = (None, digit);
                    self.perturb(change(self.desk.focus.route()));
                }
            }
            (Dialog::Overwrite(save), Key::Char('y' | 'Y')) => {
                self.effects.push(Effect::Save(Save { overwrite: true, ..save.clone() }));
                self.dialog = None;
            }
            (Dialog::Overwrite(_), _) => {
                self.dialog = None;
                self.say("Not saved.");
            }
            (Dialog::Help(_) | Dialog::Digit(_) | Dialog::Text(_), _) => self.dialog = None,
        }
    }

    /// Whether a dialog took the pasted text as typing.
    pub(super) fn paste_in_dialog(&mut self, pasted: &str) -> bool {
        let (Some(Dialog::Prompt(_, text)) | Some(Dialog::Picker(Picker { filter: text, .. }))) = &mut self.dialog
        else {
            return false;
        };
        pasted.trim().chars().take(LONGEST_INPUT).for_each(|c| edit_text(text, Key::Char(c)));
        if let Some(Dialog::Picker(picker)) = &mut self.dialog {
            picker.selected = 0;
        }
        true
    }

    fn submit(&mut self, prompt: Prompt, text: &str) {
        match prompt {
            Prompt::Open => self.effects.push(Effect::Open(if text.is_empty() { "." } else { text }.into())),
            _ if text.is_empty() => {}
            Prompt::GoTo => match text.replace([',', '_', ' '], "").parse() {
                Ok(number @ 1..1_000_000_000_000) => self.go_to(number),
                _ => self.warn(format!("\"{}\" is not a solution's number; they count from 1.", printable(text, 20))),
            },
            Prompt::SavePuzzle => self.save_puzzle(text.into()),
            Prompt::SaveSolutions => self.save_solutions(text.into()),
        }
    }

    pub(super) fn pick(&mut self, index: usize) {
        let Some(Dialog::Picker(picker)) = &self.dialog else { return };
        let Some(choice) = picker.matches().get(index).map(|item| item.choice.clone()) else { return };
        self.dialog = None;
        match choice {
            Choice::Run(command) => self.run_command(command),
            Choice::Collected(index) => {
                if let Some(puzzle) = self.collection.get(index).cloned() {
                    self.load_puzzle(&puzzle);
                }
            }
            Choice::Example(work) => self.load(work),
            Choice::Kept(index) => self.resume(index),
            Choice::Shape(shape) => self.load(Work::empty(shape)),
            Choice::Symbols(symbols) => self.edit(|work| work.symbols = symbols),
            Choice::Generate(recipe) => self.start(TaskKind::Other("Generating"), Job::Generate(recipe)),
            Choice::Open(path) => self.effects.push(Effect::Open(path)),
        }
    }
}
