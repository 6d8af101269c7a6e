//! The keys of a seat, and which of them the footer offers.

use super::Seat;
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Overlay, Requirement, Scope};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SeatAction {
    Show,
    Reopen(String),
    Follow,
    Return,
    Dismiss,
    OpenHandout,
    LeaveForHandout,
}

const fn seat(
    scope: Scope,
    keys: &'static [Key],
    action: SeatAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Class, scope, keys, Action::Seat(action), word, name).needs(Requirement::Seat)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    seat(Scope::Anywhere, &[Ctrl('k')], SeatAction::Show, "seat", "Seat code, or change seat"),
    seat(Scope::Anywhere, &[Ctrl('o')], SeatAction::OpenHandout, "hand-out", "Open the newest hand-out"),
    seat(Scope::Anywhere, &[Ctrl('p')], SeatAction::Follow, "follow the teacher", "Follow the teacher's screen"),
    seat(
        Scope::Under(Overlay::Following),
        &[Key::Esc, Char('q')],
        SeatAction::Return,
        "your own work",
        "Back to your own work",
    ),
    seat(Scope::Banner, &[Key::Esc], SeatAction::Dismiss, "clear message", "Clear the teacher's message"),
];

impl Seat {
    pub(in crate::app) fn fill_footer(&self, footer: &mut Footer) {
        footer.add([SeatAction::Return, SeatAction::Dismiss].map(Action::Seat));
        if self.is_presenting && !self.is_following {
            footer.add([Action::Seat(SeatAction::Follow)]);
        }
    }
}
