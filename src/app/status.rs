//! How things stand, and the next useful step.

use super::menus::summary;
use super::{App, Page, Tone, model};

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
        match desk.page() {
            Page::Grid if desk.work.is_blank() && browse.is_none() && !self.kept.is_empty() => {
                let last = &self.kept[0];
                return format!(
                    "Your work from {} ({}) is kept. Press z to resume.",
                    last.age,
                    summary(&last.work.clues)
                );
            }
            Page::Grid if desk.work.is_blank() && browse.is_none() => {
                "Type or paste a puzzle, or press e for an example. New here? Press t."
            }
            _ => model::advice(desk).unwrap_or_else(|| desk.browsing.advice(&desk.work.perturbation)),
        }
        .into()
    }
}
