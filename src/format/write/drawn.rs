//! A grid drawn in ASCII.

use crate::puzzle::{Grid, Symbols};

/// The grid in ASCII, with borders around its boxes.
pub(crate) fn drawn(grid: &Grid, symbols: Symbols) -> String {
    let shape = grid.shape();
    let (size, room) = (shape.size(), symbols.width(shape));
    let (height, width) = shape.block();
    let border = format!("+{}", "-".repeat(width * (room + 1) + 1)).repeat(size / width) + "+\n";
    let mut text = String::new();
    for cell in shape.cells() {
        if cell.x() == 0 && cell.y() % height == 0 {
            text += &border;
        }
        if cell.x() % width == 0 {
            text += "| ";
        }
        text += &format!("{:>room$} ", grid.get(cell).map_or(".".into(), |digit| symbols.name(digit)));
        if cell.column() == size {
            text += "|\n";
        }
    }
    text + &border
}
