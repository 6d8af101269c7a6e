//! Finds and counts solutions.
//!
//! **Start with [`paper`]** (`paper.rs`): the paper's whole method in one short file, to read beside `docs/method.md`.
//! It serves `--no-presolve`. [`fast_search`] finds the same solutions sooner, and [`search`] picks between the two.

mod beliefs;
mod bit_mask;
mod cbc;
mod counter;
mod fast_search;
mod incidence;
mod paper;
mod patience;
mod presolve;
mod problem;
mod propagators;
mod reduced_model;
mod search;
mod search_log;
mod solution;
mod split;
#[cfg(test)]
mod tests;

mod tree;

pub use cbc::Undecided;
#[cfg(test)]
pub(crate) use cbc::spy;
pub(crate) use cbc::{CbcCall, LinearProgram, TOLERANCE};
pub(crate) use counter::SolutionCounter;
pub(crate) use incidence::Incidence;
pub(crate) use presolve::{Level, OpenRoutes};
pub(crate) use problem::Problem;
pub(crate) use reduced_model::ReducedModel;
pub(crate) use search::Search;
pub(crate) use search_log::{SearchStep, SearchStepId, StepOutcome};
pub(crate) use solution::Advance;
pub use solution::Solution;
