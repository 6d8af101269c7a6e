//! The keys of mending and setting, and which of them the footer offers.

use crate::analysis::Recipe;
use crate::app::Key::{self, Char, Ctrl};
use crate::app::commands::Scope::{Mending, Own};
use crate::app::commands::command;
use crate::app::{Action, Command, Desk, Footer, Group, Scope};
use crate::puzzle::Cell;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SettingAction {
    Repair,
    StepRepair(isize),
    DropClues,
    PossibleValues,
    MakeUnique,
    MarkAdded(Vec<Cell>),
    SpareClues,
    OfferRecipes,
    Generate(Recipe),
}

const fn setting(
    scope: Scope,
    keys: &'static [Key],
    action: SettingAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(Group::Setting, scope, keys, Action::Setting(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    setting(Own, &[Char('r')], SettingAction::Repair, "repair", "Repair: drop fewest clues"),
    setting(Own, &[Char('a')], SettingAction::PossibleValues, "values", "Possible values of each cell"),
    setting(Own, &[Char('f')], SettingAction::MakeUnique, "make unique", "Make unique by adding clues"),
    setting(Own, &[Char('d')], SettingAction::SpareClues, "spare clues", "Mark spare clues"),
    setting(Mending, &[Char('n')], SettingAction::StepRepair(1), "next", "Next repair"),
    setting(Mending, &[Char('p')], SettingAction::StepRepair(-1), "previous", "Previous repair"),
    setting(Mending, &[Key::Enter], SettingAction::DropClues, "drop marked", "Drop the marked clues"),
];

pub(in crate::app) const GENERATE: Command =
    setting(Own, &[Ctrl('g')], SettingAction::OfferRecipes, "generate", "Generate a new puzzle").under(Group::Puzzles);

pub(in crate::app) fn offer(footer: &mut Footer, desk: &Desk) {
    use SettingAction::{DropClues, Repair, StepRepair};
    if desk.is_mending() {
        footer.add([DropClues, StepRepair(1), StepRepair(-1)].map(Action::Setting));
    } else if desk.browsing.is_unsolvable() && desk.work.perturbation.is_empty() {
        footer.add([Action::Setting(Repair)]);
    }
}
