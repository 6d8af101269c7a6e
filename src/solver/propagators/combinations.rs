//! Cells that differ and must take one of some sets of digits, such as the combinations of a cage.

use std::sync::OnceLock;

use super::Narrowing;
use super::peers::Peers;
use crate::puzzle::{Cell, Condition, Shape};
use crate::solver::bit_mask::{at_most_one, bits};

/// Larger grids have too many sets to list.
pub(super) const MAX_LISTED_SIZE: usize = 16;

/// The sets of `count` digits of a grid of this size whose values add up to `sum`.
pub(super) fn with_sum(size: usize, count: usize, sum: usize) -> &'static [u32] {
    const SUMS: usize = MAX_LISTED_SIZE * (MAX_LISTED_SIZE + 1) / 2 + 1;
    static TABLES: [OnceLock<Vec<Vec<u32>>>; MAX_LISTED_SIZE + 1] = [const { OnceLock::new() }; MAX_LISTED_SIZE + 1];
    let table = TABLES[size].get_or_init(|| {
        let mut table = vec![Vec::new(); SUMS * (size + 1)];
        for set in 0..1u32 << size {
            table[set.count_ones() as usize * SUMS + sum_of(set) as usize].push(set);
        }
        table
    });
    &table[count * SUMS + sum]
}

/// What the values of a set's digits add up to.
pub(super) fn sum_of(set: u32) -> i32 {
    bits(set).map(|digit| digit as i32 + 1).sum()
}

/// The sets of digits that cells with no repeat can take together. `None` if those say no more than that they differ.
/// `conditions` are those of their rule, whose pairs rule some sets out.
pub(super) fn of_distinct_cells(cells: &[Cell], conditions: &[(usize, Condition)], size: usize) -> Option<Vec<u32>> {
    let every_digit = (1 << size) - 1;
    if cells.len() == size {
        return Some(vec![every_digit]);
    }
    let pairs = conditions.iter().filter_map(|(_, condition)| match condition {
        Condition::Pair(two, partners) if two.iter().all(|cell| cells.contains(cell)) => Some(partners),
        _ => None,
    });
    let pairs: Vec<_> = pairs.collect();
    // Only where every two cells have a condition must every two digits of a set be partners in one.
    if cells.len() <= 2 || size > MAX_LISTED_SIZE || 2 * pairs.len() != cells.len() * (cells.len() - 1) {
        return None;
    }
    let with_partners =
        |digit: usize| pairs.iter().copied().flatten().fold(1 << digit, |all, partners| all | partners[digit].bits());
    let compatible: Vec<u32> = (0..size).map(with_partners).collect();
    let has_a_digit_a_cell = |set: u32| set.count_ones() as usize == cells.len();
    let is_compatible = |set: u32| bits(set).all(|digit| set & !compatible[digit] == 0);
    Some((0..=every_digit).filter(|&set| has_a_digit_a_cell(set) && is_compatible(set)).collect())
}

/// Keeps the digits of the sets that the cells can still fill. A digit that all of those have must be in these cells,
/// so it is closed in any common peer of its places.
pub(super) fn narrow(
    cells: &[usize],
    sets: impl Iterator<Item = u32>,
    open: &[u32],
    peers: &Peers,
    found: &mut Vec<Narrowing>,
) {
    let mut candidates = [0; Shape::MAX_SIZE];
    let mut open_somewhere = 0;
    let mut settled = 0;
    for (digits, &cell) in candidates.iter_mut().zip(cells) {
        *digits = open[cell];
        open_somewhere |= *digits;
        settled |= if digits.is_power_of_two() { *digits } else { 0 };
    }
    let candidates = &candidates[..cells.len()];

    let mut kept = [0; Shape::MAX_SIZE];
    let mut in_every_set = u32::MAX;
    for set in sets.filter(|set| set & !open_somewhere == 0 && settled & !set == 0) {
        let Some(singles) = Singles::under(set, candidates) else { continue };
        if candidates.iter().all(|&digits| singles.leave(digits & set) != 0) {
            kept.iter_mut().zip(candidates).for_each(|(kept, &digits)| *kept |= singles.leave(digits & set));
            in_every_set &= set;
        }
    }

    for (&cell, &kept) in cells.iter().zip(&kept) {
        if open[cell] & !kept != 0 {
            found.push(Narrowing { cell, kept });
        }
    }
    close_in_common_peers(in_every_set & open_somewhere & !settled, cells, &kept, open, peers, found);
}

/// What singles say of the cells, if they are to take one given set.
struct Singles {
    /// The digits that are all that some cell has left.
    naked: u32,
    /// The digits that can go in more than one cell. The others are hidden singles.
    in_several_cells: u32,
}

impl Singles {
    /// `None` if a cell has no digit of the set, or two cells have only the same one.
    #[inline(always)]
    fn under(set: u32, candidates: &[u32]) -> Option<Self> {
        let mut singles = Self { naked: 0, in_several_cells: 0 };
        let mut seen = 0;
        for digits in candidates.iter().map(|digits| digits & set) {
            let is_single = at_most_one(digits);
            if digits == 0 || is_single && singles.naked & digits != 0 {
                return None;
            }
            singles.naked |= if is_single { digits } else { 0 };
            singles.in_several_cells |= seen & digits;
            seen |= digits;
        }
        Some(singles)
    }

    /// What is left of one cell's digits of the set. A cell with two hidden singles has nothing left.
    #[inline(always)]
    fn leave(&self, digits: u32) -> u32 {
        let hidden = digits & !self.in_several_cells;
        if digits.is_power_of_two() {
            digits
        } else if hidden == 0 {
            digits & !self.naked
        } else {
            hidden * u32::from(hidden.is_power_of_two())
        }
    }
}

/// Each `required` digit goes in one of the cells that keep it, so no peer of them all can have it.
fn close_in_common_peers(
    required: u32,
    cells: &[usize],
    kept: &[u32],
    open: &[u32],
    peers: &Peers,
    found: &mut Vec<Narrowing>,
) {
    for digit in bits(required).map(|digit| 1 << digit) {
        let mut places = cells.iter().zip(kept).filter(|&(_, kept)| kept & digit != 0).map(|(&cell, _)| cell);
        let Some(first) = places.next() else { return };
        for &peer in peers.of(first) {
            if open[peer] & digit != 0 && places.clone().all(|place| peers.are_peers(place, peer)) {
                found.push(Narrowing { cell: peer, kept: !digit });
            }
        }
    }
}
