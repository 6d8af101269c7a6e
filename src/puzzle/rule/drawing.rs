//! The ways in which a rule can be drawn. The board knows only these, and not the rules themselves.

/// The colours that solvers know lines by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hue {
    Grey,
    Purple,
    Green,
    Blue,
}

/// What tells a line's kind apart, beside its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineMark {
    Letter(char),
    /// At its first cell.
    Bulb,
    /// A circle at its start, and a head at its end.
    Arrow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drawing {
    /// It is named beside the grid, or shown as small digits.
    None,
    /// An area with its sum.
    Cage,
    /// An area within thick lines, like a box.
    Walls,
    Shading,
    Line {
        hue: Hue,
        mark: LineMark,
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
    /// Beside a cell's digit.
    Sign(&'static str),
    /// Its number, at the place where its cells come in from outside.
    Outside,
}

impl Drawing {
    pub(super) const fn line(hue: Hue, mark: LineMark) -> Self {
        Self::Line { hue, mark }
    }
}
