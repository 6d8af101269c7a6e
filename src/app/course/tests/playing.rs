//! The course, played through: misses, skips, leaving and coming back.

use super::*;
use crate::app::NumberedStep;
use crate::tableau::Sign;
use crate::user_data::StepTally;

#[test]
fn a_student_who_gets_every_step_wrong_twice_finishes_and_gets_their_puzzle_back() {
    for (seed, size) in [(0, (80, 24)), (1, (140, 42)), (2, (80, 24))] {
        let mut editor = student(seed, size);
        editor.press("snn").app.workspace.tableau.set_sign(Sign::ALL[seed as usize % 2]);
        for chapter in (0..3).map(|turn| (turn + seed as usize) % 3) {
            editor.press(&format!("t{}\n", chapter + 1));
            let count = chapters()[chapter].steps.len();
            for _ in 0..count {
                assert_fits(&editor);
                miss(editor.lacks("Hint"));
                miss(editor.lacks("Hint"));
                answer_rightly(editor.shows("Hint"));
                editor.press("\n");
            }
            editor.shows(&format!("{count} of {count} steps right"));
            editor.shows(&format!("0 at the first try; {} tries", 3 * count)).press("\x1b");
        }
        assert_eq!(editor.shows("Solution 3 of 12").clues(), TWELVE);
    }
}

#[test]
fn the_third_miss_shows_the_working_and_only_fresh_numbers_then_count() {
    for (seed, step) in (10..).zip(steps()) {
        let mut editor = at_step(step.id, seed);
        let opening = editor.screen();
        (0..3).for_each(|_| miss(&mut editor));
        assert!(!lesson(editor.shows("The working")).feedback().unwrap().text.contains("..."));
        let record = editor.app.course.record().clone();
        assert_eq!(record.tallies[step.id], StepTally { tries: 3, skips: 0, is_right: false });
        assert_ne!(editor.press("\n").screen(), opening);
        assert_eq!(resumed(record).screen(), editor.screen());
        answer_rightly(&mut editor);
    }
}

#[test]
fn every_working_fits_and_skipping_leads_through_the_whole_course() {
    for seed in 20..24 {
        let mut editor = student(seed, (80, 24));
        for (number, chapter) in (1..).zip(chapters()) {
            editor.press(&format!("t{number}\n"));
            for _ in &chapter.steps {
                assert_fits(&editor);
                assert_fits(editor.press(">").shows("The working"));
                editor.press(">");
            }
            editor.shows("Skipped").press("\x1b");
        }
        assert_eq!(editor.app.course.record().total(|tally| tally.skips), steps().count() as u32);
    }
}

#[test]
fn misses_and_moves_outlive_going_back_and_quitting() {
    for step in steps() {
        let Question::Construction(construction) = step.question else { continue };
        let mut editor = at_step(step.id, 3);
        miss(&mut editor);
        miss(&mut editor);
        if lesson(&editor).wants_moves() {
            make_move(&mut editor, 0)
        } else {
            build(&mut editor, construction)
        }
        let attempt = editor.app.course.record().attempts[step.id].clone();
        assert_ne!(attempt.moves, Default::default(), "{}", step.id);

        let mut again = restarted(&editor);
        again.press("<").app.course.record.place = step.id.into();
        let mut again = restarted(&again);
        assert_eq!(again.shows("Hint").app.course.record().attempts[step.id], attempt);
        assert_eq!(again.app.workspace.work, editor.app.workspace.work);
        assert_eq!(again.app.workspace.tableau.sheet(), editor.app.workspace.tableau.sheet());
        if !lesson(&again).wants_moves() {
            again.send(Event::Click(ClickTarget::Cell(editor.app.workspace.focus.cursor))).press("\n").shows("Right");
        }
    }
}

#[test]
fn chapter_one_shows_z_once_it_is_answered_and_follows_the_sign() {
    let mut editor = at_step("total", 1);
    let sum = lesson(&editor).exercise.fill("{terms}\n");
    editor.lacks("z = ").press(&sum).shows("Right").press("\n").shows("── z = ").press(">>").shows("cost - u - v");
    let answer = lesson(&editor).exercise.fill("{reduced}");
    editor.app.workspace.tableau.set_sign(Sign::PricesMinusCost);
    editor.press(&format!("{answer}\n")).shows("is u + v - cost").shows("that is cost - u - v");
    editor.press(&format!("-({answer})\n")).shows("Right").press("\n").shows("most positive");
}

