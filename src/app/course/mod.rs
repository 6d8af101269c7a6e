//! The course. Its text is in `assets/course.txt`; its numbers and answers come from each student's own
//! puzzles and table.

mod chapters;
mod commands;
mod exercises;
mod marking;
mod placeholders;
mod progress;
#[cfg(test)]
mod tests;

pub(crate) use commands::CourseAction;
pub(super) use commands::{COMMANDS, TOGGLE};
pub(crate) use progress::NumberedStep;

use super::{
    Action, BrowsingAction, Context, Dialog, Item, Key, Message, ModelAction, Picker, Request, Tableau, TableauAction,
    Tone, Workspace,
};
use crate::puzzle::{Puzzle, Shape, Symbols};
use crate::tableau::Cost;
use crate::transport::Formulation;
use crate::user_data::{CourseRecord, Work};
use chapters::{Exercise, Question, Run, Step, chapters};
use marking::Mark;
use placeholders::Placeholders;

const LONGEST_ANSWER: usize = 8;

pub(crate) struct Course {
    record: CourseRecord,
    lesson: Option<Lesson>,
}

/// The step on screen, and the student's answer to it.
pub(crate) struct Lesson {
    chapter: usize,
    index: usize,
    placeholders: Placeholders,
    /// The prediction typed so far.
    answer: String,
    /// How the last answer fared, and why.
    feedback: Option<Message>,
    /// An answer was given before CBC had finished, and is marked when it has.
    is_pending: bool,
    /// The wrong moves on the tableau that are in the record already.
    mistakes: u32,
}

impl Lesson {
    fn step(&self) -> &'static Step {
        &chapters()[self.chapter].steps[self.index]
    }

    pub fn title(&self) -> String {
        format!(
            "Chapter {}, {}/{}: {}",
            self.chapter + 1,
            self.index + 1,
            chapters()[self.chapter].steps.len(),
            self.step().title
        )
    }

    pub fn text(&self) -> String {
        self.placeholders.fill(&self.step().text)
    }

    pub fn task(&self) -> String {
        self.placeholders.fill(&self.step().task)
    }

    /// What has been typed so far, while the step waits for a prediction.
    pub fn typed(&self) -> Option<&str> {
        (!self.is_settled() && matches!(self.step().question, Question::Prediction(_))).then_some(&self.answer)
    }

    pub fn feedback(&self) -> Option<&Message> {
        self.feedback.as_ref()
    }

    /// Whether the step waits for moves on the tableau.
    pub fn wants_moves(&self) -> bool {
        !self.is_settled()
            && matches!((self.step().exercise, self.step().question), (Exercise::Table(..), Question::Construction(_)))
    }

    /// Whether the step has the student add a variant rule.
    pub fn wants_rule(&self) -> bool {
        self.step().question == Question::Construction(chapters::Construction::Variant)
    }

    fn is_settled(&self) -> bool {
        matches!(self.feedback, Some(Message { tone: Tone::Good, .. }))
    }

    fn mark_prediction(&mut self, right: &str) -> Mark {
        let typed = std::mem::take(&mut self.answer);
        let step = self.step();
        let is = |answer: &str| {
            let answer = self.placeholders.fill(answer);
            typed == answer || typed.parse::<Cost>().is_ok_and(|typed| answer.parse() == Ok(typed))
        };
        match step.likely_errors.iter().find(|(slip, _)| is(slip)) {
            _ if is(right) => Mark::Right,
            _ if typed.parse::<Cost>().is_err() && !["yes", "no"].contains(&typed.as_str()) => {
                Mark::Unanswered("Type your answer, then press Enter. To skip the question, press >.")
            }
            slip => Mark::Wrong(self.placeholders.fill(slip.map_or(step.wrong, |(_, reason)| reason))),
        }
    }

    fn run(&self, run: Option<Run>, shape: Shape, cx: &mut Context) {
        let program = |formulation| vec![Action::Model(ModelAction::Solve(formulation))];
        let actions = match run {
            None => Vec::new(),
            Some(Run::Solve) => vec![Action::Browsing(BrowsingAction::Solve)],
            Some(Run::Printed) => program(Formulation::printed()),
            Some(Run::PlainLp) => program(Formulation::printed().with_relaxed(true)),
            Some(Run::Relaxed) => program(Formulation::relaxation(shape)),
            Some(Run::Full) => program(Formulation::full(shape)),
            Some(Run::Cheapen) => self
                .placeholders
                .cheapening
                .map(TableauAction::Play)
                .into_iter()
                .chain([TableauAction::Finish])
                .map(Action::Tableau)
                .collect(),
        };
        cx.requests.extend(actions.into_iter().map(Request::Perform));
    }
}

