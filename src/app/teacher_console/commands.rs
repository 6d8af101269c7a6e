//! The teacher's keys, and which of them the footer offers.

use super::Console;
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::command;
use crate::app::{Action, ClassRequest, Command, Footer, HelpSection, Overlay, Requirement, Scope};
use crate::user_data::{Handout, HomeworkId, SeatId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ConsoleAction {
    /// Between the roster and the teacher's own editor.
    Switch,
    Present,
    AskToHandOut,
    HandOut(Box<Handout>),
    Withdraw(Box<Handout>),
    ShowEditor,
    OfferClassHomework,
    OfferStudentHomework,
    AskForTitle,
    SetHomework(String),
    AskToDeleteHomework(HomeworkId),
    /// Passes a request on, and says the text unless that is empty.
    Ask(ClassRequest, String),
    AskToTellAll,
    AskToTell,
    Say(String),
    Move(isize),
    Select(SeatId),
    NextStuck,
    Find,
    Watch,
    StopWatching,
    ShowCode,
    AskToRemove,
    Remove(SeatId),
    /// The answer "no".
    Decline,
}

const fn console(
    scope: Scope,
    keys: &'static [Key],
    action: ConsoleAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Class, scope, keys, Action::Console(action), word, name).needs(Requirement::Console)
}

const fn moving(keys: &'static [Key], by: isize) -> Command {
    console(Scope::Students, keys, ConsoleAction::Move(by), "next", "").under(HelpSection::Unlisted)
}

#[rustfmt::skip]
pub(in crate::app) const COMMANDS: &[Command] = {
    use ConsoleAction as A;
    use Scope::{Anywhere, Students, Under};
    &[
        console(Anywhere, &[Ctrl('k')], A::Switch, "class", "The class, or your editor"),
        console(Anywhere, &[Ctrl('p')], A::Present, "present", "Present, or stop presenting"),
        console(Anywhere, &[Ctrl('o')], A::AskToHandOut, "hand out", "Hand out a puzzle or table"),
        console(Students, &[Char('h')], A::OfferClassHomework, "homework", "Homework and hand-outs"),
        console(Students, &[Char('r')], A::OfferStudentHomework, "review", "This student's homework"),
        console(Students, &[Char('a')], A::AskToTellAll, "tell all", "Message to everyone"),
        console(Under(Overlay::Roster), &[Key::Enter, Char('w')], A::Watch, "watch", "Watch this student"),
        console(Under(Overlay::Watching), &[Key::Esc, Char('q')], A::StopWatching, "class", "Stop watching"),
        console(Students, &[Char('s')], A::AskToTell, "message", "Message to this student"),
        console(Students, &[Char('c')], A::ShowCode, "code", "Look up their seat code"),
        console(Students, &[Char('x')], A::AskToRemove, "remove", "Remove this student"),
        console(Students, &[Char('n')], A::NextStuck, "next stuck", "Next student who is stuck"),
        console(Students, &[Char('f')], A::Find, "find", "Find by name or ID"),
        moving(&[Key::Up, Char('k')], -1),
        moving(&[Key::Down, Char('j')], 1),
        moving(&[Key::PageUp], -10),
        moving(&[Key::PageDown], 10),
        moving(&[Key::Home], isize::MIN),
        moving(&[Key::End], isize::MAX),
    ]
};

impl Console {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        use ConsoleAction as A;
        let mut offer = |action, word| footer.add_as(Action::Console(action), word);
        let present = if self.is_presenting { "stop" } else { "present" };
        match self.overlay {
            Some(Overlay::Roster) => {
                offer(A::Watch, "watch");
                offer(A::Switch, "editor");
                offer(A::Present, present);
                footer.add(
                    [A::OfferClassHomework, A::AskToTellAll, A::AskToHandOut, A::NextStuck, A::Find]
                        .map(Action::Console),
                );
            }
            Some(_) => footer.add([A::StopWatching, A::AskToTell, A::Move(1), A::NextStuck].map(Action::Console)),
            None => {
                offer(A::Switch, "class");
                offer(A::Present, present);
                footer.add([Action::Console(A::AskToHandOut)]);
            }
        }
    }
}
