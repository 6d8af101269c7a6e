//! What the course remembers of a student: their seed, their place, how each step went, and their moves in it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::puzzle::{Grid, Rule};
use crate::tableau::Move;
use crate::transport::{Formulation, Perturbation};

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

/// A solution that the student has had CBC find, with the pins and bans that led to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ListedSolution {
    pub grid: Grid,
    pub perturbation: Perturbation,
}

/// What has been done within a step, beyond how it opens.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StepMoves {
    pub tableau: Vec<Move>,
    pub perturbation: Perturbation,
    pub rules: Vec<Rule>,
    pub formulation: Option<Formulation>,
    pub listed: Vec<ListedSolution>,
    /// The tree of branch and bound: the pins and bans of each node that ends in a pin, from the top down.
    pub branches: Vec<Perturbation>,
}

/// A student's work on one set of a step's numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Attempt {
    /// Which set of numbers it is, from 0.
    pub draw: u32,
    /// Wrong answers and wrong moves on these numbers.
    pub misses: u32,
    /// Which number of the last answer was the first wrong one, from 0. The hint is about it.
    pub first_wrong: usize,
    pub moves: StepMoves,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CourseRecord {
    pub seed: u64,
    /// The id of the step to go on with; empty until the course is begun.
    pub place: String,
    /// The ids of the steps at which the student left other chapters.
    pub bookmarks: BTreeSet<String>,
    /// By the steps' ids.
    pub tallies: BTreeMap<String, StepTally>,
    /// By the steps' ids. A step that is untouched has none.
    pub attempts: BTreeMap<String, Attempt>,
}

impl CourseRecord {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            place: String::new(),
            bookmarks: BTreeSet::new(),
            tallies: BTreeMap::new(),
            attempts: BTreeMap::new(),
        }
    }
}
