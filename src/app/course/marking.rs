//! Checks what a student has built against the model on the workspace, and gives the reason.

use super::chapters::Construction;
use super::placeholders::Placeholders;
use crate::analysis::{FormulationResult, FormulationVerdict};
use crate::app::Workspace;
use crate::format::list_of;
use crate::puzzle::{Puzzle, Rules, Symbols};
use crate::solver::{Problem, SolutionCounter};
use crate::tableau::{Simplex, Stage};
use crate::transport::{Change, Formulation, Perturbation};

pub(super) enum Mark {
    Right,
    Wrong(String),
    /// There is nothing to mark yet: what to do first.
    Unanswered(&'static str),
}

const WAIT: Mark = Mark::Unanswered("CBC has given no answer. Press < and then > to start this step again.");

impl Construction {
    /// For work on the tableau, which checks each move itself, whether it is done.
    pub(super) fn is_done_on(self, simplex: &Simplex) -> Option<bool> {
        match self {
            Self::Plan => Some(simplex.has_plan()),
            Self::Prices => Some(simplex.is_priced()),
            Self::Pivot => Some(simplex.pivots() > 0),
            Self::Optimum => Some(simplex.stage() == Stage::Optimal),
            _ => None,
        }
    }
}

pub(super) fn mark(construction: Construction, placeholders: &Placeholders, workspace: &Workspace) -> Mark {
    match (construction, workspace.model.formulation_result()) {
        (Construction::Ban, _) => ban(workspace),
        (Construction::Variant, _) => variant(&workspace.work.puzzle),
        (Construction::Child, _) => child(&placeholders.child, &workspace.work.perturbation),
        (Construction::Rules, Some(formulation_result)) => rules(formulation_result, workspace),
        (Construction::Split, Some(formulation_result)) => split(formulation_result),
        (Construction::Branch, Some(formulation_result)) => branch(formulation_result, workspace),
        _ => WAIT,
    }
}

fn wrong(reason: &str) -> Mark {
    Mark::Wrong(reason.into())
}

fn rules(formulation_result: &FormulationResult, workspace: &Workspace) -> Mark {
    let off = workspace.shape().unit_kinds().iter().filter(|&&rule| !formulation_result.formulation.has(rule));
    let off = list_of(off.map(|rule| rule.plural().to_owned()), 3);
    match formulation_result.verdict() {
        _ if formulation_result.formulation.relaxed => wrong("a relaxed program allows fractions of a digit. Press 5."),
        _ if off.is_empty() => Mark::Right,
        FormulationVerdict::Solution => {
            Mark::Wrong(format!("this plan is valid by luck. Nothing yet stops a repeat in the {off}."))
        }
        _ => Mark::Wrong(format!("the {off} are still off, so CBC may repeat a digit there.")),
    }
}

fn split(formulation_result: &FormulationResult) -> Mark {
    match formulation_result.fractions.is_empty() {
        false => Mark::Right,
        true if formulation_result.formulation.relaxed => {
            wrong("this optimum is still whole. Add another family of rules.")
        }
        true => wrong("an integer program never splits a cell. It has to be relaxed."),
    }
}

fn branch(formulation_result: &FormulationResult, workspace: &Workspace) -> Mark {
    match formulation_result.verdict() {
        _ if formulation_result.formulation != Formulation::relaxation(workspace.shape()) => {
            wrong("branching works on the LP with all the rules. Press 6 and then 5.")
        }
        FormulationVerdict::Solution => Mark::Right,
        FormulationVerdict::MissesTarget => {
            wrong("the bound misses the target, so this branch is empty. Press u, and take the other.")
        }
        _ => wrong("some cells are still split. Branch again, on one of them."),
    }
}

fn ban(workspace: &Workspace) -> Mark {
    let Some(&route) = workspace.work.perturbation.banned.last() else {
        return Mark::Unanswered("Select a route marked *, press b to ban it, and then press Enter.");
    };
    let label = route.label(workspace.symbols());
    match workspace.solution() {
        _ if workspace.work.perturbation.changes().count() > 1 => {
            wrong("one ban is enough. Press u until only one change is left.")
        }
        None if workspace.browsing.is_unsolvable() => Mark::Wrong(format!(
            "every solution needs {label}, so no plan reaches the target. Press u and try another."
        )),
        None => WAIT,
        Some(_) if workspace.model.first_plan().is_some_and(|plan| !route.is_used_by(plan)) => Mark::Wrong(format!(
            "the first plan did not use {label}, so the ban cannot disturb it. Press u and try another."
        )),
        Some(_) => Mark::Right,
    }
}

fn child(wanted: &Perturbation, built: &Perturbation) -> Mark {
    match (built.beyond(wanted).next(), wanted.beyond(built).next()) {
        _ if built.is_empty() => {
            Mark::Unanswered("Move to a cell, and press i or b and then a digit. Press Enter when the child is built.")
        }
        (Some(extra), _) => {
            Mark::Wrong(format!("this child has no {}. Press u to take it back.", extra.label(Symbols::Digits)))
        }
        (_, Some(Change::Ban(_))) => wrong("without a ban, the solution that we started from would come again."),
        (_, Some(Change::Pin(_))) => wrong("without all its pins, this child would overlap an earlier one."),
        (None, None) => Mark::Right,
    }
}

/// The puzzle is small enough to count here.
fn variant(puzzle: &Puzzle) -> Mark {
    let count = |puzzle: Puzzle| SolutionCounter::new(&Problem::new(puzzle, true)).take(100).count();
    match (count(puzzle.clone()), count(puzzle.with_rules(Rules::default()))) {
        _ if puzzle.rules().is_empty() => {
            Mark::Unanswered("Move to a cell and press +. Then Space selects more cells, and Enter picks the rule.")
        }
        _ if puzzle.shape().boxes().is_none() => {
            wrong("a jigsaw region takes the boxes away. Press u, and add another rule.")
        }
        (0, _) => wrong("no solution obeys that. Press u, and try another rule or number."),
        (now, before) if now == before => {
            wrong("every solution obeys that already. Press s and n to see where they differ.")
        }
        _ => Mark::Right,
    }
}
