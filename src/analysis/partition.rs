//! Lawler's partition of a puzzle's solutions around one of them, with the solutions in each child counted.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::puzzle::{Grid, Puzzle};
use crate::solver::{Advance, Problem, Search, SolutionCounter, Undecided};
use crate::transport::{Change, Perturbation, Route};

/// Counting in one child stops at this many solutions.
const MOST_COUNTED: u64 = 1000;

/// A child is searched for this many steps divided by the number of routes, since a step costs more in a larger grid.
const EFFORT: usize = 4_000_000;

/// A solution from CBC, and the children that share out all the others.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Partition {
    pub solution: Grid,
    pub children: Vec<Child>,
}

/// The solutions that agree with the parent solution up to one route, and differ from it there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Child {
    /// Pins on the earlier routes, and one ban.
    pub perturbation: Perturbation,
    pub count: ChildCount,
}

/// It prints as `12` if it is proved, and otherwise as `12+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ChildCount {
    pub found: u64,
    pub is_proved: bool,
}

impl fmt::Display for ChildCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}{}", self.found, if self.is_proved { "" } else { "+" }))
    }
}

impl Child {
    /// Whether it is proved to hold no solution.
    pub fn is_empty(&self) -> bool {
        self.count.is_proved && self.count.found == 0
    }
}

impl Partition {
    /// Around solution 1. `None` if there is no solution.
    pub fn of_first_solution(puzzle: &Puzzle, presolve: bool) -> Result<Option<Self>, Undecided> {
        let first = Search::new(&Problem::new(puzzle.clone(), presolve)).next_solution()?;
        Ok(first.map(|first| Self { children: partition(puzzle, &first.grid), solution: first.grid }))
    }

    /// The parent solution and those of all the children.
    pub fn total(&self) -> ChildCount {
        let counts = || self.children.iter().map(|child| child.count);
        ChildCount {
            found: 1 + counts().map(|count| count.found).sum::<u64>(),
            is_proved: counts().all(|count| count.is_proved),
        }
    }
}

/// One child for each blank, in reading order: child t pins the solution's routes into the blanks before the t-th,
/// and bans its route into the t-th. Any other solution first differs at exactly one blank, so it is in exactly one child.
pub(crate) fn partition(puzzle: &Puzzle, solution: &Grid) -> Vec<Child> {
    let mut with_pins = Problem::new(puzzle.clone(), true);
    let mut children = Vec::new();
    for route in Route::used_by(solution).filter(|route| puzzle.get(route.cell).is_none()) {
        let child = with_pins.with(Change::Ban(route));
        children.push(Child { count: count(&child), perturbation: child.perturbation });
        with_pins.perturbation.push(Change::Pin(route));
    }
    children
}

fn count(problem: &Problem) -> ChildCount {
    let mut counter = SolutionCounter::new(problem);
    let mut found = 0;
    for _ in 0..EFFORT / Route::count(problem.puzzle.shape()) {
        match counter.advance() {
            Advance::Finished => return ChildCount { found, is_proved: true },
            Advance::Found(_) if found == MOST_COUNTED => break,
            Advance::Found(_) => found += 1,
            Advance::Working => {}
        }
    }
    ChildCount { found, is_proved: false }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::puzzle::Shape;
    use crate::testing::{all_solutions, parsed, seeded, small_puzzles};

    fn holds(child: &Child, solution: &str, shape: Shape) -> bool {
        let is_used =
            |route: &Route| usize::from(solution.as_bytes()[shape.index_of(route.cell)] - b'0') == route.digit.value();
        child.perturbation.pinned.iter().all(is_used) && !child.perturbation.banned.iter().any(is_used)
    }

    fn check_against_the_backtracker(puzzle: &Puzzle) {
        let shape = puzzle.shape();
        let solutions = all_solutions(puzzle);
        let Some(partition) = Partition::of_first_solution(puzzle, true).unwrap() else {
            return assert!(solutions.is_empty());
        };
        let first = partition.solution.to_string();
        assert!(solutions.contains(&first));
        for solution in &solutions {
            let homes = partition.children.iter().filter(|child| holds(child, solution, shape)).count();
            assert_eq!(homes, usize::from(*solution != first), "{solution}");
        }
        for child in &partition.children {
            let held = solutions.iter().filter(|solution| holds(child, solution, shape)).count() as u64;
            assert_eq!(child.count, ChildCount { found: held.min(MOST_COUNTED), is_proved: held <= MOST_COUNTED });
        }
        assert!(!partition.total().is_proved || partition.total().found == solutions.len() as u64);
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn every_other_solution_is_in_exactly_one_child(puzzle in small_puzzles(0..2)) {
            check_against_the_backtracker(&puzzle);
        }
    }

    #[test]
    fn solutions_that_share_their_first_three_routes_have_a_child_too() {
        check_against_the_backtracker(&parsed("....233...4..5..64..3....3.5....5..."));
    }

    #[test]
    fn a_count_that_was_cut_short_says_so() {
        let partition = Partition::of_first_solution(&parsed(&".".repeat(36)), true).unwrap().unwrap();
        assert_eq!(partition.children[0].count.to_string(), "1000+");
        assert!(partition.children[35].is_empty());
        assert!(partition.total().to_string().ends_with('+'));
    }
}
