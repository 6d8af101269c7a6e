//! What the steps and the teacher's page say, against the backtracker and CBC.

use super::*;
use crate::analysis::partition::partition;
use crate::analysis::{FormulationResult, solve_formulation};
use crate::app::TableauAction;
use crate::app::course::exercises::{Exercise, StartingWork};
use crate::app::course::placeholders::joined;
use crate::puzzle::{Cell, Digit, Rules, Shape};
use crate::solver::Problem;
use crate::tableau::{Cost, Sign, Simplex, StartRule};
use crate::transport::{Constraint, CostMatrix, Formulation, Perturbation};

const STUDENTS: u64 = 20;

/// A step on a Sudoku, as one student reads it.
struct Posed {
    exercise: Exercise,
    puzzle: Puzzle,
    solutions: Vec<Grid>,
}

impl Posed {
    fn new(step: &Step, seed: u64) -> Option<Self> {
        let exercise = Exercise::pose(step, seed, seed as u32 % 3, Sign::default());
        let StartingWork::Puzzle(clues) = &exercise.setup else { return None };
        let puzzle = Puzzle::plain(clues.clone());
        Some(Self { solutions: solutions_of(&puzzle), puzzle, exercise })
    }

    fn text(&self, name: &str) -> String {
        self.exercise.fill(&format!("{{{name}}}"))
    }

    fn number(&self, name: &str) -> i32 {
        self.text(name).parse().unwrap()
    }

    fn cells(&self, name: &str) -> Vec<Cell> {
        self.puzzle.shape().cells().filter(|cell| self.text(name).contains(&cell.to_string())).collect()
    }

    fn routes_in(&self, text: &str) -> Vec<Route> {
        Route::all(self.puzzle.shape())
            .filter(|route| text.contains(&route.label(crate::puzzle::Symbols::Digits)))
            .collect()
    }

    fn digit(&self, name: &str) -> Digit {
        self.puzzle.shape().digit(self.number(name) as usize).unwrap()
    }

    fn row(&self) -> impl Iterator<Item = Cell> {
        self.puzzle.shape().cells().filter(|cell| cell.row() as i32 == self.number("row"))
    }

    fn is_blank(&self, cell: Cell) -> bool {
        self.puzzle.get(cell).is_none()
    }

    fn sees(&self, a: Cell, b: Cell) -> bool {
        a != b && self.puzzle.shape().shared_unit(a, b).is_some()
    }

    /// From the paper's definition.
    fn cost(&self, route: Route) -> i32 {
        let rivals =
            Route::used_by(self.puzzle.clues()).filter(|it| it.digit == route.digit && self.sees(it.cell, route.cell));
        rivals.count() as i32 - i32::from(route.is_used_by(self.puzzle.clues()))
    }

    fn z(&self, plan: &Grid) -> i32 {
        Route::used_by(plan).map(|route| self.cost(route)).sum()
    }

    /// The z of a solution after a swap, which must keep every supply and be no solution.
    fn z_after(&self, swap: &str) -> i32 {
        let [a, b] = self.routes_in(&self.text(swap))[..] else { panic!("a swap has two routes") };
        let is_before = |it: &&Grid| it.get(a.cell) == Some(b.digit) && it.get(b.cell) == Some(a.digit);
        let mut plan = self.solutions.iter().find(is_before).unwrap().clone();
        [a, b].iter().for_each(|route| plan.set(route.cell, Some(route.digit)));
        assert!(!self.solutions.contains(&plan));
        self.z(&plan)
    }

    fn fitting(&self, perturbation: &Perturbation) -> Vec<&Grid> {
        let fits =
            |grid: &&Grid| perturbation.changes().all(|it| it.route().is_used_by(grid) == matches!(it, Change::Pin(_)));
        self.solutions.iter().filter(fits).collect()
    }

    fn by_cbc(&self, formulation: Formulation, perturbation: &Perturbation) -> FormulationResult {
        let problem = Problem { perturbation: perturbation.clone(), ..Problem::new(self.puzzle.clone(), true) };
        solve_formulation(formulation, &problem).unwrap().unwrap()
    }
}

