//! Solving: presolve, the search over perturbations, and CBC.

mod beliefs;
mod cbc;
mod checks;
mod counter;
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

pub(crate) use cbc::LinearProgram;
pub use cbc::Undecided;
pub(crate) use counter::SolutionCounter;
pub(crate) use incidence::Incidence;
#[cfg(test)]
pub(crate) use kept::spy;
pub(crate) use plan::{ReducedModel, TOLERANCE};
pub(crate) use presolve::{Level, OpenRoutes};
pub use record::Solution;
pub(crate) use record::{CbcCall, Problem, SearchStep, SearchStepId, StepOutcome};
pub(crate) use search::{Advance, Search};
