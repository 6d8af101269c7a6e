//! `export`: a shipping table's model, or a puzzle's for the cost matrix that gave one solution.

use std::io::{Cursor, Read};

use anyhow::{Context, anyhow, bail};
use clap::{Args, ValueEnum};

use super::flags::{SharedFlags, positive_integer};
use super::input::{Input, Source};
use super::{Status, batch, output};
use crate::format::{self, Document, ModelFormat, Options, Reader, TableOptions, count_of};
use crate::solver::Problem;
use crate::transport::{CostMatrix, LinearConstraint};
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

/// How much of the input is looked at to tell a table from a puzzle. No table is longer.
const MAX_TABLE_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// CPLEX LP, as glpsol --lp reads it
    Lp,
    /// Free MPS, as glpsol --freemps reads it
    Mps,
    /// Only the costs, with a row for each digit and a column for each cell
    Csv,
}

#[derive(Args)]
pub(super) struct Arguments {
    /// What to write
    #[arg(long)]
    format: Format,
    /// Use the costs that led to solution K [default: the costs that the clues alone give]
    #[arg(long, value_name = "K", value_parser = positive_integer)]
    solution: Option<u64>,
    /// Take the Nth puzzle of the input
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    puzzle: Option<u64>,
    /// Read INPUT as a shipping table, even if it looks like a puzzle
    #[arg(long, conflicts_with_all = ["solution", "puzzle"])]
    table: bool,
    /// Read INPUT as a shipping table of profits, and maximise them
    #[arg(long, alias = "maximize", conflicts_with_all = ["solution", "puzzle"])]
    maximise: bool,
    /// Read INPUT as an assignment problem: it holds only costs, and every supply and demand is 1
    #[arg(long, conflicts_with_all = ["solution", "puzzle"])]
    assignment: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let Source { name, mut bytes } = Source::open(arguments.input.input.as_ref())?;
    let is_said_table = arguments.table || arguments.maximise || arguments.assignment;
    let mut start = Vec::new();
    if arguments.solution.or(arguments.puzzle).is_none() {
        bytes.by_ref().take(MAX_TABLE_BYTES).read_to_end(&mut start).with_context(|| format!("cannot read {name}"))?;
        if is_said_table || is_table(&start, flags.options()) {
            return export_table(&arguments, &name, &start, is_said_table);
        }
    }
    let source = Source { name, bytes: Box::new(Cursor::new(start).chain(bytes)) };
    export_puzzle(&arguments, source.one(flags.options(), arguments.puzzle)?, flags)
}

/// A grid of numbers can be both. It is then a puzzle, unless it speaks of supply and demand.
fn is_table(bytes: &[u8], options: Options) -> bool {
    let is_puzzle = Reader::new(bytes, options).next().is_some_and(|first| first.is_ok());
    let has_amounts = format::read_table(bytes).is_ok_and(|read| !read.is_assignment());
    if has_labels(bytes) { has_amounts || !is_puzzle } else { has_amounts && !is_puzzle }
}

fn has_labels(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes).to_lowercase();
    text.contains("supply") && text.contains("demand")
}

fn export_table(arguments: &Arguments, name: &str, bytes: &[u8], is_said_table: bool) -> anyhow::Result<Status> {
    let model_format = match arguments.format {
        Format::Lp => ModelFormat::Lp,
        Format::Mps => ModelFormat::Mps,
        Format::Csv => bail!("{name} is a shipping table, which exports with --format lp or mps"),
    };
    let options = TableOptions { is_assignment: arguments.assignment, maximises: arguments.maximise };
    let mut read = format::read_table_as(Box::new(bytes), options).map_err(|error| anyhow!("{name}: {error}"))?;
    if !is_said_table && !has_labels(bytes) {
        output::note(&format!("{name}: note: this is no puzzle, and was read as {}", read.layout));
    }
    read.notices.iter().for_each(|notice| output::note(&format!("{name}: note: {notice}")));
    read.table.maximises |= arguments.maximise;
    output::print(format::table_to_model(&read.table, model_format))?;
    Ok(Status::Done)
}

fn export_puzzle(arguments: &Arguments, document: Document, flags: &SharedFlags) -> anyhow::Result<Status> {
    let &Arguments { format, solution, puzzle: position, .. } = arguments;
    if matches!(format, Format::Csv) && LinearConstraint::of_rules(&document.puzzle).next().is_some() {
        let names = document.puzzle.rules().names();
        bail!("a cost matrix cannot carry this puzzle's extra rules ({names}); use --format lp or mps");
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
