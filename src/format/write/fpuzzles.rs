//! A link that opens a puzzle in a browser. It carries f-puzzles JSON, so nothing is sent anywhere to make it.

use serde_json::{Value, json};

use crate::format::Puzzle;
use crate::puzzle::Cell;

/// The largest grid that f-puzzles draws.
const LARGEST: usize = 16;

/// `None` for a shape that the format would give other boxes.
pub(crate) fn link(Puzzle { grid, title, .. }: &Puzzle) -> Option<String> {
    let size = Some(grid.shape().size()).filter(|&size| size <= LARGEST && grid.shape().is_usual())?;
    let cell =
        |y, x| grid.get(Cell::at(y, x)).map_or(json!({}), |digit| json!({"value": digit.value(), "given": true}));
    let rows: Vec<Vec<Value>> = (0..size).map(|y| (0..size).map(|x| cell(y, x)).collect()).collect();
    let title = title.as_ref().map_or(String::new(), |title| format!(",\"title\":{}", json!(title)));
    let text = format!("{{\"size\":{size}{title},\"grid\":{}}}", json!(rows));
    Some(format!("https://f-puzzles.com/?load={}", lz_str::compress_to_base64(text.as_str())))
}
