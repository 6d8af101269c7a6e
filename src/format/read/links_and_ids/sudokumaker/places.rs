//! How SudokuMaker numbers cells, edges, corners and the places around the grid: each row by row, from 0.

use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::translation::{as_list, whole_number};
use crate::puzzle::{Cell, Shape};

fn cell_at(square: Shape, y: usize, x: usize) -> Option<Cell> {
    square.cell(y + 1, x + 1)
}

pub(super) fn cells(list: &Json, square: Shape) -> Result<Vec<Cell>, String> {
    let size = square.size();
    let cell = |number| cell_at(square, number / size, number % size).ok_or(format!("cell {number} is off the grid"));
    as_list(list)?.iter().map(|number| cell(whole_number(number)?)).collect()
}

/// A row has the edges to the left of its cells, and then those below them.
pub(super) fn beside_edge(edge: usize, square: Shape) -> Result<[Cell; 2], String> {
    let size = square.size();
    let y = edge / (2 * size);
    let x = edge % size;
    let pair = match edge % (2 * size) < size {
        true => x.checked_sub(1).and_then(|left| cell_at(square, y, left)).zip(cell_at(square, y, x)),
        false => cell_at(square, y, x).zip(cell_at(square, y + 1, x)),
    };
    pair.map(Into::into).ok_or(format!("edge {edge} is not between two cells"))
}

/// A row has one corner more than it has cells.
pub(super) fn around_corner(corner: usize, square: Shape) -> Result<Vec<Cell>, String> {
    let row = corner / (square.size() + 1);
    let column = corner % (square.size() + 1);
    let places = [(row, column), (row, column + 1), (row + 1, column), (row + 1, column + 1)];
    let cells: Option<Vec<Cell>> = places.into_iter().map(|(row, column)| square.cell(row, column)).collect();
    cells.ok_or(format!("corner {corner} is not among four cells"))
}

/// A place in the ring around the grid. Its row or its column is 0, or one more than the size.
#[derive(Clone, Copy)]
pub(super) struct Outside {
    row: usize,
    column: usize,
}

impl Outside {
    pub fn of(number: usize, square: Shape) -> Result<Self, String> {
        let side = square.size() + 2;
        let place = Self { row: number / side, column: number % side };
        if place.row < side && square.cell(place.row, place.column).is_none() {
            Ok(place)
        } else {
            Err(format!("outer cell {number} is not beside the grid"))
        }
    }

    /// Whether this step, down and to the right, leads into the grid.
    pub fn enters(self, (down, right): (isize, isize), square: Shape) -> bool {
        let next = self.row.checked_add_signed(down).zip(self.column.checked_add_signed(right));
        next.is_some_and(|(row, column)| square.cell(row, column).is_some())
    }

    pub fn name(self) -> String {
        format!("R{}C{}", self.row, self.column)
    }
}
