//! A puzzle's rules in words, for the field `ruleset`. It is all that SudokuPad shows of a rule for the whole grid.
//!
//! The setter's prose comes first, and then a sentence for each rule that the prose does not speak of. The reader takes
//! those sentences off again, so that they neither pile up nor outlive their rules.

use crate::puzzle::{Puzzle, Rule, RuleKind};

/// The text of the field, or `None` for a plain puzzle without prose.
pub(in crate::format) fn compose(puzzle: &Puzzle, prose: Option<&str>) -> Option<String> {
    let lower = prose.unwrap_or_default().to_lowercase();
    let is_spoken_of = |rule: &Rule| keywords(rule.kind).iter().any(|word| lower.contains(word));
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

fn sentence(rule: &Rule, puzzle: &Puzzle) -> String {
    let number = rule.parameter.number().unwrap_or_default();
    let marked = if rule.has_usual_parameter(puzzle.shape()) { String::new() } else { format!(" marked {number}") };
    let fixed = match rule.kind {
        RuleKind::WhiteDot => return format!("Digits joined by a white dot{marked} differ by {number}."),
        RuleKind::BlackDot => return format!("Across a black dot{marked}, one digit is {number} times the other."),
        RuleKind::Whisper => return whisper_sentence(rule, puzzle),
        RuleKind::AllBlackDots => {
            let ratios: Vec<String> = puzzle.rules().forbidden_ratios().iter().map(u32::to_string).collect();
            return format!(
                "All black dots are given: where neighbours have no dot, neither is {} times the other.",
                ratios.join(" or ")
            );
        }
        RuleKind::Cage => {
            "Digits in a killer cage do not repeat, and add up to the number in its corner if it has one."
        }
        RuleKind::Thermometer => "Digits on a thermometer rise from its bulb.",
        RuleKind::Arrow => "Digits on an arrow add up to the number in its circle.",
        RuleKind::X => "Digits joined by an X add up to 10.",
        RuleKind::V => "Digits joined by a V add up to 5.",
        RuleKind::Renban => "A purple renban line holds consecutive digits in any order, without a repeat.",
        RuleKind::Palindrome => "A grey palindrome line reads the same in both directions.",
        RuleKind::LittleKiller => {
            "Little killer: a number outside the grid is the sum of the diagonal that it points along, where digits may repeat."
        }
        RuleKind::Odd => "A cell with a grey circle holds an odd digit.",
        RuleKind::Even => "A cell with a grey square holds an even digit.",
        RuleKind::Marks => "A cell with given pencil marks holds one of those digits.",
        RuleKind::Region => "Each outlined jigsaw region holds each digit once.",
        RuleKind::ExtraRegion => "Digits in a shaded extra region do not repeat.",
        RuleKind::RisingDiagonal => "Digits on the diagonal from the bottom left to the top right do not repeat.",
        RuleKind::FallingDiagonal => "Digits on the diagonal from the top left to the bottom right do not repeat.",
        RuleKind::AntiKnight => "Anti-knight: cells a knight's move apart hold different digits.",
        RuleKind::AntiKing => "Anti-king: cells a king's move apart hold different digits.",
        RuleKind::DisjointGroups => "Disjoint groups: cells at the same place in their boxes hold different digits.",
        RuleKind::NonConsecutive => {
            "Non-consecutive: digits that share a side do not differ by 1, unless a dot joins them."
        }
        RuleKind::AllXv => "All Xs and Vs are given: neighbours without one add up to neither 5 nor 10.",
    };
    fixed.into()
}

/// A line has no place to show its number, so where the numbers differ the sentence names its line.
fn whisper_sentence(rule: &Rule, puzzle: &Puzzle) -> String {
    let numbers_differ = puzzle.rules().of_kind(rule.kind).any(|other| other.parameter != rule.parameter);
    let line = match (rule.cells.first(), rule.cells.last()) {
        (Some(first), Some(last)) if numbers_differ => format!("the green whisper line from {first} to {last}"),
        _ => "a green whisper line".into(),
    };
    format!("Neighbours on {line} differ by at least {}.", rule.parameter.number().unwrap_or_default())
}

/// Prose that has one of these speaks of the rule already. A sentence too many does less harm than one too few, so the
/// words are narrow.
fn keywords(kind: RuleKind) -> &'static [&'static str] {
    match kind {
        RuleKind::Cage => &["cage"],
        RuleKind::Thermometer => &["thermo"],
        RuleKind::Arrow => &["an arrow", "arrows"],
        RuleKind::WhiteDot => &["white dot", "white kropki"],
        RuleKind::BlackDot => &["black dot", "black kropki"],
        RuleKind::X => &["an x "],
        RuleKind::V => &["a v "],
        RuleKind::Renban => &["renban"],
        RuleKind::Whisper => &["whisper"],
        RuleKind::Palindrome => &["palindrom"],
        RuleKind::LittleKiller => &["little killer"],
        RuleKind::Odd => &["odd digit"],
        RuleKind::Even => &["even digit"],
        RuleKind::Region => &["jigsaw", "irregular"],
        RuleKind::ExtraRegion => &["extra region"],
        RuleKind::AntiKnight => &["knight's move", "anti-knight", "antiknight"],
        RuleKind::AntiKing => &["king's move", "anti-king", "antiking"],
        RuleKind::DisjointGroups => &["disjoint"],
        RuleKind::NonConsecutive => &["non-consecutive", "nonconsecutive"],
        RuleKind::Marks
        | RuleKind::RisingDiagonal
        | RuleKind::FallingDiagonal
        | RuleKind::AllBlackDots
        | RuleKind::AllXv => &[],
    }
}
