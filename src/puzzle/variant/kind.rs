//! The rules that a variant can have: their names, and what each is placed on.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Kind {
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
pub(crate) enum Form {
    Grid,
    Cell,
    Pair,
    /// Cells in no order.
    Area,
    /// Cells in order.
    Line,
}

use Form::{Area, Cell, Grid, Line, Pair};

/// In the order of `Kind`: its word in files, its name, its form, and what it says.
#[rustfmt::skip]
const TABLE: [(Kind, &str, &str, Form, &str); 24] = [
    (Kind::Cage,            "cage",            "killer cage",      Area, "no repeat, and that sum"),
    (Kind::Thermometer,     "thermometer",     "thermometer",      Line, "rises from its bulb"),
    (Kind::Arrow,           "arrow",           "arrow",            Line, "sums to its circle"),
    (Kind::WhiteDot,        "white_dot",       "white Kropki dot", Pair, "they differ by #"),
    (Kind::BlackDot,        "black_dot",       "black Kropki dot", Pair, "one is # times the other"),
    (Kind::X,               "sum_x",           "X",                Pair, "they sum to 10"),
    (Kind::V,               "sum_v",           "V",                Pair, "they sum to 5"),
    (Kind::Renban,          "renban",          "renban",           Line, "consecutive, in any order"),
    (Kind::Whisper,         "whisper",         "whisper",          Line, "neighbours differ by # or more"),
    (Kind::Palindrome,      "palindrome",      "palindrome",       Line, "the same both ways"),
    (Kind::LittleKiller,    "little_killer",   "little killer",    Line, "a diagonal's sum; may repeat"),
    (Kind::Odd,             "odd",             "odd cell",         Cell, "an odd digit"),
    (Kind::Even,            "even",            "even cell",        Cell, "an even digit"),
    (Kind::Marks,           "marks",           "given marks",      Cell, "only those digits"),
    (Kind::Region,          "region",          "jigsaw region",    Area, "each digit once"),
    (Kind::ExtraRegion,     "extra_region",    "extra region",     Area, "no repeat"),
    (Kind::RisingDiagonal,  "rising_diagonal", "rising diagonal",  Grid, "each digit once"),
    (Kind::FallingDiagonal, "falling_diagonal","falling diagonal", Grid, "each digit once"),
    (Kind::AntiKnight,      "anti_knight",     "anti-knight",      Grid, "no repeat a knight's move away"),
    (Kind::AntiKing,        "anti_king",       "anti-king",        Grid, "no repeat a king's move away"),
    (Kind::DisjointGroups,  "disjoint_groups", "disjoint groups",  Grid, "no repeat at one place in boxes"),
    (Kind::NonConsecutive,  "non_consecutive", "non-consecutive",  Grid, "neighbours differ by 1 only at a dot"),
    (Kind::AllBlackDots,    "all_black_dots",  "all black dots",   Grid, "neighbours double only at a dot"),
    (Kind::AllXv,           "all_xv",          "all X and V",      Grid, "no other neighbours sum to 5 or 10"),
];

impl Kind {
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

    pub fn form(self) -> Form {
        TABLE[self as usize].3
    }

    /// What it asks of its cells, with this number.
    pub fn meaning(self, number: Option<u32>) -> String {
        match self {
            Self::Cage if number.is_none() => "no repeat".into(),
            _ => TABLE[self as usize].4.replace('#', &number.unwrap_or_default().to_string()),
        }
    }

    /// Its number where none is given: a difference, a ratio, or the cells of an arrow's circle.
    pub fn usual_number(self, size: usize) -> Option<u32> {
        match self {
            Self::WhiteDot | Self::Arrow => Some(1),
            Self::BlackDot => Some(2),
            Self::Whisper => Some(size.div_ceil(2) as u32),
            _ => None,
        }
    }

    pub fn is_sum(self) -> bool {
        matches!(self, Self::Cage | Self::LittleKiller)
    }
}
