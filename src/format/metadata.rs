//! What goes with a puzzle and changes none of its solutions.

use serde_json::Value;

use super::StoredSolution;

/// In characters, for a title that is stated as one.
pub(crate) const LONGEST_TITLE: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Metadata {
    /// Already printable.
    pub title: Option<String>,
    /// As it came, like the prose. Both must be made printable before they are shown.
    pub author: Option<String>,
    /// The rules or remarks in the setter's own words.
    pub prose: Option<String>,
    pub drawings: Vec<Drawing>,
    /// It may no longer fit, once the puzzle has been edited.
    pub solution: Option<StoredSolution>,
}

/// A line, a shape, a text, a cell's colour or fog from f-puzzles JSON. It is passed on, but neither shown nor obeyed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Drawing {
    pub kind: DrawingKind,
    /// Its item in the JSON.
    pub item: Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DrawingKind {
    Line,
    Cage,
    Text,
    Circle,
    Rectangle,
    /// Its item has the cell's name beside the colour.
    CellColour,
    /// Fog, or the message for a solved grid. Its item is an object with that one field.
    Setting,
}

impl DrawingKind {
    pub const ALL: [Self; 7] =
        [Self::Line, Self::Cage, Self::Text, Self::Circle, Self::Rectangle, Self::CellColour, Self::Setting];

    /// Its word in kept work. For a figure, that is also its field in the JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Cage => "cage",
            Self::Text => "text",
            Self::Circle => "circle",
            Self::Rectangle => "rectangle",
            Self::CellColour => "colour",
            Self::Setting => "setting",
        }
    }

    /// Whether it is drawn over the grid, and so may stand for a rule.
    pub fn is_figure(self) -> bool {
        !matches!(self, Self::CellColour | Self::Setting)
    }

    pub fn of_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.word() == word)
    }
}

impl Metadata {
    /// These parts, with those of `fallback` where one is missing.
    pub fn or(self, fallback: Self) -> Self {
        Self {
            title: self.title.or(fallback.title),
            author: self.author.or(fallback.author),
            prose: self.prose.or(fallback.prose),
            drawings: if self.drawings.is_empty() { fallback.drawings } else { self.drawings },
            solution: self.solution.or(fallback.solution),
        }
    }

    pub fn has_more_than_a_title(&self) -> bool {
        self.author.is_some() || self.prose.is_some() || !self.drawings.is_empty()
    }
}
