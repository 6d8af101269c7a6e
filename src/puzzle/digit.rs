//! The values that cells hold, and sets of them.

use std::ops::{BitAnd, BitOr, Sub};

use serde::{Deserialize, Serialize};

/// A value that a cell can hold. In the transport model it is a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Digit(u8);

impl Digit {
    pub(crate) const FIRST: Self = Self(0);

    pub(crate) const fn from_index(index: usize) -> Self {
        Self(index as u8)
    }

    /// The digit's position, from 0.
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    /// The digit as a number, from 1.
    pub const fn value(self) -> usize {
        self.index() + 1
    }
}

/// A set of digits, such as the pencil marks of one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct DigitSet(u32);

impl DigitSet {
    /// Bit 0 is the first digit.
    pub fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub fn only(digit: Digit) -> Self {
        Self(1 << digit.index())
    }

    pub fn bits(self) -> u32 {
        self.0
    }

    pub fn contains(self, digit: Digit) -> bool {
        self.0 >> digit.index() & 1 == 1
    }

    pub fn insert(&mut self, digit: Digit) {
        self.0 |= 1 << digit.index();
    }

    pub fn remove(&mut self, digit: Digit) {
        self.0 &= !(1 << digit.index());
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Digit> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let least = (!rest.is_empty()).then(|| Digit::from_index(rest.0.trailing_zeros() as usize))?;
            rest.remove(least);
            Some(least)
        })
    }
}

impl FromIterator<Digit> for DigitSet {
    fn from_iter<I: IntoIterator<Item = Digit>>(digits: I) -> Self {
        Self(digits.into_iter().fold(0, |bits, digit| bits | 1 << digit.index()))
    }
}

impl BitAnd for DigitSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for DigitSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for DigitSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
