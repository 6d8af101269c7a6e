//! The keys of mending and setting, and which of them the footer offers.

use crate::analysis::{GeneratorOptions, Symmetry};
use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::Scope::{Mending, OwnSudoku};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Mode, Scope, Workspace};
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
    RemoveSpareClues,
    OfferSymmetries,
    UseSymmetry(Symmetry),
    AskTitle,
    Title(String),
    OfferLevels,
    Generate(GeneratorOptions),
}

const fn authoring(
    scope: Scope,
    keys: &'static [Key],
    action: AuthoringAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Authoring, scope, keys, Action::Authoring(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    authoring(OwnSudoku, &[Char('r')], AuthoringAction::Repair, "repair", "Repair a typo or a slip")
        .also("fix mend wrong replace drop"),
    authoring(OwnSudoku, &[Char('a')], AuthoringAction::PossibleValues, "values", "Possible values of each cell"),
    authoring(OwnSudoku, &[Char('&')], AuthoringAction::MakeUnique, "make unique", "Make unique by adding clues"),
    authoring(OwnSudoku, &[Char('d')], AuthoringAction::SpareClues, "spare clues", "Mark spare clues"),
    authoring(Mending, &[Char('n')], AuthoringAction::StepRepair(1), "next", "Next repair"),
    authoring(Mending, &[Char('p')], AuthoringAction::StepRepair(-1), "previous", "Previous repair"),
    authoring(Mending, &[Key::Enter], AuthoringAction::ApplyRepair, "repair", "Make this repair"),
    authoring(OwnSudoku, &[Ctrl('g')], AuthoringAction::OfferLevels, "generate", "Generate a new puzzle")
        .also("random create symmetry level"),
    authoring(OwnSudoku, &[], AuthoringAction::FullGrid, "", "Start from a random grid").also("full fill solution"),
    authoring(OwnSudoku, &[], AuthoringAction::RemoveSpareClues, "", "Thin to a minimal puzzle")
        .also("minimise minimize remove dig"),
    authoring(OwnSudoku, &[], AuthoringAction::OfferSymmetries, "", "Symmetry of the clues")
        .also("symmetric pattern mirror rotational"),
    authoring(OwnSudoku, &[], AuthoringAction::AskTitle, "", "Title the puzzle").also("name rename"),
];

pub(in crate::app) fn fill_footer(footer: &mut Footer, workspace: &Workspace) {
    use AuthoringAction::{ApplyRepair, Repair, StepRepair};
    if workspace.mode() == Mode::Mending {
        footer.add([ApplyRepair, StepRepair(1), StepRepair(-1)].map(Action::Authoring));
    } else if workspace.browsing.is_unsolvable() && workspace.work.perturbation.is_empty()
        || workspace.live.is_unsolvable()
        || workspace.has_clash()
    {
        footer.add([Action::Authoring(Repair)]);
    }
}
