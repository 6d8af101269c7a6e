//! The idle limit: a warning, and then the end.

use std::time::{Duration, Instant};

/// The warning comes this long before the end, or halfway if that is later.
const WARNING_TIME: Duration = Duration::from_secs(60);

pub(super) enum IdleState {
    Fine,
    Warn(String),
    Over,
}

pub(super) struct IdleTimer {
    limit: Option<Duration>,
    last_input: Instant,
    has_warned: bool,
}

impl IdleTimer {
    pub fn new(limit: Option<Duration>) -> Self {
        Self { limit, last_input: Instant::now(), has_warned: false }
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.limit);
    }

    fn warning_time(limit: Duration) -> Duration {
        WARNING_TIME.min(limit / 2)
    }

    /// When `check` will next have something to say.
    pub fn deadline(&self) -> Option<Instant> {
        self.limit
            .map(|limit| self.last_input + if self.has_warned { limit } else { limit - Self::warning_time(limit) })
    }

    pub fn check(&mut self) -> IdleState {
        match self.limit.filter(|_| self.deadline().is_some_and(|deadline| deadline <= Instant::now())) {
            None => IdleState::Fine,
            Some(_) if std::mem::replace(&mut self.has_warned, true) => IdleState::Over,
            Some(limit) => {
                let seconds = Self::warning_time(limit).as_secs_f64().ceil();
                IdleState::Warn(format!(
                    "You have been idle. Press any key within {seconds} s, or the editor will close."
                ))
            }
        }
    }
}
