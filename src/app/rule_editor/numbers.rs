//! Asking for a rule's number, and reading the answer.

use super::placing::replaced;
use crate::analysis::{self, Count};
use crate::format::list_of;
use crate::puzzle::{Cell, Digit, Parameter, Placement, Puzzle, Rule, RuleKind, Takes};
use crate::user_data::Work;

/// The sums that the cells' candidates can make, once the rules that the new one replaces are gone.
pub(super) fn possible_sums(puzzle: &Puzzle, kind: RuleKind, places: &[Vec<Cell>]) -> (Puzzle, Vec<u32>) {
    let gone = replaced(puzzle, kind, places);
    let positions = puzzle.rules().list().iter().enumerate().rev().filter(|(_, rule)| gone.contains(rule));
    let rest = puzzle.with_rules(positions.fold(puzzle.rules().clone(), |rules, (at, _)| rules.without(at)));
    let values = analysis::values_of(&rest, &places.concat());
    let sums = match kind.placement() {
        Placement::RowOrColumn => analysis::possible_clues(kind, &places.concat(), &values, puzzle.shape()),
        _ => analysis::possible_sums(&values, kind == RuleKind::Cage),
    };
    (rest, sums)
}

/// What stands under the prompt. `counts` are the solutions that each sum leaves, as far as live mode has them.
pub(super) fn note(puzzle: &Puzzle, kind: RuleKind, places: &[Vec<Cell>], counts: &[(u32, Count)]) -> String {
    if let Takes::Digits { .. } = kind.takes() {
        return "Such as 137.".into();
    } else if let Some(usual) = kind.usual_parameter(puzzle.shape()).number() {
        return format!("Enter alone gives {usual}.");
    }
    let (_, mut sums) = possible_sums(puzzle, kind, places);
    let is_counted = sums.len() == counts.len();
    sums.retain(|&sum| !counts.contains(&(sum, Count::Exactly(0))));
    let mut lines = vec![if sums.is_empty() {
        "No number is possible here.".into()
    } else {
        format!("Possible: {}.", runs(&sums))
    }];
    let left = counts_in_words(counts);
    if !left.is_empty() {
        lines.push(format!("Solutions left: {}{}", left.join(", "), if is_counted { "" } else { ", ..." }));
    }
    let gone: Vec<String> = replaced(puzzle, kind, places).into_iter().map(Rule::to_string).collect();
    lines.extend((!gone.is_empty()).then(|| format!("It replaces {}.", list_of(gone.into_iter(), 2))));
    lines.extend((kind == RuleKind::Cage).then(|| "Enter alone makes a cage without a sum.".into()));
    lines.join("\n")
}

/// "3 → 2" for each sum that leaves a solution, or "5 to 17 → 1000+" for a run of those that leave too many to count.
fn counts_in_words(counts: &[(u32, Count)]) -> Vec<String> {
    let are_alike = |&(sum, count): &(u32, Count), next: &(u32, Count)| {
        *next == (sum + 1, count) && !matches!(count, Count::Exactly(_))
    };
    let say = |run: &[(u32, Count)]| match run {
        [(_, Count::Exactly(0))] | [] => None,
        [(sum, count)] => Some(format!("{sum} → {count}")),
        [(first, count), .., (last, _)] => Some(format!("{first} to {last} → {count}")),
    };
    // No-break spaces keep a sum beside its count.
    counts.chunk_by(are_alike).filter_map(say).map(|words| words.replace(' ', "\u{a0}")).collect()
}

/// "3, 5 to 9, 12".
fn runs(numbers: &[u32]) -> String {
    let word = |run: &[u32]| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        few => few.iter().map(u32::to_string).collect::<Vec<_>>().join(", "),
    };
    numbers.chunk_by(|one, next| one + 1 == *next).map(word).collect::<Vec<_>>().join(", ")
}

/// The error is a cause.
pub(super) fn parse(kind: RuleKind, typed: &str, work: &Work) -> Result<Parameter, String> {
    let shape = work.puzzle.shape();
    if let Takes::Digits { parameter, .. } = kind.takes() {
        let digit =
            |symbol| work.symbols.digit(symbol, shape).ok_or(format!("the digits are {}", work.symbols.keys(shape)));
        let digits: Vec<Digit> = typed.chars().filter(|c| !" ,".contains(*c)).map(digit).collect::<Result<_, _>>()?;
        return parameter(&digits).ok_or("those are too many digits".into());
    } else if typed.is_empty() {
        return Ok(Parameter::None);
    }
    match typed.parse().map(|number| kind.parameter(Some(number))) {
        Ok(Parameter::None) => Err("that is no whole number above 0".into()),
        parsed => parsed.map_err(|_| "that is no whole number".into()),
    }
}

/// Refuses a sum that the cells cannot make. The error is a cause.
pub(super) fn if_possible(
    parameter: Parameter,
    puzzle: &Puzzle,
    kind: RuleKind,
    places: &[Vec<Cell>],
) -> Result<Parameter, String> {
    match parameter.number().filter(|_| kind.has_clue()) {
        Some(sum) if !possible_sums(puzzle, kind, places).1.contains(&sum) => {
            Err(format!("these cells cannot make {sum}"))
        }
        _ => Ok(parameter),
    }
}
