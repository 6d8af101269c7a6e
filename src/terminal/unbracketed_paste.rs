//! Gathers keys that come faster than anyone types. Some terminals send a paste that way.

use std::time::{Duration, Instant};

use crate::app::{Event, Key};
use crate::format::LONGEST_LINE;

/// How long a key waits for another: too short to be felt.
const GRACE: Duration = Duration::from_millis(4);

/// How long a few keys wait, and how long many do, since a link may hold up a part of a paste.
const SHORT_PAUSE: Duration = Duration::from_millis(25);
const LONG_PAUSE: Duration = Duration::from_millis(250);
const MANY: usize = 8;

/// Each key lets the burst last this much longer, so keys that go on at a typist's pace soon end it.
const PER_KEY: Duration = Duration::from_millis(15);

pub(super) struct Burst {
    keys: Vec<Key>,
    /// The keys as the text that they would be.
    text: String,
    started: Instant,
}

impl Burst {
    pub fn new() -> Self {
        Self { keys: Vec::new(), text: String::new(), started: Instant::now() }
    }

    pub fn push(&mut self, key: Key, character: char) {
        self.keys.push(key);
        self.text.push(character);
    }

    /// How long to wait for the next key, or `None` if the burst is over.
    pub fn time_to_wait(&self) -> Option<Duration> {
        let pause = match self.keys.len() {
            0 | 1 => GRACE,
            2..MANY => SHORT_PAUSE,
            _ => LONG_PAUSE,
        };
        let left = (LONG_PAUSE + PER_KEY * self.keys.len() as u32).checked_sub(self.started.elapsed())?;
        (self.text.len() <= LONGEST_LINE).then_some(pause.min(left))
    }

    pub fn into_events(self) -> Vec<Event> {
        if self.keys.contains(&Key::Enter) && self.keys.len() >= MANY {
            vec![Event::Burst(self.keys, self.text)]
        } else {
            self.keys.into_iter().map(Event::Key).collect()
        }
    }
}
