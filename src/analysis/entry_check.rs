//! Checks the digits that someone has entered by hand against the puzzle's solutions.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{ReportProgress, any_solution};
use crate::puzzle::{Cell, Grid};
use crate::solver::{Problem, Search, Undecided};
use crate::transport::{Change, Route};

/// How a user's entries stand with a solvable puzzle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum EntryCheck {
    /// This solution has them all.
    Fits(Grid),
    /// No solution has any of these.
    Wrong(Vec<Cell>),
    /// Each is in some solution, but no one solution has them all.
    Incompatible,
    /// The entries fit, but with them no solution agrees with the marks of these cells.
    WrongMarks(Vec<Cell>),
}

pub(crate) fn check_entries(
    problem: &Problem,
    entries: &Grid,
    progress: ReportProgress,
) -> Result<EntryCheck, Undecided> {
    // A hint shows part of this solution, so it comes from CBC.
    if let Some(solution) = Search::unnumbered(&problem.with_puzzle(problem.puzzle.with(entries))).next_solution()? {
        return Ok(EntryCheck::Fits(solution.grid));
    }
    let mut wrong = Vec::new();
    for (done, entry) in Route::used_by(entries).enumerate() {
        progress(done, entries.filled_count());
        if any_solution(&problem.with(Change::Pin(entry)))?.is_none() {
            wrong.push(entry.cell);
        }
    }
    Ok(if wrong.is_empty() { EntryCheck::Incompatible } else { EntryCheck::Wrong(wrong) })
}

/// Checks the entries, and then what the marks claim: that a solution uses one of each list of routes.
pub(crate) fn check_work(
    problem: &Problem,
    entries: &Grid,
    claims: &[Vec<Route>],
    progress: ReportProgress,
) -> Result<EntryCheck, Undecided> {
    let check = check_entries(problem, entries, progress)?;
    let EntryCheck::Fits(solution) = &check else { return Ok(check) };
    let filled = problem.with_puzzle(problem.puzzle.with(entries));
    let mut wrong = BTreeSet::new();
    for (done, claim) in claims.iter().enumerate() {
        progress(done, claims.len());
        let mut holds = claim.iter().any(|route| route.is_used_by(solution));
        for &route in claim {
            holds = holds || any_solution(&filled.with(Change::Pin(route)))?.is_some();
        }
        wrong.extend(claim.iter().filter(|_| !holds).map(|route| route.cell));
    }
    Ok(if wrong.is_empty() { check } else { EntryCheck::WrongMarks(wrong.into_iter().collect()) })
}
