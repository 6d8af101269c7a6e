//! The fewest clues whose removal makes a puzzle solvable.
//!
//! A conflict is a set of clues that no solution keeps, so a repair must drop a clue of every conflict: it is a
//! hitting set. The search tries repairs of no clue, then of one, then of two. It takes a known conflict that the
//! clues dropped so far leave whole, and branches on which of its clues to drop. When no known conflict is left whole,
//! it asks the solver: either the remaining clues have a solution, which is a repair, or they yield a new conflict.
//! Where very many clues must go this branches too much, so once a budget is spent CBC finds the repairs instead, by
//! maximising the number of clues kept.

use std::ops::ControlFlow;

use super::any_solution;
use crate::puzzle::{Cell, Shape};
use crate::solver::{Incidence, OpenRoutes, Problem, ReducedModel, Undecided};
use crate::transport::{Change, CostMatrix, M, Perturbation, Route};

/// Without clues a plain grid always has a solution, but variant rules may contradict each other.
pub(crate) fn can_be_repaired(problem: &Problem) -> Result<bool, Undecided> {
    let has_solution = |puzzle| Ok(any_solution(&problem.with_puzzle(puzzle))?.is_some());
    Ok(problem.puzzle.rules().is_empty()
        || has_solution(problem.puzzle.clone())?
        || has_solution(problem.puzzle.without_clues())?)
}

/// Reports every smallest repair once, as the cells to blank, until `found` breaks.
/// A solvable puzzle has one repair, with no cells.
pub(crate) fn repairs(problem: &Problem, found: &mut dyn FnMut(Vec<Cell>) -> ControlFlow<()>) -> Result<(), Undecided> {
    let budget = problem.puzzle.shape().cell_count().pow(2);
    let mut search = RepairSearch { problem, conflicts: Vec::new(), budget, found, has_found: false };
    // Without presolve each question is a call to CBC, so only single clues are tried.
    let most = if problem.presolve { problem.puzzle.clue_count() } else { 1 };
    for size in 0..=most {
        if search.drop_more(&mut Vec::new(), &mut Vec::new(), size)?.is_break() || search.has_found {
            break;
        }
    }
    if search.has_found { Ok(()) } else { repairs_by_cbc(problem, found) }
}

/// The search for the smallest sets of clues that meet every conflict.
struct RepairSearch<'a> {
    problem: &'a Problem,
    /// Smallest first, each in reading order.
    conflicts: Vec<Vec<Cell>>,
    /// The branches and questions left. Where very many clues must go, CBC's bound does better.
    budget: usize,
    found: &'a mut dyn FnMut(Vec<Cell>) -> ControlFlow<()>,
    has_found: bool,
}

impl RepairSearch<'_> {
    /// Reports the repairs that add `to_drop` clues to `dropped` and none of `kept`. It branches on a
    /// conflict that is still whole, by Lawler's partition: child t keeps the clues before the t-th.
    fn drop_more(
        &mut self,
        dropped: &mut Vec<Cell>,
        kept: &mut Vec<Cell>,
        to_drop: usize,
    ) -> Result<ControlFlow<()>, Undecided> {
        let is_whole = |conflict: &&Vec<Cell>| !dropped.iter().any(|cell| conflict.binary_search(cell).is_ok());
        let conflict = match self.conflicts.iter().find(is_whole) {
            Some(_) if to_drop == 0 => return Ok(ControlFlow::Continue(())),
            Some(conflict) => conflict.clone(),
            None => {
                let rest = self.problem.with_puzzle(self.problem.puzzle.without(dropped));
                if any_solution(&rest)?.is_some() {
                    self.has_found = true;
                    let mut repair = dropped.clone();
                    repair.sort();
                    return Ok((self.found)(repair));
                }
                self.learn_conflict(&rest, kept)
            }
        };
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 && !self.has_found {
            return Ok(ControlFlow::Break(()));
        }
        let before = kept.len();
        for cell in conflict.into_iter().filter(|_| to_drop > 0) {
            if !kept.contains(&cell) {
                dropped.push(cell);
                if self.drop_more(dropped, kept, to_drop - 1)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                kept.extend(dropped.pop());
            }
        }
        kept.truncate(before);
        Ok(ControlFlow::Continue(()))
    }

    /// Thins clues that have no solution. Those that this branch keeps anyway are the last to go.
    fn learn_conflict(&mut self, problem: &Problem, kept: &[Cell]) -> Vec<Cell> {
        let mut clues: Vec<Route> = Route::used_by(problem.puzzle.clues()).collect();
        if problem.presolve {
            let incidence = Incidence::of(&problem.puzzle);
            clues.reverse();
            clues.sort_by_key(|clue| !kept.contains(&clue.cell));
            self.budget = self.budget.saturating_sub(clues.len() / 4);
            let without_clues = OpenRoutes::new(&incidence, &CostMatrix::of(&incidence.blank)).ok();
            clues = clues_in_conflict(&incidence, without_clues, &clues);
        }
        let mut conflict: Vec<Cell> = clues.iter().map(|clue| clue.cell).collect();
        conflict.sort();
        self.conflicts.insert(self.conflicts.partition_point(|known| known.len() <= conflict.len()), conflict.clone());
        conflict
    }
}

