//! A puzzle's level of difficulty: the stage of presolve that it takes.

use serde::{Deserialize, Serialize};

use super::OpenRoutes;
use crate::puzzle::Puzzle;
use crate::solver::incidence::Incidence;
use crate::transport::CostMatrix;

/// What it takes to settle a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Level {
    /// Again and again, some cell or some digit in a unit has one open route left.
    Singles,
    /// Also: in a cell with two open routes, try one, and close it if singles lead to a dead end.
    Probing,
    /// Neither is enough.
    Branching,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Singles, Self::Probing, Self::Branching];

    pub fn name(self) -> &'static str {
        match self {
            Self::Singles => "singles",
            Self::Probing => "probing",
            Self::Branching => "branching",
        }
    }

    /// What the hints of a variant need, where they and not presolve set the level.
    pub fn name_by_hints(self) -> &'static str {
        match self {
            Self::Singles => "logic",
            Self::Probing => "trials",
            Self::Branching => "search",
        }
    }

    /// How a puzzle of this level feels to a person.
    pub fn rating(self) -> &'static str {
        match self {
            Self::Singles => "easy",
            Self::Probing => "medium",
            Self::Branching => "hard",
        }
    }

    /// The first level at which presolve settles every cell or finds a dead end.
    pub fn of(puzzle: &Puzzle) -> Self {
        let incidence = Incidence::of(puzzle);
        let Ok(mut open) = OpenRoutes::new(&incidence, &CostMatrix::of(puzzle)) else { return Self::Singles };
        if open.unsettled(&incidence) == 0 {
            Self::Singles
        } else if open.probe(&incidence).is_err() || open.unsettled(&incidence) == 0 {
            Self::Probing
        } else {
            Self::Branching
        }
    }
}
