//! Every solution, once, by changing costs alone.

use std::ops::RangeInclusive;
use std::time::Instant;

use super::plan::Relaxed;
use super::record::Call;
use super::tree::{Tree, Turn};
use super::{Census, Loaded, Outcome, Problem, Solution, Step, Undecided};
use crate::transport::CostMatrix;

/// A perturbation with more unsettled routes than this is split before CBC sees it: past about
/// this many, a split costs less than the work that it saves CBC.
const MOST_UNSETTLED: usize = 40;

/// What one step did.
pub(crate) enum Advance<T> {
    Found(T),
    /// No solution this time, but perturbations may remain.
    Working,
    /// Nothing is waiting: every solution has been found.
    Finished,
}

/// A lazy enumeration. The same problem always gives the same solutions in the same order.
pub(crate) struct Search {
    tree: Tree,
    problem: Problem,
    costs: CostMatrix,
    /// The model of the last perturbation that was small enough, which serves all those below it.
    loaded: Option<Loaded>,
    found: u64,
}

impl Search {
    pub fn new(problem: &Problem) -> Self {
        Self::logged(problem, 0)
    }

    /// A search that reports what happens to its first `log_limit` perturbations.
    pub fn logged(problem: &Problem, log_limit: u64) -> Self {
        let costs = CostMatrix::new(&problem.clues);
        Self { tree: Tree::new(problem, &costs, log_limit), problem: problem.clone(), costs, loaded: None, found: 0 }
    }

    pub fn found(&self) -> u64 {
        self.found
    }

    pub fn take_log(&mut self) -> Vec<Step> {
        self.tree.take_log()
    }

    /// The next solution, or `None` when there is proved to be no other.
    pub fn next_solution(&mut self) -> Result<Option<Solution>, Undecided> {
        loop {
            match self.advance(&(1..=u64::MAX))? {
                Advance::Found(solution) => return Ok(Some(solution)),
                Advance::Working => {}
                Advance::Finished => return Ok(None),
            }
        }
    }

    /// Deals with one perturbation. Solutions whose numbers are not `wanted` may be only counted, which
    /// leaves the numbers of the others as they are. After an error the search is of no use.
    pub fn advance(&mut self, wanted: &RangeInclusive<u64>) -> Result<Advance<Solution>, Undecided> {
        let mut node = match self.tree.next() {
            Turn::Open(node) => node,
            Turn::Emptied => return Ok(Advance::Working),
            Turn::Finished => return Ok(Advance::Finished),
        };
        let incidence = &self.tree.incidence;
        let loaded = match &mut self.loaded {
            Some(loaded) if node.is_loaded => loaded,
            _ if self.problem.presolve
                && node.open.unsettled(incidence)
                    > if node.is_root() { 3 * MOST_UNSETTLED } else { MOST_UNSETTLED } =>
            {
                self.tree.split(node);
                return Ok(Advance::Working);
            }
            loaded => {
                if self.problem.presolve && !wanted.contains(&(self.found + 1)) && !self.tree.is_logging() {
                    let last = self.found + Census::within(incidence, node.open.clone()).count() as u64;
                    if !(self.found + 1..=last).contains(wanted.start()) {
                        self.tree.record(&node, Outcome::Counted(last - self.found));
                        self.found = last;
                        return Ok(Advance::Working);
                    }
                }
                loaded.insert(Loaded::unsettled(incidence, &node.open))
            }
        };
        node.is_loaded = true;
        let perturbation = self.tree.perturbation();
        let costs = self.costs.perturbed(&perturbation);
        let (target, started) = (Some(costs.target()), Instant::now());
        // A split costs less than setting up branch and bound, so CBC branches only where we cannot split.
        let relaxed = match self.problem.presolve && node.open.unsettled(incidence) > 0 {
            true => loaded.relax(&costs, target)?,
            false => loaded.cheapest(&costs, target)?.map_or(Relaxed::TooDear, Relaxed::Plan),
        };
        match relaxed {
            Relaxed::TooDear => self.tree.record(&node, Outcome::EmptiedByCbc),
            Relaxed::Fractional => _ = self.tree.split(node),
            Relaxed::Plan(grid) if costs.total(&grid) != costs.target() => {
                return Err(Undecided("CBC returned a plan that misses the target".into()));
            }
            Relaxed::Plan(grid) => {
                let call = Call {
                    routes: loaded.route_count(),
                    changed_costs: loaded.changed_costs(),
                    time: started.elapsed(),
                };
                self.found += 1;
                self.tree.record(&node, Outcome::Solution(self.found));
                self.tree.partition(node, &grid, &self.problem.clues);
                return Ok(Advance::Found(Solution {
                    number: self.found,
                    z: costs.total(&grid),
                    grid,
                    perturbation,
                    call,
                }));
            }
        }
        Ok(Advance::Working)
    }
}
