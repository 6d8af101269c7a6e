//! Hints, against the backtracker.

use proptest::prelude::*;
use test_support::puzzles::{HARD, SMALL, UNIQUE};

use super::{answer, problem, solution_grids};
use crate::analysis::solving_techniques::{CandidateGrid, Difficulty};
use crate::analysis::{GeneratorOptions, Hint, HintReason, Symmetry, Technique, generate};
use crate::puzzle::{Cell, Grid, Puzzle, Shape};
use crate::solver::Level;
use crate::testing::{parsed, seeded, small_puzzles};
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// Takes hints until the grid is full, and checks each against every solution that is left.
pub(super) fn follow_hints(puzzle: &Puzzle) -> Vec<Hint> {
    let mut entries = Grid::empty(puzzle.shape());
    let mut hints = Vec::new();
    let mut solutions = solution_grids(puzzle);
    while let Reply::Hint(hint) =
        answer(Job::Hint { problem: problem(puzzle), entries: entries.clone(), near: Cell::FIRST })
    {
        let removed: Vec<Route> = hint.deductions.iter().flat_map(|it| it.removed.clone()).collect();
        assert!(removed.iter().all(|route| solutions.iter().all(|it| !route.is_used_by(it))), "{puzzle:?}: {hint:?}");
        let so_far = puzzle.with(&entries);
        let rivals: Vec<Route> = match &hint.reason {
            HintReason::NakedSingle => puzzle.shape().digits().map(|digit| Route { digit, ..hint.route }).collect(),
            HintReason::HiddenSingle(house) => house.cells.iter().map(|&cell| Route { cell, ..hint.route }).collect(),
            _ => Vec::new(),
        };
        if !rivals.is_empty() {
            let is_open = |route: &Route| {
                let mut trial = so_far.clone();
                trial.set(route.cell, Some(route.digit));
                so_far.get(route.cell).is_none() && trial.clashes().is_empty() && !removed.contains(route)
            };
            assert_eq!(rivals.into_iter().filter(is_open).collect::<Vec<_>>(), [hint.route]);
        }
        entries.set(hint.route.cell, Some(hint.route.digit));
        solutions.retain(|solution| hint.route.is_used_by(solution));
        hints.push(hint);
    }
    assert_eq!(solutions, [entries.with(puzzle.clues())]);
    hints
}

#[test]
fn singles_come_first_and_the_solution_last() {
    let follow = |line| follow_hints(&parsed(line));
    assert!(
        follow(UNIQUE).iter().all(|hint| matches!(hint.reason, HintReason::NakedSingle | HintReason::HiddenSingle(_))
            && hint.deductions.is_empty())
    );
    let hard = follow(HARD);
    assert!(hard.iter().any(|hint| matches!(hint.reason, HintReason::HiddenSingle(_))));
    assert!(follow(SMALL).iter().any(|hint| hint.reason == HintReason::OneSolution));
}

fn generated(level: Level, seed: u64) -> Puzzle {
    let options = GeneratorOptions { shape: Shape::CLASSIC, level: Some(level), symmetry: Symmetry::None, seed };
    generate(options, Default::default(), &mut |_, _| {}).unwrap().unwrap()
}

#[test]
fn past_every_technique_a_hint_comes_from_the_solution() {
    let mut hints = (0..60).flat_map(|seed| follow_hints(&generated(Level::Branching, seed)));
    assert!(hints.any(|hint| hint.reason == HintReason::OnlySolution));
}

#[test]
fn every_technique_turns_up_and_removes_no_value_of_the_solution() {
    let mut found = Vec::new();
    for puzzle in (0..20).map(|seed| generated(Level::Probing, seed)) {
        let solution = solution_grids(&puzzle).remove(0);
        let grid = CandidateGrid::of(&puzzle);
        let deductions: Vec<_> = Difficulty::EASIEST_FIRST.into_iter().flat_map(|it| grid.deductions(it)).collect();
        assert!(deductions.iter().flat_map(|it| &it.removed).all(|route| !route.is_used_by(&solution)), "{puzzle:?}");
        found.extend(deductions);
    }
    let sets = [Technique::NakedSet, Technique::HiddenSet].into_iter().flat_map(|it| [(it, 2), (it, 3)]);
    for (technique, digits) in sets.chain([(Technique::LockedCandidates, 1), (Technique::XWing, 1)]) {
        assert!(found.iter().any(|it| it.technique == technique && it.digits.len() == digits), "{technique:?}");
    }
    assert!(found.iter().any(|it| matches!(it.technique, Technique::Trial(_))));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_hint_removes_a_value_that_any_solution_has(puzzle in small_puzzles(0..1)) {
        prop_assert_eq!(follow_hints(&puzzle).len() + puzzle.clue_count(), puzzle.shape().cell_count());
    }
}
