//! The keys of mending and setting, and which of them the footer offers.

use crate::analysis::{GeneratorOptions, Symmetry};
use crate::app::Key::{self, Char, Ctrl};
use crate::app::commands::Scope::{Mending, Own};
use crate::app::commands::command;
use crate::app::{Action, Command, Footer, Group, Scope, Workspace};
use crate::puzzle::Cell;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum AuthoringAction {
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

const fn authoring(
    scope: Scope,
    keys: &'static [Key],
    action: AuthoringAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(Group::Authoring, scope, keys, Action::Authoring(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    authoring(Own, &[Char('r')], AuthoringAction::Repair, "repair", "Repair a typo or a slip")
        .also("fix mend wrong replace drop"),
    authoring(Own, &[Char('a')], AuthoringAction::PossibleValues, "values", "Possible values of each cell"),
    authoring(Own, &[Char('f')], AuthoringAction::MakeUnique, "make unique", "Make unique by adding clues"),
    authoring(Own, &[Char('d')], AuthoringAction::SpareClues, "spare clues", "Mark spare clues"),
    authoring(Mending, &[Char('n')], AuthoringAction::StepRepair(1), "next", "Next repair"),
    authoring(Mending, &[Char('p')], AuthoringAction::StepRepair(-1), "previous", "Previous repair"),
    authoring(Mending, &[Key::Enter], AuthoringAction::ApplyRepair, "repair", "Make this repair"),
    authoring(Own, &[Ctrl('g')], AuthoringAction::OfferRecipes, "generate", "Generate a new puzzle")
        .also("random create symmetry level"),
    authoring(Own, &[], AuthoringAction::FullGrid, "", "Start from a random grid").also("full fill solution"),
    authoring(Own, &[], AuthoringAction::Thin, "", "Thin to a minimal puzzle").also("minimise minimize remove dig"),
    authoring(Own, &[], AuthoringAction::OfferSymmetries, "", "Symmetry of the clues")
        .also("symmetric pattern mirror rotational"),
    authoring(Own, &[], AuthoringAction::AskTitle, "", "Title the puzzle").also("name rename"),
];

pub(in crate::app) fn offer(footer: &mut Footer, workspace: &Workspace) {
    use AuthoringAction::{ApplyRepair, Repair, StepRepair};
    if workspace.is_mending() {
        footer.add([ApplyRepair, StepRepair(1), StepRepair(-1)].map(Action::Authoring));
    } else if workspace.browsing.is_unsolvable() && workspace.work.perturbation.is_empty()
        || workspace.live.is_unsolvable()
        || workspace.has_clash()
    {
        footer.add([Action::Authoring(Repair)]);
    }
}
