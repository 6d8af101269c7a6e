//! A count that several threads share.
//!
//! The waiting perturbations partition the solutions, so any thread can count any of them. A thread with nothing to do
//! says so, and a busy one gives away its largest. The total does not depend on who counted what.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::{Advance, Problem, SolutionCounter};

/// Steps between two looks at what the other threads need.
const STEPS_A_TURN: usize = 64;

/// Most counts end within this many turns, and start no thread.
const TURNS_ALONE: usize = 40;

/// How often an idle thread looks whether to stop.
const IDLE_TICK: Duration = Duration::from_millis(5);

pub(crate) struct ParallelCount {
    /// The parts that no thread is at work on.
    parts: Mutex<Pool>,
    has_news: Condvar,
    found: AtomicU64,
    idle_threads: AtomicUsize,
    is_stopping: AtomicBool,
}

struct Pool {
    free: Vec<SolutionCounter>,
    taken: usize,
}

impl ParallelCount {
    pub fn new(problem: &Problem) -> Self {
        Self {
            parts: Mutex::new(Pool { free: vec![SolutionCounter::new(problem)], taken: 0 }),
            has_news: Condvar::new(),
            found: 0.into(),
            idle_threads: 0.into(),
            is_stopping: false.into(),
        }
    }

    pub fn found(&self) -> u64 {
        self.found.load(Relaxed)
    }

    pub fn is_finished(&self) -> bool {
        let parts = self.parts();
        parts.free.is_empty() && parts.taken == 0
    }

    /// Counts until there are `until` solutions or no more, or until `goes_on` says no. That is asked often, and only
    /// on this thread. A later call goes on from there.
    pub fn run(&self, threads: usize, until: u64, goes_on: &mut dyn FnMut() -> bool) {
        self.is_stopping.store(false, Relaxed);
        thread::scope(|scope| {
            let mut turns = 0;
            self.work(until, &mut || {
                turns += 1;
                for _ in (1..threads).filter(|_| turns == TURNS_ALONE) {
                    // Where no thread can be started, this one does it all.
                    let _ = thread::Builder::new().spawn_scoped(scope, || self.work(until, &mut || true));
                }
                goes_on()
            });
        });
    }

    fn parts(&self) -> MutexGuard<'_, Pool> {
        self.parts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, until: u64, goes_on: &mut dyn FnMut() -> bool) {
        // Whoever leaves, also by a panic, takes the others along.
        let _leaving = StopOnDrop(self);
        let mut part = None;
        while self.found() < until && !self.is_stopping.load(Relaxed) && goes_on() {
            match &mut part {
                Some(counter) => {
                    if self.take_turn(counter, until) {
                        self.share(counter);
                    } else {
                        part = None;
                        self.parts().taken -= 1;
                    }
                }
                None if self.is_finished() => break,
                None => part = self.take_part(),
            }
        }
        let mut parts = self.parts();
        parts.taken -= usize::from(part.is_some());
        parts.free.extend(part);
    }

    /// Returns whether the part has more.
    fn take_turn(&self, counter: &mut SolutionCounter, until: u64) -> bool {
        let wanted = until.saturating_sub(self.found());
        let mut found = 0;
        let mut has_more = true;
        for _ in 0..STEPS_A_TURN {
            match counter.advance() {
                Advance::Found(_) => found += 1,
                Advance::Working => {}
                Advance::Finished => has_more = false,
            }
            if found >= wanted || !has_more {
                break;
            }
        }
        self.found.fetch_add(found, Relaxed);
        has_more
    }

    fn share(&self, counter: &mut SolutionCounter) {
        let idle = self.idle_threads.load(Relaxed);
        if idle > 0
            && self.parts().free.len() < idle
            && let Some(part) = counter.give_away()
        {
            self.parts().free.push(part);
            self.has_news.notify_one();
        }
    }

    /// Waits a moment for one.
    fn take_part(&self) -> Option<SolutionCounter> {
        let mut parts = self.parts();
        if parts.free.is_empty() {
            self.idle_threads.fetch_add(1, Relaxed);
            (parts, _) = self.has_news.wait_timeout(parts, IDLE_TICK).unwrap_or_else(PoisonError::into_inner);
            self.idle_threads.fetch_sub(1, Relaxed);
        }
        parts.free.pop().inspect(|_| parts.taken += 1)
    }
}

struct StopOnDrop<'a>(&'a ParallelCount);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.is_stopping.store(true, Relaxed);
        self.0.has_news.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn any_number_of_threads_finds_the_same_count_also_after_a_stop() {
        // A 6x6 has 28,200,960 grids, and so 39,168 with a given first row.
        let problem = Problem::new(parsed(&format!("123456{}", ".".repeat(30))), true);
        for threads in [1, 2, 5] {
            let count = ParallelCount::new(&problem);
            count.run(threads, 10_000, &mut || true);
            assert!(count.found() >= 10_000 && !count.is_finished());
            count.run(threads, u64::MAX, &mut || true);
            assert_eq!((count.found(), count.is_finished()), (39_168, true));
        }
    }
}
