//! Every solution, once, by changing costs alone.

use std::ops::RangeInclusive;
use std::time::Instant;

use super::cbc::Relaxation;
use super::tree::{Node, Tree, Turn};
use super::{Advance, Problem, ReducedModel, SearchStep, Solution, SolutionCounter, StepOutcome, Undecided};
use crate::transport::CostMatrix;

/// A perturbation with more unsettled routes than this is split before CBC sees it: past about
/// this many, a split costs less than the work that it saves CBC.
const MAX_UNSETTLED: usize = 32;

/// The same for a whole puzzle. It is higher so that one model gives all the later solutions of a puzzle with few.
const MAX_UNSETTLED_AT_ROOT: usize = 120;

/// Past this size CBC can take minutes over the whole model.
const LARGEST_WHOLE: usize = 9;

/// How a search comes by its first solution. The others follow from that one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum First {
    /// By presolve and splits, like any other.
    Narrowed,
    /// CBC gets every route that has no penalty.
    Whole,
    /// The same grid, but CBC is spared the whole model where splits prove that there is only one.
    WholeUnlessUnique,
}

/// A lazy enumeration. The same problem always gives the same solutions in the same order.
pub(crate) struct Search {
    tree: Tree,
    problem: Problem,
    costs: CostMatrix,
    first: First,
    /// The model of the last perturbation that was small enough, which serves all those below it.
    loaded: Option<ReducedModel>,
    found: u64,
}

impl Search {
    /// Solutions in the order that gives them their numbers.
    pub fn new(problem: &Problem) -> Self {
        Self::start(problem, First::WholeUnlessUnique, 0)
    }

    /// The same, for the editor: it reports what happens to its first `log_limit` perturbations.
    pub fn logged(problem: &Problem, log_limit: u64) -> Self {
        Self::start(problem, First::Whole, log_limit)
    }

    /// The quickest way to a solution or a count. The order is one of its own.
    pub fn unnumbered(problem: &Problem) -> Self {
        Self::start(problem, First::Narrowed, 0)
    }

    fn start(problem: &Problem, first: First, log_limit: u64) -> Self {
        let costs = CostMatrix::of(&problem.puzzle);
        let is_the_papers = costs.shape().size() <= LARGEST_WHOLE && problem.puzzle.rules().is_empty();
        let first = if problem.presolve && is_the_papers { first } else { First::Narrowed };
        let tree = Tree::new(problem, &costs, log_limit);
        Self { tree, problem: problem.clone(), costs, first, loaded: None, found: 0 }
    }

    pub fn found(&self) -> u64 {
        self.found
    }

    pub fn take_log(&mut self) -> Vec<SearchStep> {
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
        if node.is_root() && self.first != First::Narrowed {
            if self.is_emptied_by_probing(&mut node) {
                return Ok(Advance::Working);
            }
            let mut counter = SolutionCounter::within(&self.tree.incidence, node.open.clone());
            match counter.next() {
                // For the editor, the tree goes on to show why there is no solution.
                None if self.first == First::Whole => {}
                None => return Ok(Advance::Finished),
                Some(only) if self.first == First::WholeUnlessUnique && counter.next().is_none() => {
                    let mut loaded = ReducedModel::unsettled(&self.tree.incidence, &only, true);
                    node.open = only;
                    return self.solve_first(node, &mut loaded);
                }
                Some(_) => {
                    let (incidence, costs) = (&self.tree.incidence, self.problem.costs());
                    let unpenalised = incidence.ids().filter(|&id| costs.cost(incidence.route(id)) <= 0);
                    let mut loaded = ReducedModel::whole(incidence, unpenalised.collect());
                    return self.solve_first(node, &mut loaded);
                }
            }
        }
        if !node.is_loaded && !self.is_small(&node) {
            self.tree.split(node);
            return Ok(Advance::Working);
        }
        if !node.is_loaded && self.skips(&node, wanted) {
            return Ok(Advance::Working);
        }
        if !node.is_loaded && self.is_emptied_by_probing(&mut node) {
            return Ok(Advance::Working);
        }
        let mut loaded = self.loaded.take().filter(|_| node.is_loaded).unwrap_or_else(|| self.load(&mut node));
        // A split costs less than setting up branch and bound, so CBC branches only where we cannot split.
        let may_split = self.problem.presolve && node.open.unsettled(&self.tree.incidence) > 0;
        let advance = self.solve(node, &mut loaded, may_split);
        self.loaded = Some(loaded);
        advance
    }

