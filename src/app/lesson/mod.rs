//! The guided lesson. Its text is in `assets/lesson.txt`; its answers come from the live model.

mod marking;
mod script;

pub(crate) use script::{Question, Step, steps};

use super::{Action, Activity, App, BrowsingAction, Desk, Key, ModelAction, Page, Tone, Work};
use crate::puzzle::Symbols;
use crate::transport::Route;
use crate::worker::Job;

const LONGEST_ANSWER: usize = 6;

pub(crate) struct Lesson {
    pub index: usize,
    /// The number typed so far.
    pub answer: String,
    /// How the last answer fared, and why.
    pub feedback: Option<(Tone, String)>,
    /// An answer was given before CBC had finished, and is marked when it has.
    is_pending: bool,
    /// Given back when the lesson ends.
    pub(super) own_desk: Desk,
}

impl Lesson {
    pub fn step(&self) -> &'static Step {
        &steps()[self.index]
    }

    /// Whether nothing is left to answer on this step.
    pub fn is_settled(&self) -> bool {
        self.step().question.is_none() || matches!(self.feedback, Some((Tone::Good, _)))
    }

    pub fn takes_number(&self) -> bool {
        !self.is_settled() && self.step().question.is_some_and(Question::is_numeric)
    }
}

impl App {
    pub(super) fn toggle_lesson(&mut self) {
        self.cancel();
        if let Some(lesson) = self.lesson.take() {
            self.lesson_bookmark = lesson.index;
            self.desk = lesson.own_desk;
            self.say("Back to your own puzzle. Press t for the lesson again.");
        } else {
            let stand_in = Desk::new(Work::clone(&self.desk.work));
            let own_desk = std::mem::replace(&mut self.desk, stand_in);
            self.lesson = Some(Lesson {
                index: self.lesson_bookmark,
                answer: String::new(),
                feedback: None,
                is_pending: false,
                own_desk,
            });
            self.step_lesson(0);
        }
    }

    /// Sets the desk for another step. Going past the last one ends the lesson.
    pub(super) fn step_lesson(&mut self, by: isize) {
        self.cancel();
        let Some(lesson) = &mut self.lesson else { return };
        let index = lesson.index.saturating_add_signed(by);
        let Some(step) = steps().get(index) else {
            lesson.index = 0;
            return self.toggle_lesson();
        };
        (lesson.index, lesson.answer, lesson.feedback, lesson.is_pending) = (index, String::new(), None, false);
        self.desk = Desk::new(Work::new(step.clues.clone(), Symbols::Digits));
        self.desk.focus.show(step.page);
        if let Some(clue) = Route::used_by(&step.clues).next() {
            (self.desk.focus.cursor, self.desk.focus.digit) = (clue.cell, clue.digit);
        }
        match step.question {
            Some(Question::Shipping) => self.start(Activity::Lesson, "Solving", Job::Shipping),
            Some(Question::BrokenCell | Question::AllRules) => self.dispatch(Action::Model(ModelAction::SolvePrinted)),
            Some(Question::SplitCell) => self.dispatch(Action::Model(ModelAction::SolveRelaxation)),
            _ if step.is_solved => self.dispatch(Action::Browsing(BrowsingAction::Solve)),
            _ => {}
        }
    }

    /// While a question wants a number, the keys of a number go to it.
    pub(super) fn lesson_takes(&mut self, key: Key) -> bool {
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.takes_number()) else { return false };
        match key {
            Key::Char(c @ ('0'..='9' | '-' | '+')) => {
                lesson.answer.extend((lesson.answer.len() < LONGEST_ANSWER).then_some(c))
            }
            Key::Backspace => drop(lesson.answer.pop()),
            _ => return false,
        }
        true
    }

    pub(super) fn answer(&mut self) {
        let Some(lesson) = &mut self.lesson else { return };
        let step = lesson.step();
        let Some(question) = step.question.filter(|_| !lesson.is_settled()) else { return self.step_lesson(1) };
        lesson.is_pending = self.task.is_some();
        if lesson.is_pending {
            return;
        }
        let number = std::mem::take(&mut lesson.answer).parse().ok();
        lesson.feedback = Some(match marking::mark(question, number, &self.desk) {
            marking::Mark::Right(why) => (Tone::Good, format!("Right: {why}")),
            marking::Mark::Wrong(why) => (Tone::Bad, format!("Not quite: {why}")),
            marking::Mark::Unanswered(what) => (Tone::Plain, what.into()),
        });
        if lesson.is_settled() && question == Question::Target {
            self.dispatch(Action::Browsing(BrowsingAction::Solve));
        }
    }

    /// An answer that waits for CBC, or the reason for a wrong one, is out of date once the student
    /// does something else.
    pub(super) fn drop_lesson_feedback(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_settled()) {
            (lesson.feedback, lesson.is_pending) = (None, false);
        }
    }

    pub(super) fn answer_if_pending(&mut self) {
        if self.lesson.as_ref().is_some_and(|lesson| lesson.is_pending) {
            self.answer();
        }
    }

    /// Whether the views may show the target, which the lesson has the student work out.
    pub fn reveals_target(&self) -> bool {
        self.lesson.as_ref().is_none_or(|lesson| {
            let mut unanswered = steps().iter().skip(lesson.index + usize::from(lesson.is_settled()));
            unanswered.all(|step| step.question != Some(Question::Target))
        })
    }

    /// Whether the shipping page may show CBC's plan, which would give the answer away.
    pub fn reveals_shipping(&self) -> bool {
        self.desk.page() == Page::Shipping && self.lesson.as_ref().is_some_and(Lesson::is_settled)
    }
}
