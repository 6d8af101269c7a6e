//! The propagator for a weighted sum, such as a cage or an arrow.
//!
//! The cells fall into groups that have one weight and cannot repeat a digit, since such a group can make few sums. The
//! bounds of all the groups say how far each may rise above its least or fall below its most. When only two groups can
//! still vary, a sum of one must also have its complement in the other. Each group then keeps the digits of the
//! combinations whose sums are left.

use super::Narrowing;
use super::group::{Allowed, Group};
use super::peers::Peers;
use crate::puzzle::{Cell, Shape};
use crate::solver::bit_mask::wide_bits;

/// In a longer sum, only this many cells are tried as the first of a group.
const MAX_FIRST_CELLS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solver) struct Term {
    pub cell: usize,
    pub weight: i32,
}

/// Each cell's value times its weight adds up to the total.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::solver) struct SumEquation {
    pub terms: Vec<Term>,
    pub total: i32,
}

impl SumEquation {
    pub fn new(cells: &[Cell], weights: &[i32], total: i32, shape: Shape) -> Self {
        let terms = cells.iter().zip(weights).map(|(&cell, &weight)| Term { cell: shape.index_of(cell), weight });
        Self { terms: terms.collect(), total }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let mut all = [&self.terms[..], &other.terms].concat();
        all.sort();
        let joined = |same: &[Term]| Term { cell: same[0].cell, weight: same.iter().map(|term| term.weight).sum() };
        let terms = all.chunk_by(|one, next| one.cell == next.cell).map(joined).filter(|term| term.weight != 0);
        Self { terms: terms.collect(), total: self.total + other.total }
    }
}

/// The least and the most that something can be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Bounds {
    least: i32,
    most: i32,
}

impl Bounds {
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

/// The cells of the largest group that grows from some term, by a scan from that term or from the last.
fn largest_group(terms: &[Term], peers: &Peers) -> Option<Vec<Term>> {
    let grown = |first: Term, scan_start: usize| {
        let mut group = vec![first];
        for &term in terms[scan_start..].iter().chain(&terms[..scan_start]) {
            if term.weight == first.weight && group.iter().all(|member| peers.are_peers(term.cell, member.cell)) {
                group.push(term);
            }
        }
        group
    };
    let last = terms.len().checked_sub(1)?;
    let groups =
        (0..terms.len().min(MAX_FIRST_CELLS)).flat_map(|first| [first, last].map(|start| grown(terms[first], start)));
    // Of equals, the earliest wins.
    groups.rev().max_by_key(Vec::len)
}

/// Cells of one weight that are all peers.
#[derive(Debug)]
struct Part {
    weight: i32,
    group: Group,
}

impl Part {
    #[inline(always)]
    fn bounds(&self, sums: u128) -> Bounds {
        Bounds { least: sums.trailing_zeros() as i32, most: 127 - sums.leading_zeros() as i32 }.times(self.weight)
    }

    /// Those of its sums that, times its weight, lie within these bounds.
    #[inline(always)]
    fn within(&self, sums: u128, bounds: Bounds) -> u128 {
        let Bounds { least, most } = bounds.times(self.weight.signum());
        let weight = self.weight.abs();
        let (least, most) =
            if weight == 1 { (least, most) } else { (-(-least).div_euclid(weight), most.div_euclid(weight)) };
        let below = |end: i32| if end >= 128 { u128::MAX } else { (1u128 << end.max(0)) - 1 };
        sums & below(most + 1) & !below(least)
    }

