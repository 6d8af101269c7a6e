use test_support::puzzles::{SMALL, UNIQUE};

use crate::app::{Arrival, ClassEvent, ClassRequest, Effect, Event, Key};
use crate::testing::Editor;
use crate::user_data::Handout;

fn reopened(editor: &Editor) -> Editor {
    Editor::seated(Arrival::Back, editor.app.progress(), editor.app.seat_work())
}

#[test]
fn the_code_is_on_every_screen() {
    let mut editor = Editor::in_new_seat();
    editor
        .shows("Seat code: k7mx-q4tb-e9ac (note it down)")
        .send(Event::Paste(format!("{UNIQUE} {}", "Long ".repeat(12))));
    for size in [(60, 20), (80, 24)] {
        editor.size = size;
        for keys in ["s", "\t", "\t", "\t", "\t", "\t", "?", "\x1bt\n", "t"] {
            editor.press(keys).shows("k7mx-q4tb-e9ac");
        }
        editor.send(Event::Class(ClassEvent::Said("Hello".into()))).shows("k7mx-q4tb-e9ac");
        editor.send(Event::Class(ClassEvent::Presenting(true))).shows("k7mx-q4tb-e9ac").shows("Esc your own work");
        editor.press("\x1b\x1b");
    }
}

#[test]
fn a_seat_reopens_on_its_puzzle_its_table_or_its_step() {
    let mut editor = Editor::in_new_seat();
    editor.send(Event::Paste(SMALL.into())).press("wl2");
    reopened(&editor).shows("Welcome back, ann").shows("Working by hand").press("u").shows("Nothing to undo");
    editor.key(Key::Ctrl('t')).press("e\nnn");
    reopened(&editor).shows("[Tableau]");
    editor.press("t2\n>>9 9 9\n");
    let mut again = reopened(&editor);
    again.shows("Chapter 2, 2/11");
    assert_eq!((again.app.progress(), again.app.seat_work()), (editor.app.progress(), editor.app.seat_work()));
}

#[test]
fn a_hand_out_waits_to_be_opened_and_what_it_replaces_outlives_the_visit() {
    let mut teacher = Editor::with(UNIQUE);
    teacher.key(Key::Ctrl('t')).press("ebridge\n");
    let mut editor = Editor::in_new_seat();
    editor.send(Event::Paste(SMALL.into())).key(Key::Ctrl('t')).press("e\nt\n");
    let own = editor.app.seat_work();

    editor.send(Event::HandedOut(Handout::Puzzle(teacher.app.own_work().clone()))).shows("Ctrl-O opens it");
    assert_eq!(editor.app.seat_work(), own);
    assert_eq!(editor.key(Key::Ctrl('o')).clues(), UNIQUE);
    editor
        .send(Event::HandedOut(Handout::Table(None, teacher.app.workspace.tableau.sheet().clone())))
        .key(Key::Ctrl('o'));
    assert_eq!(editor.app.workspace.tableau.sheet(), teacher.app.workspace.tableau.sheet());

    let back = reopened(&editor).press("z\x1bz").app.seat_work();
    assert_eq!((&back.puzzles[0], &back.tables[0]), (&own.puzzles[0], &own.tables[0]));
}

#[test]
fn no_key_reaches_the_work_while_following_and_one_leads_back() {
    let mut editor = Editor::in_new_seat();
    editor.press("5t2\n").send(Event::Class(ClassEvent::Presenting(true)));
    let before = (editor.app.progress(), editor.app.seat_work());
    editor.press("12\n>tsu").send(Event::Paste(SMALL.into())).lacks("Chapter 2");
    assert_eq!((editor.app.progress(), editor.app.seat_work()), before);
    editor.press("\x1b").shows("Chapter 2, 1/11").lacks("12_").key(Key::Ctrl('p')).shows("Following the teacher");
    editor.send(Event::Class(ClassEvent::Presenting(false))).shows("stopped presenting");
}

#[test]
fn a_message_and_the_word_of_being_watched_outlast_typing() {
    let mut editor = Editor::in_new_seat();
    editor.send(Event::Class(ClassEvent::Said("Two minutes".into()))).send(Event::Class(ClassEvent::Watched(true)));
    editor
        .press("123")
        .shows("Teacher: Two minutes")
        .press("\x1b")
        .lacks("Two minutes")
        .shows("The teacher is watching");
    editor.send(Event::Class(ClassEvent::Watched(false))).lacks("watching");
    editor
        .key(Key::Ctrl('t'))
        .press("e\n")
        .send(Event::Class(ClassEvent::Said("long ".repeat(40))))
        .shows("Ash St")
        .shows("North mill");
}

#[test]
fn a_typed_code_goes_to_the_server_and_a_seat_still_reaches_no_file() {
    let mut editor = Editor::in_new_seat();
    editor.key(Key::Ctrl('k')).press("abcd\no").key(Key::Ctrl('s')).press("x\n");
    let effects: Vec<_> = editor.effects.iter().filter(|effect| !matches!(effect, Effect::Cancel)).collect();
    assert!(matches!(effects[..], [Effect::AskServer(ClassRequest::Reopen(code))] if code == "abcd"), "{effects:?}");
}

#[test]
fn ctrl_o_moves_nobody_before_a_hand_out_and_asks_before_it_leaves_a_step() {
    let mut editor = Editor::new();
    editor.send(Event::HandedOut(Handout::Table(Some("mills".into()), Default::default())));
    let mut editor = editor.take_seat(Arrival::New, Editor::new().app.progress(), Default::default());
    editor.press("t\n>>").key(Key::Ctrl('o')).shows("no hand-out now").shows("Chapter 1, 2/9");
    editor.send(Event::HandedOut(Handout::Puzzle(Editor::with(UNIQUE).app.own_work().clone())));
    editor.key(Key::Ctrl('o')).press("n").shows("Chapter 1, 2/9").key(Key::Ctrl('o')).press("y").shows("28 clues");
}

#[test]
fn an_answer_after_coming_back_overwrites_no_cost() {
    let mut editor = Editor::in_new_seat();
    editor.key(Key::Ctrl('t')).press("e\nw30\n");
    let table = editor.app.workspace.tableau.sheet().table.clone();
    assert_eq!(reopened(&editor).press("j5\n").app.workspace.tableau.simplex().given(), &*table);
}
