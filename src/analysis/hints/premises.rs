//! What a step of a variant rule needs to know about the rule's cells, so that its reason gives its conclusion.
//!
//! Each cell is given back every digit, and if the step then fails, one digit at a time. What cannot be given back is a
//! premise. This asks only whether the step holds, so it serves every kind of condition.

use serde::{Deserialize, Serialize};

use super::candidates::Candidates;
use super::condition_group::ConditionGroup;
use super::puzzle_structure::PuzzleStructure;
use super::step::Step;
use super::trace::put_back;
use crate::puzzle::{Cell, DigitSet};
use crate::transport::Route;

/// The cell is one of these digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Premise {
    pub cell: Cell,
    pub digits: DigitSet,
}

/// The candidates, with as many given back to the group's cells as the step can bear.
pub(super) fn loosened(
    structure: &PuzzleStructure,
    group: &ConditionGroup,
    step: &Step,
    grid: &Candidates,
) -> Candidates {
    let lacking = |cell| (structure.every_digit() - grid.at(cell)).iter().map(move |digit| Route { cell, digit });
    let mut loose = grid.clone();
    // The cells with the fewest candidates make the plainest premises, so they are the last to go.
    let mut cells = group.cells.clone();
    cells.sort_by_key(|&cell| std::cmp::Reverse(grid.at(cell).len()));
    cells.retain(|&cell| !put_back(&lacking(cell).collect::<Vec<_>>(), &mut loose, group, step));
    for cell in cells {
        lacking(cell).for_each(|route| _ = put_back(&[route], &mut loose, group, step));
        let is_shorter = (structure.every_digit() - loose.at(cell)).len() < grid.at(cell).len();
        if !is_shorter {
            loose.set(cell, grid.at(cell));
        }
    }
    loose
}

/// Those of the group's cells that still lack a digit.
pub(super) fn of(structure: &PuzzleStructure, group: &ConditionGroup, loose: &Candidates) -> Vec<Premise> {
    let all = group.cells.iter().map(|&cell| Premise { cell, digits: loose.at(cell) });
    all.filter(|premise| premise.digits != structure.every_digit()).collect()
}
