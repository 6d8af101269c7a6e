//! Puzzles, tables and models to text.

mod drawn;
mod fpuzzles;
mod layout;
mod lp;
mod matrix;
mod mps;
mod puzzle;
mod steps;
mod svg;
mod svg_rules;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use drawn::drawn;
pub(crate) use layout::Layout;
pub(crate) use lp::to_lp;
pub(crate) use matrix::to_csv;
pub(crate) use mps::to_mps;
pub(crate) use puzzle::{Comments, write, write_grid, write_json, write_link, write_to_share};
pub(crate) use steps::{steps_as_json, steps_as_text};
pub(super) use table::{MAXIMISE, unmarked};
pub(crate) use table::{spreadsheet_text, table_to_csv};

use crate::transport::CostMatrix;

/// The comment at the top of a model file.
fn model_title(costs: &CostMatrix) -> String {
    format!("{} as a transportation problem. A solution has z = {}.", costs.shape(), costs.target())
}
