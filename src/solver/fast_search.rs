//! The loop of `paper.rs`, with presolve and splits to spare CBC most of the work.
//!
//! The tree presolves each perturbation in its turn. A large one is split in two. A small one is only counted if none
//! of its solutions is wanted; otherwise CBC gets a reduced model of it, which then serves its whole subtree under
//! changing costs. Solution 1 is the exception: where it can, it comes from the paper's own matrix.

use std::ops::RangeInclusive;
use std::time::Instant;

use super::cbc::{Relaxation, Undecided};
use super::problem::Problem;
use super::reduced_model::ReducedModel;
use super::search_log::{SearchLog, SearchStep, StepOutcome};
use super::search_tree::{NextNode, Node, SearchTree};
use super::solution::{Advance, Solution};
use super::solution_counter::SolutionCounter;
use crate::transport::CostMatrix;

/// A perturbation with more unsettled routes than this is split before CBC sees it: past about
/// this many, a split costs less than the work that it saves CBC.
const MAX_UNSETTLED: usize = 32;

/// The same for a whole puzzle. It is higher so that one model gives all the later solutions of a puzzle with few.
const MAX_UNSETTLED_AT_ROOT: usize = 120;

/// Past this size CBC can take minutes over the whole model.
const MAX_SIZE_FOR_WHOLE_MODEL: usize = 9;

/// How a search comes by its first solution. The others follow from that one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FirstSolution {
    /// By presolve and splits, like any other.
    Presolved,
    /// CBC gets every route that has no penalty.
    WholeModel,
    /// The same grid, but CBC is spared the whole model where splits prove that there is only one.
    WholeModelUnlessUnique,
}

/// What is done when the optimum of the LP relaxation is fractional.
#[derive(Clone, Copy)]
enum IfFractional {
    Split,
    BranchAndBound,
}

type Advanced = Result<Advance<Solution>, Undecided>;

pub(super) struct FastSearch {
    tree: SearchTree,
    clue_costs: CostMatrix,
    first: FirstSolution,
    /// The model of the last perturbation that was small enough, which serves all those below it.
    subtree_model: Option<ReducedModel>,
    pub found: u64,
}

impl FastSearch {
    pub fn new(problem: &Problem, first: FirstSolution, log: SearchLog) -> Self {
        let puzzle = &problem.puzzle;
        let suits_whole_model = puzzle.shape().size() <= MAX_SIZE_FOR_WHOLE_MODEL && puzzle.rules().is_empty();
        let clue_costs = CostMatrix::of(puzzle);
        Self {
            tree: SearchTree::new(problem, &clue_costs, log),
            clue_costs,
            first: if suits_whole_model { first } else { FirstSolution::Presolved },
            subtree_model: None,
            found: 0,
        }
    }

    pub fn take_log(&mut self) -> Vec<SearchStep> {
        self.tree.log.take()
    }

    /// Deals with one perturbation.
    pub fn advance(&mut self, wanted: &RangeInclusive<u64>) -> Advanced {
        match self.tree.next() {
            NextNode::Finished => Ok(Advance::Finished),
            NextNode::NotYet => Ok(Advance::Working),
            NextNode::Open(node) if node.is_root() && self.first != FirstSolution::Presolved => {
                self.find_first_solution(node, wanted)
            }
            NextNode::Open(node) if node.has_model => self.solve_in_subtree_model(node),
            NextNode::Open(node) => self.split_count_or_solve(node, wanted),
        }
    }

    /// Splits first tell whether there is a solution, since CBC is slow to prove that there is none.
    fn find_first_solution(&mut self, mut root: Node, wanted: &RangeInclusive<u64>) -> Advanced {
        if self.is_emptied_by_probing(&mut root) {
            return Ok(Advance::Working);
        }
        let mut solutions = SolutionCounter::within(&self.tree.incidence, root.open.clone());
        let model = match solutions.next() {
            // For the editor, the tree goes on to show why there is no solution.
            None if self.first == FirstSolution::WholeModel => return self.split_count_or_solve(root, wanted),
            None => return Ok(Advance::Finished),
            Some(only) if self.first == FirstSolution::WholeModelUnlessUnique && solutions.next().is_none() => {
                root.open = only;
                ReducedModel::unsettled(&self.tree.incidence, &root.open, true)
            }
            Some(_) => self.whole_model(),
        };
        self.solve_root(root, model)
    }

    /// Every constraint, over every route that has no penalty.
    fn whole_model(&self) -> ReducedModel {
        let incidence = &self.tree.incidence;
        let costs = self.clue_costs.perturbed(&self.tree.perturbation());
        let unpenalised = incidence.ids().filter(|&id| costs.cost(incidence.route(id)) <= 0);
        ReducedModel::whole(incidence, unpenalised.collect())
    }