#[test]
fn the_list_takes_no_solution_from_browsing_and_the_help_has_the_keys_of_the_step() {
    let mut editor = at_step("list", 1);
    assert_eq!(lesson(editor.press("nnfc").lacks("n next")).listed.len(), 1);
    editor.shows("68 constraints").press("?").shows("Say that your list").press(" ").shows("Entering a puzzle");
    at_step("state", 1).press("?").shows("may be arithmetic").lacks("Pin");
}

#[test]
fn a_new_step_comes_last_among_the_columns_of_the_results() {
    let labels: Vec<String> = NumberedStep::oldest_first().map(NumberedStep::label).collect();
    assert_eq!((&*labels[18], &*labels[19], &*labels[28]), ("2.10", "3.1", "2.11"));
}

#[test]
fn a_construction_is_marked_when_cbc_has_finished_and_never_against_a_later_job() {
    let mut editor = at_step("split", 1);
    editor.is_prompt = false;
    editor.press("2\n\x1b3").deliver(usize::MAX).shows("+ rows, columns").lacks("Not quite");
    editor.press("4\n").lacks("Not quite").deliver(usize::MAX).shows("Not quite");
}

#[test]
fn tallies_at_their_limit_stay_there_through_answers_wrong_moves_skips_and_sums() {
    let full = StepTally { tries: u32::MAX, skips: u32::MAX, is_right: false };
    let tallies = steps().map(|step| (step.id.into(), full)).collect();
    let mut editor = resumed(CourseRecord { tallies, place: "state".into(), ..CourseRecord::new(1) });
    editor.press(">\n");
    for _ in &chapters()[0].steps {
        miss(&mut editor);
        answer_rightly(&mut editor);
        editor.press("\n");
    }
    editor.shows(&format!("{} tries in all", u32::MAX));
    let record = editor.app.course.record();
    assert!(record.tallies.values().all(|tally| tally.tries == u32::MAX && tally.skips == u32::MAX));
    assert_eq!(record.total(|tally| tally.skips), u32::MAX);
}

#[test]
fn the_cursor_stays_on_the_routes() {
    let mut editor = at_step("stop", 1);
    for key in [Key::Up, Key::Left, Key::End, Key::Down, Key::Down, Key::Down, Key::Home] {
        assert!(matches!(editor.key(key).app.workspace.tableau.cursor(), TablePosition::Cost(_)));
    }
}

#[test]
fn the_hints_lead_out_of_any_branch_and_the_whole_tree_is_kept() {
    let paths =
        |editor: &Editor| Vec::from_iter(editor.app.workspace.model.tree().nodes().iter().map(|it| it.path.clone()));
    for seed in 0..6 {
        let mut editor = at_step("branch", seed);
        miss(&mut editor);
        miss(&mut editor);
        if seed % 3 > 0 {
            let first = lesson(&editor).exercise.fill("i{first-route}\n").replace("→ ", "");
            editor.press(&first);
        }
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..6 {
            let is_split =
                matches!(editor.app.workspace.model.tree().current().verdict(), Some(FormulationVerdict::Splits(_)));
            let keys = if is_split { ["i\n", "b\n"] } else { ["j", "k"] };
            assert_fits(editor.press(keys[random.usize(..2)]));
        }
        let mut again = restarted(&editor);
        assert_eq!(paths(again.lacks("not yet solved")), paths(&editor));
        assert_eq!(again.app.workspace.work, editor.app.workspace.work);
        answer_rightly(&mut again);
    }
}

#[test]
fn a_blind_search_finds_the_solution_and_does_not_pass() {
    let mut editor = at_step("branch", 1);
    loop {
        match editor.app.workspace.model.tree().current().verdict().unwrap() {
            FormulationVerdict::Solution => break,
            FormulationVerdict::MissesTarget => editor.key(Key::Down),
            _ => editor.press("i\n"),
        };
    }
    assert_fits(editor.press("\n").shows("must begin with"));
}

#[test]
fn the_hint_lists_every_solution_and_the_cursor_starts_on_a_blank() {
    for seed in 0..20 {
        let mut editor = at_step("list", seed);
        assert_eq!(editor.app.workspace.work.puzzle.get(editor.app.workspace.focus.cursor), None);
        editor.press("\n\n");
        for _ in 1..lesson(&editor).exercise.solutions.len() {
            let hint = lesson(&editor).hint().unwrap();
            let is_named = |route: &Route| hint.contains(&crate::app::course::placeholders::label(*route));
            let pins: Vec<Route> = Route::all(editor.app.workspace.shape()).filter(is_named).collect();
            pins.iter().for_each(|&pin| change(&mut editor, Change::Pin(pin)));
            assert_fits(editor.press(&"u".repeat(pins.len())));
        }
        editor.shows("has them all").press("\n").shows("Right");
    }
}

