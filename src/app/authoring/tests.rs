//! Mending, setting and generating.

use test_support::puzzles::{NONE, TWELVE, UNIQUE};

use crate::app::{Finding, Key};
use crate::puzzle::{Cell, Digit};
use crate::testing::{Editor, all_solutions, parsed};

#[test]
fn repairs_can_be_stepped_through_applied_and_undone() {
    let mut editor = Editor::with(NONE);
    editor.press("s").shows("Press r").press("r").shows("Repair 1 of 17").shows("r2c9: 8 could be 3.");
    editor.shows("That leaves one solution").press("p").shows("Repair 17 of 17").shows("That leaves several");
    editor.press("n\n").shows("Repaired");
    assert_eq!(editor.app.workspace.work.puzzle.get(Cell::at(1, 8)).map(Digit::value), Some(3));
    assert_eq!(editor.plan(), "");
    editor.press("s").shows("Unique solution");
    assert_eq!((editor.app.workspace.work.puzzle.clue_count(), editor.plan().len()), (28, 81));
    assert_eq!(editor.press("u").clues(), NONE);
}

#[test]
fn make_unique_keeps_the_solution_on_screen() {
    let mut editor = Editor::with(TWELVE);
    let chosen = editor.press("snnnn").plan();
    assert_eq!(editor.press("&").shows("Unique solution").shows("added").plan(), chosen);
    assert_eq!(editor.press("u").clues(), TWELVE);
}

#[test]
fn the_editor_generates_a_puzzle_of_the_chosen_level() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('g')).press("medium mirror\ns").shows("Unique solution").shows("probing");
    assert_eq!(editor.press("u").clues(), UNIQUE);
}

#[test]
fn a_skipped_or_doubled_key_is_the_first_repair() {
    for typed in [format!("{}{}", &UNIQUE[..31], &UNIQUE[32..]), format!("{}{}", &UNIQUE[..31], &UNIQUE[30..80])] {
        assert_eq!(Editor::new().press(&typed).press("r").shows("later cells move").press("\n").clues(), UNIQUE);
    }
}

#[test]
fn a_random_grid_thins_to_a_unique_puzzle_with_the_chosen_symmetry() {
    let mut editor = Editor::new();
    let full = editor.press("mrandom grid\n").clues();
    editor.press("msymmetry\nrotational\n0").shows("wants 1 more").press("umthin\n").shows("symmetry holds");
    let clues = editor.clues();
    assert!(clues.chars().zip(clues.chars().rev()).all(|(one, other)| (one == '.') == (other == '.')));
    assert_eq!(all_solutions(&editor.app.workspace.work.puzzle), [full]);
}

#[test]
fn a_title_is_an_edit_like_any_other() {
    Editor::with(UNIQUE).press("mtitle\nMonday\n").shows("Monday").press("u").lacks("Monday");
}

#[test]
fn a_repair_lists_the_other_values_that_mend_its_cell() {
    let mut editor = Editor::with("11..............");
    editor.press("r").shows("r1c1: 1 could be 2.").shows("r1c1 could also be 3 or 4.");
}

#[test]
fn two_swapped_neighbours_are_one_slip() {
    let mut tried = 0;
    for at in 0..80 {
        let mut typed = UNIQUE.as_bytes().to_vec();
        typed.swap(at, at + 1);
        let typed = String::from_utf8(typed).unwrap();
        if typed[at..at + 2].contains('.') || tried == 3 || !all_solutions(&parsed(&typed)).is_empty() {
            continue;
        }
        tried += 1;
        let mut editor = Editor::with(&typed);
        let Some(Finding::Repairs { all, .. }) = editor.press("r").app.workspace.authoring.finding() else { panic!() };
        let right: Vec<usize> = (0..all.len()).filter(|&at| all[at].puzzle == parsed(UNIQUE)).collect();
        assert!(matches!(right[..], [only] if all[..=only].iter().all(|it| it.size == 1)), "{right:?}");
        assert_eq!(editor.press(&"n".repeat(right[0])).shows("swapped").press("\n").clues(), UNIQUE);
    }
    assert_eq!(tried, 3);
}
