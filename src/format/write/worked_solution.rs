//! A table's worked solution: as text for an answer key, and as JSON.

use unicode_width::UnicodeWidthStr;

use crate::format::{ReadTable, wrapped};
use crate::tableau::{Cost, Decimal, Line, Move, Simplex, Stage, TableRoute};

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
    rows.push(row("demand", table.destinations.iter().map(|(_, demand)| demand.to_string()).collect(), String::new()));
    let lines = title.iter().cloned().chain(wrapped(&format!("Read as {layout}:"), 80));
    format!("{}\n{}\n", lines.map(|line| line + "\n").collect::<String>(), aligned(&rows))
}

/// Works the table to its end, and tells each step.
pub(crate) fn steps_as_text(simplex: &mut Simplex) -> String {
    let table = simplex.table().clone();
    let mut text = format!("{} z. Start by {}.\n", table.word("Minimise", "Maximise"), simplex.rule().name());
    text.extend(describe_dummy(simplex).map(|sentence| sentence + "\n"));
    text += "A cell shows its cost, then [what it ships] or (its reduced cost), then its sign in the loop.\n\n";
    while let Some(played) = simplex.advance() {
        match played {
            Move::PriceAll if simplex.pivots() == 0 => {
                text += &format!("\nThe start has z = {}. {}\n", simplex.total(), simplex.explanation())
            }
            Move::PriceAll => text += &format!("Now z = {}.\n", simplex.total()),
            Move::Enter(_) => text += &format!("\nPivot {}. {}\n", simplex.pivots() + 1, simplex.explanation()),
            Move::Trace if table.rows() * table.columns() <= MAX_DRAWN => {
                text += &format!("\n{}\n", tableau_as_text(simplex))
            }
            Move::Trace => {}
            Move::Stop => text += &format!("\n{}\n{}\n", tableau_as_text(simplex), simplex.explanation()),
            _ => text += &format!("{}\n", simplex.explanation()),
        }
    }
    if simplex.total().m == Decimal::ZERO {
        text += &describe_optimum(simplex);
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

fn tableau_as_text(simplex: &Simplex) -> String {
    let table = simplex.table();
    let columns = || (0..table.columns()).map(Line::Destination);
    let price = |line| simplex.price(line).map_or(String::new(), |price| price.to_string());
    let row =
        |first: &str, middle: Vec<String>, last: [String; 2]| [vec![first.to_owned()], middle, last.into()].concat();
    let names = columns().map(|line| table.name(line).into()).collect();
    let mut rows = vec![row("", names, ["supply".into(), "u".into()])];
    for source in 0..table.rows() {
        let line = Line::Source(source);
        let cells = (0..table.columns()).map(|destination| cell_text(simplex, TableRoute { source, destination }));
        rows.push(row(table.name(line), cells.collect(), [table.amount(line).to_string(), price(line)]));
    }
    rows.push(row("demand", columns().map(|line| table.amount(line).to_string()).collect(), Default::default()));
    rows.push(row("v", columns().map(price).collect(), Default::default()));
    aligned(&rows)
}

fn cell_text(simplex: &Simplex, route: TableRoute) -> String {
    let cost = simplex.table().cost(route);
    let sign = simplex.gains(route).map_or("", |gains| if gains { "+" } else { "-" });
    match simplex.shipment(route) {
        Some(amount) => format!("{cost} [{amount}]{sign}"),
        None => format!("{cost} ({}){sign}", simplex.shown_reduced(route)),
    }
}

/// Rows of one length, with their columns lined up.
fn aligned(rows: &[Vec<String>]) -> String {
    let widths: Vec<usize> =
        (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0)).collect();
    let padded = |(field, width): (&String, &usize)| format!("{field}{}", " ".repeat(width - field.width()));
    let line = |row: &Vec<String>| {
        let fields: Vec<String> = row.iter().zip(&widths).map(padded).collect();
        format!("  {}\n", fields.join(" | ").trim_end_matches([' ', '|']))
    };
    rows.iter().map(line).collect()
}

/// Works the table to its end, and gives the start, the pivots and the optimum as one object. It is put together here
/// because serde_json would round the decimals.
pub(crate) fn steps_as_json(simplex: &mut Simplex) -> String {
    while !simplex.has_plan() && simplex.advance().is_some() {}
    let rule = simplex.rule().word();
    let start = format!(r#"{{"rule":"{rule}",{},"plan":{}}}"#, cost_fields(simplex.total()), json_plan(simplex));
    let pivots = pivot_to_optimum(simplex);
    let end = match simplex.total() {
        total if total.m == Decimal::ZERO => format!(r#"{},"plan":{}"#, cost_fields(total), json_plan(simplex)),
        _ => r#""cost":null,"plan":null"#.into(),
    };
    let table = simplex.table();
    let name = |line| serde_json::Value::from(table.name(line)).to_string();
    let sources = json_list((0..table.rows()).map(Line::Source).map(name).collect());
    let destinations = json_list((0..table.columns()).map(Line::Destination).map(name).collect());
    format!(r#"{{"sources":{sources},"destinations":{destinations},"start":{start},"pivots":{pivots},{end}}}"#) + "\n"
}

/// Returns the pivots as a JSON list.
fn pivot_to_optimum(simplex: &mut Simplex) -> String {
    let mut pivots = Vec::new();
    let mut entering = None;
    while simplex.stage() != Stage::Optimal {
        match (simplex.advance(), entering) {
            (Some(Move::Enter(route)), _) => entering = Some(route),
            (Some(Move::Leave(leave)), Some(enter)) => {
                let theta = simplex.shipment(enter).unwrap_or_default();
                let routes = format!(r#""enter":{},"leave":{}"#, json_route(enter), json_route(leave));
                pivots.push(format!(r#"{{{routes},"theta":{theta},{}}}"#, cost_fields(simplex.total())));
            }
            _ => {}
        }
    }
    json_list(pivots)
}

fn json_list(items: Vec<String>) -> String {
    format!("[{}]", items.join(","))
}

fn json_route(route: TableRoute) -> String {
    format!("[{},{}]", route.source + 1, route.destination + 1)
}

fn json_plan(simplex: &Simplex) -> String {
    let table = simplex.table();
    let amount = |source, destination| simplex.shipment(TableRoute { source, destination }).unwrap_or_default();
    let row = |source| json_list((0..table.columns()).map(|column| amount(source, column).to_string()).collect());
    json_list((0..table.rows()).map(row).collect())
}

fn cost_fields(Cost { m, plain }: Cost) -> String {
    if m == Decimal::ZERO { format!(r#""cost":{plain}"#) } else { format!(r#""cost":{plain},"m":{m}"#) }
}
