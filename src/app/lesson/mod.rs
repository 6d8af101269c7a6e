//! The guided lesson. Its text is in `assets/lesson.txt`; its answers come from the live model.

mod commands;
mod marking;
mod script;
#[cfg(test)]
mod tests;

pub(crate) use commands::LessonAction;
pub(super) use commands::{COMMANDS, TOGGLE};
pub(crate) use script::{Question, Step, steps};

use super::{Action, Activity, Context, Desk, Key, ModelAction, Request, Tone, Work};
use crate::puzzle::Symbols;
use crate::transport::shipping::Table;
use crate::transport::{Formulation, Route};
use crate::worker::{Job, Reply};

const LONGEST_ANSWER: usize = 6;

#[derive(Default)]
pub(crate) struct Course {
    /// The step at which the lesson was left.
    bookmark: usize,
    lesson: Option<Lesson>,
}

/// The step on screen, and the student's answer to it.
#[derive(Default)]
pub(crate) struct Lesson {
    index: usize,
    /// The number typed so far.
    answer: String,
    /// How the last answer fared, and why.
    feedback: Option<(Tone, String)>,
    /// An answer was given before CBC had finished, and is marked when it has.
    is_pending: bool,
    /// CBC's plan for the mills and bakeries.
    shipping: Option<Table>,
}

impl Lesson {
    pub fn index(&self) -> usize {
        self.index
    }

    pub fn step(&self) -> &'static Step {
        &steps()[self.index]
    }

    /// The number typed so far, while the question wants one.
    pub fn typed(&self) -> Option<&str> {
        (!self.is_settled() && self.step().question.is_some_and(Question::is_numeric)).then_some(&self.answer)
    }

    pub fn feedback(&self) -> Option<&(Tone, String)> {
        self.feedback.as_ref()
    }

    /// CBC's shipping plan, once it no longer gives the answer away.
    pub fn shipping(&self) -> Option<Table> {
        self.shipping.filter(|_| self.is_settled())
    }

    /// Whether nothing is left to answer on this step.
    fn is_settled(&self) -> bool {
        self.step().question.is_none() || matches!(self.feedback, Some((Tone::Good, _)))
    }

    fn mark(&mut self, question: Question, desk: &Desk, cx: &mut Context) {
        self.is_pending = cx.is_busy;
        if self.is_pending {
            return;
        }
        let number = std::mem::take(&mut self.answer).parse().ok();
        self.feedback = Some(match marking::mark(question, number, self.shipping, desk) {
            marking::Mark::Right(why) => (Tone::Good, format!("Right: {why}")),
            marking::Mark::Wrong(why) => (Tone::Bad, format!("Not quite: {why}")),
            marking::Mark::Unanswered(what) => (Tone::Plain, what.into()),
        });
        if self.is_settled() && question == Question::Target {
            cx.solve();
        }
    }
}

impl Course {
    pub fn lesson(&self) -> Option<&Lesson> {
        self.lesson.as_ref()
    }

    /// Whether the views may show the target, which the lesson has the student work out.
    pub fn reveals_target(&self) -> bool {
        self.lesson().is_none_or(|lesson| {
            let mut unanswered = steps().iter().skip(lesson.index + usize::from(lesson.is_settled()));
            unanswered.all(|step| step.question != Some(Question::Target))
        })
    }

    pub(super) fn perform(&mut self, action: LessonAction, desk: &Desk, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return self.open(self.bookmark, cx) };
        let index = lesson.index;
        match (action, lesson.step().question.filter(|_| !lesson.is_settled())) {
            (LessonAction::Toggle, _) => self.leave(index, cx),
            (LessonAction::Answer, Some(question)) => lesson.mark(question, desk, cx),
            (LessonAction::Answer, None) => self.open(index + 1, cx),
            (LessonAction::Step(by), _) => self.open(index.saturating_add_signed(by), cx),
        }
    }

    /// While a question wants a number, the keys of a number go to it.
    pub(super) fn takes(&mut self, key: Key) -> bool {
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.typed().is_some()) else { return false };
        match key {
            Key::Char(c @ ('0'..='9' | '-' | '+')) => {
                lesson.answer.extend((lesson.answer.len() < LONGEST_ANSWER).then_some(c))
            }
            Key::Backspace => drop(lesson.answer.pop()),
            _ => return false,
        }
        true
    }

    /// An answer that waits for CBC, or the reason for a wrong one, is out of date once the student
    /// does something else.
    pub(super) fn interrupt(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_settled()) {
            (lesson.feedback, lesson.is_pending) = (None, false);
        }
    }

    pub(super) fn take_reply(&mut self, reply: Reply) {
        if let (Some(lesson), Reply::Shipping(plan)) = (&mut self.lesson, reply) {
            lesson.shipping = Some(plan);
        }
    }

    /// A job has ended, whoever started it.
    pub(super) fn mark_if_pending(&mut self, desk: &Desk, cx: &mut Context) {
        if self.lesson().is_some_and(|lesson| lesson.is_pending) {
            self.perform(LessonAction::Answer, desk, cx);
        }
    }

    /// Sets the desk for a step. Going past the last one ends the lesson.
    fn open(&mut self, index: usize, cx: &mut Context) {
        let Some(step) = steps().get(index) else { return self.leave(0, cx) };
        self.lesson = Some(Lesson { index, ..Lesson::default() });
        let work = Work::new(step.clues.clone(), Symbols::Digits);
        cx.requests.extend([Request::Cancel, Request::Borrow(work), Request::Show(step.page)]);
        if let Some(clue) = Route::used_by(&step.clues).next() {
            cx.requests.extend([Request::Select(clue.cell), Request::SelectDigit(clue.digit)]);
        }
        let model = |action| Request::Perform(Action::Model(action));
        match step.question {
            Some(Question::Shipping) => cx.ask(Request::Start(Activity::Lesson, "Solving", Job::Shipping)),
            Some(Question::BrokenCell | Question::AllRules) => cx.ask(model(ModelAction::SolvePrinted)),
            Some(Question::SplitCell) => cx.ask(model(ModelAction::Solve(Formulation::relaxation(step.clues.shape())))),
            _ if step.is_solved => cx.solve(),
            _ => {}
        }
    }

    fn leave(&mut self, bookmark: usize, cx: &mut Context) {
        *self = Self { bookmark, lesson: None };
        cx.requests.extend([Request::Cancel, Request::GiveBack]);
        cx.say("Back to your own puzzle. Press t for the lesson again.");
    }
}
