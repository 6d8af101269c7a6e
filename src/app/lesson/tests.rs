//! The lesson, played through.

use test_support::puzzles::TWELVE;

use crate::app::Tone;
use crate::app::lesson::steps;
use crate::testing::Editor;

/// For each step with a question: keys that give a wrong answer, part of the reason that it gets,
/// and then keys that give the right one.
const PLAY: [(&str, &str, &str); 10] = [
    ("8", "more sacks from one mill", "10"),
    ("16", "a plan uses 16 routes", "64"),
    ("9", "count a cell once", "7"),
    ("l", "costs +1: the 1 at r1c1", "l"),
    ("4", "not the sign", "-4"),
    ("", "r1c1 is alone", "l"),
    ("2", "columns and boxes", "34"),
    ("", "one digit fills r1c4 whole", "l"),
    ("b", "every solution needs 1 → r1c1", "uljjb"),
    ("3", "already has its outcome", "0"),
];

/// Every word of the lesson's panel is on the screen, and so is the view's last line.
#[track_caller]
fn assert_fits(editor: &Editor) {
    let lesson = editor.app.lesson().unwrap();
    // On a wide terminal the text has the last 39 columns to itself.
    let skip = if editor.size.0 > 100 { usize::from(editor.size.0) - 39 } else { 0 };
    let panel: String = editor.screen().lines().flat_map(|line| line.chars().skip(skip).chain([' '])).collect();
    let screen = panel.split_whitespace().collect::<Vec<_>>().join(" ");
    let feedback = lesson.feedback.iter().map(|(_, text)| text);
    for text in [&lesson.step().title, &lesson.step().text, &lesson.step().task].into_iter().chain(feedback) {
        assert!(screen.contains(text), "{text:?} is cut on:\n{}", editor.screen());
    }
    assert!(!screen.contains(['{', '↓', '↑']), "{}", editor.screen());
}

fn feedback(editor: &Editor) -> (Tone, String) {
    editor.app.lesson().unwrap().feedback.clone().unwrap()
}

#[test]
fn the_lesson_plays_through_and_gives_the_puzzle_back() {
    [(80, 24), (120, 40)].into_iter().for_each(play);
}

fn play(size: (u16, u16)) {
    let mut editor = Editor::with(TWELVE);
    editor.size = size;
    editor.press("snnt");
    assert_eq!(steps().len(), PLAY.len() + 1);
    for (number, (wrong, reason, right)) in (1..).zip(PLAY) {
        editor.shows(&format!("{number}/11 ")).press(wrong).press("\n");
        assert!(matches!(feedback(&editor), (Tone::Bad, text) if text.contains(reason)), "{}", editor.screen());
        assert_fits(&editor);
        editor.press(right).press("\n");
        assert_eq!(feedback(&editor).0, Tone::Good, "{}", editor.screen());
        assert_fits(&editor);
        assert_eq!(editor.app.own_work().clues.to_string(), TWELVE);
        editor.press("\n");
    }
    assert_fits(&editor);
    assert_eq!(editor.press("\n").shows("Solution 3 of 12").clues(), TWELVE);
}

#[test]
fn the_answers_are_not_on_screen_before_they_are_given() {
    let mut editor = Editor::new();
    editor.press("t").lacks("send 1").press("10\n").shows("send 1");
    editor.press(">>>>").lacks("z = -4").press("-4\n").shows("Target z = -4");
}

#[test]
fn a_ban_that_the_plan_does_not_use_is_no_answer() {
    Editor::new().press("t>>>>>>>>jb\n").shows("the first plan did not use 2 → r1c1");
}

#[test]
fn an_answer_given_before_cbc_has_finished_is_marked_afterwards() {
    let mut editor = Editor::new();
    editor.is_prompt = false;
    editor.press("t10\n").lacks("Right").deliver(usize::MAX).shows("Right");
}

#[test]
fn an_answer_is_not_marked_against_a_later_job() {
    let mut editor = Editor::new();
    editor.press("t>>>>>>").is_prompt = false;
    editor.press("2\n\x1b3").deliver(usize::MAX).shows("+ rows, columns").lacks("Not quite");
}

#[test]
fn the_lesson_edits_no_clues_and_opens_where_it_was_left() {
    let mut editor = Editor::with(TWELVE);
    editor.press("t>>>\t\t\t\t2.3");
    assert_eq!(editor.clues(), steps()[3].clues.to_string());
    assert_eq!(editor.press("\x1b").clues(), TWELVE);
    editor.press("t").shows("4/11");
}
