//! The help, made from the table of commands.

use ratatui::layout::Rect;

use crate::app::{App, HELP_PAGES, HelpSection};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::frame::frame;
use crate::ui::widgets::theme::{PLAIN, SOLVED, STRONG};

const KEYS: u16 = 10;
const COLUMN: u16 = 38;

/// A heading, lines of its own, and then a group's commands.
struct Section(&'static str, &'static [(&'static str, &'static str)], Option<HelpSection>);

const TYPING: &[(&str, &str)] = &[
    ("Arrows", "Move; also hjkl, or click"),
    ("1-9 A-Z", "Enter a clue and move on"),
    ("0 . Space", "Leave blank and move on"),
    ("Paste", "A line or a drawn grid"),
];

const MARKS: &[(&str, &str)] = &[
    ("bold", "A clue"),
    ("5*", "Differs from the last one"),
    ("5!", "Clashes with another"),
    ("5x", "Wrong, or to be repaired"),
    ("5- 5+", "A spare clue, an added one"),
];

const WORDS: &[(&str, &str)] = &[
    ("route", "From a digit to a cell"),
    ("plan", "A route into every cell"),
    ("z", "What a plan costs"),
    ("target", "The z of a solution"),
    ("pin, ban", "-1 or +1 on one route"),
    ("CBC", "The solver that finds plans"),
    ("presolve", "Closes hopeless routes first"),
    ("open", "Not closed by presolve"),
    ("split", "Made into a pin and a ban"),
    ("emptied", "Proved to hold no solution"),
];

const CELLS: &[(&str, &str)] = &[
    ("top right", "The cost of one unit"),
    ("bold", "What a basic route ships"),
    ("(-3)", "Reduced cost: cost - u - v"),
    ("+ -", "Gains or loses in the loop"),
    ("M", "A forbidden route's cost"),
    ("30→10 x", "What is left; crossed out"),
];

const TABLE: &[(&str, &str)] = &[
    ("0-9 . ,", "Type a number"),
    ("- M", "Forbid a route"),
    ("Paste", "A table from a spreadsheet"),
    ("Esc", "Back to the Sudoku"),
];

const SIGNS: &[(&str, &str)] = &[
    ("17──", "The sum of the cage below"),
    ("·", "A box's side, within a cage"),
    ("○ ●", "Differ by 1; one is double"),
    ("◇ ◆", "The same, by another number"),
    ("X V", "Sum to 10; sum to 5"),
    ("○5 □4", "An odd cell; an even one"),
    ("▒5▒", "In an extra region"),
    ("↘23", "The sum along a diagonal"),
];

const LINES: &[(&str, &str)] = &[
    ("(1)< 2", "A thermometer and its bulb"),
    ("{7}→ 3", "An arrow and its circle"),
    ("r", "Renban: a run, in any order"),
    ("w", "Whisper: far apart"),
    ("p", "Palindrome"),
    ("╱ ╲", "A diagonal, or a line's slant"),
];

const LEVELS: &[(&str, &str)] = &[
    ("singles", "One place left, each time"),
    ("probing", "Try one of a cell's two"),
    ("branching", "Neither of those is enough"),
];

/// The two columns of each page.
const PAGES: [[&[Section]; 2]; HELP_PAGES] = [
    [
        &[
            Section("Entering a puzzle", TYPING, Some(HelpSection::Editing)),
            Section("The program", &[], Some(HelpSection::Program)),
        ],
        &[
            Section("Solutions", &[], Some(HelpSection::Solutions)),
            Section("On the grid", MARKS, None),
            Section("Shifting all later cells", &[], Some(HelpSection::Shifting)),
        ],
    ],
    [
        &[
            Section("Puzzles and files", &[], Some(HelpSection::Puzzles)),
            Section("Working by hand", &[], Some(HelpSection::HandSolving)),
        ],
        &[Section("Mending and setting", &[], Some(HelpSection::Authoring)), Section("Levels", LEVELS, None)],
    ],
    [
        &[Section("Variants", &[], Some(HelpSection::Rules)), Section("Their signs", SIGNS, None)],
        &[Section("Their lines", LINES, None)],
    ],
    [
        &[Section("The model", &[], Some(HelpSection::Model))],
        &[Section("In the lesson", &[], Some(HelpSection::Lesson)), Section("Words", WORDS, None)],
    ],
    [
        &[Section("The shipping tableau", &[], Some(HelpSection::Tableau)), Section("In its cells", CELLS, None)],
        &[Section("Its table", TABLE, Some(HelpSection::Table))],
    ],
    [&[Section("In class", &[], Some(HelpSection::Class))], &[]],
];

fn entries(app: &App, Section(_, lines, group): &Section) -> Vec<(String, &'static str)> {
    let commands = app.commands().filter(|command| Some(command.section) == *group).map(|command| {
        let keys: Vec<String> = command.keys.iter().map(ToString::to_string).collect();
        (if keys.is_empty() { "(menu)".into() } else { keys.join(" ") }, command.name)
    });
    lines.iter().map(|&(keys, name)| (keys.to_owned(), name)).chain(commands).collect()
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App, page: usize, pages: usize) {
    let inside = frame(canvas, area, &format!("Help, page {} of {pages}", page + 1), 2 * COLUMN + 4, 20);
    let width = inside.width / 2;
    for (x, sections) in [0, width].into_iter().zip(PAGES[page]) {
        let column = Rect { x: inside.x + x, width: width - u16::from(x == 0), ..inside };
        let mut y = 0;
        for section in sections {
            canvas.put(column, 0, y, section.0, STRONG.patch(SOLVED));
            y += 1;
            for (keys, name) in entries(app, section) {
                canvas.put(column, 0, y, &keys, STRONG);
                canvas.put(column, KEYS, y, name, PLAIN);
                y += 1;
            }
            y += 1;
        }
    }
}
