//! The keys of working by hand, and which of them the footer offers.

use crate::analysis::Hint;
use crate::app::Key::{self, Char};
use crate::app::commands::command;
use crate::app::{Action, Command, EntryAction, Footer, Group, Navigation, Page, Scope, Workspace};
use crate::puzzle::Digit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum HandAction {
    Toggle,
    /// A digit or a blank, typed at the cursor.
    Enter(Option<Digit>),
    Pencil,
    Check,
    Hint,
    Explain(Hint, usize),
    FillMarks,
    /// Something that would change the clues.
    Locked,
    /// The answer "no".
    Carry,
    Clear,
}

const fn hand(
    scope: Scope,
    keys: &'static [Key],
    action: HandAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(Group::Hand, scope, keys, Action::Hand(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    hand(Scope::Own, &[Char('w')], HandAction::Toggle, "by hand", "Work by hand, or stop"),
    hand(Scope::Hand, &[Char('x')], HandAction::Pencil, "pencil", "Pencil marks on or off"),
    hand(Scope::Hand, &[Char('a'), Key::Enter], HandAction::Check, "check", "Check my entries"),
    hand(Scope::Hand, &[Char('i')], HandAction::Hint, "hint", "Hint: where, why, the digit"),
    hand(Scope::Hand, &[Char('f')], HandAction::FillMarks, "fill marks", "Copy candidates into marks"),
    hand(Scope::Hand, &[], HandAction::Clear, "", "Clear entries and marks"),
];

/// While the clues are locked, the keys that would edit them edit the entries.
pub(in crate::app) fn in_place_of(action: &EntryAction, page: Page) -> Option<HandAction> {
    match *action {
        EntryAction::Type(digit) => Some(HandAction::Enter(digit)),
        EntryAction::Erase | EntryAction::EraseBack if page == Page::Grid => Some(HandAction::Enter(None)),
        EntryAction::PutIn | EntryAction::TakeOut => Some(HandAction::Locked),
        EntryAction::Clear => Some(HandAction::Clear),
        _ => None,
    }
}

pub(in crate::app) fn offer(footer: &mut Footer, workspace: &Workspace) {
    let is_decided = workspace.browsing.has_several() || workspace.browsing.is_unsolvable();
    if workspace.is_by_hand() {
        footer.add_as(Action::Hand(HandAction::Pencil), if workspace.hand.has_pencil() { "entries" } else { "pencil" });
        footer.add([HandAction::Check, HandAction::Hint].map(Action::Hand));
        match workspace.focus.shows_candidates() {
            true => footer.add([Action::Hand(HandAction::FillMarks)]),
            false => footer.add_as(Action::Navigate(Navigation::Flip), "candidates"),
        }
        footer.add_as(Action::Hand(HandAction::Toggle), "edit clues");
    } else if workspace.page() == Page::Grid && !is_decided && !workspace.work.is_blank() {
        footer.add([Action::Hand(HandAction::Toggle)]);
    }
}
