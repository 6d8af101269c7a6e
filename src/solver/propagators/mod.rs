//! Propagators for variant rules. Each looks at the digits that are open in a few cells, and closes some.
//!
//! Digits are bit masks here, and cells are their positions in reading order. Nothing here knows of routes:
//! `presolve/variant_rules.rs` runs the propagators and closes the routes.

pub(super) mod combinations;
mod group;
pub(super) mod implied_sums;
mod merged_sums;
mod peers;
mod support;
mod weighted_sum;

use super::bit_mask::bits;
use crate::puzzle::{Cell, Condition, DigitSet, Network, Puzzle, Shape};
use group::{Allowed, Group};
use peers::Peers;
use weighted_sum::{SumEquation, WeightedSum};

/// A cell, and the digits that it keeps. Keeping none is a dead end.
#[derive(Clone, Copy)]
pub(super) struct Narrowing {
    pub cell: usize,
    pub kept: u32,
}

#[derive(Debug)]
enum Propagator {
    /// For each of two cells and each of its digits, the digits that the other may then take.
    Pair {
        cells: [usize; 2],
        partners: [Vec<DigitSet>; 2],
    },
    /// Cells that differ, and together take one of these sets of digits.
    Combinations {
        group: Group,
        sets: Vec<u32>,
    },
    Sum(WeightedSum),
    /// Each cell keeps the digits that lie on a path.
    Path {
        cells: Vec<usize>,
        network: Network,
    },
}

impl Propagator {
    /// `None` where costs or singles already do all that it would. `of_its_rule` has all the rule's conditions.
    fn of(condition: &Condition, of_its_rule: &[(usize, Condition)], shape: Shape, peers: &Peers) -> Option<Self> {
        match condition {
            Condition::Only(..) => None,
            Condition::Pair(cells, partners) => {
                Some(Self::Pair { cells: cells.map(|cell| shape.index_of(cell)), partners: partners.clone() })
            }
            Condition::Distinct(cells) => {
                let sets = combinations::of_distinct_cells(cells, of_its_rule, shape.size())?;
                let group = Group::new(positions(cells, shape), shape.size(), peers);
                Some(Self::Combinations { group, sets })
            }
            Condition::Path(network) => {
                Some(Self::Path { cells: positions(&network.cells, shape), network: network.clone() })
            }
            Condition::Sum { cells, weights, total } => {
                Some(Self::Sum(WeightedSum::new(SumEquation::new(cells, weights, *total, shape), shape.size(), peers)))
            }
        }
    }

    fn cells(&self) -> Vec<usize> {
        match self {
            Self::Pair { cells, .. } => cells.into(),
            Self::Combinations { group, .. } => group.cells.clone(),
            Self::Sum(sum) => sum.cells().collect(),
            Self::Path { cells, .. } => cells.clone(),
        }
    }

    /// Sorts the cheapest to run first: sums by their parts, then networks, and otherwise by the number of cells.
    fn running_order(&self) -> impl Ord + use<> {
        let cost = match self {
            Self::Pair { .. } | Self::Combinations { .. } => 0,
            Self::Sum(sum) => sum.part_count(),
            Self::Path { network, .. } => network.states().len(),
        };
        (cost, self.cells().len())
    }
}

fn positions(cells: &[Cell], shape: Shape) -> Vec<usize> {
    cells.iter().map(|&cell| shape.index_of(cell)).collect()
}

/// All the propagators of a puzzle's variant rules.
#[derive(Debug)]
pub(crate) struct Propagators {
    /// In their running order.
    all: Vec<Propagator>,
    /// For each cell, a bit for each propagator that looks at it.
    watchers: Vec<Vec<u64>>,
    /// For each cell, those that only a variant rule forbids to repeat it.
    variant_peers: Vec<Vec<usize>>,
    /// For each cell, the number of conditions on it.
    pub(super) condition_counts: Vec<u32>,
}

