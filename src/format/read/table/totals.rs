//! Sums within a table: a row or a column of totals is no source or destination, and shipments are no costs.

use super::draft::{Draft, Site};
use super::fields::Field;
use super::labels::names_a_total;
use super::numbers::Numbers;
use crate::tableau::{Decimal, Table};

/// A name alone does not settle it, since a firm may be called Total. Either way there is a notice.
pub(super) fn without_totals(mut draft: Draft, numbers: &Numbers) -> Draft {
    take_out_rows(&mut draft, numbers, "source");
    if draft.destinations.iter().any(|site| total_name(site).is_some()) {
        draft = draft.transposed();
        take_out_rows(&mut draft, numbers, "destination");
        draft = draft.transposed();
    }
    draft
}

fn total_name(site: &Site) -> Option<&Field> {
    site.name.as_ref().filter(|name| names_a_total(&name.text))
}

fn take_out_rows(draft: &mut Draft, numbers: &Numbers, what: &str) {
    for row in (0..draft.sources.len()).rev() {
        let Some(name) = total_name(&draft.sources[row]).cloned() else { continue };
        let place = format!("\"{}\" on line {}", name.shown(), name.line);
        if draft.sources.len() > 1 && holds_sums(draft, row, numbers) {
            draft.also_used.extend(draft.costs.remove(row).into_iter().flatten());
            draft.also_used.extend(draft.sources.remove(row).amount);
            draft.also_used.push(name);
            draft.notices.push(format!("{place} holds the sums of the other {what}s, and was left out"));
        } else {
            draft.notices.push(format!("{place} does not hold the sums of the others, so it was taken as a {what}"));
        }
    }
}

/// Whether this row has numbers, and each is the sum of the rest of its column.
fn holds_sums(draft: &Draft, row: usize, numbers: &Numbers) -> bool {
    let value = |row: usize, column: usize| {
        let field = draft.costs[row].get(column).unwrap_or(&draft.sources[row].amount);
        numbers.read(field.as_ref()?).ok()
    };
    let sum = |column: usize| {
        let others = (0..draft.sources.len()).filter(|&other| other != row);
        others.filter_map(|other| value(other, column)).fold(Decimal::ZERO, |sum, value| sum + value)
    };
    let filled: Vec<usize> = (0..=draft.destinations.len()).filter(|&column| value(row, column).is_some()).collect();
    !filled.is_empty() && filled.into_iter().all(|column| value(row, column) == Some(sum(column)))
}

/// If the costs add up to the amounts both ways. In a 2x2 that may be chance.
pub(super) fn notice_of_plan(table: &Table) -> Option<String> {
    let add = |sum: Decimal, cost: Option<Decimal>| sum + cost.unwrap_or(Decimal::ZERO);
    let row_sums = table.costs.iter().map(|row| row.iter().copied().fold(Decimal::ZERO, add));
    let column_sum = |column: usize| table.costs.iter().map(|row| row[column]).fold(Decimal::ZERO, add);
    let sums = row_sums.chain((0..table.destinations.len()).map(column_sum));
    let amounts = table.sources.iter().chain(&table.destinations).map(|&(_, amount)| amount);
    let is_plan = table.sources.len() * table.destinations.len() > 4 && sums.eq(amounts);
    is_plan.then(|| "these costs add up to the supplies and demands, so they may be shipments instead".into())
}
