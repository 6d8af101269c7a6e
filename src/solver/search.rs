//! Every solution, once, by changing costs alone.

use std::time::Instant;

use super::incidence::RouteId;
use super::tree::{Tree, Turn};
use super::{Outcome, Problem, Solution, Step, Undecided, plan};
use crate::transport::CostMatrix;

/// A perturbation with more unsettled routes than this is split before CBC sees it: past about
/// this many, a split costs less than the work that it saves CBC.
const MOST_UNSETTLED: usize = 40;

/// The same for the first perturbation. It is higher so that a puzzle with few solutions gets its
/// first one from the paper's own matrix.
const MOST_UNSETTLED_AT_ROOT: usize = 120;

/// What one step did.
pub(crate) enum Advance {
    Found(Solution),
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
    found: u64,
}

impl Search {
    pub fn new(problem: &Problem) -> Self {
        Self::logged(problem, 0)
    }

    /// A search that reports what happens to its first `log_limit` perturbations.
    pub fn logged(problem: &Problem, log_limit: u64) -> Self {
        let costs = CostMatrix::new(&problem.clues);
        Self { tree: Tree::new(problem, &costs, log_limit), problem: problem.clone(), costs, found: 0 }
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
            match self.advance()? {
                Advance::Found(solution) => return Ok(Some(solution)),
                Advance::Working => {}
                Advance::Finished => return Ok(None),
            }
        }
    }

    /// Whether presolve and splits alone prove, within this many steps, that there is no solution.
    pub fn refutes_within(mut self, steps: usize) -> bool {
        for _ in 0..steps {
            match self.tree.next() {
                Turn::Finished => return true,
                Turn::Emptied => {}
                Turn::Open(node) => {
                    if self.tree.split(node).is_some() {
                        return false;
                    }
                }
            }
        }
        false
    }

    /// Deals with one perturbation. After an error the search is of no use.
    pub fn advance(&mut self) -> Result<Advance, Undecided> {
        let mut node = match self.tree.next() {
            Turn::Open(node) => node,
            Turn::Emptied => return Ok(Advance::Working),
            Turn::Finished => return Ok(Advance::Finished),
        };
        let incidence = &self.tree.incidence;
        let most_unsettled = if node.is_root() { MOST_UNSETTLED_AT_ROOT } else { MOST_UNSETTLED };
        if self.problem.presolve && node.open.unsettled(incidence) > most_unsettled {
            self.tree.split(node);
            return Ok(Advance::Working);
        }
        let perturbation = self.tree.perturbation();
        let costs = self.costs.perturbed(&perturbation);
        let routes: Vec<RouteId> = node.open.routes(incidence).collect();
        let started = Instant::now();
        let Some(grid) = plan::cheapest(incidence, &costs, &routes, Some(costs.target()))? else {
            self.tree.record(&node, Outcome::EmptiedByCbc);
            return Ok(Advance::Working);
        };
        let (z, time) = (costs.total(&grid), started.elapsed());
        self.found += 1;
        node.is_loaded = true;
        self.tree.record(&node, Outcome::Solution(self.found));
        self.tree.partition(node, &grid, &self.problem.clues);
        Ok(Advance::Found(Solution { number: self.found, grid, z, perturbation, open_routes: routes.len(), time }))
    }
}
