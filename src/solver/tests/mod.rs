//! The search against the backtracker.

mod paper;

use std::collections::HashSet;

use proptest::prelude::*;
use test_support::puzzles::{HARD, NONE, SMALL, TWELVE, UNIQUE, empty};

use super::search_log::SearchLog;
use super::search_tree::{NextNode, SearchTree};
use super::{Incidence, OpenRoutes, SolutionCounter};
use crate::puzzle::{Digit, Grid, Puzzle, RuleKind, Shape};
use crate::solutions;
use crate::solver::{Problem, Search, Solution, StepOutcome, spy};
use crate::testing::{all_solutions, answers, count_up_to, parsed, random_puzzle, seeded, small_puzzles, variant};
use crate::transport::{Change, Constraint, CostMatrix, Route};
use crate::worker::{Enumeration, Job, Reply, SolutionOrder};

fn enumerate(problem: &Problem, most: usize) -> Vec<Solution> {
    let mut search = Search::new(problem);
    std::iter::from_fn(|| search.next_solution().unwrap()).take(most).collect()
}

fn count(problem: &Problem) -> usize {
    let job = Job::Enumerate(Enumeration {
        problem: problem.clone(),
        send: None,
        until: u64::MAX,
        order: SolutionOrder::Any,
    });
    let Some(Reply::Exactly(count)) = answers(job).pop() else { panic!("no count") };
    count as usize
}

/// Not deduplicated, so a repeat shows.
fn sorted_lines(problem: &Problem) -> Vec<String> {
    let mut lines: Vec<String> = enumerate(problem, usize::MAX).iter().map(|found| found.grid.to_string()).collect();
    lines.sort();
    lines
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_solutions_are_the_backtrackers_with_and_without_presolve(puzzle in small_puzzles(0..2)) {
        prop_assume!(count_up_to(41, &puzzle) <= 40);
        let expected = all_solutions(&puzzle);
        for problem in [true, false].map(|presolve| Problem::new(puzzle.clone(), presolve)) {
            prop_assert_eq!(&sorted_lines(&problem), &expected);
            prop_assert_eq!(count(&problem), expected.len());
        }
    }

    #[test]
    fn a_nine_by_nine_has_the_backtrackers_solutions(percent in 33..45u32, slips in 0..2usize, seed: u64) {
        let puzzle = random_puzzle(Shape::CLASSIC, percent, slips, seed);
        prop_assume!(count_up_to(201, &puzzle) <= 200);
        let problem = Problem::new(puzzle.clone(), true);
        let expected = all_solutions(&puzzle);
        prop_assert_eq!(count(&problem), expected.len());
        prop_assert_eq!(sorted_lines(&problem), expected);
    }

    #[test]
    fn pins_and_bans_keep_exactly_the_solutions_that_fit(
        puzzle in small_puzzles(0..1),
        changes in prop::collection::vec(any::<(bool, prop::sample::Index)>(), 1..4),
        presolve: bool,
    ) {
        prop_assume!(count_up_to(41, &puzzle) <= 40);
        let shape = puzzle.shape();
        let routes: Vec<Route> = Route::all(shape).collect();
        let mut problem = Problem::new(puzzle.clone(), presolve);
        for (is_pin, index) in changes {
            problem.perturbation.toggle(if is_pin { Change::Pin } else { Change::Ban }(*index.get(&routes)));
        }
        let mut expected = all_solutions(&puzzle);
        expected.retain(|line| {
            let grid = crate::parse_as(line, shape).unwrap();
            problem.perturbation.changes().all(|change| change.route().is_used_by(&grid) == matches!(change, Change::Pin(_)))
        });
        prop_assert_eq!(count(&problem), expected.len());
        prop_assert_eq!(sorted_lines(&problem), expected);
    }

    #[test]
    fn the_editor_numbers_solutions_as_a_batch_does(percent in 25..50u32, seed: u64) {
        let problem = Problem::new(random_puzzle(Shape::CLASSIC, percent, 0, seed), true);
        let mut editor = Search::logged(&problem, 100);
        for listed in enumerate(&problem, 20) {
            let shown = editor.next_solution().unwrap().unwrap();
            prop_assert_eq!((shown.grid, shown.perturbation), (listed.grid, listed.perturbation));
        }
    }

    #[test]
    fn solution_k_is_the_same_when_those_before_it_are_only_counted(percent in 22..36u32, seed: u64, k in 1..150u64) {
        let problem = Problem::new(random_puzzle(Shape::CLASSIC, percent, 0, seed), true);
        let listed = enumerate(&problem, k as usize).pop().filter(|last| last.number == k);
        let replies = answers(Job::Enumerate(Enumeration { problem, send: Some(k..=k), until: k, order: SolutionOrder::Numbered }));
        let reached = replies.into_iter().find_map(|reply| if let Reply::Solution(it) = reply { Some(it) } else { None });
        let essence = |solution: Solution| (solution.grid, solution.perturbation);
        prop_assert_eq!(reached.map(essence), listed.map(essence));
    }
}

