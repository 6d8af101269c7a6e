//! The cost matrix as CSV.

use crate::puzzle::Symbols;
use crate::transport::{CostMatrix, Route};

/// A header row of cells, then one row a digit with its label first.
pub(crate) fn costs_to_csv(costs: &CostMatrix, symbols: Symbols) -> String {
    let shape = costs.shape();
    let row = |label: String, fields: Vec<String>| format!("{label},{}\n", fields.join(","));
    let mut text = row("digit".into(), shape.cells().map(|cell| cell.to_string()).collect());
    for digit in shape.digits() {
        let entries = shape.cells().map(|cell| costs.cost(Route { cell, digit }).to_string());
        text += &row(symbols.name(digit), entries.collect());
    }
    text
}
