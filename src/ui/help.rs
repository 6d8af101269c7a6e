//! The help, made from the table of commands.

use ratatui::layout::Rect;

use crate::app::{App, HELP_PAGES, HelpSection, Lesson};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::frame::frame;
use crate::ui::widgets::theme::{PLAIN, SOLVED, STRONG};

const KEYS: u16 = 10;
const STEP_KEYS: u16 = 12;
const COLUMN: u16 = 38;

const MISSES: &str = "A miss gets its reason, a second a hint, and a third the working. After the working the step \
                      comes again with fresh numbers, and only those can count as right.";

/// Keys or a sign, and what they mean.
type Explanation = (&'static str, &'static str);

struct Section {
    heading: &'static str,
    lines: &'static [Explanation],
    /// Whose commands follow the lines.
    commands: Option<HelpSection>,
}

const fn section(heading: &'static str, lines: &'static [Explanation], commands: Option<HelpSection>) -> Section {
    Section { heading, lines, commands }
}

const TYPING: &[Explanation] = &[
    ("Arrows", "Move; also hjkl, or click"),
    ("1-9 A-Z", "Enter a clue and move on"),
    ("0 . Space", "Leave blank and move on"),
    ("Paste", "A line or a drawn grid"),
];

const MARKS: &[Explanation] = &[
    ("bold", "A clue"),
    ("5*", "Differs from the last one"),
    ("5!", "Clashes with another"),
    ("5x", "Wrong, or to be repaired"),
    ("5- 5+", "A spare clue, an added one"),
];

