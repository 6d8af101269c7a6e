//! Finds and counts solutions.
//!
//! **Start with [`paper`]** (`paper.rs`): the paper's whole method in one short file, to read beside `docs/method.md`.
//! It serves `--no-presolve`. [`fast_search`] finds the same solutions sooner, and [`search`] picks between the two.
//!
//! | Module | Holds |
//! |---|---|
//! | [`problem`], [`solution`], [`search_log`] | what a search is asked, what it gives, and what it reports |
//! | [`cbc`] | the calls to CBC |
//! | [`presolve`], [`propagators`], [`incidence`] | closing routes, the same for variant rules, and their tables |
//! | [`reduced_model`] | what is left for CBC after presolve |
//! | [`search_tree`], [`solution_counter`], [`parallel_count`] | the presolved perturbations, and counting by splits alone |
//! | [`split_selector`], [`restart_policy`] | where to split, and when to start again |
//! | [`learning`] | the last stage of presolve, for a search that is stuck: it learns from dead ends |

mod bit_mask;
mod cbc;
mod fast_search;
mod incidence;
mod learning;
mod paper;
mod parallel_count;
mod presolve;
mod problem;
mod propagators;
mod reduced_model;
mod restart_policy;
mod search;
mod search_log;
mod search_tree;
mod solution;
mod solution_counter;
mod split_selector;
#[cfg(test)]
mod tests;

pub use cbc::Undecided;
#[cfg(test)]
pub(crate) use cbc::spy;
pub(crate) use cbc::{CbcCall, LinearProgram, TOLERANCE};
pub(crate) use incidence::Incidence;
pub(crate) use parallel_count::ParallelCount;
pub(crate) use presolve::{Level, OpenRoutes};
pub(crate) use problem::Problem;
pub(crate) use reduced_model::ReducedModel;
pub(crate) use search::Search;
pub(crate) use search_log::{SearchStep, SearchStepId, StepOutcome};
pub(crate) use solution::Advance;
pub use solution::Solution;
pub(crate) use solution_counter::SolutionCounter;
