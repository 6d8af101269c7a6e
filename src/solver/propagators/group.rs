//! Cells that are all peers, and so take a set of different digits together.
//!
//! What such cells can do depends only on their open digits, and a search meets the same few patterns again and again.
//! So each answer is worked out once from the combinations, and then looked up.

use std::cell::RefCell;

use super::Narrowing;
use super::combinations::{self, Support};
use super::peers::Peers;
use crate::puzzle::Shape;
use crate::solver::bit_mask::bits;

/// Each thread remembers this many answers. A new one takes the place of an old one.
const REMEMBERED: usize = 1 << 16;

/// An odd number that spreads a key's bits over the whole word.
const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Up to this many cells, trying every digit in each is quicker than going through the combinations.
const MAX_TRIED_CELLS: usize = 4;

thread_local! {
 /// Each is the open digits, the question, the digits that are kept and those that are required.
    static ANSWERS: RefCell<Vec<[u64; 4]>> = RefCell::new(vec![[0; 4]; REMEMBERED]);
}

/// The sets of digits that a group may take.
#[derive(Clone, Copy)]
pub(super) enum Allowed<'a> {
    /// Those whose sum's bit is set.
    Sums(u128),
    /// A list, with a number that no other list has.
    Listed(&'a [u32], u64),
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

    /// The open digits of all the cells in one word, if they fit.
    #[inline(always)]
    fn packed(&self, open: &[u32]) -> Option<u64> {
        (self.cells.len() * self.size <= 64)
            .then(|| self.cells.iter().rev().fold(0, |all, &cell| all << self.size | u64::from(open[cell])))
    }

    /// `question` is below 2^58, and says which sets are allowed.
    #[inline(always)]
    fn remembered(&self, packed: u64, question: u64, work_out: impl FnOnce() -> [u64; 2]) -> [u64; 2] {
        let question = question << 6 | self.size as u64;
        let hash = (packed ^ question.wrapping_mul(SCATTER)).wrapping_mul(SCATTER);
        ANSWERS.with_borrow_mut(|answers| {
            let answer = &mut answers[(hash >> (64 - REMEMBERED.ilog2())) as usize];
            if answer[0] != packed || answer[1] != question {
                let [kept, required] = work_out();
                *answer = [packed, question, kept, required];
            }
            [answer[2], answer[3]]
        })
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
        let digits = &self.digits_of(open)[..self.cells.len()];
        let mut support = Support::default();
        match allowed {
            Allowed::Listed(sets, _) => support.add(sets, digits),
            Allowed::Sums(sums) if digits.len() <= MAX_TRIED_CELLS => {
                _ = support.add_by_trying(digits, 0, 0, sums as u64)
            }
            Allowed::Sums(mut sums) => {
                while sums != 0 {
                    support
                        .add(combinations::with_sum(self.size, digits.len(), sums.trailing_zeros() as usize), digits);
                    sums &= sums - 1;
                }
            }
        }
        support
    }

    /// Keeps the digits of the sets that the cells can still fill.
    #[inline]
    pub fn narrow(&self, allowed: Allowed, open: &[u32], found: &mut Vec<Narrowing>) {
        if let (Allowed::Sums(sums), &[a, b]) = (allowed, &self.cells[..]) {
            let mut support = Support::default();
            support.add_by_trying(&[open[a], open[b]], 0, 0, sums as u64);
            return self.apply(|at| support.kept[at], support.required(), open, found);
        }
        let question = match allowed {
            Allowed::Sums(sums) => (sums < 1 << 57).then_some((sums as u64) << 1),
            Allowed::Listed(_, number) => Some(number << 1 | 1),
        };
        let Some((packed, question)) = self.packed(open).zip(question) else {
            let support = self.support(allowed, open);
            return self.apply(|at| support.kept[at], support.required(), open, found);
        };
        let [kept, required] = self.remembered(packed, question, || {
            let support = self.support(allowed, open);
            let kept =
                support.kept[..self.cells.len()].iter().rev().fold(0, |all, &kept| all << self.size | u64::from(kept));
            [kept, support.required().into()]
        });
        if kept != packed || required != 0 {
            self.apply(|at| (kept >> (at * self.size)) as u32 & ((1 << self.size) - 1), required as u32, open, found);
        }
    }

    /// Each `required` digit goes in one of the cells that keep it, so no peer of them all can have it.
    #[inline(always)]
    fn apply(&self, kept: impl Fn(usize) -> u32, required: u32, open: &[u32], found: &mut Vec<Narrowing>) {
        for (at, &cell) in self.cells.iter().enumerate() {
            if open[cell] & !kept(at) != 0 {
                found.push(Narrowing { cell, kept: kept(at) });
            }
        }
        for digit in bits(required) {
            let places = (0..self.cells.len()).fold(0, |all, at| all | (kept(at) >> digit & 1) << at);
            for &(cell, seen) in &self.onlookers {
                if (places & !seen == 0) & (open[cell] >> digit & 1 != 0) {
                    found.push(Narrowing { cell, kept: !(1 << digit) });
                }
            }
        }
    }
}
