//! SudokuMaker's cosmetic lines, cages and symbols. They are never rules, so a fault in one is no error.

use super::places;
use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::drawings::{DrawnShape, Point, decimal, label_of};
use crate::format::read::links_and_ids::translation::Translation;

pub(super) fn read_lines(constraint: &Json, puzzle: &mut Translation) {
    let style = constraint.get("style").unwrap_or(&Json::Null);
    for line in constraint.items("lines") {
        let point = |point: &Json| Point { y: decimal(point.get("y")), x: decimal(point.get("x")) };
        puzzle.draw_line(line.as_list().iter().map(point), style.text("color"), decimal(style.get("thickness")));
    }
}

pub(super) fn read_cages(constraint: &Json, puzzle: &mut Translation) {
    for cage in constraint.items("cages") {
        let cells = cage.get("cells").and_then(|cells| places::cells(cells, puzzle.square).ok());
        puzzle.draw_cage(&cells.unwrap_or_default(), &label_of(cage.get("value")));
    }
}

/// A symbol is its x, its y, and the position of its look among the `params`.
pub(super) fn read_symbols(constraint: &Json, puzzle: &mut Translation) {
    for symbol in constraint.items("symbols") {
        let number = |at: usize| decimal(symbol.as_list().get(at));
        let look = constraint.items("params").get(number(2) as usize).unwrap_or(&Json::Null);
        let extent = |side: &str, radius: &str| decimal(look.get(side)).max(2.0 * decimal(look.get(radius)));
        puzzle.draw_mark(DrawnShape {
            centre: Point { y: number(1), x: number(0) },
            width: extent("width", "rx"),
            height: extent("height", "ry"),
            is_round: look.text("type") == Some("ellipse"),
            fill: look.text("fill"),
            outline: look.text("stroke"),
            text: label_of(look.get("text")),
        });
    }
}
