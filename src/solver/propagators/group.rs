//! Cells that are all peers, and so take a set of different digits together.
//!
//! A killer cage is such a group. Its sum allows only some sets of digits, as 17 in two cells allows only 8 and 9. The
//! group tries each allowed set against its cells' open digits, and each cell keeps the digits that some set leaves it.
//! A digit that is in every set that fits must lie in the group, so it is closed in the cells that see all its places.
//!
//! A longer sum first asks each of its groups what it can add up to. The answer is a word with a bit for each sum.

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
    common_peers: Vec<(usize, u32)>,
    overlaps: Vec<Overlap>,
}

/// A row, column or box that has several of a group's cells.
#[derive(Debug)]
struct Overlap {
    /// A bit for each of the group's cells that lies in it.
    inside: u32,
    other_cells: Vec<usize>,
}

impl Overlap {
    fn of(unit: &[usize], group: &[usize]) -> Option<Self> {
        let inside = (0..).zip(group).fold(0, |all, (at, cell)| all | u32::from(unit.contains(cell)) << at);
        let other_cells = unit.iter().copied().filter(|cell| !group.contains(cell));
        (inside.count_ones() > 1).then(|| Self { inside, other_cells: other_cells.collect() })
    }
}

impl Group {
    pub fn new(cells: Vec<usize>, size: usize, peers: &Peers) -> Self {
        let seen_by = |other: usize| {
            (0..).zip(&cells).fold(0, |seen, (at, &cell)| seen | u32::from(peers.are_peers(cell, other)) << at)
        };
        let others = (0..size * size).filter(|other| cells.len() > 1 && !cells.contains(other));
        let common_peers =
            others.map(|other| (other, seen_by(other))).filter(|(_, seen)| seen.count_ones() > 1).collect();
        let overlaps = peers.units.iter().filter_map(|unit| Overlap::of(unit, &cells)).collect();
        Self { cells, size, common_peers, overlaps }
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

    /// A digit that has no place in the rest of a row, column or box must go in the group's cells there. This takes such
    /// digits from the group's other cells, and returns them.
    fn confine(&self, digits: &mut [u32], open: &[u32]) -> u32 {
        let mut needed = 0;
        for Overlap { inside, other_cells } in &self.overlaps {
            let confined = other_cells.iter().fold((1 << self.size) - 1, |all, &cell| all & !open[cell]);
            needed |= confined;
            for (at, digits) in digits.iter_mut().enumerate() {
                *digits &= if inside >> at & 1 == 1 { u32::MAX } else { !confined };
            }
        }
        needed
    }

    fn support(&self, allowed: Allowed, open: &[u32]) -> Support {
        if let (Allowed::Sums(sums), &[first, second]) = (allowed, &self.cells[..]) {
            return Support::of_two_cells(open[first], open[second], sums as u64);
        }
        let digits = &mut self.digits_of(open)[..self.cells.len()];
        let needed = self.confine(digits, open);
        match allowed {
            Allowed::Listed(sets) => Support::of_sets(sets.iter().copied(), digits, needed),
            Allowed::Sums(sums) => {
                let sets = wide_bits(sums).flat_map(|sum| combinations::with_sum(self.size, digits.len(), sum));
                Support::of_sets(sets.copied(), digits, needed)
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
            for &(cell, seen) in &self.common_peers {
                if (places & !seen == 0) & (open[cell] >> digit & 1 != 0) {
                    found.push(Narrowing { cell, kept: !(1 << digit) });
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn a_cage_must_hold_a_digit_that_has_no_other_place_in_its_row() {
        // Three cells of row 1 add up to 12, and only they can take the row's 9. So they hold 1, 2 and 9.
        let group = Group::new(vec![0, 1, 2], 9, &Peers::new(&parsed(&".".repeat(81))));
        let mut open = [0b1_1111_1111; 81];
        open[3..9].fill(0b0_1111_1111);
        let mut found = Vec::new();
        group.narrow(Allowed::Sums(1 << 12), &open, &mut found);
        let own: Vec<u32> = found.iter().filter(|it| it.cell < 3).map(|it| it.kept).collect();
        assert_eq!(own, [0b1_0000_0011; 3]);
    }
}
