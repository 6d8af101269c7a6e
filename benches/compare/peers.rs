//! The same puzzles through us, CP-SAT, PuLP and qqwing. The answers must agree.

use std::fs;
use std::process::Command;

use super::Arguments;
use super::measure::{Target, median, ours, report, timed};

/// Each figure is the median of this many turns, taken in rotation. PuLP, being slow, gets one.
const TURNS: usize = 5;

/// The seconds that a peer reports for itself, which leave out its start-up, and its answers.
fn python(arguments: &Arguments, peer: &str, job: &str, puzzles: &str) -> (f64, String) {
    let run = timed(Command::new(&arguments.python).arg(&arguments.peers).args([peer, job, "/dev/stdin"]), puzzles);
    let seconds = run.err.lines().last().and_then(|line| line.parse().ok());
    (seconds.unwrap_or_else(|| panic!("{peer} failed: {}", run.err)), run.out)
}

fn qqwing(job: &str, puzzles: &str) -> (f64, String) {
    let flags: &[&str] = if job == "solve" { &["--one-line"] } else { &["--count-solutions", "--nosolution"] };
    let run = timed(Command::new("qqwing").arg("--solve").args(flags), puzzles);
    let digits = |line: &str| line.chars().filter(char::is_ascii_digit).collect::<String>() + "\n";
    (run.seconds, run.out.lines().map(digits).collect())
}

fn compare(arguments: &Arguments, name: &str, job: &str, puzzles: &[&str], most: f64) {
    let text: String = puzzles.iter().map(|line| format!("{}\n", &line[..81])).collect();
    let command = format!("{job} --jobs 1");
    let answers = ours(&command, &text).out;
    let units = |answers: &str| {
        answers.lines().map(|line| if job == "count" { line.parse().unwrap() } else { 1.0 }).sum::<f64>()
    };
    let each = |(seconds, theirs): (f64, String), expected: &str| {
        assert_eq!(theirs, expected, "the answers differ");
        seconds * 1000.0 / units(expected)
    };
    let turns: Vec<[f64; 3]> = (0..TURNS)
        .map(|_| {
            let run = ours(&command, &text);
            [(run.seconds, run.out), python(arguments, "cpsat", job, &text), qqwing(job, &text)]
                .map(|run| each(run, &answers))
        })
        .collect();
    let [us, cpsat, qqwing] = [0, 1, 2].map(|at| median(turns.iter().map(|turn| turn[at])));

    // PuLP takes most of a second a solution, so it counts only the puzzles that have few.
    let is_short = |answer: &str| job == "solve" || answer.parse::<u32>().unwrap() < 20;
    let few =
        text.split_inclusive('\n').zip(answers.split_inclusive('\n')).filter(|(_, answer)| is_short(answer.trim()));
    let (few, expected): (String, String) = few.unzip();
    let pulp = each(python(arguments, "pulp", job, &few), &expected);

    println!("{name}: ours {us:.3}, PuLP {pulp:.1}, CP-SAT {cpsat:.3}, qqwing {qqwing:.3}");
    report("our time / CP-SAT's", us / cpsat, Target::AtMost(most));
    report("our time / PuLP's", us / pulp, Target::None);
    report("our time / qqwing's", us / qqwing, Target::None);
}

pub fn run(arguments: &Arguments) {
    let read = |name: &str| fs::read_to_string(arguments.puzzles.join(name)).unwrap();
    let (top95, hardest, tdoku) =
        (read("norvig_top95.txt"), read("forum_hardest_375.txt"), read("tdoku_test_puzzles.txt"));
    let several: Vec<&str> = tdoku.lines().filter(|line| !matches!(line.split(':').nth(1), Some("0" | "1"))).collect();
    compare(arguments, "First solution, top95 (ms a puzzle)", "solve", &top95.lines().collect::<Vec<_>>(), 0.2);
    compare(
        arguments,
        "First solution, 30 hardest (ms a puzzle)",
        "solve",
        &hardest.lines().take(30).collect::<Vec<_>>(),
        2.0,
    );
    compare(arguments, "All solutions, tdoku's 15 (ms a solution)", "count", &several, 3.0);
}