#[test]
fn the_test_puzzles_have_the_counts_that_their_names_say() {
    for (line, count) in [(UNIQUE, 1), (HARD, 1), (TWELVE, 12), (NONE, 0), (SMALL, 6)] {
        let puzzle = parsed(line);
        assert_eq!((all_solutions(&puzzle).len(), solutions(puzzle.clues()).count()), (count, count), "{line}");
    }
}

#[test]
fn empty_grids_have_their_known_counts() {
    for (shape, count) in
        [(Shape::sudoku(2, 2), 288), (Shape::latin(2), 2), (Shape::latin(3), 12), (Shape::latin(4), 576)]
    {
        assert_eq!(solutions(&Grid::empty(shape.unwrap())).map(Result::unwrap).count(), count);
    }
}

#[test]
fn every_shape_has_a_first_solution() {
    for shape in Shape::all() {
        let first = solutions(&Grid::empty(shape)).next().unwrap().unwrap();
        assert_eq!(count_up_to(2, &Puzzle::plain(first.grid().clone())), 1, "{shape}");
        assert!(first.grid().is_full());
    }
}

#[test]
fn each_solution_reaches_the_target_of_its_own_costs() {
    for line in [TWELVE, HARD, &empty(9)] {
        let puzzle = parsed(line);
        for found in enumerate(&Problem::new(puzzle.clone(), true), 50) {
            assert_eq!(found.z, -((puzzle.clue_count() + found.pinned().len()) as i32));
            assert_eq!(found.z, CostMatrix::of(&puzzle).perturbed(&found.perturbation).total(&found.grid));
            assert!(found.pinned().iter().all(|route| route.is_used_by(&found.grid)));
            assert!(!found.banned().iter().any(|route| route.is_used_by(&found.grid)));
        }
    }
}

#[test]
fn the_order_repeats() {
    let grids =
        || solutions(&Grid::empty(Shape::CLASSIC)).take(200).map(|found| found.unwrap().grid).collect::<Vec<_>>();
    let first = grids();
    assert_eq!(first, grids());
    assert_eq!(first.iter().collect::<HashSet<_>>().len(), 200);
}

#[test]
fn a_count_by_presolve_never_calls_cbc_and_so_can_do_without_a_worker() {
    for (line, solutions) in [(TWELVE, 12), (&empty(4), 288), (NONE, 0)] {
        let problem = |presolve| Problem::new(parsed(line), presolve);
        assert!(spy::watch(|| assert_eq!(count(&problem(true)), solutions)).is_empty());
    }
    assert!(!spy::watch(|| _ = count(&Problem::new(parsed(TWELVE), false))).is_empty());
}

#[test]
fn cbc_keeps_its_rows_and_columns_while_the_costs_change() {
    for (line, presolve, most) in [(TWELVE, true, 12), (&empty(9), true, 60), (TWELVE, false, 3)] {
        let mut found = Vec::new();
        let calls = spy::watch(|| found = enumerate(&Problem::new(parsed(line), presolve), most));
        assert!(calls.len() >= found.len(), "each solution comes from CBC");
        let kept: Vec<_> = calls.windows(2).filter(|pair| pair[1].was_warm).collect();
        assert!(2 * kept.len() > found.len(), "{} of {}", kept.len(), found.len());
        assert!(kept.iter().all(|pair| pair[0].constraints == pair[1].constraints && pair[0].costs != pair[1].costs));
        let told = found.iter().filter(|found| found.call.reused_model).count();
        assert!(2 * told > found.len() && told <= kept.len());
    }
}

