//! The full program and its weaker relatives, which show why each part of it is needed.

use serde::{Deserialize, Serialize};

use super::{Constraint, ConstraintFamily, LinearConstraint, Sense};
use crate::puzzle::{Puzzle, Shape, UnitKind};

/// A choice of rule constraints, and of whole or fractional shipments.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Formulation {
    /// The kinds of unit whose constraints are switched on, in order.
    rules: Vec<UnitKind>,
    /// Whether a shipment may be a fraction.
    pub relaxed: bool,
}

impl Formulation {
    /// The paper's "special" program as it is printed, which has no rule constraints.
    pub fn printed() -> Self {
        Self { rules: Vec::new(), relaxed: false }
    }

    pub fn full(shape: Shape) -> Self {
        Self { rules: shape.unit_kinds().to_vec(), relaxed: false }
    }

    pub fn relaxation(shape: Shape) -> Self {
        Self { relaxed: true, ..Self::full(shape) }
    }

    pub fn has(&self, kind: UnitKind) -> bool {
        self.rules.contains(&kind)
    }

    pub fn has_every_rule(&self, shape: Shape) -> bool {
        self.rules == shape.unit_kinds()
    }

    pub fn with_relaxed(&self, relaxed: bool) -> Self {
        Self { relaxed, ..self.clone() }
    }

    /// The same with one rule switched the other way.
    pub fn toggled(&self, kind: UnitKind, shape: Shape) -> Self {
        let rules = shape.unit_kinds().iter().copied().filter(|&other| self.has(other) != (other == kind));
        Self { rules: rules.collect(), relaxed: self.relaxed }
    }

    pub fn equations(&self, shape: Shape) -> Vec<Constraint> {
        let is_on = |family: &ConstraintFamily| !matches!(*family, ConstraintFamily::Unit(kind) if !self.has(kind));
        ConstraintFamily::all(shape).filter(is_on).flat_map(|family| family.constraints(shape)).collect()
    }

    /// What the paper prints as rules I to III: supply and demand again, with `<=` for `=`.
    /// The full program drops them.
    pub fn inequalities(&self, shape: Shape) -> Vec<Constraint> {
        if self.has_every_rule(shape) { Vec::new() } else { Self::printed().equations(shape) }
    }

    /// All that CBC gets. A puzzle's variant rules come with the last of the shape's.
    pub fn constraints(&self, puzzle: &Puzzle) -> Vec<LinearConstraint> {
        let shape = puzzle.shape();
        let equation = |constraint| LinearConstraint::of(constraint, shape);
        let inequality = |constraint| LinearConstraint { sense: Sense::AtMost, ..equation(constraint) };
        let mut constraints: Vec<LinearConstraint> = self.equations(shape).into_iter().map(equation).collect();
        constraints.extend(self.inequalities(shape).into_iter().map(inequality));
        if self.has_every_rule(shape) {
            constraints.extend(LinearConstraint::of_rules(puzzle).map(|(_, linear)| linear));
        }
        constraints
    }

    pub fn name(&self, shape: Shape) -> String {
        let rules = self.rules.iter().map(|kind| kind.plural()).collect::<Vec<_>>().join(", ");
        match (self.relaxed, self.has_every_rule(shape), self.rules.is_empty()) {
            (true, true, _) => "LP relaxation".into(),
            (true, _, true) => "Plain LP".into(),
            (true, ..) => format!("LP + {rules}"),
            (false, true, _) => "Full program".into(),
            (false, _, true) => "As printed".into(),
            (false, ..) => format!("+ {rules}"),
        }
    }
}
