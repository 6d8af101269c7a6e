//! A sign beside a cell's digit, such as the `!` of a clash.

use ratatui::style::Style;

#[derive(Clone, Copy)]
pub(super) struct CellMark {
    pub sign: char,
    pub style: Style,
}

impl CellMark {
    pub fn new(sign: char, style: Style) -> Self {
        Self { sign, style }
    }
}
