//! Cells that differ and must take one of some sets of digits, such as the combinations of a cage.

use std::sync::OnceLock;

use crate::puzzle::{Cell, Condition, Shape};
use crate::solver::bit_mask::{at_most_one, bits};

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

/// What the sets that some cells can still fill have in common.
pub(super) struct Support {
    /// For each cell, the digits that it has in one of them.
    pub kept: [u32; Shape::MAX_SIZE],
    in_every_set: u32,
}

impl Default for Support {
    fn default() -> Self {
        Self { kept: [0; Shape::MAX_SIZE], in_every_set: u32::MAX }
    }
}

impl Support {
    pub fn add(&mut self, sets: &[u32], candidates: &[u32]) {
        for (set, singles) in fillable(sets, candidates) {
            self.kept.iter_mut().zip(candidates).for_each(|(kept, &digits)| *kept |= singles.leave(digits & set));
            self.in_every_set &= set;
        }
    }

    /// For a few cells it is quicker to try every digit in each. The cells before `at` have taken the digits in `used`,
    /// and `sums` has a bit for each sum that the rest may make. Says whether they can make one.
    pub fn add_by_trying(&mut self, candidates: &[u32], at: usize, used: u32, sums: u64) -> bool {
        let mut kept = 0;
        for digit in bits(candidates[at] & !used) {
            let used = used | 1 << digit;
            let sums = sums >> (digit + 1);
            let fits = if at + 2 == candidates.len() {
                let last = candidates[at + 1] & !used & (sums >> 1) as u32;
                self.kept[at + 1] |= last;
                self.in_every_set &= if last == 0 {
                    u32::MAX
                } else if at_most_one(last) {
                    used | last
                } else {
                    used
                };
                last != 0
            } else {
                sums != 0 && self.add_by_trying(candidates, at + 1, used, sums)
            };
            kept |= u32::from(fits) << digit;
        }
        self.kept[at] |= kept;
        kept != 0
    }

    /// The digits that must be in these cells, and are not yet settled in one.
    pub fn required(&self) -> u32 {
        let kept = self.kept.iter().take_while(|&&kept| kept != 0);
        let settled = kept.clone().filter(|kept| kept.is_power_of_two()).fold(0, |all, kept| all | kept);
        self.in_every_set & kept.fold(0, |all, kept| all | kept) & !settled
    }
}

/// The sets that cells with these candidates can take, as far as singles show.
#[inline(always)]
fn fillable<'a>(sets: &'a [u32], candidates: &'a [u32]) -> impl Iterator<Item = (u32, Singles)> {
    let open_somewhere = candidates.iter().fold(0, |all, digits| all | digits);
    let settled = candidates.iter().filter(|digits| digits.is_power_of_two()).fold(0, |all, digits| all | digits);
    sets.iter().filter(move |&set| set & !open_somewhere == 0 && settled & !set == 0).filter_map(|&set| {
        let singles = Singles::under(set, candidates)?;
        candidates.iter().all(|&digits| singles.leave(digits & set) != 0).then_some((set, singles))
    })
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
