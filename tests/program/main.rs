//! Tests that run the real binary.
//!
//! The ignored ones need outside programs, or the public data in the folder that
//! `SUDOKU_TRANSPORT_SHARED` names. `.ci/run` runs them.

#[cfg(target_os = "linux")]
mod batch_failures;
#[cfg(target_os = "linux")]
mod clients;
mod commands;
#[cfg(target_os = "linux")]
mod console;
mod doc_links;
#[cfg(target_os = "linux")]
mod editor;
#[cfg(target_os = "linux")]
mod force_command;
#[cfg(target_os = "linux")]
mod guides;
mod help;
mod homework;
mod links;
#[cfg(target_os = "linux")]
mod package;
mod public_data;
#[cfg(target_os = "linux")]
mod round_trips;
#[cfg(target_os = "linux")]
mod seats;
#[cfg(target_os = "linux")]
mod ssh;
mod structure;
mod tables;
mod variants;

use std::io::Write;
use std::process::{Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_sudoku-transport");

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn lines(&self) -> Vec<&str> {
        self.out.lines().collect()
    }
}

fn run_program(program: &str, arguments: &[impl AsRef<std::ffi::OsStr>], input: &str) -> Run {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let input = input.to_owned();
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// The arguments are split at spaces.
fn run(arguments: &str, input: &str) -> Run {
    run_program(PROGRAM, &arguments.split_whitespace().collect::<Vec<_>>(), input)
}

/// The solutions of a 9x9, sorted.
fn oracle(puzzle: &str) -> Vec<String> {
    test_support::backtracker::Oracle::new(9, Some((3, 3))).solutions(puzzle, usize::MAX)
}

#[cfg(target_os = "linux")]
fn signal(pid: u32, signal: rustix::process::Signal) {
    rustix::process::kill_process(rustix::process::Pid::from_raw(pid as i32).unwrap(), signal).unwrap();
}

#[cfg(target_os = "linux")]
#[track_caller]
fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let started = std::time::Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(started.elapsed() < test_support::terminal::WAIT_LIMIT, "waited in vain for {what}");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}

#[cfg(target_os = "linux")]
#[track_caller]
fn assert_all_end(pids: &[u32]) {
    assert!(!pids.is_empty());
    eventually("the processes to end", || (!pids.iter().copied().any(test_support::processes::is_alive)).then_some(()));
}
