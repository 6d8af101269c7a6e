//! Hints and advice for someone who works by hand.

use super::{Hand, Remark};
use crate::analysis::{Hint, Reason};
use crate::app::{Work, describe_constraint};
use crate::puzzle::Symbols;

impl Hand {
    pub(in crate::app) fn advice(&self, work: &Work) -> Option<&'static str> {
        Some(match self.remark {
            _ if !self.is_on => return None,
            Some(Remark::WrongEntries(_)) => "Erase the marked entries, or press u to go back.",
            _ if self.has_pencil => "Pencil is on: a digit adds or removes a mark. Press x for entries.",
            _ if work.filled().is_full() => "The grid is full. Press a to check it.",
            _ if work.clues.shape().size() > 9 => "The clues are locked. Type your entries, with capitals past 9.",
            _ => "The clues are locked. Type your entries, or press x for pencil marks.",
        })
    }
}

pub(super) fn describe_hint(Hint { route, reason, .. }: Hint, symbols: Symbols) -> String {
    let why = match reason {
        Reason::Single(constraint) => format!("the only open route for {}", describe_constraint(constraint, symbols)),
        Reason::OnlySolution => "presolve sees no easy step here, so this comes from CBC's solution".into(),
        Reason::OneSolution => "presolve sees no forced step here, so this comes from one of several solutions".into(),
    };
    format!("{} is {}: {why}.", route.cell, symbols.name(route.digit))
}
