//! `repair`: each puzzle without the fewest clues that stand in the way of a solution, or with other values in them.

use clap::Args;

use super::flags::Common;
use super::input::Input;
use super::{Status, batch, output};
use crate::analysis::{Correction, Mistake};
use crate::app::describe_mend;
use crate::format::{self, Document, count_of};
use crate::puzzle::Puzzle;
use crate::solver::Problem;
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// Enough that the best replacement is among them, whatever slips rank above it.
const MAX_MENDS: usize = 10_000;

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
        let Some(document) = turn.accept(entry, true) else { return Status::BadInput };
        let problem = Problem::new(document.puzzle.clone(), common.presolve());
        let job = if *replace { Job::Mend { problem, limit: MAX_MENDS } } else { Job::Repair { problem, limit: 1 } };
        let (mut mends, mut repaired, mut rules_clash) = (Vec::new(), None, false);
        let outcome = turn.run(&job, |reply| match reply {
            Reply::Repair(cells) => repaired = Some(dropped(&document, document.puzzle.without(&cells))),
            Reply::Mend(mend) => mends.push(mend),
            Reply::Mended(tried) => repaired = Some(replaced(&document, std::mem::take(&mut mends), tried)),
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
        let Some((puzzle, notes)) = repaired else {
            let why = outcome.err().map_or("CBC found no plan".into(), |failure| failure.to_string());
            return turn.undecided(number, why, true);
        };
        notes.iter().for_each(|note| turn.out.note(format!("puzzle {number}: {note}")));
        turn.out.print(match puzzle.rules().is_empty() {
            true => write(puzzle.clues(), document.symbols),
            false => format::write_json(&Document { puzzle, ..document }),
        });
        Status::Done
    })
}

fn dropped(document: &Document, rest: Puzzle) -> (Puzzle, Vec<String>) {
    let clues = Route::used_by(document.puzzle.clues()).filter(|clue| !clue.is_used_by(rest.clues()));
    let names: Vec<String> =
        clues.map(|clue| format!("the {} at {}", document.symbols.name(clue.digit), clue.cell)).collect();
    (rest, (!names.is_empty()).then(|| format!("dropped {}", names.join(", "))).into_iter().collect())
}

/// Every replacement of up to `tried` clues is among the mends.
fn replaced(document: &Document, mut mends: Vec<Correction>, tried: usize) -> (Puzzle, Vec<String>) {
    mends.sort_by_key(Correction::rank);
    let describe = |mend: &Correction| describe_mend(mend, &document.puzzle, document.symbols, usize::MAX - 1);
    let replacement =
        mends.iter().find(|mend| matches!(mend.fault, Mistake::WrongValues | Mistake::WrongSum(..)) && mend.is_unique);
    let (puzzle, mut notes) = match (replacement, mends.iter().find(|mend| mend.fault == Mistake::SpareClues)) {
        (Some(mend), _) => (mend.puzzle.clone(), vec![describe(mend)]),
        (None, Some(mend)) => {
            let (puzzle, mut notes) = dropped(document, mend.puzzle.clone());
            let reach = if tried > 0 {
                format!("of up to {} leaves", count_of(tried as u64, "clue"))
            } else {
                "was found to leave".into()
            };
            notes.insert(0, format!("no replacement {reach} one solution, so clues are dropped"));
            (puzzle, notes)
        }
        // Either nothing is wrong, or only a change of rule can help.
        (None, None) => mends
            .first()
            .map_or((document.puzzle.clone(), Vec::new()), |mend| (mend.puzzle.clone(), vec![describe(mend)])),
    };
    let is_slip =
        |mend: &&Correction| matches!(mend.fault, Mistake::SkippedKey(_) | Mistake::DoubledKey(..)) && mend.is_unique;
    notes.extend(mends.first().filter(is_slip).map(|slip| format!("more likely: {}", describe(slip))));
    (puzzle, notes)
}