/// The answer to a typed question, worked out from what the student is told.
fn expected_answer(id: &str, it: &Posed) -> String {
    let shape = it.puzzle.shape();
    let target = -(it.puzzle.clue_count() as i32);
    let blanks = || shape.cells().filter(|&cell| it.is_blank(cell));
    let into = |cell| shape.digits().map(move |digit| Route { cell, digit });
    let rules = |shape: Shape| Constraint::all(shape).iter().filter(|it| matches!(it, Constraint::Unit(..))).count();
    let pinned = || target - it.number("pins");
    let proof = |optimum: &str| match optimum.split_once(' ').unwrap() {
        (z, _) if z.parse::<f64>().unwrap() > target.into() => 0,
        (_, plan) => 1 + i32::from(plan == "split"),
    };
    let numbers: Vec<i32> = match id {
        "routes" => vec![blanks().flat_map(into).filter(|route| route.digit <= it.digit("digits")).count() as i32],
        "restricted" => it
            .cells("three-clues")
            .iter()
            .map(|&clue| blanks().filter(|&cell| it.sees(clue, cell)).count() as i32)
            .collect(),
        "cost" => it.row().map(|cell| it.cost(Route { cell, digit: it.digit("digit") })).collect(),
        "target" => vec![it.z(&it.solutions[0]), target + it.number("dropped") + it.number("penalties")],
        "printed" => vec![it.z_after("swap"), it.z_after("other-swap")],
        "rule-count" => {
            let shapes = [
                Shape::all()
                    .into_iter()
                    .find(|shape| shape.size() as i32 == it.number("sudoku") && shape.boxes().is_some()),
                Shape::latin(it.number("latin") as usize),
            ];
            shapes.map(|shape| rules(shape.unwrap()) as i32).into()
        }
        "pins" => vec![pinned(), pinned() + it.number("missed") + it.number("used")],
        "count" => into(it.cells("cell")[0])
            .map(|route| it.fitting(&Perturbation::from_iter([Change::Pin(route)])).len() as i32)
            .collect(),
        "plain" => {
            let mix = format!("{share}*({})+(1-{share})*({target})", it.z_after("swap"), share = it.text("share"));
            return mix.parse::<Cost>().unwrap().to_string();
        }
        "bound" => {
            let least: Vec<i32> =
                it.text("bounds").split([' ', ',']).flat_map(str::parse::<f64>).map(|z| z.ceil() as i32).collect();
            assert!(!least[1..].contains(&least[0]), "the hint answers two of {least:?}");
            least
        }
        "deceptive" => it.text("optima").split(", ").map(proof).collect(),
        "open" => it
            .row()
            .filter(|&cell| it.is_blank(cell))
            .map(|cell| into(cell).filter(|&route| it.cost(route) == 0).count() as i32)
            .collect(),
        "single" => it
            .cells("three-cells")
            .iter()
            .map(|&cell| {
                assert!(it.solutions.iter().all(|solution| solution.get(cell) == it.solutions[0].get(cell)));
                it.solutions[0].get(cell).unwrap().value() as i32
            })
            .collect(),
        _ => panic!("nothing checks {id}"),
    };
    joined(numbers, " ")
}

fn check_claims(id: &str, it: &Posed) {
    let shape = it.puzzle.shape();
    let model = &it.exercise.model_answer;
    let none = Perturbation::default();
    let relaxed = |perturbation| it.by_cbc(Formulation::relaxation(shape), perturbation).verdict();
    match id {
        "printed" => {
            assert_eq!(it.z_after(if it.text("free") == "first" { "swap" } else { "other-swap" }), it.number("target"))
        }
        "rules" => {
            let verdict = |formulation| it.by_cbc(formulation, &model.perturbation).verdict();
            assert!(matches!(verdict(Formulation::printed()), FormulationVerdict::BreaksRules(_)));
            assert_eq!(verdict(model.formulation.clone().unwrap()), FormulationVerdict::MissesTarget);
        }
        "ban" => {
            let left = it.fitting(&model.perturbation);
            assert_eq!(left.len() as i32, it.number("with-digit"));
            assert!(left.iter().all(|grid| grid.get(it.cells("cell")[0]) == Some(it.digit("digit"))));
        }
        "list" => {
            let fitting = |pins| it.fitting(&it.routes_in(pins).into_iter().map(Change::Pin).collect());
            let found: Vec<&Grid> = it.text("pin-sets").split(';').flat_map(fitting).collect();
            assert!(found.len() == it.solutions.len() && it.solutions.iter().all(|grid| found.contains(&grid)));
        }
        "plain" => assert!(it.by_cbc(Formulation::printed().with_relaxed(true), &none).fractions.is_empty()),
        "bound" => assert!(it.solutions.is_empty() && relaxed(&none) == FormulationVerdict::MissesTarget),
        "deceptive" => assert!(it.solutions.is_empty() && matches!(relaxed(&none), FormulationVerdict::Splits(_))),
        "branch" => assert_eq!(relaxed(&model.perturbation), FormulationVerdict::Solution),
        "child" => {
            for parent in &it.solutions {
                let children = partition(&it.puzzle, parent);
                let held: Vec<&Grid> = children.iter().flat_map(|child| it.fitting(&child.perturbation)).collect();
                assert!(
                    it.solutions
                        .iter()
                        .all(|grid| held.iter().filter(|&&it| it == grid).count() == usize::from(grid != parent))
                );
                assert!(!children[it.number("child") as usize - 1].is_empty());
            }
        }
        "variant" => {
            let caged = it.puzzle.with_rules(Rules::new(shape, model.rules.clone()).unwrap());
            let left = all_solutions(&caged).len();
            assert!(left as i32 == it.number("kept") && left < it.solutions.len());
        }
        _ => {}
    }
}

