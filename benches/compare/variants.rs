//! Counting variants beside CP-SAT. The peer and its puzzles come with the public data.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::measure::{Target, median, on_cores, ours, report, timed};

/// Its count, and the milliseconds of its solve alone.
fn by_cp_sat(python: &Path, data: &Path, puzzle: &Path, seconds: &str) -> (String, f64) {
    let peer = data.join("tools/variant_peer.py");
    let run = timed(Command::new(python).arg(peer).args(["--seconds", seconds]).arg(puzzle), "");
    let [count, _, milliseconds] = run.out.trim().split('\t').collect::<Vec<_>>()[..] else { panic!("{}", run.err) };
    (count.into(), milliseconds.parse().unwrap())
}

/// The rows of a folder's `expected.tsv`.
fn rows_of(folder: &Path) -> Vec<Vec<String>> {
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    table.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// The seconds for a count up to 2, which must be as expected.
fn seconds_to_count(puzzle: &Path, expected: &str, jobs: usize) -> f64 {
    let run = ours(&format!("count --limit 2 --time-limit 60 --jobs {jobs}"), &fs::read_to_string(puzzle).unwrap());
    assert!([expected, "undecided"].contains(&run.out.trim()), "{}: {}", puzzle.display(), run.out);
    run.seconds
}

pub fn run_further_rules(python: &Path, data: &Path) {
    println!("Published puzzles with the further rules, 60 s each");
    let folder = data.join("more-rules");
    let mut our_time = 0.0;
    let mut their_time = 0.0;
    for row in rows_of(&folder).iter().filter(|row| row[0].starts_with("public/")) {
        our_time += seconds_to_count(&folder.join(&row[0]), &row[2], 1);
        their_time += by_cp_sat(python, data, &folder.join(&row[0]), "60").1 / 1000.0;
    }
    report("ours with start-up, in all (s)", our_time, Target::None);
    report("CP-SAT without it, in all (s)", their_time, Target::None);
    report("ours over CP-SAT's", our_time / their_time, Target::AtMost(0.2));
}

/// Interactive Sudoku Solver's times were recorded on a machine where qqwing took this long for the forum's hardest.
const RECORDED_QQWING_SECONDS: f64 = 2.5;

pub fn run_hard(data: &Path) {
    println!("Hard variants, counted up to 2, beside the recorded times of Interactive Sudoku Solver (ISS)");
    let hardest = fs::read_to_string(data.join("puzzles/forum_hardest_375.txt")).unwrap();
    let qqwing = || timed(Command::new("qqwing").args(["--solve", "--one-line"]), &hardest).seconds;
    let folder = data.join("hard-variants");
    let rows = rows_of(&folder);
    let count_all = |cores| {
        let mut seconds = Vec::new();
        on_cores(cores, || {
            seconds.extend(rows.iter().map(|row| seconds_to_count(&folder.join(&row[0]), &row[1], cores)))
        });
        seconds
    };
    let qqwing_before = qqwing();
    let on_one = count_all(1);
    let scale = (qqwing_before + qqwing()) / 2.0 / RECORDED_QQWING_SECONDS;
    let theirs: Vec<f64> = rows.iter().map(|row| scale * row[2].parse::<f64>().unwrap()).collect();
    for (row, (ours, theirs)) in rows.iter().zip(on_one.iter().zip(&theirs)) {
        report(&format!("{}: {ours:.2} s, over ISS's", row[0]), ours / theirs, Target::None);
    }
    let total = |seconds: &[f64]| seconds.iter().sum::<f64>();
    report("in all, over ISS's", total(&on_one) / total(&theirs), Target::AtMost(0.7));
    let ahead = on_one.iter().zip(&theirs).filter(|(ours, theirs)| ours < theirs).count();
    report(&format!("ahead on, of {}", rows.len()), ahead as f64, Target::AtLeast(11.0));
    report("with two cores, over one", total(&count_all(2)) / total(&on_one), Target::AtMost(0.6));
}

pub fn run(python: &Path, data: &Path) {
    println!("Counting variants, 10 s each");
    let mut our_times = Vec::new();
    let mut their_times = Vec::new();
    let mut decided = [0.0; 2];
    let expected = fs::read_to_string(data.join("variants/expected.tsv")).unwrap();
    for file in expected.lines().skip(1).filter_map(|line| line.split('\t').next()) {
        let path = data.join("variants").join(file);
        let (their_count, milliseconds) = by_cp_sat(python, data, &path, "10");
        let run = ours("count --time-limit 10 --jobs 1", &fs::read_to_string(&path).unwrap());
        let counts = [run.out.trim(), &their_count].map(|count| count.parse::<u32>().ok());
        assert!(counts.contains(&None) || counts[0] == counts[1], "{file}");
        for (decided, count) in decided.iter_mut().zip(counts) {
            *decided += f64::from(file.starts_with("public/") && count.is_some());
        }
        our_times.push(run.seconds * 1000.0);
        their_times.push(milliseconds);
    }
    let ratios: Vec<f64> = our_times.iter().zip(&their_times).map(|(ours, theirs)| ours / theirs).collect();
    let ours = median(our_times);
    let theirs = median(their_times);
    report("ours with start-up, median (ms)", ours, Target::None);
    report("CP-SAT without it, median (ms)", theirs, Target::None);
    report("ours over CP-SAT's", ours / theirs, Target::AtMost(0.5));
    report("the same for each puzzle, median", median(ratios), Target::AtMost(0.5));
    report("published puzzles decided by CP-SAT", decided[1], Target::None);
    report("by us", decided[0], Target::AtLeast(decided[1]));
}
