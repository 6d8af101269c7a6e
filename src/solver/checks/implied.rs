//! Checks that no one condition states, but that follow from several.

use super::sets::{LARGEST_LISTED, value_of};
use crate::puzzle::{Cell, Condition, Puzzle, UnitKind};
use crate::solver::incidence::bits;

/// An implied sum over more cells than this seldom closes anything.
const MAX_TERMS: usize = 8;

/// The sets of digits that cells with no repeat can take together. `None` if those say no more than that they differ.
/// `conditions` are those of their rule, whose pairs rule some sets out.
pub(super) fn sets_of(cells: &[Cell], conditions: &[(usize, Condition)], size: usize) -> Option<Vec<u32>> {
    let all = (1 << size) - 1;
    if cells.len() == size {
        return Some(vec![all]);
    }
    let pairs = conditions.iter().filter_map(|(_, condition)| match condition {
        Condition::Pair(two, partners) if two.iter().all(|cell| cells.contains(cell)) => Some(partners),
        _ => None,
    });
    let pairs: Vec<_> = pairs.collect();
    // Only where every two cells have a condition must every two digits of a set be partners in one.
    (cells.len() > 2 && size <= LARGEST_LISTED && 2 * pairs.len() == cells.len() * (cells.len() - 1)).then(|| {
        let partners =
            |digit: usize| pairs.iter().copied().flatten().fold(1 << digit, |all, it| all | it[digit].bits());
        let partners: Vec<u32> = (0..size).map(partners).collect();
        let is_set =
            |&set: &u32| set.count_ones() as usize == cells.len() && bits(set).all(|it| set & !partners[it] == 0);
        (0..=all).filter(is_set).collect()
    })
}

/// The rule of 45: cells that hold every digit a known number of times have a known total. Taking away the sums that lie
/// mostly within them leaves a sum over the few cells that stick in or out.
pub(super) fn sums(blank: &Puzzle) -> Vec<(Vec<(usize, i32)>, i32)> {
    let (shape, conditions) = (blank.shape(), blank.rules().conditions());
    let stated = conditions.iter().filter_map(|(_, condition)| match condition {
        Condition::Sum { cells, weights, total } => Some((cells, weights, *total)),
        _ => None,
    });
    let stated: Vec<_> = stated.collect();
    if stated.is_empty() {
        return Vec::new();
    }
    let mut areas: Vec<Vec<Cell>> = conditions
        .iter()
        .filter_map(|(_, it)| it.distinct().filter(|cells| cells.len() == shape.size()))
        .map(Vec::from)
        .collect();
    for &rule in shape.unit_kinds() {
        let units: Vec<Vec<Cell>> = shape.units(rule).map(|unit| shape.cells_of(unit).collect()).collect();
        let longest = if rule == UnitKind::Box { 1 } else { shape.size() - 1 };
        areas.extend((1..=longest).flat_map(|length| units.windows(length).map(<[_]>::concat)));
    }
    let mut sums = Vec::new();
    for area in areas {
        let mut start = vec![0; shape.cell_count()];
        area.iter().for_each(|&cell| start[shape.index_of(cell)] = 1);
        for least_share in [1.0, 0.5, 0.01] {
            let mut left = start.clone();
            let mut total = (area.len() / shape.size()) as i32 * value_of((1 << shape.size()) - 1);
            for &(cells, weights, stated) in &stated {
                let terms = || cells.iter().map(|&cell| shape.index_of(cell)).zip(weights.iter().copied());
                let added = terms().filter(|&(_, weight)| weight > 0);
                let inside = added.clone().filter(|&(cell, weight)| left[cell] == weight).count();
                if inside > 0 && inside as f64 >= least_share * added.count() as f64 {
                    terms().for_each(|(cell, weight)| left[cell] -= weight);
                    total -= stated;
                }
            }
            let terms: Vec<(usize, i32)> =
                left.iter().copied().enumerate().filter(|&(_, weight)| weight != 0).collect();
            if left != start && (1..=MAX_TERMS).contains(&terms.len()) {
                sums.push((terms, total));
            }
        }
    }
    sums.sort();
    sums.dedup();
    sums
}
