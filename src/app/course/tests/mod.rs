//! A student at the keys, who can get any step right or wrong.

mod claims;
mod guessing;
mod hints;
mod playing;

use test_support::puzzles::TWELVE;

use super::chapters::{Construction, Question, Step, chapters};
use super::exercises::Goal;
use super::lesson::LessonState;
use super::{Course, CourseAction, Lesson};
use crate::analysis::FormulationVerdict;
use crate::app::{Action, ClickTarget, Event, Key, TablePosition};
use crate::puzzle::{Grid, Puzzle};
use crate::storage::CourseFile;
use crate::tableau::{Move, Stage};
use crate::testing::{Editor, all_solutions};
use crate::transport::{Change, Route};
use crate::user_data::CourseRecord;

fn steps() -> impl Iterator<Item = &'static Step> {
    chapters().iter().flat_map(|chapter| &chapter.steps)
}

fn student(seed: u64, size: (u16, u16)) -> Editor {
    let mut editor = Editor::with(TWELVE);
    editor.app.course = Course::new(CourseRecord::new(seed));
    editor.size = size;
    editor
}

fn resumed(record: CourseRecord) -> Editor {
    let mut editor = Editor::new();
    editor.app.course = Course::new(record);
    editor.send(Event::Perform(Action::Lesson(CourseAction::Resume)));
    editor
}

/// The editor of a student who has quit and started again.
fn restarted(editor: &Editor) -> Editor {
    let directory = tempfile::tempdir().unwrap();
    let open = || CourseFile::open(directory.path(), &CourseRecord::new(0)).0;
    assert_eq!(open().keep(editor.app.course.record()), None);
    resumed(open().record().clone())
}

fn at_step(id: &str, seed: u64) -> Editor {
    resumed(CourseRecord { place: id.into(), ..CourseRecord::new(seed) })
}

fn lesson(editor: &Editor) -> &Lesson {
    editor.app.lesson().unwrap()
}

/// By the backtracker.
fn solutions_of(puzzle: &Puzzle) -> Vec<Grid> {
    all_solutions(puzzle).iter().map(|line| crate::parse(line).unwrap()).collect()
}

/// Every word of the step is on the screen, and its view does not scroll. A long hint or working may replace the text.
#[track_caller]
fn assert_fits(editor: &Editor) {
    let lesson = lesson(editor);
    // On a wide terminal the text has the last 51 columns to itself.
    let skip = if editor.size.0 > 100 { usize::from(editor.size.0) - 51 } else { 0 };
    let panel: String = editor.screen().lines().flat_map(|line| line.chars().skip(skip).chain([' '])).collect();
    let screen = panel.split_whitespace().collect::<Vec<_>>().join(" ");
    let has_long_help = lesson.hint().is_some() || matches!(lesson.state, LessonState::Worked { .. });
    let text = (!has_long_help).then(|| lesson.text());
    for text in [text, Some(lesson.task()), lesson.hint(), lesson.feedback().map(|it| it.text)].into_iter().flatten() {
        assert!(screen.contains(text.trim()), "{text:?} is cut on:\n{}", editor.screen());
    }
    let is_list = matches!(lesson.step().id, "branch" | "count");
    assert!(!editor.screen().contains('{'), "{}", editor.screen());
    assert!(is_list || !editor.screen().contains(['↓', '↑']), "{}", editor.screen());
}

fn change(editor: &mut Editor, change: Change) {
    let key = if matches!(change, Change::Pin(_)) { 'i' } else { 'b' };
    let Route { cell, digit } = change.route();
    assert_fits(editor.send(Event::Click(ClickTarget::Cell(cell))).press(&format!("{key}{}", digit.value())));
}

/// Makes the tableau's next move by keys, with a number that is off by this much.
fn make_move(editor: &mut Editor, error: i32) {
    let before = editor.app.workspace.tableau.simplex().clone();
    let mut after = before.clone();
    let (route, number) = match (after.advance().unwrap(), before.stage()) {
        (Move::Stop, _) => {
            editor.press("d");
            return;
        }
        (_, Stage::Crossing(_)) => {
            editor.press("\n\n");
            return;
        }
        (_, Stage::Pricing(line, route)) => (route, after.price(line).map(|price| price.plain)),
        (Move::Ship(route), _) => (route, after.shipment(route)),
        (Move::Leave(route), _) => (route, before.shipment(route)),
        (Move::Enter(route), _) => (route, None),
        _ => (*after.traced().iter().find(|&&route| before.gains(route).is_none()).unwrap(), None),
    };
    let typed = number.map_or(String::new(), |number| (number.to_f64() + f64::from(error)).to_string());
    editor.send(Event::Click(ClickTarget::TablePosition(TablePosition::Cost(route)))).press(&(typed + "\n"));
}

