//! `solve`: one solution of each puzzle, or many.

use std::time::Duration;

use clap::Args;
use serde::Serialize;

use super::batch::{Task, TaskOutput};
use super::flags::{SharedFlags, positive_integer};
use super::input::Input;
use super::{Status, batch, output};
use crate::format::Document;
use crate::solver::{Problem, Solution};
use crate::transport::Route;
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

/// How often the progress bar is told the count.
const SOLUTIONS_PER_UPDATE: u64 = 256;

/// The longest that `solve` spends on proving that a caveat about unread rules is not needed.
const PROOF_TIME: Duration = Duration::from_secs(5);

#[derive(Args)]
pub(super) struct Arguments {
    /// Print every solution
    #[arg(long, conflicts_with = "limit")]
    all: bool,
    /// Print up to N solutions of each puzzle
    #[arg(long, value_name = "N", value_parser = positive_integer)]
    limit: Option<u64>,
    /// Print each solution as a JSON object, with its total cost and the changes of cost that led to it
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct JsonSolution {
    puzzle: u64,
    solution: u64,
    grid: String,
    z: i32,
    pinned: Vec<[usize; 3]>,
    banned: Vec<[usize; 3]>,
}

fn to_json(number: u64, document: &Document, solution: &Solution) -> String {
    let triples = |routes: &[Route]| {
        routes.iter().map(|route| [route.cell.row(), route.cell.column(), route.digit.value()]).collect()
    };
    let record = JsonSolution {
        puzzle: number,
        solution: solution.number,
        grid: solution.grid.to_line(document.symbols),
        z: solution.z,
        pinned: triples(solution.pinned()),
        banned: triples(solution.banned()),
    };
    serde_json::to_string(&record).expect("plain data") + "\n"
}

pub(super) fn run(arguments: Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let Arguments { all, limit, json: is_json, input } = arguments;
    let until = if all { u64::MAX } else { limit.unwrap_or(1) };
    let has_gaps = (all || limit.is_some()) && !is_json;
    let order = if has_gaps || is_json { SolutionOrder::Numbered } else { SolutionOrder::Any };
    let write = output::grid_writer();
    batch::run_input(&input, flags, |mut entry, task| {
        let number = entry.number;
        let out = task.out.clone();
        if has_gaps && number > 1 {
            out.print("\n");
        }
        let caveats = entry.take_caveats_unless_unique();
        let Some(document) = task.accept(entry, !is_json) else { return Status::BadInput };
        let problem = Problem::new(document.puzzle.clone(), flags.presolve());
        if !caveats.is_empty() && !proves_unique(task, problem.clone()) {
            caveats.into_iter().for_each(|caveat| out.note(caveat));
        }
        let job = Job::Enumerate(Enumeration { problem, send: Some(1..=until), until, order });
        let mut printed = 0;
        let outcome = task.run(&job, |reply| {
            if let Reply::Solution(solution) = reply
                && solution.number > printed
            {
                printed = solution.number;
                let text = if is_json {
                    to_json(number, &document, &solution)
                } else {
                    write(&solution.grid, document.symbols)
                };
                out.print(text);
                if printed % SOLUTIONS_PER_UPDATE == 0 {
                    out.progress(format!("{printed} solutions"));
                }
            }
        });
        match outcome {
            Err(failure) if printed < until => task.undecided(number, failure, !is_json),
            _ if printed > 0 => Status::Done,
            _ => report_no_solution(&out, number, &document, is_json),
        }
    })
}

fn proves_unique(task: &mut Task, problem: Problem) -> bool {
    let job = Job::Enumerate(Enumeration { problem, send: None, until: 2, order: SolutionOrder::Any });
    let mut is_unique = false;
    let outcome = task.run_within(PROOF_TIME, &job, |reply| is_unique |= matches!(reply, Reply::Exactly(1)));
    outcome.is_ok() && is_unique
}

fn report_no_solution(out: &TaskOutput, number: u64, document: &Document, is_json: bool) -> Status {
    match document.puzzle.clashes().first() {
        Some(clash) => out.note(format!("puzzle {number} has no solution: {}", clash.describe(document.symbols))),
        None if is_json => out.note(format!("puzzle {number} has no solution")),
        None => {}
    }
    if !is_json {
        out.print("no solution\n");
    }
    Status::NoSolution
}
