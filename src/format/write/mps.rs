//! The whole model in free MPS format: the fixed one has no room for readable names.
//!
//! Only numbers and names made here are written, never a user's text.

use super::model_title;
use crate::puzzle::Puzzle;
use crate::transport::{CostMatrix, LinearConstraint, Route, Sense, Variables};

pub(crate) fn to_mps(puzzle: &Puzzle, costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let constraints = LinearConstraint::named(puzzle);
    let mut lines = vec![format!("* {}", model_title(costs)), "NAME sudoku FREE".into(), "ROWS".into(), " N z".into()];
    let mut columns: Vec<Vec<(&str, i32)>> = Route::all(shape).map(|route| vec![("z", costs.cost(route))]).collect();
    let variables = Variables::of(puzzle);
    columns.extend(variables.arcs().iter().map(|_| Vec::new()));
    for (name, LinearConstraint { terms, sense, .. }) in &constraints {
        lines.push(format!(" {} {name}", if *sense == Sense::Equal { 'E' } else { 'L' }));
        terms.iter().for_each(|&(variable, weight)| columns[variables.position(variable)].push((name, weight)));
    }
    lines.extend(["COLUMNS".into(), " MARKER 'MARKER' 'INTORG'".into()]);
    let mut columns = columns.into_iter();
    let mut entries = |variable: String| {
        let column = columns.next().unwrap_or_default();
        column.into_iter().map(move |(row, weight)| format!(" {variable} {row} {weight}"))
    };
    lines.extend(Route::all(shape).flat_map(|route| entries(route.variable(shape))));
    lines.push(" MARKER 'MARKER' 'INTEND'".into());
    lines.extend(variables.arcs().iter().flat_map(|arc| entries(arc.name(shape))));
    lines.push("RHS".into());
    lines.extend(constraints.iter().map(|(name, linear)| format!(" RHS {name} {}", linear.total)));
    lines.push("BOUNDS".into());
    lines.extend(Route::all(shape).map(|route| format!(" UP BOUND {} 1", route.variable(shape))));
    lines.push("ENDATA\n".into());
    lines.join("\n")
}
