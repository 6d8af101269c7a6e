//! The keys of the lesson, and which of them the footer offers.

use super::Lesson;
use crate::app::Key::{self, Char};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Scope};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum LessonAction {
    Toggle,
    Open(usize),
    /// Opens the step at the student's place.
    Resume,
    Leave,
    Summary,
    Answer,
    Step(isize),
}

const fn lesson(keys: &'static [Key], action: LessonAction, word: &'static str, name: &'static str) -> Command {
    command(HelpSection::Lesson, Scope::Lesson, keys, Action::Lesson(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    lesson(&[Key::Enter], LessonAction::Answer, "answer", "Check my answer, or go on"),
    lesson(&[Char('>'), Key::PageDown], LessonAction::Step(1), "skip", "Next step of the lesson"),
    lesson(&[Char('<'), Key::PageUp], LessonAction::Step(-1), "back", "Previous step of the lesson"),
];

pub(in crate::app) const TOGGLE: Command = command(
    HelpSection::Program,
    Scope::Workspace,
    &[Char('t')],
    Action::Lesson(LessonAction::Toggle),
    "lesson",
    "The course, or leave it",
);

impl Lesson {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        if self.is_settled() {
            footer.add_as(Action::Lesson(LessonAction::Answer), "go on");
        } else {
            footer.add([LessonAction::Answer, LessonAction::Step(1)].map(Action::Lesson));
        }
        if self.index > 0 {
            footer.add([Action::Lesson(LessonAction::Step(-1))]);
        }
        footer.add_as(Action::Lesson(LessonAction::Toggle), "leave");
    }
}
