//! The key by which the cells of a grid in JSON tell the clues from a player's digits.

use super::json_value::Json;

/// In lower case, without "is" or anything between their words. The surest come first.
const ON_CLUES: [&str; 11] = [
    "given",
    "fixed",
    "clue",
    "prefilled",
    "preset",
    "initial",
    "original",
    "readonly",
    "locked",
    "immutable",
    "disabled",
];
const ON_ENTRIES: [&str; 7] = ["editable", "mutable", "modifiable", "entered", "userinput", "userentered", "guess"];

#[derive(Clone, Copy)]
pub(super) enum ClueFlag {
    /// Every digit is a clue.
    Absent,
    OnClues(&'static str),
    OnEntries(&'static str),
}

impl ClueFlag {
    pub fn of(grid: &Json) -> Self {
        let is_cell = |cell: &Json| !cell.entries().is_empty();
        if !grid.any(&is_cell) {
            return Self::Absent;
        }
        let is_on_some = |flag: &&str| grid.any(&|cell| has_flag(cell, flag));
        let is_off_some = |flag: &&str| grid.any(&|cell| is_cell(cell) && !has_flag(cell, flag));
        let on_clues = ON_CLUES.into_iter().find(is_on_some).map(Self::OnClues);
        let on_entries = || ON_ENTRIES.into_iter().filter(is_on_some).find(is_off_some).map(Self::OnEntries);
        on_clues.or_else(on_entries).unwrap_or(Self::Absent)
    }

    pub fn is_clue(self, cell: &Json) -> bool {
        match self {
            Self::Absent => true,
            Self::OnClues(flag) => has_flag(cell, flag),
            Self::OnEntries(flag) => !has_flag(cell, flag),
        }
    }
}

fn has_flag(cell: &Json, flag: &str) -> bool {
    let is_flag = |key: &str| {
        let letters = key.strip_prefix("is").or(key.strip_prefix("Is")).unwrap_or(key).bytes();
        letters.filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase()).eq(flag.bytes())
    };
    cell.entries().iter().any(|(key, value)| value.is_set() && is_flag(key))
}
