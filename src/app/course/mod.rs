//! The course. Its text is in `assets/course.txt`; its numbers and answers come from each student's own
//! puzzles and table.
//!
//! Help grows with each miss: the reason, a hint, and then the working, which a skip shows too. The working uses up
//! the step's numbers: the record moves to fresh ones at once, so no way of coming back finds the old.

mod chapters;
mod commands;
mod exercises;
mod lesson;
mod marking;
mod placeholders;
mod progress;
mod puzzle_questions;
mod puzzles;
mod step_workspace;
mod tableau_questions;
mod tables;
#[cfg(test)]
mod tests;
mod typed_answer;

pub(crate) use commands::CourseAction;
pub(super) use commands::{COMMANDS, TOGGLE};
pub(crate) use lesson::Lesson;
pub(crate) use progress::NumberedStep;

use super::{Action, Context, Dialog, Item, Key, Message, Picker, Request, TableauAction, Tone, Workspace};
use crate::format::wrapped;
use crate::user_data::{Attempt, CourseRecord};
use chapters::{Question, SolverRun, chapters};
use lesson::{LessonState, MISSES_FOR_HINT};
use marking::Mark;

/// How the reason for a miss begins, here and on the tableau.
const NOT_QUITE: &str = "Not quite: ";

const SCORE_TITLE: &str = "How you have done";
/// The columns that a picker has for the lines below its list.
const SCORE_WIDTH: usize = 60;

pub(crate) struct Course {
    record: CourseRecord,
    lesson: Option<Lesson>,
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

    /// Whether the views may show the target, which a later step of the chapter may introduce.
    pub fn reveals_target(&self) -> bool {
        self.lesson().is_none_or(|lesson| lesson.is_past("target"))
    }

