//! A puzzle's rules in words, for the field `ruleset`. It is all that SudokuPad shows of a rule for the whole grid.
//!
//! The setter's prose comes first, and then a sentence for each rule that the prose does not speak of. The reader takes
//! those sentences off again, so that they neither pile up nor outlive their rules.

use crate::puzzle::{Puzzle, Rule, RuleDrawing};

/// The text of the field, or `None` for a plain puzzle without prose.
pub(in crate::format) fn compose(puzzle: &Puzzle, prose: Option<&str>) -> Option<String> {
    let lower = prose.unwrap_or_default().to_lowercase();
    let is_spoken_of = |rule: &Rule| rule.kind.definition().keywords.iter().any(|word| lower.contains(word));
    let mut lines: Vec<String> = Vec::new();
    for rule in puzzle.rules().list().iter().filter(|rule| !is_spoken_of(rule)) {
        let sentence = sentence(rule, puzzle);
        if !lines.contains(&sentence) {
            lines.push(sentence);
        }
    }
    match prose {
        Some(prose) => lines.insert(0, prose.into()),
        None if lines.is_empty() => return None,
        None => lines.insert(0, opening(puzzle)),
    }
    Some(lines.join("\n"))
}

/// The setter's own part of the field, if any.
pub(in crate::format) fn prose_of(ruleset: &str, puzzle: &Puzzle) -> Option<String> {
    let mut ours: Vec<String> = puzzle.rules().list().iter().map(|rule| sentence(rule, puzzle)).collect();
    ours.push(opening(puzzle));
    let mut prose = ruleset.trim();
    while !prose.is_empty() {
        let (before, last) = prose.rsplit_once('\n').unwrap_or(("", prose));
        if !ours.iter().any(|sentence| sentence == last) {
            return Some(prose.into());
        }
        prose = before.trim_end();
    }
    None
}

fn opening(puzzle: &Puzzle) -> String {
    let units = if puzzle.shape().boxes().is_some() { "row, column and box" } else { "row and column" };
    format!("Put each digit from 1 to {} once in every {units}.", puzzle.shape().size())
}

/// A dot with an unusual number is marked with it. A line has no place to show its number, so where the numbers differ
/// the sentence names its line.
fn sentence(rule: &Rule, puzzle: &Puzzle) -> String {
    let sentence = puzzle.rules().sentence(rule);
    let numbers_differ = puzzle.rules().of_kind(rule.kind).any(|other| other.parameter != rule.parameter);
    match (rule.kind.drawing(), rule.parameter.number(), &rule.cells[..]) {
        (RuleDrawing::Dot { .. }, Some(number), _) if !rule.has_usual_parameter(puzzle.shape()) => {
            sentence.replace(" dot", &format!(" dot marked {number}"))
        }
        (RuleDrawing::Line { .. }, _, [first, .., last])
            if numbers_differ && rule.kind.definition().sentence.contains('#') =>
        {
            format!("From {first} to {last}: {sentence}")
        }
        _ => sentence,
    }
}
