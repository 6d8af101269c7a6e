//! When a search counts as stuck, and when it starts again. Both go by dead ends, so a run repeats.

use super::Incidence;

/// Dead ends in a row after which presolve and splitting work harder.
const STUCK_AFTER: u64 = 1000;

/// Dead ends in the shortest run between two restarts.
const SHORTEST_RUN: u64 = 40;

/// A variant up to this size never counts as stuck.
const MAX_SMALL_SIZE: usize = 9;

pub(super) struct RestartPolicy {
    stuck_after: u64,
    shortest_run: u64,
    /// Since the last solution.
    dead_ends: u64,
    /// The count at which to restart; `None` once there is a solution, which a restart would find again.
    next_restart: Option<u64>,
    restarts: u64,
}

impl RestartPolicy {
    /// A small variant is hard by its rules, which belief propagation and matchings do not see, and its whole tree is
    /// usually wanted, to prove it unique. Restarts would only repeat work there.
    pub fn of(incidence: &Incidence) -> Self {
        let is_small_variant = incidence.checks.is_some() && incidence.shape.size() <= MAX_SMALL_SIZE;
        Self::new(if is_small_variant { u64::MAX } else { STUCK_AFTER }, SHORTEST_RUN)
    }

    pub fn new(stuck_after: u64, shortest_run: u64) -> Self {
        Self { stuck_after, shortest_run, dead_ends: 0, next_restart: Some(stuck_after), restarts: 0 }
    }

    pub fn is_stuck(&self) -> bool {
        self.dead_ends >= self.stuck_after
    }

    pub fn note_dead_end(&mut self) {
        self.dead_ends += 1;
    }

    pub fn note_solution(&mut self) {
        self.dead_ends = 0;
        self.next_restart = None;
    }

    /// Whether to restart now; if so, the next run begins. The runs grow without bound, so some run ends the search.
    pub fn take_due_restart(&mut self) -> bool {
        let is_due = self.next_restart.is_some_and(|next| self.dead_ends >= next);
        if is_due {
            self.restarts += 1;
            self.next_restart = Some(self.dead_ends + self.shortest_run * luby(self.restarts));
        }
        is_due
    }
}

/// Luby's sequence, from term 1: 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8.
fn luby(term: u64) -> u64 {
    let half = 1 << term.ilog2();
    if term == 2 * half - 1 { half } else { luby(term - (half - 1)) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_runs_follow_lubys_sequence() {
        assert_eq!((1..=15).map(super::luby).collect::<Vec<_>>(), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
