//! The help, made from the table of commands.

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::dialog::frame;
use super::theme::{PLAIN, SOLVED, STRONG};
use crate::app::{App, COMMANDS, Group, HELP_PAGES};

const KEYS: u16 = 10;
const COLUMN: u16 = 38;

/// The two columns of each page.
const PAGES: [[&[Group]; 2]; HELP_PAGES] = [
    [&[Group::Editing, Group::Program], &[Group::Solutions, Group::Unlisted]],
    [&[Group::Puzzles, Group::Hand], &[Group::Setting]],
    [&[Group::Model], &[Group::Lesson]],
];

/// What the table does not hold: typing, and the marks on the grid.
const TYPING: [(&str, &str); 4] = [
    ("Arrows", "Move; also hjkl, or click"),
    ("1-9 A-Z", "Enter a clue and move on"),
    ("0 . Space", "Leave blank and move on"),
    ("Paste", "A line or a drawn grid"),
];
const MARKS: [(&str, &str); 5] = [
    ("bold", "A clue"),
    ("5*", "Differs from the last one"),
    ("5!", "Clashes with another"),
    ("5x", "Wrong, or to be dropped"),
    ("5- 5+", "A spare clue, an added one"),
];

fn heading(group: Group) -> &'static str {
    match group {
        Group::Editing => "Entering a puzzle",
        Group::Solutions => "Solutions",
        Group::Model => "The model",
        Group::Setting => "Mending and setting",
        Group::Hand => "Working by hand",
        Group::Puzzles => "Puzzles and files",
        Group::Lesson => "In the lesson",
        Group::Program => "The program",
        Group::Unlisted => "On the grid",
    }
}

fn entries(app: &App, group: Group) -> Vec<(String, &'static str)> {
    let owned = |entries: &[(&str, &'static str)]| {
        entries.iter().map(|&(keys, name)| (keys.to_owned(), name)).collect::<Vec<_>>()
    };
    if group == Group::Unlisted {
        return owned(&MARKS);
    }
    let mut entries = if group == Group::Editing { owned(&TYPING) } else { Vec::new() };
    for command in COMMANDS.iter().filter(|command| command.group == group && app.lists(command)) {
        let keys: Vec<String> = command.keys.iter().map(ToString::to_string).collect();
        entries.push((if keys.is_empty() { "(menu)".into() } else { keys.join(" ") }, command.name));
    }
    entries
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App, page: usize) {
    let inside = frame(canvas, area, &format!("Help, page {} of {HELP_PAGES}", page + 1), 2 * COLUMN + 4, 20);
    let width = inside.width / 2;
    for (x, groups) in [0, width].into_iter().zip(PAGES[page]) {
        let column = Rect { x: inside.x + x, width: width - u16::from(x == 0), ..inside };
        let mut y = 0;
        for &group in groups {
            canvas.put(column, 0, y, heading(group), STRONG.patch(SOLVED));
            y += 1;
            for (keys, name) in entries(app, group) {
                canvas.put(column, 0, y, &keys, STRONG);
                canvas.put(column, KEYS, y, name, PLAIN);
                y += 1;
            }
            y += 1;
        }
    }
}
