//! The Steps view: the tree of perturbations so far.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::app::{ClickTarget, FoundSolutions, Workspace};
use crate::format::{count_of, list_of};
use crate::solver::{SearchStep, StepOutcome};
use crate::transport::{Change, CostMatrix, M, Route};
use crate::ui::widgets::canvas::{Canvas, first_shown};
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SELECTED, SOLVED};
use crate::worker::LOGGED_STEPS;

/// The columns for the target and the outcome.
const RIGHT: u16 = 30;
/// Deeper lines are indented no further.
const DEEPEST: usize = 10;
const DETAIL_ROWS: u16 = 4;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, workspace: &Workspace) {
    let tree = workspace.browsing.found().map(FoundSolutions::tree).unwrap_or_default();
    let Some(browse) = workspace.browsing.found().filter(|_| !tree.is_empty()) else {
        canvas.put(area, 0, 1, "No perturbations yet. The tree grows as solutions are found.", PLAIN);
        return;
    };
    let selected = workspace.model.step().min(tree.len() - 1);
    let is_roomy = area.height >= 16;
    let (top, detail) = if is_roomy { (3, DETAIL_ROWS) } else { (2, 0) };
    let room = area.height.saturating_sub(top + detail);
    let first = first_shown(selected, tree.len(), room.into());
    let left = usize::from(area.width.min(100).saturating_sub(RIGHT));

    canvas.put(area, 0, top - 2, &summary(browse), PLAIN);
    let heading = format!("  perturbation ({} of {})", selected + 1, tree.len());
    canvas.put(area, 0, top - 1, &format!("{heading:<left$}{:>7}  outcome", "target"), FAINT);
    let base = CostMatrix::of(&workspace.work.puzzle).target();
    let window = || tree.iter().enumerate().skip(first).take(room.into());
    let shallowest = window().map(|(_, (depth, _))| *depth).min().unwrap_or(0);
    for (y, (line, &(depth, step))) in (top..).zip(window()) {
        let (outcome, style) = match step.outcome {
            StepOutcome::Solution(number) => (format!("solution {number}"), SOLVED),
            StepOutcome::Counted(count) => (format!("{count} counted"), PLAIN),
            StepOutcome::GivenUp => ("left for a restart".into(), FAINT),
            StepOutcome::Split => ("split in two".into(), PLAIN),
            StepOutcome::Waiting => ("waiting".into(), NOTABLE),
            StepOutcome::EmptiedByPresolve => ("emptied by presolve".into(), FAINT),
            StepOutcome::EmptiedByCbc => ("emptied by CBC".into(), FAINT),
        };
        let indent = "  ".repeat((depth - shallowest).min(DEEPEST).saturating_sub(usize::from(shallowest == 0)));
        let pointer = if line == selected { '›' } else { ' ' };
        let name =
            format!("{pointer} {indent}{}{}", if depth == 0 { "" } else { "└ " }, added(workspace, browse, step));
        let target = base - M * step.perturbation.pinned.len() as i32;
        let style = if line == selected { style.patch(SELECTED) } else { style };
        canvas.button(
            area,
            (0, y),
            &format!("{name:<left$.left$}{target:>7}  {outcome:<20}"),
            style,
            ClickTarget::Step(line),
        );
    }

    if is_roomy {
        let perturbation = &tree[selected].1.perturbation;
        let list = |name: &str, routes: &[Route]| {
            let labels = list_of(routes.iter().rev().map(|route| route.label(workspace.symbols())), 4);
            Line::from(format!("{name}  {}", if routes.is_empty() { "none" } else { &labels }))
        };
        let place = Rect { y: area.bottom() - detail + 1, height: detail - 1, ..area };
        canvas.paragraph(
            place,
            vec![list("All its pins", &perturbation.pinned), list("All its bans", &perturbation.banned)],
        );
    }
}

fn summary(browse: &FoundSolutions) -> String {
    let solved = browse.steps_with(|outcome| matches!(outcome, StepOutcome::Solution(_) | StepOutcome::Counted(_)));
    let emptied =
        browse.steps_with(|outcome| matches!(outcome, StepOutcome::EmptiedByCbc | StepOutcome::EmptiedByPresolve));
    let (split, waiting) =
        (browse.steps_with(|o| o == StepOutcome::Split), browse.steps_with(|o| o == StepOutcome::Waiting));
    let count = browse.step_count() as u64;
    let start = if count == LOGGED_STEPS { "The first " } else { "" };
    format!(
        "{start}{}: {solved} solved, {split} split, {emptied} emptied, {waiting} waiting",
        count_of(count, "perturbation")
    )
}

/// What a perturbation adds to its parent's.
fn added(workspace: &Workspace, browse: &FoundSolutions, step: &SearchStep) -> String {
    let Some(parent) = step.parent.and_then(|id| browse.step(id)) else {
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
