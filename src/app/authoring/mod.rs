//! Mending and setting: a setter's questions about the clues, and new puzzles.

mod commands;
mod repair_words;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

pub(crate) use commands::AuthoringAction;
pub(super) use commands::{COMMANDS, fill_footer};
pub(crate) use repair_words::RepairWords;

use super::{Action, Context, Item, JobOwner, NEEDS_REPAIR, NEEDS_SOLUTION, Page, Request, Tone};
use crate::analysis::{Correction, GeneratorOptions, LARGEST_GENERATED, Mistake, Symmetry};
use crate::app::workspace::wrapped;
use crate::format::{LONGEST_TITLE, count_of, printable};
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle};
use crate::solver::Level;
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// The most repairs to step through.
const MAX_REPAIRS: usize = 200;

/// An answer that is marked on the grid until the work changes or Esc puts it away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    /// The likeliest first.
    Repairs {
        all: Vec<Correction>,
        shown: usize,
        is_complete: bool,
    },
    PossibleValues(Vec<DigitSet>),
    SpareClues {
        cells: Vec<Cell>,
        /// The positions of the spare variant rules.
        rules: Vec<usize>,
    },
    AddedClues(Vec<Cell>),
}

#[derive(Default)]
pub(crate) struct Authoring {
    finding: Option<Finding>,
    /// The pattern that the setter wants the clues to follow.
    symmetry: Symmetry,
    /// What it takes to solve the clues. A plain puzzle's is worked out when first asked for, a variant's by a job.
    level: OnceCell<Level>,
    /// That job has ended, with or without an answer.
    is_level_job_done: bool,
}

