//! The status and the line of advice. Each activity words its own, and the mode says whose is shown.

use super::{App, Console, FORMULA, Message, Mode, Page, Scope, Seat, Tone, model_views};
use crate::format::summary;

/// What the header calls the mode.
#[derive(Clone, Copy)]
pub(crate) struct ModeName {
    pub full: &'static str,
    /// Up to six letters, which fit between the tabs and a seat code at 60 columns.
    pub short: &'static str,
    /// It is the mode in which the editor starts.
    pub is_usual: bool,
}

const EDITING: ModeName = ModeName { full: "editing", short: "edit", is_usual: true };

impl App {
    pub fn mode_name(&self) -> ModeName {
        let workspace = &self.workspace;
        let is_on_tableau = workspace.page() == Page::Tableau;
        let (full, short) = match workspace.mode() {
            Mode::Selecting if !workspace.is_by_hand() => ("selecting", "select"),
            _ if self.lesson().is_some() => ("course", "course"),
            _ if self.homework.open().is_some() => ("homework", "work"),
            _ if is_on_tableau && workspace.tableau.is_by_hand() => ("by hand", "hand"),
            _ if is_on_tableau => return EDITING,
            Mode::Entering => return EDITING,
            Mode::Mending => ("repairing", "repair"),
            Mode::ByHand | Mode::Selecting => workspace.hand_solving.tool().names(),
            Mode::Browsing if workspace.browsing.asked_for().is_some() => ("browsing", "browse"),
            Mode::Browsing => ("counting", "count"),
            Mode::Live => ("live", "live"),
        };
        ModeName { full, short, is_usual: false }
    }
    /// The headline: `Unique solution`, `Solution 3 of 12`, `Solution 3 of 100+`, `No solution`.
    pub fn status(&self) -> Message {
        let workspace = &self.workspace;
        let status = match workspace.base_mode() {
            Mode::Browsing => workspace.browsing.status(&workspace.work.perturbation, self.is_busy()),
            Mode::ByHand if workspace.work.is_solved() => Some(Message::new(Tone::Good, "Solved by hand")),
            Mode::ByHand => Some(Message::new(Tone::Plain, "Working by hand")),
            Mode::Live if workspace.page() == Page::Grid => Some(workspace.live.status(self.running_job.is_some())),
            _ => None,
        };
        status.unwrap_or_else(|| Message::new(Tone::Plain, summary(&workspace.work.puzzle)))
    }

    /// What the solver is doing, or else the next useful step.
    pub fn advice(&self) -> String {
        let workspace = &self.workspace;
        if let Some(console) = self.console.as_ref().filter(|_| self.overlay().is_some()) {
            return console.advice().into();
        }
        if let Some(doing) = self.describe_job() {
            return doing;
        }
        let advice = match workspace.page() {
            _ if workspace.mode() == Mode::Selecting && !workspace.is_by_hand() => {
                Some(workspace.selection.advice().into())
            }
            _ if self.is_in(Scope::SelectedForRule) => {
                Some("Press + for a rule on these cells, or type the sum of a cage.".into())
            }
            _ if self.lesson().is_some() => Some(String::new()),
            _ if self.homework.open().is_some() => Some(FORMULA.into()),
            Page::Tableau => Some(workspace.tableau.advice()),
            Page::Grid => self.advice_on_grid(),
            _ => model_views::advice(workspace).map(String::from),
        };
        advice.unwrap_or_else(|| workspace.browsing.advice(&workspace.work.perturbation).into())
    }

    fn advice_on_grid(&self) -> Option<String> {
        let workspace = &self.workspace;
        if let Some(about_finding) = workspace.authoring.advice() {
            return Some(about_finding.into());
        }
        match workspace.base_mode() {
            Mode::Entering => self.advice_on_entering(),
            Mode::Live => Some(workspace.live.advice().into()),
            Mode::ByHand => Some(workspace.hand_solving.advice(&workspace.work).into()),
            Mode::Browsing | Mode::Selecting | Mode::Mending => None,
        }
    }

    fn advice_on_entering(&self) -> Option<String> {
        if self.types_value('a') {
            let menu_key = if self.types_value('m') { ':' } else { 'm' };
            Some(format!("Small letters type values. Their commands are in the menu ({menu_key}); Ctrl-U undoes."))
        } else if self.workspace.has_clash() {
            Some("Mend the clash (!), or press r for repairs.".into())
        } else {
            self.workspace.is_untouched().then(|| self.files.advice())
        }
    }

    /// Who else sees this screen, or whose it is.
    pub fn badge(&self) -> Option<String> {
        self.seat.as_ref().and_then(Seat::badge).map(String::from).or(self.console.as_ref().and_then(Console::badge))
    }
}
