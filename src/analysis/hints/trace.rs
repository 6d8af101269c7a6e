//! Traces a conclusion back to the eliminations that it rests on.
//!
//! The steps are undone from last to first. One is kept if it crossed off something that is needed, and then its own
//! premises are needed too. A pattern's premises are plain: a naked pair needs the other digits of its two cells gone.
//! A condition group's are found by putting earlier eliminations back, the latest first, for as long as the step holds.

use super::candidates::Candidates;
use super::condition_group::ConditionGroup;
use super::puzzle_structure::PuzzleStructure;
use super::step::{Step, Technique};
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;

/// The steps that the conclusion rests on, each with only the eliminations that matter, and then the conclusion.
/// `grid` is what the steps have left.
pub(super) fn back(structure: &PuzzleStructure, grid: &Candidates, steps: &[Step], conclusion: &Step) -> Vec<Step> {
    let all: Vec<&Step> = steps.iter().chain([conclusion]).collect();
    Tracer { structure, needed: Candidates::none(structure.shape()) }.keep_needed(&all, 0, grid.clone())
}

struct Tracer<'a, 'p> {
    structure: &'a PuzzleStructure<'p>,
    /// The eliminations that a kept step rests on, until the step that made them is reached.
    needed: Candidates,
}

impl Tracer<'_, '_> {
    /// Of the steps from `first` on. The last is kept in any case.
    fn keep_needed(&mut self, steps: &[&Step], first: usize, mut grid: Candidates) -> Vec<Step> {
        let mut kept = Vec::new();
        for (at, &step) in steps.iter().enumerate().skip(first).rev() {
            step.removed.iter().for_each(|&route| grid.insert(route));
            let removed: Vec<Route> = step.removed.iter().copied().filter(|&route| self.needed.has(route)).collect();
            if removed.is_empty() && at + 1 < steps.len() && step.technique != Technique::Assumption {
                continue;
            }
            removed.iter().for_each(|&route| self.needed.remove(route));
            let mut step = Step { removed, ..step.clone() };
            match step.group {
                Some(index) => {
                    let group = &self.structure.groups()[index];
                    let mut widened = grid.clone();
                    if first == 0 && step.technique == Technique::Unsupported {
                        self.take_over(group, &mut step, &steps[..at], &mut widened);
                    }
                    self.need_for(group, &step, &steps[..at], widened);
                }
                None if step.technique == Technique::Trial => step.chain = self.keep_chain(&step, &steps[..at], &grid),
                None => self.need_for_pattern(&step),
            }
            kept.push(step);
        }
        kept.reverse();
        kept
    }

    /// What a chain crosses off holds only within it, so it is traced apart. What it still needs then comes from outside.
    fn keep_chain(&mut self, trial: &Step, earlier: &[&Step], grid: &Candidates) -> Vec<Step> {
        let mut within = Tracer { structure: self.structure, needed: self.needed.clone() };
        let mut grid = grid.clone();
        let mut links = trial.chain.clone();
        for link in &mut links {
            // A link may have taken over an elimination that an earlier one still makes. Going back past the later link
            // must not make that a candidate again.
            link.removed.retain(|&route| grid.has(route));
            for &route in &link.removed {
                within.needed.remove(route);
                grid.remove(route);
            }
        }
        let all: Vec<&Step> = earlier.iter().copied().chain(&links).collect();
        let chain = within.keep_needed(&all, earlier.len(), grid);
        self.needed.insert_all(&within.needed);
        chain
    }

    fn need_for_pattern(&mut self, step: &Step) {
        let structure = self.structure;
        if matches!(step.technique, Technique::NakedSingle | Technique::NakedSet | Technique::NoCandidate) {
            step.cells.iter().for_each(|&cell| self.need(cell, structure.every_digit() - step.digits));
        } else {
            let in_houses = step.houses.iter().flat_map(|&house| &structure.houses[house].cells);
            in_houses.filter(|cell| !step.cells.contains(cell)).for_each(|&cell| self.need(cell, step.digits));
        }
    }

    fn need(&mut self, cell: Cell, digits: DigitSet) {
        self.needed.set(cell, self.needed.at(cell) | digits);
    }

    /// The step also makes those needed eliminations of earlier steps that it can, which may spare those steps.
    fn take_over(&mut self, group: &ConditionGroup, step: &mut Step, earlier: &[&Step], grid: &mut Candidates) {
        for &route in earlier.iter().flat_map(|before| &before.removed) {
            if self.needed.has(route) && group.cells.contains(&route.cell) {
                step.removed.push(route);
                if put_back(&[route], grid, group, step) {
                    self.needed.remove(route);
                } else {
                    step.removed.pop();
                }
            }
        }
    }

    /// `widened` starts as what the earlier steps have left.
    fn need_for(&mut self, group: &ConditionGroup, step: &Step, earlier: &[&Step], mut widened: Candidates) {
        for before in earlier.iter().rev() {
            let is_in_doubt =
                |route: &Route| group.cells.contains(&route.cell) && !widened.has(*route) && !self.needed.has(*route);
            let routes: Vec<Route> = before.removed.iter().copied().filter(is_in_doubt).collect();
            if routes.is_empty() || put_back(&routes, &mut widened, group, step) {
                continue;
            }
            for route in routes {
                if !put_back(&[route], &mut widened, group, step) {
                    self.needed.insert(route);
                }
            }
        }
    }
}

/// Makes the routes candidates again if the step still holds then, and says whether it did.
pub(super) fn put_back(routes: &[Route], grid: &mut Candidates, group: &ConditionGroup, step: &Step) -> bool {
    routes.iter().for_each(|&route| grid.insert(route));
    let is_holding = holds(step, group, grid);
    if !is_holding {
        routes.iter().for_each(|&route| grid.remove(route));
    }
    is_holding
}

fn holds(step: &Step, group: &ConditionGroup, grid: &Candidates) -> bool {
    // Only a needed digit has cells and digits: those that the condition group cannot do without.
    let without = |&cell| if step.cells.contains(&cell) { grid.at(cell) - step.digits } else { grid.at(cell) };
    let Some(supported) = group.supported(group.cells.iter().map(without).collect()) else { return true };
    let is_supported = |route: &Route| {
        group.cells.iter().zip(&supported).any(|(&cell, kept)| cell == route.cell && kept.contains(route.digit))
    };
    step.technique == Technique::Unsupported && !step.removed.iter().any(is_supported)
}
