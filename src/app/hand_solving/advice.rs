//! Advice for someone who works by hand.

use super::{HandFeedback, HandSolving, HintStage, Tool};
use crate::user_data::Work;

impl HandSolving {
    pub(in crate::app) fn advice(&self, work: &Work) -> &'static str {
        match &self.feedback {
            _ if work.is_solved() => "Every cell is right. Press e for another puzzle, or Ctrl-G for a new one.",
            Some(HandFeedback::WrongEntries(_)) => "Erase the marked entries, or press u to go back.",
            Some(HandFeedback::Hint(hint, stage)) if !HintStage::is_last(hint, *stage, work) => {
                "Press ! again for more of the hint, or carry on by yourself."
            }
            Some(HandFeedback::WrongMarks(_)) => "Mend the marks of the shaded cells, or press u to go back.",
            _ if self.tool == Tool::CentreMarks => "Pencil is on: a digit adds or removes a mark. Press x for entries.",
            _ if self.tool == Tool::CornerMarks => {
                "A corner mark says where a digit can go in its box. Press ' for entries."
            }
            _ if self.tool == Tool::Colours => "Press 1 to 4 to colour the cell or the selection, and # for entries.",
            _ if work.filled().clues().is_full() => {
                "The grid is full, but breaks a rule. Enter finds the wrong entries."
            }
            _ => "The clues are locked. Type your entries, or press x for pencil marks.",
        }
    }
}
