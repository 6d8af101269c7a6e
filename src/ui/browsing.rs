//! The panel beside a solution: what changed, which cost did it, and who decided the cells.

use super::Look;
use crate::analysis::Estimate;
use crate::app::{App, DistantJump, FoundSolutions, Workspace};
use crate::format::count_of;
use crate::puzzle::Puzzle;
use crate::solver::{CbcCall, Solution, StepOutcome};
use crate::transport::{Change, LinearConstraint, Route, SECOND_COSTS_IN_M};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE};

/// Changes to the costs that are listed by name.
const MAX_CHANGES: usize = 4;

pub(super) fn describe(panel: &mut Panel, app: &App, found: &FoundSolutions, look: Look) {
    let workspace = &app.workspace;
    if let Some((solution, other)) = found.solution().zip(found.predecessor()) {
        let count = solution.grid.differences(&other.grid).count();
        panel.styled(format!("* {count} cells differ from {}", other.name()), NOTABLE);
    }
    if let Some(estimate) = found.estimate() {
        describe_estimate(panel, estimate, look);
    }
    if app.lesson().is_some() {
        return describe_costs(panel, workspace, found);
    }
    if let Some(level) = workspace.level() {
        panel.fact("Level", level);
    }
    panel.gap();
    if let Some(solution) = found.solution() {
        let credit = credit(solution.call, &workspace.work.puzzle, found.distant_jump().is_some());
        panel.text(format!("{}; {credit}.", cause(workspace, found, solution)));
        panel.gap();
    }
    if panel.is_on_wide_terminal() {
        describe_costs(panel, workspace, found);
        describe_solver(panel, workspace, found);
    } else {
        describe_outcome(panel, workspace, found);
    }
}

/// Which cost led to this solution: a pin or a ban that the one before it does not fit.
fn cause(workspace: &Workspace, found: &FoundSolutions, solution: &Solution) -> String {
    let symbols = workspace.symbols();
    let Some(previous) = found.predecessor() else {
        return match solution.number {
            1 if solution.perturbation.is_empty() && workspace.work.puzzle.clue_count() == 0 => {
                "The rules alone gave this".into()
            }
            1 if solution.perturbation.is_empty() => "The clues' costs alone gave this".into(),
            1 if solution.perturbation.beyond(&workspace.work.perturbation).next().is_some() => {
                "The search's own pins and bans led to this".into()
            }
            1 => "The clues' costs, with your pins and bans, gave this".into(),
            _ => "Pins and bans ruled out the earlier solutions".into(),
        };
    };
    let name = previous.name();
    if found.distant_jump().is_some() {
        return format!("A small cost on each route of {name} pushed this away from it");
    }
    let rules_out = |change: &Change| change.route().is_used_by(&previous.grid) == matches!(change, Change::Ban(_));
    match solution.perturbation.changes().filter(rules_out).min_by_key(|change| matches!(change, Change::Pin(_))) {
        Some(Change::Ban(route)) => format!("A ban (+1) on {} ruled out {name}", route.label(symbols)),
        Some(Change::Pin(route)) => format!("A pin (-1) on {} ruled out {name}", route.label(symbols)),
        None => format!("Changed costs ruled out {name}"),
    }
}

/// What the plan costs, or that there is none.
fn describe_outcome(panel: &mut Panel, workspace: &Workspace, found: &FoundSolutions) {
    match (found.distant_jump(), found.solution()) {
        (Some(distant_jump), _) => panel.text(distant_z(workspace, distant_jump)),
        (None, Some(solution)) => panel.text(z(workspace, solution)),
        (None, None) if found.is_unsolvable() => {
            let with = if workspace.work.perturbation.is_empty() { "" } else { ", pins and bans" };
            let under = if workspace.work.puzzle.rules().is_empty() { "around these" } else { "under these rules and" };
            panel.text(format!("The grid cannot be filled in {under} clues{with}."));
        }
        (None, None) => {}
    }
}

/// What CBC was given, for a wide terminal and for the Model view.
pub(super) fn describe_solver(panel: &mut Panel, workspace: &Workspace, found: &FoundSolutions) {
    if let Some(solution) = found.solution() {
        describe_call(panel, &workspace.work.puzzle, solution.call);
        if found.distant_jump().is_none() {
            describe_model(panel, workspace, solution, found.predecessor());
        }
    } else if found.is_unsolvable() {
        let by_cbc = found.steps_with(|outcome| outcome == StepOutcome::EmptiedByCbc) > 0;
        panel.fact("Proved by", if by_cbc { "CBC" } else { "presolve" });
    }
}

/// The part that is about the model, and not about the solver.
fn describe_costs(panel: &mut Panel, workspace: &Workspace, found: &FoundSolutions) {
    panel.gap();
    match (found.distant_jump(), found.solution()) {
        (Some(DistantJump { from, .. }), _) => {
            let second = 1.0 / f64::from(SECOND_COSTS_IN_M);
            panel.fact("Costs changed", format!("+{second} on each route of {}", from.name()));
        }
        (None, Some(solution)) => list_changed_costs(panel, workspace, solution, found.predecessor()),
        (None, None) => {}
    }
    panel.gap();
    describe_outcome(panel, workspace, found);
    if found.solution().is_none() {
        return panel.gap();
    } else if found.distant_jump().is_none() {
        panel.fact("Target", format!("{}, reached", workspace.costs().target()));
    }
    panel.fact("Constraints", format!("{}, unchanged", LinearConstraint::count(&workspace.work.puzzle)));
}

