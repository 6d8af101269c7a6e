use test_support::puzzles::UNIQUE;

use crate::app::{ClickTarget, Event, Key};
use crate::puzzle::Cell;
use crate::testing::{ASCII_LOOK, Editor, PAINTED_LOOKS, SIGNS_LOOK};

fn selected(editor: &Editor) -> String {
    editor.app.workspace.selection.cells().iter().map(Cell::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn shift_arrows_a_drag_ctrl_clicks_and_plain_keys_all_select_the_same_path() {
    let path = [Cell::at(0, 1), Cell::at(0, 2), Cell::at(1, 2)];
    let [mut shifted, mut dragged, mut clicked, mut trailed] = [(); 4].map(|()| Editor::new());
    shifted.key(Key::ShiftRight).key(Key::ShiftRight).key(Key::ShiftDown);
    dragged.send(Event::Click(ClickTarget::Cell(Cell::FIRST))).send(Event::Drag(path[1])).send(Event::Drag(path[2]));
    path.into_iter().for_each(|cell| _ = clicked.send(Event::CtrlClick(cell)));
    trailed.press(";llj");
    for editor in [&shifted, &dragged, &clicked, &trailed] {
        assert_eq!(selected(editor), "r1c1 r1c2 r1c3 r2c3");
    }
    assert_eq!(selected(shifted.press("j")), "");
    assert_eq!(selected(clicked.send(Event::CtrlClick(path[0]))), "r1c1 r1c3 r2c3");
    assert_eq!(selected(trailed.press(";jj ")), "r1c1 r1c2 r1c3 r2c3 r4c3");
    assert_eq!(selected(trailed.press("\x1b")), "");
}

#[test]
fn it_shows_in_every_look_and_mode_even_under_small_digits() {
    for look in [ASCII_LOOK, SIGNS_LOOK, PAINTED_LOOKS[0], PAINTED_LOOKS[3]] {
        for mode in ["", "v", "%", "s", "w", "wv"] {
            let mut editor = Editor { look, ..Editor::with(UNIQUE) };
            let plain = editor.press(mode).press("lllll").draw().0;
            let (frame, targets) = editor.press("h").key(Key::ShiftRight).draw();
            let mut inside =
                frame.area.positions().filter(|at| targets.at(at.x, at.y) == Some(ClickTarget::Cell(Cell::at(0, 4))));
            assert!(inside.any(|at| frame[at] != plain[at]), "{mode:?} in {look:?}");
        }
    }
}

#[test]
fn erasing_a_selection_is_one_undo_step() {
    let mut editor = Editor::with(UNIQUE);
    editor.press(";").key(Key::End).key(Key::Delete).shows("25 clues");
    assert_eq!(editor.press("u").clues(), UNIQUE);
}

#[test]
fn shift_arrows_are_plain_arrows_elsewhere_and_another_puzzle_ends_the_selection() {
    let mut editor = Editor::new();
    assert_eq!(selected(editor.press("\t").key(Key::ShiftRight)), "");
    assert_eq!(editor.app.workspace.focus.cursor, Cell::at(0, 1));
    assert_eq!(selected(Editor::new().press(";jjjjjj").send(Event::Paste(".".repeat(16)))), "");
}
