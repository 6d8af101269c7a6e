//! The sums that some cells can make, and the combinations of digits that make a cage's.

use std::collections::BTreeSet;

use super::candidates;
use crate::puzzle::{Cell, DigitSet, Puzzle, Rule, RuleKind, Rules, Shape};

/// A cage of a large grid can have millions of combinations. Past this many, none is worked out.
const MAX_COMBINATIONS: usize = 2000;

const MAX_SIZE_ASKED: usize = 9;

/// Each cell's digit, or else its candidates.
pub(crate) fn values_of(puzzle: &Puzzle, cells: &[Cell]) -> Vec<DigitSet> {
    let all = candidates(puzzle);
    cells.iter().map(|&cell| puzzle.get(cell).map_or(all[puzzle.shape().index_of(cell)], DigitSet::only)).collect()
}

pub(crate) fn sum_of(digits: DigitSet) -> u32 {
    digits.iter().map(|digit| digit.value() as u32).sum()
}

/// The sets of different digits that can be dealt to the cells, lowest digits first. `None` if there are too many.
pub(crate) fn combinations(values: &[DigitSet]) -> Option<Vec<DigitSet>> {
    let mut sets = BTreeSet::from([0]);
    for digits in values {
        let grown = |set: u32| {
            DigitSet::from_bits(digits.bits() & !set).iter().map(move |digit| set | DigitSet::only(digit).bits())
        };
        sets = sets.into_iter().flat_map(grown).collect();
        if sets.len() > MAX_COMBINATIONS {
            return None;
        }
    }
    let mut sets: Vec<DigitSet> = sets.into_iter().map(DigitSet::from_bits).collect();
    sets.sort_by_cached_key(|set| set.iter().collect::<Vec<_>>());
    Some(sets)
}

/// In rising order. Where there are too many combinations, repeats are let through.
pub(crate) fn possible_sums(values: &[DigitSet], must_differ: bool) -> Vec<u32> {
    let sums: BTreeSet<u32> = match must_differ.then(|| combinations(values)).flatten() {
        Some(sets) => sets.into_iter().map(sum_of).collect(),
        None => values.iter().fold(BTreeSet::from([0]), |sums, digits| {
            sums.into_iter().flat_map(|sum| digits.iter().map(move |digit| sum + digit.value() as u32)).collect()
        }),
    };
    sums.into_iter().collect()
}

/// The numbers with which a rule that is a network has a path through these values. A large grid takes too long to ask,
/// and gets every number.
pub(crate) fn possible_clues(kind: RuleKind, cells: &[Cell], values: &[DigitSet], shape: Shape) -> Vec<u32> {
    let fits = |number: &u32| {
        Rules::new(shape, [Rule::new(kind, cells, Some(*number))]).is_ok_and(|rules| {
            let mut networks = rules.conditions().iter().filter_map(|(_, condition)| condition.network());
            networks.all(|network| network.can_be_filled(values, shape))
        })
    };
    kind.clue_range(cells.len(), shape).filter(|number| shape.size() > MAX_SIZE_ASKED || fits(number)).collect()
}
