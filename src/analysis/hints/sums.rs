//! The candidates that a weighted sum supports, and its combinations and bounds.
//!
//! The cells are split into groups that have one weight and see each other, so that a group holds a set of different
//! digits. The sets that a group can hold are grown a cell at a time. The totals that the groups can reach are then
//! added up from first to last, and a pass back keeps the totals, the sets and the digits that lead to the wanted sum.

use serde::{Deserialize, Serialize};

use super::deduction::{Facts, Loss};
use super::puzzle_structure::PeerLists;
use crate::puzzle::{Cell, DigitSet, Puzzle, Shape};

/// More combinations than this are no help to read.
const MOST_COMBINATIONS_TOLD: usize = 8;

/// The least and the most that some cells add up to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub least: i32,
    pub most: i32,
}

/// The sets of different digits with which the blank cells of a sum can make what is left of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Combinations {
    pub total: i32,
    pub cell_count: usize,
    pub sets: Vec<DigitSet>,
    /// Whether filled cells have given part of the sum.
    pub is_remainder: bool,
    /// Whether the candidates rule out other sets that have this total.
    pub is_narrowed: bool,
}

pub(super) struct Sum {
    groups: Vec<DistinctCells>,
    total: i32,
    every_digit: DigitSet,
}

/// Blank cells that see each other, or one filled cell.
struct DistinctCells {
    places: Vec<usize>,
    weight: i32,
    is_filled: bool,
}

/// For each number of a group's first cells, from none to all, the sets of digits that they can hold, in order.
struct PrefixSets(Vec<Vec<DigitSet>>);

/// It keeps the sets of one group to a few thousand.
fn largest_group(shape: Shape) -> usize {
    match shape.size() {
        ..=12 => 12,
        13..=16 => 5,
        _ => 3,
    }
}

fn value_of(digits: DigitSet) -> i32 {
    digits.iter().map(|digit| digit.value() as i32).sum()
}

fn sorted(mut totals: Vec<i32>) -> Vec<i32> {
    totals.sort_unstable();
    totals.dedup();
    totals
}

impl Sum {
    /// A cell whose weight is 0 takes no part.
    pub fn new(cells: &[Cell], weights: &[i32], total: i32, puzzle: &Puzzle, peers: &PeerLists) -> Self {
        let mut groups: Vec<DistinctCells> = Vec::new();
        for (place, (&cell, &weight)) in cells.iter().zip(weights).enumerate().filter(|(_, (_, weight))| **weight != 0)
        {
            let is_filled = puzzle.get(cell).is_some();
            let takes_it = |group: &&mut DistinctCells| {
                let has_room = !group.is_filled && group.places.len() < largest_group(puzzle.shape());
                has_room && group.weight == weight && group.places.iter().all(|&other| peers.sees(cell, cells[other]))
            };
            match groups.iter_mut().find(takes_it).filter(|_| !is_filled) {
                Some(group) => group.places.push(place),
                None => groups.push(DistinctCells { places: vec![place], weight, is_filled }),
            }
        }
        Self { groups, total, every_digit: puzzle.shape().digits().collect() }
    }

    /// Takes out the candidates that are in no way to make the total, and returns its effort.
    pub fn narrow(&self, candidates: &mut [DigitSet]) -> usize {
        let layers: Vec<PrefixSets> =
            self.groups.iter().map(|group| PrefixSets::of(&group.places, candidates)).collect();
        let totals: Vec<Vec<i32>> =
            self.groups.iter().zip(&layers).map(|(group, it)| it.totals(group.weight)).collect();
        let mut reached = vec![vec![0]];
        for (at, totals) in totals.iter().enumerate() {
            reached
                .push(sorted(reached[at].iter().flat_map(|sum| totals.iter().map(move |more| sum + more)).collect()));
        }
        let mut wanted = vec![self.total];
        let mut effort = 0;
        for (at, group) in self.groups.iter().enumerate().rev() {
            let leads_on = |before: i32, own: i32| wanted.binary_search(&(before + own)).is_ok();
            let mut useful = totals[at].clone();
            useful.retain(|&own| reached[at].iter().any(|&before| leads_on(before, own)));
            layers[at].narrow(group, &useful, candidates);
            effort +=
                50 + 12 * layers[at].0.iter().map(Vec::len).sum::<usize>() + 2 * reached[at].len() * totals[at].len();
            let mut earlier = reached[at].clone();
            earlier.retain(|&before| useful.iter().any(|&own| leads_on(before, own)));
            wanted = earlier;
        }
        effort
    }

