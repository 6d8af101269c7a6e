//! How things stand, and the next useful step.

use super::words::summary;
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
        if self.lesson().is_some() {
            return String::new();
        }
        if let Some(advice) =
            desk.setting.advice().or(desk.hand.advice(&desk.work)).filter(|_| desk.page() == Page::Grid)
        {
            return advice.into();
        }
        if desk.is_untouched() {
            return self.files.advice();
        }
        model::advice(desk).unwrap_or_else(|| desk.browsing.advice(&desk.work.perturbation)).into()
    }
}
