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

/// Seconds since 1970 as `2026-12-21T09:30:00Z`.
pub(crate) fn utc_time(seconds: u64) -> String {
    let is_leap = |year: u64| year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let mut day = (seconds / 86_400).min(3_000_000);
    let mut year = 1970;
    while day >= 365 + u64::from(is_leap(year)) {
        day -= 365 + u64::from(is_leap(year));
        year += 1;
    }
    let mut month = 1;
    for length in [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day < length {
            break;
        }
        day -= length;
        month += 1;
    }
    format!("{year}-{month:02}-{:02}T{:02}:{:02}:{:02}Z", day + 1, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_time_has_its_date_in_leap_years_too() {
        let times = [0, 1_709_251_199, 1_798_761_599].map(super::utc_time);
        assert_eq!(times, ["1970-01-01T00:00:00Z", "2024-02-29T23:59:59Z", "2026-12-31T23:59:59Z"]);
    }
}
