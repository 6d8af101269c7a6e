//! Variant rules in the panel: those that touch the cursor's cell, and the cells that are selected for a new one.

use ratatui::text::Span;

use crate::app::Workspace;
use crate::format::{count_of, list_of};
use crate::puzzle::{Cell, Placement, RuleKind};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, STRONG, of_rule};

pub(super) fn describe_selection(panel: &mut Panel, cells: &[Cell]) {
    panel.gap();
    panel.styled(format!("A new rule: {}", count_of(cells.len() as u64, "cell")), NOTABLE);
    panel.text(list_of(cells.iter().map(Cell::to_string), 9));
    panel.gap();
    panel.styled("For a line, the order counts.", FAINT);
}

pub(super) fn describe(panel: &mut Panel, workspace: &Workspace) {
    let rules = workspace.work.puzzle.rules();
    let cursor = workspace.focus.cursor;
    if rules.is_empty() {
        return;
    }
    panel.gap();
    let mut here: Vec<_> = rules.on(cursor).into_iter().map(|(rule, _)| rule).collect();
    here.dedup();
    panel.styled(format!("{} at {cursor}", if here.is_empty() { "No extra rule" } else { "Rules" }), FAINT);
    for rule in here {
        let meaning = match rule.kind {
            RuleKind::Marks => format!("only {}", workspace.symbols().names(rule.digits())),
            RuleKind::Cage => format!("{}, no repeat", count_of(rule.cells.len() as u64, "cell")),
            _ => rules.meaning(rule),
        };
        // A line or a dot between cells that do not touch cannot be drawn.
        let is_far = |two: &[Cell]| two[0].distance(two[1]) > 1;
        let is_drawn = rule.kind.placement() == Placement::Area || !rule.path().windows(2).any(is_far);
        let meaning = if is_drawn {
            meaning
        } else {
            format!("{meaning} ({})", list_of(rule.cells.iter().map(Cell::to_string), 9))
        };
        let title = Span::styled(rule.title(), of_rule(rule.kind).patch(STRONG));
        panel.spans(vec![title, format!(": {meaning}").into()]);
    }
}