#[test]
fn every_figure_and_claim_about_a_sudoku_holds() {
    for step in steps() {
        // The backtracker is slow to show that a 9x9 has no solution.
        let students = if matches!(step.id, "bound" | "deceptive" | "split" | "branch") { 6 } else { STUDENTS };
        for posed in (0..students).filter_map(|seed| Posed::new(step, seed)) {
            assert_eq!(posed.number("solutions"), posed.solutions.len() as i32);
            assert_eq!(posed.number("target"), -(posed.puzzle.clue_count() as i32));
            if let Question::Prediction(answer) = step.question {
                assert_eq!(posed.exercise.fill(answer), expected_answer(step.id, &posed), "{}", step.id);
            }
            check_claims(step.id, &posed);
        }
    }
}

#[test]
fn the_lp_of_each_hard_puzzle_splits_the_digits_that_may_be_asked_for() {
    let lines = include_str!("../../../../assets/course-puzzles.txt").lines();
    let is_unfit = |line: &&str| {
        let puzzle = crate::testing::parsed(line);
        let problem = Problem::new(puzzle.clone(), true);
        let result = solve_formulation(Formulation::relaxation(Shape::CLASSIC), &problem).unwrap().unwrap();
        let clues = |digit| Route::used_by(puzzle.clues()).filter(|route| route.digit == digit).count();
        let fewest = Shape::CLASSIC.digits().map(clues).min();
        let mut asked = Shape::CLASSIC.digits().filter(|&digit| Some(clues(digit)) == fewest);
        assert_eq!(result.target, CostMatrix::of(&puzzle).target());
        asked.any(|digit| result.fractions.iter().all(|(route, _)| route.digit != digit))
    };
    let unfit: Vec<&str> = lines.filter_map(|line| line.strip_prefix("hard: ")).filter(is_unfit).collect();
    assert!(unfit.is_empty(), "{unfit:#?}");
}

fn figure(editor: &Editor, text: &str) -> Cost {
    lesson(editor).exercise.fill(text).parse().unwrap()
}

fn total(editor: &Editor) -> Cost {
    editor.app.workspace.tableau.simplex().total()
}

#[test]
fn every_figure_and_claim_about_a_table_holds() {
    for seed in 0..STUDENTS {
        let state = at_step("state", seed);
        assert_eq!(
            figure(&state, "{sacks} x {lane-cost} + {more-sacks} x {other-cost}"),
            figure(&state, "{load-cost}")
        );
        let first = at_step("total", seed);
        assert_eq!([figure(&first, "{terms}"), figure(&first, "{z}")], [total(&first); 2]);
        let reduced = at_step("reduced", seed);
        assert_eq!(figure(&reduced, "{cost} - ({u}) - ({v})"), figure(&reduced, "{reduced}"));

        let mut pivot = at_step("pivot", seed);
        assert_eq!(figure(&pivot, "{z} - {fall}"), total(pivot.press(">")));
        let mut better = at_step("least-cost", seed);
        assert_eq!(figure(&better, "{northwest-z}"), total(&first));
        assert_eq!(total(better.press(">")), total(&first) - figure(&better, "{saving}"));
        assert!(total(&better) < total(&first));
        let mut finished = at_step("stop", seed);
        let best = figure(finished.press(">"), "{best-z}");
        assert!(finished.app.workspace.tableau.optimum().unwrap().confirms(best));

        // One below the threshold, CBC finds a cheaper plan. At the threshold it does not.
        let mut cheapened = at_step("cheapen", seed);
        let Some(Move::Recost(route, _)) = lesson(&cheapened).exercise.cheapening else {
            panic!("nothing is cheapened")
        };
        let tie = Move::Recost(route, Some(figure(&cheapened, "{threshold}").plain));
        answer_rightly(&mut cheapened);
        assert!(
            total(&cheapened) < best && cheapened.app.workspace.tableau.optimum().unwrap().confirms(total(&cheapened))
        );
        for action in [TableauAction::Play(tie), TableauAction::Finish] {
            cheapened.send(Event::Perform(Action::Tableau(action)));
        }
        assert!(cheapened.app.workspace.tableau.optimum().unwrap().confirms(best));
    }
}

#[test]
fn the_three_starts_of_the_teachers_exercise_cost_what_the_page_says() {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('t')).press("ethree starts\ns");
    let tableau = &editor.app.workspace.tableau;
    let [northwest, least_cost, vogel] = StartRule::ALL.map(|rule| {
        let mut simplex = Simplex::new(tableau.simplex().given().clone(), rule);
        while !simplex.has_plan() {
            simplex.advance();
        }
        simplex.total()
    });
    let best = total(&editor);
    assert!(northwest > least_cost && least_cost > vogel && tableau.optimum().unwrap().confirms(best));
    let claim = format!("{northwest}, {least_cost} and {vogel}; the optimum is {best}.");
    assert!(include_str!("../../../../docs/teaching.md").contains(&claim), "{claim}");
}
