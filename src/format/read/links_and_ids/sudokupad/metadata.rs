//! A SudokuPad puzzle's title, prose, solution and flags. Older links keep them in cages without cells, as `rules: ...`.

use crate::format::printable;
use crate::format::read::container::json_keys::is_setting;
use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::drawings::label_of;
use crate::format::read::links_and_ids::translation::Translation;
use crate::format::read::rule_names::extra_rule;

/// Each with its field in f-puzzles.
const TEXTS: [(&str, &str); 3] = [("title", "title"), ("author", "author"), ("rules", "ruleset")];

/// Their fields in f-puzzles have the same names.
const RULE_FLAGS: [&str; 2] = ["antiknight", "antiking"];

pub(super) const NO_ROWS_AND_COLUMNS: &str = "norowcol";

pub(super) fn knows(key: &str) -> bool {
    key == NO_ROWS_AND_COLUMNS || RULE_FLAGS.contains(&key) || TEXTS.iter().any(|(known, _)| *known == key)
}

pub(super) struct SudokuPadMetadata {
    /// Each key in lower case, with its value as text.
    entries: Vec<(String, String)>,
    /// The rules for the whole grid that are listed under `global`.
    global: Vec<String>,
}

impl SudokuPadMetadata {
    pub fn of(puzzle: &Json) -> Self {
        let mut entries = Vec::new();
        for (key, value) in puzzle.get("metadata").map_or(&[][..], Json::entries).iter().chain(puzzle.entries()) {
            let texts = match value {
                Json::Bool(is_true) => vec![is_true.to_string()],
                Json::List(lines) => lines.iter().map(|line| label_of(Some(line))).collect(),
                _ => vec![label_of(Some(value))],
            };
            entries.extend(texts.into_iter().map(|text| (key.to_ascii_lowercase(), text)));
        }
        for cage in puzzle.items("cages").iter().filter(|cage| cage.items("cells").is_empty()) {
            if let Some((key, text)) = cage.text("value").and_then(|value| value.split_once(':')) {
                entries.push((key.trim().to_ascii_lowercase(), text.trim().into()));
            }
        }
        entries.retain(|(_, text)| !text.is_empty());
        let global =
            entries.iter().filter(|(key, _)| key == "global").map(|(_, name)| name.to_ascii_lowercase()).collect();
        Self { entries, global }
    }

    pub fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.entries.iter().filter(move |(other, _)| other == key).map(|(_, text)| text.as_str())
    }

    /// Those that are switched on, in whichever place.
    pub fn flags(&self) -> impl Iterator<Item = &str> {
        let set = self.entries.iter().filter(|(_, text)| text.eq_ignore_ascii_case("true") || text == "1");
        set.map(|(key, _)| key).chain(&self.global).map(String::as_str)
    }

    /// A symbol for each cell, row by row.
    pub fn solution(&self) -> impl Iterator<Item = char> {
        self.texts("solution").take(1).flat_map(str::chars)
    }

    pub fn add_to(&self, puzzle: &mut Translation) -> Result<(), String> {
        for (key, field) in TEXTS {
            let most = if key == "rules" { usize::MAX } else { 1 };
            puzzle.set(field, self.texts(key).take(most).collect::<Vec<_>>().join("\n"));
        }
        let named_rules = self.flags().filter(|flag| extra_rule(flag).is_some());
        let mut rules = named_rules.chain(self.global.iter().map(String::as_str));
        if let Some(flag) = rules.find(|flag| !knows(flag) && !is_setting(flag)) {
            return Err(format!("the rule \"{}\" is not supported", printable(flag, 40)));
        }
        for flag in self.flags().filter(|flag| RULE_FLAGS.contains(flag)) {
            puzzle.set(flag, true);
        }
        Ok(())
    }
}
