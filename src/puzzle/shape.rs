//! The geometry of a puzzle: its size, its boxes, and the cells and units that follow from them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Cell, Digit, Unit, UnitKind};

/// The height and width of a box, written `HxW`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct BoxSize {
    height: u8,
    width: u8,
}

impl BoxSize {
    pub fn height(self) -> usize {
        self.height.into()
    }

    pub fn width(self) -> usize {
        self.width.into()
    }

    pub fn shape(self) -> Shape {
        Shape { size: self.height * self.width, boxes: Some(self) }
    }
}

impl fmt::Display for BoxSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.height, self.width)
    }
}

impl FromStr for BoxSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let boxes = text
            .split_once(['x', 'X'])
            .and_then(|(height, width)| Shape::sudoku(height.parse().ok()?, width.parse().ok()?)?.boxes);
        boxes.ok_or_else(|| {
            format!("a box is HEIGHTxWIDTH, such as 2x3, each at least 2, with at most {} cells", Shape::MAX_SIZE)
        })
    }
}

/// The size of a grid, and its boxes if it has any.
///
/// ```
/// use sudoku_transport::Shape;
///
/// let six = Shape::sudoku(2, 3).unwrap();
/// assert_eq!((six.size(), six.cells().count()), (6, 36));
/// assert_eq!(Shape::latin(31), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shape {
    size: u8,
    boxes: Option<BoxSize>,
}

impl Shape {
    /// The ordinary 9x9 Sudoku.
    pub const CLASSIC: Self = Self { size: 9, boxes: Some(BoxSize { height: 3, width: 3 }) };

    pub(crate) const MAX_SIZE: usize = 30;

    /// The sizes that are a Sudoku unless the user says otherwise, as box heights and widths.
    const USUAL_BOXES: [(usize, usize); 7] = [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (4, 4), (5, 5)];

    /// A Sudoku with boxes of this height and width: each at least 2, with at most 30 cells a box.
    pub fn sudoku(box_height: usize, box_width: usize) -> Option<Self> {
        let fits = box_height >= 2 && box_width >= 2 && box_height.checked_mul(box_width)? <= Self::MAX_SIZE;
        fits.then(|| BoxSize { height: box_height as u8, width: box_width as u8 }.shape())
    }

    /// A Latin square, which has rows and columns but no boxes, of order 2 to 30.
    pub fn latin(order: usize) -> Option<Self> {
        (2..=Self::MAX_SIZE).contains(&order).then_some(Self { size: order as u8, boxes: None })
    }

    /// The usual Sudoku shapes, smallest first.
    pub(crate) fn usual() -> impl Iterator<Item = Self> {
        Self::USUAL_BOXES.into_iter().filter_map(|(height, width)| Self::sudoku(height, width))
    }

    pub(crate) fn usual_of_size(size: usize) -> Option<Self> {
        Self::usual().find(|shape| shape.size() == size)
    }

    /// Every shape there is: the usual ones, then other boxes, then the Latin squares.
    pub(crate) fn all() -> Vec<Self> {
        let sides = 2..=Self::MAX_SIZE / 2;
        let mut others: Vec<Self> = (sides.clone())
            .flat_map(|height| sides.clone().filter_map(move |width| Self::sudoku(height, width)))
            .filter(|shape| !shape.is_usual())
            .collect();
        others.sort_by_key(|shape| shape.size);
        Self::usual().chain((2..=Self::MAX_SIZE).filter_map(Self::latin)).chain(others).collect()
    }

    pub(crate) fn is_usual(self) -> bool {
        Self::usual_of_size(self.size()) == Some(self)
    }

    /// "a 9x9", "an 8x8".
    pub(crate) fn with_article(self) -> String {
        format!("{} {self}", if matches!(self.size, 8 | 11 | 18) { "an" } else { "a" })
    }

    /// The number of rows, of columns and of digits.
    pub const fn size(self) -> usize {
        self.size as usize
    }

    pub(crate) const fn boxes(self) -> Option<BoxSize> {
        self.boxes
    }

    /// The height and width of what a heavy border encloses: a box, or a whole Latin square.
    pub(crate) fn block(self) -> (usize, usize) {
        self.boxes.map_or((self.size(), self.size()), |boxes| (boxes.height(), boxes.width()))
    }

    pub(crate) const fn cell_count(self) -> usize {
        self.size() * self.size()
    }

