//! `repair`: each puzzle without the fewest clues that stand in the way of a solution, or with other values in them.

use clap::Args;

use super::flags::Common;
use super::input::Input;
use super::{Status, batch, output};
use crate::analysis::{Fault, Mend};
use crate::app::{count_of, describe_mend};
use crate::format::{self, Document, Layout};
use crate::puzzle::Grid;
use crate::solver::Problem;
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// Enough that the best replacement is among them, whatever slips rank above it.
const MOST_MENDS: usize = 10_000;

#[derive(Args)]
pub(super) struct Arguments {
    /// Change the fewest clues that leave one solution; drop clues only if no such change is found
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(Arguments { replace, input }: &Arguments, common: &Common) -> anyhow::Result<Status> {
    let write = output::grid_writer();
    batch::run_input(input, common, |entry, turn| {
        let number = entry.number;
        let Some(puzzle) = turn.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(puzzle.grid.clone(), common.presolve());
        let job = if *replace { Job::Mend { problem, limit: MOST_MENDS } } else { Job::Repair { problem, limit: 1 } };
        let (mut mends, mut repaired, mut rules_clash) = (Vec::new(), None, false);
        let outcome = turn.run(&job, |reply| match reply {
            Reply::Repair(cells) => repaired = Some(dropped(&puzzle, puzzle.grid.without(&cells))),
            Reply::Mend(mend) => mends.push(mend),
            Reply::Mended(tried) => repaired = Some(replaced(&puzzle, std::mem::take(&mut mends), tried)),
            Reply::RulesClash => rules_clash = true,
            _ => {}
        });
        if rules_clash {
            turn.out.note(format!(
                "puzzle {number}: its rules have no solution even without clues{}",
                if *replace { "" } else { "; --replace looks at the rules too" }
            ));
            turn.out.print("no solution\n");
            return Status::NoSolution;
        }
        let Some((clues, notes)) = repaired else {
            let why = outcome.err().map_or("CBC found no plan".into(), |failure| failure.to_string());
            return turn.undecided(number, why, true);
        };
        notes.iter().for_each(|note| turn.out.note(format!("puzzle {number}: {note}")));
        turn.out.print(match clues.rules().is_empty() {
            true => write(&clues, puzzle.symbols),
            false => format::write(&Document { grid: clues, ..puzzle }, Layout::Fpuzzles),
        });
        Status::Done
    })
}

fn dropped(puzzle: &Document, rest: Grid) -> (Grid, Vec<String>) {
    let clues = Route::used_by(&puzzle.grid).filter(|clue| !clue.is_used_by(&rest));
    let names: Vec<String> =
        clues.map(|clue| format!("the {} at {}", puzzle.symbols.name(clue.digit), clue.cell)).collect();
    (rest, (!names.is_empty()).then(|| format!("dropped {}", names.join(", "))).into_iter().collect())
}

/// Every replacement of up to `tried` clues is among the mends.
fn replaced(puzzle: &Document, mut mends: Vec<Mend>, tried: usize) -> (Grid, Vec<String>) {
    mends.sort_by_key(Mend::rank);
    let describe = |mend: &Mend| describe_mend(mend, &puzzle.grid, puzzle.symbols, usize::MAX - 1);
    let replacement =
        mends.iter().find(|mend| matches!(mend.fault, Fault::WrongValues | Fault::WrongSum(..)) && mend.is_unique);
    let (clues, mut notes) = match (replacement, mends.iter().find(|mend| mend.fault == Fault::SpareClues)) {
        (Some(mend), _) => (mend.clues.clone(), vec![describe(mend)]),
        (None, Some(mend)) => {
            let (clues, mut notes) = dropped(puzzle, mend.clues.clone());
            let reach = if tried > 0 {
                format!("of up to {} leaves", count_of(tried as u64, "clue"))
            } else {
                "was found to leave".into()
            };
            notes.insert(0, format!("no replacement {reach} one solution, so clues are dropped"));
            (clues, notes)
        }
        // Either nothing is wrong, or only a change of rule can help.
        (None, None) => {
            mends.first().map_or((puzzle.grid.clone(), Vec::new()), |mend| (mend.clues.clone(), vec![describe(mend)]))
        }
    };
    let is_slip = |mend: &&Mend| matches!(mend.fault, Fault::SkippedKey(_) | Fault::DoubledKey(..)) && mend.is_unique;
    notes.extend(mends.first().filter(is_slip).map(|slip| format!("more likely: {}", describe(slip))));
    (clues, notes)
}
