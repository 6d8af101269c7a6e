//! Bare lines of numbers: one of supplies, one of demands, and the rows of costs before, between or after them.
//!
//! ```text
//! 25 35
//! 20 15 25
//! 7 4 9
//! 5 8 3
//! ```

use super::Origin;
use super::sizes::Size;
use crate::format::read::table::draft::{Declined, Draft, LayoutResult, Site};
use crate::format::read::table::fields::{Field, Row};

#[derive(Clone, Copy, PartialEq, Eq)]
enum ListRole {
    Supplies,
    Demands,
    Costs,
}

/// The commonest first.
const ORDERS: [[ListRole; 3]; 5] = [
    [ListRole::Supplies, ListRole::Demands, ListRole::Costs],
    [ListRole::Costs, ListRole::Supplies, ListRole::Demands],
    [ListRole::Demands, ListRole::Supplies, ListRole::Costs],
    [ListRole::Costs, ListRole::Demands, ListRole::Supplies],
    [ListRole::Supplies, ListRole::Costs, ListRole::Demands],
];

/// In each order whose lines have the right lengths.
pub(super) fn read(rows: &[Row], size: Option<Size>, origin: Origin) -> Vec<LayoutResult> {
    if rows.len() < 3 || rows.iter().any(|row| row.name().is_some() || row.has_digits_in_note()) {
        return Vec::new();
    }
    let sources = rows.len() - 2;
    let lengths: Vec<usize> = rows.iter().map(|row| row.cells().len()).collect();
    let numbers = || rows.iter().flat_map(Row::cells).cloned().collect();
    let mut attempts = Vec::new();
    for order in ORDERS {
        let destinations = lengths[if order[0] == ListRole::Supplies { 1 } else { 0 }];
        let fitting = Size { sources, destinations };
        let wanted = order.iter().flat_map(|part| match part {
            ListRole::Supplies => vec![sources],
            ListRole::Demands => vec![destinations],
            ListRole::Costs => vec![destinations; sources],
        });
        let is_table = size.map_or(sources.min(destinations) > 1, |size| size == fitting);
        if is_table && wanted.eq(lengths.iter().copied()) && respects_gaps(rows, order) {
            attempts.push(in_order(numbers(), fitting, order, origin));
        }
    }
    attempts
}

/// An empty line within the costs, and nowhere else among them, shows that they start or end there.
fn respects_gaps(rows: &[Row], order: [ListRole; 3]) -> bool {
    let first = order.iter().position(|&part| part == ListRole::Costs).unwrap_or(0);
    let inner = &rows[first + 1..first + rows.len() - 2];
    let least = rows[1..].iter().map(|row| row.gap).min();
    inner.iter().all(|row| Some(row.gap) == least)
}

/// Where the sizes are given, lines may break anywhere.
pub(super) fn read_stream(numbers: Vec<Field>, size: Size, origin: Origin) -> Vec<LayoutResult> {
    if numbers.len() != size.sources * size.destinations + size.sources + size.destinations {
        return vec![Err(Declined::not_this_layout())];
    }
    ORDERS[..2].iter().map(|&order| in_order(numbers.clone(), size, order, origin)).collect()
}

fn in_order(numbers: Vec<Field>, size: Size, order: [ListRole; 3], origin: Origin) -> LayoutResult {
    let mut rest = &numbers[..];
    let mut take = |count: usize| rest.split_off(..count).unwrap_or_default();
    let mut draft = Draft::default();
    for part in order {
        match part {
            ListRole::Supplies => draft.sources = Site::with_amounts(take(size.sources)),
            ListRole::Demands => draft.destinations = Site::with_amounts(take(size.destinations)),
            ListRole::Costs => {
                let row = |_| take(size.destinations).iter().cloned().map(Some).collect();
                draft.costs = (0..size.sources).map(row).collect();
            }
        }
    }
    let [first, second, third] = order.map(|part| match part {
        ListRole::Supplies => "supplies",
        ListRole::Demands => "demands",
        ListRole::Costs => "costs",
    });
    draft.layout = format!("that lists its {first}, then its {second}, then its {third}");
    draft.accept(origin.delimiter).map(|accepted| accepted.weighed())
}
