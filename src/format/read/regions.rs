//! A grid's regions, which may turn out to be ordinary boxes.

use crate::puzzle::{Cell, Grid, Rule, RuleKind, Shape, UnitKind};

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
        // One region over the whole grid says that it has no boxes.
        None if tiles(square, UnitKind::Row) || regions.len() == 1 && regions[0].len() == square.cell_count() => {
            (square, Vec::new())
        }
        None => (square, regions.into_iter().map(|cells| Rule::new(RuleKind::Region, cells, None)).collect()),
    }
}

/// Whether a grid is a map of jigsaw regions: each symbol, or the blank, as often as a row has cells, and together.
pub(super) fn is_region_map(grid: &Grid) -> bool {
    let shape = grid.shape();
    let has_neighbour = |cell: Cell| {
        shape.cells().any(|other| {
            cell.x().abs_diff(other.x()) + cell.y().abs_diff(other.y()) == 1 && grid.get(other) == grid.get(cell)
        })
    };
    let is_even = |cell: Cell| shape.cells().filter(|&other| grid.get(other) == grid.get(cell)).count() == shape.size();
    grid.filled_count() + shape.size() >= shape.cell_count()
        && shape.cells().all(|cell| has_neighbour(cell) && is_even(cell))
}
