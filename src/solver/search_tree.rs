//! The tree of presolved perturbations, which the fast search and the counter both walk.
//!
//! The waiting perturbations always partition the solutions not yet found. The tree presolves each in
//! its turn, and whoever walks it then splits it, finds a solution in it, or proves it empty.

use std::sync::Arc;

use super::incidence::{Incidence, RouteId};
use super::presolve::{DeadEnd, OpenRoutes};
use super::problem::Problem;
use super::restart_policy::RestartPolicy;
use super::search_log::{SearchLog, SearchStepId, StepOutcome, TreePosition};
use super::split_selector::SplitSelector;
use crate::puzzle::Grid;
use crate::transport::{Change, CostMatrix, Perturbation, Route};

/// A perturbation: the first `depth` changes of the trail, and then its own.
#[derive(Clone)]
pub(super) struct Node {
    position: TreePosition,
    depth: usize,
    change: Option<Change>,
    /// Its parent's while it waits, and its own once its turn has come.
    pub open: OpenRoutes,
    /// CBC holds a model for it, or for a perturbation above it.
    pub has_model: bool,
    /// It, or a perturbation above it, is half of a split.
    pub follows_split: bool,
}

/// What a child takes from its parent. The root has the default.
#[derive(Clone, Copy, Default)]
struct Inherited {
    parent: Option<SearchStepId>,
    has_model: bool,
    follows_split: bool,
}

impl Node {
    pub fn is_root(&self) -> bool {
        self.position.parent.is_none()
    }

    fn for_children(&self) -> Inherited {
        Inherited { parent: Some(self.position.id), has_model: self.has_model, follows_split: self.follows_split }
    }
}

pub(super) enum NextNode {
    Open(Node),
    /// Presolve proved that it holds no solution.
    DeadEnd,
    /// Nothing is waiting.
    Finished,
}

pub(super) struct SearchTree {
    pub incidence: Arc<Incidence>,
    pub log: SearchLog,
    /// The last to come is the first to go, so all share the start of one trail.
    waiting: Vec<Node>,
    /// The pins and bans of the perturbation whose turn it is.
    trail: Vec<Change>,
    split_selector: SplitSelector,
    restart_policy: RestartPolicy,
    /// The last perturbation that had all the solutions to itself.
    restart_point: Option<Node>,
}

impl SearchTree {
    pub fn new(problem: &Problem, clue_costs: &CostMatrix, log: SearchLog) -> Self {
        let mut tree = Self::empty(Incidence::of(&problem.puzzle), log);
        tree.trail.extend(problem.perturbation.changes());
        match OpenRoutes::new(&tree.incidence, &clue_costs.perturbed(&problem.perturbation)) {
            Ok(open) => tree.push(Inherited::default(), open, None),
            Err(_) => {
                let root = tree.log.new_position(None);
                for outcome in [StepOutcome::Waiting, StepOutcome::EmptiedByPresolve] {
                    tree.log.record(root, outcome, || problem.perturbation.clone());
                }
            }
        }
        tree
    }

    /// The tree below one presolved perturbation.
    pub fn within(incidence: &Arc<Incidence>, open: OpenRoutes) -> Self {
        let mut tree = Self::empty(Arc::clone(incidence), SearchLog::off());
        tree.push(Inherited::default(), open, None);
        tree
    }

    fn empty(incidence: Arc<Incidence>, log: SearchLog) -> Self {
        Self {
            split_selector: SplitSelector::new(&incidence),
            restart_policy: RestartPolicy::of(&incidence),
            restart_point: None,
            waiting: Vec::new(),
            trail: Vec::new(),
            incidence,
            log,
        }
    }

    #[cfg(test)]
    pub fn stuck_at_first_dead_end(self) -> Self {
        Self { restart_policy: RestartPolicy::new(1, 1), ..self }
    }