impl Authoring {
    pub fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }

    /// Such as "singles (easy)". `None` while a variant's is not known.
    pub(super) fn level(&self, puzzle: &Puzzle) -> Option<String> {
        let is_plain = puzzle.rules().is_empty();
        let level = if is_plain { self.level.get_or_init(|| Level::of(puzzle)) } else { self.level.get()? };
        let name = if is_plain { level.name() } else { level.name_by_hints() };
        Some(format!("{name} ({})", level.rating()))
    }

    pub(super) fn wants_level_job(&self, puzzle: &Puzzle) -> bool {
        !puzzle.rules().is_empty() && self.level.get().is_none() && !self.is_level_job_done
    }

    pub(super) fn end_level_job(&mut self) {
        self.is_level_job_done = true;
    }

    pub(super) fn take_level(&mut self, reply: Reply) {
        if let Reply::Level(level) = reply {
            self.level = level.into();
        }
    }

    pub fn symmetry(&self) -> Symmetry {
        self.symmetry
    }

    /// Whether only one of a cell and its partner under the symmetry has a clue.
    pub fn is_uneven(&self, cell: Cell, puzzle: &Puzzle) -> bool {
        puzzle.get(cell).is_some() != puzzle.get(self.symmetry.partner(cell, puzzle.shape())).is_some()
    }

    /// The clues have changed.
    pub(super) fn forget(&mut self) {
        *self = Self { symmetry: self.symmetry, ..Self::default() };
    }

    /// Whether there was a finding to put away.
    pub(super) fn clear_findings(&mut self) -> bool {
        self.finding.take().is_some()
    }

    /// `plan` is the solution on screen.
    pub(super) fn perform(&mut self, action: AuthoringAction, plan: Option<Grid>, cx: &mut Context) {
        use AuthoringAction as A;
        let problem = cx.puzzle_problem();
        let seed = fresh_seed(cx);
        match action {
            A::Repair => start_on_grid("Looking for repairs", Job::Correction { problem, limit: MAX_REPAIRS }, cx),
            A::StepRepair(by) => self.step_repair(by, cx),
            A::ApplyRepair => {
                if let Some(Finding::Repairs { all, shown, .. }) = &self.finding {
                    apply(&all[*shown], cx);
                }
            }
            A::PossibleValues if plan.is_none() => cx.say(NEEDS_SOLUTION),
            A::PossibleValues => start_on_grid("Trying each value in turn", Job::PossibleValues(problem), cx),
            A::MakeUnique => match plan {
                Some(solution) => start_on_grid("Adding clues", Job::MakeUnique { problem, solution }, cx),
                None => cx.say("Press s first, and browse to the solution that should be the only one."),
            },
            A::MarkAdded(cells) => self.finding = Some(Finding::AddedClues(cells)),
            A::SpareClues => start_on_grid("Trying without each clue", Job::SpareClues(problem), cx),
            A::FullGrid => start_on_grid("Filling a grid", Job::FullGrid(problem, seed), cx),
            A::RemoveSpareClues => {
                let options = GeneratorOptions { shape: cx.shape(), level: None, symmetry: self.symmetry, seed };
                start_on_grid("Taking out each clue that can go", Job::RemoveSpareClues(problem, options), cx);
            }
            A::OfferSymmetries => offer_symmetries(cx),
            A::UseSymmetry(symmetry) => {
                self.symmetry = symmetry;
                cx.request(Request::Show(Page::Grid));
            }
            A::AskTitle => ask_for_title(cx),
            A::Title(title) => {
                cx.edit(|work| work.metadata.title = (!title.is_empty()).then(|| printable(&title, LONGEST_TITLE)))
            }
            A::OfferLevels => offer_levels(cx),
            A::Generate(options) => {
                let job = Job::Generate(options, problem.puzzle.rules().clone());
                cx.request(Request::Start(JobOwner::Authoring, "Generating", job));
            }
        }
    }

    fn step_repair(&mut self, by: isize, cx: &mut Context) {
        if let Some(Finding::Repairs { all, shown, .. }) = &mut self.finding {
            *shown = wrapped(*shown, by, all.len());
            select(&all[*shown], cx);
        }
    }

    pub(super) fn take_reply(&mut self, reply: Reply, cx: &mut Context) {
        match reply {
            Reply::Unsolvable => cx.warn(NEEDS_REPAIR),
            Reply::RulesClash => cx.warn("The rules contradict each other, even without clues. Press - to remove one."),
            Reply::NotUnique => {
                cx.say("With several solutions no clue can go. Press s, and & makes a solution unique.")
            }
            Reply::Correction(correction) => self.take_correction(correction, cx),
            Reply::CorrectionsDone(_) => match &mut self.finding {
                Some(Finding::Repairs { all, is_complete, .. }) => *is_complete = all.len() < MAX_REPAIRS,
                _ => cx.say("The clues have a solution, so there is nothing to repair."),
            },
            Reply::FullGrid(Some(grid)) => {
                cx.load(cx.work.with_other_clues(&grid));
                cx.say(
                    "A random full grid. Erase clues yourself (% counts as you go), or pick \"Thin\" in the menu (m).",
                );
            }
            Reply::FullGrid(None) => {
                cx.warn("No full grid under these rules turned up in time. Try again, or press s.")
            }
            Reply::SpareCluesRemoved(puzzle) => {
                let gone = count_of((cx.work.puzzle.clue_count() - puzzle.clue_count()) as u64, "clue");
                let unit = if self.symmetry == Symmetry::None { "clue" } else { "symmetric pair" };
                cx.edit(|work| work.set_clues(puzzle.clues()));
                cx.tell(
                    Tone::Good,
                    format!("Took out {gone}. The solution is unique, and every {unit} left is needed."),
                );
            }
            Reply::PossibleValues(values) => self.finding = Some(Finding::PossibleValues(values)),
            Reply::SpareClues(cells, rules) => self.finding = Some(Finding::SpareClues { cells, rules }),
            Reply::AddedClues(routes) => add_clues(&routes, cx),
            Reply::Generated(Some(puzzle)) => {
                cx.load(cx.work.with_other_clues(puzzle.clues()));
                cx.request(Request::Show(Page::Grid));
                cx.tell(Tone::Good, "A new puzzle, proved unique. Press w to work it by hand, or s to solve it.");
            }
            Reply::Generated(None) if !cx.work.puzzle.rules().is_empty() => {
                cx.warn("No puzzle of that level turned up under these rules. Try another level.")
            }
            Reply::Generated(None) => cx.warn(
                "No puzzle of that level turned up. Try again: on small grids they are rare, and on the smallest \
                 there are none.",
            ),
            _ => {}
        }
    }

    /// They come in no order. The first stays on screen until the user steps, and from then on the one that they chose.
    fn take_correction(&mut self, correction: Correction, cx: &mut Context) {
        let finding = self.finding.get_or_insert(Finding::Repairs { all: Vec::new(), shown: 0, is_complete: false });
        if let Finding::Repairs { all, shown, .. } = finding {
            // Two swapped clues are found again as two wrong values.
            if all.iter().any(|other| other.puzzle == correction.puzzle && other.rank() <= correction.rank()) {
                return;
            }
            let at = all.partition_point(|other| other.rank() <= correction.rank());
            all.insert(at, correction);
            *shown += usize::from(*shown > 0 && at <= *shown);
            all.truncate(MAX_REPAIRS.max(*shown + 1));
            if at == 0 && *shown == 0 {
                select(&all[0], cx);
            }
        }
    }

    pub(super) fn advice(&self) -> Option<&'static str> {
        match self.finding()? {
            Finding::Repairs { .. } => Some("Enter makes this repair; Esc leaves the clues as they are."),
            Finding::SpareClues { rules, .. } if !rules.is_empty() => {
                Some("Remove one spare clue or rule (-), then press d again: the others may be needed.")
            }
            Finding::SpareClues { cells, .. } if !cells.is_empty() => {
                Some("Erase one marked clue, then press d again: the others may no longer be spare.")
            }
            Finding::PossibleValues(_) => Some("Move to a cell to read its values. Esc goes back."),
            Finding::SpareClues { .. } | Finding::AddedClues(_) => None,
        }
    }
}

