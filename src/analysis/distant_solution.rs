//! The solution that differs most from a given one, by a second, smaller cost on that one's routes.
//!
//! Where presolve leaves few routes unsettled, CBC minimises that cost and so proves the answer. Otherwise a proof
//! could take minutes. A short search then bans as many of the given solution's routes as it can, a longer one looks
//! through the solutions for a better one, and CBC only confirms the best that they found.

use std::sync::Arc;
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::puzzle::Grid;
use crate::solver::{Advance, Incidence, OpenRoutes, Problem, ReducedModel, Solution, SolutionCounter, Undecided};
use crate::transport::{Change, Route};

/// With more unsettled routes than a 9x9 can have, CBC may take minutes to prove its optimum.
const MAX_UNSETTLED: usize = 729;

/// Sums and pairs give weak bounds, so the same holds much sooner.
const MAX_UNSETTLED_IN_VARIANT: usize = 120;

/// Steps of the search to spend on looking through all the solutions, in case they are few.
const STEPS_TO_LIST: usize = 100_000;

/// Steps of the search to spend on whether some routes can all be avoided, and in how many such questions.
const STEPS_A_QUESTION: usize = 3000;
const QUESTIONS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DistantSolution {
    /// It has no place in the enumeration, and its z leaves the second cost out.
    pub solution: Solution,
    /// It is proved that no solution differs in more cells.
    pub is_farthest: bool,
}

/// `from` is a solution of the problem.
pub(crate) fn distant_solution(problem: &Problem, from: &Grid) -> Result<DistantSolution, Undecided> {
    let costs = problem.costs();
    let incidence = Incidence::of(&problem.puzzle);
    let no_plan = || Undecided("CBC found no plan where there is one".into());
    let mut open = OpenRoutes::new(&incidence, &costs).map_err(|_| no_plan())?;
    open.probe(&incidence).map_err(|_| no_plan())?;
    let cells = from.shape().cell_count();
    let varying_cells = cells - open.grid(&incidence).filled_count();
    let max_unsettled = if problem.puzzle.rules().is_empty() { MAX_UNSETTLED } else { MAX_UNSETTLED_IN_VARIANT };

    let mut is_proved = true;
    let mut model = if !problem.presolve {
        ReducedModel::whole(&incidence, incidence.ids().collect())
    } else if open.unsettled(&incidence) <= max_unsettled {
        ReducedModel::unsettled(&incidence, &open, false)
    } else {
        let best = farthest_by_search(from, open, &incidence, varying_cells);
        is_proved = best.is_proved;
        ReducedModel::unsettled(&incidence, &best.leaf, true)
    };

    let started = Instant::now();
    let away = costs.away_from(from);
    let grid = model.cheapest(&away, Some(away.target() + cells as i32))?.ok_or_else(no_plan)?;
    let is_farthest = is_proved || grid.differences(from).count() == varying_cells;
    let z = costs.total(&grid);
    let call = model.call(started.elapsed());
    let solution = Solution { number: 0, grid, z, perturbation: problem.perturbation.clone(), call };
    Ok(DistantSolution { solution, is_farthest })
}

struct FarthestFound {
    leaf: OpenRoutes,
    /// Whether every solution was looked at.
    is_proved: bool,
}

/// No solution can differ in more than `varying_cells`.
fn farthest_by_search(
    from: &Grid,
    open: OpenRoutes,
    incidence: &Arc<Incidence>,
    varying_cells: usize,
) -> FarthestFound {
    let distance = |leaf: &OpenRoutes| leaf.grid(incidence).differences(from).count();
    let mut counter = SolutionCounter::within(incidence, open.clone());
    let mut best = avoiding(from, open, incidence);
    let mut farthest = distance(&best);
    let steps = if farthest == varying_cells { 0 } else { STEPS_TO_LIST };
    for _ in 0..steps {
        match counter.advance() {
            Advance::Found(leaf) if distance(&leaf) > farthest => {
                farthest = distance(&leaf);
                best = leaf;
            }
            Advance::Found(_) | Advance::Working => {}
            Advance::Finished => return FarthestFound { leaf: best, is_proved: true },
        }
    }
    FarthestFound { leaf: best, is_proved: false }
}

/// A settled perturbation that bans as many of a solution's routes as a short search can do without: all of
/// them, or else each half in turn.
fn avoiding(from: &Grid, mut open: OpenRoutes, incidence: &Arc<Incidence>) -> OpenRoutes {
    let routes: Vec<Route> =
        Route::used_by(from).filter(|&route| !open.is_settled(incidence, incidence.id(route))).collect();
    let mut best = open.clone();
    routes.iter().for_each(|&route| best.apply(incidence, Change::Pin(route)).expect("a solution uses these"));
    let mut waiting = vec![&routes[..]];
    for _ in 0..QUESTIONS {
        let Some(part) = waiting.pop() else { break };
        let mut banned = open.clone();
        let is_open = part.iter().all(|&route| banned.apply(incidence, Change::Ban(route)).is_ok());
        match is_open.then(|| SolutionCounter::within(incidence, banned.clone()).first_within(STEPS_A_QUESTION)) {
            Some(Advance::Found(leaf)) => {
                open = banned;
                best = leaf;
            }
            _ if part.len() > 1 => waiting.extend(part.rchunks(part.len().div_ceil(2))),
            _ => {}
        }
    }
    best
}
