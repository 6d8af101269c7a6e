//! What a terminal can show, and a finished frame made to suit it.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use serde::{Deserialize, Serialize};

use super::palette::{Colour, DARK, LIGHT, Palette, Rgb, TEXT_CONTRAST};
use super::theme::{LOW_DIGITS, SMALL_DIGITS, STRONG};
use crate::user_data::CellColour;

/// How many colours a terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Colours {
    None,
    Sixteen,
    Indexed256,
    True,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Background {
    Dark,
    Light,
}

impl Background {
    /// It is light if black text shows better on it than white.
    pub fn of(rgb: [u8; 3]) -> Self {
        if Rgb(rgb).contrast(Rgb::BLACK) > Rgb(rgb).contrast(Rgb::WHITE) { Self::Light } else { Self::Dark }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Look {
    pub colours: Colours,
    pub background: Background,
    pub unicode: bool,
}

impl Look {
    /// A clue beside other digits. Bold alone is too weak a difference without colour.
    pub(in crate::ui) fn clue(self) -> Style {
        if self.colours == Colours::None { STRONG.add_modifier(Modifier::UNDERLINED) } else { STRONG }
    }

    /// For text that is one of a shaded set. Where nothing can be painted, a `░` beside it has to do.
    pub(in crate::ui) fn shading(self) -> Style {
        if self.is_painted() { Style::new().bg(self.colour(self.palette().shading)) } else { Style::new() }
    }

    /// Small digits in a cell where the puzzle itself gives marks.
    pub(in crate::ui) fn given_mark(self) -> Style {
        let style = Style::new().fg(Color::Blue);
        if self.is_painted() { style } else { style.add_modifier(Modifier::UNDERLINED) }
    }

    /// Whether variant rules are painted behind the digits. Otherwise they are shown by signs.
    pub(in crate::ui) fn is_painted(self) -> bool {
        self.unicode && self.colours >= Colours::Indexed256
    }

    pub(in crate::ui) fn palette(self) -> &'static Palette {
        match self.background {
            Background::Dark => &DARK,
            Background::Light => &LIGHT,
        }
    }

    pub(in crate::ui) fn colour(self, Colour { rgb: Rgb([red, green, blue]), index }: Colour) -> Color {
        if self.colours == Colours::True { Color::Rgb(red, green, blue) } else { Color::Indexed(index) }
    }

    /// One character in a solver's colour. Where nothing can be painted, each colour is a sign too.
    pub(in crate::ui) fn sample_of(self, colour: CellColour) -> Span<'static> {
        const SIGNS: [(&str, Color); 4] =
            [("~", Color::Yellow), ("$", Color::Blue), ("&", Color::Green), ("\"", Color::Magenta)];
        let (sign, own) = SIGNS[colour.index()];
        match self.is_painted() {
            true => Span::styled(" ", Style::new().bg(self.colour(self.palette().cell_colours[colour.index()]))),
            false => Span::styled(sign, STRONG.fg(own)),
        }
    }

