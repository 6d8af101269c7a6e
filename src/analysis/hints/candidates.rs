//! The digits that each cell may still take.

use super::condition_group::ConditionGroup;
use super::puzzle_structure::PeerLists;
use crate::puzzle::{Cell, Digit, DigitSet, Puzzle, Shape};
use crate::transport::{CostMatrix, Route};

/// A set of digits for each cell. A filled cell has its own digit.
#[derive(Clone)]
pub(super) struct Candidates {
    shape: Shape,
    digits: Vec<DigitSet>,
}

impl Candidates {
    /// Those that no filled cell rules out.
    pub fn of(puzzle: &Puzzle) -> Self {
        let mut grid = Self { shape: puzzle.shape(), digits: CostMatrix::candidates_of(puzzle) };
        Route::used_by(puzzle.clues()).for_each(|route| grid.insert(route));
        grid
    }

    pub fn none(shape: Shape) -> Self {
        Self { shape, digits: vec![DigitSet::default(); shape.cell_count()] }
    }

    /// A blank cell that has marks keeps only those.
    pub fn within(mut self, puzzle: &Puzzle, marks: &[DigitSet]) -> Self {
        for (cell, &marks) in self.shape.cells().zip(marks) {
            if puzzle.get(cell).is_none() && !marks.is_empty() {
                self.set(cell, self.at(cell) & marks);
            }
        }
        self
    }

    pub fn at(&self, cell: Cell) -> DigitSet {
        self.digits[self.shape.index_of(cell)]
    }

    pub fn at_each(&self, cells: &[Cell]) -> Vec<DigitSet> {
        cells.iter().map(|&cell| self.at(cell)).collect()
    }

    pub fn set(&mut self, cell: Cell, digits: DigitSet) {
        self.digits[self.shape.index_of(cell)] = digits;
    }

    pub fn has(&self, route: Route) -> bool {
        self.at(route.cell).contains(route.digit)
    }

    pub fn insert(&mut self, route: Route) {
        self.digits[self.shape.index_of(route.cell)].insert(route.digit);
    }

    pub fn remove(&mut self, route: Route) {
        self.digits[self.shape.index_of(route.cell)].remove(route.digit);
    }

    pub fn insert_all(&mut self, other: &Self) {
        self.digits.iter_mut().zip(&other.digits).for_each(|(own, &more)| *own = *own | more);
    }

    /// Those of the cells that may take the digit.
    pub fn places(&self, cells: &[Cell], digit: Digit) -> Vec<Cell> {
        cells.iter().copied().filter(|&cell| self.at(cell).contains(digit)).collect()
    }

    /// Those of the digits that are candidates, in each of the cells.
    pub fn routes(&self, cells: &[Cell], digits: DigitSet) -> Vec<Route> {
        let in_cell = |&cell| (self.at(cell) & digits).iter().map(move |digit| Route { cell, digit });
        cells.iter().flat_map(in_cell).collect()
    }
}

/// Each blank cell's candidates, less those that one cage, line or other rule on it does not allow by itself.
pub(crate) fn candidates(puzzle: &Puzzle) -> Vec<DigitSet> {
    let mut narrowed = CostMatrix::candidates_of(puzzle);
    if puzzle.rules().is_empty() {
        return narrowed;
    }
    let grid = Candidates::of(puzzle);
    for group in ConditionGroup::of_rules(puzzle, &PeerLists::of(puzzle)) {
        let digits = grid.at_each(&group.cells);
        if digits.iter().any(|digits| digits.is_empty()) {
            continue;
        }
        // A rule that cannot be obeyed leaves nothing in any of its cells.
        let supported = group.supported(digits);
        for (at, &cell) in group.cells.iter().enumerate() {
            let left = &mut narrowed[puzzle.shape().index_of(cell)];
            *left = supported.as_ref().map_or(DigitSet::default(), |supported| *left & supported[at]);
        }
    }
    narrowed
}
