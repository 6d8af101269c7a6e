//! The digits that a path cannot do without, such as a sandwich's 1 and 9, and where they can stand.

use serde::{Deserialize, Serialize};

use super::condition_group::{ConditionGroup, with_only};
use crate::puzzle::{Digit, DigitSet};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct KeyDigits {
    /// The lowest and the highest of those that are on every path.
    pub digits: [Digit; 2],
    /// The places that the two can take together, as positions among the group's cells.
    pub ways: Vec<[usize; 2]>,
}

impl KeyDigits {
    /// `None` if the rule needs fewer than two digits.
    pub(super) fn of(group: &ConditionGroup, candidates: &[DigitSet], every_digit: DigitSet) -> Option<Self> {
        let without = |digit| vec![every_digit - DigitSet::only(digit); candidates.len()];
        let needed: Vec<Digit> =
            every_digit.iter().filter(|&digit| group.supported(without(digit)).is_none()).collect();
        let [low, .., high] = needed[..] else { return None };
        let mut ways = Vec::new();
        for first in places(candidates, low) {
            let supported = group.supported(with_only(candidates, first, DigitSet::only(low)));
            ways.extend(places(&supported.unwrap_or_default(), high).map(|second| [first, second]));
        }
        Some(Self { digits: [low, high], ways })
    }
}

fn places(candidates: &[DigitSet], digit: Digit) -> impl Iterator<Item = usize> {
    (0..candidates.len()).filter(move |&at| candidates[at].contains(digit))
}
