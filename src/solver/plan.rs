//! Asks CBC for a plan of the transport model, and checks it before anyone sees it.

use super::cbc::{Column, Program, Sense, Undecided};
use super::incidence::{Incidence, RouteId};
use crate::puzzle::Grid;
use crate::transport::{CostMatrix, Route};

/// How far from a whole number a shipment can be through rounding alone.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// The full program over the open routes: every constraint of the shape, and no other.
pub(crate) fn program(incidence: &Incidence, costs: &CostMatrix, open: &[RouteId], integer: bool) -> Program {
    let mut column_of: Vec<Option<Column>> = vec![None; Route::count(incidence.shape)];
    open.iter().enumerate().for_each(|(column, route)| column_of[route.index()] = Some(column));
    let mut program = Program::new(open.iter().map(|&route| costs.cost(incidence.route(route))), 1, integer);
    for (constraint, routes) in &incidence.constraints {
        let columns = routes.iter().filter_map(|route| column_of[route.index()]);
        program.add_row(columns, Sense::Equal, constraint.total(incidence.shape) as f64);
    }
    program
}

/// The cheapest plan that uses only open routes, if there is one that costs at most `cutoff`.
/// The plan is full and obeys the rules.
///
/// The LP relaxation goes first. Its optimum is usually whole, and so the integer optimum too, and
/// CBC then skips the set-up of branch and bound, which takes longer than the LP itself.
pub(crate) fn cheapest(
    incidence: &Incidence,
    costs: &CostMatrix,
    open: &[RouteId],
    cutoff: Option<i32>,
) -> Result<Option<Grid>, Undecided> {
    let Some(mut values) = program(incidence, costs, open, false).solve()? else { return Ok(None) };
    if values.iter().any(|value| (value - value.round()).abs() > TOLERANCE) {
        let mut integer = program(incidence, costs, open, true);
        if let Some(cutoff) = cutoff {
            integer.cut_off_above(cutoff);
        }
        let Some(whole) = integer.solve()? else { return Ok(None) };
        values = whole;
    }
    let used = open.iter().zip(values).filter(|&(_, value)| value > 0.5).map(|(&id, _)| incidence.route(id));
    let plan = verified(incidence, used)?;
    Ok(cutoff.is_none_or(|cutoff| costs.total(&plan) <= cutoff).then_some(plan))
}

fn verified(incidence: &Incidence, used: impl Iterator<Item = Route>) -> Result<Grid, Undecided> {
    let mut plan = Grid::empty(incidence.shape);
    let shipments = used.inspect(|route| plan.set(route.cell, Some(route.digit))).count();
    if shipments == incidence.shape.cell_count() && plan.is_full() && plan.clashes().is_empty() {
        Ok(plan)
    } else {
        Err(Undecided("CBC returned a plan that breaks the constraints".into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    #[test]
    fn a_faulty_plan_is_undecided() {
        let incidence = Incidence::of(Shape::latin(2).unwrap());
        let check = |line: &str, extra: usize| {
            let grid = crate::parse_as(line, incidence.shape).unwrap();
            verified(&incidence, Route::used_by(&grid).chain(Route::used_by(&grid).take(extra))).is_ok()
        };
        assert!(check("1221", 0));
        assert!(!check("1221", 1), "a cell is served twice");
        assert!(!check("122.", 1), "a cell is not served");
        assert!(!check("1212", 0), "a rule is broken");
    }
}
