//! Running a program, and reporting a figure.

use std::io::{Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sudoku-transport");

/// Keeps the work, and every thread and process that it starts, to this many cores.
#[cfg(target_os = "linux")]
pub fn on_cores(count: usize, work: impl FnOnce()) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    let all = sched_getaffinity(None).unwrap();
    let mut some = CpuSet::new();
    (0..CpuSet::MAX_CPU).filter(|&core| all.is_set(core)).take(count).for_each(|core| some.set(core));
    sched_setaffinity(None, &some).unwrap();
    work();
    sched_setaffinity(None, &all).unwrap();
}

#[cfg(not(target_os = "linux"))]
pub fn on_cores(_count: usize, _work: impl FnOnce()) {
    panic!("the benchmark needs Linux, to choose its cores and to read /proc");
}

pub struct Timed {
    /// From start to exit.
    pub seconds: f64,
    pub out: String,
    pub err: String,
}

pub fn as_input(text: &str) -> Stdio {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(text.as_bytes()).and_then(|()| file.rewind()).unwrap();
    file.into()
}

pub fn timed(command: &mut Command, input: &str) -> Timed {
    command.stdin(as_input(input));
    let started = Instant::now();
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Timed { seconds: started.elapsed().as_secs_f64(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn ours(arguments: &str, input: &str) -> Timed {
    timed(Command::new(PROGRAM).args(arguments.split(' ')), input)
}

/// The value that this share of the samples do not exceed.
pub fn percentile(samples: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut samples: Vec<f64> = samples.into_iter().collect();
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() as f64 * share).ceil() as usize).max(1) - 1]
}

pub fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    percentile(samples, 0.5)
}

/// A line such as `VmHWM:  5120 kB` of a file under `/proc/PID`, in MB.
pub fn megabytes(pid: u32, file: &str, field: &str) -> Option<f64> {
    let text = std::fs::read_to_string(format!("/proc/{pid}/{file}")).ok()?;
    let kilobytes: f64 =
        text.lines().find_map(|line| line.strip_prefix(field))?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes * 1024.0 / 1e6)
}

pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    None,
}

pub fn report(name: &str, figure: f64, target: Target) {
    let verdict = |is_met| if is_met { "met" } else { "MISSED" };
    let against = match target {
        Target::AtMost(most) => format!("at most {most}: {}", verdict(figure <= most)),
        Target::AtLeast(least) => format!("at least {least}: {}", verdict(figure >= least)),
        Target::None => String::new(),
    };
    println!("  {name:<58}{figure:>10.3}  {against}");
}
