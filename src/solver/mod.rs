//! Solving: presolve, the search over perturbations, and CBC.

mod cbc;
mod incidence;
pub(crate) mod plan;
mod presolve;
mod record;
mod search;
mod split;
#[cfg(test)]
mod tests;
mod tree;

pub use cbc::Undecided;
#[cfg(test)]
pub(crate) use cbc::spy;
pub(crate) use cbc::{Program, Sense};
pub(crate) use incidence::Incidence;
pub(crate) use presolve::{Level, OpenRoutes};
pub use record::Solution;
pub(crate) use record::{Outcome, Problem, Step, StepId};
pub(crate) use search::{Advance, Search};
