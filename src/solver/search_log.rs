//! The log of what became of each perturbation, which the editor draws as a tree.

use serde::{Deserialize, Serialize};

use crate::transport::Perturbation;

/// Names a perturbation of one search by its order of creation, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SearchStepId(pub u64);

/// A perturbation in the tree of a search.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SearchStep {
    pub id: SearchStepId,
    pub parent: Option<SearchStepId>,
    pub perturbation: Perturbation,
    pub outcome: StepOutcome,
}

/// What became of a perturbation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum StepOutcome {
    Waiting,
    /// It had too many open routes, so it became a pin and a ban of one route.
    Split,
    Solution(u64),
    /// Its solutions were only counted, by splitting it until presolve had settled each.
    Counted(u64),
    /// It was still waiting at a restart, which split its solutions up in another way.
    GivenUp,
    EmptiedByPresolve,
    EmptiedByCbc,
}

/// Where a perturbation stands in the tree.
#[derive(Clone, Copy)]
pub(super) struct TreePosition {
    pub id: SearchStepId,
    pub parent: Option<SearchStepId>,
}

/// Numbers the perturbations of one search, and records what happens to the first of them.
pub(super) struct SearchLog {
    /// Steps with a smaller id are recorded.
    limit: u64,
    created: u64,
    steps: Vec<SearchStep>,
}

impl SearchLog {
    pub fn of_first(limit: u64) -> Self {
        Self { limit, created: 0, steps: Vec::new() }
    }

    /// A log that records nothing.
    pub fn off() -> Self {
        Self::of_first(0)
    }

    pub fn new_position(&mut self, parent: Option<SearchStepId>) -> TreePosition {
        let id = SearchStepId(self.created);
        self.created += 1;
        TreePosition { id, parent }
    }

    /// The perturbation is made only if the step is recorded.
    pub fn record(
        &mut self,
        position: TreePosition,
        outcome: StepOutcome,
        perturbation: impl FnOnce() -> Perturbation,
    ) {
        let TreePosition { id, parent } = position;
        if id.0 < self.limit {
            self.steps.push(SearchStep { id, parent, perturbation: perturbation(), outcome });
        }
    }

    /// Whether it still records new perturbations.
    pub fn has_room(&self) -> bool {
        self.created < self.limit
    }

    /// What has been recorded since the last call.
    pub fn take(&mut self) -> Vec<SearchStep> {
        std::mem::take(&mut self.steps)
    }
}
