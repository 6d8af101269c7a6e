//! Mending, setting and generating.

use test_support::puzzles::{NONE, TWELVE, UNIQUE};

use crate::app::Key;
use crate::testing::Editor;

#[test]
fn repairs_can_be_stepped_through_applied_and_undone() {
    let mut editor = Editor::with(NONE);
    editor
        .press("s")
        .shows("Press r")
        .press("r")
        .shows("Repair 1 of 4")
        .press("nn")
        .shows("Repair 3 of 4")
        .press("\n")
        .shows("Dropped the");
    assert_eq!((editor.app.desk.work.clues.filled_count(), editor.plan().len()), (27, 81));
    assert_eq!(editor.press("u").clues(), NONE);
}

#[test]
fn make_unique_keeps_the_solution_on_screen() {
    let mut editor = Editor::with(TWELVE);
    let chosen = editor.press("snnnn").plan();
    assert_eq!(editor.press("f").shows("Unique solution").shows("added").plan(), chosen);
    assert_eq!(editor.press("u").clues(), TWELVE);
}

#[test]
fn the_editor_generates_a_puzzle_of_the_chosen_level() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('g')).press("medium mirror\ns").shows("Unique solution").shows("probing");
    assert_eq!(editor.press("u").clues(), UNIQUE);
}
