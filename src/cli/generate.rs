//! `generate`: new puzzles.

use anyhow::{anyhow, ensure};
use clap::Args;

use super::flags::{SharedFlags, one_of, positive_integer};
use super::{Status, batch, output};
use crate::analysis::{GeneratorOptions, LARGEST_GENERATED, Symmetry};
use crate::puzzle::Rules;
use crate::solver::Level;
use crate::worker::{Job, Reply};

#[derive(Args)]
pub(super) struct Arguments {
    /// How many puzzles to make
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = positive_integer)]
    count: u64,
    /// A number that makes the run repeatable: the same seed and flags give the same puzzles [default: random]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How hard they are: singles is the easiest, and branching the hardest [default: singles or probing]
    #[arg(long, value_parser = one_of(Level::ALL, Level::name))]
    level: Option<Level>,
    /// The symmetry of the cells that hold clues
    #[arg(long, default_value = "none", value_parser = one_of(Symmetry::ALL, Symmetry::name))]
    symmetry: Symmetry,
    /// The number of rows, up to 16 [default: 9, or the size that --box implies]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
}

pub(super) fn run(
    &Arguments { count, seed, level, symmetry, size }: &Arguments,
    flags: &SharedFlags,
) -> anyhow::Result<Status> {
    let shape = flags.options().shape(size).map_err(|cause| anyhow!(cause))?;
    ensure!(shape.size() <= LARGEST_GENERATED, "new puzzles go up to {0}x{0}, and this is {shape}", LARGEST_GENERATED);
    let symbols = flags.options().symbols_for(shape);
    let write = output::grid_writer();
    let mut seeds = seed.map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed);
    let requests =
        (1..=count).map(move |number| (number, GeneratorOptions { shape, level, symmetry, seed: seeds.u64(..) }));
    batch::run(
        requests,
        move || Some(count),
        flags,
        |(number, options), task| {
            let mut generated = None;
            let outcome = task.run(&Job::Generate(options, Rules::default()), |reply| {
                if let Reply::Generated(puzzle) = reply {
                    generated = puzzle;
                }
            });
            match (generated, outcome) {
                (Some(puzzle), _) => task.out.print(write(puzzle.clues(), symbols)),
                (None, Err(failure)) => return task.undecided(number, failure, true),
                (None, Ok(())) => {
                    let why =
                        format!("no {shape} of that level turned up; on small grids they are rare or do not exist");
                    return task.undecided(number, why, true);
                }
            }
            Status::Done
        },
    )
}
