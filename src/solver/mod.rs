//! Solving: presolve, the CBC adapter, the enumeration, what is built on it, and the worker.

mod analysis;
mod cbc;
mod coach;
mod exhibit;
mod generate;
mod incidence;
mod job;
mod plan;
mod presolve;
mod record;
mod repair;
mod search;
mod session;
pub(crate) mod worker;

pub use cbc::Undecided;
#[cfg(test)]
pub(crate) use cbc::spy;
pub(crate) use coach::{Check, Hint, Reason};
pub(crate) use exhibit::{Exhibit, Verdict};
pub(crate) use generate::{LARGEST_GENERATED, Recipe, Symmetry};
pub(crate) use job::{BrowseId, Enumeration, Job, LOGGED_STEPS, Reply};
pub(crate) use presolve::Level;
pub use record::Solution;
pub(crate) use record::{Outcome, Problem, Step, StepId};
pub(crate) use search::Search;
pub(crate) use session::Session;
