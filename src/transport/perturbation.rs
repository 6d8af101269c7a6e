//! Perturbations: the only thing that changes from one solution to the next.

use serde::{Deserialize, Serialize};

use super::Route;
use crate::puzzle::Symbols;

/// Routes made cheaper (pinned, -M) and dearer (banned, +M) than the paper's matrix has them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Perturbation {
    pub pinned: Vec<Route>,
    pub banned: Vec<Route>,
}

/// One pin or one ban.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Pin(Route),
    Ban(Route),
}

impl Change {
    pub fn route(self) -> Route {
        match self {
            Self::Pin(route) | Self::Ban(route) => route,
        }
    }

    pub fn label(self, symbols: Symbols) -> String {
        match self {
            Self::Pin(route) => format!("pin {}", route.label(symbols)),
            Self::Ban(route) => format!("ban {}", route.label(symbols)),
        }
    }
}

impl Perturbation {
    pub fn is_empty(&self) -> bool {
        self.pinned.is_empty() && self.banned.is_empty()
    }

    pub fn push(&mut self, change: Change) {
        match change {
            Change::Pin(route) => self.pinned.push(route),
            Change::Ban(route) => self.banned.push(route),
        }
    }

    pub fn with(&self, change: Change) -> Self {
        let mut longer = self.clone();
        longer.push(change);
        longer
    }

    pub fn contains(&self, change: Change) -> bool {
        match change {
            Change::Pin(route) => self.pinned.contains(&route),
            Change::Ban(route) => self.banned.contains(&route),
        }
    }

    /// Takes the change back if it is there; otherwise makes it the only one on its route.
    pub fn toggle(&mut self, change: Change) {
        let was_there = self.contains(change);
        self.pinned.retain(|&route| route != change.route());
        self.banned.retain(|&route| route != change.route());
        if !was_there {
            self.push(change);
        }
    }

    pub fn changes(&self) -> impl Iterator<Item = Change> + '_ {
        let pins = self.pinned.iter().copied().map(Change::Pin);
        pins.chain(self.banned.iter().copied().map(Change::Ban))
    }

    /// The changes that `other` does not have.
    pub fn beyond<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Change> + 'a {
        self.changes().filter(|&change| !other.contains(change))
    }
}

impl FromIterator<Change> for Perturbation {
    fn from_iter<I: IntoIterator<Item = Change>>(changes: I) -> Self {
        let mut perturbation = Self::default();
        changes.into_iter().for_each(|change| perturbation.push(change));
        perturbation
    }
}
