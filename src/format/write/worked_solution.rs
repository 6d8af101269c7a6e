//! A table's worked solution, as text for an answer key.

use super::page_width::{aligned, fitted};
use crate::format::ReadTable;
use crate::tableau::{Balanced, CostRange, Decimal, Line, Move, Sensitivity, Simplex, TableRoute};

/// Past this many routes, only the last tableau is drawn.
const MAX_DRAWN: usize = 400;

/// The routes of other optimal plans that are named.
const MAX_ALTERNATIVES: usize = 10;

/// What the reader made of a file, so that a misreading shows before any step.
pub(crate) fn table_as_read(ReadTable { table, title, layout, .. }: &ReadTable) -> String {
    let row = |first: &str, middle: Vec<String>, last: String| [vec![first.to_owned()], middle, vec![last]].concat();
    let mut rows = vec![row("", table.destinations.iter().map(|(name, _)| name.clone()).collect(), "supply".into())];
    for ((name, supply), costs) in table.sources.iter().zip(&table.costs) {
        let costs = costs.iter().map(|cost| cost.map_or("-".into(), |cost| cost.to_string()));
        rows.push(row(name, costs.collect(), supply.to_string()));
    }
    rows.push(labelled("demand", table.destinations.iter().map(|(_, demand)| demand.to_string())));
    let title = title.as_ref().map_or(String::new(), |title| format!("{title}\n"));
    fitted(&format!("{title}Read as {layout}:\n\n{}\n", aligned(&rows)))
}

fn labelled(label: &str, fields: impl Iterator<Item = String>) -> Vec<String> {
    std::iter::once(label.to_owned()).chain(fields).collect()
}

/// Works the table to its end, and tells each step.
pub(crate) fn steps_as_text(simplex: &mut Simplex) -> String {
    let mut text = format!("{} z. Start by {}.\n", simplex.table().word("Minimise", "Maximise"), simplex.rule().name());
    text.extend(describe_dummy(simplex).map(|sentence| sentence + "\n"));
    text += "A cell shows its cost, then [what it ships] or (its reduced cost), then its sign in the loop.\n\n";
    text += &work_start(simplex);
    while let Some(played) = simplex.advance() {
        match played {
            Move::PriceAll if simplex.pivots() == 0 => {
                text += &format!("\nThe start has z = {}. {}\n", simplex.total(), simplex.explanation())
            }
            Move::PriceAll => text += &format!("Now z = {}.\n", simplex.total()),
            Move::Enter(_) => text += &format!("\nPivot {}. {}\n", simplex.pivots() + 1, simplex.explanation()),
            Move::Trace if is_drawn(simplex.table()) => text += &format!("\n{}\n", tableau_as_text(simplex)),
            Move::Trace => {}
            Move::Stop => text += &format!("\n{}\n{}\n", tableau_as_text(simplex), simplex.explanation()),
            _ => text += &format!("{}\n", simplex.explanation()),
        }
    }
    if simplex.is_solved() {
        text += &describe_optimum(simplex);
    }
    fitted(&text)
}

fn is_drawn(table: &Balanced) -> bool {
    table.rows() * table.columns() <= MAX_DRAWN
}

/// Makes the start, and tells each shipment.
fn work_start(simplex: &mut Simplex) -> String {
    let mut text = String::new();
    let mut rounds = 0;
    while !simplex.has_plan() && simplex.advance().is_some() {
        if simplex.penalty_rounds().len() > rounds {
            rounds += 1;
            text += &format!("Round {rounds}. ");
        }
        text += &format!("{}\n", simplex.explanation());
    }
    if rounds > 0 && is_drawn(simplex.table()) {
        text += "\nP1 holds the penalties of round 1, and so on. A star marks the line served.\n\n";
        text += &penalties_as_text(simplex);
    }
    text
}

/// Why the table has a dummy line, if it has one.
fn describe_dummy(simplex: &Simplex) -> Option<String> {
    let surplus = simplex.table().amount(simplex.table().dummy?);
    let supply = simplex.given().total_supply();
    let demand = simplex.given().total_demand();
    Some(format!("Supply is {supply} and demand is {demand}, so a dummy takes up {surplus} at no cost."))
}

/// The shipments, their cost, and the routes of other plans that are as good.
fn describe_optimum(simplex: &Simplex) -> String {
    let table = simplex.table();
    let mut text = String::new();
    for route in table.routes() {
        if let Some(amount) = simplex.shipment(route).filter(|&amount| amount > Decimal::ZERO) {
            text += &format!("  {}: {amount}\n", table.label(route));
        }
    }
    text += &format!("z = {}\n", simplex.total());
    let others = simplex.alternatives().filter(|&route| simplex.theta(route) > Decimal::ZERO);
    let others: Vec<String> = others.take(MAX_ALTERNATIVES).map(|route| table.label(route)).collect();
    if !others.is_empty() {
        text += &format!("Other optimal plans use {}.\n", others.join(", or "));
    }
    text
}

/// A value for each line, which stands beside the rows and below the columns.
struct Margin {
    beside: String,
    below: String,
    /// By `Balanced::index_of`.
    values: Vec<String>,
}

