//! One route a row, with the supply of its source and the demand of its destination.
//!
//! ```text
//! from,to,cost,supply,demand
//! A,X,7,25,20
//! A,Y,4,25,15
//! ```

use std::ops::Range;

use super::Origin;
use super::matrix::WITHOUT_AMOUNTS;
use crate::format::read::table::blocks::has_colon;
use crate::format::read::table::draft::{Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use crate::format::read::table::fields::{Field, FieldKind, Row};
use crate::format::read::table::join::{RouteFields, draft_of_routes, position_of};
use crate::format::read::table::labels::{Role, names_a_total, names_costs, names_profits};

/// Where each thing stands in a row.
struct Columns {
    from: usize,
    to: usize,
    cost: usize,
    supply: Option<usize>,
    demand: Option<usize>,
}

impl Columns {
    /// `next` is the row under it.
    fn of_heading(heading: &Row, next: &Row) -> Option<Self> {
        let has_role = |column: usize, role| heading.fields[column].role() == Some(role);
        let columns = || 0..heading.fields.len();
        let with = |role| columns().find(|&column| has_role(column, role));
        let cost = columns().filter(|&column| has_role(column, Role::Cost)).min_by_key(|&column| {
            let label = &heading.fields[column].text;
            (!names_costs(label), names_a_total(label))
        })?;
        let supply = with(Role::Supply);
        let demand = with(Role::Demand);
        let is_other = |&column: &usize| {
            !heading.fields[column].is_empty() && ![Some(cost), supply, demand].contains(&Some(column))
        };
        let mut others: Vec<usize> = columns().filter(is_other).collect();
        if others.len() > 2 && supply.and(demand).is_some() {
            others.retain(|&column| column < cost && !next.get(column).is_value());
        }
        // Two further columns before the costs hold the names, whatever they are called.
        let unknown = || Some((*others.first()?, *others.get(1)?)).filter(|&(_, to)| others.len() == 2 && to < cost);
        let (from, to) = with(Role::Sources).zip(with(Role::Destinations)).or_else(unknown)?;
        (!heading.has_numbers()).then_some(Self { from, to, cost, supply, demand })
    }

    /// Without a heading, two names come before the numbers.
    fn of_row(row: &Row) -> Option<Self> {
        let amounts = match row.value_columns() {
            Range { start: 2, end: 3 } => None,
            Range { start: 2, end: 5 } => Some((3, 4)),
            _ => return None,
        };
        let (supply, demand) = amounts.unzip();
        (row.filled().count() == row.fields.len()).then_some(Self { from: 0, to: 1, cost: 2, supply, demand })
    }

    /// Whether the row adds up routes: it has a word such as "Total" in place of their two names.
    fn is_total(&self, row: &Row) -> bool {
        let names = [row.get(self.from), row.get(self.to)];
        names.iter().any(|name| names_a_total(&name.text))
            && names.iter().all(|name| name.is_empty() || names_a_total(&name.text))
    }
}

/// Whether a heading names all five columns, above a row with two names. No other layout can then be meant.
pub(in crate::format::read::table) fn is_stated(rows: &[Row]) -> bool {
    rows.windows(2).any(|pair| {
        Columns::of_heading(&pair[0], &pair[1]).is_some_and(|columns| {
            let has_names = [columns.from, columns.to].iter().all(|&at| pair[1].get(at).kind == FieldKind::Words);
            columns.supply.and(columns.demand).is_some() && has_names && pair[1].get(columns.cost).is_value()
        })
    })
}

pub(super) fn read(rows: &[Row], origin: Origin) -> LayoutResult {
    let heading =
        rows.windows(2).enumerate().find_map(|(at, pair)| Some((at + 1, Columns::of_heading(&pair[0], &pair[1])?)));
    let is_headed = heading.is_some();
    let first_row = || rows.iter().enumerate().find(|(_, row)| row.has_numbers());
    let (start, columns) = heading
        .or_else(|| first_row().and_then(|(at, row)| Some((at, Columns::of_row(row)?))))
        .ok_or_else(Declined::not_this_layout)?;
    let is_route = |row: &&Row| {
        let has_cells = row.has_numbers() && row.filled().count() > 2 && row.has_columns == rows[start].has_columns;
        (has_cells || row.fields.len() == rows[start].fields.len()) && !has_colon(row)
    };
    let listed: Vec<&Row> = rows[start..].iter().take_while(is_route).filter(|row| !columns.is_total(row)).collect();
    let route =
        |row: &&Row| RouteFields { from: row.get(columns.from), to: row.get(columns.to), cost: row.get(columns.cost) };
    let routes: Vec<RouteFields> = listed.iter().map(route).collect();
    let progress = if is_headed { HowFar::Stated } else { HowFar::NotThisLayout };
    let mut draft = draft_of_routes(&routes).map_err(|declined| Declined { progress, ..declined })?;
    // Names that never come again are more likely "Plant A" and "Plant B" before a row of costs.
    if !is_headed && (routes.len() == draft.sources.len() || routes.len() == draft.destinations.len()) {
        return Err(Declined::not_this_layout());
    }
    draft.layout = "with one route in each row".into();
    draft.evidence = Evidence::Stated;
    draft.maximises = is_headed && names_profits(&rows[start - 1].get(columns.cost).text);
    match (columns.supply, columns.demand) {
        (Some(supply), Some(demand)) => {
            let Draft { sources, destinations, also_used, .. } = &mut draft;
            also_used.extend(take_amounts(sources, &listed, [columns.from, supply], "supply")?);
            also_used.extend(take_amounts(destinations, &listed, [columns.to, demand], "demand")?);
        }
        (None, None) => draft.layout += &format!(", {WITHOUT_AMOUNTS}"),
        _ => {
            return Err(Declined::at_line(
                progress,
                rows[start - 1].line,
                "this heading lacks the supply or the demand",
            ));
        }
    }
    draft.accept(origin.delimiter)
}

/// An amount may be given once, or be repeated. Returns the repeats.
fn take_amounts(sites: &mut [Site], rows: &[&Row], columns: [usize; 2], what: &str) -> Result<Vec<Field>, Declined> {
    let [name, amount] = columns;
    let mut repeats = Vec::new();
    for row in rows {
        let Some(at) = position_of(sites, &row.get(name)) else { continue };
        let amount = row.get(amount);
        match &sites[at].amount {
            Some(first) if amount.is_empty() || amount.text == first.text => repeats.push(amount),
            Some(first) if !first.is_empty() => {
                let name = row.get(name).shown();
                let cause = format!(
                    "the {what} of {name} is {} here, but {} on line {}",
                    amount.shown(),
                    first.shown(),
                    first.line
                );
                return Err(Declined::at_field(HowFar::Stated, &amount, &cause));
            }
            _ => sites[at].amount = Some(amount),
        }
    }
    Ok(repeats)
}