    /// Those of its sums with which one of the other's makes up the total.
    fn with_complement(&self, sums: u128, other: &Self, other_sums: u128, total: i32) -> u128 {
        let mut kept = 0;
        for sum in wide_bits(sums) {
            let rest = (total - self.weight * sum as i32) * other.weight.signum();
            let weight = other.weight.abs();
            let other_sum = if weight == 1 {
                rest
            } else if rest % weight == 0 {
                rest / weight
            } else {
                -1
            };
            kept |= u128::from((0..128).contains(&other_sum) && other_sums >> other_sum & 1 != 0) << sum;
        }
        kept
    }
}

/// The sums of this many parts are kept between the two passes, and those of later ones are worked out again.
const KEPT_SUMS: usize = 12;

/// What the open digits allow of the whole sum.
#[derive(Default)]
struct Survey {
    sums: [u128; KEPT_SUMS],
    bounds: Bounds,
    /// How many parts can still vary, and the positions of two of them.
    varying_count: usize,
    varying: [usize; 2],
}

#[derive(Debug)]
pub(super) struct WeightedSum {
    parts: Vec<Part>,
    total: i32,
}

impl WeightedSum {
    pub fn new(SumEquation { mut terms, total }: SumEquation, size: usize, peers: &Peers) -> Self {
        let mut parts = Vec::new();
        while let Some(members) = largest_group(&terms, peers) {
            terms.retain(|term| !members.contains(term));
            let weight = members[0].weight;
            let group = Group::new(members.iter().map(|term| term.cell).collect(), size, peers);
            // A grid that is too large for combinations has a part for each cell.
            let singly = |term: &Term| Group::new(vec![term.cell], size, peers);
            let groups = if group.is_listed() { vec![group] } else { members.iter().map(singly).collect() };
            parts.extend(groups.into_iter().map(|group| Part { weight, group }));
        }
        Self { parts, total }
    }

    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|part| part.group.cells.iter().copied())
    }
    pub fn part_count(&self) -> usize {
        self.parts.len()
    }

    /// `None` if a part can make no sum, or the whole cannot make its total.
    #[inline(always)]
    fn survey(&self, open: &[u32]) -> Option<Survey> {
        let mut survey = Survey::default();
        for (at, part) in self.parts.iter().enumerate() {
            let sums = Some(part.group.sums(open)).filter(|&sums| sums != 0)?;
            if let Some(kept) = survey.sums.get_mut(at) {
                *kept = sums;
            }
            survey.bounds = survey.bounds.plus(part.bounds(sums));
            if !sums.is_power_of_two() {
                survey.varying[survey.varying_count % 2] = at;
                survey.varying_count += 1;
            }
        }
        (survey.bounds.least..=survey.bounds.most).contains(&self.total).then_some(survey)
    }

    pub fn narrow(&self, open: &[u32], found: &mut Vec<Narrowing>) {
        if let [Part { weight: 1, group }] = &self.parts[..]
            && group.cells.len() > 1
            && (1..64).contains(&self.total)
        {
            return group.narrow(Allowed::Sums(1 << self.total), open, found);
        }
        let Some(Survey { sums, bounds: whole, varying_count, varying }) = self.survey(open) else {
            return found.extend(self.cells().take(1).map(|cell| Narrowing { cell, kept: 0 }));
        };
        let sums_of = |at: usize| sums.get(at).copied().unwrap_or_else(|| self.parts[at].group.sums(open));
        for (at, part) in self.parts.iter().enumerate() {
            let sums = sums_of(at);
            let own = part.bounds(sums);
            let room =
                Bounds { least: self.total - (whole.most - own.most), most: self.total - (whole.least - own.least) };
            let mut allowed = part.within(sums, room);
            if varying_count == 2 && varying.contains(&at) {
                let other = varying[0] + varying[1] - at;
                let joint = room.most + self.parts[other].bounds(sums_of(other)).least;
                allowed = part.with_complement(allowed, &self.parts[other], sums_of(other), joint);
            }
            match part.group.cells[..] {
                _ if allowed == 0 => return found.push(Narrowing { cell: part.group.cells[0], kept: 0 }),
                // The rest of the sum puts no limit on this part.
                _ if allowed == sums && varying_count > 2 => {}
                [cell] => found.extend((allowed != sums).then_some(Narrowing { cell, kept: (allowed >> 1) as u32 })),
                _ => part.group.narrow(Allowed::Sums(allowed), open, found),
            }
        }
    }
}
