//! Working by hand, on the grid and beside it.

use super::cell_mark::CellMark;
use crate::app::{HandFeedback, HintStage, Workspace};
use crate::format::{count_of, list_of};
use crate::puzzle::Cell;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, ENTRY, FAINT, NOTABLE};

pub(super) fn mark(feedback: &HandFeedback, cell: Cell) -> Option<CellMark> {
    matches!(feedback, HandFeedback::WrongEntries(cells) if cells.contains(&cell)).then_some(CellMark::new('x', BAD))
}

pub(super) fn describe(panel: &mut Panel, workspace: &Workspace) {
    let left = workspace.shape().cell_count() - workspace.work.filled().clue_count();
    panel.text(format!("{} to fill", count_of(left as u64, "cell")));
    panel.gap();
    let (tool, style) =
        if workspace.hand_solving.has_pencil() { ("Pencil marks", NOTABLE) } else { ("Entries", ENTRY) };
    panel.styled(tool, style);
}

pub(super) fn describe_feedback(panel: &mut Panel, feedback: &HandFeedback, stage: Option<&HintStage>) {
    panel.gap();
    match feedback {
        HandFeedback::WrongEntries(cells) => {
            panel.styled(format!("x {}", count_of(cells.len() as u64, "wrong entry")), BAD);
            panel.text(format!("No solution has what you put at {}.", list_of(cells.iter().map(Cell::to_string), 6)));
        }
        HandFeedback::Hint(..) => stage.into_iter().for_each(|HintStage { heading, text, .. }| {
            panel.styled(heading, FAINT);
            panel.styled(text, NOTABLE);
        }),
    }
}
