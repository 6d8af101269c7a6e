//! Entering a puzzle, and the commands around it.

use test_support::puzzles::{NONE, SMALL, TWELVE, UNIQUE, empty};

use crate::app::{Action, Effect, Event, FilesAction, Group, Key, Saved, commands};
use crate::format::{self, Layout, Puzzle};
use crate::parse;
use crate::puzzle::{Shape, Symbols};
use crate::testing::{Editor, all_solutions};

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
fn a_click_selects_a_cell_a_view_or_a_footer_command() {
    let mut editor = Editor::with(UNIQUE);
    assert_eq!(editor.click(13, 5).app.desk.focus.cursor.to_string(), "r2c3");
    editor.click(3, 23).shows("Unique solution").click(10, 0).shows("[Costs]");
}

#[test]
fn a_paste_is_one_undo_step() {
    let drawn = format::write(&Puzzle::new(parse(UNIQUE).unwrap(), Symbols::Digits), Layout::Grid).replace('\n', "\r");
    let mut editor = Editor::new();
    let typed = editor.press("12").clues();
    assert_eq!(editor.send(Event::Paste(drawn)).clues(), UNIQUE);
    assert_eq!(editor.press("u").clues(), typed);
    assert_eq!(editor.key(Key::Ctrl('r')).clues(), UNIQUE);
    assert_eq!(editor.key(Key::Ctrl('x')).clues(), empty(9));
    assert_eq!(editor.press("u").clues(), UNIQUE);
}

#[test]
fn a_bad_paste_leaves_the_grid_as_it_was() {
    let mut editor = Editor::with(UNIQUE);
    editor.send(Event::Paste(TWELVE[1..].into())).shows("line 1: found 80 cells");
    editor.send(Event::Paste("hello".into())).shows("no puzzle found");
    editor.send(Event::Paste("1".repeat(5000))).shows("over the limit of 4 KiB");
    assert_eq!(editor.clues(), UNIQUE);
}

#[test]
fn a_pasted_collection_opens_a_picker() {
    let mut editor = Editor::with(&format!("{UNIQUE} Monday\n{TWELVE} Tuesday\n"));
    assert_eq!(editor.shows("1  Monday").press("tues\n").clues(), TWELVE);
    assert_eq!(editor.press("e\n").clues(), UNIQUE);
}

#[test]
fn a_paste_keeps_a_latin_grid_latin() {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('n')).press("4x4 latin\n").send(Event::Paste(SMALL.into()));
    assert_eq!(Some(editor.app.desk.shape()), Shape::latin(4));
    assert_eq!(editor.send(Event::Paste(UNIQUE.into())).app.desk.shape(), Shape::CLASSIC);
}

#[test]
fn capitals_enter_large_values_and_zero_can_be_one() {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('n')).press("16x16\n").press("G0A");
    assert_eq!(&editor.clues()[..4], "G.A.");
    editor.press("H").shows("takes the keys 1-9 A-G");
    editor.press("msymbols\n0-F\n0");
    assert_eq!(&editor.app.desk.work.clues.to_line(Symbols::Hex)[..5], "F.90.");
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
fn each_example_is_what_its_name_says() {
    let cases = [
        ("easy", "Unique solution"),
        ("hard", "Unique solution"),
        ("several", "Solution 1 of 12"),
        ("no solution", "No solution"),
        ("empty", "Solution 1 of 100+"),
        ("six by", "Unique solution"),
        ("sixteen", "Unique solution"),
        ("latin", "Unique solution"),
        ("small", "Solution 1 of 6"),
    ];
    for (name, status) in cases {
        Editor::new().press(&format!("e{name}\ns")).shows(status);
    }
}

