//! What a rule needs to know beside its cells.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Digit, DigitSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Parameter {
    None,
    /// Of a cage, or of a clue outside the grid.
    Sum(u32),
    /// How many skyscrapers are in sight.
    Count(u32),
    /// Across a white dot, or the least along a whisper.
    Difference(u32),
    /// Across a black dot.
    Ratio(u32),
    /// How many of an arrow's cells are its circle.
    CircleCells(u32),
    /// The digits that given marks allow.
    Digits(DigitSet),
    /// Those of a quadruple, rising. One may come twice.
    Listed([Option<Digit>; 4]),
}

impl Parameter {
    /// The number by which a file or a setter gives it.
    pub fn number(self) -> Option<u32> {
        match self {
            Self::Sum(number)
            | Self::Count(number)
            | Self::Difference(number)
            | Self::Ratio(number)
            | Self::CircleCells(number) => Some(number),
            Self::None | Self::Digits(_) | Self::Listed(_) => None,
        }
    }

    /// The digits by which a file or a setter gives it, rising.
    pub fn digits(self) -> Vec<Digit> {
        match self {
            Self::Digits(digits) => digits.iter().collect(),
            Self::Listed(digits) => digits.into_iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// `None` for more than four.
    pub fn listing(digits: &[Digit]) -> Option<Self> {
        let mut sorted = digits.to_vec();
        sorted.sort();
        (sorted.len() <= 4).then(|| Self::Listed(std::array::from_fn(|at| sorted.get(at).copied())))
    }
}
