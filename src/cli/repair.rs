//! `repair`: makes each puzzle solvable, by removing or changing as few clues as possible.

use clap::Args;

use super::flags::SharedFlags;
use super::input::Input;
use super::{Status, batch, output};
use crate::analysis::{Correction, Mistake};
use crate::app::RepairWords;
use crate::format::{self, Document, count_of};
use crate::puzzle::Puzzle;
use crate::solver::Problem;
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// Enough that the best replacement is among them, whatever typos rank above it.
const MAX_CORRECTIONS: usize = 10_000;

#[derive(Args)]
pub(super) struct Arguments {
    /// Correct clues instead of removing them, so that the puzzle has exactly one solution. If no correction
    /// is found, clues are removed after all
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { replace, input }: &Arguments, flags: &SharedFlags) -> anyhow::Result<Status> {
    let write = output::grid_writer();
    batch::run_input(input, flags, |entry, task| {
        let number = entry.number;
        let Some(document) = task.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(document.puzzle.clone(), flags.presolve());
        let job = if *replace {
            Job::Correction { problem, limit: MAX_CORRECTIONS }
        } else {
            Job::Repair { problem, limit: 1 }
        };
        let mut corrections = Vec::new();
        let mut repaired = None;
        let mut rules_clash = false;
        let outcome = task.run(&job, |reply| match reply {
            Reply::Repair(cells) => repaired = Some(dropped(&document, document.puzzle.without(&cells))),
            Reply::Correction(correction) => corrections.push(correction),
            Reply::CorrectionsDone(tried) => {
                repaired = Some(replaced(&document, std::mem::take(&mut corrections), tried))
            }
            Reply::RulesClash => rules_clash = true,
            _ => {}
        });
        if rules_clash {
            task.out.note(format!(
                "puzzle {number}: its rules have no solution even without clues{}",
                if *replace { "" } else { "; --replace looks at the rules too" }
            ));
            task.out.print("no solution\n");
            return Status::NoSolution;
        }
        let Some(Repaired { puzzle, notes }) = repaired else {
            let why = outcome.err().map_or("CBC found no plan".into(), |failure| failure.to_string());
            return task.undecided(number, why, true);
        };
        notes.iter().for_each(|note| task.out.note(format!("puzzle {number}: {note}")));
        if puzzle.rules().is_empty() && document.metadata.has_more_than_a_title() {
            task.out.note(format!(
                "puzzle {number}: note: only its clues are printed, without any author, prose or drawings"
            ));
        }
        task.out.print(match puzzle.rules().is_empty() {
            true => write(puzzle.clues(), document.symbols),
            false => format::write_json(&Document { puzzle, ..document }),
        });
        Status::Done
    })
}

/// A puzzle after its repair, and the messages that say what changed.
struct Repaired {
    puzzle: Puzzle,
    notes: Vec<String>,
}

fn dropped(document: &Document, rest: Puzzle) -> Repaired {
    let clues = Route::used_by(document.puzzle.clues()).filter(|clue| !clue.is_used_by(rest.clues()));
    let names: Vec<String> =
        clues.map(|clue| format!("the {} at {}", document.symbols.name(clue.digit), clue.cell)).collect();
    let notes = if names.is_empty() { Vec::new() } else { vec![format!("dropped {}", names.join(", "))] };
    Repaired { puzzle: rest, notes }
}

/// Every replacement of up to `tried` clues is among the corrections.
fn replaced(document: &Document, mut corrections: Vec<Correction>, tried: usize) -> Repaired {
    corrections.sort_by_key(Correction::rank);
    let is_complete = corrections.len() < MAX_CORRECTIONS;
    let words = RepairWords { all: &corrections, is_complete, typed: &document.puzzle, symbols: document.symbols };
    let describe = |correction: &Correction| words.describe(correction, usize::MAX - 1);
    let replacement = corrections.iter().find(|correction| {
        matches!(correction.mistake, Mistake::WrongValues | Mistake::WrongSum(..)) && correction.is_unique
    });
    let apply = |correction: &Correction| Repaired {
        puzzle: correction.puzzle.clone(),
        notes: [describe(correction)].into_iter().chain(words.alternatives(correction)).collect(),
    };
    let mut repaired =
        match (replacement, corrections.iter().find(|correction| correction.mistake == Mistake::SpareClues)) {
            (Some(correction), _) => apply(correction),
            (None, Some(correction)) => {
                let mut repaired = dropped(document, correction.puzzle.clone());
                let reach = if tried > 0 {
                    format!("of up to {} leaves", count_of(tried as u64, "clue"))
                } else {
                    "was found to leave".into()
                };
                repaired.notes.insert(0, format!("no replacement {reach} one solution, so clues are dropped"));
                repaired
            }
            // Either nothing is wrong, or only a change of rule can help.
            (None, None) => corrections
                .first()
                .map_or_else(|| Repaired { puzzle: document.puzzle.clone(), notes: Vec::new() }, apply),
        };
    if let Some(slip) = corrections.first().filter(|first| first.mistake.is_slip() && first.is_unique) {
        if slip.puzzle == repaired.puzzle {
            repaired.notes = vec![describe(slip)];
        } else {
            repaired.notes.push(format!("more likely: {}", describe(slip)));
        }
    }
    repaired
}
