//! What the pages are drawn with.

pub(super) mod board;
pub(super) mod canvas;
pub(super) mod frame;
pub(super) mod look;
pub(super) mod palette;
pub(super) mod panel;
pub(super) mod theme;