const WORDS: &[Explanation] = &[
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

const CELLS: &[Explanation] = &[
    ("top right", "The cost of one unit"),
    ("bold", "What a basic route ships"),
    ("(-3)", "A reduced cost"),
    ("+ -", "Gains or loses in the loop"),
    ("M", "A forbidden route's cost"),
    ("30→10 x", "What is left; crossed out"),
];

const TABLE: &[Explanation] = &[
    ("0-9 . ,", "Type a number"),
    ("- M", "Forbid a route"),
    ("Paste", "A table from a spreadsheet"),
    ("Esc", "Back to the Sudoku"),
];

const SELECTING: &[Explanation] = &[("Shift", "With arrows: select"), ("Mouse", "Drag, or Ctrl-click")];

const QUICK_CAGE: &[Explanation] = &[("1-9", "With a selection: a cage")];

const SIGNS: &[Explanation] = &[
    ("17──", "The sum of the cage below"),
    ("·", "A box's side, within a cage"),
    ("○ ●", "Differ by 1; one is double"),
    ("◇ ◆", "The same, by another number"),
    ("X V", "Sum to 10; sum to 5"),
    ("○5 □4", "An odd cell; an even one"),
    ("▒5▒", "In an extra region"),
    ("↘23", "The sum along a diagonal"),
];

const LINES: &[Explanation] = &[
    ("(1)< 2", "A thermometer and its bulb"),
    ("{7}→ 3", "An arrow and its circle"),
    ("r", "Renban: a run, in any order"),
    ("w", "Whisper: far apart"),
    ("p", "Palindrome"),
    ("╱ ╲", "A diagonal, or a slant"),
];

const LEVELS: &[Explanation] = &[
    ("singles", "One place left, each time"),
    ("probing", "Try one of a cell's two"),
    ("branching", "Neither of those is enough"),
];

/// The two columns of each page.
const PAGES: [[&[Section]; 2]; HELP_PAGES] = [
    [
        &[
            section("Entering a puzzle", TYPING, Some(HelpSection::Editing)),
            section("The program", &[], Some(HelpSection::Program)),
        ],
        &[
            section("Solutions", &[], Some(HelpSection::Solutions)),
            section("On the grid", MARKS, None),
            section("Shifting all later cells", &[], Some(HelpSection::Shifting)),
        ],
    ],
    [
        &[
            section("Puzzles and files", &[], Some(HelpSection::Puzzles)),
            section("Selecting cells", SELECTING, Some(HelpSection::Selecting)),
        ],
        &[section("Mending and setting", &[], Some(HelpSection::Authoring)), section("Levels", LEVELS, None)],
    ],
    [
        &[
            section("Working by hand", &[], Some(HelpSection::HandSolving)),
            section("Variants", QUICK_CAGE, Some(HelpSection::Rules)),
        ],
        &[
            section("The signs of variants", SIGNS, None),
            section("Lines, where colours are few", LINES, None),
            section("How the screen looks", &[], Some(HelpSection::Look)),
        ],
    ],
    [
        &[section("The model", &[], Some(HelpSection::Model))],
        &[section("In the course", &[], Some(HelpSection::Lesson)), section("Words", WORDS, None)],
    ],
    [
        &[section("The shipping tableau", &[], Some(HelpSection::Tableau)), section("In its cells", CELLS, None)],
        &[section("Its table", TABLE, Some(HelpSection::Table))],
    ],
    [&[section("In class", &[], Some(HelpSection::Class))], &[]],
];

fn entries(app: &App, section: &Section) -> Vec<(String, &'static str)> {
    let commands = app.commands().filter(|command| Some(command.section) == section.commands).map(|command| {
        let keys: Vec<String> = command.keys.iter().map(ToString::to_string).collect();
        (if keys.is_empty() { "(menu)".into() } else { keys.join(" ") }, command.name)
    });
    section.lines.iter().map(|&(keys, name)| (keys.to_owned(), name)).chain(commands).collect()
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App, page: usize, pages: usize) {
    let inside = frame(canvas, area, &format!("Help, page {} of {pages}", page + 1), 2 * COLUMN + 4, 20);
    // In a lesson, the keys of its step come first.
    let lesson = app.lesson().filter(|_| app.overlay().is_none());
    match (lesson, page.checked_sub(lesson.is_some().into())) {
        (_, Some(page)) => draw_sections(canvas, inside, app, PAGES[page.min(HELP_PAGES - 1)]),
        (Some(lesson), None) => draw_step(canvas, inside, lesson),
        (None, None) => {}
    }
}

fn draw_step(canvas: &mut Canvas, inside: Rect, lesson: &Lesson) {
    canvas.put(inside, 0, 0, &lesson.title(), STRONG.patch(SOLVED));
    let mut y = 2;
    for (keys, meaning) in lesson.keys() {
        canvas.put(inside, 0, y, keys, STRONG);
        canvas.put(inside, STEP_KEYS, y, meaning, PLAIN);
        y += 1;
    }
    let below = (y + 1).min(inside.height);
    canvas.paragraph(Rect { y: inside.y + below, height: inside.height - below, ..inside }, vec![MISSES.into()]);
}

fn draw_sections(canvas: &mut Canvas, inside: Rect, app: &App, columns: [&[Section]; 2]) {
    let width = inside.width / 2;
    for (x, sections) in [0, width].into_iter().zip(columns) {
        let column = Rect { x: inside.x + x, width: width - u16::from(x == 0), ..inside };
        let rows_with_gaps: usize = sections.iter().map(|section| entries(app, section).len() + 2).sum();
        let gap = u16::from(rows_with_gaps <= usize::from(column.height) + 1);
        let mut y = 0;
        for section in sections {
            canvas.put(column, 0, y, section.heading, STRONG.patch(SOLVED));
            y += 1;
            for (keys, name) in entries(app, section) {
                canvas.put(column, 0, y, &keys, STRONG);
                canvas.put(column, KEYS, y, name, PLAIN);
                y += 1;
            }
            y += gap;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::Key;
    use crate::testing::Editor;

    #[test]
    fn no_line_is_cut_at_80x24() {
        let mut editor = Editor::new();
        editor.press("?");
        // The last page is only for those in a class.
        for page in &PAGES[..HELP_PAGES - 1] {
            for section in page.iter().copied().flatten() {
                entries(&editor.app, section).iter().for_each(|(_, meaning)| _ = editor.shows(meaning));
            }
            editor.key(Key::Right);
        }
    }
}
