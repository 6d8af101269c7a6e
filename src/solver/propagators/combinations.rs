//! Cells that differ and must take one of some sets of digits, such as the combinations of a cage.

use std::sync::OnceLock;

use crate::puzzle::{Cell, Condition};
use crate::solver::bit_mask::bits;

/// Larger grids have too many sets to list.
pub(in crate::solver) const MAX_LISTED_SIZE: usize = 16;

/// The sets of `count` digits of a grid of this size whose values add up to `sum`.
pub(in crate::solver) fn with_sum(size: usize, count: usize, sum: usize) -> &'static [u32] {
    const SUMS: usize = MAX_LISTED_SIZE * (MAX_LISTED_SIZE + 1) / 2 + 1;
    static TABLES: [OnceLock<Vec<Vec<u32>>>; MAX_LISTED_SIZE + 1] = [const { OnceLock::new() }; MAX_LISTED_SIZE + 1];
    let table = TABLES[size].get_or_init(|| {
        let mut table = vec![Vec::new(); SUMS * (size + 1)];
        for set in 0..1u32 << size {
            table[set.count_ones() as usize * SUMS + sum_of(set) as usize].push(set);
        }
        table
    });
    if sum < SUMS { &table[count * SUMS + sum] } else { &[] }
}

/// What the values of a set's digits add up to.
pub(super) fn sum_of(set: u32) -> i32 {
    bits(set).map(|digit| digit as i32 + 1).sum()
}

/// The sets of digits that cells with no repeat can take together. `None` if those say no more than that they differ.
/// `conditions` are those of their rule, whose pairs rule some sets out.
pub(in crate::solver) fn of_distinct_cells(
    cells: &[Cell],
    conditions: &[(usize, Condition)],
    size: usize,
) -> Option<Vec<u32>> {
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
    if cells.len() < 2 || size > MAX_LISTED_SIZE || 2 * pairs.len() != cells.len() * (cells.len() - 1) {
        return None;
    }
    let with_partners =
        |digit: usize| pairs.iter().copied().flatten().fold(1 << digit, |all, partners| all | partners[digit].bits());
    let compatible: Vec<u32> = (0..size).map(with_partners).collect();
    let has_a_digit_a_cell = |set: u32| set.count_ones() as usize == cells.len();
    let is_compatible = |set: u32| bits(set).all(|digit| set & !compatible[digit] == 0);
    Some((0..=every_digit).filter(|&set| has_a_digit_a_cell(set) && is_compatible(set)).collect())
}

/// Whether a rule is some cells that differ, with one and the same condition on every two of them, either way round.
pub(in crate::solver) fn stand_for_pairs(conditions: &[(usize, Condition)], size: usize) -> bool {
    let mut distinct = conditions.iter().filter_map(|(_, condition)| condition.distinct());
    let (Some(cells), None) = (distinct.next(), distinct.next()) else { return false };
    let mut tables = Vec::new();
    for (_, condition) in conditions.iter().filter(|(_, condition)| condition.distinct().is_none()) {
        match condition {
            Condition::Pair(two, partners) if two.iter().all(|cell| cells.contains(cell)) => tables.extend(partners),
            _ => return false,
        }
    }
    let is_listed = cells.len() < size && size <= MAX_LISTED_SIZE && tables.len() == cells.len() * (cells.len() - 1);
    is_listed && tables.iter().all(|table| *table == tables[0])
}
