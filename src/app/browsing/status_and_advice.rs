//! How browsing stands, in words.

use super::Browsing;
use crate::app::{Message, Tone};
use crate::format::count_of;
use crate::transport::Perturbation;

impl Browsing {
    /// `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub(in crate::app) fn status(&self, own: &Perturbation, is_busy: bool) -> Option<Message> {
        let found = self.found()?;
        let yours = match (own.pinned.len(), own.banned.len()) {
            (0, 0) => "",
            (1, 0) => " with your pin",
            (_, 0) => " with your pins",
            (0, 1) => " with your ban",
            (0, _) => " with your bans",
            _ => " with your pins/bans",
        };
        let more = if found.is_exact { "" } else { "+" };
        Some(match found.shown {
            _ if found.distant_jump().is_some() => {
                let name = if found.distant_jump().is_some_and(|distant_jump| distant_jump.distant.is_farthest) {
                    "The most different"
                } else {
                    "A very different"
                };
                Message::new(Tone::Plain, format!("{name} solution{yours}"))
            }
            Some(_) if found.is_unique() && yours.is_empty() => Message::new(Tone::Good, "Unique solution"),
            Some(number) => Message::new(Tone::Plain, format!("Solution {number} of {}{more}{yours}", found.known)),
            None if found.is_unsolvable() => Message::new(Tone::Bad, format!("No solution{yours}")),
            None if found.is_exact => {
                Message::new(Tone::Plain, format!("{}{yours}", count_of(found.known, "solution")))
            }
            None if found.estimate().is_some() => Message::new(Tone::Plain, format!("Many solutions{yours}")),
            None if found.known > 0 => Message::new(Tone::Plain, format!("{}+ solutions{yours}", found.known)),
            None if is_busy && !found.is_asked_for => Message::new(Tone::Plain, "Counting..."),
            None if is_busy => Message::new(Tone::Plain, "Solving..."),
            None => Message::new(Tone::Plain, "Undecided"),
        })
    }

    /// What the job is doing, where there is more to say than when it started.
    pub(in crate::app) fn doing(&self) -> Option<String> {
        let (found, pending) = self.found().zip(self.pending.as_ref())?;
        match found.wanted {
            _ if pending.is_count => Some(format!("Counting: {} so far", found.known)),
            wanted => wanted.map(|number| format!("Looking for solution {number}")),
        }
    }

    pub(in crate::app) fn advice(&self, own: &Perturbation) -> &'static str {
        match self.found() {
            _ if self.is_unsolvable() && !own.is_empty() => {
                "No solution fits your pins and bans. Press u to take one back."
            }
            _ if self.is_unsolvable() => "Press r to find the typo, or the fewest clues to drop.",
            Some(found) if !found.is_asked_for => "That is only the count. Press s to see a solution.",
            _ if self.solution().is_none() => "Press s to solve.",
            Some(found) if found.distant_jump().is_some() => {
                "It has no number. Press f to leap from it, or p for the numbered solutions."
            }
            _ if !own.is_empty() => "Only solutions that fit your pins and bans are shown. Press u to take one back.",
            Some(found) if found.is_unique() => "Tab shows the model behind it; d marks the clues that are spare.",
            Some(found) if found.is_exact => "Press a to see which cells vary, or & to make this the only solution.",
            _ => "More solutions may exist. Press n for the next, c to count or ~ to estimate.",
        }
    }
}
