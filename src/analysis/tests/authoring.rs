//! Live counts, corrections and removing spare clues, against the backtracker.

use proptest::prelude::*;
use test_support::puzzles::{TWELVE, UNIQUE};

use super::{answer, problem, solution_grids, subsets};
use crate::analysis::{
    Correction, Count, GeneratorOptions, Mistake, Symmetry, corrections, count_by_value, live_analysis,
};
use crate::puzzle::{Cell, Puzzle, Shape};
use crate::testing::{count_up_to, parsed, random_puzzle, seeded, small_puzzles};
use crate::transport::Route;
use crate::worker::{Job, Reply};

fn with(puzzle: &Puzzle, route: Route) -> Puzzle {
    let mut puzzle = puzzle.clone();
    puzzle.set(route.cell, Some(route.digit));
    puzzle
}

fn ranked_corrections(puzzle: &Puzzle) -> Vec<Correction> {
    let mut all = Vec::new();
    corrections(&problem(puzzle), &mut |correction| all.push(correction)).unwrap();
    all.sort_by_key(Correction::rank);
    all
}

/// Every puzzle that has another value in each of these cells.
fn replaced(puzzle: &Puzzle, cells: &[Cell]) -> Vec<Puzzle> {
    cells.iter().fold(vec![puzzle.clone()], |all, &cell| {
        let others = || puzzle.shape().digits().filter(|&digit| Some(digit) != puzzle.get(cell));
        all.iter().flat_map(|grid| others().map(move |digit| with(grid, Route { cell, digit }))).collect()
    })
}

fn assert_live_analysis(puzzle: &Puzzle, cell: Cell) {
    let counted = |puzzle: &Puzzle| {
        Some(count_up_to(1001, puzzle) as u32).filter(|&it| it <= 1000).map_or(Count::Many, Count::Exactly)
    };
    let found = live_analysis(&problem(puzzle), &|| false).unwrap();
    assert_eq!(found.count, counted(puzzle));
    for route in Route::all(puzzle.shape()).filter(|route| puzzle.get(route.cell).is_none()) {
        let left = count_up_to(2, &with(puzzle, route));
        assert_eq!(found.values(route.cell).contains(route.digit), left > 0, "{puzzle:?} {route:?}");
        assert_eq!(found.deciding(route.cell).contains(route.digit), left == 1 && found.count != Count::Exactly(1));
    }
    let counts = puzzle.shape().digits().map(|digit| (digit, counted(&with(puzzle, Route { cell, digit }))));
    let expected: Vec<_> = counts.filter(|&(_, count)| count != Count::Exactly(0)).collect();
    assert_eq!(count_by_value(&problem(puzzle), cell, &|| false).unwrap(), expected);
    assert_eq!(found.by_value(cell), (found.count != Count::Many).then_some(expected));
}

#[test]
fn live_analysis_is_exact_about_each_value_even_past_a_thousand_solutions() {
    let sparse = (0..40).map(|seed| random_puzzle(Shape::usual_of_size(6).unwrap(), 16, 0, seed));
    let many: Vec<Puzzle> = sparse.filter(|puzzle| count_up_to(1001, puzzle) > 1000).collect();
    assert!(many.len() > 10);
    for puzzle in many.iter().chain([&parsed(TWELVE)]) {
        assert_live_analysis(puzzle, puzzle.shape().cells().find(|&cell| puzzle.get(cell).is_none()).unwrap());
    }
    assert_eq!(live_analysis(&problem(&many[0]), &|| true), None);
}

#[test]
fn a_skipped_or_doubled_key_is_the_first_correction() {
    for at in [12, 31, 45] {
        let typed = |keys: String| parsed(&format!("{keys:.<81}")[..81]);
        let skipped = format!("{}{}", &UNIQUE[..at], &UNIQUE[at + 1..]);
        let doubled = format!("{}{}", &UNIQUE[..=at], &UNIQUE[at..]);
        for (keys, is_skip) in [(skipped, true), (doubled, false)] {
            let all = ranked_corrections(&typed(keys));
            assert!(
                all[0].is_unique
                    && matches!(
                        (all[0].mistake, is_skip),
                        (Mistake::SkippedKey(_), true) | (Mistake::DoubledKey(..), false)
                    )
            );
            let solution = solution_grids(&parsed(UNIQUE));
            assert!(all.iter().take(9).any(|correction| solution_grids(&correction.puzzle) == solution), "at {at}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn live_analysis_agrees_with_the_backtracker(puzzle in small_puzzles(0..2), which: prop::sample::Index) {
        let blanks: Vec<Cell> = puzzle.shape().cells().filter(|&cell| puzzle.get(cell).is_none()).collect();
        prop_assume!(!blanks.is_empty());
        assert_live_analysis(&puzzle, *which.get(&blanks));
    }

    #[test]
    fn the_replacements_that_leave_one_solution_are_all_the_smallest_ones(puzzle in small_puzzles(1..3)) {
        let all = ranked_corrections(&puzzle);
        let cells = puzzle.clues().filled().map(|(cell, _)| cell).collect::<Vec<_>>();
        prop_assert_eq!(all.is_empty(), count_up_to(1, &puzzle) == 1);
        prop_assert!(all.iter().all(|correction| count_up_to(2, &correction.puzzle) == 2 - usize::from(correction.is_unique)));
        let lines = |grids: Vec<Puzzle>| grids.iter().map(|it| it.clues().to_string()).collect::<std::collections::BTreeSet<_>>();
        let unique = |size| subsets(&cells, size).iter().flat_map(|set| replaced(&puzzle, set)).filter(|it| count_up_to(2, it) == 1).collect::<Vec<_>>();
        let found = all.iter().filter(|correction| correction.mistake == Mistake::WrongValues && correction.is_unique && correction.size <= 2);
        let expected = (1..=2).filter(|_| !all.is_empty()).map(unique).find(|grids| !grids.is_empty()).unwrap_or_default();
        prop_assert_eq!(lines(found.map(|correction| correction.puzzle.clone()).collect()), lines(expected));
    }

    #[test]
    fn a_random_full_grid_thins_to_a_minimal_puzzle(seed: u64, size in prop::sample::select(&[4, 6][..]), symmetry in prop::sample::select(&Symmetry::ALL[..])) {
        let options = GeneratorOptions { shape: Shape::usual_of_size(size).unwrap(), level: None, symmetry, seed };
        let Reply::FullGrid(Some(full)) = answer(Job::FullGrid(problem(&Puzzle::empty(options.shape)), options.seed)) else { panic!() };
        let Reply::SpareCluesRemoved(thinned) = answer(Job::RemoveSpareClues(problem(&Puzzle::plain(full.clone())), options)) else { panic!() };
        prop_assert_eq!(solution_grids(&thinned), [full]);
        for (cell, _) in thinned.clues().filled() {
            let partner = symmetry.partner(cell, options.shape);
            prop_assert!(thinned.get(partner).is_some() && count_up_to(2, &thinned.without(&[cell, partner])) == 2);
        }
    }
}
