//! What the course remembers of a student: their seed, their place, and how each step went.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StepTally {
    /// Answers given, up to the first right one. On the tableau, each wrong move is one.
    pub tries: u32,
    pub skips: u32,
    pub is_right: bool,
}

impl StepTally {
    pub fn wrong_tries(self) -> u32 {
        self.tries.saturating_sub(self.is_right.into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CourseRecord {
    pub seed: u64,
    /// The id of the step to go on with; empty until the course is begun.
    pub place: String,
    /// By the steps' ids.
    pub tallies: BTreeMap<String, StepTally>,
}

impl CourseRecord {
    pub fn new(seed: u64) -> Self {
        Self { seed, place: String::new(), tallies: BTreeMap::new() }
    }
}