#[test]
fn without_presolve_every_puzzle_gives_cbc_the_same_333_rows_and_729_columns() {
    let [one, other] =
        [UNIQUE, TWELVE].map(|line| spy::watch(|| drop(enumerate(&Problem::new(parsed(line), false), 1))).remove(0));
    assert_eq!((one.constraints.row_count(), one.constraints.column_count()), (333, 729));
    assert!(one.constraints == other.constraints && one.costs != other.costs);
}

#[test]
fn searches_that_take_turns_or_change_threads_keep_their_order() {
    let grids = |line: &str| solutions(parsed(line).clues()).take(60).map(|found| found.unwrap().grid);
    let alone = [empty(9), empty(6)].map(|line| grids(&line).collect::<Vec<_>>());
    let in_turns: (Vec<_>, Vec<_>) = grids(&empty(9)).zip(grids(&empty(6))).unzip();
    assert_eq!(alone, <[_; 2]>::from(in_turns));
    let mut moving = grids(&empty(9));
    for (at, expected) in alone[0].iter().enumerate() {
        let found = if at % 3 == 0 {
            std::thread::scope(|scope| scope.spawn(|| moving.next()).join().unwrap())
        } else {
            moving.next()
        };
        assert_eq!(found.as_ref(), Some(expected));
    }
}

#[test]
fn without_presolve_only_cbc_empties_a_perturbation() {
    let mut search = Search::logged(&Problem::new(parsed(SMALL), false), u64::MAX);
    while search.next_solution().unwrap().is_some() {}
    let outcomes: Vec<StepOutcome> = search.take_log().iter().map(|step| step.outcome).collect();
    assert!(outcomes.contains(&StepOutcome::EmptiedByCbc));
    assert!(!outcomes.contains(&StepOutcome::EmptiedByPresolve) && !outcomes.contains(&StepOutcome::Split));
}

#[test]
fn threads_that_solve_at_once_agree() {
    let list = || {
        let problem = Problem::new(parsed(SMALL), false);
        enumerate(&problem, 6).into_iter().map(|found| found.grid).collect::<Vec<_>>()
    };
    let expected = list();
    std::thread::scope(|scope| (0..8).for_each(|_| _ = scope.spawn(|| assert_eq!(list(), expected))));
}

#[test]
fn only_with_presolve_do_counts_and_questions_of_existence_skip_cbc() {
    for presolve in [true, false] {
        let problem = Problem::new(parsed(SMALL), presolve);
        assert_eq!(spy::watch(|| assert_eq!(count(&problem), 6)).is_empty(), presolve);
        assert_eq!(spy::watch(|| drop(answers(Job::PossibleValues(problem.clone())))).is_empty(), presolve);
    }
}

