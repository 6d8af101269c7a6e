//! Stepping through solutions.

use test_support::puzzles::{NONE, SMALL, TWELVE, UNIQUE, empty};

use crate::app::{Effect, Event, Finding, Key, commands};
use crate::testing::{Editor, all_solutions, parsed};
use crate::worker::Failure;
use crate::{parse, solutions};

#[test]
fn n_walks_every_solution_once_and_p_walks_back() {
    let mut editor = Editor::with(TWELVE);
    let mut seen = vec![editor.press("s").shows("Solution 1 of 12").plan()];
    seen.extend((2..=12).map(|number| editor.press("n").shows(&format!("Solution {number} of 12")).plan()));
    editor.press("n").shows("Solution 12 of 12").shows("last solution");
    assert_eq!(editor.press("p").plan(), seen[10]);
    assert_eq!(editor.press("g3\n").plan(), seen[2]);
    editor.press("g13\n").shows("the count is 12 solutions").press("gx\n").shows("not a solution's number");
    seen.sort();
    assert_eq!(seen, all_solutions(&parsed(TWELVE)));
}

#[test]
fn the_cells_that_differ_are_marked() {
    let mut editor = Editor::with(TWELVE);
    let first = editor.press("s").lacks("*").plan();
    let second = editor.press("n").plan();
    let count = first.chars().zip(second.chars()).filter(|(a, b)| a != b).count();
    assert_eq!(
        editor.shows(&format!("* {count} cells differ from solution 1")).screen().matches('*').count(),
        count + 1
    );
}

#[test]
fn the_first_solution_says_whose_pins_and_bans_led_to_it() {
    Editor::with(TWELVE).press("s").shows("The clues' costs alone");
    Editor::new().press("b2s").shows("with your pins");
    // A puzzle with a rule and many open routes is split before CBC sees it.
    let rows = vec![vec![serde_json::json!({}); 9]; 9];
    let diagonal = serde_json::json!({ "size": 9, "grid": rows, "diagonal+": true });
    Editor::with(&diagonal.to_string()).press("s").shows("The search's own pins").lacks("your pins");
}

#[test]
fn the_status_has_the_four_forms() {
    for (puzzle, status) in [
        (UNIQUE, "Unique solution"),
        (TWELVE, "Solution 1 of 12"),
        (NONE, "No solution"),
        (&empty(9), "Solution 1 of 100+"),
    ] {
        assert_eq!(Editor::with(puzzle).press("s").app.status().text, status);
    }
}

#[test]
fn an_empty_grid_browses_past_the_look_ahead_and_the_store() {
    let expected: Vec<String> =
        solutions(&parse(&empty(9)).unwrap()).take(250).map(|found| found.unwrap().grid.to_string()).collect();
    let mut editor = Editor::new();
    assert_eq!(editor.press("s").press(&"n".repeat(249)).plan(), expected[249]);
    editor.step_budget = 8000;
    editor.press("c").shows("Counting").press("\x1b").step_budget = usize::MAX;
    editor.press("g5400\n").shows("Solution 5400 of");
    assert_eq!(editor.app.workspace.browsing.found().unwrap().stored().len(), 5000);
    assert_eq!(editor.press("g2\n").plan(), expected[1]);
}

#[test]
fn counting_proves_a_count_that_the_look_ahead_did_not() {
    Editor::with(&empty(4)).press("s").shows("Solution 1 of 100+").press("c").shows("Solution 1 of 288");
}

#[test]
fn keys_typed_ahead_of_the_solver_count() {
    let mut editor = Editor::with(TWELVE);
    editor.is_prompt = false;
    editor.press("snn").shows("Solving...").deliver(usize::MAX).shows("Solution 3 of 12");
    let mut editor = Editor::with(TWELVE);
    editor.is_prompt = false;
    editor.press("s").press(&"n".repeat(20)).deliver(usize::MAX).shows("Solution 12 of 12");
}

#[test]
fn an_edit_drops_the_solutions_and_the_search() {
    let mut editor = Editor::with(TWELVE);
    editor.press("s").press("1").lacks("Solution");
    editor.is_prompt = false;
    editor.press("s").press("2");
    assert!(matches!(editor.effects.last(), Some(Effect::Cancel)));
    assert_eq!(editor.deliver(usize::MAX).lacks("olution").plan(), "");
}

#[test]
fn a_failure_is_undecided_and_the_next_solve_works() {
    let mut editor = Editor::with(TWELVE);
    editor.is_prompt = false;
    editor.press("s");
    let Some(Event::Done(job_id, _)) = editor.in_flight.drain(..).next_back() else { panic!() };
    editor
        .send(Event::Done(job_id, Err(Failure::Lost("crashed".into()))))
        .shows("Undecided: the solver crashed")
        .lacks("No solution");
    assert_eq!(editor.press("s").deliver(usize::MAX).shows("Solution 1 of 12").clues(), TWELVE);
}

