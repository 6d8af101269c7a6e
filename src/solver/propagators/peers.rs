//! Peers: cells that may not hold the same digit.

use crate::puzzle::Puzzle;

#[derive(Debug)]
pub(super) struct Peers {
    lists: Vec<Vec<usize>>,
    /// The same as a square table, row by row.
    table: Vec<bool>,
}

impl Peers {
    pub fn new(blank: &Puzzle) -> Self {
        let shape = blank.shape();
        let peers_of = |cell| blank.restricted_set(cell).map(|peer| shape.index_of(peer)).collect();
        let lists: Vec<Vec<usize>> = shape.cells().map(peers_of).collect();
        let mut table = vec![false; lists.len() * lists.len()];
        for (cell, peers) in lists.iter().enumerate() {
            for peer in peers {
                table[cell * lists.len() + peer] = true;
            }
        }
        Self { lists, table }
    }

    pub fn of(&self, cell: usize) -> &[usize] {
        &self.lists[cell]
    }

    pub fn are_peers(&self, cell: usize, other: usize) -> bool {
        self.table[cell * self.lists.len() + other]
    }
}
