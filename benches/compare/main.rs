//! The benchmark: `docs/performance.md` gives its method and its figures.
//!
//! It runs the real binary, and prints each figure beside its target.

mod measure;
mod peers;
mod scale;
mod students;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Beside PuLP, CP-SAT and qqwing, on one core
    Peers,
    /// Jobs, long counts, memory, start-up and generating
    Scale,
    /// The 25x25 and Latin sets, 10 s a puzzle
    Hard,
    /// 100 students over SSH, on loopback
    Class,
}

#[derive(Parser)]
struct Arguments {
    /// The folder of public puzzles
    #[arg(long)]
    puzzles: PathBuf,
    /// The script that runs PuLP and CP-SAT
    #[arg(long)]
    peers: PathBuf,
    /// A Python that has pulp and ortools
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// The parts to run [default: all]
    parts: Vec<Part>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let arguments = Arguments::parse();
    for &part in
        Part::value_variants().iter().filter(|part| arguments.parts.is_empty() || arguments.parts.contains(part))
    {
        match part {
            Part::Peers => measure::on_cores(1, || peers::run(&arguments)),
            Part::Scale => measure::on_cores(2, || scale::run(&arguments.puzzles)),
            Part::Hard => measure::on_cores(2, || scale::run_hard(&arguments.puzzles)),
            Part::Class => measure::on_cores(2, students::run),
        }
    }
}