    /// Solves the root, which is known to hold a solution, in a model that serves it alone.
    fn solve_root(&mut self, mut root: Node, mut model: ReducedModel) -> Advanced {
        if self.unsettled_routes(&root) <= MAX_UNSETTLED_AT_ROOT {
            self.subtree_model = Some(self.new_subtree_model(&mut root));
        }
        match self.solve(root, &mut model, IfFractional::BranchAndBound)? {
            Advance::Working => Err(Undecided("CBC found no plan where presolve had found one".into())),
            found => Ok(found),
        }
    }

    /// Deals with a perturbation for which CBC has no model yet, in the cheapest way that will do.
    fn split_count_or_solve(&mut self, mut node: Node, wanted: &RangeInclusive<u64>) -> Advanced {
        if self.unsettled_routes(&node) > MAX_UNSETTLED {
            self.tree.split(node);
            return Ok(Advance::Working);
        }
        if let Some(count) = self.count_if_unwanted(&node, wanted) {
            self.skip_solutions(&node, count);
            return Ok(Advance::Working);
        }
        if self.is_emptied_by_probing(&mut node) {
            return Ok(Advance::Working);
        }
        self.subtree_model = Some(self.new_subtree_model(&mut node));
        self.solve_in_subtree_model(node)
    }

    /// How many solutions a small perturbation has, unless one of them is wanted or the log would show them.
    fn count_if_unwanted(&self, node: &Node, wanted: &RangeInclusive<u64>) -> Option<u64> {
        let next_number = self.found + 1;
        if wanted.contains(&next_number) || self.tree.log.has_room() {
            return None;
        }
        let count = SolutionCounter::within(&self.tree.incidence, node.open.clone()).count() as u64;
        let numbers = next_number..next_number + count;
        (!numbers.contains(wanted.start())).then_some(count)
    }

    fn skip_solutions(&mut self, node: &Node, count: u64) {
        self.tree.record(node, StepOutcome::Counted(count));
        self.found += count;
        if count > 0 {
            self.tree.note_solution();
        }
    }

    fn is_emptied_by_probing(&mut self, node: &mut Node) -> bool {
        let is_emptied = node.open.probe(&self.tree.incidence).is_err();
        if is_emptied {
            self.tree.record(node, StepOutcome::EmptiedByPresolve);
        }
        is_emptied
    }

    fn unsettled_routes(&self, node: &Node) -> usize {
        node.open.unsettled(&self.tree.incidence)
    }

    fn new_subtree_model(&self, node: &mut Node) -> ReducedModel {
        node.has_model = true;
        ReducedModel::unsettled(&self.tree.incidence, &node.open, node.follows_split)
    }

    fn solve_in_subtree_model(&mut self, node: Node) -> Advanced {
        let mut model = self.subtree_model.take().expect("a subtree is finished before the next model is made");
        // A split costs less than setting up branch and bound, so CBC branches only where we cannot split.
        let can_split = self.unsettled_routes(&node) > 0;
        let if_fractional = if can_split { IfFractional::Split } else { IfFractional::BranchAndBound };
        let advanced = self.solve(node, &mut model, if_fractional);
        self.subtree_model = Some(model);
        advanced
    }

    /// Gives CBC a perturbation's costs. A plan at the target is the next solution.
    fn solve(&mut self, node: Node, model: &mut ReducedModel, if_fractional: IfFractional) -> Advanced {
        let perturbation = self.tree.perturbation();
        let costs = self.clue_costs.perturbed(&perturbation);
        let z = costs.target();
        let started = Instant::now();
        let optimum = match if_fractional {
            IfFractional::Split => model.relax(&costs, Some(z))?,
            IfFractional::BranchAndBound => {
                model.cheapest(&costs, Some(z))?.map_or(Relaxation::AboveCutoff, Relaxation::Integral)
            }
        };
        match optimum {
            Relaxation::AboveCutoff => self.tree.record(&node, StepOutcome::EmptiedByCbc),
            Relaxation::Fractional => _ = self.tree.split(node),
            Relaxation::Integral(grid) if costs.total(&grid) != z => {
                return Err(Undecided("CBC returned a plan that misses the target".into()));
            }
            Relaxation::Integral(grid) => {
                let call = model.call(started.elapsed());
                self.found += 1;
                self.tree.record(&node, StepOutcome::Solution(self.found));
                self.tree.partition(node, &grid);
                return Ok(Advance::Found(Solution { number: self.found, grid, z, perturbation, call }));
            }
        }
        Ok(Advance::Working)
    }
}