impl Course {
    pub fn new(record: CourseRecord) -> Self {
        Self { record, lesson: None }
    }

    pub fn record(&self) -> &CourseRecord {
        &self.record
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        self.lesson.as_ref()
    }

    /// Whether the views may show the target, which a later step of the chapter may ask for.
    pub fn reveals_target(&self) -> bool {
        self.lesson().is_none_or(|lesson| {
            let mut unanswered =
                chapters()[lesson.chapter].steps.iter().skip(lesson.index + usize::from(lesson.is_settled()));
            unanswered.all(|step| step.question != Question::Prediction("{target}"))
        })
    }

    pub(super) fn perform(&mut self, action: CourseAction, workspace: &Workspace, cx: &mut Context) {
        match (action, &self.lesson) {
            (CourseAction::Open(chapter), _) => self.open(chapter, self.record.next_in(&chapters()[chapter]), cx),
            (CourseAction::Summary, _) => self.show_summary(cx),
            (CourseAction::Toggle, None) => self.offer_chapters(cx),
            (CourseAction::Resume, _) => self
                .record
                .current_step()
                .into_iter()
                .for_each(|numbered| self.open(numbered.chapter - 1, numbered.number - 1, cx)),
            (_, None) => {}
            (CourseAction::Leave, Some(_)) => self.leave(cx),
            (CourseAction::Toggle, Some(_)) => {
                self.leave(cx);
                cx.say("Back to your own work. Press t to go on with the course.");
            }
            (CourseAction::Answer, Some(lesson)) if lesson.is_settled() => {
                self.open(lesson.chapter, lesson.index + 1, cx)
            }
            (CourseAction::Answer, Some(lesson)) if lesson.wants_moves() => {
                cx.request(Request::Perform(Action::Tableau(TableauAction::Submit)))
            }
            (CourseAction::Answer, Some(_)) => self.mark(workspace, cx),
            (CourseAction::Step(by), Some(lesson)) => {
                if by > 0 && !lesson.is_settled() {
                    self.record.note(lesson.step(), |tally| tally.skips = tally.skips.saturating_add(1));
                }
                self.open(lesson.chapter, lesson.index.saturating_add_signed(by), cx);
            }
        }
    }

    fn offer_chapters(&self, cx: &mut Context) {
        let item = |(at, chapter): (usize, &chapters::Chapter)| {
            Item::new(
                format!("{}  {}", at + 1, chapter.title),
                self.record.describe_progress_in(chapter),
                Action::Lesson(CourseAction::Open(at)),
            )
        };
        let summary = Item::new("   How I have done", "", Action::Lesson(CourseAction::Summary));
        let mut picker = Picker::new(
            "The course: 15 minutes a chapter, in any order",
            chapters().iter().enumerate().map(item).chain([summary]),
        );
        picker.selected = chapters()
            .iter()
            .position(|chapter| chapter.steps.iter().any(|step| step.id == self.record.place))
            .unwrap_or(0);
        cx.request(Request::Open(Dialog::Picker(picker)));
    }

    fn show_summary(&self, cx: &mut Context) {
        cx.request(Request::Open(Dialog::Report { title: "How you have done", lines: self.record.summary() }));
    }

    fn mark(&mut self, workspace: &Workspace, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        lesson.is_pending = cx.is_busy && lesson.typed().is_none();
        let mark = match lesson.step().question {
            _ if lesson.is_pending => return,
            Question::Prediction(right) => lesson.mark_prediction(right),
            Question::Construction(construction) => marking::mark(construction, &lesson.placeholders, workspace),
        };
        self.take_mark(mark, cx);
    }

    fn take_mark(&mut self, mark: Mark, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        let step = lesson.step();
        if !matches!(mark, Mark::Unanswered(_)) {
            self.record.note(step, |tally| {
                tally.tries = tally.tries.saturating_add(1);
                tally.is_right = matches!(mark, Mark::Right);
            });
        }
        lesson.feedback = Some(match mark {
            Mark::Right => Message::new(Tone::Good, format!("Right: {}", lesson.placeholders.fill(step.right))),
            Mark::Wrong(why) => Message::new(Tone::Bad, format!("Not quite: {why}")),
            Mark::Unanswered(what) => Message::new(Tone::Plain, what),
        });
        if lesson.is_settled() {
            cx.requests.extend(step.then.map(Request::Show));
            cx.requests.extend(
                lesson
                    .placeholders
                    .route_in(&step.task)
                    .into_iter()
                    .flat_map(|route| [Request::Select(route.cell), Request::SelectDigit(route.digit)]),
            );
            lesson.run(step.then_run, cx.shape(), cx);
        }
    }

