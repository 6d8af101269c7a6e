//! The tree of presolved perturbations, which the fast search and the counter both walk.
//!
//! The waiting perturbations always partition the solutions not yet found. The tree presolves each in
//! its turn, and whoever walks it then splits it, finds a solution in it, or proves it empty.

use std::sync::Arc;

use super::incidence::{Incidence, RouteId};
use super::learning::{Learner, Verdict};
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
    /// Presolve proved that it holds no solution, or is still at work on it.
    NotYet,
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
    /// The open routes of the whole tree.
    root: Option<OpenRoutes>,
    /// Only once the search has been stuck.
    learner: Option<Box<Learner>>,
    /// The perturbation whose turn it is, while the learner has not decided it.
    undecided: Option<Node>,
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
            root: None,
            learner: None,
            undecided: None,
            waiting: Vec::new(),
            trail: Vec::new(),
            incidence,
            log,
        }
    }

    #[cfg(test)]
    pub fn stuck_at_first_dead_end(self) -> Self {
        Self { restart_policy: RestartPolicy::stuck_after(1), ..self }
    }

    #[cfg(test)]
    pub fn stuck_from_the_start(self) -> Self {
        Self { restart_policy: RestartPolicy::stuck_after(0), ..self }
    }

    /// Takes the next perturbation, and presolves it.
    pub fn next(&mut self) -> NextNode {
        if let Some(node) = self.undecided.take() {
            return self.ask_learner(node);
        }
        if self.restart_policy.take_due_restart() && self.waiting.len() > 1 {
            self.restart();
        }
        let Some(mut node) = self.waiting.pop() else { return NextNode::Finished };
        self.trail.truncate(node.depth);
        self.trail.extend(node.change);
        if self.presolve_and_take_note(&mut node).is_err() {
            self.record(&node, StepOutcome::EmptiedByPresolve);
            return NextNode::NotYet;
        }
        if self.root.is_none() {
            self.root = Some(node.open.clone());
        }
        if self.waiting.is_empty() && !node.has_model && self.restart_policy.may_restart() {
            self.restart_point = Some(Node { depth: self.trail.len(), change: None, ..node.clone() });
        }
        if self.is_stuck(&node) { self.ask_learner(node) } else { NextNode::Open(node) }
    }

    fn presolve_and_take_note(&mut self, node: &mut Node) -> Result<(), DeadEnd> {
        // A subtree with a model may as well be only counted, so what happens in it must steer nothing.
        if node.has_model {
            return self.presolve(node);
        }
        let pin = node.change.filter(|change| self.split_selector.goes_by_impact() && matches!(change, Change::Pin(_)));
        let before = pin.map(|pin| (self.incidence.id(pin.route()), node.open.unsettled(&self.incidence)));
        let outcome = self.presolve(node);
        if let Some((route, unsettled)) = before {
            self.split_selector
                .note_pin(route, outcome.is_ok().then(|| unsettled - node.open.unsettled(&self.incidence)));
        }
        if let Err(emptied) = outcome {
            self.split_selector.note_dead_end(emptied);
            self.restart_policy.note_dead_end();
        }
        outcome
    }

    /// In a search that is stuck, a perturbation is split only once it is known to hold a solution.
    fn ask_learner(&mut self, node: Node) -> NextNode {
        let root = self.root.as_ref().unwrap_or(&node.open);
        let learner = self.learner.get_or_insert_with(|| Learner::new(&self.incidence, root).into());
        match learner.work_on(&self.incidence, &self.trail) {
            Verdict::HasSolution => return NextNode::Open(node),
            Verdict::Empty => self.record(&node, StepOutcome::EmptiedByPresolve),
            Verdict::Undecided => self.undecided = Some(node),
        }
        NextNode::NotYet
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
        let route = self.split_selector.route(&self.incidence, &node.open);
        let Some(route) = route else {
            self.note_solution();
            return Some(node);
        };
        let learner = self.learner.as_ref().filter(|_| self.is_stuck(&node));
        let known = learner.and_then(|learner| learner.route_of_solution(&self.incidence, &node.open));
        self.split_on(known.unwrap_or(route), node);
        None
    }

    /// Parts with the largest of its waiting perturbations, for another thread to count. A tree that may still start
    /// again keeps them all.
    pub fn give_away(&mut self) -> Option<Self> {
        if self.restart_policy.may_restart() {
            return None;
        }
        if self.waiting.is_empty()
            && let Some(node) = self.undecided.take()
        {
            let learner = self.learner.as_ref();
            let route = learner.and_then(|it| it.most_active_route(&self.incidence, &node.open));
            match route {
                Some(route) => self.split_on(route, node),
                None => self.undecided = Some(node),
            }
        }
        let node = (self.waiting.len() + usize::from(self.undecided.is_some()) > 1).then(|| self.waiting.remove(0))?;
        Some(Self {
            incidence: Arc::clone(&self.incidence),
            log: SearchLog::off(),
            trail: self.trail[..node.depth].into(),
            waiting: vec![node],
            split_selector: self.split_selector.clone(),
            restart_policy: self.restart_policy.clone(),
            restart_point: None,
            root: self.root.clone(),
            learner: self.learner.clone(),
            undecided: None,
        })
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
