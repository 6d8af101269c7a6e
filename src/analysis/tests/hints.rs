//! Hints, against the backtracker.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use fastrand::Rng;
use proptest::prelude::*;
use test_support::puzzles::{HARD, SMALL, UNIQUE};

use super::{answer, problem, solution_grids};
use crate::analysis::{
    Deduction, Facts, GeneratorOptions, Hint, HintReason, Symmetry, Technique, generate, hint, level_by_hints,
};
use crate::format::{Options, Reader};
use crate::parse_as;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Rule, RuleKind, Rules, Shape};
use crate::solver::Level;
use crate::testing::{example, parsed, seeded, small_puzzles, small_variants};
use crate::transport::Route;
use crate::worker::{Job, Reply};

/// Arto Inkala's puzzle of 2012.
const HARDEST: &str = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";

fn ask(puzzle: &Puzzle, marks: &[DigitSet]) -> Option<Hint> {
    let entries = Grid::empty(puzzle.shape());
    let job = Job::Hint { problem: problem(puzzle), entries, marks: marks.into(), near: Cell::FIRST };
    if let Reply::Hint(hint) = answer(job) { Some(hint) } else { None }
}

fn is_marked(marks: &[DigitSet], shape: Shape, route: Route) -> bool {
    marks.get(shape.index_of(route.cell)).is_none_or(|marks| marks.is_empty() || marks.contains(route.digit))
}

fn assert_keeps_only_what_combinations_allow(step: &Deduction, left: DigitSet) {
    if let Some(Facts::Combinations(combinations)) = step.argument.as_ref().map(|it| &it.facts)
        && step.technique == Technique::Unsupported
    {
        assert!(left.iter().all(|digit| combinations.sets.iter().any(|set| set.contains(digit))), "{step:?}");
    }
}

/// Reads the steps as a solver does. `left` is what the steps so far have left in the cells that they spoke of.
fn assert_steps_agree(steps: &[Deduction], mut left: BTreeMap<Cell, DigitSet>) {
    for step in steps {
        let is_open = |cell: &Cell| left.get(cell).is_none_or(|&left| !(left & step.digits).is_empty());
        match step.technique {
            Technique::Assumption | Technique::HiddenSingle => assert!(is_open(&step.cells[0]), "{steps:#?}"),
            Technique::NakedSingle | Technique::NoCandidate => {
                assert!(left.get(&step.cells[0]).is_none_or(|&left| left == step.digits), "{steps:#?}")
            }
            _ => {}
        }
        let has_empty_cell = left.values().any(|digits| digits.is_empty());
        assert_eq!(has_empty_cell, step.technique == Technique::NoCandidate, "{steps:#?}");
        assert_steps_agree(&step.chain, left.clone());
        assert_reason_is_enough(step);
        for loss in &step.losses {
            assert_keeps_only_what_combinations_allow(step, loss.left);
            let before = left.insert(loss.cell, loss.left);
            assert!(before.is_none_or(|before| before == loss.lost | loss.left), "{steps:#?}");
        }
    }
}

/// The premises are true, and by them alone the rule allows nothing that is lost.
fn assert_reason_is_enough(step: &Deduction) {
    let Some(argument) = &step.argument else { return };
    let place = |cell| argument.cells.iter().position(|&other| other == cell).unwrap();
    for premise in &argument.premises {
        assert!((argument.candidates[place(premise.cell)] - premise.digits).is_empty(), "{step:?}");
    }
    match step.technique {
        Technique::Broken => assert!(argument.allowed.iter().all(|digits| digits.is_empty()), "{step:?}"),
        Technique::Unsupported => {
            assert!(step.removed().all(|it| !argument.allowed[place(it.cell)].contains(it.digit)), "{step:?}")
        }
        _ => {}
    }
}

