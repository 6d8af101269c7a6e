//! A grid drawn in ASCII.

use crate::puzzle::{Grid, Symbols};

/// The grid in ASCII, with borders around its boxes.
pub(crate) fn drawn(grid: &Grid, symbols: Symbols) -> String {
    let shape = grid.shape();
    let size = shape.size();
    let digit_width = symbols.width(shape);
    let (box_height, box_width) = shape.block();
    let border = format!("+{}", "-".repeat(box_width * (digit_width + 1) + 1)).repeat(size / box_width) + "+\n";
    let mut text = String::new();
    for cell in shape.cells() {
        if cell.x() == 0 && cell.y() % box_height == 0 {
            text += &border;
        }
        if cell.x() % box_width == 0 {
            text += "| ";
        }
        text += &format!("{:>digit_width$} ", grid.get(cell).map_or(".".into(), |digit| symbols.name(digit)));
        if cell.column() == size {
            text += "|\n";
        }
    }
    text + &border
}
