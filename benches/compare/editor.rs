//! The editor on a pseudo-terminal: how soon it answers.

use std::path::Path;
use std::time::Instant;

use test_support::terminal::Terminal;

use super::measure::{PROGRAM, Target, median, percentile, report};
use super::sets::Sets;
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

pub fn run(sets: &Sets) {
    println!("The editor");
    let home = tempfile::tempdir().unwrap();
    report(
        "start to first frame, median (ms)",
        median((0..21).map(|_| milliseconds(|| start(home.path())))),
        Target::AtMost(50.0),
    );
    for (name, puzzles, target) in
        [("hard", &sets.hard, Target::AtMost(100.0)), ("hardest", &sets.hardest, Target::None)]
    {
        let (mut editor, mut keys) = (start(home.path()), Vec::new());
        let first_solution = |line| {
            editor.paste(line).wait_for("Press s to solve");
            milliseconds(|| {
                editor.send("s");
                keys.extend([0, 1].map(|round| move_cursor(&mut editor, round)));
                editor.wait_for("of 729 routes");
            })
        };
        let times: Vec<f64> = puzzles.lines().map(first_solution).collect();
        report(&format!("s to the first solution, {name}, median (ms)"), median(times.clone()), target);
        report("the same, slowest (ms)", percentile(times, 1.0), Target::None);
        report("a cursor key meanwhile, slowest (ms)", percentile(keys, 1.0), Target::AtMost(50.0));
    }
}
