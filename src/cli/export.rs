//! `export`: the whole model, for the cost matrix that gave one solution.

use clap::{Args, ValueEnum};

use super::flags::{SharedFlags, positive_integer};
use super::input::Input;
use super::{Status, batch, output};
use crate::format;
use crate::format::count_of;
use crate::solver::Problem;
use crate::transport::{CostMatrix, LinearConstraint};
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// CPLEX LP, as glpsol --lp reads it
    Lp,
    /// Free MPS, as glpsol --freemps reads it
    Mps,
    /// The cost matrix alone
    Csv,
}

#[derive(Args)]
pub(super) struct Arguments {
    /// What to write
    #[arg(long)]
    format: Format,
    /// Use the costs that gave solution K [default: the paper's matrix]
    #[arg(long, value_name = "K", value_parser = positive_integer)]
    solution: Option<u64>,
    /// Take the Nth puzzle of the input
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    puzzle: Option<u64>,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let Arguments { format, solution, puzzle: position, input } = arguments;
    let document = input.one(flags.options(), position)?;
    if matches!(format, Format::Csv) && LinearConstraint::of_rules(&document.puzzle).next().is_some() {
        let names = document.puzzle.rules().names();
        anyhow::bail!("a cost matrix cannot carry this puzzle's extra rules ({names}); use --format lp or mps");
    }
    let costs = CostMatrix::of(&document.puzzle);
    let write = |costs: &CostMatrix| match format {
        Format::Lp => format::to_lp(&document.puzzle, costs),
        Format::Mps => format::to_mps(&document.puzzle, costs),
        Format::Csv => format::costs_to_csv(costs, document.symbols),
    };
    let Some(wanted) = solution else { return output::print(write(&costs)).map(|()| Status::Done) };

    let problem = Problem::new(document.puzzle.clone(), flags.presolve());
    let job = Job::Enumerate(Enumeration {
        problem,
        send: Some(wanted..=wanted),
        until: wanted,
        order: SolutionOrder::Numbered,
    });
    batch::run_one(flags, |task| {
        let out = task.out.clone();
        let mut found = None;
        let mut count = 0;
        let outcome = task.run(&job, |reply| match reply {
            Reply::Solution(solution) => found = Some(solution),
            Reply::AtLeast(so_far) => out.progress(format!("{so_far} solutions")),
            Reply::Exactly(all) => count = all,
            _ => {}
        });
        match (found, outcome) {
            (Some(solution), _) => {
                out.print(write(&costs.perturbed(&solution.perturbation)));
                Status::Done
            }
            (None, Err(failure)) => task.undecided(position.unwrap_or(1), failure, false),
            (None, Ok(())) => {
                out.note(format!("there is no solution {wanted}: the puzzle has {}", count_of(count, "solution")));
                Status::BadInput
            }
        }
    })
}