/// Of clues that leave no solution among some open routes, those that singles need to prove it, early ones
/// for choice (Junker's QuickXplain); all of them if singles cannot. `None` has no solution already.
///
/// Splits would leave smaller conflicts, but cost more than that saves.
fn clues_in_conflict(incidence: &Incidence, open: Option<OpenRoutes>, clues: &[Route]) -> Vec<Route> {
    let Some(open) = open else { return Vec::new() };
    if clues.len() <= 1 {
        return clues.into();
    }
    let pinning = |clues: &[Route]| {
        let mut open = open.clone();
        clues.iter().all(|&clue| open.apply(incidence, Change::Pin(clue)).is_ok()).then_some(open)
    };
    let (early, late) = clues.split_at(clues.len() / 2);
    let late = clues_in_conflict(incidence, pinning(early), late);
    [clues_in_conflict(incidence, pinning(&late), early), late].concat()
}

/// With -M on the clues' own routes and no other cost, the optimum keeps as many clues as can be
/// kept. The other repairs of that size follow by Lawler's partition over the dropped clues.
fn repairs_by_cbc(problem: &Problem, found: &mut dyn FnMut(Vec<Cell>) -> ControlFlow<()>) -> Result<(), Undecided> {
    let incidence = Incidence::of(&problem.puzzle);
    let rewards = CostMatrix::rewards(problem.puzzle.clues());
    let barred: Vec<Route> = Route::barred(&problem.puzzle).map(|(_, route)| route).collect();
    let mut best = None;
    let mut waiting = vec![Perturbation::default()];
    while let Some(mut perturbation) = waiting.pop() {
        let target = best.map(|z: i32| z - M * perturbation.pinned.len() as i32);
        // No plan at the target uses a ban or a rival of a pin, so CBC need not see them.
        let is_open = |route: Route| {
            !barred.contains(&route)
                && !perturbation.banned.contains(&route)
                && !perturbation.pinned.iter().any(|&pin| are_rivals(incidence.shape, pin, route))
        };
        let open: Vec<_> = incidence.ids().filter(|&id| is_open(incidence.route(id))).collect();
        let Some(plan) = ReducedModel::whole(&incidence, open).cheapest(&rewards.perturbed(&perturbation), target)?
        else {
            continue;
        };
        best.get_or_insert(rewards.total(&plan));
        let dropped: Vec<Route> =
            Route::used_by(problem.puzzle.clues()).filter(|clue| !clue.is_used_by(&plan)).collect();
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

/// Whether no solution uses both: they fill one cell, or put one digit twice in a unit.
fn are_rivals(shape: Shape, one: Route, other: Route) -> bool {
    let repeats_digit = one.digit == other.digit && shape.shared_unit(one.cell, other.cell).is_some();
    one != other && (one.cell == other.cell || repeats_digit)
}
