//! The manual's tables of keys against the table of commands.
//!
//! A table of keys is one whose first column is headed "Key". It names a character in backticks, and any other key as
//! the footer does. Other words in that column, such as "a click", are prose.

use std::fs;
use std::path::Path;

use test_support::puzzles::{NONE, UNIQUE};

use crate::app::{AssignedCopy, ClassEvent, Event, Key, commands};
use crate::format::read_table;
use crate::tableau::StartRule;
use crate::testing::Editor;
use crate::user_data::{HomeworkId, StudentCopy};

/// A section of the manual that has a table of keys.
struct Section {
    page: &'static str,
    heading: &'static str,
    /// An editor in each state that the table speaks of.
    editors: fn() -> Vec<Editor>,
}

const fn section(page: &'static str, heading: &'static str, editors: fn() -> Vec<Editor>) -> Section {
    Section { page, heading, editors }
}

const SECTIONS: &[Section] = &[
    section("editor.md", "Getting around", || vec![sudoku("")]),
    section("editor.md", "Entering a puzzle", || vec![sudoku("")]),
    section("editor.md", "Browsing solutions", || vec![sudoku("s")]),
    section("editor.md", "Mending and setting", || vec![after(Editor::with(NONE), "r")]),
    section("editor.md", "Selecting cells", || vec![sudoku(";;")]),
    section("editor.md", "Working by hand", || vec![sudoku("w")]),
    section("editor.md", "Views of the model", || vec![sudoku("\t\t\t"), sudoku("\t\t\t\t")]),
    section("editor.md", "Programs", || vec![sudoku("\t\t\tv")]),
    section("editor.md", "Branch and bound", || vec![sudoku("\t\t\tvv")]),
    section("editor.md", "The partition", || vec![sudoku("\t\t\t\tv")]),
    section("editor.md", "Files and kept work", || vec![sudoku("")]),
    section("editor.md", "In a class", || {
        vec![student_told(ClassEvent::Presenting(true)), student_told(ClassEvent::Said("Hello".into()))]
    }),
    section("editor.md", "The teacher's roster", || vec![Editor::teaching(), after(Editor::teaching(), "\n")]),
    section("variants.md", "Setting rules", || vec![sudoku("+")]),
    section("tableau.md", "The table", || vec![tableau()]),
    section("tableau.md", "The method", || vec![tableau()]),
    section("teaching.md", "The course", || vec![sudoku("t1\n")]),
    section("ssh.md", "The console", || vec![Editor::teaching()]),
    section("homework.md", "Working it", || vec![student_at_homework()]),
    section("homework.md", "In the console", || vec![Editor::teaching(), teacher_reviewing()]),
];

fn after(mut editor: Editor, keys: &str) -> Editor {
    editor.press(keys);
    editor
}

fn sudoku(keys: &str) -> Editor {
    after(Editor::with(UNIQUE), keys)
}

fn tableau() -> Editor {
    let mut editor = Editor::new();
    editor.key(Key::Ctrl('t'));
    editor
}

fn student_told(event: ClassEvent) -> Editor {
    let mut student = Editor::in_new_seat();
    student.send(Event::Class(event));
    student
}

fn homework() -> ClassEvent {
    let text = ",Ash,Elm,supply\nNorth,8,6,30\nSouth,4,9,45\ndemand,35,40,";
    let table = read_table(text.as_bytes()).unwrap().table;
    let copy = StudentCopy::new(table, StartRule::Northwest);
    let assigned =
        AssignedCopy { id: HomeworkId(1), title: "Week 3".into(), student: "ann".into(), is_open: true, copy };
    ClassEvent::Copy(assigned.into())
}

fn student_at_homework() -> Editor {
    let mut student = student_told(homework());
    student.key(Key::Ctrl('e'));
    student
}

fn teacher_reviewing() -> Editor {
    let mut teacher = Editor::teaching();
    teacher.send(Event::Class(homework()));
    teacher
}

/// The first cell of each row in a page's tables of keys, with the heading that it is under.
fn key_cells(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(page)).unwrap();
    let mut cells = Vec::new();
    let mut heading = "";
    let mut is_in_table = false;
    for line in text.lines() {
        match line.strip_prefix('|').and_then(|row| row.split('|').next()).map(str::trim) {
            Some("Key") => is_in_table = true,
            Some(cell) if is_in_table => cells.push((heading.into(), cell.into())),
            Some(_) => {}
            None => is_in_table = false,
        }
        if line.starts_with('#') {
            heading = line.trim_start_matches('#').trim();
        }
    }
    cells
}

fn keys_in(cell: &str) -> Vec<Key> {
    let mut keys = Vec::new();
    for (at, part) in cell.split('`').enumerate() {
        if at % 2 == 1 {
            keys.extend(part.chars().map(Key::Char));
        } else {
            keys.extend(part.split([' ', ',', ';']).flat_map(keys_called));
        }
    }
    keys
}

fn keys_called(word: &str) -> Vec<Key> {
    use Key::*;
    let arrows = [Up, Down, Left, Right];
    let others = [Char(' '), Enter, Esc, Tab, BackTab, Backspace, Delete, Insert, Home, End, PageUp, PageDown];
    let named = arrows.into_iter().chain(others).chain(('a'..='z').map(Ctrl));
    match word {
        // On a list, such as the roster, the word promises no more than these.
        "arrows" => vec![Up, Down],
        "Shift-arrows" => vec![ShiftUp, ShiftDown, ShiftLeft, ShiftRight],
        _ => named.filter(|key| key.to_string() == word).collect(),
    }
}

impl Section {
    fn keys(&self) -> Vec<Key> {
        let cells = key_cells(self.page).into_iter().filter(|(heading, _)| heading == self.heading);
        cells.flat_map(|(_, cell)| keys_in(&cell)).collect()
    }
}

/// A value or a blank is no command, but typing it moves the cursor on.
fn does_something(key: Key, mut editor: Editor) -> bool {
    let cursor = editor.app.workspace.focus.cursor;
    editor.app.command_of(key).is_some() || editor.key(key).app.workspace.focus.cursor != cursor
}

#[test]
fn every_key_in_the_manual_works_where_the_manual_says() {
    let mut idle = Vec::new();
    for section in SECTIONS {
        let keys = section.keys();
        assert!(!keys.is_empty(), "{} has no table of keys under \"{}\"", section.page, section.heading);
        for key in keys {
            if !(section.editors)().into_iter().any(|editor| does_something(key, editor)) {
                idle.push(format!("{key} in {}, under \"{}\"", section.page, section.heading));
            }
        }
    }
    assert!(idle.is_empty(), "these keys do nothing there: {idle:#?}");
}

#[test]
fn every_key_of_every_command_is_in_the_manual() {
    let mut documented = Vec::new();
    for section in SECTIONS {
        for editor in (section.editors)() {
            documented.extend(section.keys().into_iter().map(|key| (key, editor.app.command_of(key))));
        }
    }
    let mut missing = Vec::new();
    for command in commands() {
        let keys = command.keys.iter().filter(|&&key| !documented.contains(&(key, Some(command))));
        missing.extend(keys.map(|key| format!("{key} for {:?}", command.action)));
    }
    assert!(missing.is_empty(), "no table of keys has: {missing:#?}");
}

#[test]
fn no_table_of_keys_on_those_pages_goes_unchecked() {
    for page in SECTIONS.iter().map(|section| section.page) {
        for (heading, _) in key_cells(page) {
            let is_checked = SECTIONS.iter().any(|section| section.page == page && section.heading == heading);
            assert!(is_checked, "add \"{heading}\" of {page} to SECTIONS");
        }
    }
}
