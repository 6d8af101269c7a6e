//! What goes into a search and what comes out of it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::puzzle::{Grid, Puzzle};
use crate::transport::{Change, CostMatrix, Perturbation, Route};

/// Asks for the solutions of some clues that use every pin and no ban.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub puzzle: Puzzle,
    pub perturbation: Perturbation,
    pub presolve: bool,
}

impl Problem {
    pub fn new(puzzle: Puzzle, presolve: bool) -> Self {
        Self { puzzle, perturbation: Perturbation::default(), presolve }
    }

    pub fn with(&self, change: Change) -> Self {
        Self { perturbation: self.perturbation.with(change), ..self.clone() }
    }

    pub fn with_puzzle(&self, puzzle: Puzzle) -> Self {
        Self::new(puzzle, self.presolve)
    }

    pub fn costs(&self) -> CostMatrix {
        CostMatrix::of(&self.puzzle).perturbed(&self.perturbation)
    }
}

/// A plan from CBC that has been checked against the rules and the target, and the costs that gave it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solution {
    /// Its place in the enumeration, from 1; 0 if it was found outside one.
    pub(crate) number: u64,
    pub(crate) grid: Grid,
    pub(crate) z: i32,
    pub(crate) perturbation: Perturbation,
    pub(crate) call: CbcCall,
}

/// The call to CBC that gave a solution.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct CbcCall {
    /// How many routes CBC had.
    pub routes: usize,
    /// The cells that presolve had settled before CBC saw the model, clues included.
    pub settled_cells: usize,
    /// Presolve had the help of splits.
    pub was_split: bool,
    /// The solution before came from the same model, under other costs.
    pub was_kept: bool,
    pub time: Duration,
}

impl Solution {
    /// "solution 3".
    pub(crate) fn name(&self) -> String {
        if self.number == 0 { "the last one".into() } else { format!("solution {}", self.number) }
    }

    /// The completed grid.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// What the plan cost: -1 for each clue and each pinned route.
    pub fn z(&self) -> i32 {
        self.z
    }

    /// The routes that cost 1 less than in the paper's matrix. The solution uses them all.
    pub fn pinned(&self) -> &[Route] {
        &self.perturbation.pinned
    }

    /// The routes that cost 1 more than in the paper's matrix. The solution uses none of them.
    pub fn banned(&self) -> &[Route] {
        &self.perturbation.banned
    }
}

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
