//! A variant's level: what its hints need to fill the grid.

use super::candidates::Candidates;
use super::deduce;
use super::puzzle_structure::PuzzleStructure;
use super::step::{Step, Technique};
use crate::puzzle::{Cell, Puzzle};
use crate::solver::Level;

/// The easiest level if no hint needs a trial, and the hardest if one gives up. The puzzle has one solution.
/// `None` if it was stopped.
pub(crate) fn level_by_hints(puzzle: &Puzzle, should_stop: &dyn Fn() -> bool) -> Option<Level> {
    let mut puzzle = puzzle.clone();
    let mut level = Level::Singles;
    // The cursor follows the hints.
    let mut cursor = Cell::FIRST;
    while !puzzle.clues().is_full() {
        if should_stop() {
            return None;
        }
        let way = deduce(&PuzzleStructure::of(&puzzle), &Candidates::of(&puzzle), cursor).unwrap_or_default();
        let Some(route) = way.last().and_then(Step::route) else { return Some(Level::Branching) };
        if way.iter().any(|step| step.technique == Technique::Trial) {
            level = Level::Probing;
        }
        cursor = route.cell;
        puzzle.set(cursor, Some(route.digit));
    }
    Some(level)
}
