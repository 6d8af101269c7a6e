//! A program that calls the library keeps its Ctrl-C. This is a process of its own, since it takes signals.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::iterator::SignalsInfo;
use signal_hook::iterator::exfiltrator::WithRawSiginfo;
use sudoku_transport::{parse, solutions};
use test_support::puzzles::{HARD, SMALL, TWELVE, empty};
use test_support::terminal::WAIT_LIMIT;

#[test]
fn no_interrupt_is_lost_while_cbc_runs_and_the_handler_keeps_its_flags() {
    let mut signals = SignalsInfo::<WithRawSiginfo>::new([SIGINT]).unwrap();
    let puzzles = [SMALL, TWELVE, HARD, &empty(9), &empty(16)].map(|line| parse(line).unwrap());
    let is_done = AtomicBool::new(false);
    let mut interrupt = || {
        rustix::process::kill_process(rustix::process::getpid(), rustix::process::Signal::INT).unwrap();
        let sent = Instant::now();
        while sent.elapsed() < WAIT_LIMIT {
            std::thread::sleep(Duration::from_micros(100));
            // Without SA_SIGINFO, the handler is not told which signal it was.
            if let Some(info) = signals.pending().next() {
                return info.si_signo == SIGINT;
            }
        }
        false
    };
    let all_arrived = std::thread::scope(|scope| {
        let solver = scope.spawn(|| {
            for puzzle in puzzles.iter().cycle().take(30).take_while(|_| !is_done.load(Ordering::SeqCst)) {
                assert!(solutions(puzzle).take(12).all(|found| found.is_ok()));
            }
        });
        let all_arrived = std::iter::repeat(()).take_while(|()| !solver.is_finished()).all(|()| interrupt());
        is_done.store(true, Ordering::SeqCst);
        all_arrived
    });
    assert!(all_arrived && interrupt());
}
