//! The Steps view: the tree of perturbations so far.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::app::{App, ClickTarget, FoundSolutions, Workspace};
use crate::format::{count_of, list_of};
use crate::solver::{SearchStep, StepOutcome};
use crate::transport::{Change, CostMatrix, M, Route};
use crate::ui::widgets::canvas::{Canvas, first_shown};
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SELECTED, SOLVED};
use crate::worker::LOGGED_STEPS;

const TARGET_AND_OUTCOME_WIDTH: u16 = 30;
/// Deeper lines are indented no further.
const DEEPEST: usize = 10;
const DETAIL_ROWS: u16 = 4;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let is_in_lesson = app.lesson().is_some();
    let tree = workspace.browsing.asked_for().map(FoundSolutions::tree).unwrap_or_default();
    let Some(found) = workspace.browsing.found().filter(|_| !tree.is_empty()) else {
        canvas.put(area, 0, 1, "No perturbations yet. The tree grows as solutions are found.", PLAIN);
        return;
    };
    let selected = workspace.model.step().min(tree.len() - 1);
    let is_roomy = area.height >= 16;
    let top = if is_roomy { 3 } else { 2 };
    let detail = if is_roomy { DETAIL_ROWS } else { 0 };
    let room = area.height.saturating_sub(top + detail);
    let first = first_shown(selected, tree.len(), room.into());
    let name_width = usize::from(area.width.min(100).saturating_sub(TARGET_AND_OUTCOME_WIDTH));

    let summary = if is_in_lesson {
        "Each line adds pins and bans to the one that it hangs from.".into()
    } else {
        summary(found)
    };
    canvas.put(area, 0, top - 2, &summary, PLAIN);
    let heading = format!("  perturbation ({} of {})", selected + 1, tree.len());
    canvas.put(area, 0, top - 1, &format!("{heading:<name_width$}{:>7}  outcome", "target"), FAINT);
    let root_target = CostMatrix::of(&workspace.work.puzzle).target();
    let window = || tree.iter().enumerate().skip(first).take(room.into());
    let shallowest = window().map(|(_, (depth, _))| *depth).min().unwrap_or(0);
    for (y, (line, &(depth, step))) in (top..).zip(window()) {
        let (outcome, style) = describe_outcome(step.outcome, is_in_lesson);
        let indent = "  ".repeat((depth - shallowest).min(DEEPEST).saturating_sub(usize::from(shallowest == 0)));
        let pointer = if line == selected { '›' } else { ' ' };
        let name = format!(
            "{pointer} {indent}{}{}",
            if depth == 0 { "" } else { "└ " },
            describe_changes(workspace, found, step)
        );
        let target = root_target - M * step.perturbation.pinned.len() as i32;
        let style = if line == selected { style.patch(SELECTED) } else { style };
        let text = format!("{name:<name_width$.name_width$}{target:>7}  {outcome:<20}");
        canvas.button(area, (0, y), &text, style, ClickTarget::Step(line));
    }

    if is_roomy {
        let (_, step) = tree[selected];
        let place = Rect { y: area.bottom() - detail + 1, height: detail - 1, ..area };
        canvas.paragraph(place, pins_and_bans(workspace, step));
    }
}

fn describe_outcome(outcome: StepOutcome, is_in_lesson: bool) -> (String, Style) {
    match outcome {
        StepOutcome::EmptiedByPresolve | StepOutcome::EmptiedByCbc if is_in_lesson => ("proved empty".into(), FAINT),
        StepOutcome::Solution(number) => (format!("solution {number}"), SOLVED),
        StepOutcome::Counted(count) => (format!("{count} counted"), PLAIN),
        StepOutcome::GivenUp => ("left for a restart".into(), FAINT),
        StepOutcome::Split => ("split in two".into(), PLAIN),
        StepOutcome::Waiting => ("waiting".into(), NOTABLE),
        StepOutcome::EmptiedByPresolve => ("emptied by presolve".into(), FAINT),
        StepOutcome::EmptiedByCbc => ("emptied by CBC".into(), FAINT),
    }
}

fn pins_and_bans(workspace: &Workspace, step: &SearchStep) -> Vec<Line<'static>> {
    let list = |name: &str, routes: &[Route]| {
        let labels = list_of(routes.iter().rev().map(|route| route.label(workspace.symbols())), 4);
        Line::from(format!("{name}  {}", if routes.is_empty() { "none" } else { &labels }))
    };
    vec![list("All its pins", &step.perturbation.pinned), list("All its bans", &step.perturbation.banned)]
}

fn summary(found: &FoundSolutions) -> String {
    let solved = found.steps_with(|outcome| matches!(outcome, StepOutcome::Solution(_) | StepOutcome::Counted(_)));
    let emptied =
        found.steps_with(|outcome| matches!(outcome, StepOutcome::EmptiedByCbc | StepOutcome::EmptiedByPresolve));
    let split = found.steps_with(|outcome| outcome == StepOutcome::Split);
    let waiting = found.steps_with(|outcome| outcome == StepOutcome::Waiting);
    let count = found.step_count() as u64;
    let start = if count == LOGGED_STEPS { "The first " } else { "" };
    format!(
        "{start}{}: {solved} solved, {split} split, {emptied} emptied, {waiting} waiting",
        count_of(count, "perturbation")
    )
}

/// What a perturbation adds to its parent's.
fn describe_changes(workspace: &Workspace, found: &FoundSolutions, step: &SearchStep) -> String {
    let Some(parent) = step.parent.and_then(|id| found.step(id)) else {
        return if step.perturbation.is_empty() { "the clues alone" } else { "the clues, with your pins and bans" }
            .into();
    };
    let (pins, bans): (Vec<Change>, Vec<Change>) =
        step.perturbation.beyond(&parent.perturbation).partition(|change| matches!(change, Change::Pin(_)));
    let pins = match pins[..] {
        [] => None,
        [pin] => Some(pin.label(workspace.symbols())),
        _ => Some(count_of(pins.len() as u64, "pin")),
    };
    let changes: Vec<String> = pins.into_iter().chain(bans.iter().map(|ban| ban.label(workspace.symbols()))).collect();
    if changes.is_empty() { "a restart".into() } else { changes.join(", ") }
}
