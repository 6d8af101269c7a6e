//! What the pages are drawn with.

pub(super) mod board;
mod board_layout;
mod cage_borders;
pub(super) mod canvas;
pub(super) mod frame;
pub(super) mod look;
pub(super) mod palette;
pub(super) mod panel;
mod rule_symbols;
pub(super) mod theme;
