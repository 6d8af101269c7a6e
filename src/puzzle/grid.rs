//! A grid of digits and blanks.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Cell, Digit, Shape, Symbols};

/// A puzzle's clues, or a solution: a digit or a blank for each cell.
///
/// It prints as one line, with `.` for a blank and `A`, `B`, `C` for 10, 11, 12.
///
/// ```
/// use sudoku_transport::{Grid, Shape};
///
/// let shape = Shape::latin(2).unwrap();
/// let mut grid = Grid::empty(shape);
/// grid.set(shape.cell(1, 2).unwrap(), shape.digit(2));
/// assert_eq!(grid.to_string(), ".2..");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Grid {
    shape: Shape,
    digits: Vec<Option<Digit>>,
}

impl Grid {
    /// A grid of blanks.
    pub fn empty(shape: Shape) -> Self {
        Self { shape, digits: vec![None; shape.cell_count()] }
    }

    /// The same digits with other boxes, or none. The size stays.
    pub(crate) fn reshaped(&self, shape: Shape) -> Self {
        Self::empty(shape).with(self)
    }

    /// The grid's shape.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The digit in a cell; `None` for a blank or a cell outside the grid.
    pub fn get(&self, cell: Cell) -> Option<Digit> {
        self.shape.contains(cell).then(|| self.digits[self.shape.index_of(cell)]).flatten()
    }

    /// Fills a cell, or blanks it.
    ///
    /// # Panics
    /// If the cell or the digit comes from a larger shape.
    pub fn set(&mut self, cell: Cell, digit: Option<Digit>) {
        let fits = self.shape.contains(cell) && digit.is_none_or(|digit| digit.index() < self.shape.size());
        assert!(fits, "{digit:?} at {cell} is outside a {} grid", self.shape);
        self.digits[self.shape.index_of(cell)] = digit;
    }

    /// The cells that hold a digit, in reading order.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (Cell, Digit)> + '_ {
        self.shape.cells().zip(&self.digits).filter_map(|(cell, digit)| Some((cell, (*digit)?)))
    }

    pub(crate) fn filled_count(&self) -> usize {
        self.digits.iter().flatten().count()
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.filled_count() == 0
    }

    pub(crate) fn is_full(&self) -> bool {
        self.filled_count() == self.digits.len()
    }

    /// A copy with these cells blanked.
    pub(crate) fn without(&self, cells: &[Cell]) -> Self {
        let mut grid = self.clone();
        cells.iter().for_each(|&cell| grid.set(cell, None));
        grid
    }

    /// A copy with the digits of `other` written over it.
    pub(crate) fn with(&self, other: &Self) -> Self {
        let mut grid = self.clone();
        other.filled().for_each(|(cell, digit)| grid.set(cell, Some(digit)));
        grid
    }

    /// The cells from this one on move one place on in reading order. `None` if that would lose the last one's digit.
    pub(crate) fn with_blank_put_in(&self, cell: Cell) -> Option<Self> {
        let mut grid = self.clone();
        grid.digits[self.shape.index_of(cell)..].rotate_right(1);
        grid.get(cell).is_none().then_some(grid)
    }

    /// The cells after this one move one place back, and the last is blank.
    pub(crate) fn with_cell_taken_out(&self, cell: Cell) -> Self {
        let mut grid = self.without(&[cell]);
        grid.digits[self.shape.index_of(cell)..].rotate_left(1);
        grid
    }

    /// The cells in which two grids of one shape differ.
    pub(crate) fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Cell> + 'a {
        self.shape.cells().filter(|&cell| self.get(cell) != other.get(cell))
    }

    pub(crate) fn to_line(&self, symbols: Symbols) -> String {
        self.digits.iter().map(|digit| digit.map_or('.', |digit| symbols.char(digit))).collect()
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_line(Symbols::Digits))
    }
}
