//! What a search gives: solutions, a step at a time.

use serde::{Deserialize, Serialize};

use super::cbc::CbcCall;
use crate::puzzle::Grid;
use crate::transport::{Perturbation, Route};

/// What one step did.
pub(crate) enum Advance<T> {
    Found(T),
    /// No solution this time, but perturbations may remain.
    Working,
    /// Nothing is waiting: every solution has been found.
    Finished,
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
