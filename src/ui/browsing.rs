//! The panel beside a solution: what changed in the costs, and what CBC made of them.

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
        describe_costs(panel, workspace, found);
    } else {
        describe_with_statistics(panel, workspace, found);
    }
}

fn describe_with_statistics(panel: &mut Panel, workspace: &Workspace, found: &FoundSolutions) {
    let puzzle = &workspace.work.puzzle;
    if workspace.is_unique() {
        panel.fact("Level", format!("{} ({})", workspace.level().name(), workspace.level().rating()));
    }
    // A narrow panel loses its last lines, and this one matters more than the figures.
    let credit = found.solution().map(|solution| credit(solution.call, puzzle, found.distant_jump().is_some()));
    let (early, late) = if panel.is_narrow() { (credit, None) } else { (None, credit) };
    early.into_iter().for_each(|credit| panel.styled(credit, FAINT));
    describe_costs(panel, workspace, found);
    if let Some(solution) = found.solution() {
        describe_call(panel, puzzle, solution.call);
        if found.distant_jump().is_none() {
            describe_model(panel, workspace, solution, found.predecessor());
        }
    } else if found.is_unsolvable() {
        let by_cbc = found.steps_with(|outcome| outcome == StepOutcome::EmptiedByCbc) > 0;
        panel.fact("Proved by", if by_cbc { "CBC" } else { "presolve" });
    }
    if let Some(credit) = late {
        panel.gap();
        panel.styled(credit, FAINT);
    }
}

/// The part that is about the model, and not about the solver.
fn describe_costs(panel: &mut Panel, workspace: &Workspace, found: &FoundSolutions) {
    panel.gap();
    if let Some(distant_jump) = found.distant_jump() {
        describe_distant_jump(panel, workspace, distant_jump);
    } else if let Some(solution) = found.solution() {
        describe_solution(panel, workspace, solution, found.predecessor());
    } else if found.is_unsolvable() {
        let with = if workspace.work.perturbation.is_empty() { "" } else { ", pins and bans" };
        let under = if workspace.work.puzzle.rules().is_empty() { "around these" } else { "under these rules and" };
        panel.text(format!("The grid cannot be filled in {under} clues{with}."));
        panel.gap();
    }
    if found.solution().is_some() {
        panel.fact("Constraints", format!("{}, unchanged", LinearConstraint::count(&workspace.work.puzzle)));
    }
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

fn describe_solution(panel: &mut Panel, workspace: &Workspace, solution: &Solution, previous: Option<&Solution>) {
    let now = &solution.perturbation;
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
    panel.gap();

    let clues = count_of(workspace.work.puzzle.clue_count() as u64, "clue");
    let pins =
        if now.pinned.is_empty() { String::new() } else { format!(" + {}", count_of(now.pinned.len() as u64, "pin")) };
    panel.text(format!("z = {} = -({clues}{pins})", solution.z));
    panel.fact("Target", format!("{}, reached", workspace.costs().target()));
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

fn describe_distant_jump(panel: &mut Panel, workspace: &Workspace, DistantJump { from, distant }: &DistantJump) {
    let solution = &distant.solution;
    let cells = workspace.shape().cell_count();
    let shared = cells - solution.grid.differences(&from.grid).count();
    let second = 1.0 / f64::from(SECOND_COSTS_IN_M);
    panel.fact("Costs changed", format!("+{second} on each route of {}", from.name()));
    panel.gap();
    let z = f64::from(solution.z * SECOND_COSTS_IN_M + shared as i32) / f64::from(SECOND_COSTS_IN_M);
    panel.text(format!("z = {z}: {} shared", count_of(shared as u64, "route")));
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

/// Who filled the blanks.
fn credit(call: CbcCall, puzzle: &Puzzle, is_distant: bool) -> String {
    let blanks = puzzle.shape().cell_count() - puzzle.clue_count();
    let helpers = if call.was_split { "Presolve and splitting" } else { "Presolve" };
    match call.settled_cells.saturating_sub(puzzle.clue_count()) {
        _ if blanks == 0 => "CBC confirmed the full grid.".into(),
        0 => "CBC chose every blank's digit.".into(),
        _ if is_distant && call.was_split => {
            "Too large for CBC alone: a search by bans chose it, and CBC confirmed it.".into()
        }
        settled if settled == blanks => format!("{helpers} decided every blank; CBC confirmed them."),
        settled => format!("{helpers} decided {settled} of {blanks} blanks; CBC chose the rest."),
    }
}
