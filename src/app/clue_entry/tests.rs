//! Typing a puzzle.

use test_support::puzzles::{UNIQUE, empty};

use super::ClueAction;
use crate::app::{Action, Event, Key};
use crate::puzzle::Symbols;
use crate::testing::Editor;

#[test]
fn eighty_one_keys_enter_a_puzzle() {
    for blank in [".", "0", " "] {
        assert_eq!(Editor::new().press(&UNIQUE.replace('.', blank)).clues(), UNIQUE);
    }
}

#[test]
fn backspace_takes_back_what_was_typed_and_then_erases_in_place() {
    let mut editor = Editor::new();
    editor.press("123").key(Key::Backspace).key(Key::Backspace).press("9");
    assert_eq!(&editor.clues()[..4], "19..");
    editor.press("hh").key(Key::Backspace).key(Key::Backspace);
    assert_eq!(&editor.clues()[..4], ".9..");
    assert_eq!(editor.press("l").key(Key::Delete).clues(), empty(9));
}

#[test]
fn capitals_enter_large_values_and_zero_can_be_one() {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('n')).press("16x16\n").press("G0A");
    assert_eq!(&editor.clues()[..4], "G.A.");
    editor.press("H").shows("takes the keys 1-9 A-G");
    editor.press("msymbols\n0-F\n0");
    assert_eq!(&editor.app.workspace.work.puzzle.clues().to_line(Symbols::Hex)[..5], "F.90.");
}

#[test]
fn clashes_are_marked_at_once_and_named_on_solving() {
    Editor::new()
        .press("5..5")
        .shows(" 5!│")
        .press("s")
        .shows("No solution")
        .shows("the 5s at r1c1 and r1c4 share row 1");
}

#[test]
fn small_letters_that_are_values_type_them_and_run_no_command() {
    let mut editor = Editor::with(&empty(16));
    assert_eq!(&editor.press("abcdefg").clues()[..8], "ABCDEFG.");
    editor.lacks("e examples").press("mexamples\n").shows("Examples");
}

#[test]
fn a_blank_is_put_in_and_a_cell_taken_out_and_no_clue_falls_off_the_end() {
    let mut editor = Editor::with("12.3...........4");
    assert_eq!(editor.press("l}").shows("off the grid").press("{").clues(), "1.3...........4.");
    assert_eq!(editor.key(Key::Insert).clues(), "1..3...........4");
    assert_eq!(editor.press("w{").shows("locked").clues(), "1..3...........4");
}

#[test]
fn nine_lines_that_end_with_enter_give_the_grid_with_or_without_their_last_blanks() {
    for puzzle in [UNIQUE.into(), format!("{}{}", ".".repeat(18), &UNIQUE[18..])] {
        let rows = || (0..9).map(|row| &puzzle[9 * row..][..9]);
        let whole: String = rows().flat_map(|row| [row, "\n"]).collect();
        let short: String = rows().flat_map(|row| [row.trim_end_matches('.'), "\n"]).collect();
        for keys in [whole, short] {
            let mut editor = Editor::new();
            assert_eq!(editor.press(&keys).shows("r1c1").clues(), puzzle);
            assert_eq!(editor.plan(), "");
        }
    }
}

#[test]
fn ctrl_u_undoes_where_u_is_a_value() {
    let mut editor = Editor::with(&empty(25));
    editor.send(Event::Perform(Action::Clue(ClueAction::UseSymbols(Symbols::Letters))));
    assert_ne!(editor.press("u").clues(), empty(25));
    assert_eq!(editor.key(Key::Ctrl('u')).clues(), empty(25));
}