#[test]
fn a_pin_or_ban_narrows_the_browsing_and_can_be_undone() {
    let with_two = all_solutions(&parsed(TWELVE)).iter().filter(|line| line.starts_with('2')).count();
    let mut editor = Editor::with(TWELVE);
    assert!(editor.press("si2").shows(&format!("Solution 1 of {with_two} with your pin")).plan().starts_with('2'));
    editor.press("\t\t2b").shows(&format!("Solution 1 of {} with your ban", 12 - with_two)).shows("+1B");
    editor.press("9i").shows("No solution with your").press("uuu").shows("Solution 1 of 12").lacks("with your");
}

#[test]
fn enter_on_a_step_shows_its_solution() {
    Editor::with(TWELVE).press("s\t\t\t\tj").shows("solution 2").press("\n").shows("[Grid]").shows("Solution 2 of 12");
}

#[test]
fn an_estimate_narrows_until_it_is_stopped_and_gives_way_to_a_proved_count() {
    let mut editor = Editor::new();
    editor.press("s").step_budget = 20;
    let error = |editor: &Editor| editor.app.workspace.browsing.found().unwrap().estimate().unwrap().error;
    let first = error(editor.press("~").shows("Solution 1 of 100+").shows("e21 ±").shows("Estimating... Esc stops."));
    editor.step_budget = 200;
    assert!(error(editor.press("\x1b~\x1b").shows("e21 ±").lacks("Estimating")) < first / 2.0);
    editor.press("1").lacks("(estimate)");
    Editor::with(&empty(4)).press("s~").shows("Solution 1 of 288").lacks("(estimate)");
    Editor::with(TWELVE).press("~").shows("12 solutions").press("s").shows("Solution 1 of 12");
}

#[test]
fn f_leaps_to_a_solution_that_shares_nothing_and_p_comes_back() {
    for (size, cells) in [(9, 81), (16, 256)] {
        let mut editor = Editor::with(&empty(size));
        editor.size = (140, 42);
        let second = editor.press("sn").plan();
        let far = editor
            .press("f")
            .shows("The most different solution")
            .shows(&format!("{cells} cells differ from solution 2"))
            .plan();
        assert!(second.chars().zip(far.chars()).all(|(a, b)| a != b));
        editor.press("f").shows(&format!("{cells} cells differ from the last one"));
        assert_eq!(editor.press("p").shows("Solution 2 of").plan(), second);
    }
    Editor::with(UNIQUE).press("sf").shows("This is the only solution").shows("Unique solution");
}

#[test]
fn a_distant_solution_that_comes_after_the_user_has_moved_on_is_dropped() {
    let mut editor = Editor::with(TWELVE);
    editor.press("s").is_prompt = false;
    editor.press("fn").deliver(usize::MAX).shows("Solution 2 of 12");
}

#[test]
fn a_count_shows_no_solution_and_neither_does_a_pin_or_its_undo() {
    let with_two = all_solutions(&parsed(TWELVE)).iter().filter(|line| line.starts_with('2')).count();
    let mut editor = Editor::with(TWELVE);
    assert_eq!(editor.press("c").shows("12 solutions").plan(), "");
    assert_eq!(editor.press("i2").shows(&format!("{with_two} solutions with your pin")).plan(), "");
    assert_eq!(editor.press("un").shows("12 solutions").shows("Press s to solve").plan(), "");
    editor.press("\t\t\t\t").shows("No perturbations yet").press("s").shows("Solution 1 of 12").shows("solution 2");
    Editor::new().press("b1").shows("100+ solutions with your ban");
}

#[test]
fn on_no_page_does_any_key_but_s_or_a_program_s_number_show_a_solution() {
    let pages = ["", "\t", "\tv", "\t\t", "\t\tv", "\t\t\t", "\t\t\tv", "\t\t\tvv", "\t\t\t\t", "\t\t\t\tv"];
    let mut keys: Vec<Key> = Vec::new();
    for &key in commands().flat_map(|command| command.keys) {
        if !keys.contains(&key) && !matches!(key, Key::Char('s' | '1'..='6')) {
            keys.push(key);
        }
    }
    for start in pages.into_iter().chain(["c", "w", "%"]) {
        for &key in &keys {
            let mut editor = Editor::with(SMALL);
            editor.press(start);
            for next in [key, Key::Esc, Key::Char('u')] {
                let workspace = &editor.key(next).app.workspace;
                let is_shown = workspace.plan().is_some()
                    || workspace.model.formulation_result().is_some()
                    || workspace.model.partition().partition.is_some()
                    || matches!(workspace.authoring.finding(), Some(Finding::PossibleValues(_)));
                assert!(!is_shown, "{start:?} and then {key}:\n{}", editor.screen());
            }
        }
    }
}
