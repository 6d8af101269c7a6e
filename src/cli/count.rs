//! `count`: how many solutions each puzzle has.

use clap::Args;

use super::flags::{Common, from_one};
use super::input::Input;
use super::{Status, batch};
use crate::solver::Problem;
use crate::worker::{Enumeration, Job, Order, Reply};

#[derive(Args)]
pub(super) struct Arguments {
    /// Stop at N solutions, and print "N+"
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = from_one)]
    limit: u64,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { limit, input }: Arguments, common: &Common) -> anyhow::Result<Status> {
    batch::run_input(&input, common, |entry, turn| {
        let (number, out) = (entry.number, turn.out.clone());
        let Some(puzzle) = turn.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(puzzle.grid, common.presolve());
        let (mut found, mut is_exact) = (0, false);
        let outcome =
            turn.run(&Job::Enumerate(Enumeration { problem, send: None, until: limit, order: Order::Any }), |reply| {
                match reply {
                    Reply::Exactly(count) => (found, is_exact) = (count, true),
                    Reply::AtLeast(count) => {
                        found = found.max(count);
                        out.progress(format!("{found} solutions"));
                    }
                    _ => {}
                }
            });
        match outcome {
            Err(failure) if !is_exact && found < limit => {
                turn.undecided(number, format!("{failure}, with {found} found"), true)
            }
            _ => {
                out.print(format!("{found}{}\n", if is_exact { "" } else { "+" }));
                Status::Done
            }
        }
    })
}
