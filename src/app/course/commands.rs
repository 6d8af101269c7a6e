//! The keys of the lesson, and which of them the footer offers.

use super::Lesson;
use crate::app::Key::{self, Char};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Scope};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CourseAction {
    Toggle,
    Open(usize),
    /// Opens the step at the student's place.
    Resume,
    Leave,
    Summary,
    Answer,
    Step(isize),
}

const fn lesson(keys: &'static [Key], action: CourseAction, word: &'static str, name: &'static str) -> Command {
    command(HelpSection::Lesson, Scope::Lesson, keys, Action::Lesson(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    lesson(&[Key::Enter], CourseAction::Answer, "answer", "Check my answer, or go on"),
    lesson(&[Char('>'), Key::PageDown], CourseAction::Step(1), "skip", "Next step of the lesson"),
    lesson(&[Char('<'), Key::PageUp], CourseAction::Step(-1), "back", "Previous step of the lesson"),
];

pub(in crate::app) const TOGGLE: Command = command(
    HelpSection::Program,
    Scope::Workspace,
    &[Char('t')],
    Action::Lesson(CourseAction::Toggle),
    "lesson",
    "The course, or leave it",
);

impl Lesson {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        if self.is_settled() {
            footer.add_as(Action::Lesson(CourseAction::Answer), "go on");
        } else {
            footer.add([CourseAction::Answer, CourseAction::Step(1)].map(Action::Lesson));
        }
        if self.index > 0 {
            footer.add([Action::Lesson(CourseAction::Step(-1))]);
        }
        footer.add_as(Action::Lesson(CourseAction::Toggle), "leave");
    }
}
