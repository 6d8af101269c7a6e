//! The table of commands, and the ways to reach them.

use test_support::puzzles::UNIQUE;

use crate::app::{Action, Command, Effect, HelpSection, Key, Overlay, Page, Requirement, Scope, commands};
use crate::testing::Editor;

#[test]
fn a_click_selects_a_cell_a_view_or_a_footer_command() {
    let mut editor = Editor::with(UNIQUE);
    assert_eq!(editor.click(13, 5).app.workspace.focus.cursor.to_string(), "r2c3");
    editor.click(3, 23).shows("Unique solution").click(10, 0).shows("[Network]");
}

#[test]
fn no_key_is_bound_twice_and_none_enters_a_digit() {
    for (at, command) in commands().enumerate() {
        for other in commands().take(at) {
            let are_general = [command, other].iter().all(|command| command.scope.is_general());
            let shared = command.keys.iter().find(|key| other.keys.contains(key));
            let never_meet = (command.requirement, other.requirement) == (Requirement::Console, Requirement::Seat);
            assert!(
                shared.is_none() || never_meet || (command.scope != other.scope && !are_general),
                "{command:?} and {other:?}"
            );
            assert_ne!(command.action, other.action);
        }
        let is_symbol = |key: &Key| matches!(key, Key::Char('0'..='9' | 'A'..='Z' | '.' | ' '));
        assert!(!command.scope.is_general() || !command.keys.iter().any(is_symbol));
    }
}

/// What fills the terminal. Nobody takes one of these for another, as they may a mode or a view.
#[derive(Clone, Copy, PartialEq)]
enum Screen {
    Sudoku,
    Tableau,
    Class,
}

fn screens_of(command: &Command) -> &'static [Screen] {
    match command.scope {
        Scope::Anywhere | Scope::Banner => &[Screen::Sudoku, Screen::Tableau, Screen::Class],
        Scope::Workspace | Scope::Lesson => &[Screen::Sudoku, Screen::Tableau],
        Scope::Under(Overlay::Roster | Overlay::Watching | Overlay::Following) | Scope::Students => &[Screen::Class],
        Scope::Solving | Scope::Reviewing | Scope::Homework | Scope::OwnTableau | Scope::On(Page::Tableau) => {
            &[Screen::Tableau]
        }
        _ => &[Screen::Sudoku],
    }
}

/// For each key that several commands of one screen share, the words of those commands. They have one meaning.
const SHARED_KEYS: &[(&[Key], &[&str])] = &[
    (&[Key::Char('n'), Key::Char(' '), Key::PageDown], &["next", "step", "show me", "next try", "skip"]),
    (&[Key::Char('p'), Key::Char('<'), Key::PageUp], &["previous", "back"]),
    (&[Key::Char('s')], &["solve", "last"]),
    (&[Key::Char('u'), Key::Ctrl('u')], &["undo"]),
    (&[Key::Enter], &["next row", "check", "answer", "repair", "pick rule", "show"]),
    (&[Key::Esc, Key::Char('q')], &["stop", "cancel", "leave", "clear message", "your own work", "class", "quit"]),
];

#[test]
fn no_key_has_two_meanings_on_one_screen() {
    for (at, command) in commands().enumerate() {
        for other in commands().take(at) {
            let needs = [command.requirement, other.requirement];
            let never_meet = needs.contains(&Requirement::Console) && needs.contains(&Requirement::Seat);
            if never_meet || !screens_of(command).iter().any(|screen| screens_of(other).contains(screen)) {
                continue;
            }
            for key in command.keys.iter().filter(|key| other.keys.contains(key)) {
                let words = SHARED_KEYS.iter().find(|(keys, _)| keys.contains(key)).map_or(&[][..], |(_, words)| words);
                // Paging moves on or back too, and has no word.
                let fits = |it: &Command| {
                    words.contains(&it.word) || !words.is_empty() && matches!(it.action, Action::Navigate(_))
                };
                assert!(fits(command) && fits(other), "{key} is {command:?} and {other:?}");
            }
        }
    }
}

#[test]
fn the_help_lists_every_command_whole() {
    let pages: String = [Editor::new(), Editor::in_new_seat(), Editor::teaching()]
        .iter_mut()
        .flat_map(|editor| ["?", " ", " ", " ", " ", " "].map(|key| editor.press(key).screen()))
        .collect();
    for command in commands().filter(|command| command.section != HelpSection::Unlisted) {
        assert!(pages.contains(command.name), "{}", command.name);
    }
}

#[test]
fn the_menu_goes_to_where_a_command_works() {
    Editor::with(UNIQUE).press("mlp relax\n").shows("LP relaxation: z = -28");
    Editor::with(UNIQUE).press("\t/hint\n").shows("Working by hand").shows("Look at box 1.");
}

#[test]
fn escape_never_quits_and_ctrl_c_always_does() {
    let quits = |editor: &Editor| editor.effects.iter().any(|effect| matches!(effect, Effect::Quit));
    assert!(!quits(Editor::new().press("\x1b\x1b?\x1bm\x1bt\x1b\x1b")));
    assert!(quits(Editor::new().press("mq").key(Key::Ctrl('c'))));
}

#[test]
fn the_menu_finds_commands_by_the_words_that_people_try() {
    let cases = [
        ("print", "Print: save as a picture"),
        ("title", "Title the puzzle"),
        ("random", "Start from a random grid"),
        ("symmetry", "Symmetry of the clues"),
        ("link", "Link to this puzzle"),
        ("export", "Save the puzzle"),
    ];
    for (word, name) in cases {
        Editor::with(UNIQUE).press("m").press(word).shows(name);
    }
}
