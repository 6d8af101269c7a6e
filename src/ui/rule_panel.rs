//! Variant rules in the panel: those for the whole grid, those on the cursor's cell, and the selection.

use ratatui::text::Span;

use crate::app::{Workspace, describe_rule};
use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, Placement, Puzzle, Rule, RuleKind};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, STRONG, of_rule};

/// The selection's size and its sum. A cage that is wholly selected counts with its own sum, as in the rule of 45.
pub(super) fn describe_selection(panel: &mut Panel, cells: &[Cell], filled: &Puzzle) {
    let mut left = cells.to_vec();
    let mut sum = 0;
    for cage in filled.rules().of_kind(RuleKind::Cage) {
        if let Some(total) = cage.sum().filter(|_| cage.cells.iter().all(|cell| left.contains(cell))) {
            sum += total as usize;
            left.retain(|cell| !cage.cells.contains(cell));
        }
    }
    sum += left.iter().filter_map(|&cell| filled.get(cell)).map(|digit| digit.value()).sum::<usize>();
    let blanks = left.iter().filter(|&&cell| filled.get(cell).is_none()).count();
    panel.gap();
    panel.styled(format!("Selected: {}", count_of(cells.len() as u64, "cell")), NOTABLE);
    match (sum, blanks) {
        (0, _) => {}
        (_, 0) => panel.text(format!("Sum {sum}")),
        _ => panel.text(format!("Sum {sum}, and {}", count_of(blanks as u64, "blank"))),
    }
}

/// Nothing on the board shows most of these, so they stand at the top of the panel in every mode.
pub(super) fn name_whole_grid_rules(panel: &mut Panel, workspace: &Workspace) {
    let all = workspace.work.puzzle.rules().list();
    let rules: Vec<&Rule> = all.iter().filter(|rule| rule.kind.placement() == Placement::Grid).collect();
    if panel.is_on_wide_terminal() || rules.len() == 1 && !panel.is_narrow() {
        rules.into_iter().for_each(|rule| describe_one(panel, rule, workspace));
    } else if !rules.is_empty() {
        let mut spans: Vec<Span> = rules.into_iter().flat_map(|rule| [title(rule), ", ".into()]).collect();
        spans.pop();
        panel.spans(spans);
    }
}

/// The rules that are drawn on the cursor's cell.
pub(super) fn describe(panel: &mut Panel, workspace: &Workspace) {
    let rules = workspace.work.puzzle.rules();
    let cursor = workspace.focus.cursor;
    if rules.is_empty() {
        return;
    }
    let here: Vec<&Rule> = rules.list().iter().filter(|rule| rule.cells.contains(&cursor)).collect();
    if !here.is_empty() {
        panel.gap();
        panel.styled(format!("Rules at {cursor}"), FAINT);
    }
    here.into_iter().for_each(|rule| describe_one(panel, rule, workspace));
    panel.footnote(Span::styled("@ lists all the rules.", FAINT));
}

fn title(rule: &Rule) -> Span<'static> {
    Span::styled(rule.title(), of_rule(rule.kind).patch(STRONG))
}

fn describe_one(panel: &mut Panel, rule: &Rule, workspace: &Workspace) {
    let mut meaning = describe_rule(rule, &workspace.work);
    // A line or a dot between cells that do not touch cannot be drawn.
    let is_far = |two: &[Cell]| two[0].distance(two[1]) > 1;
    if matches!(rule.kind.placement(), Placement::Line | Placement::Pair) && rule.path().windows(2).any(is_far) {
        meaning += &format!(" ({})", list_of(rule.cells.iter().map(Cell::to_string), 9));
    }
    if let Some(twin) = twin_of(workspace.focus.cursor, rule) {
        meaning = format!("the same digit as {twin}");
    }
    panel.spans(vec![title(rule), format!(": {meaning}").into()]);
}

fn twin_of(cell: Cell, rule: &Rule) -> Option<Cell> {
    let at = rule.cells.iter().position(|&own| own == cell).filter(|_| rule.kind.placement() == Placement::Twins)?;
    Some(rule.cells[(at + rule.cells.len() / 2) % rule.cells.len()])
}
