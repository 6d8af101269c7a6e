//! `count`: how many solutions each puzzle has.

use anyhow::ensure;
use clap::Args;

use super::flags::{SharedFlags, positive_integer};
use super::input::Input;
use super::{Status, batch};
use crate::solver::Problem;
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

const USUAL_LIMIT: u64 = 1000;
const LIMIT_BEFORE_ESTIMATE: u64 = 100_000;

#[derive(Args)]
pub(super) struct Arguments {
    /// Stop at N solutions, and print "N+" [default: 1000, or 100000 with --estimate]
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    limit: Option<u64>,
    /// If there are more solutions than the limit, print an estimate and its 95% margin of error, such as "~6.7e21 ±2%"
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let Arguments { limit, estimate: estimates, input } = arguments;
    ensure!(!estimates || flags.presolve(), "an estimate is made by presolve, so it cannot go with --no-presolve");
    let limit = limit.unwrap_or(if estimates { LIMIT_BEFORE_ESTIMATE } else { USUAL_LIMIT });
    batch::run_input(&input, flags, |mut entry, task| {
        let number = entry.number;
        let out = task.out.clone();
        let caveats = entry.take_caveats_unless_unique();
        let Some(document) = task.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(document.puzzle, flags.presolve());
        let job = match estimates {
            true => Job::Estimate { problem, limit: Some(limit) },
            false if problem.presolve => Job::Count { problem, until: limit, threads: 1 + task.idle_jobs() },
            false => Job::Enumerate(Enumeration { problem, send: None, until: limit, order: SolutionOrder::Any }),
        };
        let mut found = 0;
        let mut exact = None;
        let mut estimate = None;
        let outcome = task.run(&job, |reply| match reply {
            Reply::Exactly(count) => exact = Some(count),
            Reply::AtLeast(count) => {
                found = found.max(count);
                out.progress(format!("{found} solutions"));
            }
            Reply::Estimate(so_far) => out.progress(estimate.insert(so_far).to_string()),
            _ => {}
        });
        if exact != Some(1) {
            caveats.into_iter().for_each(|caveat| out.note(caveat));
        }
        match (exact, estimate, outcome) {
            (Some(count), ..) => out.print(format!("{count}\n")),
            (_, Some(estimate), _) => {
                estimate.caveat().into_iter().for_each(|caveat| out.note(format!("puzzle {number}: {caveat}")));
                out.print(format!("{estimate}\n"));
            }
            (.., Err(failure)) if found < limit && !(estimates && found > 0) => {
                return task.undecided(number, format!("{failure}, with {found} found"), true);
            }
            _ => out.print(format!("{}+\n", found.min(limit))),
        }
        Status::Done
    })
}
