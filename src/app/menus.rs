//! The lists that pickers offer.

use std::path::{Path, PathBuf};

use super::picker::Item;
use super::{Action, App, Dialog, Picker, commands, count_of};
use crate::format::{Options, Puzzle, Reader, printable};
use crate::puzzle::Grid;

pub(super) fn examples() -> impl Iterator<Item = Puzzle> {
    let text = include_str!("../../assets/examples.txt");
    Reader::new(text.as_bytes(), Options::default()).map(|puzzle| puzzle.expect("the examples are sound"))
}

/// Its title, or else its first cells.
fn name_of(puzzle: &Puzzle) -> String {
    puzzle.title.clone().unwrap_or_else(|| puzzle.grid.to_line(puzzle.symbols).chars().take(27).collect())
}

pub(super) fn summary(clues: &Grid) -> String {
    format!("{}, {}", clues.shape(), count_of(clues.filled_count() as u64, "clue"))
}

impl App {
    fn offer(&mut self, title: impl Into<String>, items: Vec<Item>) {
        self.dialog = Some(Dialog::Picker(Picker::new(title, items.into_iter())));
    }

    pub(super) fn offer_commands(&mut self) {
        let commands = commands().filter(|command| self.can_reach(command) && command.action != Action::Menu);
        let items = commands.map(|command| {
            Item::new(
                command.name,
                self.key_of(command).map_or(String::new(), |key| key.to_string()),
                Action::Run(command),
            )
        });
        self.offer("Commands", items.collect());
    }

    /// The opened collection, then the examples.
    pub(super) fn offer_puzzles(&mut self) {
        let collected = self.collection.iter().enumerate().map(|(index, puzzle)| {
            Item::new(format!("{}  {}", index + 1, name_of(puzzle)), summary(&puzzle.grid), Action::Collected(index))
        });
        let prefix = if self.collection.is_empty() { "" } else { "Example: " };
        let examples = examples().enumerate().map(|(index, puzzle)| {
            let name = format!("{prefix}{}", puzzle.title.as_deref().unwrap_or_default());
            Item::new(name, summary(&puzzle.grid), Action::Example(index))
        });
        let items = collected.chain(examples).collect();
        self.offer(if self.collection.is_empty() { "Examples" } else { "Puzzles" }, items);
    }

    pub(super) fn offer_kept(&mut self) {
        match self.kept.len() {
            0 => self.say("No earlier work is kept."),
            1 => self.resume(0),
            _ => {
                let items = self.kept.iter().enumerate().map(|(index, kept)| {
                    let name = format!("{}: {}", kept.age, name_of(&kept.work.puzzle()));
                    let detail = summary(&kept.work.clues) + if kept.work.has_handwork() { ", by hand" } else { "" };
                    Item::new(name, detail, Action::ResumeKept(index))
                });
                self.offer("Earlier work", items.collect());
            }
        }
    }

    /// Each entry has its name and whether it is a folder.
    pub(super) fn offer_folder(&mut self, folder: &Path, entries: Vec<(PathBuf, bool)>) {
        let items = entries.into_iter().map(|(name, is_folder)| {
            let shown = printable(&name.to_string_lossy(), 200) + if is_folder { "/" } else { "" };
            Item::new(shown, "", Action::OpenPath(folder.join(name)))
        });
        self.offer(printable(&folder.to_string_lossy(), 200), items.collect());
    }
}
