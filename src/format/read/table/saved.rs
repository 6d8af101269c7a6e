//! A table exactly as the tableau saves it. Every name comes back as it was, even one that looks like a number.

use super::ReadTable;
use super::labels::names_a_total;
use crate::format::printable;
use crate::format::write::{MAXIMISE, unmarked};
use crate::tableau::{Decimal, LONGEST_NAME, MAX_LINES, Table};

/// `None` if the text differs from that form in any way, or may have totals that someone added.
pub(super) fn read(text: &str) -> Option<ReadTable> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    let records: Vec<csv::StringRecord> = reader.records().take(MAX_LINES + 3).collect::<Result<_, _>>().ok()?;
    let rows: Vec<Vec<&str>> = records.iter().map(|record| record.iter().collect()).collect();
    let [heading, sources @ .., last] = &rows[..] else { return None };
    let [corner @ ("" | MAXIMISE), destinations @ .., "supply"] = &heading[..] else { return None };
    let ["demand", demands @ .., ""] = &last[..] else { return None };
    if ![sources.len(), destinations.len()].iter().all(|count| (1..=MAX_LINES).contains(count)) {
        return None;
    }

    let mut table = Table { maximises: *corner == MAXIMISE, ..Table::blank(0, 0) };
    for (name, demand) in destinations.iter().zip(demands) {
        table.destinations.push(line(name, demand)?);
    }
    for row in sources {
        let [name, costs @ .., supply] = &row[..] else { return None };
        let cost = |field: &&str| if *field == "-" { Some(None) } else { number(field).map(Some) };
        table.costs.push(costs.iter().map(cost).collect::<Option<_>>()?);
        table.sources.push(line(name, supply)?);
    }
    let size = format!("{}x{}", sources.len(), destinations.len());
    let layout = format!("a {size} table with its supplies in the last column and its demands in the last row");
    Some(ReadTable { table, title: None, layout, notices: Vec::new() })
}

/// A number that is written in another way, such as 1.200, may mean something else.
fn number(field: &str) -> Option<Decimal> {
    field.parse().ok().filter(|number: &Decimal| number.to_string() == field)
}

fn line(name: &str, amount: &str) -> Option<(String, Decimal)> {
    let amount = number(amount).filter(|&amount| amount >= Decimal::ZERO)?;
    let is_tidy = !name.is_empty() && name.trim() == name && !name.contains('\n');
    (is_tidy && !names_a_total(name)).then(|| (printable(unmarked(name), LONGEST_NAME), amount))
}
