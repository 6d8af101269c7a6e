//! The whole model as a file for other solvers, and the cost matrix as a spreadsheet.
//!
//! Only numbers and names made here are written, never a user's text.

use super::{Constraint, CostMatrix, Family, Route};
use crate::puzzle::Symbols;

/// Keeps lines far below the 255 characters that some LP readers accept.
const TERMS_PER_LINE: usize = 8;

fn wrapped(terms: impl Iterator<Item = String>) -> String {
    let terms: Vec<String> = terms.collect();
    terms.chunks(TERMS_PER_LINE).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n   ")
}

fn title(costs: &CostMatrix) -> String {
    format!("{} as a transportation problem. A solution has z = {}.", costs.shape(), costs.target())
}

/// CPLEX LP format. The objective lists every variable, so that columns keep their order.
pub(crate) fn to_lp(costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let objective = wrapped(Route::all(shape).map(|route| {
        let cost = costs.cost(route);
        format!("{} {} {}", if cost < 0 { '-' } else { '+' }, cost.abs(), route.variable(shape))
    }));
    let mut lines = vec![format!("\\ {}", title(costs)), "Minimize".into(), format!(" z: {objective}")];
    lines.push("Subject To".into());
    for constraint in Constraint::all(shape) {
        let terms = (constraint.routes(shape).into_iter().enumerate())
            .map(|(at, route)| format!("{}{}", if at == 0 { "" } else { "+ " }, route.variable(shape)));
        lines.push(format!(" {}: {} = {}", constraint.name(), wrapped(terms), constraint.total(shape)));
    }
    let variables = wrapped(Route::all(shape).map(|route| route.variable(shape)));
    lines.extend(["Binary".into(), format!("   {variables}"), "End\n".into()]);
    lines.join("\n")
}

/// Free MPS format: the fixed one has no room for readable names.
pub(crate) fn to_mps(costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let constraints = Constraint::all(shape);
    let mut lines = vec![format!("* {}", title(costs)), "NAME sudoku FREE".into(), "ROWS".into(), " N z".into()];
    lines.extend(constraints.iter().map(|constraint| format!(" E {}", constraint.name())));
    lines.extend(["COLUMNS".into(), " MARKER 'MARKER' 'INTORG'".into()]);
    for route in Route::all(shape) {
        let variable = route.variable(shape);
        lines.push(format!(" {variable} z {}", costs.cost(route)));
        let rows = Family::all(shape).map(|family| family.through(route, shape));
        lines.extend(rows.map(|row| format!(" {variable} {} 1", row.name())));
    }
    lines.extend([" MARKER 'MARKER' 'INTEND'".into(), "RHS".into()]);
    lines
        .extend(constraints.iter().map(|constraint| format!(" RHS {} {}", constraint.name(), constraint.total(shape))));
    lines.push("BOUNDS".into());
    lines.extend(Route::all(shape).map(|route| format!(" UP BOUND {} 1", route.variable(shape))));
    lines.push("ENDATA\n".into());
    lines.join("\n")
}

/// A header row of cells, then one row a digit with its label first.
pub(crate) fn to_csv(costs: &CostMatrix, symbols: Symbols) -> String {
    let shape = costs.shape();
    let row = |label: String, fields: Vec<String>| format!("{label},{}\n", fields.join(","));
    let mut text = row("digit".into(), shape.cells().map(|cell| cell.to_string()).collect());
    for digit in shape.digits() {
        let entries = shape.cells().map(|cell| costs.cost(Route { cell, digit }).to_string());
        text += &row(symbols.name(digit), entries.collect());
    }
    text
}
