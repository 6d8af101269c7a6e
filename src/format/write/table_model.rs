//! A shipping table as a linear program, in CPLEX LP or free MPS format.
//!
//! There is no dummy: the side with the larger total has `<=` rows. A forbidden route is fixed at 0. A user's names
//! stand whole in comments, and only their ASCII letters and digits go into the names of rows.

use super::lp::wrapped;
use crate::format::printable;
use crate::tableau::{Decimal, LONGEST_NAME, Table, TableRoute};
use crate::transport::Sense;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModelFormat {
    Lp,
    Mps,
}

pub(crate) fn table_to_model(table: &Table, format: ModelFormat) -> String {
    let lines = match format {
        ModelFormat::Lp => lp_lines(table),
        ModelFormat::Mps => mps_lines(table),
    };
    lines.join("\n") + "\n"
}

/// The constraint of a source or a destination.
struct Row {
    name: String,
    routes: Vec<TableRoute>,
    sense: Sense,
    amount: Decimal,
}

/// The sources and then the destinations.
fn rows(table: &Table) -> Vec<Row> {
    let sense = |is_larger| if is_larger { Sense::AtMost } else { Sense::Equal };
    let supplies = table.sources.iter().enumerate().map(|(source, (name, amount))| Row {
        name: row_name("supply", source, name),
        routes: routes(table).filter(|route| route.source == source).collect(),
        sense: sense(table.total_supply() > table.total_demand()),
        amount: *amount,
    });
    let demands = table.destinations.iter().enumerate().map(|(destination, (name, amount))| Row {
        name: row_name("demand", destination, name),
        routes: routes(table).filter(|route| route.destination == destination).collect(),
        sense: sense(table.total_demand() > table.total_supply()),
        amount: *amount,
    });
    supplies.chain(demands).collect()
}

/// `demand_2_New_York`. The number keeps it unique.
fn row_name(kind: &str, index: usize, name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.fold(format!("{kind}_{}", index + 1), |name, word| name + "_" + word)
}

fn routes(table: &Table) -> impl Iterator<Item = TableRoute> {
    let columns = table.destinations.len();
    (0..table.sources.len())
        .flat_map(move |source| (0..columns).map(move |destination| TableRoute { source, destination }))
}

fn cost(table: &Table, route: TableRoute) -> Option<Decimal> {
    table.costs[route.source][route.destination]
}

fn variable(route: TableRoute) -> String {
    format!("x_{}_{}", route.source + 1, route.destination + 1)
}

fn forbidden_variables(table: &Table) -> Vec<String> {
    routes(table).filter(|&route| cost(table, route).is_none()).map(variable).collect()
}

fn comments(table: &Table, mark: char) -> Vec<String> {
    let mut lines = vec![format!("{mark} A transportation problem. x_i_j is what source i ships to destination j.")];
    for (kind, side) in [("Source", &table.sources), ("Destination", &table.destinations)] {
        for (number, (name, _)) in (1..).zip(side) {
            lines.push(format!("{mark} {kind} {number}: \"{}\"", printable(name, LONGEST_NAME)));
        }
    }
    lines
}

fn lp_lines(table: &Table) -> Vec<String> {
    let objective = wrapped(routes(table).map(|route| {
        let cost = cost(table, route).unwrap_or_default();
        format!("{} {} {}", if cost < Decimal::ZERO { '-' } else { '+' }, cost.max(-cost), variable(route))
    }));
    let mut lines = comments(table, '\\');
    lines.push(if table.maximises { "Maximize" } else { "Minimize" }.into());
    lines.extend([format!(" z: {objective}"), "Subject To".into()]);
    for Row { name, routes, sense, amount } in rows(table) {
        let terms = wrapped(routes.into_iter().map(|route| format!("+ {}", variable(route))));
        lines.push(format!(" {name}: {terms} {} {amount}", if sense == Sense::Equal { "=" } else { "<=" }));
    }
    let forbidden = forbidden_variables(table);
    lines.extend((!forbidden.is_empty()).then(|| "Bounds".into()));
    lines.extend(forbidden.iter().map(|variable| format!(" {variable} = 0")));
    lines.push("End".into());
    lines
}

/// MPS has no way to say "maximise" that every solver reads, so profits are negated.
fn mps_lines(table: &Table) -> Vec<String> {
    let rows = rows(table);
    let mut lines = comments(table, '*');
    lines
        .extend(table.maximises.then(|| "* The profits are negated: the least z is minus the greatest profit.".into()));
    lines.extend(["NAME transport FREE", "ROWS", " N z"].map(String::from));
    lines.extend(rows.iter().map(|row| format!(" {} {}", if row.sense == Sense::Equal { 'E' } else { 'L' }, row.name)));
    lines.push("COLUMNS".into());
    for route in routes(table) {
        let variable = variable(route);
        let cost = cost(table, route).unwrap_or_default();
        lines.push(format!(" {variable} z {}", if table.maximises { -cost } else { cost }));
        for row in [route.source, table.sources.len() + route.destination] {
            lines.push(format!(" {variable} {} 1", rows[row].name));
        }
    }
    lines.push("RHS".into());
    lines.extend(rows.iter().map(|row| format!(" RHS {} {}", row.name, row.amount)));
    let forbidden = forbidden_variables(table);
    lines.extend((!forbidden.is_empty()).then(|| "BOUNDS".into()));
    lines.extend(forbidden.iter().map(|variable| format!(" FX BOUND {variable} 0")));
    lines.push("ENDATA".into());
    lines
}