#[test]
fn the_hint_on_splitting_names_the_next_keys() {
    let mut editor = at_step("split", 1);
    assert_fits(editor.press("\n\n").shows("the rows (2), the columns (3)"));
    assert_fits(editor.press("5").shows("Press 5 to relax"));
    assert_fits(editor.press("5234").shows("that is split is in row"));
}

#[test]
fn the_score_offers_the_next_chapter() {
    for (last, next) in [("cheapen", 2), ("list", 3), ("variant", 1)] {
        let mut editor = at_step(last, 1);
        editor.press(">>").shows("steps right").shows(&format!("Go on to chapter {next}"));
        editor.press("\n").shows(&format!("Chapter {next}, 1/"));
    }
}

#[test]
fn a_step_that_takes_only_numbers_asks_for_no_move() {
    for step in steps().filter(|step| matches!(step.question, Question::Prediction(_))) {
        for sentence in [&step.text, &step.task, step.wrong].into_iter().flat_map(|text| text.split(". ")) {
            let is_order = |verb: &&str| sentence.to_lowercase().starts_with(verb);
            assert!(!["pin ", "ban ", "put ", "press ", "move "].iter().any(is_order), "{sentence}");
        }
    }
}

#[test]
fn no_text_describes_a_view_that_the_answer_has_changed() {
    for (id, stale) in [
        ("stop", "has changed"),
        ("least-cost", "is empty"),
        ("cheapen", "does not use"),
        ("rules", "This is CBC's plan"),
        ("ban", "This puzzle has"),
        ("deceptive", "This LP"),
    ] {
        let mut editor = at_step(id, 1);
        answer_rightly(&mut editor);
        editor.lacks(stale);
    }
}

#[test]
fn a_wrong_first_branch_is_named_before_any_other_fault() {
    for (seed, keys) in (0..).zip(["i\n", "b\n", "b\nk", "i\nh"]) {
        let mut editor = at_step("branch", seed);
        let reason = lesson(&editor).exercise.fill("must begin with {first-route}, not");
        for answer in [format!("{keys}\n"), "\n".into()] {
            assert_fits(editor.press(&answer).shows(&reason).lacks("another leaf"));
        }
        answer_rightly(&mut editor);
    }
}

#[test]
fn each_chapter_opens_where_it_was_left_until_it_has_ended() {
    let mut editor = student(1, (80, 24));
    make_move(editor.press("t1\n>>"), 0);
    let left = editor.app.workspace.tableau.sheet().clone();
    editor.press("tt2\n>>>><tt3\n");
    let mut again = restarted(&editor);
    again.press("tt").shows("go on at 2 of 9").shows("go on at 2 of 11");
    assert_eq!(*again.press("1\n").shows("Chapter 1, 2/9").app.workspace.tableau.sheet(), left);
    again.press(&">>".repeat(8)).press("\n").shows("Chapter 2, 2/11");
    again.press("tt1\n").shows("Chapter 1, 1/9");
}

#[test]
fn the_cursor_starts_at_the_cell_that_the_task_is_about() {
    for seed in 0..6 {
        for id in ["rules", "ban", "count"] {
            let editor = at_step(id, seed);
            assert_eq!(editor.app.workspace.focus.cursor.to_string(), lesson(&editor).exercise.fill("{cell}"));
        }
        let editor = at_step("child", seed);
        assert_eq!(
            editor.app.workspace.focus.cursor,
            lesson(&editor).exercise.model_answer.perturbation.pinned[0].cell
        );
        at_step("ban", seed).press("b\n").shows("Not quite");
    }
}

#[test]
fn the_footer_offers_the_keys_that_the_task_needs_once() {
    for (id, keys) in [
        ("northwest", "Arrows move"),
        ("pivot", "d it is optimal"),
        ("rules", "i pin  Arrows move"),
        ("ban", "b ban  Arrows move"),
        ("list", "i pin  b ban"),
        ("split", "Arrows move"),
        ("branch", "i pin  b ban"),
        ("child", "Tab view  i pin  b ban"),
        ("variant", "+ add rule  Arrows move"),
    ] {
        let mut editor = at_step(id, 1);
        editor.shows(&format!("t leave  {keys}")).size = (140, 42);
        assert!(editor.screen().matches("  b ban").count() <= 1, "{}", editor.screen());
    }
}
