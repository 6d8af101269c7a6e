//! The editor on a pseudo-terminal: how soon it answers.

use std::path::Path;
use std::time::Instant;

use test_support::terminal::Terminal;

use super::measure::{PROGRAM, Target, median, percentile, report};
use super::puzzle_sets::Sets;
use super::students::move_cursor;

fn start(home: &Path) -> Terminal {
    let command = pty_process::blocking::Command::new(PROGRAM).env("XDG_STATE_HOME", home).env("TERM", "xterm");
    let mut editor = Terminal::start(command, (80, 24));
    editor.wait_for("? help");
    editor
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    let _result = work();
    started.elapsed().as_secs_f64() * 1000.0
}

/// From an empty grid to each unique puzzle, a clue at a time, in a random order.
fn live(home: &Path, sets: &Sets) {
    let mut times = Vec::new();
    let mut whole_times = Vec::new();
    let mut random = fastrand::Rng::with_seed(1);
    for line in sets.hard.lines().take(30) {
        let mut editor = start(home);
        let mut at = 0usize;
        editor.send("%").wait_for("1000+ solutions");
        let mut clues: Vec<(usize, char)> = line.char_indices().filter(|(_, c)| matches!(c, '1'..='9')).collect();
        random.shuffle(&mut clues);
        for (typed, (cell, digit)) in (1..).zip(clues) {
            let steps =
                |from: usize, to: usize, keys: [&str; 2]| keys[usize::from(to > from)].repeat(from.abs_diff(to));
            editor.send(&(steps(at / 9, cell / 9, ["k", "j"]) + &steps(at % 9, cell % 9, ["h", "l"])));
            editor.wait_for(&format!("at r{}c{}", cell / 9 + 1, cell % 9 + 1));
            at = (cell + 1) % 81;
            let is_fresh = |editor: &mut Terminal| {
                let screen = editor.screen();
                screen.contains(&format!(" {typed} clue")) && !screen.contains("Counting...")
            };
            let verdict = milliseconds(|| _ = editor.send(&digit.to_string()).wait_until("a verdict", is_fresh));
            let counts =
                milliseconds(|| _ = editor.wait_until("counts", |editor| !editor.screen().contains("leaves ...")));
            times.push(verdict);
            whole_times.push(verdict + counts);
        }
        editor.wait_for("Unique solution");
    }
    report("live mode, a clue to its verdict and values, median (ms)", median(times.clone()), Target::AtMost(30.0));
    report("the same, slowest (ms)", percentile(times, 1.0), Target::AtMost(200.0));
    report("to the counts by value at the cursor too, median (ms)", median(whole_times.clone()), Target::None);
    report("the same, slowest (ms)", percentile(whole_times, 1.0), Target::AtMost(200.0));
}

pub fn run(sets: &Sets) {
    println!("The editor");
    let home = tempfile::tempdir().unwrap();
    report(
        "start to first frame, median (ms)",
        median((0..21).map(|_| milliseconds(|| start(home.path())))),
        Target::AtMost(50.0),
    );
    live(home.path(), sets);
    for (name, puzzles, target) in
        [("hard", &sets.hard, Target::AtMost(100.0)), ("hardest", &sets.hardest, Target::None)]
    {
        let mut editor = start(home.path());
        let mut keys = Vec::new();
        let first_solution = |line| {
            editor.paste(line).wait_for("Press s to solve");
            milliseconds(|| {
                editor.send("s");
                keys.extend([0, 1].map(|round| move_cursor(&mut editor, round)));
                editor.wait_for("z = ");
            })
        };
        let times: Vec<f64> = puzzles.lines().map(first_solution).collect();
        report(&format!("s to the first solution, {name}, median (ms)"), median(times.clone()), target);
        report("the same, slowest (ms)", percentile(times, 1.0), Target::None);
        report("a cursor key meanwhile, slowest (ms)", percentile(keys, 1.0), Target::AtMost(50.0));
    }
}
