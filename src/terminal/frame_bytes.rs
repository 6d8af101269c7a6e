//! Turns the cells that changed into few bytes for the terminal.
//!
//! A colour takes up to 19 bytes, and a painted board changes colour at almost every character. ratatui's own backend
//! sends both colours at each change, in reading order. Here the cells are sent a style at a time, with only the part
//! of the style that differs.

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

/// A style, as the parameters of the sequence that sets it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pen {
    modifiers: u16,
    background: String,
    /// `None` for a blank, which looks the same in any colour.
    text: Option<String>,
}

impl Pen {
    fn plain() -> Self {
        let text = Some(colour_code(Color::Reset, TEXT));
        Self { modifiers: 0, background: colour_code(Color::Reset, BACKGROUND), text }
    }

    fn of(cell: &Cell) -> Self {
        let shows_colour = cell.symbol() != " " || cell.modifier.intersects(Modifier::REVERSED | Modifier::UNDERLINED);
        Self {
            modifiers: cell.modifier.bits(),
            background: colour_code(cell.bg, BACKGROUND),
            text: (shows_colour || cell.bg == Color::Reset).then(|| colour_code(cell.fg, TEXT)),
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
        codes.extend(new.text.clone().filter(|_| new.text != self.text));
        codes.extend((new.background != self.background).then(|| new.background.clone()));
        if !codes.is_empty() {
            let _ = write!(out, "\x1b[{}m", codes.join(";"));
        }
        *self = Self { text: new.text.clone().or(self.text.take()), ..new.clone() };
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

/// It starts and ends in the plain style. It is empty if nothing has changed.
pub(crate) fn changes(shown: &Buffer, frame: &Buffer) -> String {
    let cells = shown.diff(frame).into_iter().map(|(x, y, cell)| (Pen::of(cell), Position { x, y }, cell.symbol()));
    let mut cells: Vec<_> = cells.collect();
    cells.sort_by(|one, other| one.0.cmp(&other.0));

    let mut out = String::new();
    let mut pen = Pen::plain();
    let mut cursor: Option<Position> = None;
    for (wanted, place, symbol) in cells {
        let _ = match cursor {
            Some(at) if at == place => Ok(()),
            Some(at) if at.y == place.y && at.x < place.x => write!(out, "\x1b[{}C", place.x - at.x),
            _ => write!(out, "\x1b[{};{}H", place.y + 1, place.x + 1),
        };
        pen.change_to(&wanted, &mut out);
        out += symbol;
        // Terminals disagree about the width of some characters.
        cursor = (symbol.width() == 1 && symbol.chars().count() == 1).then_some(Position { x: place.x + 1, ..place });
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
            for keys in ["5", "ekiller\n", "jl", "m数独", "\x1bethermo\n", "?", "\x1bv"] {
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
