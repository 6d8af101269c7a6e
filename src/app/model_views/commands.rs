//! The keys of the model's views, and which of them the footer offers.

use crate::app::Key::{self, Char};
use crate::app::command::Scope::{On, Sudoku};
use crate::app::command::command;
use crate::app::{Action, Command, Footer, HelpSection, Navigation, Page, Scope, Workspace};
use crate::puzzle::{Digit, UnitKind};
use crate::transport::{Change, Formulation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ModelAction {
    Pin,
    Ban,
    /// The digit that was asked for, where none is selected on screen.
    PinDigit(Digit),
    BanDigit(Digit),
    ClearPins,
    NextFamily,
    SolvePrinted,
    ToggleRule(UnitKind),
    ToggleRelaxed,
    Solve(Formulation),
    SolveFull,
    MoveStep(isize),
    SelectStep(usize),
    ShowStep,
    /// The current node of branch and bound, and those above it.
    SolveNode,
    /// Every node that lacks a bound.
    SolveTree,
    /// Down and right.
    MoveInTree(isize, isize),
    StepSplitCell(isize),
    /// Branches on the change's route, and goes to its side.
    Branch(Change),
    SolvePartition,
    ShowChild,
}

const fn model(
    scope: Scope,
    keys: &'static [Key],
    action: ModelAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Model, scope, keys, Action::Model(action), word, name)
}

const FORMULATIONS: Scope = On(Page::Formulations);

pub(in crate::app) const COMMANDS: &[Command] = &[
    model(Sudoku, &[Char('i')], ModelAction::Pin, "pin", "Pin a route, or unpin it").spoiler(),
    model(Sudoku, &[Char('b')], ModelAction::Ban, "ban", "Ban a route, or unban it").spoiler(),
    model(Sudoku, &[], ModelAction::ClearPins, "", "Remove all pins and bans").spoiler(),
    model(On(Page::Constraints), &[Char('\\')], ModelAction::NextFamily, "family", "Model: next family"),
    model(FORMULATIONS, &[Char('1')], ModelAction::SolvePrinted, "", "Programs: the paper's own").spoiler(),
    model(FORMULATIONS, &[Char('2')], ModelAction::ToggleRule(UnitKind::Row), "", "Programs: rows on or off").spoiler(),
    model(FORMULATIONS, &[Char('3')], ModelAction::ToggleRule(UnitKind::Column), "", "Programs: columns on or off")
        .spoiler(),
    model(FORMULATIONS, &[Char('4')], ModelAction::ToggleRule(UnitKind::Box), "", "Programs: boxes on or off")
        .spoiler(),
    model(FORMULATIONS, &[Char('5')], ModelAction::ToggleRelaxed, "", "Programs: LP relaxed or not").spoiler(),
    model(FORMULATIONS, &[Char('6')], ModelAction::SolveFull, "", "Programs: full program").spoiler(),
    model(On(Page::BranchTree), &[Char('s')], ModelAction::SolveNode, "solve", "Solve by branch and bound")
        .also("tree")
        .spoiler(),
    model(On(Page::Partition), &[Char('s')], ModelAction::SolvePartition, "solve", "Solve, then partition")
        .also("of the solutions lawler children")
        .spoiler(),
    model(On(Page::Partition), &[Key::Enter], ModelAction::ShowChild, "show", "Partition: show this child").spoiler(),
    model(On(Page::Steps), &[Key::Enter], ModelAction::ShowStep, "show", "Steps: show this solution"),
];

pub(in crate::app) fn fill_footer(footer: &mut Footer, workspace: &Workspace) {
    if workspace.page() == Page::BranchTree {
        footer.add([ModelAction::Pin, ModelAction::Ban].map(Action::Model));
        footer.add_as(Action::Navigate(Navigation::StepDigit(1)), "split cell");
    }
    let other_page = match workspace.page() {
        Page::Layer => Some("matrix"),
        Page::Matrix => Some("layer"),
        Page::FollowDigit => Some("follow cell"),
        Page::FollowCell => Some("follow digit"),
        Page::Constraints => Some("programs"),
        Page::Formulations => Some("tree"),
        Page::BranchTree => Some("constraints"),
        Page::Steps => Some("partition"),
        Page::Partition => Some("steps"),
        _ => None,
    };
    other_page.into_iter().for_each(|word| footer.add_as(Action::Navigate(Navigation::Flip), word));
    match workspace.page() {
        Page::Layer | Page::Matrix => footer.add([ModelAction::Pin, ModelAction::Ban].map(Action::Model)),
        Page::Partition if workspace.model.partition().selected_child().is_some() => {
            footer.add([Action::Model(ModelAction::ShowChild)])
        }
        Page::Constraints => footer.add([Action::Model(ModelAction::NextFamily)]),
        Page::Steps if workspace.browsing.asked_for().is_some() => footer.add([Action::Model(ModelAction::ShowStep)]),
        _ => {}
    }
}
