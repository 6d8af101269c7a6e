//! The layouts of a table. Each explains every number in its block, or declines with its reason.

pub(super) mod excel_solver;
mod headings;
mod lists;
mod margins;
mod matrix;
pub(super) mod routes;
pub(super) mod sections;
mod sizes;

use super::blocks::Block;
use super::draft::LayoutResult;
use super::fields::Row;
use super::split::Delimiter;
pub(super) use matrix::WITHOUT_AMOUNTS;

/// Where rows come from, and what the user has said of them.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// `None` for a sheet or code.
    pub delimiter: Option<Delimiter>,
    pub is_assignment: bool,
}

/// What each layout makes of a block.
pub(super) fn read_block(block: Block, origin: Origin) -> Vec<LayoutResult> {
    let mut attempts = margins::read(block, origin);
    attempts.extend(lists::read(block.rows, None, origin));
    attempts.extend(sizes::read(block, origin));
    attempts.push(matrix::read(block, origin));
    attempts
}

/// What the layouts that begin with a label make of all the rows.
pub(super) fn read_labelled(rows: &[Row], origin: Origin) -> Vec<LayoutResult> {
    vec![sections::read(rows, origin), routes::read(rows, origin)]
}
