//! The whole model in CPLEX LP format.
//!
//! Only numbers and names made here are written, never a user's text.

use super::model_title;
use crate::puzzle::Puzzle;
use crate::transport::{CostMatrix, LinearConstraint, Route, Sense};

/// Keeps lines far below the 255 characters that some LP readers accept.
const TERMS_PER_LINE: usize = 8;

pub(super) fn wrapped(terms: impl Iterator<Item = String>) -> String {
    let terms: Vec<String> = terms.collect();
    terms.chunks(TERMS_PER_LINE).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n   ")
}

/// The objective lists every route, so that columns keep their order. A flow has the usual bounds, from 0 up.
pub(crate) fn to_lp(puzzle: &Puzzle, costs: &CostMatrix) -> String {
    let shape = costs.shape();
    let objective = wrapped(Route::all(shape).map(|route| {
        let cost = costs.cost(route);
        format!("{} {} {}", if cost < 0 { '-' } else { '+' }, cost.abs(), route.variable(shape))
    }));
    let mut lines = vec![format!("\\ {}", model_title(costs)), "Minimize".into(), format!(" z: {objective}")];
    lines.push("Subject To".into());
    for (name, LinearConstraint { terms, sense, total }) in LinearConstraint::named(puzzle) {
        let terms = terms.into_iter().enumerate().map(|(at, (variable, weight))| {
            let sign = if weight < 0 {
                "- "
            } else if at > 0 {
                "+ "
            } else {
                ""
            };
            let times = if weight.abs() == 1 { String::new() } else { format!("{} ", weight.abs()) };
            format!("{sign}{times}{}", variable.name(shape))
        });
        lines.push(format!(" {name}: {} {} {total}", wrapped(terms), if sense == Sense::Equal { "=" } else { "<=" }));
    }
    let variables = wrapped(Route::all(shape).map(|route| route.variable(shape)));
    lines.extend(["Binary".into(), format!("   {variables}"), "End\n".into()]);
    lines.join("\n")
}
