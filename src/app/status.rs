//! How things stand, and the next useful step.

use super::menus::summary;
use super::{App, Finding, Page, TaskKind, Tone, list_of};
use crate::puzzle::{Cell, Grid};

impl App {
    /// "the 5 at r1c1".
    pub fn describe_clue(&self, cell: Cell) -> String {
        let digit = self.desk.work.clues.get(cell).map_or(String::new(), |digit| self.desk.symbols().name(digit));
        format!("the {digit} at {cell}")
    }

    pub fn describe_clashes(&self, grid: &Grid) -> Option<String> {
        let clashes = grid.clashes();
        (!clashes.is_empty()).then(|| list_of(clashes.iter().map(|clash| clash.describe(self.desk.symbols())), 2))
    }

    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let desk = &self.desk;
        let Some(browse) = &desk.browse else {
            return (Tone::Plain, if desk.hand { "Working by hand".into() } else { summary(&desk.work.clues) });
        };
        let (pins, bans) = (desk.work.perturbation.pinned.len(), desk.work.perturbation.banned.len());
        let yours = match (pins, bans) {
            (0, 0) => "",
            (1, 0) => " with your pin",
            (_, 0) => " with your pins",
            (0, 1) => " with your ban",
            (0, _) => " with your bans",
            _ => " with your pins/bans",
        };
        let more = if browse.is_exact { "" } else { "+" };
        match browse.shown {
            Some(_) if browse.is_unique() && yours.is_empty() => (Tone::Good, "Unique solution".into()),
            Some(number) => (Tone::Plain, format!("Solution {number} of {}{more}{yours}", browse.known)),
            None if browse.is_unsolvable() => (Tone::Bad, format!("No solution{yours}")),
            None if self.task.is_some() => (Tone::Plain, "Solving...".into()),
            None => (Tone::Plain, "Undecided".into()),
        }
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let desk = &self.desk;
        if let Some(task) = &self.task {
            let (known, wanted) = desk.browse.as_ref().map_or((0, None), |browse| (browse.known, browse.wanted));
            let doing = match (task.kind, wanted) {
                (TaskKind::Count, _) => format!("Counting: {known} so far"),
                (TaskKind::Browse, Some(number)) => format!("Looking for solution {number}"),
                (TaskKind::Browse, None) => "Looking ahead for more solutions".into(),
                (TaskKind::Other(doing), _) => doing.into(),
            };
            let progress = task.progress.map_or(String::new(), |(done, total)| format!(" ({done} of {total})"));
            return format!("{doing}{progress}... Esc stops.");
        }
        if self.lesson.is_some() {
            return String::new();
        }
        let browse = desk.browse.as_ref();
        let has_pins = !desk.work.perturbation.is_empty();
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
            _ if browse.is_some_and(|b| b.is_unsolvable()) && has_pins => {
                "No plan reaches the target with your pins and bans. Press u to take one back."
            }
            _ if browse.is_some_and(|b| b.is_unsolvable()) => "Press r to find the fewest clues to drop.",
            _ if desk.solution().is_none() => "Press s to solve.",
            (Page::Grid, _) if has_pins => {
                "Only solutions that fit your pins and bans are shown. Press u to take one back."
            }
            (Page::Grid, _) if browse.is_some_and(|b| b.is_unique()) => {
                "Tab shows the model behind it; d marks the clues that are spare."
            }
            (Page::Grid, _) if browse.is_some_and(|b| b.is_exact) => {
                "Press a to see which cells vary, or f to make this the only solution."
            }
            (Page::Grid, _) => "More solutions may exist. Press n for the next, or c to keep counting.",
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
