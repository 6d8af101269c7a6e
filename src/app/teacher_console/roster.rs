//! The students of a class, and what a teacher wants to know of them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::app::{HomeworkProgress, NumberedStep, RosterRow};
use crate::user_data::{Homework, HomeworkId, SeatId, SeatScreen, score};

/// A student is stuck on an unanswered step, or a move of their homework, after this many wrong tries, or this many minutes.
const STUCK_TRIES: u32 = 3;
const STUCK_MINUTES: u64 = 3;

/// "Ann Lee (007)", which tells namesakes apart.
pub(crate) fn name_and_id(name: &str, id: Option<&str>) -> String {
    id.filter(|&id| id != name).map_or(name.into(), |id| format!("{name} ({id})"))
}

impl RosterRow {
    pub fn name_and_id(&self) -> String {
        name_and_id(&self.name, self.student_id.as_deref())
    }

    pub fn is_here(&self) -> bool {
        self.minutes.is_some()
    }

    /// The homework that they have open, or else the one that they last worked at, if they have not turned to the course.
    pub fn current_homework(&self) -> Option<&HomeworkProgress> {
        match self.progress.showing {
            SeatScreen::Homework(id) => self.progress_in(id),
            SeatScreen::Course => None,
            _ => self.homework.iter().filter(|it| it.worked > self.worked).max_by_key(|it| it.worked),
        }
    }

    pub fn is_stuck(&self) -> bool {
        if let (SeatScreen::Homework(id), Some(minutes)) = (self.progress.showing, self.minutes) {
            let unfinished = self.progress_in(id).filter(|it| !it.marks.is_finished());
            return unfinished.is_some_and(|it| it.marks.misses >= STUCK_TRIES as usize || minutes >= STUCK_MINUTES);
        }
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
            SeatScreen::Homework(_) => "h/work",
        }
    }
}

impl HomeworkProgress {
    /// "not begun", "move 5 of 15" or "done, 80%".
    pub fn describe(&self) -> String {
        let marks = self.marks;
        match self.worked {
            None => "not begun".into(),
            Some(_) if marks.is_finished() => format!("done, {}%", score(marks.earned, marks.possible)),
            Some(_) => format!("move {} of {}", marks.moves + 1, marks.possible),
        }
    }
}

#[derive(Default)]
pub(crate) struct Roster {
    rows: BTreeMap<SeatId, RosterRow>,
    homework: BTreeMap<HomeworkId, Homework>,
}

impl Roster {
    pub fn homework(&self) -> &BTreeMap<HomeworkId, Homework> {
        &self.homework
    }

    pub(super) fn set_homework(&mut self, homework: BTreeMap<HomeworkId, Homework>) {
        self.homework = homework;
    }

    /// "3 done, 5 under way, of 20".
    pub fn count_for(&self, id: HomeworkId) -> String {
        let worked = || self.rows.values().filter_map(|row| row.progress_in(id)).filter(|it| it.worked.is_some());
        let done = worked().filter(|it| it.marks.is_finished()).count();
        format!("{done} done, {} under way, of {}", worked().count() - done, self.rows.len())
    }
    pub(super) fn get(&self, id: SeatId) -> Option<&RosterRow> {
        self.rows.get(&id)
    }

    pub(super) fn update(&mut self, row: RosterRow) {
        self.rows.insert(row.id, row);
    }

    pub(super) fn remove(&mut self, id: SeatId) {
        self.rows.remove(&id);
    }

    /// Those who are here first, by name, and those of one name as they came.
    pub fn rows(&self) -> Vec<&RosterRow> {
        let mut rows: Vec<_> = self.rows.values().collect();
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
            let tallies = || self.rows.values().map(|row| row.progress.record.tally_at(step));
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
