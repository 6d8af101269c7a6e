//! The keys of setting variant rules. The footer offers them only once a puzzle has such a rule.

use crate::app::Key::{self, Char};
use crate::app::command::Scope::{RuleEditing, Selecting};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Mode, Page, Scope, Workspace};
use crate::puzzle::{Cell, RuleKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RuleAction {
    StartSelecting,
    /// Adds a cell to the selection, or takes it out. Without one, the cursor's.
    Toggle(Option<Cell>),
    OfferKinds,
    Pick(RuleKind),
    /// The number of the rule at this position.
    Change(usize),
    /// What was typed as the number of the rule that was picked.
    Number(String),
    Abandon,
    OfferRemoval,
    /// By its position.
    Remove(usize),
}

const fn rules(
    scope: Scope,
    keys: &'static [Key],
    action: RuleAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Rules, scope, keys, Action::Rules(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    rules(RuleEditing, &[Char('+')], RuleAction::StartSelecting, "add rule", "Add a cage, line or rule")
        .also("variant killer jigsaw thermometer arrow kropki dot diagonal renban whisper palindrome knight king odd even region"),
    rules(RuleEditing, &[Char('-')], RuleAction::OfferRemoval, "remove rule", "Remove a rule from here").also("variant cage delete"),
    rules(Selecting, &[Char(' ')], RuleAction::Toggle(None), "select", "Select this cell, or not"),
    rules(Selecting, &[Key::Enter, Char('+')], RuleAction::OfferKinds, "pick rule", "Pick a rule for the cells"),
    rules(Selecting, &[Key::Esc], RuleAction::Abandon, "cancel", "Stop selecting"),
];

pub(in crate::app) fn fill_footer(footer: &mut Footer, workspace: &Workspace) {
    if workspace.mode() == Mode::Selecting {
        footer.add([RuleAction::Toggle(None), RuleAction::OfferKinds, RuleAction::Abandon].map(Action::Rules));
    } else if workspace.page() == Page::Grid
        && !workspace.work.puzzle.rules().is_empty()
        && workspace.base_mode() != Mode::Browsing
    {
        footer.add([RuleAction::StartSelecting, RuleAction::OfferRemoval].map(Action::Rules));
    }
}
