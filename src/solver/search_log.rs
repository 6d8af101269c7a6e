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