impl Propagators {
    pub(super) fn of(blank: &Puzzle) -> Self {
        let shape = blank.shape();
        let peers = Peers::new(blank);
        let mut all = stated_and_implied(blank, &peers);
        all.sort_by_cached_key(Propagator::running_order);
        Self {
            watchers: watchers_by_cell(&all, shape),
            variant_peers: shape.cells().map(|cell| positions(blank.rules().variant_peers(cell), shape)).collect(),
            condition_counts: condition_counts(blank),
            all,
        }
    }

    pub(super) fn watchers(&self, cell: usize) -> &[u64] {
        &self.watchers[cell]
    }

    pub(super) fn variant_peers(&self, cell: usize) -> &[usize] {
        &self.variant_peers[cell]
    }

    /// Adds what one propagator closes. `open` has each cell's digits, and no cell has the digit of a settled peer.
    pub(super) fn run(&self, propagator: usize, open: &[u32], found: &mut Vec<Narrowing>) {
        match &self.all[propagator] {
            Propagator::Pair { cells, partners } => narrow_pair(cells, partners, open, found),
            Propagator::Combinations { group, sets } => group.narrow(Allowed::Listed(sets), open, found),
            Propagator::Sum(sum) => sum.narrow(open, found),
            Propagator::Path { cells, network } => narrow_path(cells, network, open, found),
        }
    }
}

fn stated_and_implied(blank: &Puzzle, peers: &Peers) -> Vec<Propagator> {
    let mut all = Vec::new();
    for of_one_rule in blank.rules().conditions().chunk_by(|(rule, _), (next_rule, _)| rule == next_rule) {
        // The sets of a rule such as a renban say all that its pairs do.
        let has_sets = combinations::stand_for_pairs(of_one_rule, blank.shape().size());
        for (_, condition) in of_one_rule.iter().filter(|(_, it)| !has_sets || it.distinct().is_some()) {
            if let Some(propagator) = Propagator::of(condition, of_one_rule, blank.shape(), peers) {
                all.push(propagator);
            }
        }
    }
    for sum in implied_sums::of(blank).into_iter().chain(merged_sums::of(blank)) {
        let sum = WeightedSum::new(sum, blank.shape().size(), peers);
        all.push(Propagator::Sum(sum));
    }
    all
}

fn watchers_by_cell(all: &[Propagator], shape: Shape) -> Vec<Vec<u64>> {
    let mut watchers = vec![vec![0; all.len().div_ceil(64)]; shape.cell_count()];
    for (index, entry) in all.iter().enumerate() {
        for cell in entry.cells() {
            watchers[cell][index / 64] |= 1 << (index % 64);
        }
    }
    watchers
}

fn condition_counts(blank: &Puzzle) -> Vec<u32> {
    let mut counts = vec![0; blank.shape().cell_count()];
    for &cell in blank.rules().conditions().iter().flat_map(|(_, condition)| condition.cells()) {
        counts[blank.shape().index_of(cell)] += 1;
    }
    counts
}

/// Each cell keeps the digits that have a partner open in the other.
fn narrow_pair(cells: &[usize; 2], partners: &[Vec<DigitSet>; 2], open: &[u32], found: &mut Vec<Narrowing>) {
    for (side, partners) in partners.iter().enumerate() {
        let kept = bits(open[cells[side]]).fold(0, |all, digit| all | partners[digit].bits());
        let other = cells[1 - side];
        if open[other] & !kept != 0 {
            found.push(Narrowing { cell: other, kept });
        }
    }
}

fn narrow_path(cells: &[usize], network: &Network, open: &[u32], found: &mut Vec<Narrowing>) {
    let candidates: Vec<DigitSet> = cells.iter().map(|&cell| DigitSet::from_bits(open[cell])).collect();
    let narrowings =
        cells.iter().zip(network.supported(&candidates)).map(|(&cell, kept)| Narrowing { cell, kept: kept.bits() });
    found.extend(narrowings.filter(|narrowing| narrowing.kept != open[narrowing.cell]));
}
