//! The paper's costs and the corrected constraints.

use crate::puzzle::{Cell, Grid, Shape};
use crate::transport::{Constraint, ConstraintFamily, CostMatrix, Route};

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
fn each_route_is_in_one_constraint_of_each_family() {
    assert_eq!((Constraint::count(SHAPE), Constraint::all(SHAPE).len()), (333, 333));
    for shape in [SHAPE, Shape::sudoku(3, 2).unwrap(), Shape::latin(5).unwrap()] {
        for family in ConstraintFamily::all(shape) {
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
