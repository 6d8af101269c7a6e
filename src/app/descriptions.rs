//! Clues, costs, repairs and constraints, put into words.

use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, Puzzle, Rule, RuleKind, Symbols};
use crate::transport::{Constraint, CostMatrix, CostOrigin, M, Perturbation, Route};
use crate::user_data::Work;

pub(super) const NEEDS_REPAIR: &str = "The clues have no solution, so start with a repair (r).";

pub(super) const NEEDS_SOLUTION: &str = "There is no solution on screen yet. Press s to solve.";

/// "+2", "0", "-1".
pub(crate) fn signed(cost: i32) -> String {
    if cost == 0 { "0".into() } else { format!("{cost:+}") }
}

/// "the 5 at r1c1".
pub(crate) fn describe_clue(cell: Cell, work: &Work) -> String {
    let digit = work.puzzle.get(cell).map_or(String::new(), |digit| work.symbols.name(digit));
    format!("the {digit} at {cell}")
}

/// What a rule asks of its cells: "3 cells, no repeat".
pub(crate) fn describe_rule(rule: &Rule, work: &Work) -> String {
    match rule.kind {
        RuleKind::Marks => format!("only {}", work.symbols.names(rule.digits())),
        RuleKind::Quadruple => {
            let digits = rule.parameter.digits().into_iter().map(|digit| work.symbols.name(digit));
            format!("they include {}", digits.collect::<Vec<_>>().join(", "))
        }
        RuleKind::Cage => format!("{}, no repeat", count_of(rule.cells.len() as u64, "cell")),
        _ => work.puzzle.rules().meaning(rule),
    }
}

pub(crate) fn describe_clashes(puzzle: &Puzzle, symbols: Symbols) -> Option<String> {
    let clashes = puzzle.clashes();
    (!clashes.is_empty()).then(|| list_of(clashes.iter().map(|clash| clash.describe(symbols)), 2))
}

/// One term of a route's cost.
struct CostPart {
    amount: i32,
    cause: String,
}

/// "+2: the 5s at r1c1 and r3c8".
pub(crate) fn explain_cost(route: Route, puzzle: &Puzzle, perturbation: &Perturbation, symbols: Symbols) -> String {
    let origin = CostOrigin::of(route, puzzle, perturbation);
    let digit = symbols.name(route.digit);
    let mut parts = Vec::new();
    if origin.is_clue {
        parts.push(CostPart { amount: -M, cause: format!("the clue {digit} itself") });
    }
    let rivals = origin.restricted_by.len();
    if rivals > 0 {
        let plural = if rivals > 1 { "s" } else { "" };
        let places = list_of(origin.restricted_by.iter().map(Cell::to_string), 3);
        parts.push(CostPart { amount: M * rivals as i32, cause: format!("the {digit}{plural} at {places}") });
    }
    if !origin.barred_by.is_empty() {
        let rules = list_of(origin.barred_by.iter().map(|&at| puzzle.rules().list()[at].to_string()), 2);
        parts.push(CostPart { amount: M * origin.barred_by.len() as i32, cause: rules });
    }
    if origin.pinned {
        parts.push(CostPart { amount: -M, cause: "a pin".into() });
    }
    if origin.banned {
        parts.push(CostPart { amount: M, cause: "a ban".into() });
    }
    let causes = match &parts[..] {
        [] => format!("no clue {digit} restricts {}", route.cell),
        [only] => only.cause.clone(),
        _ => parts.iter().map(|part| format!("{:+} for {}", part.amount, part.cause)).collect::<Vec<_>>().join(", "),
    };
    format!("{}: {causes}", signed(CostMatrix::of(puzzle).perturbed(perturbation).cost(route)))
}

/// "7 in box 3", or "r1c3" for a demand.
pub(crate) fn describe_constraint(constraint: Constraint, symbols: Symbols) -> String {
    match constraint {
        Constraint::Supply(digit) => format!("digit {}", symbols.name(digit)),
        Constraint::Demand(cell) => cell.to_string(),
        Constraint::Unit(unit, digit) => format!("{} in {unit}", symbols.name(digit)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;
    use crate::transport::Change;

    fn route(value: usize, row: usize, column: usize) -> Route {
        Route { digit: Shape::CLASSIC.digit(value).unwrap(), cell: Shape::CLASSIC.cell(row, column).unwrap() }
    }

    #[test]
    fn restricted_sets_are_summed_and_each_entry_says_why() {
        let mut puzzle = Puzzle::empty(Shape::CLASSIC);
        for clue in [route(5, 1, 1), route(5, 3, 8)] {
            puzzle.set(clue.cell, Some(clue.digit));
        }
        let explain = |route, perturbation: &Perturbation| explain_cost(route, &puzzle, perturbation, Symbols::Digits);
        let none = Perturbation::default();
        assert_eq!(explain(route(5, 3, 2), &none), "+2: the 5s at r1c1 and r3c8");
        assert_eq!(explain(route(5, 1, 1), &none), "-1: the clue 5 itself");
        assert_eq!(explain(route(5, 5, 5), &none), "0: no clue 5 restricts r5c5");
        assert_eq!(
            explain(route(5, 9, 1), &none.with(Change::Pin(route(5, 9, 1)))),
            "0: +1 for the 5 at r1c1, -1 for a pin"
        );
    }
}
