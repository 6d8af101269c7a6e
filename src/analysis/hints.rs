//! Hints for someone who solves by hand: the easiest next cell, and the deductions that lead to it.
//!
//! The easiest deduction is made, again and again, until some cell is a single. Most of those deductions had nothing
//! to do with that cell, so each is then left out in turn, and stays out if the single still follows.

use serde::{Deserialize, Serialize};

use super::solving_techniques::{CandidateGrid, Deduction, Difficulty};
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

    let start = CandidateGrid::of(&problem.puzzle);
    let mut grid = start.clone();
    let mut steps = Vec::new();
    loop {
        if let Some(route) = blanks.iter().copied().find(|&route| grid.single(route).is_some()) {
            return Ok(shortest_hint(&start, steps, route));
        }
        let Some(step) = Step::easiest(&grid) else { break };
        grid.apply(&step.deduction);
        steps.push(step);
    }
    let reason =
        if another_solution(problem, solution)?.is_some() { HintReason::OneSolution } else { HintReason::OnlySolution };
    Ok(Some(Hint { deductions: Vec::new(), route: first, reason }))
}

/// A deduction, and where to find it again.
struct Step {
    difficulty: Difficulty,
    deduction: Deduction,
}

impl Step {
    fn easiest(grid: &CandidateGrid) -> Option<Self> {
        let first = |difficulty| Some(Self { difficulty, deduction: grid.deductions(difficulty).into_iter().next()? });
        Difficulty::EASIEST_FIRST.into_iter().find_map(first)
    }

    /// Among other candidates it may cross off more, or not hold.
    fn find_again(&self, grid: &CandidateGrid) -> Option<Deduction> {
        let old = &self.deduction;
        let is_same = |new: &Deduction| new.houses == old.houses && new.cells == old.cells && new.digits == old.digits;
        grid.deductions(self.difficulty).into_iter().find(is_same)
    }
}

/// The hint without the steps that its single does not rest on.
fn shortest_hint(start: &CandidateGrid, mut steps: Vec<Step>, route: Route) -> Option<Hint> {
    for at in (0..steps.len()).rev() {
        let left_out = steps.remove(at);
        if hint_by(start, &steps, route).is_none() {
            steps.insert(at, left_out);
        }
    }
    hint_by(start, &steps, route)
}

/// `None` unless every step holds, and they leave the route a single.
fn hint_by(start: &CandidateGrid, steps: &[Step], route: Route) -> Option<Hint> {
    let mut grid = start.clone();
    let mut deductions = Vec::new();
    for step in steps {
        let deduction = step.find_again(&grid)?;
        grid.apply(&deduction);
        deductions.push(deduction);
    }
    Some(Hint { deductions, route, reason: grid.single(route)? })
}
