//! The course, played through.

use test_support::puzzles::TWELVE;

use super::chapters::{Construction, Exercise, Question, chapters};
use super::{Course, exercises};
use crate::analysis::FormulationVerdict;
use crate::app::{Action, ClickTarget, Event, Key, TablePosition, TableauAction, Tone};
use crate::puzzle::Puzzle;
use crate::tableau::{Move, Stage};
use crate::testing::{Editor, all_solutions};
use crate::transport::{Change, Route};
use crate::user_data::{CourseRecord, StepTally};

fn student(seed: u64, size: (u16, u16)) -> Editor {
    let mut editor = Editor::with(TWELVE);
    editor.app.course = Course::new(CourseRecord::new(seed));
    editor.size = size;
    editor
}

/// Every word of the step is on the screen, and its view does not scroll.
#[track_caller]
fn assert_fits(editor: &Editor) {
    let lesson = editor.app.lesson().unwrap();
    // On a wide terminal the text has the last 51 columns to itself.
    let skip = if editor.size.0 > 100 { usize::from(editor.size.0) - 51 } else { 0 };
    let panel: String = editor.screen().lines().flat_map(|line| line.chars().skip(skip).chain([' '])).collect();
    let screen = panel.split_whitespace().collect::<Vec<_>>().join(" ");
    for text in
        [lesson.text(), lesson.task()].into_iter().chain(lesson.feedback().map(|feedback| feedback.text.clone()))
    {
        assert!(screen.contains(&text), "{text:?} is cut on:\n{}", editor.screen());
    }
    assert!(!editor.screen().contains(['{', '↓', '↑']), "{}", editor.screen());
}

