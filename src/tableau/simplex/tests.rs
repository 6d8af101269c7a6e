//! The fallback to Bland's rule, on a table that cycles.

use super::{Move, Simplex, Stage};
use crate::analysis::table_optimum;
use crate::tableau::tests::table;
use crate::tableau::{Cost, Decimal, StartRule, TableRoute};

/// The row and column that enter, and those that leave. The last twelve pivots are a cycle.
#[rustfmt::skip]
const PIVOTS: [[usize; 4]; 14] = [
    [2, 0, 1, 0], [0, 1, 2, 1],
    [3, 0, 2, 0], [1, 2, 3, 2], [0, 2, 0, 1], [1, 3, 1, 2], [1, 0, 3, 0], [2, 3, 1, 3],
    [0, 3, 0, 2], [2, 1, 2, 3], [2, 0, 1, 0], [3, 1, 2, 1], [0, 1, 0, 3], [3, 2, 3, 1],
];

fn route(source: usize, destination: usize) -> TableRoute {
    TableRoute { source, destination }
}

fn advance_to(simplex: &mut Simplex, stage: Stage) {
    while simplex.stage() != stage {
        simplex.advance().unwrap();
    }
}

/// Each entering route improves, but not always most, so it is played past the check.
fn after_a_cycle() -> Simplex {
    let costs: [&[i32]; 4] = [&[0, -5, -5, -5], &[-4, 0, 1, 9], &[-4, 9, 0, 1], &[-4, 1, 9, 0]];
    let mut simplex = Simplex::new(table(&costs, &[1; 4], &[1; 4]), StartRule::Northwest);
    for [row, column, leaving_row, leaving_column] in PIVOTS {
        advance_to(&mut simplex, Stage::Choosing);
        let entering = route(row, column);
        assert!(!simplex.follows_bland && simplex.reduced(entering) < Cost::ZERO);
        assert_eq!(simplex.theta(entering), Decimal::ZERO);
        simplex.apply(Move::Enter(entering));
        simplex.play(Move::Trace).unwrap();
        simplex.play(Move::Leave(route(leaving_row, leaving_column))).unwrap();
    }
    advance_to(&mut simplex, Stage::Choosing);
    simplex
}

#[test]
fn a_basis_that_comes_round_again_brings_in_blands_rule_until_the_plan_moves() {
    let mut simplex = after_a_cycle();
    assert_eq!(simplex.reduced(route(1, 0)), simplex.reduced(route(0, 2)));
    assert!(simplex.play(Move::Enter(route(1, 0))).unwrap_err().contains("a basis came round again"));
    assert_eq!(simplex.advance(), Some(Move::Enter(route(0, 2))));
    assert!(simplex.explanation().contains("Bland's rule"));

    while simplex.total() == Cost::ZERO {
        assert!(simplex.follows_bland && simplex.pivots() < 50);
        simplex.advance().unwrap();
    }
    assert!(!simplex.follows_bland);
    advance_to(&mut simplex, Stage::Optimal);
    assert!(table_optimum(simplex.given()).unwrap().confirms(simplex.total()));
}

#[test]
fn the_last_line_of_a_start_may_be_filled_in_any_order() {
    let table = crate::format::read_table(&b"1,7,10\n2,9,20\n3,8,30\n5,55"[..]).unwrap().table;
    for rule in [StartRule::LeastCost, StartRule::Vogel] {
        let mut by_rule = Simplex::new(table.clone(), rule);
        by_rule.advance();
        let mut dearest_first = by_rule.clone();
        for source in [1, 2, 0] {
            dearest_first.play(Move::Ship(TableRoute { source, destination: 1 })).unwrap();
            by_rule.advance();
        }
        assert!(dearest_first.has_plan() && dearest_first.total() == by_rule.total());
    }
}
