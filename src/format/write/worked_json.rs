//! A table's worked solution as JSON. It is put together here because serde_json would round the decimals.

use crate::tableau::{Balanced, Cost, Decimal, Line, Move, Sensitivity, Simplex, Stage, TableRoute, plain_prices};

/// Works the table to its end, and gives the start, the pivots and the optimum as one object.
pub(crate) fn steps_as_json(simplex: &mut Simplex, with_ranges: bool) -> String {
    while !simplex.has_plan() && simplex.advance().is_some() {}
    let rule = simplex.rule().word();
    let start = format!(r#"{{"rule":"{rule}",{},"plan":{}}}"#, cost_fields(simplex.total()), json_plan(simplex));
    let pivots = pivot_to_optimum(simplex);
    let end = match simplex.total() {
        total if total.m == Decimal::ZERO => format!(r#"{},"plan":{}"#, cost_fields(total), json_plan(simplex)),
        _ => r#""cost":null,"plan":null"#.into(),
    };
    let ranges = if with_ranges { sensitivity_fields(simplex) + "," } else { String::new() };
    let end = format!("{},{ranges}{end}", price_fields(simplex));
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

fn json_number(number: Option<Decimal>) -> String {
    number.map_or("null".into(), |number| number.to_string())
}

/// A row for each source.
fn json_matrix(table: &Balanced, item: &dyn Fn(TableRoute) -> String) -> String {
    let row = |source| json_list(table.routes_of(Line::Source(source)).map(item).collect());
    json_list((0..table.rows()).map(row).collect())
}

fn json_plan(simplex: &Simplex) -> String {
    json_matrix(simplex.table(), &|route| simplex.shipment(route).unwrap_or_default().to_string())
}

fn price_fields(simplex: &Simplex) -> String {
    if !simplex.is_solved() {
        return r#""u":null,"v":null"#.into();
    }
    let mut u: Vec<String> = plain_prices(simplex).iter().map(Decimal::to_string).collect();
    let v = u.split_off(simplex.table().rows());
    format!(r#""u":{},"v":{}"#, json_list(u), json_list(v))
}

fn sensitivity_fields(simplex: &Simplex) -> String {
    let Some(sensitivity) = Sensitivity::of(simplex) else {
        return r#""cost_ranges":null,"marginal_costs":null"#.into();
    };
    let ranges = json_matrix(simplex.table(), &|route| {
        let range = sensitivity.range(route);
        json_list(vec![json_number(range.low), json_number(range.high)])
    });
    let rates = json_matrix(simplex.table(), &|route| json_number(sensitivity.marginal_cost(route).map(|it| it.rate)));
    format!(r#""cost_ranges":{ranges},"marginal_costs":{rates}"#)
}

fn cost_fields(Cost { m, plain }: Cost) -> String {
    if m == Decimal::ZERO { format!(r#""cost":{plain}"#) } else { format!(r#""cost":{plain},"m":{m}"#) }
}
