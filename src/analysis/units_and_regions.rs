//! Houses, as solvers call the places that hold every digit once: units, and the like that a variant rule adds.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Puzzle, Shape, Unit};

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
        let (shape, rules) = (puzzle.shape(), puzzle.rules());
        let added = rules.conditions().iter().filter_map(|(at, condition)| {
            let (cells, rule) = (condition.distinct().filter(|cells| cells.len() == shape.size())?, &rules.list()[*at]);
            let is_one_of_several =
                rules.conditions().iter().filter(|(other, it)| other == at && it.distinct().is_some()).count() > 1;
            Some(Self {
                name: if is_one_of_several { format!("the group of {}", cells[0]) } else { rule.to_string() },
                cells: cells.into(),
            })
        });
        added
            .chain(
                shape
                    .unit_kinds()
                    .iter()
                    .rev()
                    .flat_map(|&kind| shape.units(kind))
                    .map(|unit| Self::of_unit(unit, shape)),
            )
            .collect()
    }

    pub fn has(&self, cell: Cell) -> bool {
        self.cells.contains(&cell)
    }
}
