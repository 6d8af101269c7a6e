//! The keys of working by hand, and which of them the footer offers.

use super::{HandFeedback, Tool};
use crate::analysis::Hint;
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::command;
use crate::app::{Action, ClueAction, Command, Footer, HelpSection, Navigation, Page, Scope, Workspace};
use crate::puzzle::Digit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum HandSolvingAction {
    Toggle,
    /// A digit or a blank, typed at the cursor.
    Enter(Option<Digit>),
    /// Takes up a tool, or puts it down.
    Take(Tool),
    Check,
    Hint,
    HintBack,
    Explain(Hint, usize),
    FillMarks,
    /// Something that would change the clues.
    RefuseClueEdit,
    /// A command that would show a solution.
    RefuseSpoiler,
    AskToSolve,
    /// The answer "no".
    Decline,
    Clear,
}

const fn hand_solving(
    scope: Scope,
    keys: &'static [Key],
    action: HandSolvingAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::HandSolving, scope, keys, Action::HandSolving(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    hand_solving(Scope::OwnSudoku, &[Char('w')], HandSolvingAction::Toggle, "by hand", "Work by hand, or stop"),
    hand_solving(
        Scope::ByHand,
        &[Char('x')],
        HandSolvingAction::Take(Tool::CentreMarks),
        "pencil",
        "Centre marks on or off",
    )
    .also("pencil"),
    hand_solving(
        Scope::ByHand,
        &[Char('\'')],
        HandSolvingAction::Take(Tool::CornerMarks),
        "corners",
        "Corner marks on or off",
    )
    .also("pencil"),
    hand_solving(Scope::ByHand, &[Char('#')], HandSolvingAction::Take(Tool::Colours), "colours", "Colouring on or off")
        .also("color"),
    hand_solving(Scope::ByHand, &[Key::Enter], HandSolvingAction::Check, "check", "Check entries and marks"),
    hand_solving(Scope::ByHand, &[Char('!')], HandSolvingAction::Hint, "hint", "Hint: where, why, the digit"),
    hand_solving(Scope::ByHand, &[Char('<')], HandSolvingAction::HintBack, "back", "Previous part of the hint"),
    hand_solving(Scope::ByHand, &[Ctrl('f')], HandSolvingAction::FillMarks, "fill marks", "Copy candidates into marks"),
    hand_solving(Scope::ByHand, &[], HandSolvingAction::Clear, "", "Clear entries and marks"),
];

/// While the clues are locked, the keys that would edit them edit the entries.
pub(in crate::app) fn in_place_of(action: &ClueAction, page: Page) -> Option<HandSolvingAction> {
    match *action {
        ClueAction::Type(digit) => Some(HandSolvingAction::Enter(digit)),
        ClueAction::Erase | ClueAction::EraseBack if page == Page::Grid => Some(HandSolvingAction::Enter(None)),
        ClueAction::InsertBlank | ClueAction::DeleteCell => Some(HandSolvingAction::RefuseClueEdit),
        ClueAction::Clear => Some(HandSolvingAction::Clear),
        _ => None,
    }
}

pub(in crate::app) fn fill_footer(footer: &mut Footer, workspace: &Workspace) {
    let is_decided = workspace.browsing.has_several() || workspace.browsing.is_unsolvable();
    if workspace.is_by_hand() && workspace.page() == Page::Grid {
        let take = |tool| Action::HandSolving(HandSolvingAction::Take(tool));
        match workspace.hand_solving.tool() {
            Tool::Entries => footer.add([take(Tool::CentreMarks)]),
            Tool::CentreMarks => {
                footer.add_as(take(Tool::CentreMarks), "entries");
                footer.add([take(Tool::CornerMarks), take(Tool::Colours)]);
            }
            tool => footer.add_as(take(tool), "entries"),
        }
        footer.add([HandSolvingAction::Check, HandSolvingAction::Hint].map(Action::HandSolving));
        if let Some(HandFeedback::Hint(_, 1..)) = workspace.hand_solving.feedback() {
            footer.add([Action::HandSolving(HandSolvingAction::HintBack)]);
        }
        match workspace.focus.shows_candidates() {
            true => footer.add([Action::HandSolving(HandSolvingAction::FillMarks)]),
            false => footer.add_as(Action::Navigate(Navigation::Flip), "candidates"),
        }
        footer.add_as(Action::HandSolving(HandSolvingAction::Toggle), "edit clues");
    } else if workspace.page() == Page::Grid && !is_decided && !workspace.work.is_blank() {
        footer.add([Action::HandSolving(HandSolvingAction::Toggle)]);
    }
}
