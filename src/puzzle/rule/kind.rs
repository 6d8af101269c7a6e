//! The rules that a variant can have: their names, and what each is placed on.

use serde::{Deserialize, Serialize};

use super::{Drawing, Hue, LineMark, Parameter};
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

struct Row {
    kind: RuleKind,
    word: &'static str,
    name: &'static str,
    placement: Placement,
    meaning: &'static str,
}

const fn row(
    kind: RuleKind,
    word: &'static str,
    name: &'static str,
    placement: Placement,
    meaning: &'static str,
) -> Row {
    Row { kind, word, name, placement, meaning }
}

/// In the order of `RuleKind`.
#[rustfmt::skip]
const TABLE: [Row; 24] = [
    row(RuleKind::Cage,            "cage",            "killer cage",      Area, "no repeat, and that sum"),
    row(RuleKind::Thermometer,     "thermometer",     "thermometer",      Line, "rises from its bulb"),
    row(RuleKind::Arrow,           "arrow",           "arrow",            Line, "sums to its circle"),
    row(RuleKind::WhiteDot,        "white_dot",       "white Kropki dot", Pair, "they differ by #"),
    row(RuleKind::BlackDot,        "black_dot",       "black Kropki dot", Pair, "one is # times the other"),
    row(RuleKind::X,               "sum_x",           "X",                Pair, "they sum to 10"),
    row(RuleKind::V,               "sum_v",           "V",                Pair, "they sum to 5"),
    row(RuleKind::Renban,          "renban",          "renban",           Line, "consecutive, in any order"),
    row(RuleKind::Whisper,         "whisper",         "whisper",          Line, "neighbours differ by # or more"),
    row(RuleKind::Palindrome,      "palindrome",      "palindrome",       Line, "the same both ways"),
    row(RuleKind::LittleKiller,    "little_killer",   "little killer",    Line, "a diagonal's sum; may repeat"),
    row(RuleKind::Odd,             "odd",             "odd cell",         Cell, "an odd digit"),
    row(RuleKind::Even,            "even",            "even cell",        Cell, "an even digit"),
    row(RuleKind::Marks,           "marks",           "given marks",      Cell, "only those digits"),
    row(RuleKind::Region,          "region",          "jigsaw region",    Area, "each digit once"),
    row(RuleKind::ExtraRegion,     "extra_region",    "extra region",     Area, "no repeat"),
    row(RuleKind::RisingDiagonal,  "rising_diagonal", "rising diagonal",  Grid, "each digit once"),
    row(RuleKind::FallingDiagonal, "falling_diagonal","falling diagonal", Grid, "each digit once"),
    row(RuleKind::AntiKnight,      "anti_knight",     "anti-knight",      Grid, "no repeat a knight's move away"),
    row(RuleKind::AntiKing,        "anti_king",       "anti-king",        Grid, "no repeat a king's move away"),
    row(RuleKind::DisjointGroups,  "disjoint_groups", "disjoint groups",  Grid, "no repeat at one place in boxes"),
    row(RuleKind::NonConsecutive,  "non_consecutive", "non-consecutive",  Grid, "neighbours differ by 1 only at a dot"),
    row(RuleKind::AllBlackDots,    "all_black_dots",  "all black dots",   Grid, "neighbours have a ratio of # only at a dot"),
    row(RuleKind::AllXv,           "all_xv",          "all X and V",      Grid, "no other neighbours sum to 5 or 10"),
];

impl RuleKind {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.kind)
    }

    /// For kept work and model files.
    pub fn word(self) -> &'static str {
        TABLE[self as usize].word
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].name
    }

    pub fn placement(self) -> Placement {
        TABLE[self as usize].placement
    }

    pub fn drawing(self) -> Drawing {
        match self {
            Self::Cage => Drawing::Cage,
            Self::Thermometer => Drawing::line(Hue::Grey, LineMark::Bulb),
            Self::Arrow => Drawing::line(Hue::Blue, LineMark::Arrow),
            Self::WhiteDot => Drawing::Dot { usual: '○', other: '◇' },
            Self::BlackDot => Drawing::Dot { usual: '●', other: '◆' },
            Self::X => Drawing::Letter('X'),
            Self::V => Drawing::Letter('V'),
            Self::Renban => Drawing::line(Hue::Purple, LineMark::Letter('r')),
            Self::Whisper => Drawing::line(Hue::Green, LineMark::Letter('w')),
            Self::Palindrome => Drawing::line(Hue::Grey, LineMark::Letter('p')),
            Self::LittleKiller => Drawing::Outside,
            Self::Odd => Drawing::Sign("○"),
            Self::Even => Drawing::Sign("□"),
            Self::Region => Drawing::Walls,
            Self::ExtraRegion => Drawing::Shading,
            Self::RisingDiagonal | Self::FallingDiagonal => Drawing::Diagonal,
            _ => Drawing::None,
        }
    }

    /// What it asks of its cells, with # in place of its number.
    pub(super) fn meaning(self) -> &'static str {
        TABLE[self as usize].meaning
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
