//! The editor's mode: what the user is doing with the puzzle. The keys, the footer, the advice and the grid follow it.

use super::{Page, Workspace};
use crate::app::{Finding, SelectionMode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Typing clues.
    Entering,
    /// Typing clues, while their solutions are counted after each edit.
    Live,
    /// Looking at solutions, or waiting for one.
    Browsing,
    /// Filling in the blanks, with the clues locked.
    ByHand,
    /// Selecting cells with plain keys.
    Selecting,
    /// Stepping through repairs.
    Mending,
}

impl Workspace {
    /// Selecting and mending are done in the Grid view. In any other view they wait, and the base mode holds.
    pub fn mode(&self) -> Mode {
        let is_on_grid = self.page() == Page::Grid;
        if is_on_grid && self.selection.mode() != SelectionMode::Temporary {
            Mode::Selecting
        } else if is_on_grid && matches!(self.authoring.finding(), Some(Finding::Repairs { .. })) {
            Mode::Mending
        } else {
            self.base_mode()
        }
    }

    /// Whether the clues are locked, also while cells are being selected.
    pub fn is_by_hand(&self) -> bool {
        self.hand_solving.is_on()
    }

    /// The mode to which Esc returns from selecting or mending, and whose digits stay on the grid meanwhile.
    pub fn base_mode(&self) -> Mode {
        if self.hand_solving.is_on() {
            Mode::ByHand
        } else if self.browsing.found().is_some() {
            Mode::Browsing
        } else if self.live.is_on() {
            Mode::Live
        } else {
            Mode::Entering
        }
    }
}

#[cfg(test)]
mod tests {
    use test_support::puzzles::{NONE, UNIQUE};

    use super::Mode;
    use crate::testing::Editor;

    #[test]
    fn each_key_leads_to_its_mode_and_escape_leads_back() {
        let cases = [
            (UNIQUE, "", Mode::Entering),
            (UNIQUE, "%", Mode::Live),
            (UNIQUE, "%s", Mode::Browsing),
            (UNIQUE, "%sw", Mode::ByHand),
            (UNIQUE, "%sww", Mode::Live),
            (UNIQUE, "s+", Mode::Selecting),
            (UNIQUE, "s+\t", Mode::Browsing),
            (UNIQUE, "s+\x1b", Mode::Browsing),
            (NONE, "%r", Mode::Mending),
            (NONE, "%r\x1b", Mode::Live),
        ];
        for (puzzle, keys, mode) in cases {
            assert_eq!(Editor::with(puzzle).press(keys).app.workspace.mode(), mode, "{keys:?}");
        }
    }
}
