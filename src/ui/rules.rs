//! Variant rules in the panel: those that touch the cursor's cell, and the cells that are selected for a new one.

use ratatui::text::Span;

use crate::app::{Desk, count_of, list_of};
use crate::puzzle::{Cell, Form, Kind};
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, STRONG, of_rule};

pub(super) fn describe_selection(panel: &mut Panel, cells: &[Cell]) {
    panel.gap();
    panel.styled(format!("A new rule: {}", count_of(cells.len() as u64, "cell")), NOTABLE);
    panel.text(list_of(cells.iter().map(Cell::to_string), 9));
    panel.gap();
    panel.styled("For a line, the order counts.", FAINT);
}

pub(super) fn describe(panel: &mut Panel, desk: &Desk) {
    let (variants, cursor) = (desk.work.clues.variants(), desk.focus.cursor);
    if variants.is_empty() {
        return;
    }
    panel.gap();
    let mut here: Vec<_> = variants.on(cursor).into_iter().map(|(variant, _)| variant).collect();
    here.dedup();
    panel.styled(format!("{} at {cursor}", if here.is_empty() { "No extra rule" } else { "Rules" }), FAINT);
    for variant in here {
        let meaning = match variant.kind {
            Kind::Marks => format!("only {}", desk.symbols().names(variant.digits)),
            Kind::Cage => format!("{}, no repeat", count_of(variant.cells.len() as u64, "cell")),
            kind => kind.meaning(variant.number),
        };
        // A line or a dot between cells that do not touch cannot be drawn.
        let is_far = |two: &[Cell]| two[0].distance(two[1]) > 1;
        let is_drawn = variant.kind.form() == Form::Area || !variant.path().windows(2).any(is_far);
        let meaning = if is_drawn {
            meaning
        } else {
            format!("{meaning} ({})", list_of(variant.cells.iter().map(Cell::to_string), 9))
        };
        let title = Span::styled(variant.title(), of_rule(variant.kind).patch(STRONG));
        panel.spans(vec![title, format!(": {meaning}").into()]);
    }
}