    /// Gives a finished frame the palette's colours, and takes out what the terminal cannot show. Doing it twice
    /// changes nothing, since a frame may hold the picture of another editor's screen.
    pub(in crate::ui) fn apply(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            match self.colours {
                Colours::None | Colours::Sixteen => self.use_own_colours(cell),
                Colours::Indexed256 | Colours::True => self.use_palette(cell),
            }
            if !self.unicode && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().map_or('?', ascii));
            }
        }
    }

    /// Of the terminal's own colours, blue is hard to read on a dark background, and yellow and cyan on a light one.
    fn use_own_colours(self, cell: &mut Cell) {
        if cell.fg == Color::DarkGray {
            cell.set_fg(Color::Reset).modifier.insert(Modifier::DIM);
        }
        cell.fg = match (self.background, cell.fg) {
            _ if self.colours == Colours::None => Color::Reset,
            (Background::Dark, Color::Blue) => Color::Cyan,
            (Background::Dark, Color::Red) => Color::LightRed,
            (Background::Dark, Color::Magenta) => Color::LightMagenta,
            (Background::Light, Color::Cyan) => Color::Blue,
            (Background::Light, Color::Yellow | Color::Green) => Color::Reset,
            (_, other) => other,
        };
        if self.colours == Colours::None {
            cell.bg = Color::Reset;
        }
    }

    fn use_palette(self, cell: &mut Cell) {
        let palette = self.palette();
        if cell.symbol() == "░" && self.is_painted() {
            cell.set_char(' ').set_bg(self.colour(palette.shading));
        }
        let is_dim = cell.modifier.contains(Modifier::DIM);
        cell.modifier.remove(Modifier::DIM);
        let named = match cell.fg {
            Color::Indexed(_) | Color::Rgb(..) => None,
            Color::DarkGray => Some(palette.thin_line),
            _ if is_dim => Some(palette.faint),
            Color::Red => Some(palette.red),
            Color::Green => Some(palette.green),
            Color::Yellow => Some(palette.yellow),
            Color::Blue => Some(palette.blue),
            Color::Magenta => Some(palette.magenta),
            Color::Cyan => Some(palette.cyan),
            _ => (cell.bg != Color::Reset).then_some(palette.text),
        };
        cell.fg = named.map_or(cell.fg, |colour| self.colour(colour));
        if is_text(cell.symbol()) {
            cell.fg = self.legible(cell.fg, cell.bg);
        }
    }

    /// The text's colour, made as much lighter or darker as its background needs.
    fn legible(self, text: Color, background: Color) -> Color {
        let Some((from, behind)) = Rgb::of(text).zip(Rgb::of(background)) else { return text };
        let goals =
            if self.background == Background::Dark { [Rgb::WHITE, Rgb::BLACK] } else { [Rgb::BLACK, Rgb::WHITE] };
        let steps = goals.into_iter().flat_map(|goal| [25, 50, 75, 100].map(|percent| from.towards(goal, percent)));
        let steps = steps.map(|rgb| self.colour(rgb.into_colour()));
        let is_legible = |colour: &Color| Rgb::of(*colour).is_some_and(|it| it.contrast(behind) >= TEXT_CONTRAST);
        [text].into_iter().chain(steps).find(is_legible).unwrap_or(text)
    }
}

/// Not a blank, a line of the grid or a block of paint.
pub(in crate::ui) fn is_text(symbol: &str) -> bool {
    !symbol.starts_with(|first| matches!(first, ' ' | '\u{2500}'..='\u{2570}' | '\u{2574}'..='\u{259F}'))
}

fn ascii(symbol: char) -> char {
    match symbol {
        '─' => '-',
        '━' => '=',
        '│' => '|',
        '┃' => '#',
        '┈' => '.',
        '┊' => ':',
        '┏' | '┓' | '┗' | '┛' | '┣' | '┫' | '┳' | '┻' | '╋' | '┠' | '┨' | '╂' => '#',
        '┯' | '┷' | '┿' => '=',
        '╱' | '↗' | '↙' => '/',
        '╲' | '↘' | '↖' => '\\',
        '\u{2500}'..='\u{257F}' => '+',
        '→' | '›' => '>',
        '←' => '<',
        '↑' | '∧' => '^',
        '↓' | '∨' => 'v',
        '○' => 'o',
        '●' => '@',
        '◇' => 'd',
        '◆' => 'q',
        '□' => 'e',
        '▲' => 'M',
        '▼' => 'm',
        '↕' => 'I',
        '↔' => 'H',
        '▒' => '%',
        '·' => '.',
        '\u{a0}' => ' ',
        '░' => ':',
        _ => {
            let digit = SMALL_DIGITS.iter().chain(&LOW_DIGITS).position(|&small| small == symbol);
            digit.map_or('?', |at| char::from(b'0' + at as u8 % 10))
        }
    }
}
