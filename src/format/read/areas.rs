//! A grid's regions, which may turn out to be ordinary boxes.

use crate::puzzle::{Cell, Rule, RuleKind, Shape, UnitKind};

/// The shape of a grid with these regions, and the rules that it takes beside that. `square` has the size and no boxes.
pub(super) fn shape_with(square: Shape, mut regions: Vec<Vec<Cell>>) -> (Shape, Vec<Rule>) {
    regions.iter_mut().for_each(|region| region.sort());
    regions.sort();
    let tiles = |shape: Shape, rule| {
        shape.units(rule).map(|unit| shape.cells_of(unit).collect::<Vec<_>>()).eq(regions.iter().cloned())
    };
    let mut boxed = (2..square.size()).filter_map(|height| Shape::sudoku(height, square.size() / height));
    match boxed.find(|&shape| shape.size() == square.size() && tiles(shape, UnitKind::Box)) {
        Some(shape) => (shape, Vec::new()),
        None if tiles(square, UnitKind::Row) => (square, Vec::new()),
        None => (square, regions.into_iter().map(|cells| Rule::new(RuleKind::Region, cells, None)).collect()),
    }
}
