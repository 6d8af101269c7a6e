//! One row of a terminal's screen as SVG, with its top at y = 0.

use std::collections::BTreeMap;

use vt100::{Cell, Color};

use crate::shapes::{self, CELL_WIDTH, Rectangle, WHOLE_CELL};

pub const BACKGROUND: &str = "#1d2026";
pub const FOREGROUND: &str = "#d8dee9";
pub const BASELINE: u16 = 14;

const UNDERLINE: Rectangle = Rectangle { top: BASELINE + 2, bottom: BASELINE + 3, ..WHOLE_CELL };

/// The colours that a terminal chooses for itself. The bright ones are drawn the same.
const OWN_COLOURS: [&str; 8] =
    [BACKGROUND, "#ef7d85", "#9ccc7c", "#e8c66f", "#7aaef0", "#d898e8", "#6fcbd6", FOREGROUND];

/// The levels of red, green and blue in the cube of the 256 colours.
const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct TextStyle {
    colour: String,
    is_bold: bool,
}

/// Characters that the font may space by itself. Each word is placed anew, so a narrower font keeps the columns.
struct Word {
    left: u16,
    text: String,
}

/// From the back to the front. Each layer is kept by colour, so that a colour is written once.
#[derive(Default)]
struct Layers {
    backgrounds: BTreeMap<String, Vec<Rectangle>>,
    lines: BTreeMap<String, Vec<Rectangle>>,
    words: BTreeMap<TextStyle, Vec<Word>>,
}

pub fn draw<'a>(cells: impl Iterator<Item = &'a Cell>) -> String {
    let mut layers = Layers::default();
    for (column, cell) in (0..).zip(cells) {
        layers.add(cell, column * CELL_WIDTH);
    }
    layers.into_svg()
}

impl Layers {
    fn add(&mut self, cell: &Cell, left: u16) {
        let mut ink = hex(cell.fgcolor(), FOREGROUND);
        let mut paper = hex(cell.bgcolor(), BACKGROUND);
        if cell.inverse() {
            std::mem::swap(&mut ink, &mut paper);
        }
        let placed = |it: Rectangle| Rectangle { left: left + it.left, right: left + it.right, ..it };
        if paper != BACKGROUND {
            self.backgrounds.entry(paper).or_default().push(placed(WHOLE_CELL));
        }
        let symbol = cell.contents().chars().next().unwrap_or(' ');
        let rectangles = shapes::rectangles(symbol);
        if rectangles.is_empty() && !symbol.is_whitespace() {
            self.add_text(symbol, left, TextStyle { colour: ink.clone(), is_bold: cell.bold() });
        }
        for rectangle in rectangles.into_iter().chain(cell.underline().then_some(UNDERLINE)) {
            self.lines.entry(ink.clone()).or_default().push(placed(rectangle));
        }
    }

    fn add_text(&mut self, symbol: char, left: u16, style: TextStyle) {
        let words = self.words.entry(style).or_default();
        match words.last_mut() {
            // Other characters may come from another font, of another width.
            Some(word) if word.text.is_ascii() && word.left + word.text.len() as u16 * CELL_WIDTH == left => {
                word.text.push(symbol);
            }
            _ => words.push(Word { left, text: symbol.into() }),
        }
    }

    fn into_svg(self) -> String {
        let mut svg = String::new();
        for (colour, rectangles) in self.backgrounds.into_iter().chain(self.lines) {
            svg += &format!(r#"<path fill="{colour}" d="{}"/>"#, shapes::path(rectangles));
        }
        for (TextStyle { colour, is_bold }, words) in self.words {
            let weight = if is_bold { r#" font-weight="bold""# } else { "" };
            svg += &format!(r#"<text y="{BASELINE}" fill="{colour}"{weight}>"#);
            for Word { left, text } in words {
                svg += &format!(r#"<tspan x="{left}">{}</tspan>"#, escaped(&text));
            }
            svg += "</text>";
        }
        svg
    }
}

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn hex(colour: Color, default: &str) -> String {
    let [red, green, blue] = match colour {
        Color::Default => return default.into(),
        Color::Idx(index @ ..16) => return OWN_COLOURS[usize::from(index % 8)].into(),
        Color::Idx(index @ 232..) => [8 + 10 * (index - 232); 3],
        Color::Idx(index) => [36, 6, 1].map(|unit| LEVELS[usize::from((index - 16) / unit % 6)]),
        Color::Rgb(red, green, blue) => [red, green, blue],
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