/// Gives one wrong answer, and leaves the workspace as it was.
fn miss(editor: &mut Editor) {
    let lesson = lesson(editor);
    let start = lesson.exercise.focus;
    match lesson.step().question {
        Question::Prediction(answer) => {
            let count = lesson.exercise.fill(answer).split(' ').count();
            editor.press(&("7777 ".repeat(count) + "\n"));
        }
        _ if lesson.wants_moves() && editor.app.workspace.tableau.simplex().stage() == Stage::Choosing => {
            editor.press("d");
        }
        _ if lesson.wants_moves() => make_move(editor, 1),
        Question::Construction(Construction::Ban) => {
            _ = editor.send(Event::Click(ClickTarget::Route(start.unwrap()))).press("b\n")
        }
        Question::Construction(Construction::Child) => {
            change(editor, Change::Pin(start.unwrap()));
            editor.press("\n");
        }
        Question::Construction(Construction::Variant) => _ = editor.press("+\ncage\n\n\n"),
        Question::Construction(_) => _ = editor.press("\n"),
    }
    assert_fits(editor.shows("Not quite"));
    if editor.app.workspace.can_undo() && self::lesson(editor).is_open() {
        editor.press("u");
    }
}

/// Does what the hint says, and checks it. Returns false once the hint says to press Enter.
fn follow_branch_hint(editor: &mut Editor) -> bool {
    assert_fits(editor);
    let hint = lesson(editor).exercise.fill("{node-hint}");
    let words: Vec<&str> = hint.split([' ', '.']).filter(|word| !word.is_empty()).collect();
    match words[words.iter().position(|word| word.eq_ignore_ascii_case("press")).unwrap() + 1] {
        "Enter" => return false,
        "Up" => editor.key(Key::Up),
        "Down" => editor.key(Key::Down),
        "Left" => editor.key(Key::Left),
        key => {
            editor.press(&format!("{key}{} {}\n", words[3], words[5]));
            let node = editor.app.workspace.model.tree().current();
            let solution = &lesson(editor).exercise.solutions[0];
            assert!(node.path.iter().all(|it| it.route().is_used_by(solution) == matches!(it, Change::Pin(_))));
            assert_ne!(node.verdict(), Some(FormulationVerdict::MissesTarget), "{hint}");
            editor
        }
    };
    true
}

fn branch_to_a_solution(editor: &mut Editor) {
    assert!((0..200).any(|_| !follow_branch_hint(editor)), "{}", editor.screen());
}

fn list_all(editor: &mut Editor) {
    let solutions = solutions_of(&editor.app.workspace.work.puzzle);
    for solution in &solutions {
        let varies = |route: &Route| solutions.iter().any(|other| !route.is_used_by(other));
        let pins: Vec<Route> = Route::used_by(solution).filter(varies).collect();
        pins.iter().for_each(|&pin| change(editor, Change::Pin(pin)));
        editor.press(&"u".repeat(pins.len()));
    }
}

/// Does what a step on a Sudoku asks, short of pressing Enter.
fn build(editor: &mut Editor, construction: Construction) {
    let model_answer = lesson(editor).exercise.model_answer.clone();
    match (construction, lesson(editor).exercise.goal) {
        (Construction::Branch, _) => branch_to_a_solution(editor),
        (Construction::List, _) => list_all(editor),
        (_, Goal::SplitDigit(digit)) => {
            let result = editor.press("234").app.workspace.model.formulation_result().unwrap();
            let route = result.fractions.iter().map(|&(route, _)| route).filter(|it| it.digit == digit).max().unwrap();
            editor.send(Event::Click(ClickTarget::Cell(route.cell)));
        }
        (Construction::Ban, _) => {
            editor.send(Event::Click(ClickTarget::Route(model_answer.perturbation.banned[0]))).press("b");
        }
        (Construction::Variant, _) => {
            let cage = &model_answer.rules[0];
            editor.send(Event::Click(ClickTarget::Cell(cage.cells[0])));
            editor.press(&format!("+\ncage\n{}\n", cage.sum().unwrap()));
        }
        _ => {
            editor.press(if construction == Construction::Child { "\t" } else { "" });
            model_answer.perturbation.changes().for_each(|next| change(editor, next));
            for (key, &kind) in ["2", "3", "4"].into_iter().zip(editor.app.workspace.shape().unit_kinds()) {
                editor.press(if model_answer.formulation.as_ref().is_some_and(|it| it.has(kind)) { key } else { "" });
            }
        }
    }
}

fn answer_rightly(editor: &mut Editor) {
    match lesson(editor).step().question {
        Question::Prediction(answer) => {
            let answer = lesson(editor).exercise.fill(answer);
            editor.press(&(answer + "\n"));
        }
        _ if lesson(editor).wants_moves() => {
            while lesson(editor).wants_moves() {
                make_move(editor, 0);
                assert_fits(editor.lacks("Not quite"));
            }
        }
        Question::Construction(construction) => {
            build(editor, construction);
            assert_fits(editor);
            editor.press("\n");
        }
    }
    assert_eq!(lesson(editor).state, LessonState::Right, "{}", editor.screen());
    assert_fits(editor);
}
