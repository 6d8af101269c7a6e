//! The fewest clues whose removal makes a puzzle solvable.

use std::ops::ControlFlow;

use super::{Progress, any_solution};
use crate::puzzle::Cell;
use crate::solver::{Incidence, Loaded, Problem, Undecided};
use crate::transport::{Change, CostMatrix, M, Perturbation, Route};

/// Reports every smallest repair once, as the cells to blank, until `found` breaks.
/// A solvable puzzle has one repair, with no cells.
pub(crate) fn repairs(
    problem: &Problem,
    progress: Progress,
    found: &mut dyn FnMut(Vec<Cell>) -> ControlFlow<()>,
) -> Result<(), Undecided> {
    if any_solution(problem)?.is_some() {
        let _ = found(Vec::new());
        return Ok(());
    }
    // One slip is the usual fault, and a search for each clue costs less than one optimisation.
    let mut mended = false;
    for (done, (cell, _)) in problem.clues.filled().enumerate() {
        progress(done, problem.clues.filled_count());
        if any_solution(&problem.with_clues(problem.clues.without(&[cell])))?.is_some() {
            mended = true;
            if found(vec![cell]).is_break() {
                break;
            }
        }
    }
    if mended { Ok(()) } else { by_optimisation(problem, found) }
}

/// With -M on the clues' own routes and no other cost, the optimum keeps as many clues as can be
/// kept. The other repairs of that size follow by Lawler's partition over the dropped clues.
fn by_optimisation(problem: &Problem, found: &mut dyn FnMut(Vec<Cell>) -> ControlFlow<()>) -> Result<(), Undecided> {
    let incidence = Incidence::of(problem.clues.shape());
    let rewards = CostMatrix::rewards(&problem.clues);
    let mut best = None;
    let mut waiting = vec![Perturbation::default()];
    while let Some(mut perturbation) = waiting.pop() {
        let target = best.map(|z: i32| z - M * perturbation.pinned.len() as i32);
        // No plan at the target uses a ban or a rival of a pin, so CBC need not see them.
        let is_open = |route: Route| {
            let rivals = |pin: &Route| {
                let crowds = pin.digit == route.digit && incidence.shape.shared_unit(pin.cell, route.cell).is_some();
                *pin != route && (pin.cell == route.cell || crowds)
            };
            !perturbation.banned.contains(&route) && !perturbation.pinned.iter().any(rivals)
        };
        let open: Vec<_> = incidence.ids().filter(|&id| is_open(incidence.route(id))).collect();
        let Some(plan) = Loaded::whole(&incidence, open).cheapest(&rewards.perturbed(&perturbation), target)? else {
            continue;
        };
        best.get_or_insert(rewards.total(&plan));
        let dropped: Vec<Route> = Route::used_by(&problem.clues).filter(|clue| !clue.is_used_by(&plan)).collect();
        if found(dropped.iter().map(|clue| clue.cell).collect()).is_break() {
            break;
        }
        for clue in dropped {
            if !perturbation.contains(Change::Ban(clue)) {
                waiting.push(perturbation.with(Change::Pin(clue)));
                perturbation.push(Change::Ban(clue));
            }
        }
    }
    Ok(())
}
