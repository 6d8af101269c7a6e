//! The panel beside a puzzle that is being typed.

use crate::app::Workspace;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::FAINT;

pub(super) fn describe(panel: &mut Panel, workspace: &Workspace) {
    panel.gap();
    panel.fact("Cursor", workspace.focus.cursor.to_string());
    panel.fact("Clue", workspace.symbols().keys(workspace.shape()));
    panel.fact("Blank", ". Space");
    let metadata = &workspace.work.metadata;
    if metadata.prose.is_some() || !metadata.drawings.is_empty() {
        panel.gap();
        panel.styled("It has prose or drawings: press @.", FAINT);
    }
    if workspace.work.has_handwork() {
        panel.gap();
        panel.styled("Your entries and marks are kept: w shows them.", FAINT);
    }
}
