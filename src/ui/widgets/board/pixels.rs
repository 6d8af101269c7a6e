//! A picture with two pixels to a character, one above the other, that goes behind the text.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Color;

use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::look::is_text;
use crate::ui::widgets::palette::Colour;

/// `y` counts half rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pixel {
    pub x: u16,
    pub y: u16,
}

impl Pixel {
    pub fn halves(at: Position) -> [Self; 2] {
        [0, 1].map(|half| Self { x: at.x, y: 2 * at.y + half })
    }

    pub fn all_in(area: Rect) -> impl Iterator<Item = Self> {
        area.positions().flat_map(Self::halves)
    }
}

/// Lines lie on top of areas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layer {
    Area,
    Line,
}

pub(super) struct Pixels {
    size: Size,
    /// In the order of `Layer`.
    layers: [Vec<Option<Colour>>; 2],
}

impl Pixels {
    pub fn new(size: Size) -> Self {
        let blank = vec![None; 2 * usize::from(size.width) * usize::from(size.height)];
        Self { size, layers: [blank.clone(), blank] }
    }

    fn index(&self, Pixel { x, y }: Pixel) -> Option<usize> {
        (x < self.size.width && y < 2 * self.size.height)
            .then(|| usize::from(y) * usize::from(self.size.width) + usize::from(x))
    }

    pub fn get(&self, pixel: Pixel, layer: Layer) -> Option<Colour> {
        self.layers[layer as usize][self.index(pixel)?]
    }

    pub fn is_line(&self, pixel: Pixel) -> bool {
        self.get(pixel, Layer::Line).is_some()
    }

    /// Whether an area shows there.
    pub fn is_tinted(&self, pixel: Pixel) -> bool {
        self.get(pixel, Layer::Area).is_some() && !self.is_line(pixel)
    }

    pub fn paint(&mut self, pixel: Pixel, layer: Layer, colour: Colour) {
        if let Some(index) = self.index(pixel) {
            self.layers[layer as usize][index] = Some(colour);
        }
    }

    /// The characters that have a part of a line.
    pub fn on_lines(&self) -> impl Iterator<Item = Position> {
        let all = Rect::from((Position::ORIGIN, self.size)).positions();
        all.filter(|&at| Pixel::halves(at).into_iter().any(|pixel| self.is_line(pixel)))
    }

    /// Whether two lines share a character, which then has no room for text.
    pub fn has_two_lines(&self, at: Position) -> bool {
        let [top, bottom] = Pixel::halves(at).map(|pixel| self.get(pixel, Layer::Line));
        top.zip(bottom).is_some_and(|(top, bottom)| top != bottom)
    }

    /// The colours that a character's halves get. If it must stay to be read, both get that of the higher layer.
    pub fn behind(&self, at: Position, symbol: &str) -> [Option<Colour>; 2] {
        let lines = Pixel::halves(at).map(|pixel| self.get(pixel, Layer::Line));
        let areas = Pixel::halves(at).map(|pixel| self.get(pixel, Layer::Area));
        let gives_way = match symbol {
            " " | "─" | "│" | "┼" => true,
            // Whole characters would make a slanting line three wide here, and it would touch its neighbours.
            "━" => lines != [None, None],
            _ => self.has_two_lines(at) && !is_text(symbol),
        };
        if gives_way {
            [lines[0].or(areas[0]), lines[1].or(areas[1])]
        } else {
            [lines[1].or(lines[0]).or(areas[1]).or(areas[0]); 2]
        }
    }

    /// A character with two colours becomes a half block.
    pub fn put_behind_text(&self, picture: &mut Canvas) {
        let look = picture.look;
        for at in picture.buffer.area.positions() {
            let cell = &mut picture.buffer[at];
            if cell.bg != Color::Reset {
                continue;
            }
            match self.behind(at, cell.symbol()).map(|half| half.map_or(Color::Reset, |it| look.colour(it))) {
                [top, bottom] if top == bottom => cell.set_bg(top),
                [Color::Reset, bottom] => cell.set_char('▄').set_fg(bottom),
                [top, bottom] => cell.set_char('▀').set_fg(top).set_bg(bottom),
            };
        }
    }
}
