//! The same puzzles through us, CP-SAT, PuLP and qqwing. The answers must agree.

use std::path::Path;
use std::process::Command;

use super::measure::{Target, median, ours, report, timed};
use super::puzzle_sets::{Sets, with_count};

/// Each figure is the median of this many turns, taken in rotation. PuLP, being slow, gets one.
const TURNS: usize = 5;

pub struct Answers {
    seconds: f64,
    /// One for each puzzle: its solution or its count.
    pub lines: String,
}

/// The seconds are those that the peer reports for itself, which leave out its start-up.
pub fn python(python: &Path, arguments: &str, puzzles: &str) -> Answers {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/peers.py");
    let run = timed(Command::new(python).arg(script).args(arguments.split(' ')), puzzles);
    let seconds = run.err.lines().last().and_then(|line| line.parse().ok());
    Answers { seconds: seconds.unwrap_or_else(|| panic!("{arguments} failed: {}", run.err)), lines: run.out }
}

fn qqwing(job: &str, puzzles: &str) -> Answers {
    let flags: &[&str] = if job == "first" { &["--one-line"] } else { &["--count-solutions", "--nosolution"] };
    let run = timed(Command::new("qqwing").arg("--solve").args(flags), puzzles);
    let digits = |line: &str| line.chars().filter(char::is_ascii_digit).collect::<String>() + "\n";
    Answers { seconds: run.seconds, lines: run.out.lines().map(digits).collect() }
}

fn us(command: &str, puzzles: &str) -> Answers {
    let run = ours(&format!("{command} --jobs 1"), puzzles);
    let counts = || run.out.split("\n\n").map(|group| format!("{}\n", group.lines().count())).collect();
    Answers { seconds: run.seconds, lines: if command.contains("--all") { counts() } else { run.out } }
}

/// `targets` are for our time over CP-SAT's and over qqwing's.
fn compare(interpreter: &Path, name: &str, command: &str, puzzles: &str, targets: [Target; 2]) {
    let job = if command == "solve" { "first" } else { "all" };
    let milliseconds_a_solution = |Answers { seconds, lines: answers }: Answers, puzzles: &str| {
        assert_eq!(answers, us(if job == "first" { "solve" } else { "count" }, puzzles).lines, "the answers differ");
        seconds * 1000.0
            / answers.lines().map(|line| if job == "all" { line.parse().unwrap() } else { 1.0 }).sum::<f64>()
    };
    let turn = |_| {
        [us(command, puzzles), python(interpreter, &format!("cpsat {job}"), puzzles), qqwing(job, puzzles)]
            .map(|run| milliseconds_a_solution(run, puzzles))
    };
    let turns: Vec<[f64; 3]> = (0..TURNS).map(turn).collect();
    let [us, cpsat, qqwing] = [0, 1, 2].map(|at| median(turns.iter().map(|turn| turn[at])));
    // PuLP takes up to a second a solution, so it gets ten puzzles at most, each with few solutions.
    let few = super::puzzle_sets::joined(with_count(puzzles, |count| count < 20).lines().take(10));
    let pulp = milliseconds_a_solution(python(interpreter, &format!("pulp {job}"), &few), &few);

    println!("{command}, {name} (ms a solution): ours {us:.4}, PuLP {pulp:.0}, CP-SAT {cpsat:.3}, qqwing {qqwing:.3}");
    let [over_cpsat, over_qqwing] = targets;
    report("our time / CP-SAT's", us / cpsat, over_cpsat);
    report("our time / qqwing's", us / qqwing, over_qqwing);
}

pub fn run(python: &Path, sets: &Sets) {
    compare(python, "hard puzzles", "solve", &sets.hard, [Target::AtMost(0.2), Target::AtMost(0.7)]);
    compare(python, "the hardest", "solve", &sets.hardest, [Target::AtMost(2.0), Target::None]);
    compare(python, "several solutions", "solve --all", &sets.several, [Target::AtMost(0.8), Target::None]);
    compare(python, "several solutions", "count", &sets.several, [Target::None, Target::AtMost(0.2)]);
}
