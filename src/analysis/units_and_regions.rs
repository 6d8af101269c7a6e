//! The groups of cells that hold every digit once: rows, columns, boxes, and the regions and diagonals of a variant.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Puzzle, Shape, Unit};

/// One such group. Solvers call it a house.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct House {
    pub name: String,
    pub cells: Vec<Cell>,
}

impl House {
    pub(super) fn of_unit(unit: Unit, shape: Shape) -> Self {
        Self { name: unit.to_string(), cells: shape.cells_of(unit).collect() }
    }

    /// Regions and boxes first, where people look first.
    pub fn all(puzzle: &Puzzle) -> Vec<Self> {
        let shape = puzzle.shape();
        let units = shape.unit_kinds().iter().rev().flat_map(|&kind| shape.units(kind));
        let mut all = Self::of_variant_rules(puzzle);
        all.extend(units.map(|unit| Self::of_unit(unit, shape)));
        all
    }

    fn of_variant_rules(puzzle: &Puzzle) -> Vec<Self> {
        let rules = puzzle.rules();
        let groups = || rules.conditions().iter().filter_map(|(at, condition)| Some((*at, condition.distinct()?)));
        let house = |(at, cells): (usize, &[Cell])| {
            let is_one_of_several = groups().filter(|&(other, _)| other == at).count() > 1;
            let name =
                if is_one_of_several { format!("the group of {}", cells[0]) } else { rules.list()[at].to_string() };
            Self { name, cells: cells.into() }
        };
        groups().filter(|(_, cells)| cells.len() == puzzle.shape().size()).map(house).collect()
    }

    pub fn has(&self, cell: Cell) -> bool {
        self.cells.contains(&cell)
    }
}
