//! What a verdict must admit: drawings and prose may hold rules that were not read.

use super::{Drawing, Metadata};
use crate::puzzle::{Digit, Grid, Puzzle, Rules};

/// Prose of only these words adds no rule.
const USUAL_PROSE: [&str; 7] = ["", "normal", "standard", "classic", "sudoku", "rules", "apply"];

/// The setter's own answer, row by row. It is checked and passed on, but never shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StoredSolution(Vec<Digit>);

impl StoredSolution {
    /// `None` unless the grid is full.
    pub fn of(grid: &Grid) -> Option<Self> {
        grid.is_full().then(|| Self(grid.filled().map(|(_, digit)| digit).collect()))
    }

    pub fn digits(&self) -> &[Digit] {
        &self.0
    }

    fn solves(&self, puzzle: &Puzzle) -> bool {
        let shape = puzzle.shape();
        if self.0.len() != shape.cell_count() {
            return false;
        }
        let mut grid = Grid::empty(shape);
        shape.cells().zip(&self.0).for_each(|(cell, &digit)| grid.set(cell, Some(digit)));
        let keeps_clues = puzzle.clues().filled().all(|(cell, clue)| grid.get(cell) == Some(clue));
        keeps_clues && puzzle.with(&grid).clashes().is_empty()
    }
}

impl Metadata {
    /// Whether the stored solution solves this puzzle. If the puzzle is also unique, no unread rule can change that.
    pub fn stores_solution_of(&self, puzzle: &Puzzle) -> bool {
        self.solution.as_ref().is_some_and(|solution| solution.solves(puzzle))
    }

    /// What may hold more rules than these: "drawings", "prose" or both.
    pub fn unread_parts(&self, rules: &Rules) -> Option<&'static str> {
        match (self.unread_drawings(rules).next().is_some(), self.has_unread_prose()) {
            (true, true) => Some("drawings and prose"),
            (true, false) => Some("drawings"),
            (false, true) => Some("prose"),
            (false, false) => None,
        }
    }

    /// The same as notices, which list the rules that were read.
    pub fn caveats(&self, rules: &Rules) -> Vec<String> {
        let read = || match rules.is_empty() {
            true => "the clues".into(),
            false => format!("the clues and these rules: {}", rules.names()),
        };
        let mut notices = Vec::new();
        let mut kinds: Vec<&str> = self.unread_drawings(rules).map(|drawing| drawing.kind.word()).collect();
        kinds.dedup();
        if !kinds.is_empty() {
            let kinds = kinds.join(", ");
            notices.push(format!("its drawings ({kinds}) may stand for rules, but all that was read is {}", read()));
        }
        if self.has_unread_prose() {
            notices.push(format!("its rules in prose may say more than was read, which is {}", read()));
        }
        notices
    }

    fn unread_drawings<'a>(&'a self, rules: &'a Rules) -> impl Iterator<Item = &'a Drawing> {
        self.drawings.iter().filter(|drawing| drawing.kind.is_figure() && !drawing.is_copy_of_any(rules))
    }

    fn has_unread_prose(&self) -> bool {
        let is_usual = |word: &str| USUAL_PROSE.iter().any(|usual| word.eq_ignore_ascii_case(usual));
        self.prose.as_ref().is_some_and(|prose| !prose.split(|c: char| !c.is_alphabetic()).all(is_usual))
    }
}
