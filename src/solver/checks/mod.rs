//! Presolve for variant rules. A check looks at the digits that are open in a few cells, and closes some.
//!
//! Digits are bit masks here, and cells are their positions in reading order.

mod follow;
mod implied;
mod sets;
mod sum;

use super::incidence::bits;
use crate::puzzle::{Condition, DigitSet, Puzzle};
use sum::Sum;

/// A cell, and the digits that it keeps. Keeping none is a dead end.
pub(crate) type Narrowing = (usize, u32);

#[derive(Debug)]
enum Check {
    Pair([usize; 2], [Vec<DigitSet>; 2]),
    /// Cells that differ, and together take one of these sets of digits.
    Sets(Vec<usize>, Vec<u32>),
    Sum(Sum),
}

impl Check {
    fn cells(&self) -> Vec<usize> {
        match self {
            Self::Pair(cells, _) => cells.into(),
            Self::Sets(cells, _) => cells.clone(),
            Self::Sum(sum) => sum.cells().collect(),
        }
    }

    /// The cheapest go first.
    fn price(&self) -> (bool, usize) {
        (matches!(self, Self::Sum(_)), self.cells().len())
    }
}

/// Which cells cannot repeat each other.
#[derive(Debug)]
struct Sight {
    lists: Vec<Vec<usize>>,
    table: Vec<bool>,
}

impl Sight {
    fn of(blank: &Puzzle) -> Self {
        let (shape, count) = (blank.shape(), blank.shape().cell_count());
        let lists: Vec<Vec<usize>> =
            shape.cells().map(|cell| blank.restricted_set(cell).map(|other| shape.index_of(other)).collect()).collect();
        let mut table = vec![false; count * count];
        lists
            .iter()
            .enumerate()
            .for_each(|(cell, list)| list.iter().for_each(|other| table[cell * count + other] = true));
        Self { lists, table }
    }

    fn sees(&self, cell: usize, other: usize) -> bool {
        self.table[cell * self.lists.len() + other]
    }
}

#[derive(Debug)]
pub(crate) struct Checks {
    all: Vec<Check>,
    /// For each check, the position of its rule. One that several rules imply has none.
    rules: Vec<Option<usize>>,
    /// For each cell, a bit for each check that looks at it.
    watchers: Vec<Vec<u64>>,
    /// For each cell, those that only a variant rule forbids to repeat it.
    rivals: Vec<Vec<usize>>,
    /// For each cell, the number of conditions on it.
    pub(super) conditions_on: Vec<u32>,
    sight: Sight,
    size: usize,
}

impl Checks {
    pub(super) fn of(blank: &Puzzle) -> Self {
        let (shape, variants, sight) = (blank.shape(), blank.rules(), Sight::of(blank));
        let (size, places) =
            (shape.size(), |cells: &[_]| cells.iter().map(|&cell| shape.index_of(cell)).collect::<Vec<_>>());
        let mut checks = Vec::new();
        for conditions in variants.conditions().chunk_by(|one, other| one.0 == other.0) {
            let check = |(at, condition): &(usize, Condition)| match condition {
                Condition::Only(..) => None,
                Condition::Pair(cells, partners) => {
                    Some((Some(*at), Check::Pair(cells.map(|cell| shape.index_of(cell)), partners.clone())))
                }
                Condition::Distinct(cells) => {
                    Some((Some(*at), Check::Sets(places(cells), implied::sets_of(cells, conditions, size)?)))
                }
                Condition::Sum { cells, weights, total } => Some((
                    Some(*at),
                    Check::Sum(Sum::new(places(cells).into_iter().zip(weights.clone()).collect(), *total, &sight)),
                )),
            };
            checks.extend(conditions.iter().filter_map(check));
        }
        checks.extend(
            implied::sums(blank).into_iter().map(|(terms, total)| (None, Check::Sum(Sum::new(terms, total, &sight)))),
        );
        checks.sort_by_cached_key(|(_, check)| check.price());
        let mut watchers = vec![vec![0; checks.len().div_ceil(64)]; shape.cell_count()];
        for (at, (_, check)) in checks.iter().enumerate() {
            check.cells().into_iter().for_each(|cell| watchers[cell][at / 64] |= 1 << (at % 64));
        }
        let mut conditions_on = vec![0; shape.cell_count()];
        let cells = variants.conditions().iter().flat_map(|(_, condition)| condition.cells());
        cells.for_each(|&cell| conditions_on[shape.index_of(cell)] += 1);
        let (rules, all) = checks.into_iter().unzip();
        Self {
            conditions_on,
            all,
            rules,
            watchers,
            rivals: shape.cells().map(|cell| places(variants.rivals(cell))).collect(),
            sight,
            size,
        }
    }

    fn watchers(&self, cell: usize) -> &[u64] {
        &self.watchers[cell]
    }

    fn rivals(&self, cell: usize) -> &[usize] {
        &self.rivals[cell]
    }

    pub(super) fn cells_of(&self, check: usize) -> Vec<usize> {
        self.all[check].cells()
    }

    /// Adds what one check closes. `open` has each cell's digits, and no cell has the digit of a settled cell that it
    /// sees.
    fn run(&self, check: usize, open: &[u32], found: &mut Vec<Narrowing>) {
        match &self.all[check] {
            Check::Pair(cells, partners) => {
                for (side, partners) in partners.iter().enumerate() {
                    let (kept, other) =
                        (bits(open[cells[side]]).fold(0, |all, digit| all | partners[digit].bits()), cells[1 - side]);
                    found.extend((open[other] & !kept != 0).then_some((other, kept)));
                }
            }
            Check::Sets(cells, sets) => sets::narrow(cells, sets.iter().copied(), open, &self.sight, found),
            Check::Sum(sum) => sum.narrow(open, self.size, &self.sight, found),
        }
    }

    /// The digits that one rule leaves by itself, after up to this many rounds of its checks.
    pub fn by_rule(&self, rule: usize, open: &[u32], rounds: usize) -> Vec<u32> {
        let (mut open, mut found) = (open.to_vec(), Vec::new());
        for _ in 0..rounds {
            (0..self.all.len())
                .filter(|&check| self.rules[check] == Some(rule))
                .for_each(|check| self.run(check, &open, &mut found));
            found.iter().for_each(|&(cell, kept)| open[cell] &= kept);
            if found.is_empty() || found.drain(..).any(|(cell, _)| open[cell] == 0) {
                break;
            }
        }
        open
    }
}
