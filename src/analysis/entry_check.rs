//! Checks the digits that someone has entered by hand against the puzzle's solutions.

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
