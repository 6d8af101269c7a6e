//! Hints for someone who solves by hand: the easiest next cell, and the deductions that lead to it.

use serde::{Deserialize, Serialize};

use super::solving_techniques::{Deduction, Notes};
use super::{House, another_solution};
use crate::puzzle::{Cell, Grid};
use crate::solver::{Problem, Undecided};
use crate::transport::Route;

/// One cell of a solution, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Hint {
    /// What must be crossed off first, in order.
    pub deductions: Vec<Deduction>,
    pub route: Route,
    pub reason: HintReason,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum HintReason {
    /// It is its cell's only candidate.
    NakedSingle,
    /// It is its digit's only place in this house.
    HiddenSingle(House),
    /// No technique gives a reason, but there is one solution and it has this route.
    OnlySolution,
    /// One of several solutions has this route.
    OneSolution,
}

/// The easiest next cell, `near` if it is as easy as any. The problem's clues include the user's
/// entries, and `solution` completes them. `None` when no cell is blank.
pub(crate) fn hint(problem: &Problem, solution: &Grid, near: Cell) -> Result<Option<Hint>, Undecided> {
    let mut blanks: Vec<Route> =
        Route::used_by(solution).filter(|route| !route.is_used_by(problem.puzzle.clues())).collect();
    blanks.sort_by_key(|route| route.cell != near);
    let Some(&first) = blanks.first() else { return Ok(None) };

    let start = Notes::of(&problem.puzzle);
    let (mut notes, mut deductions) = (start.clone(), Vec::new());
    loop {
        if let Some(route) = blanks.iter().copied().find(|&route| notes.single(route).is_some()) {
            let (deductions, single) = only_those_needed(&start, deductions, route);
            return Ok(single.map(|reason| Hint { deductions, route, reason }));
        }
        let Some((kind, next)) =
            (0..Notes::KINDS).find_map(|kind| Some((kind, notes.deductions(kind).into_iter().next()?)))
        else {
            break;
        };
        notes.apply(&next);
        deductions.push((kind, next));
    }
    let reason =
        if another_solution(problem, solution)?.is_some() { HintReason::OneSolution } else { HintReason::OnlySolution };
    Ok(Some(Hint { deductions: Vec::new(), route: first, reason }))
}

/// The deductions, each with its kind, without those that the single does not rest on; and its reason.
fn only_those_needed(
    start: &Notes,
    mut all: Vec<(usize, Deduction)>,
    route: Route,
) -> (Vec<Deduction>, Option<HintReason>) {
    // Each is found again, since it may cross off more, or not hold, without those before it.
    let replay = |all: &[(usize, Deduction)]| {
        let (mut notes, mut found) = (start.clone(), Vec::new());
        for (kind, old) in all {
            let is_same =
                |new: &Deduction| (&new.houses, &new.cells, new.digits) == (&old.houses, &old.cells, old.digits);
            found.push(notes.deductions(*kind).into_iter().find(is_same)?);
            notes.apply(found.last()?);
        }
        Some((found, notes.single(route)?))
    };
    for at in (0..all.len()).rev() {
        let left_out = all.remove(at);
        if replay(&all).is_none() {
            all.insert(at, left_out);
        }
    }
    replay(&all).map_or((Vec::new(), None), |(deductions, single)| (deductions, Some(single)))
}
