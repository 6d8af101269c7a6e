//! The whole model in free MPS format: the fixed one has no room for readable names.
//!
//! Only numbers and names made here are written, never a user's text.

use super::model_title;
use crate::transport::{Constraint, CostMatrix, Family, Route};

pub(crate) fn to_mps(costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let constraints = Constraint::all(shape);
    let mut lines = vec![format!("* {}", model_title(costs)), "NAME sudoku FREE".into(), "ROWS".into(), " N z".into()];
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