#[test]
fn in_the_editor_cbc_gets_the_papers_own_matrix_for_solution_1() {
    for line in [UNIQUE, HARD, TWELVE, SMALL, &empty(9), &empty(7)] {
        let puzzle = parsed(line);
        let costs = CostMatrix::of(&puzzle);
        let mut search = Search::logged(&Problem::new(puzzle.clone(), true), 10);
        let mut first = None;
        let calls = spy::watch(|| first = search.next_solution().unwrap());
        let first = first.unwrap();
        let shape = puzzle.shape();
        let unpenalised: Vec<f64> =
            Route::all(shape).map(|route| costs.cost(route).into()).filter(|&cost| cost <= 0.0).collect();
        assert_eq!(
            (calls.len(), &calls[0].costs, calls[0].constraints.row_count()),
            (1, &unpenalised, Constraint::count(shape))
        );
        assert_eq!((first.z, first.call.routes), (-(puzzle.clue_count() as i32), unpenalised.len()));
        assert!(first.perturbation.is_empty() && first.call.settled_cells == 0);
        assert!(search.take_log().iter().any(|step| step.parent.is_none() && step.outcome == StepOutcome::Solution(1)));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn locks_and_matchings_close_no_route_that_a_solution_uses(percent in 30..42u32, slips in 0..2usize, seed: u64) {
        let puzzle = random_puzzle(Shape::CLASSIC, percent, slips, seed);
        prop_assume!(count_up_to(301, &puzzle) <= 300);
        let incidence = Incidence::of(&Puzzle::empty(Shape::CLASSIC));
        let expected = all_solutions(&puzzle);
        let mut open = OpenRoutes::new(&incidence, &CostMatrix::of(&puzzle)).ok();
        open.take_if(|open| open.apply_locks_and_matchings(&incidence, OpenRoutes::all(&incidence)).is_err());
        let left = open.into_iter().flat_map(|open| SolutionCounter::within(&incidence, open));
        let mut left: Vec<String> = left.map(|leaf| leaf.grid(&incidence).to_string()).collect();
        left.sort();
        prop_assert_eq!(left, expected);
    }
}

#[test]
fn locks_and_matchings_see_locked_routes_and_hidden_sets() {
    let incidence = Incidence::of(&Puzzle::empty(Shape::CLASSIC));
    let closes = |rows: &str, row, column, value| {
        let mut open = OpenRoutes::new(&incidence, &CostMatrix::of(&parsed(&format!("{rows:.<81}")))).unwrap();
        let route = incidence
            .id(Route { cell: Shape::CLASSIC.cell(row, column).unwrap(), digit: Shape::CLASSIC.digit(value).unwrap() });
        let was_open = open.is_open(&incidence, route);
        open.apply_locks_and_matchings(&incidence, OpenRoutes::all(&incidence)).unwrap();
        was_open && !open.is_open(&incidence, route)
    };
    // Box 1 has room for a 1 only in row 1.
    assert!(closes(".........234......567", 1, 9, 1));
    // Row 1 has room for 1 and 2 only in columns 1 and 4.
    assert!(closes(".34.56..........12", 1, 1, 7));
}

/// The same tree must give the same solutions however soon it gets stuck and restarts.
#[test]
fn a_stuck_search_misses_and_repeats_nothing() {
    let mut restarts = 0;
    for seed in 0..12 {
        let mut puzzle = parsed(HARD);
        let cell = puzzle.clues().filled().nth(seed).unwrap().0;
        puzzle.set(cell, (seed % 2 == 0).then_some(Digit::from_index(seed % 9)));
        let problem = Problem::new(puzzle, true);
        let expected: HashSet<Grid> = enumerate(&problem, usize::MAX).into_iter().map(|found| found.grid).collect();
        let mut tree = SearchTree::new(&problem, &CostMatrix::of(&problem.puzzle), SearchLog::of_first(10_000))
            .stuck_at_first_dead_end();
        let mut found = Vec::new();
        loop {
            match tree.next() {
                NextNode::Open(node) => found.extend(tree.split(node).map(|leaf| leaf.open.grid(&tree.incidence))),
                NextNode::NotYet => {}
                NextNode::Finished => break,
            }
        }
        assert_eq!((found.len(), found.into_iter().collect()), (expected.len(), expected));
        restarts += tree.log.take().iter().filter(|step| step.outcome == StepOutcome::GivenUp).count();
    }
    assert!(restarts > 0);
}

/// Now and then the tree gives a part away, as it does for another thread.
fn solutions_when_stuck(puzzle: &Puzzle) -> Vec<String> {
    let problem = Problem::new(puzzle.clone(), true);
    let mut trees = vec![SearchTree::new(&problem, &CostMatrix::of(puzzle), SearchLog::off()).stuck_from_the_start()];
    let mut found = Vec::new();
    while let Some(mut tree) = trees.pop() {
        for step in 1.. {
            match tree.next() {
                NextNode::Open(node) => {
                    found.extend(tree.split(node).map(|leaf| leaf.open.grid(&tree.incidence).to_string()))
                }
                NextNode::NotYet => {}
                NextNode::Finished => break,
            }
            trees.extend((step % 7 == 0).then(|| tree.give_away()).flatten());
        }
    }
    found.sort();
    found
}

#[test]
fn learning_loses_no_solution_of_any_rule() {
    for (seed, kind) in (0..).zip(RuleKind::all()) {
        for puzzle in [variant(&[kind], seed), variant(&[kind, RuleKind::Cage, RuleKind::Arrow], seed)] {
            let mut expected = all_solutions(&puzzle);
            expected.sort();
            assert_eq!(solutions_when_stuck(&puzzle), expected, "{puzzle:?}");
        }
    }
}
