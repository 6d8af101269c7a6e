//! The list of all the rules that a variant can have. Each is defined in `catalogue/`.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::catalogue::{areas, between_cells, lines, outside, single_cells, sum_lines, whole_grid};
use super::{Definition, Parameter, Placement, RuleDrawing, Takes};
use crate::puzzle::Shape;

/// Makes the enum and its table from one list, so that they cannot disagree.
macro_rules! rule_kinds {
    ($($kind:ident => $definition:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub(crate) enum RuleKind {
            $($kind,)*
        }

        const TABLE: &[(RuleKind, Definition)] = &[$((RuleKind::$kind, $definition),)*];
    };
}

// The picker and model files keep this order, so a new kind goes at the end.
rule_kinds! {
    Cage => areas::CAGE,
    Thermometer => lines::THERMOMETER,
    Arrow => sum_lines::ARROW,
    WhiteDot => between_cells::WHITE_DOT,
    BlackDot => between_cells::BLACK_DOT,
    X => between_cells::X,
    V => between_cells::V,
    Renban => lines::RENBAN,
    Whisper => lines::WHISPER,
    Palindrome => lines::PALINDROME,
    LittleKiller => outside::LITTLE_KILLER,
    Odd => single_cells::ODD,
    Even => single_cells::EVEN,
    Marks => single_cells::MARKS,
    Region => areas::REGION,
    ExtraRegion => areas::EXTRA_REGION,
    RisingDiagonal => whole_grid::RISING_DIAGONAL,
    FallingDiagonal => whole_grid::FALLING_DIAGONAL,
    AntiKnight => whole_grid::ANTI_KNIGHT,
    AntiKing => whole_grid::ANTI_KING,
    DisjointGroups => whole_grid::DISJOINT_GROUPS,
    NonConsecutive => whole_grid::NON_CONSECUTIVE,
    AllBlackDots => whole_grid::ALL_BLACK_DOTS,
    AllXv => whole_grid::ALL_XV,
    SlowThermometer => lines::SLOW_THERMOMETER,
    Entropic => lines::ENTROPIC,
    Modular => lines::MODULAR,
    Nabner => lines::NABNER,
    Minimum => single_cells::MINIMUM,
    Maximum => single_cells::MAXIMUM,
    RowIndexer => single_cells::ROW_INDEXER,
    ColumnIndexer => single_cells::COLUMN_INDEXER,
    Clone => areas::CLONE,
    RegionSum => sum_lines::REGION_SUM,
    Zipper => sum_lines::ZIPPER,
    DoubleArrow => sum_lines::DOUBLE_ARROW,
    Between => lines::BETWEEN,
    Quadruple => areas::QUADRUPLE,
    Sandwich => outside::SANDWICH,
    XSum => outside::X_SUM,
    Skyscraper => outside::SKYSCRAPER,
}

impl RuleKind {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|&(kind, _)| kind)
    }

    pub fn definition(self) -> &'static Definition {
        &TABLE[self as usize].1
    }

    pub fn word(self) -> &'static str {
        self.definition().word
    }

    pub fn name(self) -> &'static str {
        self.definition().name
    }

    pub fn placement(self) -> Placement {
        self.definition().placement
    }

    pub fn takes(self) -> Takes {
        self.definition().takes
    }

    pub fn drawing(self) -> RuleDrawing {
        self.definition().drawing
    }

    /// What a number means to this kind of rule. As in f-puzzles, 0 is usually no number.
    pub fn parameter(self, number: Option<u32>) -> Parameter {
        match (self.takes(), number) {
            (Takes::Usual { parameter, .. }, Some(number @ 1..)) => parameter(number),
            (Takes::Clue { parameter, least, .. }, Some(number)) if number >= least => parameter(number),
            _ => Parameter::None,
        }
    }

    /// Its parameter where none is given.
    pub fn usual_parameter(self, shape: Shape) -> Parameter {
        match self.takes() {
            Takes::Usual { parameter, usual, .. } => parameter(usual(shape)),
            _ => Parameter::None,
        }
    }

    /// Every number that a clue on so many cells could be, and some more.
    pub fn clue_range(self, cells: usize, shape: Shape) -> RangeInclusive<u32> {
        let least = if let Takes::Clue { least, .. } = self.takes() { least } else { 1 };
        let size = shape.size();
        let most = match (self.parameter(Some(1)), self.placement()) {
            (Parameter::Count(_), _) => cells,
            (_, Placement::RowOrColumn) => size * (size + 1) / 2,
            _ => cells * size,
        };
        least..=most as u32
    }

    /// Whether its number is given to the solver, as a cage's sum is.
    pub fn has_clue(self) -> bool {
        matches!(self.takes(), Takes::Clue { .. })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Any other sign could be one that the walls are drawn with in ASCII.
    #[test]
    fn lines_are_told_apart_by_letters_of_the_alphabet() {
        let mut letters = Vec::new();
        for kind in RuleKind::all() {
            if let RuleDrawing::Line { letter: Some(letter), .. } = kind.drawing() {
                assert!(letter.is_ascii_lowercase() && !letters.contains(&letter), "{}", kind.name());
                letters.push(letter);
            }
        }
        assert!(letters.len() >= 10);
    }
}
