//! The students of a class, and what a teacher wants to know of them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::app::{NumberedStep, RosterRow};
use crate::user_data::{SeatId, SeatScreen};

/// A student is stuck on an unanswered step after this many wrong tries, or this many minutes.
const STUCK_TRIES: u32 = 3;
const STUCK_MINUTES: u64 = 3;

impl RosterRow {
    pub fn is_here(&self) -> bool {
        self.minutes.is_some()
    }

    pub fn is_stuck(&self) -> bool {
        let record = &self.progress.record;
        let at_work = record.current_step().zip(self.minutes).filter(|_| self.progress.showing == SeatScreen::Course);
        at_work.is_some_and(|(step, minutes)| {
            let tally = record.tally_at(step);
            !tally.is_right && (tally.tries >= STUCK_TRIES || minutes >= STUCK_MINUTES)
        })
    }

    pub fn status(&self) -> &'static str {
        match self.progress.showing {
            _ if !self.is_here() => "away",
            _ if self.is_stuck() => "! stuck",
            SeatScreen::Course => "course",
            SeatScreen::Puzzle => "puzzle",
            SeatScreen::Table => "table",
        }
    }
}

#[derive(Default)]
pub(crate) struct Roster(BTreeMap<SeatId, RosterRow>);

impl Roster {
    pub(super) fn get(&self, id: SeatId) -> Option<&RosterRow> {
        self.0.get(&id)
    }

    pub(super) fn update(&mut self, row: RosterRow) {
        self.0.insert(row.id, row);
    }

    pub(super) fn remove(&mut self, id: SeatId) {
        self.0.remove(&id);
    }

    /// Those who are here first, by name, and those of one name as they came.
    pub fn rows(&self) -> Vec<&RosterRow> {
        let mut rows: Vec<_> = self.0.values().collect();
        rows.sort_by_cached_key(|it| (!it.is_here(), it.name.split(" (").next().map(str::to_lowercase)));
        rows
    }

    pub(super) fn neighbour_of(&self, id: SeatId) -> Option<SeatId> {
        let rows = self.rows();
        let at = rows.iter().position(|row| row.id == id)?;
        rows.get(at + 1).or(rows[..at].last()).map(|row| row.id)
    }

    /// The step that most students have answered wrongly.
    pub fn most_missed(&self) -> Option<MissedStep> {
        let counted = NumberedStep::all().map(|step| {
            let tallies = || self.0.values().map(|row| row.progress.record.tally_at(step));
            let wrong = tallies().filter(|tally| tally.wrong_tries() > 0).count();
            let tried = tallies().filter(|tally| tally.tries > 0).count();
            MissedStep { step, wrong, tried }
        });
        counted.filter(|missed| missed.wrong > 0).min_by_key(|missed| (Reverse(missed.wrong), missed.tried))
    }
}

/// A step, with how many students have answered it wrongly and how many have tried it.
pub(crate) struct MissedStep {
    pub step: NumberedStep,
    pub wrong: usize,
    pub tried: usize,
}