fn changed_costs(workspace: &Workspace, solution: &Solution, previous: Option<&Solution>) -> Vec<String> {
    let now = &solution.perturbation;
    let none = Default::default();
    let before = previous.map_or(&none, |previous| &previous.perturbation);
    // Bans come first: a ban is what rules out the previous solution.
    let mut added: Vec<Change> = now.beyond(before).collect();
    added.sort_by_key(|change| matches!(change, Change::Pin(_)));
    // One line for each route: a pin that has become a ban is one changed cost.
    let lifted = before.beyond(now).filter(|old| added.iter().all(|new| new.route() != old.route()));
    let lifted = lifted.map(|change| format!("un{}", change.label(workspace.symbols())));
    added.iter().map(|change| change.label(workspace.symbols())).chain(lifted).collect()
}

fn list_changed_costs(panel: &mut Panel, workspace: &Workspace, solution: &Solution, previous: Option<&Solution>) {
    let mut changes = changed_costs(workspace, solution, previous);
    if changes.len() > MAX_CHANGES + 1 {
        let more = changes.split_off(MAX_CHANGES).len();
        changes.push(format!("and {more} more"));
    }
    if changes.is_empty() {
        panel.fact("Costs", "from the clues alone");
    }
    for (at, change) in changes.into_iter().enumerate() {
        panel.fact(if at == 0 { "Costs changed" } else { "" }, change);
    }
}

fn z(workspace: &Workspace, solution: &Solution) -> String {
    let counts = [(workspace.work.puzzle.clue_count(), "clue"), (solution.perturbation.pinned.len(), "pin")];
    let terms: Vec<String> =
        counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| count_of(count as u64, noun)).collect();
    if terms.is_empty() {
        format!("z = {}, as there are no clues", solution.z)
    } else {
        format!("z = {} = -({})", solution.z, terms.join(" + "))
    }
}

fn describe_model(panel: &mut Panel, workspace: &Workspace, solution: &Solution, previous: Option<&Solution>) {
    let changed = count_of(changed_costs(workspace, solution, previous).len() as u64, "cost");
    match (solution.call.reused_model, previous) {
        (true, Some(_)) => panel.fact("Its model", format!("kept; {changed} changed")),
        (true, None) => panel.fact("Its model", "kept"),
        (false, Some(_)) => panel.fact("Its model", format!("new, after {changed} changed")),
        (false, None) => panel.fact("Its model", "new"),
    }
}

fn distant_z(workspace: &Workspace, DistantJump { from, distant }: &DistantJump) -> String {
    let solution = &distant.solution;
    let cells = workspace.shape().cell_count();
    let shared = cells - solution.grid.differences(&from.grid).count();
    let z = f64::from(solution.z * SECOND_COSTS_IN_M + shared as i32) / f64::from(SECOND_COSTS_IN_M);
    format!("z = {z}: {} shared", count_of(shared as u64, "route"))
}

fn describe_call(panel: &mut Panel, puzzle: &Puzzle, CbcCall { routes, time, .. }: CbcCall) {
    let milliseconds = time.as_secs_f64() * 1000.0;
    panel.fact("CBC", format!("{routes} of {} routes open, {milliseconds:.1} ms", Route::count(puzzle.shape())));
}

/// The error bar is on a scale of ratios, so that it narrows at an even pace from 100% to 0.01%.
fn describe_estimate(panel: &mut Panel, estimate: Estimate, look: Look) {
    let figure = estimate.to_string().replace('±', if look.unicode { "±" } else { "+/-" });
    let arm = ((estimate.error.log10() + 4.0) * 2.0).round().clamp(0.0, 8.0) as usize;
    panel.styled(format!("Count: {figure} (estimate)"), NOTABLE);
    panel.styled(format!("{}├{1}┼{1}┤", " ".repeat(8 - arm), "─".repeat(arm)), NOTABLE);
    estimate.caveat().into_iter().for_each(|caveat| panel.styled(format!("Rough: {caveat}."), FAINT));
}

/// Who filled the blanks, as the end of a sentence.
fn credit(call: CbcCall, puzzle: &Puzzle, is_distant: bool) -> String {
    let blanks = puzzle.shape().cell_count() - puzzle.clue_count();
    let helpers = if call.was_split { "presolve and splitting" } else { "presolve" };
    match call.settled_cells.saturating_sub(puzzle.clue_count()) {
        _ if blanks == 0 => "CBC confirmed the full grid".into(),
        0 => "CBC chose every blank's digit".into(),
        _ if is_distant && call.was_split => "a search by bans chose it, and CBC confirmed it".into(),
        settled if settled == blanks => format!("{helpers} decided every blank, and CBC confirmed them"),
        settled => format!("{helpers} decided {settled} of {blanks} blanks, and CBC chose the rest"),
    }
}
