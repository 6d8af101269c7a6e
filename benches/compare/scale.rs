//! Large grids, many puzzles, long counts and generating.

use std::collections::HashMap;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use test_support::processes::descendants;
use test_support::puzzles::{UNIQUE, empty};

use super::measure::{PROGRAM, Target, as_input, median, megabytes, ours, report};
use super::puzzle_sets::Sets;

struct Usage {
    seconds: f64,
    /// The sum of the peak resident memory of a run's processes.
    megabytes: f64,
}

fn usage(arguments: &str, input: &str) -> Usage {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).stdin(as_input(input)).stdout(Stdio::null());
    let started = Instant::now();
    let mut child = command.spawn().unwrap();
    let mut peaks = HashMap::new();
    while child.try_wait().unwrap().is_none() {
        for pid in descendants(child.id()).into_iter().chain([child.id()]) {
            peaks.extend(megabytes(pid, "status", "VmHWM:").map(|peak| (pid, peak)));
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(child.wait().unwrap().success());
    Usage { seconds: started.elapsed().as_secs_f64(), megabytes: peaks.values().sum() }
}

pub fn run(sets: &Sets) {
    println!("Scale");
    empty_grids();
    two_jobs(sets);
    long_counts();
    large_tables();
    converting();
    generating();
}

fn empty_grids() {
    for (size, most) in [(16, 1.0), (25, 10.0)] {
        let run = ours("solve", &empty(size));
        assert_eq!(run.out.trim().len(), size * size);
        report(&format!("empty {size}x{size}, first solution (s)"), run.seconds, Target::AtMost(most));
    }
}

fn two_jobs(sets: &Sets) {
    let speed_ups = (0..5).map(|_| {
        let [one, two] = ["solve --jobs 1", "solve --jobs 2"].map(|arguments| ours(arguments, &sets.many));
        assert!(one.out == two.out && one.err.is_empty());
        one.seconds / two.seconds
    });
    report("speed with --jobs 2 / --jobs 1", median(speed_ups), Target::AtLeast(1.7));
}

fn long_counts() {
    let count = |limit: u32| usage(&format!("count --limit {limit}"), &empty(9));
    let before = count(100_000);
    let long = count(1_000_000);
    let after = count(100_000);
    report("counting 1,000,000 (s)", long.seconds, Target::None);
    report(
        "time to count 1,000,000 / 100,000",
        long.seconds * 2.0 / (before.seconds + after.seconds),
        Target::AtMost(12.0),
    );
    report("memory to count 1,000,000, with the worker (MB)", long.megabytes, Target::AtMost(50.0));

    report("estimating the empty 9x9 (s)", ours("count --estimate", &empty(9)).seconds, Target::None);
}

fn large_tables() {
    let mut random = fastrand::Rng::with_seed(1);
    for (name, most) in [("random", 100), ("assignment", 1)] {
        let mut numbers = |most| (0..100).map(|_| format!("{},", random.u32(1..=most))).collect::<String>();
        let supplies = numbers(most);
        let rows: String = supplies.split_inclusive(',').map(|supply| numbers(1000) + supply + "\n").collect();
        let table = rows + &numbers(most);
        let runs =
            ["northwest", "least-cost", "vogel"].map(|rule| ours(&format!("tableau --steps --start {rule}"), &table));
        assert!(runs.iter().all(|run| run.out.ends_with("CBC confirms this.\n")));
        let slowest = runs.iter().map(|run| run.seconds).fold(0.0, f64::max);
        report(&format!("a 100x100 {name} table, slowest start (s)"), slowest, Target::AtMost(1.0));
    }
}

fn converting() {
    let convert = |lines| usage("convert --to line", &format!("{UNIQUE}\n").repeat(lines));
    let few = convert(50_000);
    let many = convert(1_000_000);
    report("converting 1,000,000 lines (s)", many.seconds, Target::None);
    report("memory to convert 1,000,000 lines / 50,000", many.megabytes / few.megabytes, Target::AtMost(1.2));
}

fn generating() {
    for flags in
        ["", " --level singles", " --level probing", " --level branching", " --level branching --symmetry rotational"]
    {
        let times = (0..41)
            .map(|seed| ours(&format!("generate --seed {seed}{flags}"), ""))
            .inspect(|run| assert_eq!(run.out.len(), 82));
        report(&format!("generate{flags}, median (s)"), median(times.map(|run| run.seconds)), Target::AtMost(0.5));
    }
}
