//! A student who reads nothing.

use std::collections::BTreeMap;

use super::*;
use crate::app::course::chapters::Material;
use crate::app::course::exercises::Exercise;
use crate::tableau::Sign;

fn answer_of(step: &Step, seed: u64, draw: u32) -> Option<String> {
    let Question::Prediction(answer) = step.question else { return None };
    Some(Exercise::pose(step, seed, draw, Sign::default()).fill(answer))
}

/// Among sixty other students.
fn commonest_answer(step: &Step) -> Option<String> {
    let mut counts = BTreeMap::new();
    for seed in 1000..1060 {
        *counts.entry(answer_of(step, seed, 0)?).or_insert(0) += 1;
    }
    let (answer, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    assert!(count <= 10, "{count} students answer {answer} to {}", step.id);
    Some(answer)
}

/// Two rounds of three guesses, with the working between them.
fn guess(editor: &mut Editor, commonest: Option<&str>) {
    let mut last_working = String::new();
    for round in 0..2 {
        let count = commonest.map_or(1, |answer| answer.split(' ').count());
        let small = |number: &str| format!("{number} ").repeat(count) + "\n";
        let guesses = match (commonest, round) {
            (Some(_), 0) => ["y\nn\n".to_owned() + &small("1"), small("2"), small("3")],
            (Some(commonest), _) => [format!("{last_working}\n"), format!("{commonest}\n"), small("0")],
            _ if lesson(editor).wants_moves() => ["1\n", "d", "2\n"].map(String::from),
            (None, 0) => ["234\n", "5\n", "6\n"].map(String::from),
            (None, _) => ["\n", "b1\n", "ui1\n"].map(String::from),
        };
        for keys in guesses {
            editor.press(if lesson(editor).is_open() { &keys } else { "" });
        }
        if let Question::Prediction(answer) = lesson(editor).step().question {
            last_working = lesson(editor).exercise.fill(answer);
        }
        match lesson(editor).state {
            LessonState::Right => return,
            LessonState::Open(_) => {
                editor.press("\x1b").send(Event::Perform(Action::Lesson(CourseAction::Resume))).press(">\n")
            }
            LessonState::Worked { .. } => editor.press("\n"),
        };
    }
}

#[test]
fn a_guesser_scores_near_nothing() {
    let students = 6;
    let mut right = Vec::new();
    for step in steps() {
        let commonest = commonest_answer(step);
        for seed in 0..students {
            let mut editor = at_step(step.id, seed);
            guess(&mut editor, commonest.as_deref());
            right.extend(editor.app.course.record().tally(step).is_right.then_some(step.id));
        }
    }
    let asked = steps().count() * students as usize;
    println!("the guesser has {} of {asked}: {right:?}", right.len());
    assert!(right.len() * 25 <= asked, "{right:?}");
}

#[test]
fn no_answer_is_a_small_number_and_every_step_varies_by_student() {
    for step in steps() {
        let mut setups = Vec::new();
        for seed in 0..12 {
            assert!(answer_of(step, seed, 0).is_none_or(|answer| !["0", "1", "2", "3"].contains(&&*answer)));
            let setup = Exercise::pose(step, seed, 0, Sign::default()).setup;
            setups.extend((!setups.contains(&setup)).then_some(setup));
        }
        assert!(setups.len() >= 7, "{}", step.id);
    }
}

#[test]
fn a_second_miss_names_the_wrong_number_and_a_guesser_gains_little_by_it() {
    let ordinals = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let mut passes = Vec::new();
    for step in steps().filter(|step| answer_of(step, 1000, 0).is_some_and(|answer| answer.contains(' '))) {
        let copied = answer_of(step, 1000, 0).unwrap();
        for seed in 0..10 {
            let answer = answer_of(step, seed, 0).unwrap();
            let mut guess: Vec<&str> = copied.split(' ').cycle().take(answer.split(' ').count()).collect();
            let mut editor = at_step(step.id, seed);
            miss(&mut editor);
            assert_fits(editor.lacks("is wrong").press(&(guess.join(" ") + "\n")));
            let screen = editor.screen();
            if let Some(at) = ordinals.iter().position(|it| screen.contains(&format!("your {it} number"))) {
                assert_eq!(answer.split(' ').zip(&guess).position(|(right, typed)| right != *typed), Some(at));
                let changed = format!("{}+1", guess[at]);
                guess[at] = &changed;
                editor.press(&(guess.join(" ") + "\n"));
            } else {
                assert!(lesson(&editor).state == LessonState::Right || !step.likely_errors.is_empty(), "{screen}");
            }
            passes.push(lesson(&editor).state == LessonState::Right);
        }
    }
    let right = passes.iter().filter(|&&has_passed| has_passed).count();
    println!("the guesser who reads has {right} of {}", passes.len());
    assert!(right * 20 <= passes.len(), "{right} of {}", passes.len());
}

/// Other pages, stray arrows, and the keys that the texts name.
const BLIND_KEYS: [&str; 11] = ["v", "vvv", "v]", "\t\t\tv", "mbranch\n", "234l", "65j", "jb", "kb", "lb", "ujb"];

/// Those that stay within the step.
fn footer_keys(editor: &Editor) -> Vec<Key> {
    let actions = editor.app.footer().into_iter().map(|entry| entry.action);
    let command_of = |action| editor.app.commands().find(|command| command.action == action);
    let commands = actions.filter(|action| !matches!(action, Action::Lesson(_))).filter_map(command_of);
    commands.filter_map(|command| editor.app.key_of(command)).collect()
}

/// Presses the keys and Enter, up to three times.
fn passes_blindly(step: &Step, seed: u64, keys: &[Key]) -> bool {
    let mut editor = at_step(step.id, seed);
    for &key in [keys, &[Key::Enter]].concat().iter().cycle().take(3 * (keys.len() + 1)) {
        if editor.app.lesson().is_some_and(|lesson| lesson.is_open() && lesson.step().id == step.id) {
            editor.key(key);
        }
    }
    editor.app.course.record().tally(step).is_right
}

#[test]
fn blind_keys_score_near_nothing_on_every_step() {
    let key_of = |symbol| match symbol {
        '\t' => Key::Tab,
        '\n' => Key::Enter,
        _ => Key::Char(symbol),
    };
    let mut played = 0;
    let mut passes = Vec::new();
    for step in steps() {
        let students =
            if matches!(step.material, Material::Puzzle(..)) && answer_of(step, 0, 0).is_none() { 4 } else { 1 };
        let mut scripts: Vec<Vec<Key>> = BLIND_KEYS.map(|keys| keys.chars().map(key_of).collect()).into();
        scripts.extend(footer_keys(&at_step(step.id, 0)).into_iter().map(|key| vec![key]));
        for keys in scripts {
            let passed = (0..students).filter(|&seed| passes_blindly(step, seed, &keys)).count();
            assert!(passed <= 1, "{keys:?} passes {} for {passed} of {students}", step.id);
            passes.extend((passed > 0).then_some((step.id, keys)));
            played += students as usize;
        }
    }
    println!("blind keys have {} of {played}: {passes:?}", passes.len());
    assert!(passes.len() * 100 <= played, "{passes:?}");
}

#[test]
fn the_tree_makes_no_program_for_the_student() {
    for id in ["rules", "split"] {
        let mut editor = at_step(id, 1);
        editor.lacks("v tree").press("v").lacks("branch and bound").press("mbranch").lacks("branch and bound");
        editor.press("\x1b>v").shows("branch and bound");
    }
}
