use test_support::puzzles::{NONE, SMALL, TWELVE, UNIQUE};

use crate::app::{Event, Key};
use crate::testing::Editor;

#[test]
fn it_is_off_until_asked_for_and_then_follows_every_edit() {
    let mut editor = Editor::with(TWELVE);
    editor.lacks("12 solutions").press("%").shows("12 solutions").lacks("Level").lacks("Esc stop");
    editor.send(Event::Paste(UNIQUE.into())).shows("Unique solution").shows("singles");
    editor.send(Event::Paste(NONE.into())).shows("No solution").shows("r repair").key(Key::Ctrl('x'));
    editor.shows("1000+ solutions").shows("e21").press("%").lacks("solutions");
}

#[test]
fn a_marked_clue_makes_the_puzzle_unique_and_the_counts_add_up() {
    let mut editor = Editor::with(SMALL);
    let mut cells = editor.app.workspace.shape().cells();
    let live = &editor.press("%").app.workspace.live;
    let (cell, digit) = cells.find_map(|cell| Some((cell, live.analysis()?.deciding(cell).iter().next()?))).unwrap();
    assert_eq!(
        live.by_value(cell).unwrap().iter().map(|(_, count)| count.to_string().parse::<u32>().unwrap()).sum::<u32>(),
        6
    );
    editor.press(&"j".repeat(cell.y())).press(&"l".repeat(cell.x())).shows(&format!("{} leaves 1 only", digit.value()));
    editor.press(&digit.value().to_string()).shows("Unique solution");
}

#[test]
fn a_late_answer_never_shows_and_the_layout_holds_still() {
    let mut editor = Editor::with(TWELVE);
    let border = |editor: &Editor| editor.screen().lines().nth(2).unwrap().split('┓').next().unwrap().to_owned();
    let before = border(editor.press("%"));
    editor.is_prompt = false;
    editor.send(Event::Paste(UNIQUE.into())).send(Event::Paste(NONE.into()));
    while editor.in_flight.len() > 2 {
        assert_eq!(border(editor.shows("Counting...").deliver(1)), before);
    }
    assert_eq!(border(editor.shows("Counting...").deliver(2).shows("No solution")), before);
}

#[test]
fn the_verdict_comes_before_the_counts_by_value_whose_lines_wait_for_them() {
    let mut editor = Editor::new();
    editor.is_prompt = false;
    editor.press("%").deliver(1).shows("1000+ solutions").shows("9 leaves ...");
    editor.deliver(1).shows("9 leaves 1000+").lacks("leaves ...");
}

#[test]
fn it_spoils_nothing_by_hand_and_comes_back_after_other_work() {
    let mut editor = Editor::with(TWELVE);
    editor.press("%w").lacks("solutions").press("w").shows("12 solutions").press("s").shows("Solution 1 of 12");
    editor.key(Key::Ctrl('x')).shows("1000+ solutions").press("l").shows("9 leaves 1000+");
}

#[test]
fn small_digits_show_only_where_the_solutions_differ() {
    let has_small_digits = |puzzle| Editor::with(puzzle).press("%").screen().contains(['¹', '²', '³', '⁴', '⁵']);
    assert!(has_small_digits(TWELVE) && !has_small_digits(UNIQUE));
}
