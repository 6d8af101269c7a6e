//! `repair`: each puzzle without the fewest clues that stand in the way of a solution, or with other values in them.

use clap::Args;

use super::flags::Common;
use super::input::Input;
use super::{Status, batch, output};
use crate::analysis::{Fault, Mend};
use crate::app::{count_of, describe_mend};
use crate::format::Puzzle;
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
        let (mut mends, mut repaired) = (Vec::new(), None);
        let outcome = turn.run(&job, |reply| match reply {
            Reply::Repair(cells) => repaired = Some(dropped(&puzzle, puzzle.grid.without(&cells))),
            Reply::Mend(mend) => mends.push(mend),
            Reply::Mended(tried) => repaired = Some(replaced(&puzzle, std::mem::take(&mut mends), tried)),
            _ => {}
        });
        let Some((clues, notes)) = repaired else {
            let why = outcome.err().map_or("CBC found no plan".into(), |failure| failure.to_string());
            return turn.undecided(number, why, true);
        };
        notes.iter().for_each(|note| turn.out.note(format!("puzzle {number}: {note}")));
        turn.out.print(write(&clues, puzzle.symbols));
        Status::Done
    })
}

fn dropped(puzzle: &Puzzle, rest: Grid) -> (Grid, Vec<String>) {
    let clues = Route::used_by(&puzzle.grid).filter(|clue| !clue.is_used_by(&rest));
    let names: Vec<String> =
        clues.map(|clue| format!("the {} at {}", puzzle.symbols.name(clue.digit), clue.cell)).collect();
    (rest, (!names.is_empty()).then(|| format!("dropped {}", names.join(", "))).into_iter().collect())
}

/// Every replacement of up to `tried` clues is among the mends.
fn replaced(puzzle: &Puzzle, mut mends: Vec<Mend>, tried: usize) -> (Grid, Vec<String>) {
    mends.sort_by_key(Mend::rank);
    let describe = |mend: &Mend| describe_mend(mend, &puzzle.grid, puzzle.symbols, usize::MAX - 1);
    let replacement = mends.iter().find(|mend| mend.fault == Fault::WrongValues && mend.is_unique);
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
        (None, None) => (puzzle.grid.clone(), Vec::new()),
    };
    let is_slip = |mend: &&Mend| matches!(mend.fault, Fault::SkippedKey(_) | Fault::DoubledKey(_)) && mend.is_unique;
    notes.extend(mends.first().filter(is_slip).map(|slip| format!("more likely: {}", describe(slip))));
    (clues, notes)
}
