//! The tree of perturbations: the one search that there is.
//!
//! The waiting perturbations always partition the solutions not yet found. The tree presolves each in
//! its turn, and whoever walks it then splits it, finds a solution in it, or proves it empty.

use std::sync::Arc;

use super::incidence::RouteId;
use super::patience::Patience;
use super::presolve::Emptied;
use super::split::Splitter;
use super::{Incidence, OpenRoutes, Problem, SearchStep, SearchStepId, StepOutcome};
use crate::puzzle::Grid;
use crate::transport::{Change, CostMatrix, Perturbation, Route};

/// A perturbation: the first `depth` changes of the trail, and then its own.
#[derive(Clone)]
pub(super) struct Node {
    id: SearchStepId,
    parent: Option<SearchStepId>,
    depth: usize,
    change: Option<Change>,
    /// Its parent's while it waits, and its own once its turn has come.
    pub open: OpenRoutes,
    /// CBC holds a model for it, or for a perturbation above it.
    pub is_loaded: bool,
    /// It, or a perturbation above it, is half of a split.
    pub is_split: bool,
}

/// What a child takes from its parent.
#[derive(Clone, Copy, Default)]
struct Lineage {
    parent: Option<SearchStepId>,
    is_loaded: bool,
    is_split: bool,
}

impl Node {
    pub fn is_root(&self) -> bool {
        self.parent.is_none()
    }

    fn lineage(&self) -> Lineage {
        Lineage { parent: Some(self.id), is_loaded: self.is_loaded, is_split: self.is_split }
    }
}

pub(super) enum Turn {
    Open(Node),
    Emptied,
    /// Nothing is waiting.
    Finished,
}

pub(super) struct Tree {
    pub incidence: Arc<Incidence>,
    presolve: bool,
    /// The last to come is the first to go, so all share the start of one trail.
    waiting: Vec<Node>,
    /// The pins and bans of the perturbation whose turn it is.
    trail: Vec<Change>,
    splitter: Splitter,
    patience: Patience,
    /// The last perturbation that had all the solutions to itself. A restart goes back to it.
    anchor: Option<Node>,
    created: u64,
    /// Steps with a smaller id are logged.
    log_limit: u64,
    log: Vec<SearchStep>,
}

impl Tree {
    /// `costs` are the clues' alone.
    pub fn new(problem: &Problem, costs: &CostMatrix, log_limit: u64) -> Self {
        let incidence = Incidence::of(&problem.puzzle);
        let root = match problem.presolve {
            true => OpenRoutes::new(&incidence, &costs.perturbed(&problem.perturbation)),
            false => Ok(OpenRoutes::all(&incidence)),
        };
        let trail = problem.perturbation.changes().collect();
        let mut tree = Self { presolve: problem.presolve, trail, log_limit, ..Self::empty(incidence) };
        match root {
            Ok(open) => tree.push(Lineage::default(), open, None),
            Err(_) => {
                tree.push(Lineage::default(), OpenRoutes::all(&tree.incidence), None);
                tree.waiting.pop().into_iter().for_each(|root| tree.record(&root, StepOutcome::EmptiedByPresolve));
            }
        }
        tree
    }

    /// The tree below one presolved perturbation.
    pub fn within(incidence: &Arc<Incidence>, open: OpenRoutes) -> Self {
        let mut tree = Self::empty(Arc::clone(incidence));
        tree.push(Lineage::default(), open, None);
        tree
    }

    fn empty(incidence: Arc<Incidence>) -> Self {
        let (waiting, trail, log) = Default::default();
        Self {
            splitter: Splitter::new(&incidence),
            patience: Patience::of(&incidence),
            anchor: None,
            incidence,
            presolve: true,
            waiting,
            trail,
            created: 0,
            log_limit: 0,
            log,
        }
    }

    #[cfg(test)]
    pub fn impatient(self) -> Self {
        Self { patience: Patience::new(1, 1), ..self }
    }

    /// Takes the next perturbation, and presolves it.
    pub fn next(&mut self) -> Turn {
        if self.patience.has_run_out() && self.waiting.len() > 1 {
            self.restart();
        }
        let Some(mut node) = self.waiting.pop() else { return Turn::Finished };
        self.trail.truncate(node.depth);
        self.trail.extend(node.change);
        if let Err(emptied) = self.narrow(&mut node) {
            // What happens below a loaded perturbation must leave no trace, as it may be only counted.
            if !node.is_loaded {
                self.splitter.blame(&self.incidence, emptied);
                self.patience.note_dead_end();
            }
            self.record(&node, StepOutcome::EmptiedByPresolve);
            return Turn::Emptied;
        }
        if self.waiting.is_empty() && !node.is_loaded {
            self.anchor = Some(Node { depth: self.trail.len(), change: None, ..node.clone() });
        }
        Turn::Open(node)
    }