    /// The combinations if they are few, and else the bounds if they explain every loss.
    pub fn facts(&self, cells: &[Cell], candidates: &[DigitSet], losses: &[Loss]) -> Facts {
        if let Some(combinations) = self.combinations(candidates) {
            return Facts::Combinations(combinations);
        }
        let mut others = Vec::new();
        let mut sides = Vec::new();
        for loss in losses {
            let place = cells.iter().position(|&cell| cell == loss.cell);
            let own = self.groups.iter().find(|group| place.is_some_and(|place| group.places.contains(&place)));
            let weight = own.map_or(0, |group| group.weight);
            let added = self.bounds(candidates, &|group, other| group.weight > 0 && Some(other) != place);
            let taken = self.bounds(candidates, &|group, other| group.weight < 0 && Some(other) != place);
            let rest = added.least + taken.least..=added.most + taken.most;
            if loss.lost.iter().any(|digit| rest.contains(&(self.total - weight * digit.value() as i32))) {
                return Facts::Total;
            }
            others.push(added);
            sides.push([added, Bounds { least: -taken.most, most: -taken.least }]);
        }
        if self.groups.iter().all(|group| group.weight > 0) { Facts::Others(others) } else { Facts::Sides(sides) }
    }

    /// `None` unless the blank cells are one group, each counted once, and have few combinations.
    fn combinations(&self, candidates: &[DigitSet]) -> Option<Combinations> {
        let blank: Vec<&DistinctCells> = self.groups.iter().filter(|group| !group.is_filled).collect();
        let [DistinctCells { places, weight: weight @ (1 | -1), .. }] = blank[..] else { return None };
        let total = (self.total - self.bounds(candidates, &|group, _| group.is_filled).least) * weight;
        let sets_among = |candidates: &[DigitSet]| {
            let mut sets = PrefixSets::of(places, candidates).full().to_vec();
            sets.retain(|&set| value_of(set) == total);
            sets.sort_by_key(|set| std::cmp::Reverse(set.bits().reverse_bits()));
            sets
        };
        let sets = sets_among(candidates);
        let is_narrowed = sets.len() < sets_among(&vec![self.every_digit; candidates.len()]).len();
        let is_remainder = self.groups.iter().any(|group| group.is_filled && group.weight == *weight);
        let is_told = (1..=MOST_COMBINATIONS_TOLD).contains(&sets.len());
        is_told.then_some(Combinations { total, cell_count: places.len(), sets, is_remainder, is_narrowed })
    }

    /// Of the weighted cells that are chosen, by group and place.
    fn bounds(&self, candidates: &[DigitSet], is_chosen: &dyn Fn(&DistinctCells, usize) -> bool) -> Bounds {
        let mut bounds = Bounds::default();
        for group in &self.groups {
            let places: Vec<usize> = group.places.iter().copied().filter(|&place| is_chosen(group, place)).collect();
            let totals = PrefixSets::of(&places, candidates).totals(group.weight);
            bounds.least += totals.first().unwrap_or(&0);
            bounds.most += totals.last().unwrap_or(&0);
        }
        bounds
    }
}

impl PrefixSets {
    fn of(places: &[usize], candidates: &[DigitSet]) -> Self {
        let mut layers = vec![vec![DigitSet::default()]];
        for (at, &place) in places.iter().enumerate() {
            let mut grown = Vec::new();
            for &set in &layers[at] {
                grown.extend((candidates[place] - set).iter().map(|digit| set | DigitSet::only(digit)));
            }
            grown.sort_unstable_by_key(|set| set.bits());
            grown.dedup();
            layers.push(grown);
        }
        Self(layers)
    }

    /// The sets that all the cells can hold.
    fn full(&self) -> &[DigitSet] {
        self.0.last().map_or(&[], Vec::as_slice)
    }

    fn totals(&self, weight: i32) -> Vec<i32> {
        sorted(self.full().iter().map(|&set| weight * value_of(set)).collect())
    }

    /// Leaves each cell the digits on the way to a set that has one of these totals.
    fn narrow(&self, group: &DistinctCells, totals: &[i32], candidates: &mut [DigitSet]) {
        let mut wanted = self.full().to_vec();
        wanted.retain(|&set| totals.binary_search(&(group.weight * value_of(set))).is_ok());
        for (at, &place) in group.places.iter().enumerate().rev() {
            let mut used = DigitSet::default();
            let mut earlier = self.0[at].clone();
            earlier.retain(|&set| {
                let is_wanted = |grown: DigitSet| wanted.binary_search_by_key(&grown.bits(), |it| it.bits()).is_ok();
                let free = (candidates[place] - set).iter();
                let useful: DigitSet = free.filter(|&digit| is_wanted(set | DigitSet::only(digit))).collect();
                used = used | useful;
                !useful.is_empty()
            });
            candidates[place] = used;
            wanted = earlier;
        }
    }
}
