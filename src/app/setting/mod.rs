//! Mending and setting: a setter's questions about the clues, and new puzzles.

mod commands;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

pub(crate) use commands::SettingAction;
pub(super) use commands::{COMMANDS, GENERATE, offer};

use super::{Action, Activity, Context, Item, NEEDS_REPAIR, Page, Request, Tone, Work, describe_clue, list_of};
use crate::analysis::{LARGEST_GENERATED, Recipe, Symmetry};
use crate::app::desk::wrapped;
use crate::puzzle::{Cell, DigitSet, Grid};
use crate::solver::Level;
use crate::transport::{CostMatrix, Route};
use crate::worker::{Job, Reply};

/// The most repairs to step through.
const MOST_REPAIRS: usize = 200;

/// An answer that is marked on the grid until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// Equally small sets of clues to drop.
    Repairs {
        all: Vec<Vec<Cell>>,
        shown: usize,
        is_complete: bool,
    },
    PossibleValues(Vec<DigitSet>),
    SpareClues(Vec<Cell>),
    AddedClues(Vec<Cell>),
}

#[derive(Default)]
pub(crate) struct Setting {
    finding: Option<Finding>,
    /// The job that we started last looks for repairs.
    is_repairing: bool,
    /// What it takes to solve the clues, worked out when first asked for.
    level: OnceCell<Level>,
}

impl Setting {
    pub fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }

    pub(super) fn level(&self, clues: &Grid) -> Level {
        *self.level.get_or_init(|| Level::of(&CostMatrix::new(clues)))
    }

    /// Whether there was a finding to put away.
    pub(super) fn put_away(&mut self) -> bool {
        self.finding.take().is_some()
    }

    /// `plan` is the solution on screen.
    pub(super) fn perform(&mut self, action: SettingAction, plan: Option<Grid>, cx: &mut Context) {
        let problem = cx.clues_problem();
        match (action, &mut self.finding) {
            (SettingAction::Repair, _) => {
                self.ask("Looking for repairs", Job::Repair { problem, limit: MOST_REPAIRS }, cx)
            }
            (SettingAction::StepRepair(by), Some(Finding::Repairs { all, shown, .. })) => {
                *shown = wrapped(*shown, by, all.len());
                cx.ask(Request::Select(all[*shown][0]));
            }
            (SettingAction::DropClues, Some(Finding::Repairs { all, shown, .. })) => drop_clues(&all[*shown], cx),
            (SettingAction::StepRepair(_) | SettingAction::DropClues, _) => {}
            (SettingAction::PossibleValues, _) => {
                self.ask("Pinning each route in turn", Job::PossibleValues(problem), cx)
            }
            (SettingAction::MakeUnique, _) => match plan {
                Some(solution) => self.ask("Adding clues", Job::MakeUnique { problem, solution }, cx),
                None => cx.say("Press s first, and browse to the solution that should be the only one."),
            },
            (SettingAction::MarkAdded(cells), finding) => *finding = Some(Finding::AddedClues(cells)),
            (SettingAction::SpareClues, _) => self.ask("Trying without each clue", Job::SpareClues(problem), cx),
            (SettingAction::OfferRecipes, _) => offer_recipes(cx),
            (SettingAction::Generate(recipe), _) => self.start("Generating", Job::Generate(recipe), cx),
        }
    }

    fn ask(&mut self, doing: &'static str, job: Job, cx: &mut Context) {
        cx.ask(Request::Reveal);
        cx.ask(Request::Show(Page::Grid));
        self.start(doing, job, cx);
    }

    fn start(&mut self, doing: &'static str, job: Job, cx: &mut Context) {
        self.is_repairing = matches!(job, Job::Repair { .. });
        cx.ask(Request::Start(Activity::Setting, doing, job));
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Unsolvable => cx.warn(NEEDS_REPAIR),
            Reply::NotUnique => {
                cx.say("With several solutions no clue is spare. Browse to one, and f makes it unique.")
            }
            Reply::Repair(cells) if cells.is_empty() => {
                cx.say("The clues have a solution, so there is nothing to repair.")
            }
            Reply::Repair(cells) => match &mut self.finding {
                Some(Finding::Repairs { all, .. }) => all.push(cells),
                finding => {
                    cx.ask(Request::Select(cells[0]));
                    *finding = Some(Finding::Repairs { all: vec![cells], shown: 0, is_complete: false });
                }
            },
            Reply::PossibleValues(values) => self.finding = Some(Finding::PossibleValues(values)),
            Reply::SpareClues(cells) => self.finding = Some(Finding::SpareClues(cells)),
            Reply::AddedClues(routes) => add_clues(&routes, cx),
            Reply::Generated(Some(clues)) => {
                cx.load(Work::new(clues, cx.work.symbols));
                cx.ask(Request::Show(Page::Grid));
                cx.tell(Tone::Good, "A new puzzle, proved unique. Press w to work it by hand, or s to solve it.");
            }
            Reply::Generated(None) => cx.warn(
                "No puzzle of that level turned up. Try again: on small grids they are rare, and on the smallest \
                 there are none.",
            ),
            _ => {}
        }
    }

    /// Our job has run to its end, so a list that is short of its limit is whole.
    pub(super) fn finish(&mut self) {
        if let (Some(Finding::Repairs { all, is_complete, .. }), true) = (&mut self.finding, self.is_repairing) {
            *is_complete = all.len() < MOST_REPAIRS;
        }
    }

    pub(super) fn advice(&self) -> Option<&'static str> {
        match self.finding()? {
            Finding::Repairs { .. } => Some("Enter drops what is marked; Esc leaves the clues as they are."),
            Finding::SpareClues(cells) if !cells.is_empty() => {
                Some("Erase one marked clue, then press d again: the others may no longer be spare.")
            }
            Finding::PossibleValues(_) => Some("Move to a cell to read its values. Esc goes back."),
            Finding::SpareClues(_) | Finding::AddedClues(_) => None,
        }
    }
}

fn drop_clues(cells: &[Cell], cx: &mut Context) {
    let dropped = list_of(cells.iter().map(|&cell| describe_clue(cell, &cx.work)), 4);
    cx.edit(|work| work.clues = work.clues.without(cells));
    cx.solve();
    cx.say(format!("Dropped {dropped}. Press u to undo."));
}

fn add_clues(routes: &[Route], cx: &mut Context) {
    if routes.is_empty() {
        return cx.say("This is already the only solution.");
    }
    cx.edit(|work| routes.iter().for_each(|route| work.set_clue(route.cell, Some(route.digit))));
    cx.solve();
    // Marked last, since the edit and the solve each put findings away.
    let cells = routes.iter().map(|route| route.cell).collect();
    cx.ask(Request::Perform(Action::Setting(SettingAction::MarkAdded(cells))));
}

fn offer_recipes(cx: &mut Context) {
    let shape = cx.shape();
    if shape.size() > LARGEST_GENERATED {
        return cx.warn(format!("New puzzles go up to {0}x{0}. Start a smaller grid with Ctrl-N.", LARGEST_GENERATED));
    }
    let seed = cx.settings.seed.wrapping_add(cx.serial);
    let items = Level::ALL.into_iter().flat_map(|level| {
        let name = format!("Needs {} ({})", level.name(), level.rating());
        Symmetry::ALL.map(|symmetry| {
            let pattern = if symmetry == Symmetry::None { "no" } else { symmetry.name() };
            let generate = SettingAction::Generate(Recipe { shape, level: Some(level), symmetry, seed });
            Item::new(&name, format!("{pattern} symmetry"), Action::Setting(generate))
        })
    });
    cx.offer(format!("New {shape} puzzle"), items);
}
