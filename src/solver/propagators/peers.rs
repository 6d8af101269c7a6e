//! Peers: cells that may not hold the same digit.

use crate::puzzle::Puzzle;

#[derive(Debug)]
pub(super) struct Peers {
    cell_count: usize,
    /// A square table, row by row.
    table: Vec<bool>,
    /// The cells of each row, column and box.
    pub units: Vec<Vec<usize>>,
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
        let units = shape.unit_kinds().iter().flat_map(|&kind| shape.units(kind));
        let units = units.map(|unit| shape.cells_of(unit).map(|cell| shape.index_of(cell)).collect()).collect();
        Self { cell_count, table, units }
    }

    pub fn are_peers(&self, cell: usize, other: usize) -> bool {
        self.table[cell * self.cell_count + other]
    }
}
