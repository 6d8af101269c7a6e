//! `repair`: each puzzle without the fewest clues that stand in the way of a solution.

use super::flags::Common;
use super::input::Input;
use super::{Status, batch, output};
use crate::solver::Problem;
use crate::transport::Route;
use crate::worker::{Job, Reply};

pub(super) fn run(input: &Input, common: &Common) -> anyhow::Result<Status> {
    let write = output::grid_writer();
    batch::run_input(input, common, |entry, turn| {
        let number = entry.number;
        let Some(puzzle) = turn.accept(entry, true) else { return Status::BadInput };
        let mut dropped = None;
        let outcome = turn.run(
            &Job::Repair { problem: Problem::new(puzzle.grid.clone(), common.presolve()), limit: 1 },
            |reply| {
                if let Reply::Repair(cells) = reply {
                    dropped = Some(cells);
                }
            },
        );
        let Some(cells) = dropped else {
            return turn.undecided(
                number,
                outcome.err().map_or("CBC found no plan".into(), |failure| failure.to_string()),
                true,
            );
        };
        let clues = Route::used_by(&puzzle.grid).filter(|clue| cells.contains(&clue.cell));
        let names: Vec<String> =
            clues.map(|clue| format!("the {} at {}", puzzle.symbols.name(clue.digit), clue.cell)).collect();
        if !names.is_empty() {
            turn.out.note(format!("puzzle {number}: dropped {}", names.join(", ")));
        }
        turn.out.print(write(&puzzle.grid.without(&cells), puzzle.symbols));
        Status::Done
    })
}
