//! The method against CBC, with every way of breaking ties.

use proptest::prelude::*;

use super::{Cost, Decimal, Line, Move, Sensitivity, Simplex, Stage, StartRule, Table, TableRoute};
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

pub(super) fn table(costs: &[&[i32]], supplies: &[i32], demands: &[i32]) -> Table {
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

fn solved(table: Table) -> Simplex {
    let mut simplex = Simplex::new(table, StartRule::Vogel);
    while simplex.advance().is_some() {}
    simplex
}

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Whether the basis is still optimal with another cost on one route.
fn stays_optimal(simplex: &Simplex, route: TableRoute, cost: Decimal) -> bool {
    let mut changed = simplex.clone();
    changed.play(Move::Recost(route, Some(cost))).unwrap();
    let table = changed.table();
    table.routes().all(|other| table.is_forbidden(other) || table.loss(changed.reduced(other)) >= Cost::ZERO)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_range_ends_exactly_where_the_basis_stops_being_optimal(table in small_tables()) {
        let simplex = solved(table);
        let Some(sensitivity) = Sensitivity::of(&simplex) else { return Ok(()) };
        for route in simplex.table().routes().filter(|&it| simplex.given().has(it) && !simplex.table().is_forbidden(it)) {
            let range = sensitivity.range(route);
            for (bound, past, far) in [(range.low, "-0.01", "-1000"), (range.high, "0.01", "1000")] {
                prop_assert!(stays_optimal(&simplex, route, bound.unwrap_or(number(far))));
                prop_assert!(bound.is_none_or(|bound| !stays_optimal(&simplex, route, bound + number(past))));
            }
        }
    }

    #[test]
    fn a_marginal_cost_is_what_solving_again_finds(table in small_tables()) {
        let simplex = solved(table.clone());
        let Some(sensitivity) = Sensitivity::of(&simplex) else { return Ok(()) };
        for route in simplex.table().routes() {
            let marginal = sensitivity.marginal_cost(route);
            let more = number("0.5");
            let mut larger = table.clone();
            for line in route.lines() {
                larger.line_mut(line).into_iter().for_each(|line| line.1 = line.1 + more);
            }
            let again = solved(larger);
            let expected = marginal.map(|it| simplex.total() + Cost::plain(it.rate).times(more));
            prop_assert_eq!(again.is_solved().then(|| again.total()), expected);
        }
    }

    #[test]
    fn new_amounts_leave_a_valid_basis_that_leads_to_the_optimum(table in small_tables(), seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut simplex = solved(table);
        for _ in 0..6 {
            let line = random.choice(simplex.table().lines().collect::<Vec<_>>()).unwrap();
            if simplex.play(Move::SetAmount(line, Decimal::whole(random.i32(0..4)))).is_ok() {
                assert_valid_basis(&simplex);
                while simplex.advance().is_some() {}
                prop_assert_eq!(simplex.total(), solved(simplex.given().clone()).total());
            }
        }
    }
}

#[test]
fn a_zero_in_the_basis_makes_a_marginal_cost_differ_from_the_prices() {
    let simplex = solved(table(&[&[1, 5], &[7, 2]], &[3, 4], &[3, 4]));
    let sensitivity = Sensitivity::of(&simplex).unwrap();
    let rates: Vec<_> = simplex.table().routes().map(|route| sensitivity.marginal_cost(route).unwrap()).collect();
    assert_eq!(rates.iter().map(|it| it.rate).collect::<Vec<_>>(), [1, 5, 7, 2].map(Decimal::whole));
    assert_eq!(simplex.table().routes().zip(rates).filter(|&(route, it)| !it.is_price_sum(&simplex, route)).count(), 1);
}

#[test]
fn a_dummy_comes_and_goes_with_the_amounts() {
    let mut simplex = solved(table(&[&[1, 4], &[2, 3]], &[5, 9], &[6, 8]));
    simplex.play(Move::SetAmount(Line::Source(0), number("6"))).unwrap();
    assert_eq!(simplex.table().dummy, Some(Line::Destination(2)));
    simplex.play(Move::SetAmount(Line::Destination(1), number("9"))).unwrap();
    assert_eq!((simplex.table().dummy, simplex.stage(), simplex.total().plain), (None, Stage::Optimal, number("33")));
}
