//! Jobs, their replies, and the process that runs them.
//!
//! CBC is not thread-safe, cannot be interrupted through its bindings, prints, and can crash. So it
//! runs in a worker: this same binary, started once and reused, and killed if it will not stop.

mod child;
pub(crate) mod framing;
mod job;
mod job_runner;
mod messages;
mod parent;

pub(crate) use child::serve_jobs;
pub(crate) use job::{BrowseId, Enumeration, Job, LOGGED_STEPS, Reply, SolutionOrder};
#[cfg(test)]
pub(crate) use job_runner::JobRunner;
pub(crate) use parent::{Failure, Worker, own_program};

/// The hidden argument that makes the binary a worker.
pub(crate) const WORKER_ARGUMENT: &str = "--worker";

/// Set for a worker whose next job is likely to come at once.
const EAGER_VARIABLE: &str = "SUDOKU_TRANSPORT_EAGER";

/// An easy puzzle takes less time than waking an idle core does, above all in a virtual machine. With one job, the parent
/// and its worker take turns on two cores, and each would let its core fall idle for every puzzle. So they first wait
/// like this.
fn wait_without_sleeping(limit: std::time::Duration, mut is_ready: impl FnMut() -> bool) {
    let started = std::time::Instant::now();
    while !is_ready() && started.elapsed() < limit {
        std::thread::yield_now();
    }
}
