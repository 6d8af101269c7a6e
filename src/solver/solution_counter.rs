//! Counts and questions of existence: the tree of perturbations, split until presolve settles each leaf.
//!
//! A leaf that is settled in full holds exactly one solution, so CBC is not asked. What is found here is
//! never shown as a solution.

use std::sync::Arc;

use super::search_log::SearchLog;
use super::search_tree::{NextNode, SearchTree};
use super::{Advance, Incidence, OpenRoutes, Problem};
use crate::transport::CostMatrix;

pub(crate) struct SolutionCounter {
    tree: SearchTree,
}

impl SolutionCounter {
    pub fn new(problem: &Problem) -> Self {
        debug_assert!(problem.presolve);
        Self { tree: SearchTree::new(problem, &CostMatrix::of(&problem.puzzle), SearchLog::off()) }
    }

    /// Of the solutions that use only these routes.
    pub fn within(incidence: &Arc<Incidence>, open: OpenRoutes) -> Self {
        Self { tree: SearchTree::within(incidence, open) }
    }

    /// Deals with one perturbation.
    pub fn advance(&mut self) -> Advance<OpenRoutes> {
        match self.tree.next() {
            NextNode::Open(node) => self.tree.split(node).map_or(Advance::Working, |leaf| Advance::Found(leaf.open)),
            NextNode::NotYet => Advance::Working,
            NextNode::Finished => Advance::Finished,
        }
    }

    /// A counter for some of the solutions that are left, which this one will then not count.
    pub fn give_away(&mut self) -> Option<Self> {
        self.tree.give_away().map(|tree| Self { tree })
    }

    /// What comes first within this many steps: a solution or the end. `Working` if neither does.
    pub fn first_within(&mut self, steps: usize) -> Advance<OpenRoutes> {
        (0..steps).map(|_| self.advance()).find(|step| !matches!(step, Advance::Working)).unwrap_or(Advance::Working)
    }
}

impl Iterator for SolutionCounter {
    type Item = OpenRoutes;

    fn next(&mut self) -> Option<OpenRoutes> {
        match self.first_within(usize::MAX) {
            Advance::Found(leaf) => Some(leaf),
            Advance::Working | Advance::Finished => None,
        }
    }
}
