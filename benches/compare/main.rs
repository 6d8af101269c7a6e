//! The benchmark: `docs/performance.md` gives its method and its figures.
//!
//! It runs the real binary, and prints each figure beside its target.

mod editor;
mod homework;
mod large_puzzles;
mod measure;
mod other_solvers;
mod puzzle_sets;
mod scale;
mod students;
mod variants;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Beside PuLP, CP-SAT and qqwing, on one core
    Peers,
    /// Jobs, long counts, memory and generating
    Scale,
    /// 25x25s and Latin squares, 10 s a puzzle, on one core
    Hard,
    /// Counting variants beside CP-SAT, on one core; it needs --puzzles
    Variants,
    /// The further rules beside CP-SAT, on one core; it needs --puzzles
    Rules,
    /// Hard variants beside recorded times, on one core and on two; it needs --puzzles
    HardVariants,
    /// Wrong clues on a 16x16, on one core
    Repair,
    /// Start-up, and the first solution on screen, on one core
    Editor,
    /// 200 students and their teacher over SSH, on loopback
    Class,
    /// 500 students doing homework over SSH, on loopback
    Homework,
}

#[derive(Parser)]
struct Arguments {
    /// The folder of public puzzles [default: make puzzles]
    #[arg(long)]
    puzzles: Option<PathBuf>,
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
    let sets = arguments.puzzles.as_deref().map_or_else(puzzle_sets::Sets::made, puzzle_sets::Sets::public);
    let data = arguments.puzzles.as_ref().map(|puzzles| puzzles.join(".."));
    for &part in
        Part::value_variants().iter().filter(|part| arguments.parts.is_empty() || arguments.parts.contains(part))
    {
        match part {
            Part::Peers => measure::on_cores(1, || other_solvers::run(&arguments.python, &sets)),
            Part::Scale => measure::on_cores(2, || scale::run(&sets)),
            Part::Hard => measure::on_cores(1, || large_puzzles::run_decided(&arguments.python, &sets)),
            Part::Variants => {
                data.iter().for_each(|data| measure::on_cores(1, || variants::run(&arguments.python, data)))
            }
            Part::Rules => data
                .iter()
                .for_each(|data| measure::on_cores(1, || variants::run_further_rules(&arguments.python, data))),
            Part::HardVariants => data.iter().for_each(|data| variants::run_hard(data)),
            Part::Repair => measure::on_cores(1, || large_puzzles::run_repairs(&sets)),
            Part::Editor => measure::on_cores(1, || editor::run(&sets)),
            Part::Class => measure::on_cores(2, students::run),
            Part::Homework => measure::on_cores(2, homework::run),
        }
    }
}
