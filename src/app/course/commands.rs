//! The keys of the lesson, which of them the footer offers, and what the help says of them.

use super::chapters::{Construction, Question};
use super::lesson::{Lesson, LessonState};
use crate::app::Key::{self, Char};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, ModelAction, Navigation, RuleAction, Scope};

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
    lesson(&[Char('>'), Key::PageDown], CourseAction::Step(1), "skip", "The working, or next step"),
    lesson(&[Char('<'), Key::PageUp], CourseAction::Step(-1), "back", "Previous step of the course"),
];

pub(in crate::app) const TOGGLE: Command = command(
    HelpSection::Program,
    Scope::Workspace,
    &[Char('t')],
    Action::Lesson(CourseAction::Toggle),
    "course",
    "The course, or leave it",
);

/// Keys, and what they do.
type KeyHelp = (&'static str, &'static str);

const TYPING: &[KeyHelp] = &[
    ("0-9 - .", "Type the answer; Backspace erases, and Esc clears it"),
    ("+ - * / ()", "A number may be arithmetic, such as 2*8+4*2"),
    ("Space ,", "Separate the numbers, where several are asked for"),
    ("Enter", "Check the answer"),
];
const MOVE: KeyHelp = ("Arrows", "Move the cursor; also hjkl, or click");
const NUMBER: KeyHelp = ("0-9 -", "Type the number that is asked for; it may be arithmetic");
const CHECK_MOVE: KeyHelp = ("Enter", "Make the move, on the route under the cursor");
const PIN: KeyHelp = ("i, a digit", "Pin that digit's route to the cell, or unpin it");
const BAN: KeyHelp = ("b, a digit", "Ban that digit's route to the cell, or unban it");
const FAMILIES: KeyHelp = ("2 3 4", "Switch the rows, the columns or the boxes on or off");
const BROWSE: KeyHelp = ("s n p", "Solve; show the next solution, or the previous one");
const UNDO: KeyHelp = ("u", "Take the last change back");
const CHECK: KeyHelp = ("Enter", "Check what you have built");

impl Construction {
    fn keys(self) -> &'static [KeyHelp] {
        match self {
            Self::Plan => &[MOVE, NUMBER, CHECK_MOVE],
            Self::Prices => &[NUMBER, ("Enter", "Check the price that is marked ?")],
            Self::Pivot | Self::Optimum => &[MOVE, NUMBER, CHECK_MOVE, ("d", "Say that no route improves the plan")],
            Self::Rules => &[MOVE, PIN, FAMILIES, UNDO, CHECK],
            Self::Split => &[FAMILIES, ("5", "Allow fractions, or not"), MOVE, CHECK],
            Self::Branch => &[
                ("i b", "Branch on a split route, and go to its pin or its ban"),
                ("Up Down", "Move from node to node"),
                ("Left Right", "Go to the parent, or to the first child"),
                ("[ ]", "Look at another split cell"),
                UNDO,
                CHECK,
            ],
            Self::Ban => &[MOVE, ("b", "Ban the selected route, or unban it"), BROWSE, UNDO, CHECK],
            Self::List => &[MOVE, PIN, BAN, UNDO, ("Enter", "Say that your list has every solution")],
            Self::Child => &[("Tab", "Go to the grid; Shift-Tab comes back"), MOVE, PIN, BAN, UNDO, CHECK],
            Self::Variant => {
                &[MOVE, BROWSE, ("+", "Start a rule here; Space selects more cells, and Enter picks it"), UNDO, CHECK]
            }
        }
    }

    /// The keys that the task cannot be done without. Once the tableau has a plan, it offers its own.
    fn fill_footer(self, footer: &mut Footer) {
        let pin = Action::Model(ModelAction::Pin);
        let ban = Action::Model(ModelAction::Ban);
        match self {
            Self::Prices | Self::Pivot | Self::Optimum => return,
            Self::Plan | Self::Split => {}
            Self::Rules => footer.add([pin]),
            Self::Ban => footer.add([ban]),
            Self::Branch | Self::List => footer.add([pin, ban]),
            Self::Child => footer.add([Action::Navigate(Navigation::StepView(1)), pin, ban]),
            Self::Variant => footer.add([Action::Rules(RuleAction::Add)]),
        }
        footer.add_as(Action::Navigate(Navigation::Move(0, 1)), "move");
    }
}

impl Lesson {
    /// The keys that the step takes now.
    pub fn keys(&self) -> Vec<KeyHelp> {
        let own: &[KeyHelp] = match (&self.state, self.step().question) {
            (LessonState::Right, _) => &[("Enter", "Go on to the next step")],
            (LessonState::Worked { .. }, _) => &[("Enter", "Try this step again, with fresh numbers")],
            (LessonState::Open(_), Question::Prediction(_)) => TYPING,
            (LessonState::Open(_), Question::Construction(construction)) => construction.keys(),
        };
        let skip = if self.is_open() { "Skip: see the working; a second > moves on" } else { "Move on" };
        [own, &[(">", skip), ("<", "Go back a step"), ("t", "Leave the course; your moves are kept")]].concat()
    }

    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        match self.state {
            LessonState::Right => footer.add_as(Action::Lesson(CourseAction::Answer), "go on"),
            LessonState::Worked { .. } => {
                footer.add_as(Action::Lesson(CourseAction::Answer), "try fresh numbers");
                footer.add_as(Action::Lesson(CourseAction::Step(1)), "move on");
            }
            LessonState::Open(_) => footer.add([CourseAction::Answer, CourseAction::Step(1)].map(Action::Lesson)),
        }
        if self.index > 0 {
            footer.add([Action::Lesson(CourseAction::Step(-1))]);
        }
        footer.add_as(Action::Lesson(CourseAction::Toggle), "leave");
        if let (true, Question::Construction(construction)) = (self.is_open(), self.step().question) {
            construction.fill_footer(footer);
        }
    }
}
