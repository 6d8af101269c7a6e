//! Large puzzles that may not be decided at all, and repairs of large puzzles.

use std::path::Path;

use super::measure::{Target, median, ours, percentile, report};
use super::other_solvers::python;
use super::puzzle_sets::Sets;

fn decided(answers: &str) -> f64 {
    answers.lines().filter(|&line| line != "undecided" && line != "invalid").count() as f64
}

pub fn run_decided(interpreter: &Path, sets: &Sets) {
    println!("Decided in 10 s each, of {} 25x25s", sets.twenty_fives.lines().count());
    let theirs = decided(&python(interpreter, "cpsat first 10", &sets.twenty_fives).lines);
    report("by CP-SAT", theirs, Target::None);
    report(
        "by us",
        decided(&ours("solve --time-limit 10 --jobs 1", &sets.twenty_fives).out),
        Target::AtLeast(theirs + 1.0),
    );
    if let Some(latin) = &sets.latin {
        let run = ours("solve --latin --time-limit 10 --jobs 1", latin);
        report(
            &format!("of {} Latin squares, in {:.2} s together", latin.lines().count(), run.seconds),
            decided(&run.out),
            Target::None,
        );
    }
}

/// Changes some clues of a 16x16 to values that clash with no other clue, so nothing gives them away.
fn mistyped(line: &str, slips: usize, random: &mut fastrand::Rng) -> String {
    let mut cells = line.as_bytes().to_vec();
    let sees =
        |a: usize, b: usize| a / 16 == b / 16 || a % 16 == b % 16 || (a / 64, a % 16 / 4) == (b / 64, b % 16 / 4);
    while cells.iter().zip(line.bytes()).filter(|(now, was)| **now != *was).count() < slips {
        let at = random.usize(..256);
        let symbol = b"123456789ABCDEFG"[random.usize(..16)];
        if cells[at] != b'.' && (0..256).all(|other| cells[other] != symbol || !sees(at, other)) {
            cells[at] = symbol;
        }
    }
    String::from_utf8(cells).unwrap()
}

pub fn run_repairs(sets: &Sets) {
    println!("Repairing a 16x16, with a limit of 20 s");
    let mut random = fastrand::Rng::with_seed(1);
    for slips in [2, 3] {
        let repair = |line| {
            let run = ours("repair --time-limit 20 --symbols digits", &mistyped(line, slips, &mut random));
            assert!(run.out == "undecided\n" || ours("count --limit 1", &run.out).out == "1+\n", "{}", run.err);
            run.seconds
        };
        let seconds: Vec<f64> = sets.sixteens.lines().cycle().take(21).map(repair).collect();
        report(&format!("{slips} wrong clues, median (s)"), median(seconds.clone()), Target::AtMost(2.0));
        report("the same, slowest of 21 (s)", percentile(seconds, 1.0), Target::None);
    }
}
