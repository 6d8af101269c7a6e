//! What the pages are drawn with.

pub(super) mod board;
pub(super) mod canvas;
pub(super) mod frame;
pub(super) mod panel;
mod signs;
pub(super) mod theme;
mod walls;