#[test]
fn no_key_is_bound_twice_and_none_enters_a_digit() {
    for (at, command) in commands().enumerate() {
        for other in commands().take(at) {
            let are_general = [command, other].iter().all(|command| command.scope.is_general());
            let shared = command.keys.iter().find(|key| other.keys.contains(key));
            assert!(shared.is_none() || (command.scope != other.scope && !are_general), "{command:?} and {other:?}");
            assert_ne!(command.action, other.action);
        }
        let is_symbol = |key: &Key| matches!(key, Key::Char('0'..='9' | 'A'..='Z' | '.' | ' '));
        assert!(!command.scope.is_general() || !command.keys.iter().any(is_symbol));
    }
}

#[test]
fn the_help_lists_every_command_whole() {
    let mut editor = Editor::new();
    let pages = [editor.press("?").screen(), editor.press(" ").screen(), editor.press(" ").screen()].concat();
    for command in commands().filter(|command| command.group != Group::Unlisted) {
        assert!(pages.contains(command.name), "{}", command.name);
    }
}

#[test]
fn the_menu_goes_to_where_a_command_works() {
    Editor::with(UNIQUE).press("mlp relax\n").shows("LP relaxation: z = -28");
    Editor::with(UNIQUE).press("\t/hint\n").shows("Working by hand").shows("open route for 2 in");
}

#[test]
fn escape_never_quits_and_ctrl_c_always_does() {
    let quits = |editor: &Editor| editor.effects.iter().any(|effect| matches!(effect, Effect::Quit));
    assert!(!quits(Editor::new().press("\x1b\x1b?\x1bm\x1bt\x1b\x1b")));
    assert!(quits(Editor::new().press("mq").key(Key::Ctrl('c'))));
}

#[test]
fn restricted_mode_reaches_no_file() {
    let mut editor = Editor::with(UNIQUE);
    editor.app.settings.restricted = true;
    editor.press("so").key(Key::Ctrl('s')).key(Key::Ctrl('z')).press("z");
    assert!(editor.app.dialog.is_none());
    editor.press("msave").shows("Nothing matches").press("\x1bmas text\n").shows(&UNIQUE[..9]);
    assert!(!editor.effects.iter().any(|effect| matches!(effect, Effect::Open(_) | Effect::Save(_) | Effect::Suspend)));
}

#[test]
fn saving_asks_before_it_overwrites_and_a_failure_keeps_the_work() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('s')).press("p.sdm\n");
    let Some(Effect::Save(save)) = editor.effects.pop() else { panic!() };
    assert_eq!((save.text.trim(), save.overwrite), (UNIQUE, false));
    assert!(
        editor
            .send(Event::Saved(save.clone(), Saved::Exists))
            .shows("p.sdm exists")
            .press("n")
            .effects
            .iter()
            .all(|e| !matches!(e, Effect::Save(_)))
    );
    editor.send(Event::Saved(save.clone(), Saved::Exists)).press("y");
    assert!(matches!(editor.effects.pop(), Some(Effect::Save(save)) if save.overwrite));
    assert_eq!(
        editor.send(Event::Saved(save, Saved::Failed("disk full".into()))).shows("p.sdm: disk full").clues(),
        UNIQUE
    );
}

#[test]
fn the_solutions_found_can_be_saved_and_copied() {
    let mut editor = Editor::with(TWELVE);
    editor.press("s").send(Event::Perform(Action::Files(FilesAction::AskToSaveSolutions))).press("all.txt\n");
    let Some(Effect::Save(save)) = editor.effects.pop() else { panic!() };
    let mut lines: Vec<&str> = save.text.lines().collect();
    lines.sort();
    assert_eq!(lines, all_solutions(&parse(TWELVE).unwrap()));
    assert!(matches!(editor.press("y").effects.pop(), Some(Effect::Copy(text)) if text == editor.plan()));
}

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

#[test]
fn the_editor_generates_a_puzzle_of_the_chosen_level() {
    let mut editor = Editor::with(UNIQUE);
    editor.key(Key::Ctrl('g')).press("medium mirror\ns").shows("Unique solution").shows("probing");
    assert_eq!(editor.press("u").clues(), UNIQUE);
}
