//! How things stand, and the next useful step.

use super::menus::summary;
use super::{App, Finding, Page, Tone};
use crate::puzzle::Cell;

impl App {
    /// "the 5 at r1c1".
    pub fn describe_clue(&self, cell: Cell) -> String {
        let digit = self.desk.work.clues.get(cell).map_or(String::new(), |digit| self.desk.symbols().name(digit));
        format!("the {digit} at {cell}")
    }

    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let desk = &self.desk;
        let plain = || (Tone::Plain, if desk.hand { "Working by hand".into() } else { summary(&desk.work.clues) });
        desk.browsing.status(&desk.work.perturbation, self.is_busy()).unwrap_or_else(plain)
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let desk = &self.desk;
        if let Some(doing) = self.describe_task() {
            return doing;
        }
        if self.lesson.is_some() {
            return String::new();
        }
        let browse = desk.browsing.browse();
        match (desk.page(), &desk.finding) {
            (Page::Grid, Some(Finding::Repairs { .. })) => {
                "Enter drops what is marked; Esc leaves the clues as they are."
            }
            (Page::Grid, Some(Finding::SpareClues(cells))) if !cells.is_empty() => {
                "Erase one marked clue, then press d again: the others may no longer be spare."
            }
            (Page::Grid, Some(Finding::PossibleValues(_))) => "Move to a cell to read its values. Esc goes back.",
            (Page::Grid, Some(Finding::WrongEntries(_))) => "Erase the marked entries, or press u to go back.",
            (Page::Grid, _) if desk.hand && desk.pencil => {
                "Pencil is on: a digit adds or removes a mark. Press x for entries."
            }
            (Page::Grid, _) if desk.hand && desk.work.clues.with(&desk.work.entries).is_full() => {
                "The grid is full. Press a to check it."
            }
            (Page::Grid, _) if desk.hand && desk.shape().size() > 9 => {
                "The clues are locked. Type your entries, with capitals past 9."
            }
            (Page::Grid, _) if desk.hand => "The clues are locked. Type your entries, or press x for pencil marks.",
            (Page::Formulations, _) => "Press 1 to 6 to give CBC a variant of the program, and compare the plans.",
            (Page::Grid, _) if desk.work.is_blank() && browse.is_none() && !self.kept.is_empty() => {
                let last = &self.kept[0];
                return format!(
                    "Your work from {} ({}) is kept. Press z to resume.",
                    last.age,
                    summary(&last.work.clues)
                );
            }
            (Page::Grid, _) if desk.work.is_blank() && browse.is_none() => {
                "Type or paste a puzzle, or press e for an example. New here? Press t."
            }
            _ if desk.solution().is_none() => desk.browsing.advice(&desk.work.perturbation),
            (Page::Grid, _) => desk.browsing.advice(&desk.work.perturbation),
            (Page::Layer | Page::Matrix, _) => {
                "Pin (i) or ban (b) the selected route, and only solutions that fit are shown."
            }
            (Page::FollowDigit | Page::FollowCell, _) => "Type a digit or move to a cell to follow its shipments.",
            (Page::Constraints, _) => "These constraints are the same for every puzzle and every solution.",
            (Page::Steps | Page::Shipping, _) => "Each line adds pins and bans to the one that it hangs from.",
        }
        .into()
    }
}
