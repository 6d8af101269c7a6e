//! Cells that are all peers, and so take a set of different digits together.

use super::Narrowing;
use super::combinations;
use super::peers::Peers;
use super::support::Support;
use crate::puzzle::Shape;
use crate::solver::bit_mask::{bits, wide_bits};

/// The sets of digits that a group may take.
#[derive(Clone, Copy)]
pub(super) enum Allowed<'a> {
    /// Those whose sum's bit is set.
    Sums(u128),
    Listed(&'a [u32]),
}

#[derive(Debug)]
pub(super) struct Group {
    pub cells: Vec<usize>,
    size: usize,
    /// Each other cell that is a peer of several of these, with a bit for each of those.
    onlookers: Vec<(usize, u32)>,
}

impl Group {
    pub fn new(cells: Vec<usize>, size: usize, peers: &Peers) -> Self {
        let seen_by = |other: usize| {
            (0..).zip(&cells).fold(0, |seen, (at, &cell)| seen | u32::from(peers.are_peers(cell, other)) << at)
        };
        let others = (0..size * size).filter(|other| cells.len() > 1 && !cells.contains(other));
        let onlookers = others.map(|other| (other, seen_by(other))).filter(|(_, seen)| seen.count_ones() > 1).collect();
        Self { cells, size, onlookers }
    }

    /// Whether its combinations are few enough to list, and its sums small enough for the bits of a word.
    pub fn is_listed(&self) -> bool {
        let count = self.cells.len();
        self.size <= combinations::MAX_LISTED_SIZE && count * (2 * self.size + 1 - count) / 2 < 128
    }

    fn digits_of(&self, open: &[u32]) -> [u32; Shape::MAX_SIZE] {
        let mut digits = [0; Shape::MAX_SIZE];
        digits.iter_mut().zip(&self.cells).for_each(|(digits, &cell)| *digits = open[cell]);
        digits
    }

    /// A bit for each sum that the cells may make. It is exact for one or two cells, and otherwise goes by bounds.
    #[inline(always)]
    pub fn sums(&self, open: &[u32]) -> u128 {
        match self.cells[..] {
            [a] => u128::from(open[a]) << 1,
            [a, b] => {
                bits(open[a]).fold(0, |all, digit| all | u64::from(open[b] & !(1 << digit)) << (digit + 2)).into()
            }
            _ => self.sums_within_bounds(open),
        }
    }

    /// Each cell in turn takes the first free digit from its lowest up, and likewise from its highest down.
    fn sums_within_bounds(&self, open: &[u32]) -> u128 {
        let mut least = 0;
        let mut most = 0;
        let mut taken_from_bottom = 0u64;
        let mut taken_from_top = 0u64;
        for digits in self.cells.iter().map(|&cell| open[cell]) {
            let above_bottom = (!taken_from_bottom & u64::MAX << digits.trailing_zeros()).trailing_zeros();
            taken_from_bottom |= 1 << above_bottom;
            least += above_bottom as i32 + 1;
            let below_top =
                (!taken_from_top & u64::MAX << (digits.leading_zeros() + self.size as u32 - 32)).trailing_zeros();
            taken_from_top |= 1 << below_top;
            most += self.size as i32 - below_top as i32;
        }
        if least > most { 0 } else { u128::MAX >> (127 - (most - least)) << least }
    }

    fn support(&self, allowed: Allowed, open: &[u32]) -> Support {
        if let (Allowed::Sums(sums), &[first, second]) = (allowed, &self.cells[..]) {
            return Support::of_two_cells(open[first], open[second], sums as u64);
        }
        let digits = &self.digits_of(open)[..self.cells.len()];
        match allowed {
            Allowed::Listed(sets) => Support::of_sets(sets.iter().copied(), digits, 0),
            Allowed::Sums(sums) => {
                let sets = wide_bits(sums).flat_map(|sum| combinations::with_sum(self.size, digits.len(), sum));
                Support::of_sets(sets.copied(), digits, 0)
            }
        }
    }

    /// Keeps the digits of the sets that the cells can still fill. A digit that is in all those sets goes in one of the
    /// cells that keep it, so no peer of them all can have it.
    pub fn narrow(&self, allowed: Allowed, open: &[u32], found: &mut Vec<Narrowing>) {
        let support = self.support(allowed, open);
        for (at, &cell) in self.cells.iter().enumerate() {
            if open[cell] & !support.kept[at] != 0 {
                found.push(Narrowing { cell, kept: support.kept[at] });
            }
        }
        for digit in bits(support.required()) {
            let places = (0..self.cells.len()).fold(0, |all, at| all | (support.kept[at] >> digit & 1) << at);
            for &(cell, seen) in &self.onlookers {
                if (places & !seen == 0) & (open[cell] >> digit & 1 != 0) {
                    found.push(Narrowing { cell, kept: !(1 << digit) });
                }
            }
        }
    }
}
