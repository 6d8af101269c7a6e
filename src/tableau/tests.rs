//! The method against CBC, with every way of breaking ties.

use proptest::prelude::*;

use super::{Cost, Decimal, Move, Simplex, Stage, StartRule, Table, TableRoute};
use crate::analysis::table_optimum;
use crate::testing::{seeded, small_tables};

/// A tree on all the lines, which meets every supply and demand with nothing negative.
fn assert_valid_basis(simplex: &Simplex) {
    let table = simplex.table();
    let used: Vec<(TableRoute, Decimal)> =
        table.routes().filter_map(|route| Some((route, simplex.shipment(route)?))).collect();
    let mut part: Vec<usize> = (0..table.rows() + table.columns()).collect();
    assert_eq!(used.len(), part.len() - 1);
    for &(route, amount) in &used {
        let [one, other] = route.lines().map(|line| part[table.index_of(line)]);
        assert!(one != other && amount >= Decimal::ZERO && simplex.reduced(route) == Cost::ZERO);
        part.iter_mut().filter(|part| **part == one).for_each(|part| *part = other);
    }
    for line in table.lines() {
        let shipped: Decimal =
            used.iter().filter(|(route, _)| route.lines().contains(&line)).map(|&(_, amount)| amount).sum();
        assert_eq!(shipped, table.amount(line));
    }
}

/// Every move that the checks accept.
fn legal_moves(simplex: &Simplex) -> Vec<Move> {
    let table = simplex.table();
    let on_routes =
        table.routes().flat_map(|route| [Move::Ship, Move::Enter, Move::Corner, Move::Leave].map(|kind| kind(route)));
    let all = on_routes.chain(table.lines().map(Move::Cross)).chain([Move::Price, Move::Stop]);
    all.filter(|&wanted| simplex.clone().play(wanted).is_ok()).collect()
}

/// Plays random legal moves, or the method's own, to the optimum.
fn finish(simplex: &mut Simplex, mut random: Option<&mut fastrand::Rng>) {
    let mut best = None;
    while simplex.stage() != Stage::Optimal {
        let next = random.as_mut().map_or(simplex.next_move(), |random| random.choice(legal_moves(simplex)));
        simplex.play(next.unwrap()).unwrap();
        if simplex.has_plan() {
            assert_valid_basis(simplex);
            let loss = simplex.table().loss(simplex.total());
            assert!(best.replace(loss).is_none_or(|before| loss <= before) && simplex.pivots() < 200);
        }
    }
    assert!(table_optimum(simplex.given()).unwrap().confirms(simplex.total()), "{}", simplex.total());
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_legal_way_through_keeps_a_valid_basis_and_ends_at_cbcs_optimum(table in small_tables(), seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        for rule in StartRule::ALL {
            finish(&mut Simplex::new(table.clone(), rule), None);
        }
        let mut simplex = Simplex::new(table, random.choice(StartRule::ALL).unwrap());
        finish(&mut simplex, Some(&mut random));

        let total = simplex.total();
        if let Some(route) = random.choice(simplex.alternatives().collect::<Vec<_>>()) {
            simplex.play(Move::Enter(route)).unwrap();
            finish(&mut simplex, None);
            prop_assert_eq!(simplex.total(), total);
        }
        let route = TableRoute { source: 0, destination: 0 };
        simplex.play(Move::Recost(route, Some(Decimal::whole(random.i32(-3..6))))).unwrap();
        finish(&mut simplex, None);
    }
}

fn table(costs: &[&[i32]], supplies: &[i32], demands: &[i32]) -> Table {
    let mut table = Table::blank(supplies.len(), demands.len());
    table.costs = costs.iter().map(|row| row.iter().map(|&cost| Some(Decimal::whole(cost))).collect()).collect();
    let lines = table.sources.iter_mut().chain(&mut table.destinations);
    lines.zip(supplies.iter().chain(demands)).for_each(|((_, amount), &whole)| *amount = Decimal::whole(whole));
    table
}

#[test]
fn each_rule_allows_its_ties_and_nothing_else() {
    let table = table(&[&[4, 1, 9], &[1, 3, 5], &[6, 7, 9]], &[5, 5, 5], &[4, 5, 6]);
    let first = |rule| legal_moves(&Simplex::new(table.clone(), rule));
    let ship = |source, destination| Move::Ship(TableRoute { source, destination });
    assert_eq!(first(StartRule::Northwest), [ship(0, 0)]);
    assert_eq!(first(StartRule::LeastCost), [ship(0, 1), ship(1, 0)]);
    assert_eq!(first(StartRule::Vogel), [ship(1, 2)]);
}

#[test]
fn cbc_confirms_only_the_optimum() {
    let found = table_optimum(&table(&[&[1, 2], &[3, 5]], &[1, 1], &[1, 1])).unwrap();
    assert_eq!(
        ["5", "5.001", "6", "5+M"].map(|total| found.confirms(total.parse().unwrap())),
        [true, false, false, false]
    );
}
