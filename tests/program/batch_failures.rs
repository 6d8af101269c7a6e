//! Batches when workers die, users interrupt and outputs fail.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use rustix::process::Signal;
use test_support::processes::{descendants, stat};
use test_support::puzzles::{TWELVE, UNIQUE, empty};

use super::{PROGRAM, assert_all_end, eventually, oracle, run, signal};

/// The program, with its input still open.
fn start(arguments: &str, input: &str) -> (Child, BufReader<ChildStdout>) {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    let out = BufReader::new(child.stdout.take().unwrap());
    (child, out)
}

fn line(out: &mut impl BufRead) -> String {
    out.lines().next().unwrap().unwrap() + "\n"
}

fn finish(mut child: Child, mut out: impl Read) -> (String, Option<i32>) {
    drop(child.stdin.take());
    let mut rest = String::new();
    out.read_to_string(&mut rest).unwrap();
    (rest, child.wait().unwrap().code())
}

#[test]
fn results_stream_while_the_input_is_still_open() {
    let (child, mut out) = start("solve", &format!("{UNIQUE}\n"));
    assert_eq!(line(&mut out).trim(), oracle(UNIQUE)[0]);
    assert_eq!(finish(child, out), (String::new(), Some(0)));
}

#[test]
fn a_killed_or_frozen_worker_loses_and_repeats_nothing() {
    let arguments = "solve --limit 3000 --jobs 1";
    let input = format!("{}\n{TWELVE}\n", empty(9));
    let expected = run(arguments, &input).out;
    for interruption in [Signal::KILL, Signal::STOP] {
        // The unread output holds the worker up, so the signal comes in the middle of its job.
        let (child, mut out) = start(arguments, &input);
        let first = line(&mut out);
        let workers = descendants(child.id());
        signal(workers[0], interruption);
        let (rest, status) = finish(child, out);
        assert!(first + &rest == expected && status == Some(0));
        assert_all_end(&workers);
    }
}

#[test]
fn a_killed_worker_miscounts_nothing() {
    // The empty grids are too long a count to do without a worker.
    let (child, out) = start("count --limit 30000 --jobs 2", &format!("{}\n{TWELVE}\n", empty(9)).repeat(20));
    signal(eventually("a worker", || descendants(child.id()).pop()), Signal::KILL);
    assert_eq!(finish(child, out), ("30000+\n12\n".repeat(20), Some(0)));
}

#[test]
fn a_worker_that_keeps_dying_leaves_its_puzzle_undecided() {
    let (child, out) = start("count --limit 1000000000 --jobs 1", &format!("{}\n", empty(9)));
    let mut last = 0;
    for _ in 0..3 {
        last = eventually("a new worker", || descendants(child.id()).into_iter().find(|&worker| worker != last));
        signal(last, Signal::KILL);
    }
    assert_eq!(finish(child, out), ("undecided\n".into(), Some(3)));
}

#[test]
fn ctrl_c_leaves_whole_lines_and_no_processes() {
    let (mut child, mut out) = start("solve --all --jobs 2", &format!("{0}\n{0}\n", empty(9)));
    line(&mut out);
    let workers = descendants(child.id());
    signal(child.id(), Signal::INT);
    let mut rest = String::new();
    out.read_to_string(&mut rest).unwrap();
    assert!(rest.split_inclusive('\n').all(|line| line.len() == 82));
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert_all_end(&workers);
}

#[test]
fn no_worker_busy_or_frozen_outlives_a_killed_parent() {
    let (mut child, _out) = start("count --limit 1000000000 --jobs 2", &format!("{0}\n{0}\n", empty(9)));
    let is_counting = |&worker: &u32| stat(worker).is_some_and(|fields| fields[11].parse::<u64>().unwrap() > 5);
    let workers = eventually("two workers", || {
        Some(descendants(child.id())).filter(|all| all.len() == 2 && all.iter().all(is_counting))
    });
    signal(workers[0], Signal::STOP);
    child.kill().unwrap();
    child.wait().unwrap();
    assert_all_end(&workers);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (child, mut out) = start("solve --all", &format!("{}\n", empty(9)));
    line(&mut out);
    drop(out);
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_full_disk_gets_a_clear_message() {
    for arguments in ["solve", "convert --to svg", "export --format lp"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let ended = Command::new(PROGRAM).args(arguments.split(' ')).arg(UNIQUE).stdout(full).output().unwrap();
        assert_eq!(
            String::from_utf8(ended.stderr).unwrap(),
            "sudoku-transport: cannot write the output: no space left on device\n"
        );
        assert_eq!(ended.status.code(), Some(2));
    }
}