    /// Takes the next perturbation, and presolves it.
    pub fn next(&mut self) -> NextNode {
        if self.restart_policy.take_due_restart() && self.waiting.len() > 1 {
            self.restart();
        }
        let Some(mut node) = self.waiting.pop() else { return NextNode::Finished };
        self.trail.truncate(node.depth);
        self.trail.extend(node.change);
        if let Err(emptied) = self.presolve(&mut node) {
            // A subtree with a model may as well be only counted, so what happens in it must steer nothing.
            if !node.has_model {
                self.split_selector.note_dead_end(&self.incidence, emptied);
                self.restart_policy.note_dead_end();
            }
            self.record(&node, StepOutcome::EmptiedByPresolve);
            return NextNode::DeadEnd;
        }
        if self.waiting.is_empty() && !node.has_model {
            self.restart_point = Some(Node { depth: self.trail.len(), change: None, ..node.clone() });
        }
        NextNode::Open(node)
    }

    fn is_stuck(&self, node: &Node) -> bool {
        self.restart_policy.is_stuck() && !node.has_model
    }

    /// Applies a node's own change to the open routes of its parent, and closes what follows from it.
    fn presolve(&self, node: &mut Node) -> Result<(), DeadEnd> {
        let already_examined = self.is_stuck(node).then(|| match node.change {
            Some(_) => node.open.clone(),
            None => OpenRoutes::all(&self.incidence),
        });
        if let Some(change) = node.change {
            node.open.apply(&self.incidence, change)?;
        }
        match already_examined {
            Some(examined) => node.open.apply_locks_and_matchings(&self.incidence, examined),
            // Probing costs more than the splits that it saves, but less than a call to CBC.
            None if node.has_model => node.open.probe(&self.incidence),
            None => Ok(()),
        }
    }

    /// Gives up the splits so far, to make better ones from what their dead ends have taught.
    fn restart(&mut self) {
        let Some(start) = self.restart_point.take() else { return };
        while let Some(node) = self.waiting.pop() {
            self.record(&node, StepOutcome::GivenUp);
        }
        self.split_selector.restart();
        self.trail.truncate(start.depth);
        self.push(start.for_children(), start.open, None);
    }

    /// Whoever walks the tree has found a solution in it.
    pub fn note_solution(&mut self) {
        self.restart_policy.note_solution();
    }

    /// The pins and bans of the perturbation whose turn it is.
    pub fn perturbation(&self) -> Perturbation {
        self.trail.iter().copied().collect()
    }

    /// Makes a pin and a ban of one route. A perturbation that is settled in full comes back instead.
    pub fn split(&mut self, node: Node) -> Option<Node> {
        let route = if self.is_stuck(&node) {
            self.split_selector.likeliest_route(&self.incidence, &node.open)
        } else {
            self.split_selector.most_constrained_route(&self.incidence, &node.open)
        };
        let Some(route) = route else {
            self.note_solution();
            return Some(node);
        };
        self.split_on(route, node);
        None
    }

    fn split_on(&mut self, route: RouteId, node: Node) {
        self.record(&node, StepOutcome::Split);
        let route = self.incidence.route(route);
        let inherited = Inherited { follows_split: true, ..node.for_children() };
        self.push(inherited, node.open.clone(), Some(Change::Ban(route)));
        self.push(inherited, node.open, Some(Change::Pin(route)));
    }

    /// Lawler's partition of a perturbation's other solutions: child t pins the plan's unsettled
    /// routes before the t-th, and bans the t-th. Each pin may settle later routes, which then need no child.
    pub fn partition(&mut self, node: Node, plan: &Grid) {
        self.note_solution();
        let inherited = node.for_children();
        let mut open = node.open;
        for route in Route::used_by(plan) {
            if !open.is_settled(&self.incidence, self.incidence.id(route)) {
                self.push(inherited, open.clone(), Some(Change::Ban(route)));
                self.trail.push(Change::Pin(route));
                open.apply(&self.incidence, Change::Pin(route)).expect("a verified plan uses this route");
            }
        }
    }

    fn push(&mut self, inherited: Inherited, open: OpenRoutes, change: Option<Change>) {
        let Inherited { parent, has_model, follows_split } = inherited;
        let position = self.log.new_position(parent);
        let node = Node { position, depth: self.trail.len(), change, open, has_model, follows_split };
        self.record(&node, StepOutcome::Waiting);
        self.waiting.push(node);
    }

    pub fn record(&mut self, node: &Node, outcome: StepOutcome) {
        let perturbation = || self.trail[..node.depth].iter().copied().chain(node.change).collect();
        self.log.record(node.position, outcome, perturbation);
    }
}
