//! What is known so far about the solutions of one problem.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::analysis::{DistantSolution, Estimate};
use crate::solver::{SearchStep, SearchStepId, Solution, StepOutcome};
use crate::worker::{BrowseId, Reply};

/// Solutions held at one time. Those farthest from the one on screen go first; the order is
/// repeatable, so they can be found again.
pub(super) const MAX_STORED: u64 = 5000;

pub(crate) struct FoundSolutions {
    pub(super) id: BrowseId,
    /// The user has asked to see one. Until then they are only counted.
    pub(super) is_asked_for: bool,
    stored: BTreeMap<u64, Solution>,
    /// How many solutions have been found, stored or not.
    pub(super) known: u64,
    /// It is proved that there are no more.
    pub(super) is_exact: bool,
    pub(super) shown: Option<u64>,
    /// The solution to show as soon as it arrives.
    pub(super) wanted: Option<u64>,
    steps: BTreeMap<SearchStepId, SearchStep>,
    estimate: Option<Estimate>,
    pub(super) distant_jump: Option<DistantJump>,
}

/// A solution that is on screen in place of the numbered one, for being far from another.
pub(crate) struct DistantJump {
    pub from: Solution,
    pub distant: DistantSolution,
}

impl FoundSolutions {
    pub(super) fn new(id: BrowseId) -> Self {
        Self {
            id,
            is_asked_for: false,
            stored: BTreeMap::new(),
            known: 0,
            is_exact: false,
            shown: None,
            wanted: None,
            steps: BTreeMap::new(),
            estimate: None,
            distant_jump: None,
        }
    }

    pub fn known(&self) -> u64 {
        self.known
    }

    /// The best estimate of the count, until the count is proved.
    pub fn estimate(&self) -> Option<Estimate> {
        self.estimate.filter(|_| !self.is_exact)
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.distant_jump().map(|distant_jump| &distant_jump.distant.solution).or_else(|| self.stored.get(&self.shown?))
    }

    pub fn distant_jump(&self) -> Option<&DistantJump> {
        self.distant_jump.as_ref()
    }

    /// The solution that the one on screen is compared with.
    pub fn predecessor(&self) -> Option<&Solution> {
        self.distant_jump().map(|distant_jump| &distant_jump.from).or_else(|| self.stored.get(&(self.shown? - 1)))
    }

    pub fn stored(&self) -> impl ExactSizeIterator<Item = &Solution> {
        self.stored.values()
    }

    pub(super) fn has(&self, number: u64) -> bool {
        self.stored.contains_key(&number)
    }

    /// The first of these numbers that may have a solution that is not stored.
    pub(super) fn first_missing(&self, numbers: RangeInclusive<u64>) -> Option<u64> {
        numbers.into_iter().find(|&number| !self.has(number)).filter(|&number| !self.is_exact || number <= self.known)
    }

    pub fn is_unique(&self) -> bool {
        self.is_exact && self.known == 1
    }

    pub fn is_unsolvable(&self) -> bool {
        self.is_exact && self.known == 0
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn step(&self, id: SearchStepId) -> Option<&SearchStep> {
        self.steps.get(&id)
    }

    pub fn steps_with(&self, test: fn(StepOutcome) -> bool) -> usize {
        self.steps.values().filter(|step| test(step.outcome)).count()
    }

    /// The perturbations with their depths, each before its children, in the order of the search.
    pub fn tree(&self) -> Vec<(usize, &SearchStep)> {
        let mut children: BTreeMap<Option<SearchStepId>, Vec<&SearchStep>> = BTreeMap::new();
        self.steps.values().for_each(|step| children.entry(step.parent).or_default().push(step));
        let mut tree = Vec::new();
        let mut stack: Vec<(usize, &SearchStep)> =
            children.remove(&None).into_iter().flatten().map(|root| (0, root)).collect();
        while let Some((depth, step)) = stack.pop() {
            tree.push((depth, step));
            stack.extend(children.remove(&Some(step.id)).into_iter().flatten().map(|child| (depth + 1, child)));
        }
        tree
    }

    pub(super) fn take(&mut self, reply: Reply) {
        match reply {
            Reply::Solution(solution) => self.store(solution),
            Reply::AtLeast(count) => self.known = self.known.max(count),
            Reply::Exactly(count) => {
                self.known = count;
                self.is_exact = true;
            }
            // A new run goes over the same dives as the last, so it has no news until it passes that.
            Reply::Estimate(new) if self.estimate.is_none_or(|old| old.dives < new.dives) => self.estimate = Some(new),
            Reply::Steps(steps) => {
                // A search that starts again must not turn a settled step back into a waiting one.
                for step in steps {
                    if step.outcome != StepOutcome::Waiting || !self.steps.contains_key(&step.id) {
                        self.steps.insert(step.id, step);
                    }
                }
            }
            _ => {}
        }
    }

    fn store(&mut self, solution: Solution) {
        let number = solution.number;
        self.known = self.known.max(number);
        self.stored.insert(number, solution);
        if self.wanted == Some(number) {
            self.shown = self.wanted.take();
        } else if self.shown.is_none() {
            self.shown = Some(number);
        }
        if self.stored.len() as u64 > MAX_STORED {
            let focus = self.wanted.or(self.shown).unwrap_or(number);
            let spare = || self.stored.keys().copied().filter(|&other| Some(other) != self.shown);
            let farthest =
                [spare().next(), spare().next_back()].into_iter().flatten().max_by_key(|n| n.abs_diff(focus));
            self.stored.remove(&farthest.unwrap_or(number));
        }
    }
}
