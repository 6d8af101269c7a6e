//! The rules that a variant can have: their names, and what each is placed on.

use serde::{Deserialize, Serialize};

use super::Parameter;
use crate::puzzle::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum RuleKind {
    Cage,
    Thermometer,
    Arrow,
    WhiteDot,
    BlackDot,
    X,
    V,
    Renban,
    Whisper,
    Palindrome,
    LittleKiller,
    Odd,
    Even,
    Marks,
    Region,
    ExtraRegion,
    RisingDiagonal,
    FallingDiagonal,
    AntiKnight,
    AntiKing,
    DisjointGroups,
    NonConsecutive,
    AllBlackDots,
    AllXv,
}

/// What a rule is placed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    Grid,
    Cell,
    Pair,
    /// Cells in no order.
    Area,
    /// Cells in order.
    Line,
}

use Placement::{Area, Cell, Grid, Line, Pair};

/// In the order of `RuleKind`: its word in files, its name, its form, and what it says.
#[rustfmt::skip]
const TABLE: [(RuleKind, &str, &str, Placement, &str); 24] = [
    (RuleKind::Cage,            "cage",            "killer cage",      Area, "no repeat, and that sum"),
    (RuleKind::Thermometer,     "thermometer",     "thermometer",      Line, "rises from its bulb"),
    (RuleKind::Arrow,           "arrow",           "arrow",            Line, "sums to its circle"),
    (RuleKind::WhiteDot,        "white_dot",       "white Kropki dot", Pair, "they differ by #"),
    (RuleKind::BlackDot,        "black_dot",       "black Kropki dot", Pair, "one is # times the other"),
    (RuleKind::X,               "sum_x",           "X",                Pair, "they sum to 10"),
    (RuleKind::V,               "sum_v",           "V",                Pair, "they sum to 5"),
    (RuleKind::Renban,          "renban",          "renban",           Line, "consecutive, in any order"),
    (RuleKind::Whisper,         "whisper",         "whisper",          Line, "neighbours differ by # or more"),
    (RuleKind::Palindrome,      "palindrome",      "palindrome",       Line, "the same both ways"),
    (RuleKind::LittleKiller,    "little_killer",   "little killer",    Line, "a diagonal's sum; may repeat"),
    (RuleKind::Odd,             "odd",             "odd cell",         Cell, "an odd digit"),
    (RuleKind::Even,            "even",            "even cell",        Cell, "an even digit"),
    (RuleKind::Marks,           "marks",           "given marks",      Cell, "only those digits"),
    (RuleKind::Region,          "region",          "jigsaw region",    Area, "each digit once"),
    (RuleKind::ExtraRegion,     "extra_region",    "extra region",     Area, "no repeat"),
    (RuleKind::RisingDiagonal,  "rising_diagonal", "rising diagonal",  Grid, "each digit once"),
    (RuleKind::FallingDiagonal, "falling_diagonal","falling diagonal", Grid, "each digit once"),
    (RuleKind::AntiKnight,      "anti_knight",     "anti-knight",      Grid, "no repeat a knight's move away"),
    (RuleKind::AntiKing,        "anti_king",       "anti-king",        Grid, "no repeat a king's move away"),
    (RuleKind::DisjointGroups,  "disjoint_groups", "disjoint groups",  Grid, "no repeat at one place in boxes"),
    (RuleKind::NonConsecutive,  "non_consecutive", "non-consecutive",  Grid, "neighbours differ by 1 only at a dot"),
    (RuleKind::AllBlackDots,    "all_black_dots",  "all black dots",   Grid, "neighbours have a ratio of # only at a dot"),
    (RuleKind::AllXv,           "all_xv",          "all X and V",      Grid, "no other neighbours sum to 5 or 10"),
];

impl RuleKind {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// For kept work and model files.
    pub fn word(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].2
    }

    pub fn placement(self) -> Placement {
        TABLE[self as usize].3
    }

    /// What it asks of its cells, with # in place of its number.
    pub(super) fn meaning(self) -> &'static str {
        TABLE[self as usize].4
    }

    /// What a number means to this kind of rule. As in f-puzzles, 0 is no number.
    pub fn parameter(self, number: Option<u32>) -> Parameter {
        let Some(number @ 1..) = number else { return Parameter::None };
        match self {
            Self::Cage | Self::LittleKiller => Parameter::Sum(number),
            Self::WhiteDot | Self::Whisper => Parameter::Difference(number),
            Self::BlackDot => Parameter::Ratio(number),
            Self::Arrow => Parameter::CircleCells(number),
            _ => Parameter::None,
        }
    }

    /// Its parameter where none is given.
    pub fn usual_parameter(self, shape: Shape) -> Parameter {
        match self {
            Self::WhiteDot => Parameter::Difference(1),
            Self::Whisper => Parameter::Difference(shape.size().div_ceil(2) as u32),
            Self::BlackDot => Parameter::Ratio(2),
            Self::Arrow => Parameter::CircleCells(1),
            _ => Parameter::None,
        }
    }

    pub fn is_sum(self) -> bool {
        matches!(self, Self::Cage | Self::LittleKiller)
    }
}
