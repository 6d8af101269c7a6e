//! The keys of setting variant rules. The footer offers them only once a puzzle has such a rule.

use super::RuleEditor;
use crate::app::Key::{self, Char};
use crate::app::command::Scope::{RuleEditing, SelectedForRule};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Mode, Page, Scope, Workspace};
use crate::puzzle::RuleKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RuleAction {
    /// Lists the rules for the selection, or starts one.
    Add,
    OfferKinds,
    Pick(RuleKind),
    /// The number of the rule at this position.
    Change(usize),
    /// What was typed as the number of the rule that was picked.
    Number(String),
    /// The first digit of a cage's sum.
    StartSum(char),
    Repeat,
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
    rules(RuleEditing, &[Char('+')], RuleAction::Add, "add rule", "Add a cage, line or rule")
        .also("variant killer jigsaw thermometer arrow kropki dot diagonal renban whisper palindrome knight king odd even region sandwich quadruple zipper clone skyscraper"),
    rules(RuleEditing, &[Char('-')], RuleAction::OfferRemoval, "remove rule", "Remove a rule from here").also("variant cage delete"),
    rules(RuleEditing, &[Char('=')], RuleAction::Repeat, "again", "The last rule again, here").also("repeat same"),
    rules(SelectedForRule, &[Key::Enter], RuleAction::OfferKinds, "pick rule", "Pick a rule for the cells"),
];

impl RuleEditor {
    pub(in crate::app) fn fill_footer_for_selection(&self, footer: &mut Footer) {
        footer.add([Action::Rules(RuleAction::OfferKinds)]);
        if let Some((kind, _)) = self.last {
            footer.add_as(Action::Rules(RuleAction::Repeat), kind.name());
        }
    }
}

pub(in crate::app) fn fill_footer(footer: &mut Footer, workspace: &Workspace) {
    if workspace.page() == Page::Grid
        && !workspace.work.puzzle.rules().is_empty()
        && workspace.base_mode() != Mode::Browsing
    {
        footer.add([RuleAction::Add, RuleAction::OfferRemoval].map(Action::Rules));
    }
}