fn change(editor: &mut Editor, change: Change) {
    let key = if matches!(change, Change::Pin(_)) { 'i' } else { 'b' };
    let Route { cell, digit } = change.route();
    editor.send(Event::Click(ClickTarget::Cell(cell))).press(&format!("{key}{}", digit.value()));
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

fn refuse(editor: &mut Editor, keys: &str) {
    assert_fits(editor.press(keys).shows("Not quite"));
}

fn answer_on_tableau(editor: &mut Editor) {
    match editor.app.workspace.tableau.simplex().stage() {
        Stage::Choosing => _ = editor.press("d"),
        _ => make_move(editor, 1),
    }
    editor.shows("Not quite");
    while editor.app.lesson().unwrap().wants_moves() {
        make_move(editor, 0);
        assert_fits(editor.lacks("Not quite"));
    }
}

fn answer_by_branching(editor: &mut Editor, puzzle: &Puzzle) {
    refuse(editor, "\n");
    let solution = crate::parse(&all_solutions(puzzle)[0]).unwrap();
    while let Some(formulation_result) =
        editor.app.workspace.model.formulation_result().filter(|it| it.verdict() != FormulationVerdict::Solution)
    {
        let route = formulation_result.fractions[0].0;
        change(editor, Change::Pin(Route { digit: solution.get(route.cell).unwrap(), ..route }));
    }
    editor.press("\n");
}

fn answer_with_ban(editor: &mut Editor, puzzle: &Puzzle) {
    let plan = editor.app.workspace.plan().unwrap().clone();
    let all = all_solutions(puzzle);
    let varies = |route: &Route| all.iter().any(|line| !route.is_used_by(&crate::parse(line).unwrap()));
    let [needed, spare] = [false, true].map(|wanted| Route::used_by(&plan).find(|it| varies(it) == wanted).unwrap());
    refuse(editor.send(Event::Click(ClickTarget::Route(needed))), "b\n");
    editor.send(Event::Click(ClickTarget::Route(spare))).press("b\n").shows("one ban is enough").press("uu");
    editor.send(Event::Click(ClickTarget::Route(spare))).press("b\n");
}

fn answer_with_cage(editor: &mut Editor, puzzle: &Puzzle) {
    let all = all_solutions(puzzle);
    let at = (0..all[0].len()).find(|&at| all[0][at..=at] != all[1][at..=at]).unwrap();
    editor.send(Event::Click(ClickTarget::Cell(puzzle.shape().cell_at(at))));
    refuse(editor, "+\ncage\n9\n\n");
    editor.press(&format!("u+\ncage\n{}\n\n", &all[0][at..=at]));
}

/// Gives a wrong answer and sees it refused, and then a right one.
fn answer(editor: &mut Editor) {
    let lesson = editor.app.lesson().unwrap();
    let question = lesson.step().question;
    let puzzle = editor.app.workspace.work.puzzle.clone();
    match question {
        Question::Prediction("no") => {
            refuse(editor, "y\n");
            editor.press("n\n");
        }
        Question::Prediction(answer) => {
            let answer = lesson.placeholders.fill(answer);
            let page = editor.app.workspace.page();
            assert!(
                editor.press("\tsv").app.workspace.page() == page && editor.plan().is_empty(),
                "the views would tell"
            );
            refuse(editor, "777\n");
            editor.press(&(answer + "\n"));
        }
        Question::Construction(_) if lesson.wants_moves() => answer_on_tableau(editor),
        Question::Construction(Construction::Rules | Construction::Split) => {
            refuse(editor, "\n");
            editor.press("234\n");
        }
        Question::Construction(Construction::Branch) => answer_by_branching(editor, &puzzle),
        Question::Construction(Construction::Ban) => answer_with_ban(editor, &puzzle),
        Question::Construction(Construction::Variant) => answer_with_cage(editor, &puzzle),
        Question::Construction(_) => {
            let changes: Vec<Change> = lesson.placeholders.child.changes().collect();
            change(editor, changes[0]);
            refuse(editor, "\n");
            changes[1..].iter().for_each(|&next| change(editor, next));
            editor.press("\n");
        }
    }
    assert_eq!(
        editor.app.lesson().unwrap().feedback().map(|feedback| feedback.tone),
        Some(Tone::Good),
        "{}",
        editor.screen()
    );
    assert_fits(editor);
}

#[test]
fn each_chapter_plays_through_in_any_order_and_gives_the_puzzle_back() {
    for seed in 0..12 {
        let mut editor = student(seed, if seed % 4 == 3 { (140, 42) } else { (80, 24) });
        editor.press("snn");
        for chapter in (0..3).map(|turn| (turn + seed as usize) % 3) {
            editor.press(&format!("t{}\n", chapter + 1));
            for _ in &chapters()[chapter].steps {
                assert_fits(&editor);
                answer(&mut editor);
                editor.press("\n");
            }
            let count = chapters()[chapter].steps.len();
            editor
                .shows(&format!("{count} of {count} steps right"))
                .shows(&format!("0 at the first try; {} tries", 2 * count + usize::from(chapter == 1)))
                .press("\x1b");
        }
        assert_eq!(editor.shows("Solution 3 of 12").clues(), TWELVE);
    }
}

#[test]
fn the_puzzles_are_what_the_text_says() {
    use crate::analysis::solve_formulation;
    use crate::solver::Problem;
    use crate::transport::Formulation;
    let mut unfit = Vec::new();
    for (kind, line) in
        include_str!("../../../assets/course-puzzles.txt").lines().filter_map(|line| line.split_once(": "))
    {
        let clues = crate::testing::parsed(line);
        let verdict = solve_formulation(Formulation::relaxation(clues.shape()), &Problem::new(clues.clone(), true))
            .unwrap()
            .unwrap()
            .verdict();
        let has_single = super::Placeholders::of_puzzle(clues.clues(), 0).route_in("{single-cell}").is_some();
        let case = (kind, all_solutions(&clues).len(), verdict);
        let holds = matches!(
            case,
            ("few", 2..=4, _)
                | ("hard", 1, FormulationVerdict::Splits(_))
                | ("bounded", 0, FormulationVerdict::MissesTarget)
                | ("deceptive", 0, FormulationVerdict::Splits(_))
        );
        unfit.extend((!(holds || matches!(case, ("small", 3..=12, _)) && has_single)).then_some(line));
    }
    assert!(unfit.is_empty(), "{unfit:?}");
}

#[test]
fn students_get_different_numbers_and_a_new_puzzle_is_announced() {
    let differ = |of: &dyn Fn(u64) -> String| (0..20).map(of).collect::<std::collections::HashSet<_>>().len() > 17;
    assert!(differ(&|seed| exercises::puzzle("small", seed).to_string()));
    assert!(differ(&|seed| student(seed, (80, 24)).press("t\n").screen()));
    for pair in chapters().iter().flat_map(|chapter| chapter.steps.windows(2)) {
        let is_new = matches!(pair[1].exercise, Exercise::Puzzle(_)) && pair[0].exercise != pair[1].exercise;
        assert_eq!(
            is_new,
            ["new puzzle", "Back to"].iter().any(|words| pair[1].text.contains(words)),
            "{}",
            pair[1].id
        );
    }
}

#[test]
fn the_course_keeps_its_place_and_its_skips_and_tab_loses_nothing() {
    let mut editor = student(1, (80, 24));
    editor.press("t\n\t").key(Key::BackTab).shows("Ash St").press(">>\x1b").shows("Back to your own work");
    editor
        .press("t")
        .shows("go on at 3 of 9")
        .press("\n")
        .shows("3/9")
        .press("tthow\n")
        .shows("Skipped: \"State one\" and");
    assert!(editor.send(Event::Perform(Action::Tableau(TableauAction::Show))).app.workspace.tableau.sheet().is_blank());
}

#[test]
fn a_construction_is_marked_when_cbc_has_finished_and_never_against_a_later_job() {
    let mut editor = student(1, (80, 24));
    editor.press("t2\n>>>>>>").is_prompt = false;
    editor.press("2\n\x1b3").deliver(usize::MAX).shows("+ rows, columns").lacks("Not quite");
    editor.press("4\n").lacks("Right").deliver(usize::MAX).shows("Right");
}

#[test]
fn tallies_at_their_limit_stay_there_through_answers_wrong_moves_skips_and_sums() {
    let full = StepTally { tries: u32::MAX, skips: u32::MAX, is_right: false };
    let mut record = CourseRecord::new(1);
    record.tallies = chapters().iter().flat_map(|chapter| &chapter.steps).map(|step| (step.id.into(), full)).collect();
    let mut editor = student(1, (80, 24));
    editor.app.course = Course::new(record);
    editor.press("t1\n><");
    for _ in &chapters()[0].steps {
        answer(&mut editor);
        editor.press("\n");
    }
    editor.shows(&format!("{} tries in all", u32::MAX));
    let record = editor.app.course.record();
    assert!(record.tallies.values().all(|tally| tally.tries == u32::MAX && tally.skips == u32::MAX));
    assert_eq!(record.total(|tally| tally.tries), u32::MAX);
    assert_eq!(record.total(|tally| tally.skips), u32::MAX);
}