    /// The tableau checks each move itself. This counts the wrong ones, and sees when the task is done.
    pub(super) fn watch_tableau(&mut self, tableau: &Tableau, cx: &mut Context) {
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.wants_moves()) else { return };
        let new_mistakes = tableau.mistakes().saturating_sub(lesson.mistakes);
        lesson.mistakes = tableau.mistakes();
        self.record.note(lesson.step(), |tally| tally.tries = tally.tries.saturating_add(new_mistakes));
        if matches!(lesson.step().question, Question::Construction(it) if it.is_done_on(tableau.simplex()) == Some(true))
        {
            self.take_mark(Mark::Right, cx);
        }
    }

    /// While a step waits for a prediction, the keys of one go to it.
    pub(super) fn take_key(&mut self, key: Key) -> bool {
        let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.typed().is_some()) else { return false };
        match (key, matches!(lesson.step().question, Question::Prediction("yes" | "no"))) {
            (Key::Char('y' | 'Y'), true) => lesson.answer = "yes".into(),
            (Key::Char('n' | 'N'), true) => lesson.answer = "no".into(),
            (Key::Backspace, true) => lesson.answer.clear(),
            (Key::Char(c @ ('0'..='9' | '-' | '+' | '.' | ',')), false) => {
                lesson.answer.extend((lesson.answer.len() < LONGEST_ANSWER).then_some(c))
            }
            (Key::Backspace, false) => drop(lesson.answer.pop()),
            _ => return false,
        }
        true
    }

    /// An answer that waits for CBC, or the reason for a wrong one, is out of date once the student
    /// does something else.
    pub(super) fn interrupt(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| !lesson.is_settled()) {
            lesson.feedback = None;
            lesson.is_pending = false;
        }
    }

    /// A job has ended, whoever started it.
    pub(super) fn mark_if_pending(&mut self, workspace: &Workspace, cx: &mut Context) {
        if self.lesson().is_some_and(|lesson| lesson.is_pending) {
            self.mark(workspace, cx);
        }
    }

    /// Sets the workspace for a step. Going past a chapter's last one ends with the summary.
    fn open(&mut self, chapter: usize, index: usize, cx: &mut Context) {
        let Some(step) = chapters()[chapter].steps.get(index) else {
            let next = &chapters()[(chapter + 1) % chapters().len()];
            self.record.place = next.steps[self.record.next_in(next)].id.into();
            self.leave(cx);
            return self.show_summary(cx);
        };
        self.record.place = step.id.into();
        let seed = self.record.seed;
        let mut shape = Shape::CLASSIC;
        let placeholders = match step.exercise {
            Exercise::Puzzle(kind) => {
                let clues = exercises::puzzle(kind, seed);
                let placeholders = Placeholders::of_puzzle(&clues, seed);
                shape = clues.shape();
                cx.requests.extend([
                    Request::Cancel,
                    Request::OpenLessonWorkspace(Work::new(Puzzle::plain(clues), Symbols::Digits)),
                ]);
                cx.requests.extend(placeholders.route_in(&step.task).map(|route| Request::Select(route.cell)));
                placeholders
            }
            Exercise::Table(rule, worked) => {
                let (sheet, simplex) = exercises::table(rule, worked, seed);
                let practise = Request::Perform(Action::Tableau(TableauAction::Practise(sheet)));
                cx.requests.extend([Request::Cancel, Request::OpenLessonWorkspace(Work::empty(shape)), practise]);
                Placeholders::of_table(&simplex, seed)
            }
        };
        cx.request(Request::Show(step.page));
        let lesson = Lesson {
            chapter,
            index,
            placeholders,
            answer: String::new(),
            feedback: None,
            is_pending: false,
            mistakes: 0,
        };
        lesson.run(step.run, shape, cx);
        self.lesson = Some(lesson);
    }

    fn leave(&mut self, cx: &mut Context) {
        self.lesson = None;
        cx.requests.extend([Request::Cancel, Request::CloseLessonWorkspace]);
    }
}
