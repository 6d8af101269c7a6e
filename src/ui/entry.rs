//! The panel beside a puzzle that is being typed.

use crate::app::Desk;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::FAINT;

pub(super) fn describe(panel: &mut Panel, desk: &Desk) {
    panel.gap();
    panel.fact("Cursor", desk.focus.cursor.to_string());
    panel.fact("Clue", desk.symbols().keys(desk.shape()));
    panel.fact("Blank", ". Space");
    if desk.work.has_handwork() {
        panel.gap();
        panel.styled("Your entries and marks are kept: w shows them.", FAINT);
    }
}
