//! Peers: cells that may not hold the same digit.

use crate::puzzle::Puzzle;

#[derive(Debug)]
pub(super) struct Peers {
    cell_count: usize,
    /// A square table, row by row.
    table: Vec<bool>,
}

impl Peers {
    pub fn new(blank: &Puzzle) -> Self {
        let shape = blank.shape();
        let cell_count = shape.cell_count();
        let mut table = vec![false; cell_count * cell_count];
        for cell in shape.cells() {
            blank
                .restricted_set(cell)
                .for_each(|peer| table[shape.index_of(cell) * cell_count + shape.index_of(peer)] = true);
        }
        Self { cell_count, table }
    }

    pub fn are_peers(&self, cell: usize, other: usize) -> bool {
        self.table[cell * self.cell_count + other]
    }
}