    /// The digit with this value, from 1.
    pub fn digit(self, value: usize) -> Option<Digit> {
        (1..=self.size()).contains(&value).then(|| Digit::from_index(value - 1))
    }

    /// The cell at this row and column, both from 1.
    pub fn cell(self, row: usize, column: usize) -> Option<Cell> {
        let range = 1..=self.size();
        (range.contains(&row) && range.contains(&column)).then(|| Cell::at(row - 1, column - 1))
    }

    /// Every digit, in order.
    pub fn digits(self) -> impl Iterator<Item = Digit> + Clone {
        (0..self.size()).map(Digit::from_index)
    }

    /// Every cell, in reading order.
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.size()).flat_map(move |y| (0..self.size()).map(move |x| Cell::at(y, x)))
    }

    pub(crate) fn contains(self, cell: Cell) -> bool {
        cell.y() < self.size() && cell.x() < self.size()
    }

    /// The cell this far down and to the right, if the grid has it.
    pub(crate) fn step(self, from: Cell, down: isize, right: isize) -> Option<Cell> {
        self.cell(from.row().checked_add_signed(down)?, from.column().checked_add_signed(right)?)
    }

    /// A cell, and those that such steps lead to.
    pub(crate) fn ray(self, from: Cell, down: isize, right: isize) -> impl Iterator<Item = Cell> {
        std::iter::successors(Some(from), move |&cell| self.step(cell, down, right))
    }

    /// The cell's position in reading order, from 0.
    pub(crate) const fn index_of(self, cell: Cell) -> usize {
        cell.y() * self.size() + cell.x()
    }

    pub(crate) const fn cell_at(self, index: usize) -> Cell {
        Cell::at(index / self.size(), index % self.size())
    }

    pub(crate) fn unit_kinds(self) -> &'static [UnitKind] {
        match self.boxes {
            Some(_) => &[UnitKind::Row, UnitKind::Column, UnitKind::Box],
            None => &[UnitKind::Row, UnitKind::Column],
        }
    }

    /// The height and width of a unit of this kind.
    fn extent(self, kind: UnitKind) -> (usize, usize) {
        match (kind, self.boxes) {
            (UnitKind::Column, _) => (self.size(), 1),
            (UnitKind::Box, Some(boxes)) => (boxes.height(), boxes.width()),
            (UnitKind::Row, _) | (UnitKind::Box, None) => (1, self.size()),
        }
    }

    /// The row, column or box that holds a cell.
    ///
    /// The paper divides coordinates that count from 1, which puts rows and columns 3, 6 and 9 in
    /// the wrong box. These count from 0.
    pub(crate) fn unit_of(self, kind: UnitKind, cell: Cell) -> Unit {
        let (height, width) = self.extent(kind);
        Unit { kind, index: cell.y() / height * (self.size() / width) + cell.x() / width }
    }

    pub(crate) fn units(self, kind: UnitKind) -> impl Iterator<Item = Unit> {
        (0..self.size()).map(move |index| Unit { kind, index })
    }

    pub(crate) fn cells_of(self, unit: Unit) -> impl Iterator<Item = Cell> {
        let (height, width) = self.extent(unit.kind);
        let across = self.size() / width;
        let (top, left) = (unit.index / across * height, unit.index % across * width);
        (top..top + height).flat_map(move |y| (left..left + width).map(move |x| Cell::at(y, x)))
    }

    /// The first unit that holds both cells.
    pub(crate) fn shared_unit(self, a: Cell, b: Cell) -> Option<Unit> {
        self.unit_kinds().iter().map(|&kind| self.unit_of(kind, a)).find(|&unit| unit == self.unit_of(unit.kind, b))
    }

    /// The paper's restricted set: every other cell of the same row, column or box, once each.
    pub(crate) fn restricted_set(self, cell: Cell) -> impl Iterator<Item = Cell> {
        self.unit_kinds().iter().flat_map(move |&kind| {
            self.cells_of(self.unit_of(kind, cell)).filter(move |other| match kind {
                UnitKind::Row | UnitKind::Column => *other != cell,
                UnitKind::Box => other.y() != cell.y() && other.x() != cell.x(),
            })
        })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.size;
        match self.boxes {
            None => write!(f, "{size}x{size} Latin square"),
            Some(_) if self.is_usual() => write!(f, "{size}x{size}"),
            Some(boxes) => write!(f, "{size}x{size} with {boxes} boxes"),
        }
    }
}
