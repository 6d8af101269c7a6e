//! The shipping tables of the course.

use fastrand::Rng;

use super::chapters::TableStage;
use crate::tableau::{Cost, Decimal, Move, Simplex, Stage, StartRule, Table, TableRoute, TableWork};

/// An answer is at least this far from 0, so that trying the first few numbers does not find it.
const LEAST_ANSWER: Cost = Cost::plain(Decimal::whole(4));

pub(super) fn draw(random: &mut Rng) -> Table {
    std::iter::repeat_with(|| random_table(random)).find(is_plain).expect("the supply of tables has no end")
}

/// The table with the method's own moves up to a stage.
pub(super) fn worked(table: Table, rule: StartRule, stage: TableStage) -> TableWork {
    let mut sheet = TableWork::new(table.clone(), rule);
    let mut simplex = Simplex::new(table, rule);
    while !has_reached(&simplex, stage) {
        sheet.moves.extend(simplex.advance());
    }
    sheet
}

pub(super) fn simplex_at(table: &Table, rule: StartRule, stage: TableStage) -> Simplex {
    let mut simplex = Simplex::new(table.clone(), rule);
    while !has_reached(&simplex, stage) {
        simplex.advance();
    }
    simplex
}

fn has_reached(simplex: &Simplex, stage: TableStage) -> bool {
    match stage {
        TableStage::Start => true,
        TableStage::Plan => simplex.has_plan(),
        TableStage::Priced => simplex.stage() == Stage::Choosing,
        TableStage::Pivoted => simplex.pivots() == 1,
        TableStage::Last => simplex.next_move() == Some(Move::Stop),
    }
}

pub(super) fn unused_routes(simplex: &Simplex) -> impl Iterator<Item = TableRoute> {
    simplex.table().routes().filter(|&route| simplex.shipment(route).is_none())
}

/// The cost at which an unused route ties with the plan: its u + v.
pub(super) fn threshold(simplex: &Simplex, route: TableRoute) -> Cost {
    simplex.table().cost(route) - simplex.reduced(route)
}

/// The unused routes whose reduced cost and threshold are both worth asking for.
pub(super) fn routes_to_ask_about(simplex: &Simplex) -> Vec<TableRoute> {
    let is_fit = |&route: &TableRoute| {
        let reduced = simplex.reduced(route);
        reduced.max(-reduced) >= LEAST_ANSWER && threshold(simplex, route) >= LEAST_ANSWER
    };
    unused_routes(simplex).filter(is_fit).collect()
}

fn random_table(random: &mut Rng) -> Table {
    let supplies = [(); 3].map(|()| random.i32(5..20));
    let mut demands = [(); 3].map(|()| random.i32(5..20));
    demands[2] = supplies.iter().sum::<i32>() - demands[0] - demands[1];
    let lines = |names: [&str; 3], amounts: [i32; 3]| {
        names.into_iter().map(String::from).zip(amounts.map(Decimal::whole)).collect()
    };
    Table {
        sources: lines(["North", "East", "South"], supplies),
        destinations: lines(["Ash St", "Bay St", "Elm St"], demands),
        costs: (0..3).map(|_| (0..3).map(|_| Some(Decimal::whole(random.i32(2..40)))).collect()).collect(),
        maximises: false,
    }
}

/// Whether a table suits a first lesson: never degenerate, two pivots from the north-west corner, with one optimal
/// plan, and with a cheaper start by least cost.
fn is_plain(table: &Table) -> bool {
    let start = |rule| simplex_at(table, rule, TableStage::Plan).total();
    let has_question = |stage| !routes_to_ask_about(&simplex_at(table, StartRule::Northwest, stage)).is_empty();
    table.destinations.iter().all(|(_, demand)| *demand >= LEAST_ANSWER.plain)
        && pivots_if_plain(table, StartRule::Northwest) == Some(2)
        && pivots_if_plain(table, StartRule::LeastCost).is_some()
        && has_distinct_costs(table)
        && start(StartRule::LeastCost) < start(StartRule::Northwest)
        && has_question(TableStage::Priced)
        && has_question(TableStage::Last)
}

/// Without a tie, every student's least cost start is the one that the texts describe.
fn has_distinct_costs(table: &Table) -> bool {
    let costs = table.costs.concat();
    costs.iter().enumerate().all(|(at, cost)| !costs[..at].contains(cost))
}

/// `None` if a basis is degenerate, two routes tie to enter, or the optimum is not the only one.
fn pivots_if_plain(table: &Table, rule: StartRule) -> Option<usize> {
    let mut simplex = Simplex::new(table.clone(), rule);
    while simplex.advance().is_some() {
        if simplex.table().routes().any(|route| simplex.shipment(route) == Some(Decimal::ZERO)) {
            return None;
        }
        if let Some(Move::Enter(entering)) = simplex.next_move()
            && unused_routes(&simplex).filter(|&route| simplex.reduced(route) == simplex.reduced(entering)).count() > 1
        {
            return None;
        }
    }
    let is_strict = unused_routes(&simplex).all(|route| simplex.reduced(route) != Cost::ZERO);
    is_strict.then_some(simplex.pivots())
}
