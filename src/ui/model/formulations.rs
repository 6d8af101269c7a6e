//! The Model view's second page: CBC's plans for the printed program, the LP and the full program.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::analysis::{FormulationResult, FormulationVerdict};
use crate::app::{App, Workspace};
use crate::format::{count_of, list_of};
use crate::ui::widgets::board::{Board, Face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, NOTABLE, PLAIN, SOLVED, STRONG};

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (workspace, shape) = (&app.workspace, app.workspace.shape());
    let exhibit = workspace.model.exhibit();
    let grid = exhibit.map_or(&workspace.work.puzzle, |exhibit| &exhibit.grid);
    let (clashing, clue) = (grid.clashing_cells(), canvas.look.clue());
    let beside = Board::of_digits(workspace).draw(canvas, area, |cell| match grid.get(cell) {
        None if exhibit.is_some() => Face { text: "~".into(), style: NOTABLE, ..Face::default() },
        None => Face::default(),
        Some(digit) => {
            let given = workspace.work.puzzle.get(cell);
            let face = Face::of(digit, workspace.symbols(), if given == Some(digit) { clue } else { SOLVED });
            match given {
                _ if clashing.binary_search(&cell).is_ok() => face.marked('!', BAD),
                Some(given) if given != digit => face.marked('x', BAD),
                _ => face,
            }
        }
    });

    let mut panel = Panel::new(beside);
    let keyed = |key: usize, name: String| [Span::styled(key.to_string(), STRONG), format!(" {name}").into()];
    let is_on = |rule| workspace.model.formulation().is_some_and(|formulation| formulation.has(rule));
    let switches = (2..)
        .zip(shape.unit_kinds())
        .map(|(key, &rule)| keyed(key, format!("[{}] {}", if is_on(rule) { 'x' } else { ' ' }, rule.plural())));
    let mut keys = vec![keyed(1, "as printed".into())];
    keys.extend(switches);
    keys.extend([
        keyed(
            5,
            format!("[{}] relaxed", if workspace.model.formulation().is_some_and(|it| it.relaxed) { 'x' } else { ' ' }),
        ),
        keyed(6, "full program".into()),
    ]);
    // Each line holds two keys, so the second column lines up.
    let half = keys.len().div_ceil(2);
    for (at, [key, name]) in keys[..half].iter().cloned().enumerate() {
        let left = [key, format!("{:<15}", name.content).into()];
        panel.spans(left.into_iter().chain(keys.get(half + at).cloned().into_iter().flatten()).collect());
    }
    panel.gap();
    match (exhibit, workspace.model.formulation()) {
        (Some(exhibit), _) => describe(&mut panel, workspace, exhibit),
        (None, Some(formulation)) => panel.text(format!(
            "{}: {}",
            formulation.name(shape),
            if app.is_busy() { "solving..." } else { "undecided" }
        )),
        (None, None) => panel.text("Each goes to CBC whole, with the same costs and no presolve."),
    }
    if !workspace.work.puzzle.rules().is_empty() {
        panel.styled("The variant's rules are on only when all of these are.", FAINT);
    }
    if workspace.model.exhibits().len() > 1 {
        panel.gap();
        panel.styled(format!("  {:<18}{:>6} plan", "solved so far", "z"), FAINT);
        for other in workspace.model.exhibits() {
            let verdict = match other.verdict() {
                FormulationVerdict::Splits(cells) => format!("{cells} split"),
                FormulationVerdict::BreaksRules(cells) => format!("{cells} clash"),
                FormulationVerdict::MissesTarget => "too dear".into(),
                FormulationVerdict::Solution => "solution".into(),
            };
            let (pointer, style) =
                if Some(&other.formulation) == workspace.model.formulation() { ('›', STRONG) } else { (' ', PLAIN) };
            panel.styled(
                format!("{pointer} {:<18}{:>6} {verdict}", other.formulation.name(shape), number(other.z)),
                style,
            );
        }
    }
    panel.draw(canvas);
}

/// At most two decimals, and no trailing zeros.
fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn describe(panel: &mut Panel, workspace: &Workspace, exhibit: &FormulationResult) {
    let shape = workspace.shape();
    let repeats = exhibit.formulation.inequalities(shape).len();
    let constraints = exhibit.formulation.constraints(&workspace.work.puzzle).len() - repeats;
    let repeats = match repeats {
        0 => String::new(),
        count if count == constraints => ", each twice".into(),
        count => format!(", {count} of them twice"),
    };
    panel.styled(
        format!("{}: z = {}, target {}", exhibit.formulation.name(shape), number(exhibit.z), exhibit.target),
        STRONG,
    );
    panel.styled(format!("{constraints} constraints{repeats}, {:.1} ms", exhibit.time.as_secs_f64() * 1000.0), FAINT);
    match exhibit.verdict() {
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
    let shares = exhibit
        .shares(workspace.focus.cursor)
        .map(|(digit, share)| format!("{} of {}", number(share), workspace.symbols().name(digit)));
    let shares = list_of(shares, 4);
    if !shares.is_empty() {
        panel.text(format!("{} gets {shares}.", workspace.focus.cursor));
    } else if let Some(clash) =
        exhibit.grid.clashes().iter().find(|clash| clash.cells.contains(&workspace.focus.cursor))
    {
        panel.text(format!("Here, {}.", clash.describe(workspace.symbols())));
    }
}
