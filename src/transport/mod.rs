//! The paper: digits ship to cells along routes, clues are costs, and the constraints never change.
//!
//! Nothing here solves anything. `solver/paper.rs` does, and `docs/method.md` explains the model and its corrections.

mod constraints;
mod costs;
pub(crate) mod flow;
mod formulation;
mod linear;
mod perturbation;
mod route;
#[cfg(test)]
mod tests;
mod variable;

pub(crate) use constraints::{Constraint, ConstraintFamily};
pub use costs::CostMatrix;
pub(crate) use costs::{CostOrigin, M, SECOND_COSTS_IN_M};
pub(crate) use formulation::Formulation;
pub(crate) use linear::{LinearConstraint, Sense};
pub(crate) use perturbation::{Change, Perturbation};
pub use route::Route;
pub(crate) use variable::{Variable, Variables};