impl Margin {
    fn new(beside: &str, below: &str, table: &Balanced, value: &dyn Fn(Line) -> String) -> Self {
        Self { beside: beside.into(), below: below.into(), values: table.lines().map(value).collect() }
    }

    fn of_amounts(table: &Balanced) -> Self {
        Self::new("supply", "demand", table, &|line| table.amount(line).to_string())
    }
}

fn grid(table: &Balanced, cell: &dyn Fn(TableRoute) -> String, margins: &[Margin]) -> String {
    let names = (0..table.columns()).map(|column| table.name(Line::Destination(column)).to_owned());
    let mut rows = vec![labelled("", names.chain(margins.iter().map(|margin| margin.beside.clone())))];
    for line in (0..table.rows()).map(Line::Source) {
        let beside = margins.iter().map(|margin| margin.values[table.index_of(line)].clone());
        rows.push(labelled(table.name(line), table.routes_of(line).map(cell).chain(beside)));
    }
    rows.extend(margins.iter().map(|margin| labelled(&margin.below, margin.values[table.rows()..].iter().cloned())));
    aligned(&rows)
}

fn tableau_as_text(simplex: &Simplex) -> String {
    let table = simplex.table();
    let prices = Margin::new("u", "v", table, &|line| simplex.price(line).map_or(String::new(), |it| it.to_string()));
    grid(table, &|route| cell_text(simplex, route), &[Margin::of_amounts(table), prices])
}

/// The start, with the penalties of each round of Vogel's method.
fn penalties_as_text(simplex: &Simplex) -> String {
    let table = simplex.table();
    let mut margins = vec![Margin::of_amounts(table)];
    for (number, round) in (1..).zip(simplex.penalty_rounds()) {
        let heading = format!("P{number}");
        let penalty = |line| Some(round.text(table, line)).filter(|text| !text.is_empty()).unwrap_or("-".into());
        margins.push(Margin::new(&heading, &heading, table, &penalty));
    }
    let cell = |route| match simplex.shipment(route) {
        Some(amount) => format!("{} [{amount}]", table.cost(route)),
        None => table.cost(route).to_string(),
    };
    grid(table, &cell, &margins)
}

fn cell_text(simplex: &Simplex, route: TableRoute) -> String {
    let cost = simplex.table().cost(route);
    let sign = simplex.gains(route).map_or("", |gains| if gains { "+" } else { "-" });
    match simplex.shipment(route) {
        Some(amount) => format!("{cost} [{amount}]{sign}"),
        None => format!("{cost} ({}){sign}", simplex.shown_reduced(route)),
    }
}

/// The range of each cost, and each marginal cost. It is empty unless the table is solved.
pub(crate) fn sensitivity_as_text(simplex: &Simplex) -> String {
    let Some(sensitivity) = Sensitivity::of(simplex) else { return String::new() };
    fitted(&(ranges_as_text(simplex.table(), &sensitivity) + &marginal_costs_as_text(simplex, &sensitivity)))
}

fn ranges_as_text(table: &Balanced, sensitivity: &Sensitivity) -> String {
    let what = table.word("cost", "profit");
    let mut text = format!("\nThe basis stays optimal while any one {what} stays in its range.");
    if sensitivity.is_degenerate {
        text += " The basis holds a zero, so the plan may stay optimal further.";
    }
    if table.routes().any(|route| table.is_forbidden(route)) {
        text += " A forbidden route's range is where it could be opened and stay unused.";
    }
    format!("{text}\n\n{}", grid(table, &|route| range_in_words(sensitivity.range(route)), &[]))
}

pub(crate) fn range_in_words(range: CostRange) -> String {
    match (range.low, range.high) {
        (Some(low), Some(high)) => format!("{low} to {high}"),
        (Some(low), None) => format!("{low} or more"),
        (None, Some(high)) => format!("{high} or less"),
        (None, None) => "any".into(),
    }
}

fn marginal_costs_as_text(simplex: &Simplex, sensitivity: &Sensitivity) -> String {
    let table = simplex.table();
    let marginal_costs = || table.routes().map(|route| sensitivity.marginal_cost(route));
    let is_price_sum = |route| sensitivity.marginal_cost(route).is_none_or(|it| it.is_price_sum(simplex, route));
    let mut text = String::from("\nOne more unit of a row's supply and of a column's demand changes z by this much.");
    text += match table.routes().all(is_price_sum) {
        true => " It is u + v.",
        false => " It is u + v, except where a star shows that a zero in the basis forces another way.",
    };
    text += match table.dummy {
        Some(Line::Source(_)) => " The dummy's row is for more demand alone.",
        Some(Line::Destination(_)) => " The dummy's column is for more supply alone.",
        None => "",
    };
    if marginal_costs().flatten().any(|it| it.units.is_some_and(|units| units < Decimal::ONE)) {
        text += " Some routes ship less than a unit, so a rate may hold for only part of one.";
    }
    if marginal_costs().any(|it| it.is_none()) {
        text += " With \"no plan\", forbidden routes leave no way to deliver it.";
    }
    let cell = |route| match sensitivity.marginal_cost(route) {
        Some(marginal) => format!("{}{}", marginal.rate, if is_price_sum(route) { "" } else { "*" }),
        None => "no plan".into(),
    };
    format!("{text}\n\n{}", grid(table, &cell, &[]))
}
