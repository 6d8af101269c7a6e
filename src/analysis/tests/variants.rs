//! Variants through every job, against a backtracker that checks the rules directly.

use proptest::prelude::*;

use super::{answer, problem};
use crate::analysis::{Count, FormulationVerdict, GeneratorOptions, HintReason, Mistake, Symmetry, Technique};
use crate::puzzle::{Cell, Grid, Placement, Puzzle, Rule, RuleKind, Rules, Shape};
use crate::solver::{Problem, Search, SolutionCounter};
use crate::testing::{all_solutions, answers, example, obeys, random_puzzle, seeded, small_variants, variant};
use crate::transport::{Formulation, Route};
use crate::worker::{Job, Reply};

fn listed(puzzle: &Puzzle, presolve: bool) -> Vec<String> {
    let mut search = Search::new(&Problem::new(puzzle.clone(), presolve));
    let mut all: Vec<String> =
        std::iter::from_fn(|| search.next_solution().unwrap()).map(|it| it.grid.to_string()).collect();
    all.sort();
    all
}

/// Returns the number of solutions.
fn check_solutions(puzzle: &Puzzle) -> usize {
    let expected = all_solutions(puzzle);
    assert_eq!(SolutionCounter::new(&problem(puzzle)).count(), expected.len(), "{puzzle:?}");
    assert_eq!(listed(puzzle, true), expected, "{puzzle:?}");
    if expected.len() < 6 {
        assert_eq!(listed(puzzle, false), expected, "CBC alone: {puzzle:?}");
    }
    expected.len()
}

#[test]
fn each_rule_leaves_exactly_the_solutions_that_obey_it() {
    for kind in RuleKind::all() {
        let mut has_cut = false;
        let mut has_solved = false;
        for puzzle in (0..seeded(25).cases).map(|seed| variant(&[kind], seed.into())) {
            let count = check_solutions(&puzzle);
            has_cut |= count < all_solutions(&puzzle.with_rules(Rules::default())).len();
            has_solved |= count > 0 && !puzzle.rules().is_empty();
        }
        assert!(has_cut && (has_solved || kind.placement() == Placement::Grid), "{kind:?} was not put to the test");
    }
}

#[test]
fn a_dot_exempts_its_cells_from_the_rules_for_the_whole_grid() {
    for seed in 0..6 {
        let full = random_puzzle(Shape::sudoku(2, 3).unwrap(), 100, 0, seed);
        let shape = full.shape();
        let value = |cell| full.get(cell).unwrap().value();
        let twos = shape
            .cells()
            .flat_map(|a| [(0, 1), (1, 0)].map(|(down, right)| Some([a, shape.step(a, down, right)?])))
            .flatten();
        let marks = |two: [Cell; 2]| {
            let [low, high] = [value(two[0]).min(value(two[1])), value(two[0]).max(value(two[1]))];
            let dot =
                (high == low + 1).then_some(RuleKind::WhiteDot).or((high == 2 * low).then_some(RuleKind::BlackDot));
            let letter = (low + high == 5).then_some(RuleKind::V).or((low + high == 10).then_some(RuleKind::X));
            (if seed % 2 == 0 { dot } else { letter }).map(|kind| Rule::new(kind, two, None))
        };
        let whole: &[RuleKind] =
            if seed % 2 == 0 { &[RuleKind::NonConsecutive, RuleKind::AllBlackDots] } else { &[RuleKind::AllXv] };
        let rules = twos.filter_map(marks).chain(whole.iter().map(|&kind| Rule::new(kind, [], None)));
        assert!(check_solutions(&random_puzzle(shape, 25, 0, seed).with_rules(Rules::new(shape, rules).unwrap())) > 0);
    }
}

#[test]
fn sums_hold_on_a_grid_too_large_for_combinations() {
    let full = random_puzzle(Shape::sudoku(5, 5).unwrap(), 100, 0, 1);
    let cells: Vec<Cell> = full.shape().cells().collect();
    let sum = |cells: &[Cell]| cells.iter().map(|&cell| full.get(cell).unwrap().value() as u32).sum::<u32>();
    for (error, count) in [(0, 1), (1, 0)] {
        let cages = cells[..75].chunks(5).map(|cells| Rule::new(RuleKind::Cage, cells, Some(sum(cells) + error)));
        let puzzle = full.without(&cells[..50]).with_rules(Rules::new(full.shape(), cages).unwrap());
        assert_eq!(SolutionCounter::new(&problem(&puzzle)).take(1).count(), count);
    }
}

