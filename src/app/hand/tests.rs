//! Working by hand.

use test_support::puzzles::UNIQUE;

use crate::parse;
use crate::testing::{Editor, all_solutions};

#[test]
fn by_hand_the_clues_are_locked_and_entries_are_checked() {
    let solution = all_solutions(&parse(UNIQUE).unwrap()).remove(0);
    let mut editor = Editor::with(UNIQUE);
    editor.press("wll1").shows("clues are locked").press("hh").press(&solution[..1]).press("a").shows("So far so good");
    editor.press("l").press(&solution[3..4]).press("a").shows("1 wrong entry").press("u");
    assert_eq!(editor.press("x47x").shows("⁴⁷").clues(), UNIQUE);
    editor.press(&"i".repeat(52)).press("a").shows("Solved");
    assert_eq!(editor.app.desk.work.clues.with(&editor.app.desk.work.entries).to_string(), solution);
}

#[test]
fn by_hand_only_s_reveals_a_solution_and_a_mark_never_erases_an_entry() {
    let mut editor = Editor::with(UNIQUE);
    assert_eq!(editor.press("w1\nnpgcb").shows("would show a solution").plan(), "");
    assert_eq!(editor.press("x2").shows("has an entry").app.desk.work.entries.filled_count(), 1);
    editor.press("s").shows("Unique solution");
    assert_eq!(Editor::with(UNIQUE).press("b9wmremove all\n").shows("Working by hand").plan(), "");
}