/// Takes hints until the grid is full, and checks each against every solution that is left and fits the marks.
fn follow_hints(puzzle: &Puzzle, marks: &[DigitSet]) -> Vec<Hint> {
    let shape = puzzle.shape();
    let mut puzzle = puzzle.clone();
    let mut hints = Vec::new();
    let mut solutions = solution_grids(&puzzle);
    solutions.retain(|solution| Route::used_by(solution).all(|route| is_marked(marks, shape, route)));
    while let Some(hint) = ask(&puzzle, marks) {
        assert_steps_agree(&hint.deductions, BTreeMap::new());
        let is_open = |route: Route| {
            let is_seen = puzzle.restricted_set(route.cell).any(|other| puzzle.get(other) == Some(route.digit));
            let is_barred = Route::barred(&puzzle).any(|(_, barred)| barred == route);
            puzzle.get(route.cell).is_none() && !is_seen && !is_barred && is_marked(marks, shape, route)
        };
        let removed: Vec<Route> = hint.deductions.iter().flat_map(|it| it.removed()).collect();
        assert!(removed.iter().all(|route| solutions.iter().all(|it| !route.is_used_by(it))), "{puzzle:?}: {hint:?}");
        assert!(removed.iter().all(|&route| is_open(route)), "told again: {hint:?}");
        let mut rivals: Vec<Route> = match &hint.reason {
            HintReason::NakedSingle => shape.digits().map(|digit| Route { digit, ..hint.route }).collect(),
            HintReason::HiddenSingle(house) => house.cells.iter().map(|&cell| Route { cell, ..hint.route }).collect(),
            _ => vec![hint.route],
        };
        rivals.retain(|route| is_open(*route) && !removed.contains(route));
        assert_eq!(rivals, [hint.route], "{puzzle:?}: {hint:?}");
        let count = solutions.len();
        solutions.retain(|solution| hint.route.is_used_by(solution));
        assert!(solutions.len() == count || hint.reason == HintReason::OneSolution, "{puzzle:?}: {hint:?}");
        puzzle.set(hint.route.cell, Some(hint.route.digit));
        hints.push(hint);
    }
    assert_eq!(solutions, [puzzle.clues().clone()]);
    hints
}

#[test]
fn singles_come_first_and_the_solution_last() {
    let follow = |line| follow_hints(&parsed(line), &[]);
    let is_single = |hint: &Hint| matches!(hint.reason, HintReason::NakedSingle | HintReason::HiddenSingle(_));
    assert!(follow(UNIQUE).iter().all(|hint| is_single(hint) && hint.deductions.is_empty()));
    assert!(follow(HARD).iter().any(|hint| matches!(hint.reason, HintReason::HiddenSingle(_))));
    assert!(follow(SMALL).iter().any(|hint| hint.reason == HintReason::OneSolution));
    assert_eq!(ask(&parsed(HARDEST), &[]).unwrap().reason, HintReason::OnlySolution);
}

#[test]
fn harder_puzzles_bring_patterns_and_trials_that_end_in_a_dead_end() {
    let mut found = Vec::new();
    for seed in 0..12 {
        let level = Some(Level::Probing);
        let options = GeneratorOptions { shape: Shape::CLASSIC, level, symmetry: Symmetry::None, seed };
        let puzzle = generate(options, Rules::default(), &mut |_, _| {}).unwrap().unwrap();
        let hints = follow_hints(&puzzle, &[]);
        found.extend(hints.into_iter().flat_map(|hint| hint.deductions));
    }
    for technique in [Technique::LockedCandidates, Technique::NakedSet, Technique::Trial] {
        assert!(found.iter().any(|it| it.technique == technique), "{technique:?}");
    }
    for trial in found.iter().filter(|it| it.technique == Technique::Trial) {
        assert_eq!(trial.chain[0].technique, Technique::Assumption);
        assert!(matches!(trial.chain.last().unwrap().technique, Technique::NoCandidate | Technique::NoPlace));
    }
}

