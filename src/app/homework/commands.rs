//! The keys of homework, and which of them the footer offers.

use super::HomeworkList;
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Requirement, Scope, TableauAction};
use crate::tableau::{Move, Stage};
use crate::user_data::HomeworkId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum HomeworkAction {
    /// Opens the only homework, or offers them all.
    Offer,
    Open(HomeworkId),
    /// Its workspace is on screen now.
    Opened(HomeworkId),
    Leave,
    Check,
    AskToShowMove,
    ShowMove,
    RefuseUndo,
    /// The answer "no".
    Decline,
    /// For the teacher: so many tries on or back.
    Step(isize),
}

const fn homework(
    scope: Scope,
    keys: &'static [Key],
    action: HomeworkAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Class, scope, keys, Action::Homework(action), word, name)
}

#[rustfmt::skip]
pub(in crate::app) const COMMANDS: &[Command] = {
    use HomeworkAction as A;
    use Requirement::{Console, Seat};
    &[
        homework(Scope::Workspace, &[Ctrl('e')], A::Offer, "homework", "Open your homework").needs(Seat),
        homework(Scope::Solving, &[Key::Enter], A::Check, "check", "Homework: check my move").needs(Seat),
        homework(Scope::Solving, &[Char('n')], A::AskToShowMove, "show me", "Show me; loses its mark").needs(Seat),
        homework(Scope::Solving, &[Char('u'), Ctrl('u')], A::RefuseUndo, "undo", "").under(HelpSection::Unlisted).needs(Seat),
        homework(Scope::Homework, &[Key::Esc], A::Leave, "leave", "Leave the homework").under(HelpSection::Unlisted),
        homework(Scope::Reviewing, &[Char('n'), Char(' ')], A::Step(1), "next try", "A student's next try").needs(Console),
        homework(Scope::Reviewing, &[Char('p')], A::Step(-1), "back", "Their try before").needs(Console),
        homework(Scope::Reviewing, &[Char('s')], A::Step(isize::MAX), "last", "Their last try").needs(Console),
    ]
};

impl HomeworkList {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer, stage: Stage) {
        use HomeworkAction as A;
        if self.open().is_none() {
            if self.due().next().is_some() {
                footer.add([Action::Homework(A::Offer)]);
            }
            return;
        }
        footer.add([Action::Homework(A::Check)]);
        if self.is_solving() && stage == Stage::Choosing {
            footer.add([Action::Tableau(TableauAction::Play(Move::Stop))]);
        }
        footer.add([A::AskToShowMove, A::Step(1), A::Step(-1), A::Step(isize::MAX), A::Leave].map(Action::Homework));
    }
}
