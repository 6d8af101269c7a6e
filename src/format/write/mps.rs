//! The whole model in free MPS format: the fixed one has no room for readable names.
//!
//! Only numbers and names made here are written, never a user's text.

use super::model_title;
use crate::puzzle::Puzzle;
use crate::transport::{CostMatrix, LinearConstraint, Route, Sense};

pub(crate) fn to_mps(puzzle: &Puzzle, costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let constraints = LinearConstraint::named(puzzle);
    let mut lines = vec![format!("* {}", model_title(costs)), "NAME sudoku FREE".into(), "ROWS".into(), " N z".into()];
    let mut columns: Vec<Vec<(&str, i32)>> = Route::all(shape).map(|route| vec![("z", costs.cost(route))]).collect();
    for (name, LinearConstraint { terms, sense, .. }) in &constraints {
        lines.push(format!(" {} {name}", if *sense == Sense::Equal { 'E' } else { 'L' }));
        terms.iter().for_each(|&(route, weight)| columns[route.index(shape)].push((name, weight)));
    }
    lines.extend(["COLUMNS".into(), " MARKER 'MARKER' 'INTORG'".into()]);
    for (route, column) in Route::all(shape).zip(columns) {
        let variable = route.variable(shape);
        lines.extend(column.into_iter().map(|(row, weight)| format!(" {variable} {row} {weight}")));
    }
    lines.extend([" MARKER 'MARKER' 'INTEND'".into(), "RHS".into()]);
    lines.extend(constraints.iter().map(|(name, linear)| format!(" RHS {name} {}", linear.total)));
    lines.push("BOUNDS".into());
    lines.extend(Route::all(shape).map(|route| format!(" UP BOUND {} 1", route.variable(shape))));
    lines.push("ENDATA\n".into());
    lines.join("\n")
}
