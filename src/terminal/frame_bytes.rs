//! Turns the cells that changed into few bytes for the terminal.
//!
//! A colour takes up to 19 bytes, and a painted board changes colour at almost every character. ratatui's own backend
//! sends both colours at each change, in reading order. Here the cells are sent a style at a time, with only the part
//! of the style that differs, and the cursor takes the shortest way from one to the next.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const MODIFIER_CODES: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::ITALIC, 3),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
];

/// In the order of their codes. The last eight are the bright ones.
const OWN_COLOURS: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

const TEXT: u8 = 30;
const BACKGROUND: u8 = 40;

/// Fewer blanks than this are cheaper to write than to erase and step over.
const FEWEST_TO_ERASE: usize = 9;

/// The bytes of a short step of the cursor, such as `ESC [ 2 C`.
const STEP_BYTES: u16 = 4;

/// A style, as the parameters of the sequence that sets it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pen {
    background: String,
    modifiers: u16,
    text: String,
}

impl Pen {
    fn plain() -> Self {
        Self::of(&Cell::EMPTY)
    }

    fn of(cell: &Cell) -> Self {
        Self {
            background: colour_code(cell.bg, BACKGROUND),
            modifiers: cell.modifier.bits(),
            text: colour_code(cell.fg, TEXT),
        }
    }

    fn change_to(&mut self, new: &Self, out: &mut String) {
        let mut codes = Vec::new();
        if self.modifiers & !new.modifiers != 0 || *new == Self::plain() && self != new {
            codes.push("0".into());
            *self = Self::plain();
        }
        let added = Modifier::from_bits_truncate(new.modifiers & !self.modifiers);
        codes.extend(MODIFIER_CODES.iter().filter(|(it, _)| added.contains(*it)).map(|(_, code)| code.to_string()));
        codes.extend((new.text != self.text).then(|| new.text.clone()));
        codes.extend((new.background != self.background).then(|| new.background.clone()));
        if !codes.is_empty() {
            let _ = write!(out, "\x1b[{}m", codes.join(";"));
        }
        self.clone_from(new);
    }
}

fn colour_code(colour: Color, base: u8) -> String {
    match (colour, OWN_COLOURS.iter().zip(0..).find(|(own, _)| **own == colour)) {
        (Color::Rgb(red, green, blue), _) => format!("{};2;{red};{green};{blue}", base + 8),
        (Color::Indexed(index), _) => format!("{};5;{index}", base + 8),
        (_, Some((_, at))) => (base + at % 8 + at / 8 * 60).to_string(),
        (_, None) => (base + 9).to_string(),
    }
}

/// Whether a blank in this cell's style shows only its background.
fn hides_blanks(cell: &Cell) -> bool {
    !cell.modifier.intersects(Modifier::REVERSED | Modifier::UNDERLINED)
}

fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " " && hides_blanks(cell)
}

struct Change<'a> {
    pen: Pen,
    at: Position,
    cell: &'a Cell,
}

/// The cells that look different, in reading order. A blank borrows the pen of text on its background, to be sent with it.
fn changed_cells<'a>(shown: &Buffer, frame: &'a Buffer) -> Vec<Change<'a>> {
    let mut cells = shown.diff(frame);
    cells.retain(|&(x, y, cell)| {
        let was_half_of_wide = x > 0 && shown[(x - 1, y)].symbol().width() > 1;
        was_half_of_wide || !(is_blank(cell) && is_blank(&shown[(x, y)]) && cell.bg == shown[(x, y)].bg)
    });
    let can_lend = |cell: &&Cell| !is_blank(cell) && hides_blanks(cell);
    let lenders = cells.iter().rev().map(|&(.., cell)| cell).filter(can_lend);
    let mut lenders: HashMap<Color, &Cell> = lenders.map(|cell| (cell.bg, cell)).collect();
    let change = |(x, y, cell): (u16, u16, &'a Cell)| {
        if can_lend(&cell) {
            lenders.insert(cell.bg, cell);
        }
        let lender = lenders.get(&cell.bg).filter(|_| is_blank(cell));
        Change { pen: Pen::of(lender.unwrap_or(&cell)), at: Position { x, y }, cell }
    };
    cells.into_iter().map(change).collect()
}

/// The shortest sequence that moves the cursor. The terminal is raw, so a line feed keeps the column.
fn way(from: Option<Position>, to: Position) -> String {
    let absolute = format!("\x1b[{};{}H", to.y + 1, to.x + 1);
    let Some(from) = from else { return absolute };
    let down = match from.y.abs_diff(to.y) {
        rows if to.y < from.y => format!("\x1b[{rows}A"),
        rows @ ..STEP_BYTES => "\n".repeat(rows.into()),
        rows => format!("\x1b[{rows}B"),
    };
    let across = match (to.x.cmp(&from.x), from.x.abs_diff(to.x)) {
        (Ordering::Greater, 1) => "\x1b[C".into(),
        (Ordering::Greater, columns) => format!("\x1b[{columns}C"),
        (_, columns @ ..STEP_BYTES) => "\x08".repeat(columns.into()),
        (_, columns) => format!("\x1b[{columns}D"),
    };
    if down.len() + across.len() < absolute.len() { down + &across } else { absolute }
}

