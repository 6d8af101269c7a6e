//! The ways in which people write digits.

use std::fmt;
use std::str::FromStr;

use super::{Digit, DigitSet, Shape};

const LETTERS: usize = 26;

/// How a puzzle spells its digits. Output keeps the spelling of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Symbols {
    /// 1 to 9, then A, B, C.
    #[default]
    Digits,
    /// 0 to 9, then A, B, C: here 0 is a value.
    Hex,
    /// A, B, C.
    Letters,
    /// 1 to 30; where one character must do, as `Digits`.
    Numbers,
}

impl Symbols {
    pub const ALL: [Self; 4] = [Self::Digits, Self::Hex, Self::Letters, Self::Numbers];

    /// Its name in a flag or a file.
    pub fn word(self) -> &'static str {
        match self {
            Self::Digits => "digits",
            Self::Hex => "hex",
            Self::Letters => "letters",
            Self::Numbers => "numbers",
        }
    }

    /// Whether there is a symbol for each digit of a shape.
    pub fn cover(self, shape: Shape) -> bool {
        self != Self::Letters || shape.size() <= LETTERS
    }

    /// The digit as one character.
    pub fn char(self, digit: Digit) -> char {
        let code = match self {
            Self::Digits | Self::Numbers => digit.value(),
            Self::Hex => digit.index(),
            Self::Letters => digit.index() + 10,
        };
        char::from_digit(code as u32, 36).map_or('?', |symbol| symbol.to_ascii_uppercase())
    }

    /// Several digits as they are shown, with spaces between them.
    pub fn names(self, digits: DigitSet) -> String {
        digits.iter().map(|digit| self.name(digit)).collect::<Vec<_>>().join(" ")
    }

    /// The digit as it is shown.
    pub fn name(self, digit: Digit) -> String {
        match self {
            Self::Numbers => digit.value().to_string(),
            _ => self.char(digit).to_string(),
        }
    }

    /// The digit that a character of either case stands for.
    pub fn digit(self, symbol: char, shape: Shape) -> Option<Digit> {
        let code = symbol.to_digit(36)? as usize;
        shape.digit(match self {
            Self::Digits | Self::Numbers => code,
            Self::Hex => code + 1,
            Self::Letters => code.checked_sub(9)?,
        })
    }

    /// The columns that the longest name takes.
    pub fn width(self, shape: Shape) -> usize {
        if self == Self::Numbers && shape.size() > 9 { 2 } else { 1 }
    }

    /// The keys that enter a shape's digits, such as `1-9` or `1-9 A-G`.
    pub fn keys(self, shape: Shape) -> String {
        let [first, last] = [0, shape.size() - 1].map(|index| self.char(Digit::from_index(index)));
        match (first.is_ascii_digit(), last) {
            (true, 'A') => format!("{first}-9 A"),
            (true, 'B'..) => format!("{first}-9 A-{last}"),
            _ => format!("{first}-{last}"),
        }
    }

    /// The symbols of a shape in short, such as `1-9` or `0-F`.
    pub fn range(self, shape: Shape) -> String {
        format!("{}-{}", self.name(Digit::FIRST), self.name(Digit::from_index(shape.size() - 1)))
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

impl FromStr for Symbols {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|symbols| symbols.word().eq_ignore_ascii_case(text));
        known.ok_or_else(|| "the symbols are digits, hex, letters or numbers".into())
    }
}
