//! A table's worked solution: as text for an answer key, and as JSON.

use unicode_width::UnicodeWidthStr;

use crate::tableau::{Cost, Decimal, Line, Move, Simplex, Stage, TableRoute};

/// Past this many routes, only the last tableau is drawn.
const MAX_DRAWN: usize = 400;

/// Works the table to its end, and tells each step.
pub(crate) fn steps_as_text(simplex: &mut Simplex) -> String {
    let table = simplex.table().clone();
    let mut text = format!("{} z. Start by {}.\n", table.word("Minimise", "Maximise"), simplex.rule().name());
    if let Some(dummy) = table.dummy {
        let (supply, demand) = (simplex.given().total_supply(), simplex.given().total_demand());
        text += &format!(
            "Supply is {supply} and demand is {demand}, so a dummy takes up {} at no cost.\n",
            table.amount(dummy)
        );
    }
    text += "A cell shows its cost, then [what it ships] or (its reduced cost), then its sign in the loop.\n\n";
    while let Some(played) = simplex.advance() {
        match played {
            Move::PriceAll if simplex.pivots() == 0 => {
                text += &format!("\nThe start has z = {}. {}\n", simplex.total(), simplex.story())
            }
            Move::PriceAll => text += &format!("Now z = {}.\n", simplex.total()),
            Move::Enter(_) => text += &format!("\nPivot {}. {}\n", simplex.pivots() + 1, simplex.story()),
            Move::Trace if table.rows() * table.columns() <= MAX_DRAWN => text += &format!("\n{}\n", drawn(simplex)),
            Move::Trace => {}
            Move::Stop => text += &format!("\n{}\n{}\n", drawn(simplex), simplex.story()),
            _ => text += &format!("{}\n", simplex.story()),
        }
    }
    if simplex.total().m == Decimal::ZERO {
        let used = table
            .routes()
            .filter_map(|lane| Some((lane, simplex.shipment(lane).filter(|&amount| amount > Decimal::ZERO)?)));
        text.extend(used.map(|(lane, amount)| format!("  {}: {amount}\n", table.label(lane))));
        text += &format!("z = {}\n", simplex.total());
        let others: Vec<String> = simplex
            .alternatives()
            .filter(|&lane| simplex.theta(lane) > Decimal::ZERO)
            .take(10)
            .map(|lane| table.label(lane))
            .collect();
        if !others.is_empty() {
            text += &format!("Other optimal plans use {}.\n", others.join(", or "));
        }
    }
    text
}

fn drawn(simplex: &Simplex) -> String {
    let table = simplex.table();
    let columns = || (0..table.columns()).map(Line::Destination);
    let price = |line| simplex.price(line).map_or(String::new(), |price| price.to_string());
    let row =
        |first: &str, middle: Vec<String>, last: [String; 2]| [vec![first.to_owned()], middle, last.into()].concat();
    let cell = |lane| {
        let sign = simplex.gains(lane).map_or("", |gains| if gains { "+" } else { "-" });
        let second = simplex
            .shipment(lane)
            .map_or_else(|| format!("({})", simplex.reduced(lane)), |amount| format!("[{amount}]"));
        format!("{} {second}{sign}", table.cost(lane))
    };
    let mut rows =
        vec![row("", columns().map(|line| table.name(line).into()).collect(), ["supply".into(), "u".into()])];
    for source in 0..table.rows() {
        let (line, cells) =
            (Line::Source(source), (0..table.columns()).map(|destination| cell(TableRoute { source, destination })));
        rows.push(row(table.name(line), cells.collect(), [table.amount(line).to_string(), price(line)]));
    }
    rows.push(row("demand", columns().map(|line| table.amount(line).to_string()).collect(), Default::default()));
    rows.push(row("v", columns().map(price).collect(), Default::default()));
    let widths: Vec<usize> =
        (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        let fields: Vec<String> = row
            .iter()
            .zip(&widths)
            .map(|(field, width)| format!("{field}{}", " ".repeat(width - field.width())))
            .collect();
        format!("  {}\n", fields.join(" | ").trim_end_matches([' ', '|']))
    };
    rows.iter().map(line).collect()
}

/// The same as one object. It is put together here because serde_json would round the decimals.
pub(crate) fn steps_as_json(simplex: &mut Simplex) -> String {
    let table = simplex.table().clone();
    let list = |items: Vec<String>| format!("[{}]", items.join(","));
    let route = |lane: TableRoute| format!("[{},{}]", lane.source + 1, lane.destination + 1);
    let cost = |Cost { m, plain }| {
        format!("\"cost\":{plain}{}", if m == Decimal::ZERO { String::new() } else { format!(",\"m\":{m}") })
    };
    let plan = |simplex: &Simplex| {
        let amount =
            |source, destination| simplex.shipment(TableRoute { source, destination }).unwrap_or_default().to_string();
        list(
            (0..table.rows())
                .map(|row| list((0..table.columns()).map(|column| amount(row, column)).collect()))
                .collect(),
        )
    };
    while !simplex.has_plan() && simplex.advance().is_some() {}
    let start = format!(r#"{{"rule":"{}",{},"plan":{}}}"#, simplex.rule().word(), cost(simplex.total()), plan(simplex));
    let (mut pivots, mut entering) = (Vec::new(), None);
    while simplex.stage() != Stage::Optimal {
        match (simplex.advance(), entering) {
            (Some(Move::Enter(lane)), _) => entering = Some(lane),
            (Some(Move::Leave(leave)), Some(enter)) => {
                let theta = simplex.shipment(enter).unwrap_or_default();
                pivots.push(format!(
                    r#"{{"enter":{},"leave":{},"theta":{theta},{}}}"#,
                    route(enter),
                    route(leave),
                    cost(simplex.total())
                ));
            }
            _ => {}
        }
    }
    let end = match simplex.total() {
        total if total.m == Decimal::ZERO => format!("{},\"plan\":{}", cost(total), plan(simplex)),
        _ => r#""cost":null,"plan":null"#.into(),
    };
    let mut sources: Vec<String> =
        table.lines().map(|line| serde_json::Value::from(table.name(line)).to_string()).collect();
    let destinations = list(sources.split_off(table.rows()));
    format!(
        "{{\"sources\":{},\"destinations\":{destinations},\"start\":{start},\"pivots\":{},{end}}}\n",
        list(sources),
        list(pivots)
    )
}
