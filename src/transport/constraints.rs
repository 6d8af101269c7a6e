//! The constraints. They depend on the shape alone: no function here can see a clue.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::puzzle::{Cell, Digit, Shape, Unit, UnitKind};

/// A kind of constraint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ConstraintFamily {
    #[default]
    Supply,
    Demand,
    Unit(UnitKind),
}

impl ConstraintFamily {
    pub fn all(shape: Shape) -> impl Iterator<Item = Self> {
        [Self::Supply, Self::Demand].into_iter().chain(shape.unit_kinds().iter().copied().map(Self::Unit))
    }

    pub fn constraints(self, shape: Shape) -> Vec<Constraint> {
        match self {
            Self::Supply => shape.digits().map(Constraint::Supply).collect(),
            Self::Demand => shape.cells().map(Constraint::Demand).collect(),
            Self::Unit(kind) => (shape.units(kind))
                .flat_map(|unit| shape.digits().map(move |digit| Constraint::Unit(unit, digit)))
                .collect(),
        }
    }

    /// The one constraint of this family in which a route appears.
    pub fn through(self, route: Route, shape: Shape) -> Constraint {
        match self {
            Self::Supply => Constraint::Supply(route.digit),
            Self::Demand => Constraint::Demand(route.cell),
            Self::Unit(kind) => Constraint::Unit(shape.unit_of(kind, route.cell), route.digit),
        }
    }
}

/// An equation: the shipments along some routes add up to a fixed total.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Constraint {
    /// A digit ships all of its units.
    Supply(Digit),
    /// A cell receives one unit.
    Demand(Cell),
    /// A digit ships one unit to a row, column or box.
    Unit(Unit, Digit),
}

impl Constraint {
    pub fn all(shape: Shape) -> Vec<Self> {
        ConstraintFamily::all(shape).flat_map(|family| family.constraints(shape)).collect()
    }

    pub fn count(shape: Shape) -> usize {
        shape.size() + shape.cell_count() * (1 + shape.unit_kinds().len())
    }

    pub fn routes(self, shape: Shape) -> Vec<Route> {
        match self {
            Self::Supply(digit) => shape.cells().map(|cell| Route { cell, digit }).collect(),
            Self::Demand(cell) => shape.digits().map(|digit| Route { cell, digit }).collect(),
            Self::Unit(unit, digit) => shape.cells_of(unit).map(|cell| Route { cell, digit }).collect(),
        }
    }

    /// The right-hand side.
    pub fn total(self, shape: Shape) -> usize {
        match self {
            Self::Supply(_) => shape.size(),
            Self::Demand(_) | Self::Unit(..) => 1,
        }
    }

    /// Its name in a model file: `supply_5`, `demand_r1c3`, `row_1_digit_5`.
    pub fn name(self) -> String {
        match self {
            Self::Supply(digit) => format!("supply_{}", digit.value()),
            Self::Demand(cell) => format!("demand_{cell}"),
            Self::Unit(unit, digit) => format!("{}_{}_digit_{}", unit.kind.name(), unit.index + 1, digit.value()),
        }
    }
}
