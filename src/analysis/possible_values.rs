//! The digits that each cell holds in at least one solution.

use super::{ReportProgress, any_solution};
use crate::puzzle::DigitSet;
use crate::solver::{Problem, Undecided};
use crate::transport::{Change, Route};

/// For each cell in reading order, the digits that some solution puts there.
///
/// Each route is pinned in turn, unless a solution found earlier already uses it.
pub(crate) fn possible_values(problem: &Problem, progress: ReportProgress) -> Result<Vec<DigitSet>, Undecided> {
    let shape = problem.puzzle.shape();
    let costs = problem.costs();
    let mut possible = vec![DigitSet::default(); shape.cell_count()];
    for (index, cell) in shape.cells().enumerate() {
        progress(index, shape.cell_count());
        for digit in costs.candidates(cell).iter() {
            if !possible[index].contains(digit)
                && let Some(solution) = any_solution(&problem.with(Change::Pin(Route { cell, digit })))?
            {
                solution.filled().for_each(|(cell, digit)| possible[shape.index_of(cell)].insert(digit));
            }
        }
    }
    Ok(possible)
}
