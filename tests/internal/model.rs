//! The paper's costs and the corrected constraints.

use test_support::puzzles::{HARD, NONE, UNIQUE};

use super::harness::answers;
use crate::analysis::{Exhibit, Verdict};
use crate::app::explain_cost;
use crate::parse;
use crate::puzzle::{Cell, Grid, Shape, Symbols};
use crate::solver::Problem;
use crate::transport::{Change, Constraint, CostMatrix, Family, Formulation, Perturbation, Route};
use crate::worker::{Job, Reply};

const SHAPE: Shape = Shape::CLASSIC;

fn route(value: usize, row: usize, column: usize) -> Route {
    Route { digit: SHAPE.digit(value).unwrap(), cell: SHAPE.cell(row, column).unwrap() }
}

fn grid(clues: &[Route]) -> Grid {
    let mut grid = Grid::empty(SHAPE);
    clues.iter().for_each(|clue| grid.set(clue.cell, Some(clue.digit)));
    grid
}

/// The layer of the clue's digit, with `-` for -1 and `+` for +1. The other layers must be zero.
fn layer(clue: Route) -> String {
    let costs = CostMatrix::new(&grid(&[clue]));
    assert!(Route::all(SHAPE).all(|other| other.digit == clue.digit || costs.cost(other) == 0));
    let symbol = |y, x| ['-', '.', '+'][(costs.cost(Route { cell: Cell::at(y, x), ..clue }) + 1) as usize];
    (0..9).map(|y| (0..9).map(|x| symbol(y, x)).collect::<String>()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_papers_example_a_three_at_r4c4() {
    assert_eq!(
        layer(route(3, 4, 4)),
        "...+..... ...+..... ...+..... +++-+++++ ...+++... ...+++... ...+..... ...+..... ...+....."
    );
}

#[test]
fn rows_and_columns_three_six_and_nine_stay_in_their_own_boxes() {
    assert_eq!(
        layer(route(3, 3, 3)),
        "+++...... +++...... ++-++++++ ..+...... ..+...... ..+...... ..+...... ..+...... ..+......"
    );
    assert_eq!(
        layer(route(3, 6, 9)),
        "........+ ........+ ........+ ......+++ ......+++ ++++++++- ........+ ........+ ........+"
    );
    assert_eq!(
        layer(route(3, 9, 6)),
        ".....+... .....+... .....+... .....+... .....+... .....+... ...+++... ...+++... +++++-+++"
    );
}

#[test]
fn restricted_sets_are_summed_and_each_entry_says_why() {
    let clues = grid(&[route(5, 1, 1), route(5, 3, 8)]);
    let explain = |route, perturbation: &Perturbation| explain_cost(route, &clues, perturbation, Symbols::Digits);
    let none = Perturbation::default();
    assert_eq!(explain(route(5, 3, 2), &none), "+2: the 5s at r1c1 and r3c8");
    assert_eq!(explain(route(5, 1, 1), &none), "-1: the clue 5 itself");
    assert_eq!(explain(route(5, 5, 5), &none), "0: no clue 5 restricts r5c5");
    assert_eq!(
        explain(route(5, 9, 1), &none.with(Change::Pin(route(5, 9, 1)))),
        "0: +1 for the 5 at r1c1, -1 for a pin"
    );
}

#[test]
fn each_route_is_in_one_constraint_of_each_family() {
    assert_eq!((Constraint::count(SHAPE), Constraint::all(SHAPE).len()), (333, 333));
    for shape in [SHAPE, Shape::sudoku(3, 2).unwrap(), Shape::latin(5).unwrap()] {
        for family in Family::all(shape) {
            let mut seen = Vec::new();
            for constraint in family.constraints(shape) {
                assert!(constraint.routes(shape).iter().all(|&route| family.through(route, shape) == constraint));
                seen.extend(constraint.routes(shape).iter().map(|route| route.index(shape)));
            }
            seen.sort();
            assert_eq!(seen, (0..Route::count(shape)).collect::<Vec<_>>());
        }
    }
}

fn exhibit(line: &str, formulation: Formulation) -> Exhibit {
    match answers(Job::Formulation(Problem::new(parse(line).unwrap(), true), formulation)).pop() {
        Some(Reply::Exhibit(exhibit)) => exhibit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_printed_program_reaches_the_target_and_breaks_the_rules() {
    let printed = exhibit(UNIQUE, Formulation::printed());
    assert_eq!((printed.z.round(), printed.target), (-28.0, -28));
    assert!(matches!(printed.verdict(), Verdict::BreaksRules(_)));
}

#[test]
fn the_relaxation_splits_cells_where_the_full_program_does_not() {
    let relaxed = exhibit(HARD, Formulation::relaxation(SHAPE));
    assert!(matches!(relaxed.verdict(), Verdict::Splits(_)));
    let cell = relaxed.fractions[0].0.cell;
    assert!((relaxed.shares(cell).map(|(_, share)| share).sum::<f64>() - 1.0).abs() < 1e-4);
    assert_eq!(exhibit(HARD, Formulation::full(SHAPE)).verdict(), Verdict::Solution);
}

#[test]
fn the_full_program_of_an_unsolvable_puzzle_is_feasible_but_misses_the_target() {
    let full = exhibit(NONE, Formulation::full(SHAPE));
    assert!(full.grid.is_full() && full.z > f64::from(full.target));
    assert_eq!(full.verdict(), Verdict::MissesTarget);
}
