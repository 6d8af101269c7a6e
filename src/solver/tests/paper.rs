//! The fast search and the counter against the paper's method.

use proptest::prelude::*;

use super::sorted_lines;
use crate::puzzle::{Puzzle, Shape};
use crate::solver::paper::{PaperSearch, verified_plan};
use crate::solver::search_log::SearchLog;
use crate::solver::{Advance, Incidence, Problem, SolutionCounter};
use crate::testing::{random_puzzle, seeded, small_variants};
use crate::transport::Route;

/// The paper's method solves an LP for each blank of each solution, so puzzles with more are passed over.
const MAX_SOLUTIONS: usize = 12;

/// Not deduplicated, so a repeat shows.
fn by_the_paper(puzzle: &Puzzle) -> Vec<String> {
    let mut search = PaperSearch::new(&Problem::new(puzzle.clone(), false), SearchLog::off());
    let mut lines = Vec::new();
    loop {
        match search.advance().unwrap() {
            Advance::Found(solution) => lines.push(solution.grid.to_string()),
            Advance::Working => {}
            Advance::Finished => break,
        }
    }
    lines.sort();
    lines
}

fn check_against_the_paper(puzzle: &Puzzle) -> Result<(), TestCaseError> {
    let problem = Problem::new(puzzle.clone(), true);
    let incidence = Incidence::of(puzzle);
    let leaves = SolutionCounter::new(&problem).take(MAX_SOLUTIONS + 1);
    let mut counted: Vec<String> = leaves.map(|leaf| leaf.grid(&incidence).to_string()).collect();
    prop_assume!(counted.len() <= MAX_SOLUTIONS);
    counted.sort();

    let expected = by_the_paper(puzzle);
    prop_assert_eq!(&sorted_lines(&problem), &expected);
    prop_assert_eq!(&counted, &expected);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_small_sudoku_has_the_papers_solutions(width in 2..4usize, percent in 25..55u32, slips in 0..2usize, seed: u64) {
        check_against_the_paper(&random_puzzle(Shape::sudoku(2, width).unwrap(), percent, slips, seed))?;
    }

    #[test]
    fn a_latin_square_has_the_papers_solutions(size in 3..7usize, percent in 25..55u32, slips in 0..2usize, seed: u64) {
        check_against_the_paper(&random_puzzle(Shape::latin(size).unwrap(), percent, slips, seed))?;
    }

    #[test]
    fn a_variant_has_the_papers_solutions(puzzle in small_variants()) {
        check_against_the_paper(&puzzle)?;
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_nine_by_nine_has_the_papers_solutions(percent in 38..48u32, seed: u64) {
        check_against_the_paper(&random_puzzle(Shape::CLASSIC, percent, 0, seed))?;
    }
}

#[test]
fn a_faulty_plan_is_undecided() {
    let blank = Puzzle::empty(Shape::latin(2).unwrap());
    let is_accepted = |line: &str, repeated_routes: usize| {
        let grid = crate::parse_as(line, blank.shape()).unwrap();
        verified_plan(&blank, Route::used_by(&grid).chain(Route::used_by(&grid).take(repeated_routes))).is_ok()
    };
    assert!(is_accepted("1221", 0));
    assert!(!is_accepted("1221", 1), "a cell is served twice");
    assert!(!is_accepted("122.", 1), "a cell is not served");
    assert!(!is_accepted("1212", 0), "a rule is broken");
}
