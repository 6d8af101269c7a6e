//! The ways in which a rule can be drawn. The board, the SVG and the drawn copies in a link know only these.

/// The colours that solvers know lines by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hue {
    Grey,
    Purple,
    Green,
    Blue,
    Orange,
    Teal,
    Yellow,
}

impl Hue {
    pub fn name(self) -> &'static str {
        match self {
            Self::Grey => "grey",
            Self::Purple => "purple",
            Self::Green => "green",
            Self::Blue => "blue",
            Self::Orange => "orange",
            Self::Teal => "teal",
            Self::Yellow => "yellow",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnds {
    Plain,
    /// At its first cell.
    Bulb,
    /// A circle at its start, and a head at its end.
    Arrow,
    /// One at each end.
    Circles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleDrawing {
    /// It is named beside the grid.
    None,
    SmallDigits,
    /// An area with its sum.
    Cage,
    /// An area within thick lines, like a box.
    Walls,
    Shading,
    /// Two shaded shapes that have one tag.
    Twins,
    /// The letter tells its kind to those who cannot tell its colour.
    Line {
        hue: Hue,
        ends: LineEnds,
        letter: Option<char>,
    },
    /// From corner to corner.
    Diagonal,
    /// Between two cells. `other` is for a dot whose number is not the usual one.
    Dot {
        usual: char,
        other: char,
    },
    /// Between two cells.
    Letter(char),
    /// Its digits, on the corner where its cells meet.
    Corner,
    /// Beside a cell's digit.
    Sign(&'static str),
    /// Its number and an arrow, at the place where its diagonal comes in from outside.
    OutsideArrow,
    /// Its number, beside its row or column. The letter tells it from other such kinds in one puzzle.
    OutsideNumber(char),
}

impl RuleDrawing {
    pub(super) const fn lettered_line(hue: Hue, letter: char) -> Self {
        Self::Line { hue, ends: LineEnds::Plain, letter: Some(letter) }
    }
}
