//! Working by hand.

mod hint_words;

use test_support::puzzles::UNIQUE;

use crate::app::{ClickTarget, Event, Key};
use crate::testing::{Editor, all_solutions, parsed};

#[test]
fn by_hand_the_clues_are_locked_and_entries_are_checked() {
    let solution = all_solutions(&parsed(UNIQUE)).remove(0);
    let mut editor = Editor::with(UNIQUE);
    editor
        .press("wll1")
        .shows("clues are locked")
        .press("hh")
        .press(&solution[..1])
        .press("\n")
        .shows("So far so good");
    editor.press("l").press(&solution[3..4]).press("\n").shows("1 wrong entry").press("u");
    assert_eq!(editor.press("x47x").shows("⁴⁷").clues(), UNIQUE);
    editor.press(&"!".repeat(3 * 52)).shows("Solved by hand").press("\n").shows("Solved");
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
            .press("w!")
            .shows("Hint, part 1 of 3")
            .shows("Look at box 1.")
            .shows("░")
            .app
            .workspace
            .work
            .entries
            .is_blank()
    );
    assert!(editor.press("!").shows(" single: ").app.workspace.work.entries.is_blank());
    let (cell, digit) = editor.press("!").app.workspace.work.entries.filled().next().unwrap();
    editor.shows(&format!("{cell} is {}.", digit.value()));
}

#[test]
fn a_candidate_is_struck_out_and_an_entry_clears_its_neighbours_marks_in_one_step() {
    let marks = |editor: &Editor| editor.app.workspace.work.marks.clone();
    let mut editor = Editor::with(&format!("1{}", ".".repeat(15)));
    assert_eq!(marks(editor.press("wvlx3"))[1].iter().map(|it| it.value()).collect::<Vec<_>>(), [2, 4]);
    let filled = marks(editor.key(Key::Ctrl('f')));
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

#[test]
fn the_last_entry_is_called_right_at_once_unless_it_breaks_a_rule() {
    let almost = ".234341221434321";
    Editor::with(almost).press("w").lacks("Solved").press("1").shows("Solved by hand").press("u").lacks("Solved");
    Editor::with(almost).press("w2").lacks("Solved").shows("breaks a rule");
    Editor::with(almost).press("+\neven\nw1").lacks("Solved").shows("breaks a rule");
}

#[test]
fn its_keys_do_nothing_else_in_another_mode() {
    assert_eq!(Editor::with(UNIQUE).press("x!").shows("which w starts").clues(), UNIQUE);
}

#[test]
fn a_mark_or_a_colour_goes_on_the_whole_selection_in_one_step_and_is_kept() {
    let mut editor = Editor::with(&format!("1{}", ".".repeat(80)));
    editor.press("w;lll;x23'4#2");
    let work = editor.app.own_work().clone();
    let marked = |marks: &[crate::puzzle::DigitSet]| marks[..5].iter().map(|it| it.len()).collect::<Vec<_>>();
    assert_eq!((marked(&work.marks), marked(&work.corner_marks)), (vec![0, 2, 2, 2, 0], vec![0, 1, 1, 1, 0]));
    assert_eq!(work.colours.iter().flatten().count(), 4);
    editor.shows("²³").shows("₄").shows("$");
    let back = Editor::seated(crate::app::Arrival::Back, editor.app.progress(), kept(&editor));
    assert_eq!(*back.app.own_work(), work);

    assert!(editor.press("2").app.own_work().colours.iter().all(Option::is_none));
    assert_eq!(marked(&editor.press("'").key(Key::Delete).app.own_work().corner_marks), [0; 5]);
    assert_eq!(*editor.press("uu").app.own_work(), work);
    assert_eq!(marked(&editor.press("\x1b'l4").app.own_work().corner_marks), [0; 5], "an entry clears its row's");
}

fn kept(editor: &Editor) -> crate::user_data::SeatWork {
    crate::storage::unpack_seat_work(&crate::storage::pack_seat_work(&editor.app.seat_work()).unwrap()).unwrap()
}

#[test]
fn checking_covers_both_kinds_of_mark() {
    let solution = all_solutions(&parsed(UNIQUE)).remove(0);
    let [first, second] = [&solution[..1], &solution[1..2]];
    let mut editor = Editor::with(UNIQUE);
    editor.press("wx").press(second).press("\n").shows("Wrong marks");
    editor.press(first).press("\n").shows("your marks hold");
    editor.press("'").press(second).press("\n").shows("Wrong marks");
    editor.press("l").press(second).press("\n").shows("your marks hold");
}

#[test]
fn the_panel_has_the_cage_s_combinations_and_the_selection_s_sum() {
    let mut editor = Editor::new();
    editor.press("ekiller\nw").shows("12 = 3+9 or 4+8").press("x45").shows("12 = 4+8 or 5+7").press("x4").lacks("5+7");
    editor.press(";j").shows("Sum 12").press("lk").shows("Sum 17").press("l").shows("Sum 17, and 1");
}

#[test]
fn digits_that_equal_the_cursor_s_light_up() {
    let mut editor = Editor { look: crate::testing::PAINTED_LOOKS[0], ..Editor::with(UNIQUE) };
    let frame = editor.press("wll").draw().0;
    let lit: Vec<_> =
        frame.content.iter().filter(|cell| cell.bg != ratatui::style::Color::Reset).map(|it| it.symbol()).collect();
    assert_eq!(lit, ["5"].repeat(UNIQUE.matches('5').count() - 1));
}

#[test]
fn a_few_centre_marks_stand_together_in_a_tall_cell() {
    let mut editor = Editor { size: (140, 42), ..Editor::with(UNIQUE) };
    editor.press("wx147").shows("¹⁴⁷");
}

#[test]
fn a_hint_can_be_read_backwards() {
    let mut editor = Editor::with(UNIQUE);
    editor.press("w<").shows("No hint is on show").press("!!").shows("< back").press("<<").shows("part 1 of 3");
    editor.press("!!<").shows("part 2 of 3").press("!").shows("part 3 of 3");
    assert_eq!(editor.app.workspace.work.entries.filled_count(), 1);
    assert!(editor.press("u").app.workspace.work.entries.is_blank());
}

#[test]
fn the_cursor_s_corner_marks_are_listed_under_a_check() {
    Editor::new().press("ekiller\nw'1\n").shows("Wrong marks").shows("r1c1: corner 1");
}
