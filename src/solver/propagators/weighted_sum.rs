//! The propagator for a weighted sum, such as a cage or an arrow.
//!
//! The cells fall into groups that have one weight and cannot repeat a digit, since such a group's sum has tight bounds
//! and few combinations. The bounds of all the groups say how far each may rise above its least or fall below its most.
//! Each group then keeps the digits of the combinations in that range. When only two groups can still vary, a sum of
//! one must also have its complement in the other.

use super::Narrowing;
use super::combinations::{self, MAX_LISTED_SIZE};
use super::peers::Peers;
use crate::puzzle::{Cell, Shape};
use crate::solver::bit_mask::bits;

/// In a longer sum, only this many cells are tried as the first of a group.
const MAX_FIRST_CELLS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    pub cell: usize,
    pub weight: i32,
}

/// Each cell's value times its weight adds up to the total.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SumEquation {
    pub terms: Vec<Term>,
    pub total: i32,
}

impl SumEquation {
    pub fn new(cells: &[Cell], weights: &[i32], total: i32, shape: Shape) -> Self {
        let terms = cells.iter().zip(weights).map(|(&cell, &weight)| Term { cell: shape.index_of(cell), weight });
        Self { terms: terms.collect(), total }
    }
}

/// The least and the most that something can be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Bounds {
    least: i32,
    most: i32,
}

impl Bounds {
    /// Of the value of a cell with these digits.
    fn of_digits(digits: u32) -> Self {
        Self { least: digits.trailing_zeros() as i32 + 1, most: 32 - digits.leading_zeros() as i32 }
    }

    /// The digits whose values lie within.
    fn digits(self) -> u32 {
        let up_to = |value: i32| (1u64 << value.clamp(0, 32)).wrapping_sub(1) as u32;
        up_to(self.most) & !up_to(self.least - 1)
    }

    fn plus(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most + other.most }
    }

    fn times(self, weight: i32) -> Self {
        if weight > 0 {
            Self { least: weight * self.least, most: weight * self.most }
        } else {
            Self { least: weight * self.most, most: weight * self.least }
        }
    }
}

/// Cells of one weight that are all peers.
#[derive(Debug)]
struct Group {
    weight: i32,
    cells: Vec<usize>,
}

impl Group {
    /// The largest group that grows from some term, by a scan from that term or from the last.
    fn largest(terms: &[Term], peers: &Peers) -> Option<Self> {
        let last = terms.len().checked_sub(1)?;
        let groups = (0..terms.len().min(MAX_FIRST_CELLS))
            .flat_map(|first| [first, last].map(|scan_start| Self::grown(terms[first], terms, scan_start, peers)));
        // Of equals, the earliest wins.
        groups.rev().max_by_key(|group| group.cells.len())
    }

    /// Scans once round the terms, and takes each that fits.
    fn grown(first: Term, terms: &[Term], scan_start: usize, peers: &Peers) -> Self {
        let mut cells = vec![first.cell];
        for term in terms[scan_start..].iter().chain(&terms[..scan_start]) {
            if term.weight == first.weight && cells.iter().all(|&member| peers.are_peers(term.cell, member)) {
                cells.push(term.cell);
            }
        }
        Self { weight: first.weight, cells }
    }

    fn is_settled(&self, open: &[u32]) -> bool {
        self.cells.iter().all(|&cell| open[cell].is_power_of_two())
    }

    /// Of the sum of its values, without the weight. Each cell in turn takes the first free digit from its lowest up,
    /// and likewise from its highest down.
    fn bounds(&self, open: &[u32], size: usize) -> Bounds {
        if let [only] = self.cells[..] {
            return Bounds::of_digits(open[only]);
        }
        let mut bounds = Bounds::default();
        let mut taken_from_bottom = 0u64;
        let mut taken_from_top = 0u64;
        for digits in self.cells.iter().map(|&cell| open[cell]) {
            let lowest = digits.trailing_zeros();
            let above_bottom = (!taken_from_bottom & u64::MAX << lowest).trailing_zeros();
            taken_from_bottom |= 1 << above_bottom;
            bounds.least += above_bottom as i32 + 1;

            let highest = digits.leading_zeros() + size as u32 - 32;
            let below_top = (!taken_from_top & u64::MAX << highest).trailing_zeros();
            taken_from_top |= 1 << below_top;
            bounds.most += size as i32 - below_top as i32;
        }
        bounds
    }

    /// Whether its weighted sum can be this, as far as that is quickly seen.
    fn can_give(&self, amount: i32, open: &[u32]) -> bool {
        let value = amount / self.weight;
        let has_value = match self.cells[..] {
            [only] => (1..=32).contains(&value) && open[only] >> (value - 1) & 1 != 0,
            _ => true,
        };
        amount % self.weight == 0 && has_value
    }

