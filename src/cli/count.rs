//! `count`: how many solutions each puzzle has.

use anyhow::ensure;
use clap::Args;

use super::flags::{Common, from_one};
use super::input::Input;
use super::{Status, batch};
use crate::solver::Problem;
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

const USUAL_LIMIT: u64 = 1000;
const LIMIT_BEFORE_ESTIMATE: u64 = 100_000;

#[derive(Args)]
pub(super) struct Arguments {
    /// Stop at N solutions, and print "N+" [default: 1000, or 100000 with --estimate]
    #[arg(long, value_name = "N", value_parser = from_one)]
    limit: Option<u64>,
    /// Past the limit, print an estimate with its 95% error bar, such as "~6.7e21 ±2%"
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(
    Arguments { limit, estimate: estimates, input }: Arguments,
    common: &Common,
) -> anyhow::Result<Status> {
    ensure!(!estimates || common.presolve(), "an estimate is made by presolve, so it cannot go with --no-presolve");
    let limit = limit.unwrap_or(if estimates { LIMIT_BEFORE_ESTIMATE } else { USUAL_LIMIT });
    batch::run_input(&input, common, |entry, turn| {
        let (number, out) = (entry.number, turn.out.clone());
        let Some(document) = turn.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(document.puzzle, common.presolve());
        let job = match estimates {
            true => Job::Estimate { problem, limit: Some(limit) },
            false => Job::Enumerate(Enumeration { problem, send: None, until: limit, order: SolutionOrder::Any }),
        };
        let (mut found, mut exact, mut estimate) = (0, None, None);
        let outcome = turn.run(&job, |reply| match reply {
            Reply::Exactly(count) => exact = Some(count),
            Reply::AtLeast(count) => {
                found = found.max(count);
                out.progress(format!("{found} solutions"));
            }
            Reply::Estimate(so_far) => out.progress(estimate.insert(so_far).to_string()),
            _ => {}
        });
        match (exact, estimate, outcome) {
            (Some(count), ..) => out.print(format!("{count}\n")),
            (_, Some(estimate), _) => {
                estimate.caveat().into_iter().for_each(|caveat| out.note(format!("puzzle {number}: {caveat}")));
                out.print(format!("{estimate}\n"));
            }
            (.., Err(failure)) if found < limit && !(estimates && found > 0) => {
                return turn.undecided(number, format!("{failure}, with {found} found"), true);
            }
            _ => out.print(format!("{}+\n", found.min(limit))),
        }
        Status::Done
    })
}
