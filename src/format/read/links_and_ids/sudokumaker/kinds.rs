//! The table of SudokuMaker's constraints: what each number is called, and how it is read.

/// A text in a form is the f-puzzles field that the constraint becomes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Givens,
    RowsAndColumns,
    Regions,
    WholeGrid(&'static str),
    NonConsecutive,
    /// An item for each cell.
    EachCell(&'static str),
    /// One item for all the cells.
    Area(&'static str),
    Dots(Dot),
    Xv,
    Thermometers,
    Cages,
    Clones,
    Quadruples,
    Lines(&'static str),
    Renbans,
    Whispers,
    RegionSums,
    GroupedLines,
    Arrows,
    LittleKillers,
    Outside(&'static str),
    DrawnLines,
    DrawnCages,
    DrawnSymbols,
    Fog,
    Script,
    Unsupported,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dot {
    White,
    Black,
}

impl Dot {
    /// The key that lets these dots exempt their cells from the other colour's negative rule.
    pub fn override_key(self) -> &'static str {
        match self {
            Self::White => "overrideNegativeRatios",
            Self::Black => "overrideNegativeDifferences",
        }
    }
}

const KINDS: [(usize, &str, Form); 46] = [
    (0, "given digits", Form::Givens),
    (1, "regions", Form::Regions),
    (10, "falling diagonal", Form::WholeGrid("diagonal-")),
    (11, "rising diagonal", Form::WholeGrid("diagonal+")),
    (12, "anti-king", Form::WholeGrid("antiking")),
    (13, "anti-knight", Form::WholeGrid("antiknight")),
    (14, "disjoint groups", Form::WholeGrid("disjointgroups")),
    (15, "non-consecutive", Form::NonConsecutive),
    (16, "global entropy", Form::Unsupported),
    (100, "even", Form::EachCell("even")),
    (101, "odd", Form::EachCell("odd")),
    (102, "maximum", Form::EachCell("maximum")),
    (103, "minimum", Form::EachCell("minimum")),
    (200, "difference dots", Form::Dots(Dot::White)),
    (201, "ratio dots", Form::Dots(Dot::Black)),
    (202, "XV", Form::Xv),
    (300, "thermometers", Form::Thermometers),
    (301, "killer cages", Form::Cages),
    (302, "clones", Form::Clones),
    (303, "quadruples", Form::Quadruples),
    (304, "look-and-say cages", Form::Unsupported),
    (305, "extra region", Form::Area("extraregion")),
    (400, "renban lines", Form::Renbans),
    (401, "whisper lines", Form::Whispers),
    (402, "palindromes", Form::Lines("palindrome")),
    (403, "between lines", Form::Lines("betweenline")),
    (404, "region sum lines", Form::RegionSums),
    (405, "sequence lines", Form::Unsupported),
    (406, "entropy lines", Form::GroupedLines),
    (407, "lockout lines", Form::Unsupported),
    (408, "arrows", Form::Arrows),
    (409, "double arrows", Form::Lines("doublearrow")),
    (500, "little killers", Form::LittleKillers),
    (501, "sandwich sums", Form::Outside("sandwichsum")),
    (502, "X-sums", Form::Outside("xsum")),
    (503, "skyscrapers", Form::Outside("skyscraper")),
    (504, "numbered rooms", Form::Unsupported),
    (600, "row indexers", Form::Area("rowindexer")),
    (601, "column indexers", Form::Area("columnindexer")),
    (1000, "custom constraint", Form::Script),
    (2000, "cosmetic lines", Form::DrawnLines),
    (2001, "cosmetic cages", Form::DrawnCages),
    (2002, "cosmetic symbols", Form::DrawnSymbols),
    (2003, "rows and columns", Form::RowsAndColumns),
    (4000, "fog", Form::Fog),
    (4001, "fog triggers", Form::Fog),
];

pub(super) fn name_and_form(number: usize) -> Option<(&'static str, Form)> {
    KINDS.iter().find(|(known, ..)| *known == number).map(|&(_, name, form)| (name, form))
}

impl Form {
    /// Whether a key of such a constraint is read, or is known to carry no rule.
    pub fn knows(self, key: &str) -> bool {
        let own: &[&str] = match self {
            Self::DrawnLines | Self::DrawnCages | Self::DrawnSymbols | Self::Fog | Self::Script | Self::Unsupported => {
                return true;
            }
            Self::Givens | Self::WholeGrid(_) | Self::NonConsecutive => &[],
            Self::RowsAndColumns => &["areas"],
            Self::Regions => &["regions"],
            Self::EachCell(_) | Self::Area(_) => &["cells"],
            Self::Dots(dot) => &["clues", "negative", dot.override_key()],
            Self::Xv => &["clues", "negative"],
            Self::Thermometers => &["thermometers", "slow"],
            Self::Cages => &["cages"],
            Self::Clones => &["groups"],
            Self::Quadruples | Self::LittleKillers | Self::Outside(_) => &["clues"],
            Self::Lines(_) | Self::Renbans => &["lines"],
            Self::Whispers => &["lines", "minDifference"],
            Self::RegionSums => &["lines", "singleRegionTotals"],
            Self::GroupedLines => &["lines", "groups"],
            Self::Arrows => &["bulbsWithArrows"],
        };
        own.contains(&key) || ["type", "name", "style", "disabled", "solverIgnored"].contains(&key)
    }
}
