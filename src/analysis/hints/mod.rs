//! Hints for someone who solves by hand: the easiest next cell, and the deductions that lead to it.
//!
//! The easiest deductions are made, round after round, until some cell is a single. Most of them had nothing to do with
//! that cell, so the single is then traced back to the eliminations that it rests on. Deductions only explain: the digit
//! that a hint gives is that of CBC's solution.
//!
//! | Module | Holds |
//! |---|---|
//! | [`candidates`], [`player_marks`] | the digits that each cell may still take, and the player's say in them |
//! | [`puzzle_structure`] | what is fixed while a hint is sought: houses, the peers, and condition groups |
//! | [`condition_group`], [`sums`], [`rule_of_45`] | the candidates that each kind of condition supports; implied sums |
//! | [`step`], [`techniques`], [`trials`] | finding eliminations |
//! | [`trace`], [`deduction`], [`premises`], [`key_digits`] | keeping those that matter, and the facts that explain them |
//! | [`level`] | a variant's level, by the hints that solve it |

mod candidates;
mod condition_group;
mod deduction;
mod key_digits;
mod level;
mod player_marks;
mod premises;
mod puzzle_structure;
mod rule_of_45;
mod step;
mod sums;
mod techniques;
mod trace;
mod trials;

use serde::{Deserialize, Serialize};

pub(crate) use candidates::candidates;
pub(crate) use condition_group::ConditionSource;
pub(crate) use deduction::{Argument, Deduction, Facts, Loss};
pub(crate) use key_digits::KeyDigits;
pub(crate) use level::level_by_hints;
pub(crate) use premises::Premise;
pub(crate) use rule_of_45::Leftover;
pub(crate) use step::Technique;
pub(crate) use sums::{Bounds, Combinations};

use super::{House, another_solution};
use crate::puzzle::{Cell, DigitSet, Grid};
use crate::solver::{Problem, Undecided};
use crate::transport::Route;
use candidates::Candidates;
use player_marks::MarkCheck;
use puzzle_structure::PuzzleStructure;
use step::Step;

/// Of the singles that appear together, this many are traced back, and the shortest is told.
const MOST_SINGLES_TRACED: usize = 16;

/// A hint that took more rounds of trials would be too long to follow.
const MOST_TRIAL_ROUNDS: usize = 6;

/// One cell of a solution, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Hint {
    /// What must be crossed off first, in order.
    pub deductions: Vec<Deduction>,
    pub route: Route,
    pub reason: HintReason,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum HintReason {
    /// It is its cell's only candidate.
    NakedSingle,
    /// It is its digit's only place in this house.
    HiddenSingle(House),
    /// No technique gives a reason, but there is one solution and it has this route.
    OnlySolution,
    /// One of several solutions has this route.
    OneSolution,
    /// No solution has any of the player's marks in the route's cell. The digit is not to be told.
    LostDigit,
    /// No one solution fits all the marks, and those of the route's cell are in doubt. The digit is not to be told.
    MarksDisagree,
}

impl Hint {
    fn without_deductions(route: Route, reason: HintReason) -> Self {
        Self { deductions: Vec::new(), route, reason }
    }

    /// Whether it is about wrong marks, and places no digit.
    pub fn is_about_marks(&self) -> bool {
        matches!(self.reason, HintReason::LostDigit | HintReason::MarksDisagree)
    }
}

/// The easiest next cell, `near` if it is as easy as any. The problem's clues include the player's entries, and
/// `solution` completes them. A cell that has `marks` has no other candidates. `None` when no cell is blank.
pub(crate) fn hint(
    problem: &Problem,
    solution: &Grid,
    marks: &[DigitSet],
    near: Cell,
) -> Result<Option<Hint>, Undecided> {
    let puzzle = &problem.puzzle;
    let solution = match player_marks::check(problem, solution, marks)? {
        MarkCheck::Fits(solution) => solution,
        MarkCheck::Wrong(hint) => return Ok(Some(hint)),
    };
    let start = Candidates::of(puzzle).within(puzzle, marks);
    let structure = PuzzleStructure::of(puzzle);
    let deduced = deduce(&structure, &start, near).and_then(|way| describe(&structure, &start, way));
    if let Some(hint) = deduced.filter(|hint| hint.route.is_used_by(&solution)) {
        return Ok(Some(hint));
    }
    let blanks = Route::used_by(&solution).filter(|route| puzzle.get(route.cell).is_none());
    let Some(route) = blanks.min_by_key(|route| (start.at(route.cell).len(), route.cell != near)) else {
        return Ok(None);
    };
    let has_several = another_solution(problem, &solution)?.is_some();
    let reason = if has_several { HintReason::OneSolution } else { HintReason::OnlySolution };
    Ok(Some(Hint::without_deductions(route, reason)))
}

/// The steps to a single, and then that single. `None` if the techniques lead to none.
fn deduce(structure: &PuzzleStructure, start: &Candidates, near: Cell) -> Option<Vec<Step>> {
    let mut grid = start.clone();
    let mut steps = Vec::new();
    let mut trial_rounds = 0;
    loop {
        if let Some(shortest) = shortest_way_to_a_single(structure, &grid, &steps, near) {
            return Some(shortest);
        }
        let mut found = techniques::easiest(structure, &grid);
        if found.is_empty() && trial_rounds < MOST_TRIAL_ROUNDS {
            trial_rounds += 1;
            found = trials::shortest(structure, &grid);
        }
        if found.is_empty() {
            return None;
        }
        steps.extend(found.into_iter().filter_map(|step| step.applied_to(&mut grid)));
    }
}

/// The steps that some single rests on, and then that single.
fn shortest_way_to_a_single(
    structure: &PuzzleStructure,
    grid: &Candidates,
    steps: &[Step],
    near: Cell,
) -> Option<Vec<Step>> {
    let blanks: Vec<Cell> = structure.shape().cells().filter(|&cell| structure.puzzle.get(cell).is_none()).collect();
    let mut singles = techniques::naked_singles(grid, &blanks);
    singles.extend(techniques::hidden_singles(structure, grid, &|cell| structure.puzzle.get(cell).is_none()));
    singles.sort_by_key(|single| (single.cells[0] != near, single.cells[0]));
    let ways = singles.iter().take(MOST_SINGLES_TRACED).map(|single| trace::back(structure, grid, steps, single));
    ways.min_by_key(|way| way.iter().map(Step::length).sum::<usize>())
}

fn describe(structure: &PuzzleStructure, start: &Candidates, mut way: Vec<Step>) -> Option<Hint> {
    let single = way.pop()?;
    let house = single.houses.first().map(|&house| structure.houses[house].clone());
    Some(Hint {
        deductions: deduction::describe(structure, start, &way),
        route: single.route()?,
        reason: house.map_or(HintReason::NakedSingle, HintReason::HiddenSingle),
    })
}