#[test]
fn hints_solve_a_killer_by_its_cages_and_a_jigsaw_by_its_regions() {
    let first_hints = |title| {
        let puzzle = example(title);
        let mut hints = Vec::new();
        let mut entries = Grid::empty(puzzle.shape());
        while let Reply::Hint(hint) = answer(Job::Hint {
            problem: problem(&puzzle),
            entries: entries.clone(),
            marks: Vec::new(),
            near: Cell::FIRST,
        }) {
            entries.set(hint.route.cell, Some(hint.route.digit));
            hints.push(hint);
        }
        assert!(hints.iter().all(|hint| hint.reason != HintReason::OnlySolution), "the example {title} is too hard");
        assert!(obeys(&puzzle.clues().with(&entries).to_string(), &puzzle));
        hints
    };
    assert!(["Kropki", "Thermometers"].into_iter().all(|title| !first_hints(title).is_empty()));
    assert!(
        first_hints("Killer").iter().flat_map(|hint| &hint.deductions).any(|it| it.technique == Technique::Unsupported)
    );
    assert!(
        first_hints("Jigsaw")
            .iter()
            .any(|it| matches!(&it.reason, HintReason::HiddenSingle(house) if house.name.contains("region")))
    );
}

#[test]
fn a_mistyped_sum_is_the_first_repair() {
    let right = example("Killer");
    let cage = &right.rules().list()[5];
    let wrong = right.with_rules(
        right
            .rules()
            .replacing(5, Some(Rule::new(cage.kind, cage.cells.clone(), cage.sum().map(|sum| sum + 1))))
            .unwrap(),
    );
    let corrections = answers(Job::Correction { problem: problem(&wrong), limit: 200 });
    let corrections: Vec<_> = corrections
        .into_iter()
        .filter_map(|reply| if let Reply::Correction(correction) = reply { Some(correction) } else { None })
        .collect();
    assert!(matches!(
        corrections.iter().min_by_key(|correction| correction.rank()).unwrap().mistake,
        Mistake::WrongSum(..)
    ));
    assert!(corrections.iter().any(|correction| correction.puzzle == right));
    assert!(matches!(answer(Job::Repair { problem: problem(&wrong), limit: 1 }), Reply::RulesClash));
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn mixed_rules_leave_exactly_the_solutions_that_obey_them(puzzle in small_variants()) {
        let count = check_solutions(&puzzle);
        prop_assert!(count == 0 || puzzle.clashes().is_empty());
        for solution in all_solutions(&puzzle.with_rules(Rules::default())).iter().take(20) {
            let full = puzzle.with(&crate::parse_as(solution, puzzle.shape()).unwrap());
            prop_assert_eq!(full.clashes().is_empty(), obeys(solution, &puzzle));
        }
        let is_solved = matches!(answer(Job::Formulation(problem(&puzzle), Formulation::full(puzzle.shape()))), Reply::Formulation(it) if it.verdict() == FormulationVerdict::Solution);
        prop_assert_eq!(is_solved, count > 0);
    }

    #[test]
    fn a_setters_questions_get_the_backtrackers_answers(puzzle in small_variants(), seed: u64) {
        let solutions = all_solutions(&puzzle);
        let shape = puzzle.shape();
        let Reply::LiveAnalysis(live_analysis) = &answers(Job::LiveAnalysis { problem: problem(&puzzle), cell: Cell::FIRST, is_known: false })[0] else { panic!() };
        prop_assume!(solutions.len() <= 1000);
        prop_assert_eq!(live_analysis.count, Count::Exactly(solutions.len() as u32));
        let Some(first) = solutions.first() else {
            for reply in answers(Job::Correction { problem: problem(&puzzle), limit: 3 }) {
                let Reply::Correction(correction) = reply else { continue };
                let count = all_solutions(&correction.puzzle).len();
                prop_assert!(count > 0 && correction.is_unique == (count == 1), "{correction:?}");
            }
            return Ok(());
        };


        let solution = crate::parse_as(first, shape).unwrap();
        let Reply::Distant(distant) = answer(Job::Distant(problem(&puzzle), solution.clone())) else { panic!() };
        prop_assert!(solutions.contains(&distant.solution.grid.to_string()));
        let Reply::AddedClues(added) = answer(Job::MakeUnique { problem: problem(&puzzle), solution }) else { panic!() };
        let mut unique = puzzle.clone();
        added.iter().for_each(|route: &Route| unique.set(route.cell, Some(route.digit)));
        prop_assert_eq!(all_solutions(&unique), std::slice::from_ref(first));

        let Reply::SpareClues(_, spare) = answer(Job::SpareClues(problem(&unique))) else { panic!() };
        for (at, _) in unique.rules().list().iter().enumerate().filter(|(_, it)| !it.cells.is_empty() && it.kind != RuleKind::Region) {
            prop_assert_eq!(spare.contains(&at), all_solutions(&unique.with_rules(unique.rules().without(at))) == [first.clone()]);
        }
        let options = GeneratorOptions { shape, level: None, symmetry: Symmetry::None, seed };
        let Reply::SpareCluesRemoved(thinned) = answer(Job::RemoveSpareClues(problem(&unique), options)) else { panic!() };
        prop_assert_eq!(listed(&thinned, true), std::slice::from_ref(first));
        let Reply::FullGrid(Some(full)) = answer(Job::FullGrid(problem(&puzzle), seed)) else { panic!() };
        prop_assert!(obeys(&full.to_string(), &puzzle));
    }
}
