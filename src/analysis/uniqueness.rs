//! What a unique solution rests on: the clues and rules that can go, and the clues to add where there are several.

use super::{ReportProgress, another_solution, any_solution};
use crate::puzzle::{Cell, Grid, RuleKind};
use crate::solver::{Problem, Undecided};
use crate::transport::{Change, Route};

/// Whether a puzzle with one solution keeps only that one when a clue goes: it does exactly when
/// nothing reaches the target with the clue's route banned.
fn is_spare(problem: &Problem, clue: Route) -> Result<bool, Undecided> {
    let without = problem.with_puzzle(problem.puzzle.without(&[clue.cell]));
    Ok(any_solution(&without.with(Change::Ban(clue)))?.is_none())
}

/// The clues of a puzzle with one solution that can each be removed without losing uniqueness.
pub(crate) fn spare_clues(problem: &Problem, progress: ReportProgress) -> Result<Vec<Cell>, Undecided> {
    let mut spare = Vec::new();
    for (done, clue) in Route::used_by(problem.puzzle.clues()).enumerate() {
        progress(done, problem.puzzle.clue_count());
        if is_spare(problem, clue)? {
            spare.push(clue.cell);
        }
    }
    Ok(spare)
}

/// The positions of the cages, lines, dots and marks without each of which this stays the only solution.
pub(crate) fn spare_rules(
    problem: &Problem,
    solution: &Grid,
    progress: ReportProgress,
) -> Result<Vec<usize>, Undecided> {
    let rules = problem.puzzle.rules();
    let mut spare = Vec::new();
    for (at, rule) in rules.list().iter().enumerate() {
        progress(at, rules.list().len());
        let without = problem.with_puzzle(problem.puzzle.with_rules(rules.without(at)));
        // Taking a rule away can forbid what it allowed, as where all dots are given.
        let is_candidate = !rule.cells.is_empty()
            && rule.kind != RuleKind::Region
            && without.puzzle.with(solution).clashes().is_empty();
        if is_candidate && another_solution(&without, solution)?.is_none() {
            spare.push(at);
        }
    }
    Ok(spare)
}

/// Clues from `solution` that make it the only one, none of which is spare.
pub(crate) fn make_unique(
    problem: &Problem,
    solution: &Grid,
    progress: ReportProgress,
) -> Result<Vec<Route>, Undecided> {
    let mut problem = problem.with_puzzle(problem.puzzle.clone());
    let blanks = problem.puzzle.shape().cell_count() - problem.puzzle.clue_count();
    let mut added = Vec::new();
    // Seeded, so the answer repeats. Scattered clues leave easier proofs than clues in a block.
    let mut random = fastrand::Rng::with_seed(0);
    while let Some(rival) = another_solution(&problem, solution)? {
        progress(added.len(), 2 * blanks);
        let differing: Vec<Route> = Route::used_by(solution).filter(|route| !route.is_used_by(&rival)).collect();
        let clue = differing[random.u32(..differing.len() as u32) as usize];
        problem.puzzle.set(clue.cell, Some(clue.digit));
        added.push(clue);
    }
    // One pass is enough: removing a clue never makes another one spare.
    let mut kept = Vec::new();
    for (done, &clue) in added.iter().enumerate() {
        progress(added.len() + done, 2 * added.len());
        if is_spare(&problem, clue)? {
            problem.puzzle.set(clue.cell, None);
        } else {
            kept.push(clue);
        }
    }
    kept.sort();
    Ok(kept)
}
