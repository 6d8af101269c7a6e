//! Another program's drawings as those of f-puzzles, which can lie only on cells and between them. They are kept for
//! the caveat that they bring, and so that a converted puzzle still shows them roughly.

use serde_json::json;

use super::translation::{Translation, names};
use crate::format::read::container::json_value::Json;
use crate::puzzle::Cell;

/// In cells, from the top left corner of the grid.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub y: f64,
    pub x: f64,
}

/// A shape with a text in it. Without a width it is only the text.
#[derive(Default)]
pub(super) struct DrawnShape<'a> {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    pub is_round: bool,
    pub fill: Option<&'a str>,
    pub outline: Option<&'a str>,
    pub text: String,
}

const BLACK: &str = "#000000";
const CLEAR: &str = "#FFFFFF00";

impl Translation {
    /// `thickness` is a share of a cell.
    pub(super) fn draw_line(&mut self, points: impl Iterator<Item = Point>, colour: Option<&str>, thickness: f64) {
        let mut cells: Vec<String> = points.map(|point| self.name_at(point.y, point.x)).collect();
        cells.dedup();
        self.add("line", json!({"lines": [cells], "outlineC": colour.unwrap_or(BLACK), "width": 2.0 * thickness}));
    }

    pub(super) fn draw_cage(&mut self, cells: &[Cell], label: &str) {
        self.add("cage", json!({"cells": names(cells), "value": label, "outlineC": BLACK, "fontC": BLACK}));
    }

    /// It is drawn in the middle of the one, two or four cells that its centre is near.
    pub(super) fn draw_mark(&mut self, mark: DrawnShape) {
        let Point { y, x } = mark.centre;
        let near = [(-0.25, -0.25), (-0.25, 0.25), (0.25, -0.25), (0.25, 0.25)];
        let mut cells = near.map(|(down, right)| self.name_at(y + down, x + right)).to_vec();
        cells.sort();
        cells.dedup();
        let mut item = json!({"cells": cells, "value": mark.text, "fontC": BLACK});
        if mark.width == 0.0 {
            item["size"] = json!(0.5);
            return self.add("text", item);
        }
        item["width"] = mark.width.into();
        item["height"] = mark.height.into();
        item["baseC"] = mark.fill.unwrap_or(CLEAR).into();
        item["outlineC"] = mark.outline.unwrap_or(CLEAR).into();
        self.add(if mark.is_round { "circle" } else { "rectangle" }, item);
    }

    /// The nearest cell of the grid or of the ring around it.
    fn name_at(&self, y: f64, x: f64) -> String {
        let place = |distance: f64| ((distance + 1.0) as usize).min(self.square.size() + 1);
        format!("R{}C{}", place(y), place(x))
    }
}

/// 0 if it is no number.
pub(super) fn decimal(node: Option<&Json>) -> f64 {
    if let Some(&Json::Number(number)) = node { number } else { 0.0 }
}

/// A text or a number as it is shown. Anything else shows nothing.
pub(super) fn label_of(node: Option<&Json>) -> String {
    match node {
        Some(Json::Text(text)) => text.trim().into(),
        Some(Json::Number(number)) => number.to_string(),
        _ => String::new(),
    }
}
