//! The Model view's second page: CBC's plans for the printed program, the LP and the full program.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::{key_works, list_row};
use crate::analysis::{FormulationResult, FormulationVerdict};
use crate::app::{App, Workspace};
use crate::format::{count_of, list_of};
use crate::ui::widgets::board::{Board, CellContent};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, NOTABLE, SOLVED, STRONG};

/// The columns that a result needs with its longest verdict.
const ROOMY_PANEL: u16 = 40;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let beside = draw_plan(canvas, area, &Board::of_digits(workspace));
    let mut panel = Panel::new(beside);
    if key_works(app, '1') {
        list_keys(&mut panel, workspace);
    }
    panel.gap();
    match (workspace.model.formulation_result(), workspace.model.formulation()) {
        (Some(result), _) => describe(&mut panel, app, result),
        (None, Some(formulation)) => {
            let state = if app.is_busy() { "solving..." } else { "undecided" };
            panel.text(format!("{}: {state}", formulation.name(workspace.shape())));
        }
        (None, None) => panel.text("Each goes to CBC whole, with the same costs and no presolve."),
    }
    if !workspace.work.puzzle.rules().is_empty() {
        panel.styled("The variant's rules are on only when all of these are.", FAINT);
    }
    if workspace.model.formulation_results().len() > 1 {
        panel.gap();
        list_results(&mut panel, workspace, beside.width);
    }
    panel.draw(canvas);
}

/// The chosen formulation's plan, or the clues until there is one. Returns what is left for the panel.
pub(super) fn draw_plan(canvas: &mut Canvas, area: Rect, board: &Board) -> Rect {
    let workspace = board.workspace;
    let result = workspace.model.formulation_result();
    let plan = result.map_or(&workspace.work.puzzle, |result| &result.grid);
    let clashing = plan.clashing_cells();
    let clue_style = canvas.look.clue();
    board.draw(canvas, area, |cell| match plan.get(cell) {
        None if result.is_some() => CellContent { text: "~".into(), style: NOTABLE, ..CellContent::default() },
        None => CellContent::default(),
        Some(digit) => {
            let clue = workspace.work.puzzle.get(cell);
            let face =
                CellContent::of(digit, workspace.symbols(), if clue == Some(digit) { clue_style } else { SOLVED });
            match clue {
                _ if clashing.binary_search(&cell).is_ok() => face.marked('!', BAD),
                Some(clue) if clue != digit => face.marked('x', BAD),
                _ => face,
            }
        }
    })
}

/// The keys that choose a formulation, in two columns.
fn list_keys(panel: &mut Panel, workspace: &Workspace) {
    let chosen = workspace.model.formulation();
    let checkbox = |is_on: bool, name: &str| format!("[{}] {name}", if is_on { 'x' } else { ' ' });
    let mut keys = vec![(1, String::from("the paper's"))];
    for (key, &kind) in (2..).zip(workspace.shape().unit_kinds()) {
        keys.push((key, checkbox(chosen.is_some_and(|formulation| formulation.has(kind)), kind.plural())));
    }
    keys.push((5, checkbox(chosen.is_some_and(|formulation| formulation.relaxed), "relaxed")));
    keys.push((6, "full program".into()));

    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    for (row, (key, name)) in left.iter().enumerate() {
        let mut spans = vec![Span::styled(key.to_string(), STRONG), format!(" {name:<14}").into()];
        if let Some((key, name)) = right.get(row) {
            spans.extend([Span::styled(key.to_string(), STRONG), format!(" {name}").into()]);
        }
        panel.spans(spans);
    }
}

fn list_results(panel: &mut Panel, workspace: &Workspace, width: u16) {
    panel.styled(format!("  {:<18}{:>6} plan", "solved so far", "z"), FAINT);
    for result in workspace.model.formulation_results() {
        let verdict = match result.verdict() {
            FormulationVerdict::Splits(cells) => format!("{cells} split"),
            FormulationVerdict::BreaksRules(cells) => format!("{cells} clash"),
            FormulationVerdict::MissesTarget if width >= ROOMY_PANEL => "misses target".into(),
            FormulationVerdict::MissesTarget => "too high".into(),
            FormulationVerdict::Solution => "solution".into(),
        };
        let z = rounded(result.z);
        let name_width = 23_usize.saturating_sub(z.len());
        let row = format!("{:<name_width$} {z} {verdict}", result.formulation.name(workspace.shape()));
        list_row(panel, &row, Some(&result.formulation) == workspace.model.formulation());
    }
}

/// At most two decimals, and no trailing zeros.
pub(super) fn rounded(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn describe(panel: &mut Panel, app: &App, result: &FormulationResult) {
    let workspace = &app.workspace;
    let shape = workspace.shape();
    let repeats = result.formulation.inequalities(shape).len();
    let constraints = result.formulation.constraints(&workspace.work.puzzle).len() - repeats;
    // The paper states supply and demand again with <=, which changes nothing and is no part of the course.
    let is_told = repeats > 0 && app.lesson().is_none();
    let repeats = if is_told { format!(", and {repeats} again with <=") } else { String::new() };
    panel.styled(
        format!("{}: z = {}, target {}", result.formulation.name(shape), rounded(result.z), result.target),
        STRONG,
    );
    let milliseconds = result.time.as_secs_f64() * 1000.0;
    let time = if app.lesson().is_some() { String::new() } else { format!(", {milliseconds:.1} ms") };
    panel.styled(format!("{constraints} constraints{repeats}{time}"), FAINT);
    match result.verdict() {
        FormulationVerdict::Splits(cells) => panel
            .styled(format!("~ Not a solution: it splits {} between digits.", count_of(cells as u64, "cell")), NOTABLE),
        FormulationVerdict::BreaksRules(cells) => {
            panel.styled(format!("! Not a solution: {cells} cells break the rules."), BAD)
        }
        FormulationVerdict::MissesTarget => panel.styled(
            if workspace.work.perturbation.is_empty() {
                "The optimum misses the target, which proves that there is no solution."
            } else {
                "The optimum misses the target: no solution fits these pins and bans."
            },
            BAD,
        ),
        FormulationVerdict::Solution => panel.styled("A solution: it obeys the rules and reaches the target.", GOOD),
    }
    if let Some(shares) = describe_shares(workspace, result) {
        panel.text(shares);
    } else if let Some(clash) = result.grid.clashes().iter().find(|clash| clash.cells.contains(&workspace.focus.cursor))
    {
        panel.text(format!("Here, {}.", clash.describe(workspace.symbols())));
    }
}

/// "r1c3 gets 0.5 of 4 and 0.5 of 7.", if the cursor's cell is split.
pub(super) fn describe_shares(workspace: &Workspace, result: &FormulationResult) -> Option<String> {
    let cursor = workspace.focus.cursor;
    let shares = result
        .shares(cursor)
        .map(|(digit, share)| format!("{} of {}", rounded(share), workspace.symbols().name(digit)));
    let shares = list_of(shares, 4);
    (!shares.is_empty()).then(|| format!("{cursor} gets {shares}."))
}
