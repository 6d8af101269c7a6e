//! A statement that is true or false of a plan, or its opposite.

use std::ops::Not;

/// Twice the number of its variable, and 1 more for the opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Literal(pub u32);

impl Literal {
    /// Variable 0 is always true.
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub fn of(variable: usize, is_true: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!is_true))
    }

    pub fn variable(self) -> usize {
        self.0 as usize / 2
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
