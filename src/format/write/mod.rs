//! Puzzles, tables and models to text.

mod ascii_grid;
mod cost_matrix;
mod fpuzzles;
mod layout;
mod lp;
mod mps;
mod page_width;
mod puzzle;
mod shipping_table;
mod svg;
mod svg_rules;
mod svg_shapes;
mod table_model;
#[cfg(test)]
mod tests;
mod worked_json;
mod worked_solution;
mod worksheet;

pub(crate) use ascii_grid::drawn;
pub(crate) use cost_matrix::costs_to_csv;
pub(crate) use layout::Layout;
pub(crate) use lp::to_lp;
pub(crate) use mps::to_mps;
pub(crate) use puzzle::{Comments, write, write_grid, write_json, write_link, write_to_share};
pub(super) use shipping_table::{MAXIMISE, unmarked};
pub(crate) use shipping_table::{escape_formula, spreadsheet_text, table_to_csv};
pub(crate) use table_model::{ModelFormat, table_to_model};
pub(crate) use worked_json::steps_as_json;
pub(crate) use worked_solution::{range_in_words, sensitivity_as_text, steps_as_text, table_as_read};

pub(crate) use worksheet::{WorksheetPage, worksheets_as_html};

use crate::transport::CostMatrix;

/// The comment at the top of a model file.
fn model_title(costs: &CostMatrix) -> String {
    format!("{} as a transportation problem. A solution has z = {}.", costs.shape(), costs.target())
}

/// Text as it stands between the tags of HTML or SVG.
fn markup_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