#[test]
fn a_variant_is_easy_without_trials_and_hard_where_hints_give_up() {
    assert_eq!(level_by_hints(&example("Killer"), &|| false), Some(Level::Singles));
    assert_eq!(level_by_hints(&example("Killer"), &|| true), None);
    let rules = Rules::new(Shape::CLASSIC, [Rule::new(RuleKind::Even, [Cell::FIRST], None)]).unwrap();
    assert_eq!(level_by_hints(&parsed(HARDEST).with_rules(rules), &|| false), Some(Level::Branching));
}

/// In about half of the cells, the solution's digit and some others.
fn random_marks(solution: &Grid, seed: u64) -> Vec<DigitSet> {
    let mut random = Rng::with_seed(seed);
    let mut marks = Vec::new();
    for (_, own) in solution.filled() {
        let has_marks = random.bool();
        marks.push(solution.shape().digits().filter(|&digit| has_marks && (digit == own || random.bool())).collect());
    }
    marks
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_hint_removes_a_value_that_any_solution_has(puzzle in small_puzzles(0..1)) {
        prop_assert_eq!(follow_hints(&puzzle, &[]).len() + puzzle.clue_count(), puzzle.shape().cell_count());
    }

    #[test]
    fn hints_on_variants_are_sound_with_and_without_marks(puzzle in small_variants(), seed: u64) {
        let solutions = solution_grids(&puzzle);
        let Some(solution) = solutions.last() else { return Ok(()) };
        follow_hints(&puzzle, &[]);
        follow_hints(&puzzle, &random_marks(solution, seed));

        let shape = puzzle.shape();
        let is_impossible = |it: &Route| puzzle.get(it.cell).is_none() && !solutions.iter().any(|grid| it.is_used_by(grid));
        if let Some(wrong) = Route::all(shape).find(is_impossible) {
            let mut marks = vec![DigitSet::default(); shape.cell_count()];
            marks[shape.index_of(wrong.cell)].insert(wrong.digit);
            let hint = ask(&puzzle, &marks).unwrap();
            prop_assert_eq!((hint.reason, hint.route.cell), (HintReason::LostDigit, wrong.cell));
        }
    }
}

/// For each blank of a puzzle, whether its hint had a reason. Every elimination is checked against the solution.
fn placements(mut puzzle: Puzzle, solution: &Grid) -> Vec<bool> {
    let mut all = Vec::new();
    while let Some(hint) = hint(&problem(&puzzle), solution, &[], Cell::FIRST).unwrap() {
        assert!(hint.deductions.iter().flat_map(|it| it.removed()).all(|route| !route.is_used_by(solution)));
        assert_steps_agree(&hint.deductions, BTreeMap::new());
        all.push(hint.reason != HintReason::OnlySolution);
        puzzle.set(hint.route.cell, Some(hint.route.digit));
    }
    all
}

#[test]
#[ignore = "needs the public data"]
fn hints_place_most_digits_of_the_public_variants() {
    let folder = PathBuf::from(std::env::var_os("SUDOKU_TRANSPORT_SHARED").unwrap()).join("variants");
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: BTreeSet<Vec<&str>> = expected.lines().map(|line| line.split('\t').collect()).collect();
    for group in ["made/", "solo/", "public/"] {
        let mut all = Vec::new();
        for row in rows.iter().filter(|row| row[0].starts_with(group) && row[2] == "1") {
            let bytes = std::fs::read(folder.join(row[0])).unwrap();
            let puzzle = Reader::new(&bytes[..], Options::default()).flatten().next().unwrap().puzzle;
            let solution = parse_as(row[3], puzzle.shape()).unwrap();
            all.extend(placements(puzzle, &solution));
        }
        let placed = all.iter().filter(|&&is_placed| is_placed).count();
        println!("{group} {placed} of {}", all.len());
        assert!(placed > 0 && 100 * placed >= 95 * all.len(), "{group} {placed} of {}", all.len());
    }
}
