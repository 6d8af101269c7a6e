//! What a SudokuPad puzzle only shows. None of it is a rule, so a fault in it is no error.

use super::metadata::SudokuPadMetadata;
use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::drawings::{DrawnShape, Point, decimal, label_of};
use crate::format::read::links_and_ids::translation::Translation;

/// In the pixels that give a line's thickness.
const CELL_SIZE: f64 = 64.0;

/// The keys under which a cell has small printed digits.
const SMALL_DIGITS: [&str; 3] = ["pencilMarks", "centremarks", "candidates"];

/// `entries` are those of the cells, row by row.
pub(super) fn read(node: &Json, entries: &[&Json], metadata: &SudokuPadMetadata, puzzle: &mut Translation) {
    let drawn = |keys: [&'static str; 2]| {
        keys.into_iter().flat_map(|key| node.items(key)).filter(|item| !item.entries().is_empty())
    };
    for line in drawn(["lines", "arrows"]) {
        let points = line.items("wayPoints").iter().map(|point| point_of(point.as_list()));
        puzzle.draw_line(points, line.text("color"), decimal(line.get("thickness")) / CELL_SIZE);
    }
    for shape in drawn(["underlays", "overlays"]) {
        puzzle.draw_mark(DrawnShape {
            centre: point_of(shape.items("center")),
            width: decimal(shape.get("width")),
            height: decimal(shape.get("height")),
            is_round: shape.get("rounded").is_some_and(Json::is_set),
            fill: shape.text("backgroundColor"),
            outline: shape.text("borderColor"),
            text: label_of(shape.get("text")),
        });
    }
    for (cell, entry) in puzzle.square.cells().zip(entries) {
        let text: String =
            SMALL_DIGITS.iter().flat_map(|key| entry.items(key)).map(|digit| label_of(Some(digit))).collect();
        if !text.is_empty() {
            let centre = Point { y: cell.y() as f64 + 0.5, x: cell.x() as f64 + 0.5 };
            puzzle.draw_mark(DrawnShape { centre, text, ..DrawnShape::default() });
        }
    }
    // The picture is on a server, so a word beside the grid stands for it.
    if metadata.texts("bgimage").next().is_some() {
        puzzle.draw_mark(DrawnShape {
            centre: Point { y: -0.5, x: 0.5 },
            text: "(picture)".into(),
            ..DrawnShape::default()
        });
    }
}

fn point_of(pair: &[Json]) -> Point {
    Point { y: decimal(pair.first()), x: decimal(pair.get(1)) }
}
