//! Solving: presolve, the search over perturbations, and CBC.

mod beliefs;
mod cbc;
mod census;
mod checks;
mod incidence;
mod kept;
mod patience;
mod plan;
mod presolve;
mod record;
mod search;
mod split;
#[cfg(test)]
mod tests;
mod tighten;
mod tree;

pub(crate) use cbc::Program;
pub use cbc::Undecided;
pub(crate) use census::Census;
pub(crate) use incidence::Incidence;
#[cfg(test)]
pub(crate) use kept::spy;
pub(crate) use plan::{Loaded, TOLERANCE};
pub(crate) use presolve::{Level, OpenRoutes};
pub use record::Solution;
pub(crate) use record::{Call, Outcome, Problem, Step, StepId};
pub(crate) use search::{Advance, Search};
