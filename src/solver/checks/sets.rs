//! Cells that differ and must take one of some sets of digits, such as the combinations of a cage.

use std::sync::OnceLock;

use super::{Narrowing, Sight};
use crate::puzzle::Shape;
use crate::solver::incidence::bits;

/// Larger grids have too many sets to list.
pub(super) const LARGEST_LISTED: usize = 16;

/// The sets of `count` digits of a grid of this size whose values add up to `sum`.
pub(super) fn with_sum(size: usize, count: usize, sum: usize) -> &'static [u32] {
    const SUMS: usize = LARGEST_LISTED * (LARGEST_LISTED + 1) / 2 + 1;
    static TABLES: [OnceLock<Vec<Vec<u32>>>; LARGEST_LISTED + 1] = [const { OnceLock::new() }; LARGEST_LISTED + 1];
    let table = TABLES[size].get_or_init(|| {
        let mut table = vec![Vec::new(); SUMS * (size + 1)];
        (0..1 << size).for_each(|set: u32| table[set.count_ones() as usize * SUMS + value_of(set) as usize].push(set));
        table
    });
    &table[count * SUMS + sum]
}

pub(super) fn value_of(set: u32) -> i32 {
    bits(set).map(|digit| digit as i32 + 1).sum()
}

/// Keeps the digits of the sets that the cells can still fill. A digit that all of those have must be in these cells,
/// so it is closed in any cell that sees all its places.
pub(super) fn narrow(
    cells: &[usize],
    sets: impl Iterator<Item = u32>,
    open: &[u32],
    sight: &Sight,
    found: &mut Vec<Narrowing>,
) {
    let (mut digits, mut kept, mut needed) = ([0; Shape::MAX_SIZE], [0; Shape::MAX_SIZE], u32::MAX);
    digits.iter_mut().zip(cells).for_each(|(digits, &cell)| *digits = open[cell]);
    let digits = &digits[..cells.len()];
    let (any, settled) = digits
        .iter()
        .fold((0, 0), |(any, settled), &it| (any | it, settled | if it.is_power_of_two() { it } else { 0 }));
    'sets: for set in sets.filter(|set| set & !any == 0 && settled & !set == 0) {
        // The digits that a cell has alone under this set, and those that have more than one cell.
        let (mut taken, mut once, mut twice) = (0, 0, 0);
        for own in digits.iter().map(|own| own & set) {
            let is_single = own & own.wrapping_sub(1) == 0;
            if own == 0 || is_single && taken & own != 0 {
                continue 'sets;
            }
            (taken, twice, once) = (taken | if is_single { own } else { 0 }, twice | once & own, once | own);
        }
        let left = |own: u32| match (own & set, own & set & !twice) {
            (own, _) if own.is_power_of_two() => own,
            (own, 0) => own & !taken,
            (_, hidden) => hidden * u32::from(hidden.is_power_of_two()),
        };
        if digits.iter().all(|&own| left(own) != 0) {
            kept.iter_mut().zip(digits).for_each(|(kept, &own)| *kept |= left(own));
            needed &= set;
        }
    }
    found.extend(cells.iter().copied().zip(kept).filter(|&(cell, kept)| open[cell] & !kept != 0));
    for digit in bits(needed & any & !settled).map(|digit| 1 << digit) {
        let mut places = cells.iter().zip(&kept).filter(|&(_, kept)| kept & digit != 0).map(|(&cell, _)| cell);
        let Some(first) = places.next() else { return };
        let others = sight.lists[first].iter().filter(|&&other| open[other] & digit != 0);
        found.extend(
            others.filter(|&&other| places.clone().all(|place| sight.sees(place, other))).map(|&other| (other, !digit)),
        );
    }
}
