//! A puzzle's rules in words, for the field `ruleset`. It is all that SudokuPad shows of a rule for the whole grid.
//!
//! The setter's prose comes first, and then a sentence for each rule that the prose does not speak of. The reader takes
//! those sentences off again, so that they neither pile up nor outlive their rules.

use std::ops::Range;

use super::drawn_copies::is_drawn_by_setter;
use crate::format::Metadata;
use crate::puzzle::{Puzzle, Rule, RuleDrawing, RuleKind};

/// Only this many mentions of a rule are looked at, so that long prose takes little time.
const MOST_MENTIONS: usize = 10;

/// The text of the field, or `None` for a plain Sudoku without prose.
pub(in crate::format) fn compose(puzzle: &Puzzle, metadata: &Metadata) -> Option<String> {
    let prose = metadata.prose.as_deref();
    let lower = prose.unwrap_or_default().to_lowercase();
    let spoken_of: Vec<RuleKind> =
        RuleKind::all().filter(|&kind| puzzle.rules().has(kind) && speaks_of(&lower, kind)).collect();
    let mut lines: Vec<String> = Vec::new();
    for rule in puzzle.rules().list() {
        // Prose that names a kind of rule need not mention an unusual number.
        let is_unusual =
            rule.kind.usual_parameter(puzzle.shape()).number().is_some() && !rule.has_usual_parameter(puzzle.shape());
        if spoken_of.contains(&rule.kind) && !is_unusual {
            continue;
        }
        let is_in_own_colour = is_drawn_by_setter(rule, &metadata.drawings);
        let sentence = if is_in_own_colour { sentence_without_colour(rule, puzzle) } else { sentence(rule, puzzle) };
        if !lines.contains(&sentence) {
            lines.push(sentence);
        }
    }
    match prose {
        Some(prose) => lines.insert(0, prose.into()),
        None if lines.is_empty() && puzzle.shape().boxes().is_some() => return None,
        None => lines.insert(0, opening(puzzle)),
    }
    Some(lines.join("\n"))
}

/// Whether lower-case prose has a keyword of this kind that is not the end of another's, as in "slow thermometer".
fn speaks_of(prose: &str, kind: RuleKind) -> bool {
    let mentions = |kind: RuleKind| {
        let found = kind.definition().keywords.iter().flat_map(|word| prose.match_indices(word));
        found.map(|(start, word)| start..start + word.len())
    };
    let is_end_of_another = |own: &Range<usize>| {
        RuleKind::all().flat_map(mentions).any(|other| other.start < own.start && own.start < other.end)
    };
    mentions(kind).take(MOST_MENTIONS).any(|own| !is_end_of_another(&own))
}

/// The setter's own part of the field, if any.
pub(in crate::format) fn prose_of(ruleset: &str, puzzle: &Puzzle) -> Option<String> {
    let sentences = |rule| [sentence(rule, puzzle), sentence_without_colour(rule, puzzle)];
    let mut ours: Vec<String> = puzzle.rules().list().iter().flat_map(sentences).collect();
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

/// For a line that the setter has drawn in a colour of their own. It is told from other lines by its ends.
fn sentence_without_colour(rule: &Rule, puzzle: &Puzzle) -> String {
    let (RuleDrawing::Line { hue, .. }, [first, .., last]) = (rule.kind.drawing(), &rule.cells[..]) else {
        return sentence(rule, puzzle);
    };
    let colourless = puzzle.rules().sentence(rule).replace(&format!(" {} ", hue.name()), " ");
    format!("From {first} to {last}: {colourless}")
}
