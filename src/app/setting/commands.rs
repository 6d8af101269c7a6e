//! The keys of mending and setting, and which of them the footer offers.

use crate::analysis::{GeneratorOptions, Symmetry};
use crate::app::Key::{self, Char, Ctrl};
use crate::app::commands::Scope::{Mending, Own};
use crate::app::commands::command;
use crate::app::{Action, Command, Desk, Footer, Group, Scope};
use crate::puzzle::Cell;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SettingAction {
    Repair,
    StepRepair(isize),
    ApplyRepair,
    PossibleValues,
    MakeUnique,
    MarkAdded(Vec<Cell>),
    SpareClues,
    FullGrid,
    Thin,
    OfferSymmetries,
    UseSymmetry(Symmetry),
    AskTitle,
    Title(String),
    OfferRecipes,
    Generate(GeneratorOptions),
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
    setting(Own, &[Char('r')], SettingAction::Repair, "repair", "Repair a typo or a slip")
        .also("fix mend wrong replace drop"),
    setting(Own, &[Char('a')], SettingAction::PossibleValues, "values", "Possible values of each cell"),
    setting(Own, &[Char('f')], SettingAction::MakeUnique, "make unique", "Make unique by adding clues"),
    setting(Own, &[Char('d')], SettingAction::SpareClues, "spare clues", "Mark spare clues"),
    setting(Mending, &[Char('n')], SettingAction::StepRepair(1), "next", "Next repair"),
    setting(Mending, &[Char('p')], SettingAction::StepRepair(-1), "previous", "Previous repair"),
    setting(Mending, &[Key::Enter], SettingAction::ApplyRepair, "repair", "Make this repair"),
    setting(Own, &[Ctrl('g')], SettingAction::OfferRecipes, "generate", "Generate a new puzzle")
        .also("random create symmetry level"),
    setting(Own, &[], SettingAction::FullGrid, "", "Start from a random grid").also("full fill solution"),
    setting(Own, &[], SettingAction::Thin, "", "Thin to a minimal puzzle").also("minimise minimize remove dig"),
    setting(Own, &[], SettingAction::OfferSymmetries, "", "Symmetry of the clues")
        .also("symmetric pattern mirror rotational"),
    setting(Own, &[], SettingAction::AskTitle, "", "Title the puzzle").also("name rename"),
];

pub(in crate::app) fn offer(footer: &mut Footer, desk: &Desk) {
    use SettingAction::{ApplyRepair, Repair, StepRepair};
    if desk.is_mending() {
        footer.add([ApplyRepair, StepRepair(1), StepRepair(-1)].map(Action::Setting));
    } else if desk.browsing.is_unsolvable() && desk.work.perturbation.is_empty()
        || desk.live.is_unsolvable()
        || desk.has_clash()
    {
        footer.add([Action::Setting(Repair)]);
    }
}
