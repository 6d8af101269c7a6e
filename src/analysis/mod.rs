//! Questions about a puzzle, each answered by the solver under other costs.

mod clues;
mod coach;
mod distant;
mod estimate;
mod exhibit;
mod generate;
mod house;
mod mend;
mod repair;
mod shipping;
mod survey;
mod technique;
#[cfg(test)]
mod tests;

pub(crate) use clues::{make_unique, possible_values, spare_clues, spare_rules};
pub(crate) use coach::{EntryCheck, Hint, HintReason, check, hint};
pub(crate) use distant::{DistantSolution, distant};
pub(crate) use estimate::{Estimate, Estimator};
pub(crate) use exhibit::{FormulationResult, FormulationVerdict, solve_formulation};
pub(crate) use generate::{GeneratorOptions, LARGEST_GENERATED, Symmetry, full_grid, generate, thin};
pub(crate) use house::House;
pub(crate) use mend::{Correction, Mistake, mends};
pub(crate) use repair::{can_be_repaired, repairs};
pub(crate) use shipping::{TableOptimum, optimum};
pub(crate) use survey::{Count, LiveAnalysis, count_by_value, survey};
pub(crate) use technique::{Deduction, Technique, candidates};

use crate::puzzle::Grid;
use crate::solver::{Incidence, Problem, Search, SolutionCounter, Undecided};

/// Told how many parts of a long job are done, and how many there are.
pub(crate) type ReportProgress<'a> = &'a mut dyn FnMut(usize, usize);

/// The first solution that passes a test. It comes from CBC only without presolve, so it is not for showing.
fn find_solution(problem: &Problem, passes: impl Fn(&Grid) -> bool) -> Result<Option<Grid>, Undecided> {
    if problem.presolve {
        let incidence = Incidence::of(&problem.puzzle);
        return Ok(SolutionCounter::new(problem).map(|leaf| leaf.grid(&incidence)).find(passes));
    }
    let mut search = Search::unnumbered(problem);
    while let Some(solution) = search.next_solution()? {
        if passes(&solution.grid) {
            return Ok(Some(solution.grid));
        }
    }
    Ok(None)
}

pub(crate) fn any_solution(problem: &Problem) -> Result<Option<Grid>, Undecided> {
    find_solution(problem, |_| true)
}

/// A solution other than `known`.
pub(crate) fn another_solution(problem: &Problem, known: &Grid) -> Result<Option<Grid>, Undecided> {
    find_solution(problem, |solution| solution != known)
}
