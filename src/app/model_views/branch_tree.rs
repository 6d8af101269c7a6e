//! The tree of branch and bound: its nodes, their relaxations, and which of them the work is at.

use crate::analysis::{FormulationResult, FormulationVerdict};
use crate::transport::{Change, Perturbation};

/// Every node has no children or two: the pin of a route, and then its ban.
pub(crate) struct BranchTree {
    /// In preorder, so the root is first and a node's descendants follow it.
    nodes: Vec<BranchNode>,
    current: usize,
}

pub(crate) struct BranchNode {
    /// The pins and bans from the root down.
    pub path: Vec<Change>,
    /// CBC's optimum of the LP relaxation under them, once it is known.
    pub relaxation: Option<FormulationResult>,
}

impl BranchNode {
    fn unsolved(path: Vec<Change>) -> Self {
        Self { path, relaxation: None }
    }

    pub fn perturbation(&self) -> Perturbation {
        self.path.iter().copied().collect()
    }

    pub fn verdict(&self) -> Option<FormulationVerdict> {
        self.relaxation.as_ref().map(FormulationResult::verdict)
    }

    fn has_exactly(&self, perturbation: &Perturbation) -> bool {
        self.path.iter().all(|&change| perturbation.contains(change))
            && perturbation.changes().all(|change| self.path.contains(&change))
    }
}

impl Default for BranchTree {
    fn default() -> Self {
        Self { nodes: vec![BranchNode::unsolved(Vec::new())], current: 0 }
    }
}

impl BranchTree {
    pub fn nodes(&self) -> &[BranchNode] {
        &self.nodes
    }

    pub fn current_index(&self) -> usize {
        self.current
    }

    pub fn current(&self) -> &BranchNode {
        &self.nodes[self.current]
    }

    pub fn leaves(&self) -> impl Iterator<Item = &BranchNode> {
        (0..self.nodes.len()).filter(|&index| self.children(index).next().is_none()).map(|index| &self.nodes[index])
    }

    pub(super) fn parent(&self, index: usize) -> Option<usize> {
        let depth = self.nodes[index].path.len();
        self.nodes[..index].iter().rposition(|node| node.path.len() < depth)
    }

    pub(super) fn children(&self, index: usize) -> impl Iterator<Item = usize> {
        let depth = self.nodes[index].path.len();
        self.descendants(index).filter(move |&below| self.nodes[below].path.len() == depth + 1)
    }

    fn descendants(&self, index: usize) -> std::ops::Range<usize> {
        let depth = self.nodes[index].path.len();
        let count = self.nodes[index + 1..].iter().take_while(|node| node.path.len() > depth).count();
        index + 1..index + 1 + count
    }

    /// Makes the node with these pins and bans the current one.
    ///
    /// It goes down the branches that the perturbation takes. Each change that is left over becomes a new branch, in
    /// place of any other at that node. A perturbation does not say how its pins and bans were interleaved, and any
    /// order leads to the same costs, so the bans go first: a ban is usually what is left after a pin has failed.
    pub(super) fn follow(&mut self, perturbation: &Perturbation) {
        self.current = 0;
        while let Some(child) = self.child_within(perturbation) {
            self.current = child;
        }
        let bans = perturbation.banned.iter().copied().map(Change::Ban);
        for change in bans.chain(perturbation.pinned.iter().copied().map(Change::Pin)) {
            if !self.current().path.contains(&change) {
                self.branch(change);
            }
        }
    }

    fn child_within(&self, perturbation: &Perturbation) -> Option<usize> {
        let is_within = |&child: &usize| self.nodes[child].path.last().is_some_and(|&last| perturbation.contains(last));
        self.children(self.current).find(is_within)
    }

    /// Gives the current node two new children, and goes to the one with this change.
    fn branch(&mut self, change: Change) {
        let child = |change| BranchNode::unsolved([&self.current().path[..], &[change]].concat());
        let children = [Change::Pin(change.route()), Change::Ban(change.route())].map(child);
        self.nodes.splice(self.descendants(self.current), children);
        self.current += if matches!(change, Change::Pin(_)) { 1 } else { 2 };
    }

    /// The current node and its ancestors, from the bottom up, as far as they lack a bound.
    pub(super) fn unsolved_on_path(&self) -> Vec<Perturbation> {
        let path = std::iter::successors(Some(self.current), |&index| self.parent(index));
        path.map(|index| &self.nodes[index])
            .filter(|node| node.relaxation.is_none())
            .map(BranchNode::perturbation)
            .collect()
    }

    pub(super) fn record(&mut self, perturbation: &Perturbation, relaxation: FormulationResult) {
        if let Some(node) = self.nodes.iter_mut().find(|node| node.has_exactly(perturbation)) {
            node.relaxation = Some(relaxation);
        }
    }
}
