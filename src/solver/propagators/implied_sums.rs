//! Sums that no rule states, but that follow by the rule of 45.
//!
//! An area that holds every digit a known number of times has a known total. Taking away the stated sums that lie
//! mostly within it leaves a sum over the few cells that stick in or out.

use super::combinations::sum_of;
use super::weighted_sum::{SumEquation, Term};
use crate::puzzle::{Cell, Condition, Puzzle, Shape, UnitKind};

/// An implied sum over more cells than this seldom closes anything.
const MAX_TERMS: usize = 6;

/// How much of a stated sum must lie within an area to be taken away: all, half, or any. Each is tried.
const MIN_SHARES_INSIDE: [f64; 3] = [1.0, 0.5, 0.01];

pub(in crate::solver) fn of(blank: &Puzzle) -> Vec<SumEquation> {
    let stated = stated_sums(blank);
    if stated.is_empty() {
        return Vec::new();
    }
    let mut implied = Vec::new();
    for area in areas(blank) {
        implied.extend(MIN_SHARES_INSIDE.iter().filter_map(|&share| remainder(&area, &stated, share, blank.shape())));
    }
    implied.sort();
    implied.dedup();
    implied
}

pub(super) fn stated_sums(blank: &Puzzle) -> Vec<SumEquation> {
    let sums = blank.rules().conditions().iter().filter_map(|(_, condition)| match condition {
        Condition::Sum { cells, weights, total } => Some(SumEquation::new(cells, weights, *total, blank.shape())),
        _ => None,
    });
    sums.collect()
}

/// Each rule's cells that hold every digit once, each box, and each run of neighbouring rows or columns.
fn areas(blank: &Puzzle) -> Vec<Vec<Cell>> {
    let shape = blank.shape();
    let distinct = blank.rules().conditions().iter().filter_map(|(_, condition)| condition.distinct());
    let mut areas: Vec<Vec<Cell>> = distinct.filter(|cells| cells.len() == shape.size()).map(Vec::from).collect();
    for &kind in shape.unit_kinds() {
        let units: Vec<Vec<Cell>> = shape.units(kind).map(|unit| shape.cells_of(unit).collect()).collect();
        let longest_run = if kind == UnitKind::Box { 1 } else { shape.size() - 1 };
        areas.extend((1..=longest_run).flat_map(|length| units.windows(length).map(<[_]>::concat)));
    }
    areas
}

/// The area's sum less the stated sums that lie within it, if that is both new and short.
fn remainder(area: &[Cell], stated: &[SumEquation], min_share_inside: f64, shape: Shape) -> Option<SumEquation> {
    let mut area_weights = vec![0; shape.cell_count()];
    for &cell in area {
        area_weights[shape.index_of(cell)] = 1;
    }
    let mut weights = area_weights.clone();
    let mut total = (area.len() / shape.size()) as i32 * sum_of((1 << shape.size()) - 1);
    for sum in stated {
        let positive = sum.terms.iter().filter(|term| term.weight > 0);
        let inside = positive.clone().filter(|term| weights[term.cell] == term.weight).count();
        if inside > 0 && inside as f64 >= min_share_inside * positive.count() as f64 {
            sum.terms.iter().for_each(|term| weights[term.cell] -= term.weight);
            total -= sum.total;
        }
    }
    let terms = weights.iter().enumerate().map(|(cell, &weight)| Term { cell, weight });
    let terms: Vec<Term> = terms.filter(|term| term.weight != 0).collect();
    (weights != area_weights && (1..=MAX_TERMS).contains(&terms.len())).then_some(SumEquation { terms, total })
}
