//! Working by hand.

use test_support::puzzles::UNIQUE;

use crate::app::{ClickTarget, Event};
use crate::testing::{Editor, all_solutions, parsed};

#[test]
fn by_hand_the_clues_are_locked_and_entries_are_checked() {
    let solution = all_solutions(&parsed(UNIQUE)).remove(0);
    let mut editor = Editor::with(UNIQUE);
    editor.press("wll1").shows("clues are locked").press("hh").press(&solution[..1]).press("a").shows("So far so good");
    editor.press("l").press(&solution[3..4]).press("a").shows("1 wrong entry").press("u");
    assert_eq!(editor.press("x47x").shows("⁴⁷").clues(), UNIQUE);
    editor.press(&"i".repeat(3 * 52)).press("a").shows("Solved");
    assert_eq!(editor.app.workspace.work.puzzle.clues().with(&editor.app.workspace.work.entries).to_string(), solution);
}

#[test]
fn by_hand_only_s_reveals_a_solution_and_a_mark_never_erases_an_entry() {
    let mut editor = Editor::with(UNIQUE);
    assert_eq!(editor.press("w1\nnpgcb").shows("is about solutions").plan(), "");
    assert_eq!(editor.press("x2").shows("has an entry").app.workspace.work.entries.filled_count(), 1);
    assert_eq!(editor.press("s").shows("Show the solution?").press("n").shows("Working by hand").plan(), "");
    editor.press("sy").shows("Unique solution").shows("by the clues alone, without");
    assert_eq!(Editor::with(UNIQUE).press("b9wmremove all\n").shows("Working by hand").plan(), "");
}

#[test]
fn a_hint_says_where_and_why_before_it_gives_the_digit() {
    let mut editor = Editor::with(UNIQUE);
    assert!(
        editor
            .press("wi")
            .shows("Hint 1 of 3")
            .shows("Look at box 1.")
            .shows("░")
            .app
            .workspace
            .work
            .entries
            .is_blank()
    );
    assert!(editor.press("i").shows(" single: ").app.workspace.work.entries.is_blank());
    let (cell, digit) = editor.press("i").app.workspace.work.entries.filled().next().unwrap();
    editor.shows(&format!("{cell} is {}.", digit.value()));
}

#[test]
fn a_candidate_is_struck_out_and_an_entry_clears_its_neighbours_marks_in_one_step() {
    let marks = |editor: &Editor| editor.app.workspace.work.marks.clone();
    let mut editor = Editor::with(&format!("1{}", ".".repeat(15)));
    assert_eq!(marks(editor.press("wvlx3"))[1].iter().map(|it| it.value()).collect::<Vec<_>>(), [2, 4]);
    let filled = marks(editor.press("f"));
    assert_eq!(filled.iter().map(|marks| marks.len()).collect::<Vec<_>>()[..8], [0, 2, 3, 3, 3, 3, 4, 4]);
    let cleared = marks(editor.press("xl2"));
    assert_eq!([1, 3, 5, 6, 14].map(|at| filled[at].len() - cleared[at].len()), [1, 1, 0, 1, 1]);
    assert_eq!(marks(editor.press("u")), filled);
}

#[test]
fn resuming_entries_takes_the_solution_off_the_grid() {
    let mut editor = Editor::in_new_seat();
    editor.send(Event::Paste(UNIQUE.into())).press("w");
    let blank = UNIQUE.find(['.', '0']).unwrap();
    let cell = editor.app.workspace.shape().cell_at(blank);
    editor.send(Event::Click(ClickTarget::Cell(cell))).press("1");
    editor.send(Event::Paste(UNIQUE.into())).press("s").shows("Unique solution");
    assert_eq!(editor.press("z").shows("Working by hand").plan(), "");
}