/// The few letters up to the next change, if writing them again in the same pen is cheaper than stepping over them.
fn bridge(frame: &Buffer, from: Position, to: Position, last: &Change) -> Option<String> {
    let is_near = from.y == to.y && (from.x..from.x + STEP_BYTES).contains(&to.x);
    let letter = |x| {
        let cell = &frame[(x, to.y)];
        let is_alike =
            Pen::of(cell) == last.pen || is_blank(cell) && hides_blanks(last.cell) && cell.bg == last.cell.bg;
        (is_alike && cell.symbol().len() == 1).then(|| cell.symbol())
    };
    is_near.then(|| (from.x..to.x).map(letter).collect())?
}

/// Blanks side by side on the terminal's own background. Terminals disagree about erasing on any other.
fn can_be_erased_together(one: &Change, next: &Change) -> bool {
    let is_empty = |change: &Change| is_blank(change.cell) && change.cell.bg == Color::Reset;
    is_empty(one) && is_empty(next) && next.at == Position { x: one.at.x + 1, ..one.at }
}

/// It starts and ends in the plain style. It is empty if nothing has changed.
pub(crate) fn changes(shown: &Buffer, frame: &Buffer) -> String {
    let mut cells = changed_cells(shown, frame);
    cells.sort_by(|one, other| one.pen.cmp(&other.pen));

    let mut out = String::new();
    let mut pen = Pen::plain();
    let mut cursor: Option<Position> = None;
    let mut last: Option<&Change> = None;
    for run in cells.chunk_by(can_be_erased_together) {
        let Change { at, cell, .. } = run[0];
        if cursor != Some(at) {
            let letters = cursor.zip(last).and_then(|(from, last)| bridge(frame, from, at, last));
            out += &letters.unwrap_or_else(|| way(cursor, at));
        }
        pen.change_to(&run[0].pen, &mut out);
        last = run.first();
        cursor = if run.len() >= FEWEST_TO_ERASE {
            let _ = write!(out, "\x1b[{}X", run.len());
            Some(at)
        } else {
            out += &cell.symbol().repeat(run.len());
            // Terminals disagree about the width of some characters, and about where the last column leaves the cursor.
            let is_narrow = cell.symbol().width() == 1 && cell.symbol().chars().count() == 1;
            Some(Position { x: at.x + run.len() as u16, ..at }).filter(|next| is_narrow && next.x < frame.area.right())
        };
    }
    pen.change_to(&Pen::plain(), &mut out);
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Editor, PAINTED_LOOKS, SIGNS_LOOK};

    fn as_vt100(colour: Color) -> vt100::Color {
        match colour {
            Color::Reset => vt100::Color::Default,
            Color::Rgb(red, green, blue) => vt100::Color::Rgb(red, green, blue),
            Color::Indexed(index) => vt100::Color::Idx(index),
            own => vt100::Color::Idx(OWN_COLOURS.iter().position(|&it| it == own).unwrap() as u8),
        }
    }

    #[test]
    fn a_terminal_that_is_sent_the_changes_shows_the_frame() {
        for look in [SIGNS_LOOK, PAINTED_LOOKS[0], PAINTED_LOOKS[3]] {
            let mut editor = Editor { look, ..Editor::new() };
            let mut terminal = vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0);
            let mut shown = Buffer::empty(editor.draw().0.area);
            for keys in ["5", "ekiller\n", "jl", "m数独", "\x1bethermo\n", "?", "\x1bv", "jl", "w", "l", "\t", "\t\t"]
            {
                let frame = editor.press(keys).draw().0;
                terminal.process(changes(&shown, &frame).as_bytes());
                assert_eq!(changes(&frame, &frame), "");
                for Position { x, y } in frame.area.positions() {
                    let got = terminal.screen().cell(y, x).unwrap();
                    let wanted = &frame[(x, y)];
                    if got.is_wide_continuation() {
                        continue;
                    }
                    assert_eq!((got.contents().trim(), got.bgcolor()), (wanted.symbol().trim(), as_vt100(wanted.bg)));
                    assert_eq!(got.inverse(), wanted.modifier.contains(Modifier::REVERSED));
                    assert!(wanted.symbol() == " " || got.fgcolor() == as_vt100(wanted.fg));
                }
                shown = frame;
            }
        }
    }
}
