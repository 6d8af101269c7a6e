//! Questions about a puzzle, each answered by the solver under other costs.

mod cage_sums;
mod count_estimate;
mod distant_solution;
mod entry_check;
mod formulation_result;
mod generate;
mod hints;
mod live_counts;
pub(crate) mod partition;
mod possible_values;
mod repair;
mod table_optimum;
#[cfg(test)]
mod tests;
mod typo_corrections;
mod uniqueness;
mod units_and_regions;

pub(crate) use cage_sums::{combinations, possible_clues, possible_sums, sum_of, values_of};
pub(crate) use count_estimate::{Estimate, Estimator};
pub(crate) use distant_solution::{DistantSolution, distant_solution};
pub(crate) use entry_check::{EntryCheck, check_entries, check_work};
pub(crate) use formulation_result::{FormulationResult, FormulationVerdict, solve_formulation};
pub(crate) use generate::{GeneratorOptions, LARGEST_GENERATED, Symmetry, full_grid, generate, remove_spare_clues};
pub(crate) use hints::{
    Argument, Bounds, Combinations, ConditionSource, Deduction, Facts, Hint, HintReason, KeyDigits, Leftover, Loss,
    Premise, Technique, candidates, hint, level_by_hints,
};
pub(crate) use live_counts::{Count, LiveAnalysis, count_by_sum, count_by_value, live_analysis};
pub(crate) use partition::{Child, Partition};
pub(crate) use possible_values::possible_values;
pub(crate) use repair::{can_be_repaired, repairs};
pub(crate) use table_optimum::{TableOptimum, table_optimum};
pub(crate) use typo_corrections::{Correction, Mistake, corrections};
pub(crate) use uniqueness::{make_unique, spare_clues, spare_rules};
pub(crate) use units_and_regions::House;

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
