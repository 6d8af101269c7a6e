//! The numbers, hints and workings of the steps on the tableau.

use fastrand::Rng;

use super::chapters::{Construction, Question, Step, TableStage};
use super::exercises::{Exercise, StartingWork};
use super::placeholders::listed;
use super::tables::{routes_to_ask_about, simplex_at, threshold, unused_routes};
use crate::tableau::{Cost, Decimal, Line, Move, Sign, Simplex, Stage, StartRule, TableRoute, TableWork};

pub(super) fn pose(step: &Step, sheet: TableWork, sign: Sign, random: &mut Rng) -> Exercise {
    let simplex = sheet.replay_in(sign).expect("the method's own moves are legal");
    let mut exercise = Exercise::new(StartingWork::Table(sheet));
    exercise.set("formula", sign.formula());
    exercise.set("opposite-formula", sign.opposite().formula());
    exercise.set("improving", sign.improving());
    exercise.set("moves-z", if sign == Sign::CostMinusPrices { "rises" } else { "falls" });
    exercise.set("move-hint", hint_on_move(&simplex));
    add_loads(&mut exercise, &simplex, random);
    add_totals(&mut exercise, &simplex);
    if simplex.is_priced() {
        add_unused_route(&mut exercise, &simplex, random);
    }
    if let Question::Construction(construction) = step.question {
        add_working(&mut exercise, simplex, construction);
    }
    exercise
}

fn add_loads(exercise: &mut Exercise, simplex: &Simplex, random: &mut Rng) {
    let table = simplex.table();
    let mut routes: Vec<TableRoute> = table.routes().collect();
    random.shuffle(&mut routes);
    let sacks = [random.i32(2..5), random.i32(2..5)].map(Decimal::whole);
    let names = [["lane", "sacks", "lane-cost"], ["other-lane", "more-sacks", "other-cost"]];
    for (at, [route, amount, cost]) in names.into_iter().enumerate() {
        exercise.set(route, table.label(routes[at]));
        exercise.set(amount, sacks[at]);
        exercise.set(cost, table.cost(routes[at]));
    }
    exercise.set("load-cost", (0..2).map(|at| table.cost(routes[at]).times(sacks[at])).sum::<Cost>());
    exercise.set("load-units", table.cost(routes[0]) + table.cost(routes[1]));
}

fn add_totals(exercise: &mut Exercise, simplex: &Simplex) {
    let start = |rule| simplex_at(simplex.given(), rule, TableStage::Plan).total();
    exercise.set("z", simplex.total());
    exercise.set("northwest-z", start(StartRule::Northwest));
    exercise.set("least-cost-z", start(StartRule::LeastCost));
    exercise.set("saving", start(StartRule::Northwest) - start(StartRule::LeastCost));
    exercise.set("best-z", simplex_at(simplex.given(), StartRule::Northwest, TableStage::Last).total());

    let table = simplex.table();
    let term = |route| Some(format!("{} x {}", simplex.shipment(route)?, table.cost(route)));
    let terms: Vec<String> = table.routes().filter_map(term).collect();
    exercise.set("first-terms", terms[..terms.len().min(2)].join(" + "));
    exercise.set("terms", terms.join(" + "));
}

fn add_unused_route(exercise: &mut Exercise, simplex: &Simplex, random: &mut Rng) {
    let Some(route) = random.choice(routes_to_ask_about(simplex)) else { return };
    let [u, v] = prices_of(simplex, route);
    let reduced = simplex.reduced(route);
    exercise.set("unused", simplex.table().label(route));
    exercise.set("cost", simplex.table().cost(route));
    exercise.set("u", u);
    exercise.set("v", v);
    exercise.set("reduced", simplex.shown_reduced(route));
    exercise.set("negated", -simplex.shown_reduced(route));
    exercise.set("reduced-sum", reduced_sum(simplex, route));
    exercise.set("change", if reduced < Cost::ZERO { "lowers" } else { "raises" });
    exercise.set("gap", reduced.max(-reduced));
    exercise.set("price-sum", format!("{u} + {}", bracketed(v)));
    exercise.set("threshold", threshold(simplex, route));
    exercise.cheapening = Some(Move::Recost(route, Some(threshold(simplex, route).plain - Decimal::ONE)));
}

