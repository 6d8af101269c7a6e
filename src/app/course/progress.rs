//! A student's record, read against the steps of the course: where they are, and how they have done.

use super::chapters::{Chapter, Step, chapters};
use crate::format::{count_of, list_of};
use crate::user_data::{Attempt, CourseRecord, StepTally};

/// A step of the course, as a teacher refers to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NumberedStep {
    /// Both count from 1.
    pub chapter: usize,
    pub number: usize,
    step: &'static Step,
}

impl NumberedStep {
    pub fn all() -> impl Iterator<Item = Self> {
        let steps_of = |(chapter, it): (usize, &'static Chapter)| {
            (1..).zip(&it.steps).map(move |(number, step)| Self { chapter, number, step })
        };
        (1..).zip(chapters()).flat_map(steps_of)
    }

    /// The steps in the order in which they joined the course, so that a new one moves no column of a table.
    pub fn oldest_first() -> impl Iterator<Item = Self> {
        let mut steps: Vec<Self> = Self::all().collect();
        steps.sort_by_key(|numbered| numbered.step.edition);
        steps.into_iter()
    }

    /// Such as "1.3".
    pub fn label(self) -> String {
        format!("{}.{}", self.chapter, self.number)
    }

    pub fn name(self) -> String {
        format!("{} {}", self.label(), self.step.title)
    }
}

impl CourseRecord {
    /// `None` until the course is begun.
    pub fn current_step(&self) -> Option<NumberedStep> {
        NumberedStep::all().find(|numbered| numbered.step.id == self.place)
    }

    pub fn tally_at(&self, numbered: NumberedStep) -> StepTally {
        self.tally(numbered.step)
    }

    pub fn total(&self, count: fn(StepTally) -> u32) -> u32 {
        NumberedStep::all().map(|numbered| count(self.tally_at(numbered))).fold(0, u32::saturating_add)
    }

    pub(super) fn tally(&self, step: &Step) -> StepTally {
        self.tallies.get(step.id).copied().unwrap_or_default()
    }

    /// A step that has once been answered rightly keeps its tally.
    pub(super) fn note(&mut self, step: &Step, change: impl FnOnce(&mut StepTally)) {
        if !self.tally(step).is_right {
            change(self.tallies.entry(step.id.into()).or_default());
        }
    }

    /// A record of version 1 has no attempts. A step that was skipped there gets fresh numbers too.
    pub(super) fn attempt(&self, step: &Step) -> Attempt {
        let untouched = || Attempt { draw: self.tally(step).skips.min(1), ..Attempt::default() };
        self.attempts.get(step.id).cloned().unwrap_or_else(untouched)
    }

    pub(super) fn keep_attempt(&mut self, step: &Step, attempt: Attempt) {
        self.attempts.remove(step.id);
        if attempt != self.attempt(step) {
            self.attempts.insert(step.id.into(), attempt);
        }
    }

    /// Makes a step the student's place. The chapter that they leave for it keeps a bookmark.
    pub(super) fn move_to(&mut self, chapter: &Chapter, index: usize) {
        let left = std::mem::replace(&mut self.place, chapter.steps[index].id.into());
        if !left.is_empty() {
            self.bookmarks.insert(left);
        }
        self.bookmarks.retain(|id| chapter.steps.iter().all(|step| step.id != id));
    }

    /// The chapter that has ended keeps no bookmark, so it opens again at its first unanswered step.
    pub(super) fn end_chapter(&mut self, next: &Chapter) {
        self.place.clear();
        self.move_to(next, self.next_in(next));
    }

    /// Where to go on in a chapter: where the student left it, or else the first step that they have not answered.
    pub(super) fn next_in(&self, chapter: &Chapter) -> usize {
        let position = |passes: &dyn Fn(&Step) -> bool| chapter.steps.iter().position(passes);
        position(&|step| step.id == self.place)
            .or(position(&|step| self.bookmarks.contains(step.id)))
            .or(position(&|step| !self.tally(step).is_right))
            .unwrap_or(0)
    }

    pub(super) fn describe_progress_in(&self, chapter: &Chapter) -> String {
        match self.next_in(chapter) {
            _ if chapter.steps.iter().all(|step| self.tally(step).is_right) => "done".into(),
            0 => format!("{} steps", chapter.steps.len()),
            next => format!("go on at {} of {}", next + 1, chapter.steps.len()),
        }
    }

    pub(super) fn summary(&self) -> Vec<String> {
        (1..).zip(chapters()).flat_map(|(number, chapter)| self.summary_of(number, chapter)).collect()
    }

    fn summary_of(&self, number: usize, chapter: &Chapter) -> Vec<String> {
        let steps_with =
            |passes: fn(StepTally) -> bool| chapter.steps.iter().filter(move |step| passes(self.tally(step)));
        let right = steps_with(|tally| tally.is_right).count();
        let mut lines = vec![format!("{number}. {}: {right} of {} steps right", chapter.title, chapter.steps.len())];

        let tries = chapter.steps.iter().map(|step| self.tally(step).tries).fold(0, u32::saturating_add);
        if tries > 0 {
            let at_once = steps_with(|tally| tally.is_right && tally.tries == 1).count();
            lines.push(format!("   {at_once} at the first try; {} in all", count_of(tries.into(), "try")));
        }
        let skipped = steps_with(|tally| tally.skips > 0 && !tally.is_right);
        let skipped = list_of(skipped.map(|step| format!("\"{}\"", step.title)), 2);
        if !skipped.is_empty() {
            lines.push(format!("   Skipped: {skipped}"));
        }
        lines
    }
}
