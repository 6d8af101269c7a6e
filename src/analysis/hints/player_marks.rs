//! Whether the player's marks still hold a solution, so that a hint can start from them.

use super::{Hint, HintReason};
use crate::analysis::any_solution;
use crate::puzzle::{Cell, DigitSet, Grid};
use crate::solver::{Problem, Search, Undecided};
use crate::transport::{Change, Route};

pub(super) enum MarkCheck {
    /// In each cell that has marks, this solution has one of them.
    Fits(Grid),
    /// The hint that says so.
    Wrong(Hint),
}

/// `solution` is tried first.
pub(super) fn check(problem: &Problem, solution: &Grid, marks: &[DigitSet]) -> Result<MarkCheck, Undecided> {
    let shape = solution.shape();
    let is_lost = |route: &Route| is_struck_out(problem, marks, *route);
    let lost: Vec<Route> = Route::used_by(solution).filter(is_lost).collect();
    let Some(&first) = lost.first() else { return Ok(MarkCheck::Fits(solution.clone())) };
    let every_cell: Vec<Cell> = shape.cells().collect();
    // A hint shows part of this solution, so it comes from CBC.
    if let Some(other) = Search::unnumbered(&keeping_to(problem, marks, &every_cell)).next_solution()? {
        return Ok(MarkCheck::Fits(other.grid));
    }
    for route in lost {
        if any_solution(&keeping_to(problem, marks, &[route.cell]))?.is_none() {
            return Ok(MarkCheck::Wrong(Hint::without_deductions(route, HintReason::LostDigit)));
        }
    }
    Ok(MarkCheck::Wrong(Hint::without_deductions(first, HintReason::MarksDisagree)))
}

/// Whether the route's cell is blank and has marks, and its digit is not among them.
fn is_struck_out(problem: &Problem, marks: &[DigitSet], route: Route) -> bool {
    let puzzle = &problem.puzzle;
    let marks = marks.get(puzzle.shape().index_of(route.cell)).copied().unwrap_or_default();
    puzzle.get(route.cell).is_none() && !marks.is_empty() && !marks.contains(route.digit)
}

/// The problem with a ban on what the marks of these cells leave out.
fn keeping_to(problem: &Problem, marks: &[DigitSet], cells: &[Cell]) -> Problem {
    let is_banned = |route: &Route| cells.contains(&route.cell) && is_struck_out(problem, marks, *route);
    let banned = Route::all(problem.puzzle.shape()).filter(is_banned);
    banned.fold(problem.clone(), |problem, route| problem.with(Change::Ban(route)))
}
