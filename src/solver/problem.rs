//! What a search is asked: a puzzle, the user's pins and bans, and whether to presolve.

use serde::{Deserialize, Serialize};

use crate::puzzle::Puzzle;
use crate::transport::{Change, CostMatrix, Perturbation};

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