/// Plays the method until the construction is done, and tells each move.
fn add_working(exercise: &mut Exercise, mut simplex: Simplex, construction: Construction) {
    let opening_z = simplex.total();
    let mut clauses = Vec::new();
    while construction.is_done_on(&simplex) == Some(false) {
        let before = simplex.clone();
        let is_pricing = matches!(before.stage(), Stage::Pricing(..));
        let next = if is_pricing { Some(Move::Price) } else { before.next_move() };
        let Some(played) = next.filter(|&next| simplex.play(next).is_ok()) else { break };
        exercise.model_answer.tableau.push(played);
        clauses.extend(describe_move(&before, played, &simplex));
    }
    exercise.set("moves", clauses.join("; "));
    exercise.set("fall", opening_z - simplex.total());
}

fn describe_move(before: &Simplex, played: Move, after: &Simplex) -> Option<String> {
    let table = before.table();
    Some(match (played, before.stage()) {
        (Move::Ship(route), _) => {
            let [supply, demand] = route.lines().map(|line| before.left(line).unwrap_or_default());
            format!("{} ships min({supply}, {demand}) = {}", table.label(route), after.shipment(route)?)
        }
        (Move::Price, Stage::Pricing(line, route)) => {
            let known = bracketed(before.price(other_line(route, line))?);
            format!("{} = {} - {known} = {}", line.price_name(), table.cost(route), after.price(line)?)
        }
        (Move::Enter(route), _) => format!("{} enters, at {}", table.label(route), reduced_sum(before, route)),
        (Move::Leave(route), _) => {
            let theta = before.shipment(route)?;
            format!(
                "the - corners ship {}, so theta = {theta} and {} leaves",
                losing_amounts(before),
                table.label(route)
            )
        }
        (Move::Stop, _) => format!("no reduced cost is {}", before.sign().improving()),
        _ => return None,
    })
}

/// Where to look for the next move, in the table's own numbers.
pub(super) fn hint_on_move(simplex: &Simplex) -> String {
    hint_if_any(simplex).unwrap_or_default()
}

fn hint_if_any(simplex: &Simplex) -> Option<String> {
    let table = simplex.table();
    Some(match (simplex.stage(), simplex.next_move()?) {
        (_, Move::Ship(route)) => {
            let [mill, bakery] = route.lines().map(|line| table.name(line));
            let [supply, demand] = route.lines().map(|line| simplex.left(line).unwrap_or_default());
            format!("{} is next. {mill} has {supply} left, and {bakery} still needs {demand}.", table.label(route))
        }
        (Stage::Pricing(line, route), _) => {
            let known = simplex.price(other_line(route, line))?;
            let equation = format!("{known} + {} = {}", line.price_name(), table.cost(route));
            format!("{} is in use, so solve {equation}.", table.label(route))
        }
        (Stage::Choosing, _) => {
            let route = unused_routes(simplex).next()?;
            let example = format!("{} has {}", table.label(route), reduced_sum(simplex, route));
            format!("work out {} for all four empty routes. {example}.", simplex.formula())
        }
        (Stage::Tracing, _) => {
            let entering = unused_routes(simplex).find(|&route| simplex.gains(route).is_some())?;
            let [mill, bakery] = entering.lines().map(|line| table.name(line));
            format!(
                "the loop leaves along {mill}'s row and comes back by {bakery}'s column. It turns only on routes in use."
            )
        }
        (Stage::Leaving, _) => format!("the - corners ship {}, and none may go below 0.", losing_amounts(simplex)),
        _ => return None,
    })
}

fn losing_amounts(simplex: &Simplex) -> String {
    let losing = simplex.traced().iter().filter(|&&route| simplex.gains(route) == Some(false));
    listed(losing.filter_map(|&route| simplex.shipment(route)))
}

fn other_line(route: TableRoute, line: Line) -> Line {
    let [row, column] = route.lines();
    if line == row { column } else { row }
}

fn prices_of(simplex: &Simplex, route: TableRoute) -> [Cost; 2] {
    route.lines().map(|line| simplex.price(line).unwrap_or_default())
}

/// "5 - 6 - (-3) = 2", in the tableau's sign.
fn reduced_sum(simplex: &Simplex, route: TableRoute) -> String {
    let [u, v] = prices_of(simplex, route);
    let cost = simplex.table().cost(route);
    let reduced = simplex.shown_reduced(route);
    match simplex.sign() {
        Sign::CostMinusPrices => format!("{cost} - {} - {} = {reduced}", bracketed(u), bracketed(v)),
        Sign::PricesMinusCost => format!("{u} + {} - {cost} = {reduced}", bracketed(v)),
    }
}

fn bracketed(number: Cost) -> String {
    if number < Cost::ZERO { format!("({number})") } else { number.to_string() }
}
