//! A table's worked solution: as text for an answer key, and as JSON.

use unicode_width::UnicodeWidthStr;

use crate::tableau::{Cost, Decimal, Lane, Line, Move, Stage, Working};

/// Past this many routes, only the last tableau is drawn.
const MOST_DRAWN: usize = 400;

/// Works the table to its end, and tells each step.
pub(crate) fn steps_as_text(working: &mut Working) -> String {
    let table = working.table().clone();
    let mut text = format!("{} z. Start by {}.\n", table.word("Minimise", "Maximise"), working.rule().name());
    if let Some(dummy) = table.dummy {
        let (supply, demand) = (working.given().total_supply(), working.given().total_demand());
        text += &format!(
            "Supply is {supply} and demand is {demand}, so a dummy takes up {} at no cost.\n",
            table.amount(dummy)
        );
    }
    text += "A cell shows its cost, then [what it ships] or (its reduced cost), then its sign in the loop.\n\n";
    while let Some(played) = working.advance() {
        match played {
            Move::PriceAll if working.pivots() == 0 => {
                text += &format!("\nThe start has z = {}. {}\n", working.total(), working.story())
            }
            Move::PriceAll => text += &format!("Now z = {}.\n", working.total()),
            Move::Enter(_) => text += &format!("\nPivot {}. {}\n", working.pivots() + 1, working.story()),
            Move::Trace if table.rows() * table.columns() <= MOST_DRAWN => text += &format!("\n{}\n", drawn(working)),
            Move::Trace => {}
            Move::Stop => text += &format!("\n{}\n{}\n", drawn(working), working.story()),
            _ => text += &format!("{}\n", working.story()),
        }
    }
    if working.total().m == Decimal::ZERO {
        let used = table
            .lanes()
            .filter_map(|lane| Some((lane, working.shipment(lane).filter(|&amount| amount > Decimal::ZERO)?)));
        text.extend(used.map(|(lane, amount)| format!("  {}: {amount}\n", table.label(lane))));
        text += &format!("z = {}\n", working.total());
        let others: Vec<String> = working
            .alternatives()
            .filter(|&lane| working.theta(lane) > Decimal::ZERO)
            .take(10)
            .map(|lane| table.label(lane))
            .collect();
        if !others.is_empty() {
            text += &format!("Other optimal plans use {}.\n", others.join(", or "));
        }
    }
    text
}

fn drawn(working: &Working) -> String {
    let table = working.table();
    let columns = || (0..table.columns()).map(Line::Destination);
    let price = |line| working.price(line).map_or(String::new(), |price| price.to_string());
    let row =
        |first: &str, middle: Vec<String>, last: [String; 2]| [vec![first.to_owned()], middle, last.into()].concat();
    let cell = |lane| {
        let sign = working.gains(lane).map_or("", |gains| if gains { "+" } else { "-" });
        let second = working
            .shipment(lane)
            .map_or_else(|| format!("({})", working.reduced(lane)), |amount| format!("[{amount}]"));
        format!("{} {second}{sign}", table.cost(lane))
    };
    let mut rows =
        vec![row("", columns().map(|line| table.name(line).into()).collect(), ["supply".into(), "u".into()])];
    for source in 0..table.rows() {
        let (line, cells) =
            (Line::Source(source), (0..table.columns()).map(|destination| cell(Lane { source, destination })));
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
pub(crate) fn steps_as_json(working: &mut Working) -> String {
    let table = working.table().clone();
    let list = |items: Vec<String>| format!("[{}]", items.join(","));
    let route = |lane: Lane| format!("[{},{}]", lane.source + 1, lane.destination + 1);
    let cost = |Cost { m, plain }| {
        format!("\"cost\":{plain}{}", if m == Decimal::ZERO { String::new() } else { format!(",\"m\":{m}") })
    };
    let plan = |working: &Working| {
        let amount =
            |source, destination| working.shipment(Lane { source, destination }).unwrap_or_default().to_string();
        list(
            (0..table.rows())
                .map(|row| list((0..table.columns()).map(|column| amount(row, column)).collect()))
                .collect(),
        )
    };
    while !working.has_plan() && working.advance().is_some() {}
    let start = format!(r#"{{"rule":"{}",{},"plan":{}}}"#, working.rule().word(), cost(working.total()), plan(working));
    let (mut pivots, mut entering) = (Vec::new(), None);
    while working.stage() != Stage::Optimal {
        match (working.advance(), entering) {
            (Some(Move::Enter(lane)), _) => entering = Some(lane),
            (Some(Move::Leave(leave)), Some(enter)) => {
                let theta = working.shipment(enter).unwrap_or_default();
                pivots.push(format!(
                    r#"{{"enter":{},"leave":{},"theta":{theta},{}}}"#,
                    route(enter),
                    route(leave),
                    cost(working.total())
                ));
            }
            _ => {}
        }
    }
    let end = match working.total() {
        total if total.m == Decimal::ZERO => format!("{},\"plan\":{}", cost(total), plan(working)),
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