    fn is_emptied_by_probing(&mut self, node: &mut Node) -> bool {
        let is_emptied = self.problem.presolve && node.open.probe(&self.tree.incidence).is_err();
        if is_emptied {
            self.tree.record(node, StepOutcome::EmptiedByPresolve);
        }
        is_emptied
    }

    fn is_small(&self, node: &Node) -> bool {
        !self.problem.presolve || node.open.unsettled(&self.tree.incidence) <= MAX_UNSETTLED
    }

    fn load(&self, node: &mut Node) -> ReducedModel {
        node.is_loaded = true;
        let incidence = &self.tree.incidence;
        match self.problem.presolve {
            true => ReducedModel::unsettled(incidence, &node.open, node.is_split),
            false => ReducedModel::whole(incidence, incidence.ids().collect()),
        }
    }

    /// Counts the solutions of a small perturbation in place of listing them, unless one is wanted.
    fn skips(&mut self, node: &Node, wanted: &RangeInclusive<u64>) -> bool {
        if !self.problem.presolve || wanted.contains(&(self.found + 1)) || self.tree.is_logging() {
            return false;
        }
        let count = SolutionCounter::within(&self.tree.incidence, node.open.clone()).count() as u64;
        let skips = !(self.found + 1..=self.found + count).contains(wanted.start());
        if skips {
            self.tree.record(node, StepOutcome::Counted(count));
            self.found += count;
            if count > 0 {
                self.tree.note_solution();
            }
        }
        skips
    }

    /// The root, which is known to hold a solution, in a model that serves it alone.
    fn solve_first(&mut self, mut root: Node, own: &mut ReducedModel) -> Result<Advance<Solution>, Undecided> {
        if root.open.unsettled(&self.tree.incidence) <= MAX_UNSETTLED_AT_ROOT {
            self.loaded = Some(self.load(&mut root));
        }
        match self.solve(root, own, false)? {
            Advance::Working => Err(Undecided("CBC found no plan where presolve had found one".into())),
            found => Ok(found),
        }
    }

    /// Gives CBC a perturbation's costs. A plan at the target is the next solution.
    fn solve(
        &mut self,
        node: Node,
        loaded: &mut ReducedModel,
        may_split: bool,
    ) -> Result<Advance<Solution>, Undecided> {
        let perturbation = self.tree.perturbation();
        let costs = self.costs.perturbed(&perturbation);
        let (z, started) = (costs.target(), Instant::now());
        let relaxed = match may_split {
            true => loaded.relax(&costs, Some(z))?,
            false => loaded.cheapest(&costs, Some(z))?.map_or(Relaxation::AboveCutoff, Relaxation::Integral),
        };
        match relaxed {
            Relaxation::AboveCutoff => self.tree.record(&node, StepOutcome::EmptiedByCbc),
            Relaxation::Fractional => _ = self.tree.split(node),
            Relaxation::Integral(grid) if costs.total(&grid) != z => {
                return Err(Undecided("CBC returned a plan that misses the target".into()));
            }
            Relaxation::Integral(grid) => {
                let call = loaded.call(started.elapsed());
                self.found += 1;
                self.tree.record(&node, StepOutcome::Solution(self.found));
                self.tree.partition(node, &grid, self.problem.puzzle.clues());
                return Ok(Advance::Found(Solution { number: self.found, grid, z, perturbation, call }));
            }
        }
        Ok(Advance::Working)
    }
}
