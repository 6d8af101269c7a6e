//! The solution that differs most from a given one, by a second, smaller cost on that one's routes.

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
const STEPS: usize = 3000;
const QUESTIONS: usize = 200;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DistantSolution {
    /// It has no place in the enumeration, and its z leaves the second cost out.
    pub solution: Solution,
    /// It is proved that no solution differs in more cells.
    pub is_farthest: bool,
}

/// `from` is a solution of the problem.
pub(crate) fn distant(problem: &Problem, from: &Grid) -> Result<DistantSolution, Undecided> {
    let (costs, incidence) = (problem.costs(), Incidence::of(&problem.puzzle));
    let lost = || Undecided("CBC found no plan where there is one".into());
    let mut open = OpenRoutes::new(&incidence, &costs).map_err(|_| lost())?;
    open.probe(&incidence).map_err(|_| lost())?;
    let most = if problem.puzzle.rules().is_empty() { MAX_UNSETTLED } else { MAX_UNSETTLED_IN_VARIANT };
    let (is_small, fixed) = (open.unsettled(&incidence) <= most, open.grid(&incidence).filled_count());
    let mut is_proved = is_small || !problem.presolve;
    let mut loaded = match problem.presolve {
        true if is_small => ReducedModel::unsettled(&incidence, &open, false),
        true => {
            let distance = |leaf: &OpenRoutes| leaf.grid(&incidence).differences(from).count();
            let (mut counter, mut best) =
                (SolutionCounter::within(&incidence, open.clone()), avoiding(from, open, &incidence));
            let (mut farthest, varying) = (distance(&best), from.shape().cell_count() - fixed);
            for _ in 0..if farthest == varying { 0 } else { STEPS_TO_LIST } {
                match counter.advance() {
                    Advance::Found(leaf) if distance(&leaf) > farthest => (farthest, best) = (distance(&leaf), leaf),
                    Advance::Found(_) | Advance::Working => {}
                    Advance::Finished => {
                        is_proved = true;
                        break;
                    }
                }
            }
            ReducedModel::unsettled(&incidence, &best, true)
        }
        false => ReducedModel::whole(&incidence, incidence.ids().collect()),
    };
    let (started, cells) = (Instant::now(), from.shape().cell_count());
    let away = costs.away_from(from);
    let grid = loaded.cheapest(&away, Some(away.target() + cells as i32))?.ok_or_else(lost)?;
    let is_farthest = is_proved || grid.differences(from).count() == cells - fixed;
    let (z, call) = (costs.total(&grid), loaded.call(started.elapsed()));
    Ok(DistantSolution {
        solution: Solution { number: 0, grid, z, perturbation: problem.perturbation.clone(), call },
        is_farthest,
    })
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
        match is_open.then(|| SolutionCounter::within(incidence, banned.clone()).first_within(STEPS)) {
            Some(Advance::Found(leaf)) => (open, best) = (banned, leaf),
            _ if part.len() > 1 => waiting.extend(part.rchunks(part.len().div_ceil(2))),
            _ => {}
        }
    }
    best
}
