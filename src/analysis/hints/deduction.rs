//! The steps of a finished hint, each with the facts from which its words are made.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::candidates::Candidates;
use super::condition_group::{ConditionGroup, ConditionSource};
use super::key_digits::KeyDigits;
use super::premises::{self, Premise};
use super::puzzle_structure::PuzzleStructure;
use super::step::{Step, Technique};
use super::sums::{Bounds, Combinations};
use super::techniques;
use crate::analysis::House;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Deduction {
    pub technique: Technique,
    /// The houses, cells and digits that the technique speaks of.
    pub houses: Vec<House>,
    pub cells: Vec<Cell>,
    pub digits: DigitSet,
    /// In reading order.
    pub losses: Vec<Loss>,
    /// Where it follows from a variant rule or the rule of 45.
    pub argument: Option<Argument>,
    /// Of a trial, from its assumption to its dead end.
    pub chain: Vec<Deduction>,
}

/// What a deduction crosses off in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Loss {
    pub cell: Cell,
    pub lost: DigitSet,
    pub left: DigitSet,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Argument {
    pub source: ConditionSource,
    pub cells: Vec<Cell>,
    /// For each of the cells, what it had before the deduction.
    pub candidates: Vec<DigitSet>,
    /// All that the deduction needs to know of those.
    pub premises: Vec<Premise>,
    /// For each of the cells, what the source allows by the premises alone.
    pub allowed: Vec<DigitSet>,
    pub facts: Facts,
}

/// What a solver would point to, by the kind of condition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Facts {
    Combinations(Combinations),
    /// For each loss, what the other cells of a sum can make.
    Others(Vec<Bounds>),
    /// For each loss, what the other cells that a sum adds can make, and those that it takes away.
    Sides(Vec<[Bounds; 2]>),
    /// A sum with many combinations, whose bounds do not explain every loss.
    Total,
    /// Each digit of a pair's cell needs a partner in the other.
    Partners,
    /// A path that needs two digits.
    KeyDigits(KeyDigits),
    /// Several conditions, as along a line.
    Together,
}

impl Deduction {
    pub fn removed(&self) -> impl Iterator<Item = Route> {
        self.losses.iter().flat_map(Loss::routes)
    }
}

impl Loss {
    fn routes(&self) -> impl Iterator<Item = Route> {
        self.lost.iter().map(|digit| Route { cell: self.cell, digit })
    }
}

/// Plays the steps from the start, so that each speaks only of what the player knows by then.
pub(super) fn describe(structure: &PuzzleStructure, start: &Candidates, steps: &[Step]) -> Vec<Deduction> {
    let mut grid = start.clone();
    let mut all = Vec::new();
    for step in steps {
        let losses = losses(structure, step, &grid);
        if losses.is_empty() && !step.removed.is_empty() && step.technique != Technique::Assumption {
            continue;
        }
        let deduction = Deduction {
            technique: step.technique,
            houses: step.houses.iter().map(|&house| structure.houses[house].clone()).collect(),
            cells: step.cells.clone(),
            digits: step.digits,
            argument: step.group.map(|at| argument(structure, &structure.groups()[at], step, &grid, &losses)),
            chain: describe(structure, &grid, &step.chain),
            losses,
        };
        deduction.removed().for_each(|route| grid.remove(route));
        all.push(deduction);
    }
    all
}

/// Tracing keeps only the eliminations that matter. A cell that has one loses all that the step rules out there, or it
/// would seem to keep a digit that the step's reason forbids.
fn losses(structure: &PuzzleStructure, step: &Step, grid: &Candidates) -> Vec<Loss> {
    let mut cells: BTreeSet<Cell> = step.removed.iter().filter(|&&it| grid.has(it)).map(|it| it.cell).collect();
    if step.technique.places_digit() {
        cells.extend(&step.cells);
    }
    let group = step.group.filter(|_| step.technique == Technique::Unsupported);
    let unsupported = group.map(|at| techniques::unsupported(structure, grid, at).removed);
    let loss = |cell| {
        let lost = grid.at(cell) & ruled_out(structure, step, unsupported.as_deref(), cell);
        Loss { cell, lost, left: grid.at(cell) - lost }
    };
    cells.into_iter().map(loss).filter(|loss| !loss.lost.is_empty()).collect()
}

/// In a cell from which the step takes something. `unsupported` has all that its rule allows no more, if that is its reason.
fn ruled_out(structure: &PuzzleStructure, step: &Step, unsupported: Option<&[Route]>, cell: Cell) -> DigitSet {
    let keeps_its_digits = step.technique.places_digit() || step.technique == Technique::HiddenSet;
    match unsupported {
        Some(routes) => routes.iter().filter(|route| route.cell == cell).map(|route| route.digit).collect(),
        _ if keeps_its_digits && step.cells.contains(&cell) => structure.every_digit() - step.digits,
        _ => step.digits,
    }
}

fn argument(
    structure: &PuzzleStructure,
    group: &ConditionGroup,
    step: &Step,
    grid: &Candidates,
    losses: &[Loss],
) -> Argument {
    let candidates = grid.at_each(&group.cells);
    let as_told = Step { removed: losses.iter().flat_map(Loss::routes).collect(), ..step.clone() };
    let loose = premises::loosened(structure, group, &as_told, grid);
    let allowed = group.supported(loose.at_each(&group.cells));
    Argument {
        source: group.source.clone(),
        cells: group.cells.clone(),
        premises: premises::of(structure, group, &loose),
        allowed: allowed.unwrap_or_else(|| vec![DigitSet::default(); candidates.len()]),
        facts: group.facts(&candidates, losses, structure.every_digit()),
        candidates,
    }
}
