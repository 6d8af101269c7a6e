//! The layouts in which a puzzle can be written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    Line,
    Grid,
    Csv,
    Sdk,
    Svg,
    Fpuzzles,
    Link,
}

impl Layout {
    pub const ALL: [Self; 7] = [Self::Line, Self::Grid, Self::Csv, Self::Sdk, Self::Svg, Self::Fpuzzles, Self::Link];

    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Grid => "grid",
            Self::Csv => "csv",
            Self::Sdk => "sdk",
            Self::Svg => "svg",
            Self::Fpuzzles => "fpuzzles",
            Self::Link => "link",
        }
    }

    pub fn is_one_line(self) -> bool {
        matches!(self, Self::Line | Self::Fpuzzles | Self::Link)
    }

    pub fn carries_rules(self) -> bool {
        matches!(self, Self::Svg | Self::Fpuzzles | Self::Link)
    }
}
