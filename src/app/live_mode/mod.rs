//! Live mode: after every edit, the verdict and each cell's possible values come by themselves.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use super::Key::Char;
use super::command::command;
use super::{Action, Command, Context, HelpSection, JobOwner, Message, Page, Request, Scope, Tone};
use crate::analysis::{Count, LiveAnalysis};
use crate::format::count_of;
use crate::puzzle::{Cell, Digit};
use crate::worker::{Job, Reply};

pub(super) const COMMANDS: &[Command] = &[command(
    HelpSection::Authoring,
    Scope::OwnSudoku,
    &[Char('%')],
    Action::ToggleLive,
    "live",
    "Live: count as I type",
)
.also("mode automatic verdict unique")];

#[derive(Default)]
pub(crate) struct LiveMode {
    is_on: bool,
    /// Of the clues as they are. An edit drops these at once, so that no stale answer shows.
    analysis: Option<LiveAnalysis>,
    by_value: BTreeMap<Cell, Vec<(Digit, Count)>>,
    /// The cell that the last job was for. It is not asked for again, whether it was answered or not.
    asked: Option<Cell>,
}

impl LiveMode {
    pub(super) fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn analysis(&self) -> Option<&LiveAnalysis> {
        self.analysis.as_ref()
    }

    /// How many solutions each possible value of a cell leaves.
    pub fn by_value(&self, cell: Cell) -> Option<Vec<(Digit, Count)>> {
        self.analysis()?.by_value(cell).or_else(|| self.by_value.get(&cell).cloned())
    }

    pub(super) fn is_unsolvable(&self) -> bool {
        self.analysis().is_some_and(|analysis| analysis.count == Count::Exactly(0))
    }

    /// The clues have changed.
    pub(super) fn forget(&mut self) {
        *self = Self { is_on: self.is_on, ..Self::default() };
    }

    /// Other work has taken the solver.
    pub(super) fn interrupt(&mut self) {
        self.asked = None;
    }

    /// `is_shown` says that it is on, and not hidden by working by hand.
    pub(super) fn toggle(&mut self, is_shown: bool, cx: &mut Context) {
        if !cx.settings.presolve {
            return cx.say("Live mode counts by presolve, which --no-presolve has turned off.");
        }
        *self = Self { is_on: !is_shown, ..Self::default() };
        cx.requests.extend([
            Request::Cancel,
            Request::LeaveHandSolving,
            Request::HideSolutions,
            Request::Show(Page::Grid),
        ]);
    }

    /// Asks for what the screen lacks.
    pub(super) fn refresh(&mut self, cx: &mut Context) {
        let cell = cx.focus.cursor;
        let lacks_counts = cx.work.puzzle.get(cell).is_none() && self.by_value(cell).is_none();
        // Moving the cursor must not start a long survey over.
        let is_wanted =
            if self.analysis.is_some() { lacks_counts && self.asked != Some(cell) } else { self.asked.is_none() };
        if is_wanted {
            self.asked = Some(cell);
            let job = Job::LiveAnalysis { problem: cx.puzzle_problem(), cell, is_known: self.analysis.is_some() };
            cx.request(Request::Start(JobOwner::LiveMode, "Counting", job));
        }
    }

    pub(super) fn take_reply(&mut self, reply: Reply) {
        match reply {
            Reply::LiveAnalysis(analysis) => self.analysis = Some(analysis),
            Reply::ByValue(cell, counts) => _ = self.by_value.insert(cell, counts),
            _ => {}
        }
    }

    pub(super) fn status(&self, is_running: bool) -> Message {
        match self.analysis().map(|analysis| analysis.count) {
            None => Message::new(Tone::Plain, if is_running { "Counting..." } else { "Undecided" }),
            Some(Count::Exactly(0)) => Message::new(Tone::Bad, "No solution"),
            Some(Count::Exactly(1)) => Message::new(Tone::Good, "Unique solution"),
            Some(Count::Exactly(count)) => Message::new(Tone::Plain, count_of(count.into(), "solution")),
            Some(many) => Message::new(Tone::Plain, format!("{many} solutions")),
        }
    }

    pub(super) fn advice(&self) -> &'static str {
        if self.is_unsolvable() {
            "Press u to take the last change back, or r for repairs."
        } else {
            "Live: small digits show where the solutions differ. % turns it off."
        }
    }
}