    /// For a grid that is too large for combinations.
    fn narrow_by_bounds(&self, allowed: Bounds, open: &[u32], found: &mut Vec<Narrowing>) {
        let all = self.cells.iter().map(|&cell| Bounds::of_digits(open[cell])).fold(Bounds::default(), Bounds::plus);
        for &cell in &self.cells {
            let own = Bounds::of_digits(open[cell]);
            let others = Bounds { least: all.least - own.least, most: all.most - own.most };
            let kept = Bounds { least: allowed.least - others.most, most: allowed.most - others.least }.digits();
            if open[cell] & !kept != 0 {
                found.push(Narrowing { cell, kept });
            }
        }
    }
}

/// What the open digits allow of the whole sum.
#[derive(Default)]
struct SumRange {
    bounds: Bounds,
    /// How many groups can still vary, and the positions of two of them.
    varying_count: usize,
    varying: [usize; 2],
}

impl SumRange {
    /// If just two groups vary and this is one, the other.
    fn other_varying(&self, group: usize) -> Option<usize> {
        let place = self.varying.iter().position(|&varying| varying == group)?;
        (self.varying_count == 2).then_some(self.varying[1 - place])
    }
}

/// The only other group that varies, and what the two must give between them.
#[derive(Clone, Copy)]
struct Complement<'a> {
    group: &'a Group,
    joint_total: i32,
}

#[derive(Debug)]
pub(super) struct WeightedSum {
    groups: Vec<Group>,
    total: i32,
}

impl WeightedSum {
    pub fn new(SumEquation { mut terms, total }: SumEquation, peers: &Peers) -> Self {
        let mut groups = Vec::new();
        while let Some(group) = Group::largest(&terms, peers) {
            terms.retain(|term| !group.cells.contains(&term.cell));
            groups.push(group);
        }
        Self { groups, total }
    }

    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.groups.iter().flat_map(|group| group.cells.iter().copied())
    }

    pub fn narrow(&self, open: &[u32], size: usize, peers: &Peers, found: &mut Vec<Narrowing>) {
        let range = self.range(open, size);
        if !(range.bounds.least..=range.bounds.most).contains(&self.total) {
            return found.extend(self.cells().take(1).map(|cell| Narrowing { cell, kept: 0 }));
        }
        for (index, group) in self.groups.iter().enumerate().filter(|(_, group)| !group.is_settled(open)) {
            let bounds = group.bounds(open, size);
            let allowed = self.allowed_bounds(group, bounds, range.bounds);
            let complement = range.other_varying(index).map(|other| {
                let other = &self.groups[other];
                let joint = bounds.times(group.weight).plus(other.bounds(open, size).times(other.weight));
                Complement { group: other, joint_total: self.total - (range.bounds.least - joint.least) }
            });
            let has_complement = |sum: i32| {
                complement.is_none_or(|other| other.group.can_give(other.joint_total - group.weight * sum, open))
            };
            match group.cells[..] {
                [cell] => {
                    let digits = bits(open[cell] & allowed.digits()).filter(|&digit| has_complement(digit as i32 + 1));
                    let kept = digits.fold(0, |all, digit| all | 1 << digit);
                    if kept != open[cell] {
                        found.push(Narrowing { cell, kept });
                    }
                }
                _ if size > MAX_LISTED_SIZE => group.narrow_by_bounds(allowed, open, found),
                // The rest of the sum puts no limit on this group.
                _ if allowed == bounds && range.varying_count > 2 => {}
                _ => {
                    let sums = (allowed.least..=allowed.most).filter(|&sum| has_complement(sum));
                    let sets = sums.flat_map(|sum| combinations::with_sum(size, group.cells.len(), sum as usize));
                    combinations::narrow(&group.cells, sets.copied(), open, peers, found);
                }
            }
        }
    }

    fn range(&self, open: &[u32], size: usize) -> SumRange {
        let mut range = SumRange::default();
        for (index, group) in self.groups.iter().enumerate() {
            let bounds = group.bounds(open, size).times(group.weight);
            range.bounds = range.bounds.plus(bounds);
            if bounds.least != bounds.most {
                range.varying[range.varying_count % 2] = index;
                range.varying_count += 1;
            }
        }
        range
    }

    /// The part of a group's own bounds within which the whole sum can still reach its total.
    fn allowed_bounds(&self, group: &Group, own: Bounds, whole: Bounds) -> Bounds {
        let slack_above_least = (self.total - whole.least) / group.weight.abs();
        let slack_below_most = (whole.most - self.total) / group.weight.abs();
        let max_rise = if group.weight > 0 { slack_above_least } else { slack_below_most };
        let max_fall = if group.weight > 0 { slack_below_most } else { slack_above_least };
        Bounds { least: own.least.max(own.most - max_fall), most: own.most.min(own.least + max_rise) }
    }
}
