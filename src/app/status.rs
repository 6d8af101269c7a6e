//! How things stand, and the next useful step.

use super::menus::summary;
use super::{App, Page, Tone};

impl App {
    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> (Tone, String) {
        let desk = &self.desk;
        let plain =
            || (Tone::Plain, if desk.hand.is_on() { "Working by hand".into() } else { summary(&desk.work.clues) });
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
        if let Some(advice) =
            desk.setting.advice().or(desk.hand.advice(&desk.work)).filter(|_| desk.page() == Page::Grid)
        {
            return advice.into();
        }
        match (desk.page(), ()) {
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
