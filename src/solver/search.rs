//! Every solution, once, by changing costs alone.
//!
//! The waiting perturbations always partition the solutions not yet found. Each step takes one and
//! empties it, splits it in two, or has CBC find a solution in it and partitions the rest.

use std::sync::Arc;
use std::time::Instant;

use super::cbc::Undecided;
use super::incidence::{Incidence, RouteId};
use super::plan;
use super::presolve::{Emptied, OpenRoutes};
use super::record::{Outcome, Problem, Solution, Step, StepId};
use crate::puzzle::Grid;
use crate::transport::{Change, CostMatrix, Perturbation, Route};

/// A perturbation with more unsettled routes than this is split before CBC sees it: past about
/// this many, a split costs less than the work that it saves CBC.
const MOST_UNSETTLED: usize = 40;

/// The same for the first perturbation. It is higher so that a puzzle with few solutions gets its
/// first one from the paper's own matrix.
const MOST_UNSETTLED_AT_ROOT: usize = 120;

/// A perturbation that waits for its turn.
struct Node {
    id: StepId,
    parent: Option<StepId>,
    perturbation: Perturbation,
    open: Result<OpenRoutes, Emptied>,
}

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
    incidence: Arc<Incidence>,
    costs: CostMatrix,
    presolve: bool,
    waiting: Vec<Node>,
    created: u64,
    found: u64,
    /// How often each choice was the one that ran out of routes.
    dead_ends: Vec<u32>,
    /// Steps with a smaller id are logged.
    log_limit: u64,
    log: Vec<Step>,
}

impl Search {
    pub fn new(problem: &Problem) -> Self {
        Self::logged(problem, 0)
    }

    /// A search that reports what happens to its first `log_limit` perturbations.
    pub fn logged(problem: &Problem, log_limit: u64) -> Self {
        let incidence = Incidence::of(problem.clues.shape());
        let costs = CostMatrix::new(&problem.clues);
        let open = match problem.presolve {
            true => OpenRoutes::new(&incidence, &costs.perturbed(&problem.perturbation)),
            false => Ok(OpenRoutes::all(&incidence)),
        };
        let mut search = Self {
            dead_ends: vec![0; incidence.choice_count()],
            incidence,
            costs,
            presolve: problem.presolve,
            waiting: Vec::new(),
            created: 0,
            found: 0,
            log_limit,
            log: Vec::new(),
        };
        search.push(None, problem.perturbation.clone(), open);
        search
    }

    pub fn found(&self) -> u64 {
        self.found
    }

    /// What has happened to the logged perturbations since the last call.
    pub fn take_log(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.log)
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
            match self.waiting.pop().map(|node| self.narrow(node, MOST_UNSETTLED)) {
                None => return true,
                Some(None) => {}
                Some(Some(_)) => return false,
            }
        }
        false
    }

    /// Presolves a perturbation, and gives it back for CBC unless that empties or splits it.
    fn narrow(&mut self, node: Node, most_unsettled: usize) -> Option<(Node, OpenRoutes)> {
        let incidence = Arc::clone(&self.incidence);
        let probed = node
            .open
            .clone()
            .and_then(|mut open| if self.presolve { open.probe(&incidence).map(|()| open) } else { Ok(open) });
        let open = match probed {
            Ok(open) => open,
            Err(Emptied { choice }) => {
                self.dead_ends[choice] = self.dead_ends[choice].saturating_add(1);
                self.record(&node, Outcome::EmptiedByPresolve);
                return None;
            }
        };
        if self.presolve
            && open.unsettled(&incidence) > most_unsettled
            && let Some(route) = open.split_route(&incidence, &self.dead_ends)
        {
            self.record(&node, Outcome::Split);
            for change in [Change::Ban, Change::Pin] {
                self.push_child(node.id, &node.perturbation, &open, change(incidence.route(route)));
            }
            return None;
        }
        Some((node, open))
    }

    /// Deals with one perturbation. After an error it is still waiting.
    pub fn advance(&mut self) -> Result<Advance, Undecided> {
        let Some(node) = self.waiting.pop() else { return Ok(Advance::Finished) };
        let most_unsettled = if node.parent.is_none() { MOST_UNSETTLED_AT_ROOT } else { MOST_UNSETTLED };
        let Some((node, open)) = self.narrow(node, most_unsettled) else { return Ok(Advance::Working) };
        let incidence = Arc::clone(&self.incidence);
        let costs = self.costs.perturbed(&node.perturbation);
        let routes: Vec<RouteId> = open.routes(&incidence).collect();
        let started = Instant::now();
        match plan::cheapest(&incidence, &costs, &routes, Some(costs.target())) {
            Ok(Some(grid)) => {
                let time = started.elapsed();
                self.found += 1;
                self.record(&node, Outcome::Solution(self.found));
                self.partition(node.id, &node.perturbation, open, &grid);
                let z = costs.total(&grid);
                let (number, perturbation, open_routes) = (self.found, node.perturbation, routes.len());
                Ok(Advance::Found(Solution { number, grid, z, perturbation, open_routes, time }))
            }
            Ok(None) => {
                self.record(&node, Outcome::EmptiedByCbc);
                Ok(Advance::Working)
            }
            Err(undecided) => {
                self.waiting.push(node);
                Err(undecided)
            }
        }
    }

    /// Lawler's partition of a perturbation's other solutions: child t pins the plan's unsettled
    /// routes before the t-th, and bans the t-th.
    fn partition(&mut self, parent: StepId, perturbation: &Perturbation, mut open: OpenRoutes, plan: &Grid) {
        let mut pinned = perturbation.clone();
        for route in Route::used_by(plan) {
            let settled = match self.presolve {
                true => open.is_settled(&self.incidence, self.incidence.id(route)),
                false => self.costs.cost(route) < 0 || pinned.contains(Change::Pin(route)),
            };
            if !settled {
                self.push_child(parent, &pinned, &open, Change::Ban(route));
                pinned.push(Change::Pin(route));
                if self.presolve {
                    open.apply(&self.incidence, Change::Pin(route)).expect("a verified plan uses this route");
                }
            }
        }
    }

    fn push_child(&mut self, parent: StepId, perturbation: &Perturbation, open: &OpenRoutes, change: Change) {
        let mut open = open.clone();
        let applied = if self.presolve { open.apply(&self.incidence, change) } else { Ok(()) };
        self.push(Some(parent), perturbation.with(change), applied.map(|()| open));
    }

    fn push(&mut self, parent: Option<StepId>, perturbation: Perturbation, open: Result<OpenRoutes, Emptied>) {
        let node = Node { id: StepId(self.created), parent, perturbation, open };
        self.created += 1;
        self.record(&node, Outcome::Waiting);
        self.waiting.push(node);
    }

    fn record(&mut self, node: &Node, outcome: Outcome) {
        if node.id.0 < self.log_limit {
            self.log.push(Step { id: node.id, parent: node.parent, perturbation: node.perturbation.clone(), outcome });
        }
    }
}
