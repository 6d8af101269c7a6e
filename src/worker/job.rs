//! The jobs that a worker takes, and the replies that it gives.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::analysis::{
    Correction, Count, DistantSolution, EntryCheck, Estimate, FormulationResult, GeneratorOptions, Hint, LiveAnalysis,
    Partition, TableOptimum,
};
use crate::puzzle::{Cell, Digit, DigitSet, Grid, Puzzle, Rule, Rules};
use crate::solver::{Level, Problem, SearchStep, Solution};
use crate::tableau::Table;
use crate::transport::{Formulation, Perturbation, Route};

/// The editor shows this many perturbations of a search's tree.
pub(crate) const LOGGED_STEPS: u64 = 2000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Job {
    Enumerate(Enumeration),
    /// Counts by presolve and splits, up to `until`. It goes on from the last such job if that had the same problem.
    Count {
        problem: Problem,
        until: u64,
        threads: usize,
    },
    /// Counts and estimates by turns. It ends when the count is proved, or when it has passed `limit` and
    /// the estimate is good enough. Without a limit, it improves the estimate until it is stopped.
    Estimate {
        problem: Problem,
        limit: Option<u64>,
    },
    /// The solution that differs most from this one.
    Distant(Problem, Grid),
    /// Up to `limit` of the smallest repairs.
    Repair {
        problem: Problem,
        limit: usize,
    },
    /// Replacements, slips and drops, of which the likeliest `limit` are wanted.
    Correction {
        problem: Problem,
        limit: usize,
    },
    /// The live analysis, unless it is known, and then the counts by value of this cell, unless the analysis has them.
    LiveAnalysis {
        problem: Problem,
        cell: Cell,
        is_known: bool,
    },
    /// How many solutions the problem has with this rule added, for each of these sums in turn.
    CountBySum {
        problem: Problem,
        rule: Rule,
        sums: Vec<u32>,
    },
    /// Under the problem's rules, from this seed.
    FullGrid(Problem, u64),
    /// Takes out every clue that can go. The options' level is not looked at.
    RemoveSpareClues(Problem, GeneratorOptions),
    PossibleValues(Problem),
    SpareClues(Problem),
    MakeUnique {
        problem: Problem,
        solution: Grid,
    },
    Check {
        problem: Problem,
        entries: Grid,
        /// As `Work::claims` gives them.
        claims: Vec<Vec<Route>>,
    },
    Hint {
        problem: Problem,
        entries: Grid,
        /// The player's candidates for each cell, or none.
        marks: Vec<DigitSet>,
        near: Cell,
    },
    /// Of a variant that has one solution, by its hints.
    Level(Puzzle),
    Generate(GeneratorOptions, Rules),
    Formulation(Problem, Formulation),
    /// The LP relaxation under each of these perturbations, in place of the problem's own.
    Relaxations(Problem, Vec<Perturbation>),
    /// Of the clues alone.
    Partition(Problem),
    Optimum(Table),
}

impl Job {
    /// Whether presolve alone answers it, so that CBC is never called.
    pub fn is_only_a_count(&self) -> bool {
        matches!(self, Self::Count { .. })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Enumeration {
    pub problem: Problem,
    /// The solutions to send whole. The others are only counted.
    pub send: Option<RangeInclusive<u64>>,
    /// Stop once this many are found.
    pub until: u64,
    pub order: SolutionOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum SolutionOrder {
    /// Whichever is quickest, where no solution's number is shown.
    Any,
    Numbered,
    /// Numbered, for the editor: send the steps too, and go on from the last job if it was part
    /// of the same browse and stopped short of what this one wants.
    Browse(BrowseId),
}

/// Ties together the jobs that enumerate one problem, a stretch at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BrowseId(pub u64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Solution(Solution),
    /// At least this many solutions exist.
    AtLeast(u64),
    /// Exactly this many solutions exist.
    Exactly(u64),
    Estimate(Estimate),
    Distant(DistantSolution),
    Steps(Vec<SearchStep>),
    Progress {
        done: usize,
        total: usize,
    },
    /// One smallest set of clues to blank; empty if the puzzle is solvable.
    Repair(Vec<Cell>),
    Correction(Correction),
    /// There are no more corrections, and every replacement of up to this many clues was tried.
    CorrectionsDone(usize),
    LiveAnalysis(LiveAnalysis),
    ByValue(Cell, Vec<(Digit, Count)>),
    BySum(u32, Count),
    /// `None` if none was found.
    FullGrid(Option<Grid>),
    SpareCluesRemoved(Puzzle),
    /// The question needs a solution, and the clues have none.
    Unsolvable,
    /// The variant rules have no solution even without clues.
    RulesClash,
    /// The question needs a unique solution, and the clues have several.
    NotUnique,
    PossibleValues(Vec<DigitSet>),
    /// With the positions of the spare variant rules.
    SpareClues(Vec<Cell>, Vec<usize>),
    AddedClues(Vec<Route>),
    Check(EntryCheck),
    Hint(Hint),
    Level(Level),
    /// `None` if no puzzle of the level was found.
    Generated(Option<Puzzle>),
    Formulation(FormulationResult),
    Relaxation(Perturbation, FormulationResult),
    Partition(Partition),
    Optimum(TableOptimum),
}

impl Reply {
    /// Whether it may be held back to go with later ones. Live mode's verdict may not: the rest of its job is slower.
    pub fn can_wait(&self) -> bool {
        !matches!(self, Self::LiveAnalysis(_) | Self::BySum(..))
    }
}