    pub(super) fn perform(&mut self, action: CourseAction, workspace: &Workspace, cx: &mut Context) {
        match (action, &self.lesson) {
            (CourseAction::Open(chapter), _) => {
                self.open(chapter, self.record.next_in(&chapters()[chapter]), workspace, cx)
            }
            (CourseAction::Summary, _) => self.show_summary(cx),
            (CourseAction::Toggle, None) => self.offer_chapters(cx),
            (CourseAction::Resume, _) => {
                if let Some(numbered) = self.record.current_step() {
                    self.open(numbered.chapter - 1, numbered.number - 1, workspace, cx);
                }
            }
            (_, None) => {}
            (CourseAction::Leave, Some(_)) => self.leave(cx),
            (CourseAction::Toggle, Some(_)) => {
                self.leave(cx);
                cx.say("Back to your own work. Press t to go on with the course.");
            }
            (CourseAction::Answer, Some(lesson)) => match lesson.state {
                LessonState::Right => self.open(lesson.chapter, lesson.index + 1, workspace, cx),
                LessonState::Worked { .. } => self.open(lesson.chapter, lesson.index, workspace, cx),
                LessonState::Open(_) => self.mark(workspace, cx),
            },
            (CourseAction::Step(1), Some(lesson)) if lesson.is_open() && !self.record.tally(lesson.step()).is_right => {
                self.record.note(lesson.step(), |tally| tally.skips = tally.skips.saturating_add(1));
                self.show_working(LessonState::Worked { is_skipped: true }, cx);
            }
            (CourseAction::Step(by), Some(lesson)) => {
                self.open(lesson.chapter, lesson.index.saturating_add_signed(by), workspace, cx)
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

    /// With the score. The next is the first one after `ended` that has a step left to answer.
    fn offer_next_chapter(&self, ended: usize, cx: &mut Context) {
        let has_open_step = |&at: &usize| chapters()[at].steps.iter().any(|step| !self.record.tally(step).is_right);
        let Some(next) = (ended + 1..chapters().len()).chain(0..ended).find(has_open_step) else {
            return self.show_summary(cx);
        };
        let lines_of = |line: String| {
            if line.len() > SCORE_WIDTH {
                wrapped(&line, SCORE_WIDTH - 3).iter().map(|part| format!("   {}", part.trim())).collect()
            } else {
                vec![line]
            }
        };
        let score = self.record.summary().into_iter().flat_map(lines_of).collect::<Vec<_>>().join("\n");
        let choices = [
            (format!("Go on to chapter {}: {}", next + 1, chapters()[next].title), CourseAction::Open(next)),
            ("Back to my own work".into(), CourseAction::Leave),
        ];
        let item = |(name, action)| Item::new(name, "", Action::Lesson(action)).showing(score.clone());
        cx.open_picker(SCORE_TITLE, choices.into_iter().map(item));
    }

    fn show_summary(&self, cx: &mut Context) {
        cx.request(Request::Open(Dialog::Report { title: SCORE_TITLE, lines: self.record.summary() }));
    }

    fn mark(&mut self, workspace: &Workspace, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        lesson.state = LessonState::Open(None);
        if lesson.wants_moves() {
            return cx.request(Request::Perform(Action::Tableau(TableauAction::Submit)));
        }
        lesson.is_pending = cx.is_busy && lesson.typed().is_none();
        let mark = match lesson.step().question {
            _ if lesson.is_pending => return,
            Question::Prediction(answer) => {
                if let Some(position) = marking::first_wrong(&lesson.answer, &lesson.exercise.fill(answer)) {
                    lesson.first_wrong = position;
                }
                marking::prediction(&lesson.answer, answer, lesson.step(), &lesson.exercise, lesson.misses)
            }
            Question::Construction(kind) => {
                marking::construction(kind, &lesson.exercise, lesson.listed.len(), workspace)
            }
        };
        self.take_mark(mark, cx);
    }

    fn take_mark(&mut self, mark: Mark, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        let step = lesson.step();
        if !matches!(mark, Mark::Unanswered(_)) {
            lesson.answer.clear();
            self.record.note(step, |tally| {
                tally.tries = tally.tries.saturating_add(1);
                tally.is_right = matches!(mark, Mark::Right);
            });
        }
        match mark {
            Mark::Unanswered(advice) => lesson.state = LessonState::Open(Some(Message::new(Tone::Plain, advice))),
            Mark::Wrong(_) if lesson.misses >= MISSES_FOR_HINT => {
                self.show_working(LessonState::Worked { is_skipped: false }, cx)
            }
            Mark::Wrong(reason) => {
                lesson.misses += 1;
                lesson.state = LessonState::Open(Some(Message::new(Tone::Bad, format!("{NOT_QUITE}{reason}"))));
            }
            Mark::Right => {
                lesson.state = LessonState::Right;
                self.record.keep_attempt(step, Attempt { draw: lesson.draw, ..Attempt::default() });
                show_sequel(lesson, step.then_run, cx);
            }
        }
    }

    fn show_working(&mut self, state: LessonState, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        let step = lesson.step();
        lesson.state = state;
        lesson.is_pending = false;
        let draw = lesson.exercise.next_draw(step, self.record.seed, lesson.draw, lesson.sign);
        self.record.keep_attempt(step, Attempt { draw, ..Attempt::default() });
        match step.question {
            Question::Construction(_) => {
                step_workspace::show(step, &lesson.exercise, &lesson.exercise.model_answer, cx)
            }
            // A working speaks of the table as it stands.
            Question::Prediction(_) => show_sequel(lesson, step.then_run.filter(|&run| run != SolverRun::Cheapen), cx),
        }
    }

    /// Called after each event. It judges the tableau, and keeps the student's moves in the record.
    pub(super) fn watch(&mut self, workspace: &Workspace, notice: &mut Option<Message>, cx: &mut Context) {
        let Some(lesson) = &mut self.lesson else { return };
        lesson.follow(workspace, self.record.seed);
        if lesson.wants_moves() {
            let is_done = |question| matches!(question, Question::Construction(it) if it.is_done_on(workspace.tableau.simplex()) == Some(true));
            // The tableau checks each move itself, and its notice has the reason.
            if std::mem::replace(&mut lesson.mistakes, workspace.tableau.mistakes()) < lesson.mistakes {
                let reason = notice.take().map(|notice| notice.text.trim_start_matches(NOT_QUITE).to_owned());
                self.take_mark(Mark::Wrong(reason.unwrap_or_default()), cx);
            } else if is_done(lesson.step().question) {
                self.take_mark(Mark::Right, cx);
            }
        }
        if let Some(lesson) = self.lesson.as_ref().filter(|lesson| lesson.is_open()) {
            self.record.keep_attempt(lesson.step(), lesson.attempt(workspace));
        }
    }

    /// While a step waits for a prediction, the keys of one go to it.
    pub(super) fn take_key(&mut self, key: Key) -> bool {
        let lesson = self.lesson.as_mut().filter(|lesson| lesson.typed().is_some());
        lesson.is_some_and(|lesson| typed_answer::take_key(&mut lesson.answer, key))
    }

    /// An answer that waits for CBC, or the reason for a wrong one, is out of date once the student
    /// does something else.
    pub(super) fn interrupt(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.is_open()) {
            lesson.state = LessonState::Open(None);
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
    fn open(&mut self, chapter: usize, index: usize, workspace: &Workspace, cx: &mut Context) {
        let Some(step) = chapters()[chapter].steps.get(index) else {
            self.record.end_chapter(&chapters()[(chapter + 1) % chapters().len()]);
            self.leave(cx);
            return self.offer_next_chapter(chapter, cx);
        };
        self.record.move_to(&chapters()[chapter], index);
        let attempt = self.record.attempt(step);
        let lesson = Lesson::new(chapter, index, self.record.seed, &attempt, workspace.tableau.sign());
        step_workspace::show(step, &lesson.exercise, &attempt.moves, cx);
        self.lesson = Some(lesson);
    }

    fn leave(&mut self, cx: &mut Context) {
        self.lesson = None;
        cx.requests.extend([Request::Cancel, Request::CloseLessonWorkspace]);
    }
}

/// Turns to the view that shows what was asked for.
fn show_sequel(lesson: &Lesson, run: Option<SolverRun>, cx: &mut Context) {
    cx.requests.extend(lesson.step().then.map(Request::Show));
    let is_typed = matches!(lesson.step().question, Question::Prediction(_));
    if let Some(route) = lesson.exercise.focus.filter(|_| is_typed) {
        cx.requests.extend([Request::Select(route.cell), Request::SelectDigit(route.digit)]);
    }
    step_workspace::run(run, &lesson.exercise, cx);
}
