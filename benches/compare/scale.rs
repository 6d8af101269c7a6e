//! Large grids, many puzzles, long counts and generating.

use std::collections::HashMap;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use test_support::processes::descendants;
use test_support::puzzles::{UNIQUE, empty};

use super::measure::{PROGRAM, Target, as_input, median, megabytes, ours, report};
use super::puzzle_sets::Sets;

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

pub fn run(sets: &Sets) {
    println!("Scale");
    for (size, most) in [(16, 1.0), (25, 10.0)] {
        let run = ours("solve", &empty(size));
        assert_eq!(run.out.trim().len(), size * size);
        report(&format!("empty {size}x{size}, first solution (s)"), run.seconds, Target::AtMost(most));
    }

    let speed_ups = (0..5).map(|_| {
        let [one, two] = ["solve --jobs 1", "solve --jobs 2"].map(|arguments| ours(arguments, &sets.many));
        assert!(one.out == two.out && one.err.is_empty());
        one.seconds / two.seconds
    });
    report("speed with --jobs 2 / --jobs 1", median(speed_ups), Target::AtLeast(1.7));

    let count = |limit: u32| with_memory(&format!("count --limit {limit}"), &empty(9));
    let (before, (long, memory), after) = (count(100_000).0, count(1_000_000), count(100_000).0);
    report("counting 1,000,000 (s)", long, Target::None);
    report("time to count 1,000,000 / 100,000", long * 2.0 / (before + after), Target::AtMost(12.0));
    report("memory to count 1,000,000, with the worker (MB)", memory, Target::AtMost(50.0));

    report("estimating the empty 9x9 (s)", ours("count --estimate", &empty(9)).seconds, Target::None);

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

    let convert = |lines| with_memory("convert --to line", &format!("{UNIQUE}\n").repeat(lines));
    let (few, many) = (convert(50_000), convert(1_000_000));
    report("converting 1,000,000 lines (s)", many.0, Target::None);
    report("memory to convert 1,000,000 lines / 50,000", many.1 / few.1, Target::AtMost(1.2));

    for flags in
        ["", " --level singles", " --level probing", " --level branching", " --level branching --symmetry rotational"]
    {
        let times = (0..41)
            .map(|seed| ours(&format!("generate --seed {seed}{flags}"), ""))
            .inspect(|run| assert_eq!(run.out.len(), 82));
        report(&format!("generate{flags}, median (s)"), median(times.map(|run| run.seconds)), Target::AtMost(0.5));
    }
}
