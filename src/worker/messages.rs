//! The messages between a worker and its parent.

use serde::{Deserialize, Serialize};

use super::{Job, Reply};
use crate::solver::Undecided;

#[derive(Serialize, Deserialize)]
pub(super) enum Request {
    Run(Job),
    /// End the running job at its next step, if there is one.
    Stop,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Response {
    Reply(Reply),
    /// Sent while a job runs, so that a frozen worker can be told from a busy one.
    Alive,
    Done(Result<(), Undecided>),
}
