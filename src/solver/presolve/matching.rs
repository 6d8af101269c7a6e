//! Bipartite matching of a unit's cells to its digits, by augmenting paths.

use crate::puzzle::Shape;
use crate::solver::bit_mask::bits;

/// Cells are numbered from 0 within the matching, and sets of digits are bit masks.
#[derive(Default)]
pub(super) struct Matching {
    /// For each cell, the digits that it may take.
    pub candidates: [u32; Shape::MAX_SIZE],
    /// For each matched digit, its cell.
    pub cell_of: [usize; Shape::MAX_SIZE],
    pub matched_digits: u32,
}

impl Matching {
    /// Finds a digit for a cell, moving other cells on if need be. Says whether there is one.
    pub fn augment(&mut self, cell: usize, tried: &mut u32) -> bool {
        let free = bits(self.candidates[cell] & !self.matched_digits).next();
        let Some(digit) = free.or_else(|| self.free_a_digit_for(cell, tried)) else { return false };
        self.cell_of[digit] = cell;
        self.matched_digits |= 1 << digit;
        true
    }

    fn free_a_digit_for(&mut self, cell: usize, tried: &mut u32) -> Option<usize> {
        loop {
            let digit = bits(self.candidates[cell] & !*tried).next()?;
            *tried |= 1 << digit;
            if self.augment(self.cell_of[digit], tried) {
                return Some(digit);
            }
        }
    }

    /// A digit's strongly connected component: the digits, among these, that it leads to and that lead back.
    /// A digit leads to the other candidates of its cell.
    pub fn component_of(&self, digit: usize, among: u32) -> u32 {
        let successors = |digit: usize| self.candidates[self.cell_of[digit]] & among;
        let mut reachable = 1 << digit;
        let mut visited = 0;
        while let Some(next) = bits(reachable & !visited).next() {
            reachable |= successors(next);
            visited |= 1 << next;
        }
        let mut component = 1 << digit;
        loop {
            let before = component;
            for other in bits(reachable & !before) {
                component |= u32::from(successors(other) & component != 0) << other;
            }
            if component == before {
                return component;
            }
        }
    }
}
