//! The definition of every rule, in families.

pub(super) mod areas;
pub(super) mod between_cells;
pub(super) mod lines;
pub(super) mod outside;
pub(super) mod single_cells;
pub(super) mod sum_lines;
pub(super) mod whole_grid;
