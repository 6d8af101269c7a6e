//! When a search counts as stuck, and when it starts again. Both go by dead ends, so a run repeats.

use super::Incidence;
use crate::puzzle::Condition;

/// Dead ends in a row after which presolve learns from them.
const STUCK_AFTER: u64 = 1000;

/// The first splits of a search are made knowing nothing, and matter most. So a variant starts again this many times,
/// after this many dead ends each, while the impact of its pins is being measured.
const TRIAL_RUNS: u64 = 100;
const TRIAL_RUN: u64 = 20;

/// Most puzzles are decided within this many dead ends, and are spared the trial runs.
const FIRST_RUN: u64 = 200;

/// A variant up to this size that has sums never counts as stuck.
const MAX_SMALL_SIZE: usize = 9;

#[derive(Clone)]
pub(super) struct RestartPolicy {
    stuck_after: u64,
    /// Since the last solution.
    dead_ends: u64,
    /// The count at which to restart; `None` once there is a solution, which a restart would find again.
    next_restart: Option<u64>,
    /// The count from which there is no other restart.
    last_restart: u64,
}

impl RestartPolicy {
    /// Clauses say little about a sum, so on a small grid it is quicker to go through the whole tree.
    pub fn of(incidence: &Incidence) -> Self {
        let has_sums = incidence.blank.rules().conditions().iter().any(|(_, it)| matches!(it, Condition::Sum { .. }));
        if has_sums && incidence.shape.size() <= MAX_SMALL_SIZE {
            Self {
                stuck_after: u64::MAX,
                dead_ends: 0,
                next_restart: Some(FIRST_RUN),
                last_restart: FIRST_RUN + TRIAL_RUNS * TRIAL_RUN,
            }
        } else {
            Self::stuck_after(STUCK_AFTER)
        }
    }

    /// It starts again once, when it gets stuck.
    pub fn stuck_after(dead_ends: u64) -> Self {
        Self { stuck_after: dead_ends, dead_ends: 0, next_restart: Some(dead_ends), last_restart: dead_ends }
    }

    pub fn is_stuck(&self) -> bool {
        self.dead_ends >= self.stuck_after
    }

    pub fn may_restart(&self) -> bool {
        self.next_restart.is_some()
    }

    pub fn note_dead_end(&mut self) {
        self.dead_ends += 1;
    }

    pub fn note_solution(&mut self) {
        self.dead_ends = 0;
        self.next_restart = None;
    }

    /// Whether to restart now; if so, the next run begins.
    pub fn take_due_restart(&mut self) -> bool {
        let is_due = self.next_restart.is_some_and(|next| self.dead_ends >= next);
        if is_due {
            self.next_restart = (self.dead_ends < self.last_restart).then_some(self.dead_ends + TRIAL_RUN);
        }
        is_due
    }
}
