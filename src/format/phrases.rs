//! Counts, lists and puzzles, as messages name them.

use std::collections::BTreeSet;

use crate::puzzle::{Puzzle, RuleKind};

/// "1 clue", "2 clues".
pub(crate) fn count_of(count: u64, noun: &str) -> String {
    match noun.strip_suffix("ry") {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ries"),
        None => format!("{count} {noun}s"),
    }
}

/// "a, b and c", or "a, b and 3 more" past `most`.
pub(crate) fn list_of(items: impl Iterator<Item = String>, most: usize) -> String {
    let mut items: Vec<String> = items.collect();
    if items.len() > most + 1 {
        let more = items.split_off(most).len();
        items.push(format!("{more} more"));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "9x9, 28 clues".
pub(crate) fn summary(puzzle: &Puzzle) -> String {
    let shape = puzzle.shape();
    let rules = puzzle.rules();
    let name = match rules.list().iter().map(|rule| rule.kind).collect::<BTreeSet<_>>() {
        kinds if kinds.is_empty() => shape.to_string(),
        kinds if kinds == [RuleKind::Cage].into() => format!("{0}x{0} killer", shape.size()),
        kinds if kinds == [RuleKind::Region].into() => format!("{0}x{0} jigsaw", shape.size()),
        _ => format!("{0}x{0} variant", shape.size()),
    };
    format!("{name}, {}", count_of(puzzle.clue_count() as u64, "clue"))
}

/// The words of a text, in lines of up to `width` characters. A longer word has a line to itself.
pub(crate) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 1 + word.chars().count() <= width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}
