//! Repairs, possible values, "make unique", spare clues, checks, hints and new puzzles, against
//! the backtracker.

mod authoring;
mod hints;
mod variants;

use proptest::prelude::*;
use test_support::puzzles::{HARD, NONE, UNIQUE};

use super::{DistantSolution, FormulationResult, FormulationVerdict};
use crate::analysis::{EntryCheck, GeneratorOptions, Symmetry};
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Shape};
use crate::solver::{Level, Problem};
use crate::testing::{all_solutions, answers, count_up_to, parsed, seeded, small_puzzles};
use crate::transport::{Formulation, Route};
use crate::worker::{Job, Reply};
use crate::{parse, parse_as};

fn problem(puzzle: &Puzzle) -> Problem {
    Problem::new(puzzle.clone(), true)
}

fn answer(job: Job) -> Reply {
    answers(job).pop().unwrap()
}

fn solution_grids(puzzle: &Puzzle) -> Vec<Grid> {
    all_solutions(puzzle).iter().map(|line| parse_as(line, puzzle.shape()).unwrap()).collect()
}

fn subsets(cells: &[Cell], size: usize) -> Vec<Vec<Cell>> {
    match cells.split_first() {
        _ if size == 0 => vec![Vec::new()],
        None => Vec::new(),
        Some((&first, rest)) => {
            let with = subsets(rest, size - 1).into_iter().map(|subset| [vec![first], subset].concat());
            with.chain(subsets(rest, size)).collect()
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_repairs_are_all_the_smallest_ones(puzzle in small_puzzles(0..4), presolve in prop::bool::weighted(0.8)) {
        let cells: Vec<Cell> = puzzle.clues().filled().map(|(cell, _)| cell).collect();
        let repairs_of_size = |size| subsets(&cells, size).into_iter().filter(|set| count_up_to(1, &puzzle.without(set)) == 1).collect::<Vec<_>>();
        let expected = (0..).map(repairs_of_size).find(|sets| !sets.is_empty()).unwrap();
        let replies = answers(Job::Repair { problem: Problem::new(puzzle.clone(), presolve), limit: usize::MAX });
        let mut found: Vec<Vec<Cell>> = replies.into_iter().filter_map(|reply| if let Reply::Repair(cells) = reply { Some(cells) } else { None }).collect();
        found.sort();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn no_solution_differs_more_than_the_distant_one(puzzle in small_puzzles(0..1), which: prop::sample::Index, presolve: bool) {
        let all = solution_grids(&puzzle);
        let from = which.get(&all);
        let DistantSolution { solution, is_farthest } = super::distant_solution(&Problem::new(puzzle, presolve), from).unwrap();
        prop_assert!(is_farthest && all.contains(&solution.grid));
        prop_assert_eq!(Some(solution.grid.differences(from).count()), all.iter().map(|grid| grid.differences(from).count()).max());
    }

    #[test]
    fn the_possible_values_are_those_of_the_solutions(puzzle in small_puzzles(0..2)) {
        let all = solution_grids(&puzzle);
        let expected: Vec<DigitSet> = puzzle.shape().cells().map(|cell| all.iter().filter_map(|grid| grid.get(cell)).collect()).collect();
        match answer(Job::PossibleValues(problem(&puzzle))) {
            Reply::PossibleValues(values) => prop_assert_eq!(values, expected),
            other => prop_assert!(all.is_empty() && matches!(other, Reply::Unsolvable)),
        }
    }

    #[test]
    fn make_unique_leaves_the_chosen_solution_and_no_spare_addition(puzzle in small_puzzles(0..1), which: prop::sample::Index) {
        let solution = which.get(&solution_grids(&puzzle)).clone();
        let Reply::AddedClues(added) = answer(Job::MakeUnique { problem: problem(&puzzle), solution: solution.clone() }) else { panic!() };
        let mut unique = puzzle.clone();
        added.iter().for_each(|clue| unique.set(clue.cell, Some(clue.digit)));
        prop_assert_eq!(unique.clue_count(), puzzle.clue_count() + added.len());
        prop_assert_eq!(all_solutions(&unique), [solution.to_string()]);
        prop_assert!(added.iter().all(|clue| count_up_to(2, &unique.without(&[clue.cell])) == 2));
    }

    #[test]
    fn the_spare_clues_are_those_that_keep_uniqueness(puzzle in small_puzzles(0..2)) {
        match (count_up_to(2, &puzzle), answer(Job::SpareClues(problem(&puzzle)))) {
            (0, Reply::Unsolvable) | (2, Reply::NotUnique) => {}
            (1, Reply::SpareClues(spare, _)) => {
                let expected = puzzle.clues().filled().map(|(cell, _)| cell).filter(|&cell| count_up_to(2, &puzzle.without(&[cell])) == 1);
                prop_assert_eq!(spare, expected.collect::<Vec<_>>());
            }
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn an_entry_is_wrong_only_if_no_solution_has_it(puzzle in small_puzzles(0..1), picks in any::<[prop::sample::Index; 2]>()) {
        let all = solution_grids(&puzzle);
        let free: Vec<Route> = Route::all(puzzle.shape()).filter(|route| puzzle.get(route.cell).is_none()).collect();
        prop_assume!(!free.is_empty());
        let mut entries = Grid::empty(puzzle.shape());
        picks.iter().map(|pick| pick.get(&free)).for_each(|route| entries.set(route.cell, Some(route.digit)));
        let wrong: Vec<Cell> = Route::used_by(&entries).filter(|entry| !all.iter().any(|grid| entry.is_used_by(grid))).map(|entry| entry.cell).collect();
        let fits = count_up_to(1, &puzzle.with(&entries)) == 1;
        match answer(Job::Check { claims: Vec::new(), problem: problem(&puzzle), entries }) {
            Reply::Check(EntryCheck::Fits(_)) => prop_assert!(fits),
            Reply::Check(EntryCheck::Wrong(cells)) => prop_assert_eq!(cells, wrong),
            other => prop_assert!(matches!(other, Reply::Check(EntryCheck::Incompatible)) && !fits && wrong.is_empty()),
        }
    }
}

#[test]
fn entries_from_different_solutions_are_incompatible_but_not_wrong() {
    let entries = parse(".2..2...........").unwrap();
    let reply = answer(Job::Check { claims: Vec::new(), problem: problem(&Puzzle::empty(entries.shape())), entries });
    assert!(matches!(reply, Reply::Check(EntryCheck::Incompatible)), "{reply:?}");
}

fn generated(options: GeneratorOptions) -> Option<Puzzle> {
    match answer(Job::Generate(options, Default::default())) {
        Reply::Generated(puzzle) => puzzle,
        other => panic!("{other:?}"),
    }
}

#[test]
fn new_puzzles_are_unique_symmetric_repeatable_and_of_their_level() {
    for (seed, (level, symmetry)) in (0..).zip(Level::ALL.into_iter().cycle().zip(Symmetry::ALL)) {
        let options = GeneratorOptions { shape: Shape::CLASSIC, level: Some(level), symmetry, seed };
        let puzzle = generated(options).unwrap();
        assert_eq!(count_up_to(2, &puzzle), 1);
        assert_eq!(Level::of(&puzzle), level);
        assert!(puzzle.clues().filled().all(|(cell, _)| puzzle.get(symmetry.partner(cell, puzzle.shape())).is_some()));
        assert_eq!(generated(options), Some(puzzle.clone()));
        assert_ne!(generated(GeneratorOptions { seed: seed + 100, level: None, ..options }), Some(puzzle));
    }
}

#[test]
fn every_shape_up_to_sixteen_can_be_generated() {
    for shape in Shape::all().into_iter().filter(|shape| shape.size() <= 16) {
        let puzzle =
            generated(GeneratorOptions { shape, level: None, symmetry: Symmetry::Rotational, seed: 1 }).unwrap();
        let count =
            if shape.size() <= 8 { count_up_to(2, &puzzle) } else { crate::solutions(puzzle.clues()).take(2).count() };
        assert_eq!((count, puzzle.clues().is_full()), (1, false), "{shape}");
    }
}

#[test]
fn a_level_that_a_shape_lacks_is_reported() {
    let shape = Shape::latin(2).unwrap();
    assert_eq!(
        generated(GeneratorOptions { shape, level: Some(Level::Branching), symmetry: Symmetry::None, seed: 1 }),
        None
    );
}

fn solved(line: &str, formulation: Formulation) -> FormulationResult {
    match answers(Job::Formulation(Problem::new(parsed(line), true), formulation)).pop() {
        Some(Reply::Formulation(solved)) => solved,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_printed_program_reaches_the_target_and_breaks_the_rules() {
    let printed = solved(UNIQUE, Formulation::printed());
    assert_eq!((printed.z.round(), printed.target), (-28.0, -28));
    assert!(matches!(printed.verdict(), FormulationVerdict::BreaksRules(_)));
}

#[test]
fn the_relaxation_splits_cells_where_the_full_program_does_not() {
    let relaxed = solved(HARD, Formulation::relaxation(Shape::CLASSIC));
    assert!(matches!(relaxed.verdict(), FormulationVerdict::Splits(_)));
    let cell = relaxed.fractions[0].0.cell;
    assert!((relaxed.shares(cell).map(|(_, share)| share).sum::<f64>() - 1.0).abs() < 1e-4);
    assert_eq!(solved(HARD, Formulation::full(Shape::CLASSIC)).verdict(), FormulationVerdict::Solution);
}

#[test]
fn the_full_program_of_an_unsolvable_puzzle_is_feasible_but_misses_the_target() {
    let full = solved(NONE, Formulation::full(Shape::CLASSIC));
    assert!(full.grid.clues().is_full() && full.z > f64::from(full.target));
    assert_eq!(full.verdict(), FormulationVerdict::MissesTarget);
}

#[test]
fn where_very_many_clues_must_go_cbc_finds_the_fewest() {
    let ones = parsed(&"1".repeat(81));
    let Reply::Repair(cells) = answer(Job::Repair { problem: problem(&ones), limit: 1 }) else { panic!() };
    assert_eq!((cells.len(), ones.without(&cells).clashes().len()), (72, 0));
}

#[test]
fn the_plain_lp_is_whole_where_the_relaxation_with_rules_is_not() {
    let plain = solved(HARD, Formulation::printed().with_relaxed(true));
    assert!(plain.fractions.is_empty() && plain.grid.clues().is_full() && plain.z.round() as i32 == plain.target);
}
