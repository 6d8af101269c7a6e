//! Large grids, many puzzles, long counts, start-up and generating.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use test_support::processes::descendants;
use test_support::puzzles::{UNIQUE, empty};
use test_support::terminal::Terminal;

use super::measure::{PROGRAM, Target, as_input, median, megabytes, ours, report};

/// The seconds of a run, and the sum of the peak resident memory of its processes in MB.
fn with_memory(arguments: &str, input: &str) -> (f64, f64) {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).stdin(as_input(input)).stdout(Stdio::null());
    let (started, mut child, mut peaks) = (Instant::now(), command.spawn().unwrap(), HashMap::new());
    while child.try_wait().unwrap().is_none() {
        for pid in descendants(child.id()).into_iter().chain([child.id()]) {
            peaks.extend(megabytes(pid, "status", "VmHWM:").map(|peak| (pid, peak)));
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(child.wait().unwrap().success());
    (started.elapsed().as_secs_f64(), peaks.values().sum())
}

fn first_frame() -> f64 {
    let home = tempfile::tempdir().unwrap();
    let command = pty_process::blocking::Command::new(PROGRAM).env("XDG_STATE_HOME", home.path()).env("TERM", "xterm");
    let started = Instant::now();
    let mut editor = Terminal::start(command, (80, 24));
    editor.wait_for("? help");
    started.elapsed().as_secs_f64() * 1000.0
}

pub fn run(puzzles: &Path) {
    println!("Scale");
    for (size, most) in [(16, 1.0), (25, 10.0)] {
        let run = ours("solve", &empty(size));
        assert_eq!(run.out.trim().len(), size * size);
        report(&format!("empty {size}x{size}, first solution (s)"), run.seconds, Target::AtMost(most));
    }

    let sets = ["forum_hardest_375.txt", "exchange_diabolical_1000.txt", "17clue_first1000.txt"];
    let collection = sets.map(|name| fs::read_to_string(puzzles.join(name)).unwrap()).concat().repeat(2);
    let speed_ups = (0..5).map(|_| {
        let [one, two] = ["solve --jobs 1", "solve --jobs 2"].map(|arguments| ours(arguments, &collection));
        assert!(one.out == two.out && one.err.is_empty());
        one.seconds / two.seconds
    });
    report("speed with --jobs 2 / --jobs 1", median(speed_ups), Target::AtLeast(1.7));

    let count = |limit: u32| with_memory(&format!("count --limit {limit}"), &empty(9));
    let (before, (long, memory), after) = (count(10_000).0, count(100_000), count(10_000).0);
    report("counting 100,000 (s)", long, Target::None);
    report("time to count 100,000 / 10,000", long * 2.0 / (before + after), Target::AtMost(12.0));
    report("memory to count 100,000, with the worker (MB)", memory, Target::AtMost(50.0));

    let convert = |lines| with_memory("convert --to line", &format!("{UNIQUE}\n").repeat(lines));
    let (few, many) = (convert(50_000), convert(1_000_000));
    report("converting 1,000,000 lines (s)", many.0, Target::None);
    report("memory to convert 1,000,000 lines / 50,000", many.1 / few.1, Target::AtMost(1.2));

    report("start to first frame, median (ms)", median((0..21).map(|_| first_frame())), Target::AtMost(50.0));
    for flags in
        ["", " --level singles", " --level probing", " --level branching", " --level branching --symmetry rotational"]
    {
        let times = (0..41)
            .map(|seed| ours(&format!("generate --seed {seed}{flags}"), ""))
            .inspect(|run| assert_eq!(run.out.len(), 82));
        report(&format!("generate{flags}, median (s)"), median(times.map(|run| run.seconds)), Target::AtMost(0.5));
    }
}

pub fn run_hard(puzzles: &Path) {
    println!("Decided in 10 s each (a first solution, or none)");
    let latin = [10, 15, 20].map(|order| (format!("latin/gecode_qcp_order{order}.txt"), " --latin"));
    for (name, flag) in [("gecode_25x25.txt".into(), "")].into_iter().chain(latin) {
        let run = ours(&format!("solve --time-limit 10{flag}"), &fs::read_to_string(puzzles.join(&name)).unwrap());
        let decided = run.out.lines().filter(|&line| line != "undecided" && line != "invalid").count();
        println!("  {name:<34}{decided} of {}, in {:.2} s", run.out.lines().count(), run.seconds);
    }
}
