//! Puzzles and models to text. A puzzle in any layout but SVG that does not refuse it reads back the same.

mod drawn;
mod fpuzzles;
mod lp;
mod matrix;
mod mps;
mod steps;
mod svg;
mod svg_rules;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use drawn::drawn;
pub(crate) use lp::to_lp;
pub(crate) use matrix::to_csv;
pub(crate) use mps::to_mps;
pub(crate) use steps::{steps_as_json, steps_as_text};
pub(crate) use table::{spreadsheet_text, table_to_csv};

use super::{Document, Options, read_one};
use crate::puzzle::{Cell, Puzzle, Shape, Symbols};
use crate::transport::CostMatrix;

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

    fn carries_rules(self) -> bool {
        matches!(self, Self::Svg | Self::Fpuzzles | Self::Link)
    }

    /// This layout, or the other if this would lose the puzzle's rules.
    pub fn or(self, other: Self, puzzle: &Puzzle) -> Self {
        if self.refusal(puzzle).is_none() { self } else { other }
    }

    /// Why a puzzle must not be written in this layout, if it would lose its rules.
    pub fn refusal(self, puzzle: &Puzzle) -> Option<String> {
        let rules = puzzle.rules();
        (!self.carries_rules() && !rules.is_empty()).then(|| {
            format!("the layout \"{}\" cannot carry this puzzle's extra rules ({})", self.name(), rules.names())
        })
    }
}

/// A puzzle's text, ending in a line break. A line is always bare, as other programs expect.
pub(crate) fn write(document: &Document, layout: Layout) -> String {
    if layout == Layout::Line { body(document, layout) } else { write_whole(document, layout) }
}

/// The same, under a comment that states the shape and symbols if the text alone would not.
pub(crate) fn write_whole(document: &Document, layout: Layout) -> String {
    let text = body(document, layout);
    // In a sheet, the empty sides of a sparse grid can pass for a margin.
    let is_usual =
        document.puzzle.shape() == Shape::CLASSIC && document.symbols == Symbols::Digits && layout != Layout::Csv;
    let reads_back =
        |read: Document| read.puzzle == document.puzzle && read.symbols == document.symbols && read.notices.is_empty();
    if is_usual || layout.carries_rules() || read_one(&text, Options::default()).is_ok_and(reads_back) {
        text
    } else {
        Options::directive(document.puzzle.shape(), document.symbols) + &text
    }
}

fn body(document @ Document { puzzle, symbols, metadata, .. }: &Document, layout: Layout) -> String {
    let title = &metadata.title;
    let grid = puzzle.clues();
    let size = grid.shape().size();
    match layout {
        Layout::Line => grid.to_line(*symbols) + "\n",
        Layout::Grid => drawn(grid, *symbols),
        Layout::Svg => svg::draw(puzzle, *symbols, title.as_deref()),
        Layout::Fpuzzles => fpuzzles::to_json(document) + "\n",
        Layout::Link => fpuzzles::to_link(document) + "\n",
        Layout::Csv => {
            let field = |y, x| grid.get(Cell::at(y, x)).map_or(String::new(), |digit| symbols.name(digit));
            (0..size).map(|y| (0..size).map(|x| field(y, x)).collect::<Vec<_>>().join(",") + "\n").collect()
        }
        Layout::Sdk => {
            let line = grid.to_line(*symbols);
            let rows: String = (0..size).map(|y| format!("{}\n", &line[y * size..][..size])).collect();
            title.as_ref().map_or(String::new(), |title| format!("#D {title}\n")) + &rows
        }
    }
}

/// The comment at the top of a model file.
fn model_title(costs: &CostMatrix) -> String {
    format!("{} as a transportation problem. A solution has z = {}.", costs.shape(), costs.target())
}
