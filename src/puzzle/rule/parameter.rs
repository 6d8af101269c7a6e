//! What a rule needs to know beside its cells.

use serde::{Deserialize, Serialize};

use crate::puzzle::DigitSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Parameter {
    None,
    /// Of a cage or a little killer.
    Sum(u32),
    /// Across a white dot, or the least along a whisper.
    Difference(u32),
    /// Across a black dot.
    Ratio(u32),
    /// How many of an arrow's cells are its circle.
    CircleCells(u32),
    /// The digits that given marks allow.
    Digits(DigitSet),
}

impl Parameter {
    /// The number by which a file or a setter gives it.
    pub fn number(self) -> Option<u32> {
        match self {
            Self::Sum(number) | Self::Difference(number) | Self::Ratio(number) | Self::CircleCells(number) => {
                Some(number)
            }
            Self::None | Self::Digits(_) => None,
        }
    }
}