    fn is_stuck(&self, node: &Node) -> bool {
        self.patience.is_stuck() && !node.is_loaded
    }

    fn narrow(&self, node: &mut Node) -> Result<(), Emptied> {
        if !self.presolve {
            return Ok(());
        }
        let before = || node.change.map_or_else(|| OpenRoutes::all(&self.incidence), |_| node.open.clone());
        let tight = self.is_stuck(node).then(before);
        node.change.map_or(Ok(()), |change| node.open.apply(&self.incidence, change))?;
        match tight {
            Some(tight) => node.open.tighten(&self.incidence, tight),
            // Probing costs more than the splits that it saves, but less than a call to CBC.
            None if node.is_loaded => node.open.probe(&self.incidence),
            None => Ok(()),
        }
    }

    /// Gives up the splits so far, to make better ones from what their dead ends have taught.
    fn restart(&mut self) {
        let Some(anchor) = self.anchor.take() else { return };
        while let Some(node) = self.waiting.pop() {
            self.record(&node, StepOutcome::GivenUp);
        }
        self.splitter.restart();
        self.trail.truncate(anchor.depth);
        self.push(anchor.lineage(), anchor.open, None);
    }

    /// Whoever walks the tree has found a solution in it.
    pub fn note_solution(&mut self) {
        self.patience.note_solution();
    }

    /// The pins and bans of the perturbation whose turn it is.
    pub fn perturbation(&self) -> Perturbation {
        self.trail.iter().copied().collect()
    }

    /// Makes a pin and a ban of one route. A perturbation that is settled in full comes back instead.
    pub fn split(&mut self, node: Node) -> Option<Node> {
        let route = match self.is_stuck(&node) {
            true => self.splitter.careful(&self.incidence, &node.open),
            false => self.splitter.quick(&self.incidence, &node.open),
        };
        let Some(route) = route else {
            self.note_solution();
            return Some(node);
        };
        self.split_on(route, node);
        None
    }

    fn split_on(&mut self, route: RouteId, mut node: Node) {
        node.is_split = true;
        self.record(&node, StepOutcome::Split);
        let (route, parent) = (self.incidence.route(route), node.lineage());
        self.push(parent, node.open.clone(), Some(Change::Ban(route)));
        self.push(parent, node.open, Some(Change::Pin(route)));
    }

    /// Lawler's partition of a perturbation's other solutions: child t pins the plan's unsettled
    /// routes before the t-th, and bans the t-th.
    pub fn partition(&mut self, node: Node, plan: &Grid, clues: &Grid) {
        self.note_solution();
        let (parent, mut open) = (node.lineage(), node.open);
        for route in Route::used_by(plan) {
            let is_settled = match self.presolve {
                true => open.is_settled(&self.incidence, self.incidence.id(route)),
                false => route.is_used_by(clues) || self.trail.contains(&Change::Pin(route)),
            };
            if !is_settled {
                self.push(parent, open.clone(), Some(Change::Ban(route)));
                self.trail.push(Change::Pin(route));
                if self.presolve {
                    open.apply(&self.incidence, Change::Pin(route)).expect("a verified plan uses this route");
                }
            }
        }
    }

    fn push(&mut self, Lineage { parent, is_loaded, is_split }: Lineage, open: OpenRoutes, change: Option<Change>) {
        let node =
            Node { id: SearchStepId(self.created), parent, depth: self.trail.len(), change, open, is_loaded, is_split };
        self.created += 1;
        self.record(&node, StepOutcome::Waiting);
        self.waiting.push(node);
    }

    pub fn record(&mut self, node: &Node, outcome: StepOutcome) {
        if node.id.0 < self.log_limit {
            let perturbation = self.trail[..node.depth].iter().copied().chain(node.change).collect();
            self.log.push(SearchStep { id: node.id, parent: node.parent, perturbation, outcome });
        }
    }

    /// Whether the log still takes new perturbations.
    pub fn is_logging(&self) -> bool {
        self.created < self.log_limit
    }

    /// What has happened to the logged perturbations since the last call.
    pub fn take_log(&mut self) -> Vec<SearchStep> {
        std::mem::take(&mut self.log)
    }
}
