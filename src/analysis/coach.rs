//! Help for someone who works a puzzle by hand: checking entries, and hints.

use serde::{Deserialize, Serialize};

use super::{Progress, another_solution, any_solution};
use crate::puzzle::{Cell, Digit, Grid};
use crate::solver::{Incidence, OpenRoutes, Problem, Search, Undecided};
use crate::transport::{Change, Constraint, Route};

/// How a user's entries stand with a solvable puzzle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Check {
    /// This solution has them all.
    Fits(Grid),
    /// No solution has any of these.
    Wrong(Vec<Cell>),
    /// Each is in some solution, but no one solution has them all.
    Incompatible,
}

/// One cell of a solution, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Hint {
    pub route: Route,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Reason {
    /// It is the only open route of this constraint.
    Single(Constraint),
    /// The cell's one other open route, from this digit, leaves this constraint with none.
    DeadEnd(Digit, Constraint),
    /// Presolve gives no reason, but there is one solution and it has this route.
    OnlySolution,
    /// One of several solutions has this route.
    OneSolution,
}

pub(crate) fn check(problem: &Problem, entries: &Grid, progress: Progress) -> Result<Check, Undecided> {
    // A hint shows part of this solution, so it comes from CBC.
    if let Some(solution) = Search::unnumbered(&problem.with_clues(problem.clues.with(entries))).next_solution()? {
        return Ok(Check::Fits(solution.grid));
    }
    let mut wrong = Vec::new();
    for (done, entry) in Route::used_by(entries).enumerate() {
        progress(done, entries.filled_count());
        if any_solution(&problem.with(Change::Pin(entry)))?.is_none() {
            wrong.push(entry.cell);
        }
    }
    Ok(if wrong.is_empty() { Check::Incompatible } else { Check::Wrong(wrong) })
}

/// The easiest next cell, `near` if it is as easy as any. The problem's clues include the user's
/// entries, and `solution` completes them. `None` when no cell is blank.
pub(crate) fn hint(problem: &Problem, solution: &Grid, near: Cell) -> Result<Option<Hint>, Undecided> {
    let incidence = Incidence::of(problem.clues.shape());
    let mut blanks: Vec<Route> = Route::used_by(solution).filter(|route| !route.is_used_by(&problem.clues)).collect();
    blanks.sort_by_key(|route| route.cell != near);
    let Some(&first) = blanks.first() else { return Ok(None) };

    if let Ok(open) = OpenRoutes::by_cost(&incidence, &problem.costs()) {
        let single = |route: Route| {
            let (choice, _) = open.singles(&incidence).find(|&(_, id)| id == incidence.id(route))?;
            Some(Hint { route, reason: Reason::Single(incidence.constraint_of(choice)) })
        };
        let dead_end = |route: Route| {
            let rivals = incidence.shape.digits().map(|digit| Route { digit, ..route });
            let rivals: Vec<Route> =
                rivals.filter(|&r| r != route && open.is_open(&incidence, incidence.id(r))).collect();
            let &[rival] = rivals.as_slice() else { return None };
            let emptied = open.clone().apply(&incidence, Change::Pin(rival)).err()?;
            Some(Hint { route, reason: Reason::DeadEnd(rival.digit, incidence.constraint_of(emptied.choice)) })
        };
        let explained = blanks.iter().copied().find_map(single).or_else(|| blanks.iter().copied().find_map(dead_end));
        if explained.is_some() {
            return Ok(explained);
        }
    }
    let reason =
        if another_solution(problem, solution)?.is_some() { Reason::OneSolution } else { Reason::OnlySolution };
    Ok(Some(Hint { route: first, reason }))
}