/// Starts a job whose answer will be marked on the grid.
fn start_on_grid(doing: &'static str, job: Job, cx: &mut Context) {
    cx.request(Request::LeaveHandSolving);
    cx.request(Request::Show(Page::Grid));
    cx.request(Request::Start(JobOwner::Authoring, doing, job));
}

fn fresh_seed(cx: &Context) -> u64 {
    cx.settings.seed.wrapping_add(cx.serial)
}

fn offer_symmetries(cx: &mut Context) {
    let items = Symmetry::ALL.into_iter().map(|symmetry| {
        Item::new(symmetry.name(), symmetry.description(), Action::Authoring(AuthoringAction::UseSymmetry(symmetry)))
    });
    cx.open_picker("Symmetry of the clues", items);
}

fn ask_for_title(cx: &mut Context) {
    let note = match &cx.work.metadata.title {
        Some(title) => format!("It is now \"{title}\". Enter alone takes it away."),
        None => "It goes with the puzzle when you save or print it.".into(),
    };
    cx.prompt("Title", note, |title| Action::Authoring(AuthoringAction::Title(title.into())));
}

/// Moves the cursor to the first cell that a repair touches.
fn select(correction: &Correction, cx: &mut Context) {
    let first = match correction.mistake {
        Mistake::SkippedKey(cell) | Mistake::DoubledKey(cell, _) | Mistake::Swapped(cell, _) => Some(cell),
        Mistake::WrongSum(at, _) | Mistake::SpareRule(at) => cx.work.puzzle.rules().list()[at].cells.first().copied(),
        Mistake::WrongValues | Mistake::SpareClues => {
            cx.work.puzzle.clues().differences(correction.puzzle.clues()).next()
        }
    };
    cx.requests.extend(first.map(Request::Select));
}

fn apply(correction: &Correction, cx: &mut Context) {
    cx.edit(|work| {
        work.set_clues(correction.puzzle.clues());
        work.set_rules(&correction.puzzle);
    });
    // Whoever mends a typo may want to solve the puzzle by hand, so no solution is shown.
    cx.say("Repaired. Press s to solve, or u to undo.");
}

fn add_clues(routes: &[Route], cx: &mut Context) {
    if routes.is_empty() {
        return cx.say("This is already the only solution.");
    }
    cx.edit(|work| routes.iter().for_each(|route| work.set_clue(route.cell, Some(route.digit))));
    cx.solve();
    // Marked last, since the edit and the solve each put findings away.
    let cells = routes.iter().map(|route| route.cell).collect();
    cx.request(Request::Perform(Action::Authoring(AuthoringAction::MarkAdded(cells))));
}

fn offer_levels(cx: &mut Context) {
    let shape = cx.shape();
    if shape.size() > LARGEST_GENERATED {
        return cx.warn(format!("New puzzles go up to {0}x{0}. Start a smaller grid with Ctrl-N.", LARGEST_GENERATED));
    }
    let seed = fresh_seed(cx);
    let items = Level::ALL.into_iter().flat_map(|level| {
        let name = format!("Needs {} ({})", level.name(), level.rating());
        Symmetry::ALL.map(|symmetry| {
            let pattern = if symmetry == Symmetry::None { "no" } else { symmetry.name() };
            let generate = AuthoringAction::Generate(GeneratorOptions { shape, level: Some(level), symmetry, seed });
            Item::new(&name, format!("{pattern} symmetry"), Action::Authoring(generate))
        })
    });
    cx.open_picker(format!("New {shape} puzzle"), items);
}
