//! Which digits some cells keep, if they differ and together take one of some sets of digits.
//!
//! Each set is tried by itself. Under it a cell has only its digits that are in the set, and singles then follow: a
//! cell with one digit left takes that from the others, and a digit with one cell left goes there. The set fits if
//! that leaves every cell a digit. A cell keeps what it has under any set that fits.
//!
//! This is most of the time of a hard killer, so four sets are tried at once, one in each lane of a vector. A test on
//! a vector gives all ones in the lanes where it holds, which lets `&` take the place of `if`.

use wide::u32x4;

use crate::puzzle::Shape;
use crate::solver::bit_mask::{at_most_one, bits};

const LANES: usize = 4;
const NONE: u32x4 = u32x4::splat(0);

pub(super) struct Support {
    /// For each cell, the digits that it has under some set that fits.
    pub kept: [u32; Shape::MAX_SIZE],
    in_every_set: u32,
}

impl Support {
    fn empty() -> Self {
        Self { kept: [0; Shape::MAX_SIZE], in_every_set: u32::MAX }
    }

    /// A set must also have all the digits in `needed`.
    pub fn of_sets(sets: impl Iterator<Item = u32>, candidates: &[u32], needed: u32) -> Self {
        let open_somewhere = candidates.iter().fold(0, |all, digits| all | digits);
        let needed = candidates.iter().fold(needed, |all, &digits| all | if at_most_one(digits) { digits } else { 0 });
        let mut support = Self::empty();
        let mut batch = [0; LANES];
        let mut count = 0;
        sets.for_each(|set| {
            // A set that plainly cannot fit is overwritten by the next, which saves a branch.
            batch[count] = set;
            count += usize::from((set & !open_somewhere) | (needed & !set) == 0);
            if count == LANES {
                support.add(u32x4::from_array(batch), candidates);
                count = 0;
            }
        });
        if count > 0 {
            // The empty set never fits.
            batch[count..].fill(0);
            support.add(u32x4::from_array(batch), candidates);
        }
        support
    }

    /// For two cells it is quicker to try each digit of the first. `sums` has a bit for each sum that they may make.
    pub fn of_two_cells(first: u32, second: u32, sums: u64) -> Self {
        let mut support = Self::empty();
        for digit in bits(first) {
            let own = 1 << digit;
            let partners = second & !own & (sums >> (digit + 2)) as u32;
            if partners != 0 {
                support.kept[0] |= own;
                support.kept[1] |= partners;
                support.in_every_set &= if at_most_one(partners) { own | partners } else { own };
            }
        }
        support
    }

    #[inline(always)]
    fn add(&mut self, sets: u32x4, candidates: &[u32]) {
        let singles = Singles::under(sets, candidates);
        let has_a_digit = |&digits: &u32| !singles.leave(digits).simd_eq(NONE);
        let fits = candidates.iter().map(has_a_digit).fold(singles.clashing.simd_eq(NONE), |all, one| all & one);
        for (kept, &digits) in self.kept.iter_mut().zip(candidates) {
            *kept |= (singles.leave(digits) & fits).to_array().iter().fold(0, |all, lane| all | lane);
        }
        self.in_every_set &= (sets | !fits).to_array().iter().fold(u32::MAX, |all, lane| all & lane);
    }

    /// The digits that must be in these cells, and are not yet settled in one.
    pub fn required(&self) -> u32 {
        let kept = self.kept.iter().take_while(|&&kept| kept != 0);
        let settled = kept.clone().filter(|kept| kept.is_power_of_two()).fold(0, |all, kept| all | kept);
        self.in_every_set & kept.fold(0, |all, kept| all | kept) & !settled
    }
}

#[inline(always)]
fn has_at_most_one(digits: u32x4) -> u32x4 {
    (digits & (digits - u32x4::splat(1))).simd_eq(NONE)
}

/// What singles say of the cells, if they are to take the set in a lane.
struct Singles {
    sets: u32x4,
    /// The digits that are all that some cell has left.
    naked: u32x4,
    /// The digits that are all that two cells have left.
    clashing: u32x4,
    /// The digits that can go in more than one cell. The others are hidden singles.
    in_several_cells: u32x4,
}

impl Singles {
    #[inline(always)]
    fn under(sets: u32x4, candidates: &[u32]) -> Self {
        let mut singles = Self { sets, naked: NONE, clashing: NONE, in_several_cells: NONE };
        let mut seen = NONE;
        for &digits in candidates {
            let digits = sets & u32x4::splat(digits);
            let naked = digits & has_at_most_one(digits);
            singles.clashing |= singles.naked & naked;
            singles.naked |= naked;
            singles.in_several_cells |= seen & digits;
            seen |= digits;
        }
        singles
    }

    /// What is left of one cell's digits. A cell with two hidden singles has nothing left.
    #[inline(always)]
    fn leave(&self, digits: u32) -> u32x4 {
        let digits = self.sets & u32x4::splat(digits);
        let hidden = digits & !self.in_several_cells;
        let not_taken = digits & (has_at_most_one(digits) | !self.naked);
        (hidden & has_at_most_one(hidden)) | (not_taken & hidden.simd_eq(NONE))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::propagators::combinations::with_sum;

    /// The digits that each cell has in some way of filling them all with exactly this set.
    fn by_trying_all(set: u32, candidates: &[u32]) -> Option<Vec<u32>> {
        let Some((&first, rest)) = candidates.split_first() else { return Some(Vec::new()) };
        let with =
            |digit: usize| by_trying_all(set & !(1 << digit), rest).map(|kept| [vec![1 << digit], kept].concat());
        bits(first & set).filter_map(with).reduce(joined)
    }

    fn joined(one: Vec<u32>, other: Vec<u32>) -> Vec<u32> {
        one.iter().zip(other).map(|(one, other)| one | other).collect()
    }

    #[test]
    fn no_filling_is_lost_and_up_to_three_cells_keep_nothing_else() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let candidates: Vec<u32> = (0..random.usize(2..=6)).map(|_| random.u32(1..1 << 9)).collect();
            let sums = random.u64(..) & random.u64(..);
            let allowed = (0..=45).filter(|sum| sums >> sum & 1 == 1);
            let sets: Vec<u32> = allowed.flat_map(|sum| with_sum(9, candidates.len(), sum)).copied().collect();
            let fitting: Vec<u32> =
                sets.iter().copied().filter(|&it| by_trying_all(it, &candidates).is_some()).collect();
            let exact = fitting.iter().filter_map(|&set| by_trying_all(set, &candidates));
            let exact = exact.fold(vec![0; candidates.len()], joined);

            let support = Support::of_sets(sets.iter().copied(), &candidates, 0);
            let kept = support.kept[..candidates.len()].to_vec();
            assert_eq!(joined(kept.clone(), exact.clone()), kept, "{candidates:?}");
            assert!(candidates.len() > 3 || kept == exact, "{candidates:?}");
            assert!(fitting.iter().all(|set| support.required() & !set == 0), "{candidates:?}");
            if let [first, second] = candidates[..] {
                let of_two = Support::of_two_cells(first, second, sums);
                assert_eq!((of_two.kept, of_two.required()), (support.kept, support.required()));
            }
        }
    }
}
