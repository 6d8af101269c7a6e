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

/// A later one lies on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Layer {
    Area,
    Line,
}

pub(super) struct Pixels {
    size: Size,
    painted: Vec<Option<(Layer, Colour)>>,
}

impl Pixels {
    pub fn new(size: Size) -> Self {
        Self { size, painted: vec![None; 2 * usize::from(size.width) * usize::from(size.height)] }
    }

    fn index(&self, Pixel { x, y }: Pixel) -> Option<usize> {
        (x < self.size.width && y < 2 * self.size.height)
            .then(|| usize::from(y) * usize::from(self.size.width) + usize::from(x))
    }

    pub fn get(&self, pixel: Pixel) -> Option<(Layer, Colour)> {
        self.painted[self.index(pixel)?]
    }

    pub fn is_tinted(&self, pixel: Pixel) -> bool {
        matches!(self.get(pixel), Some((Layer::Area, _)))
    }

    /// It does not cover a higher layer.
    pub fn paint(&mut self, pixel: Pixel, layer: Layer, colour: Colour) {
        if let Some(index) = self.index(pixel).filter(|_| self.get(pixel).is_none_or(|(there, _)| there <= layer)) {
            self.painted[index] = Some((layer, colour));
        }
    }

    /// The characters that have a part of a line.
    pub fn on_lines(&self) -> impl Iterator<Item = Position> {
        let is_line = |pixel| matches!(self.get(pixel), Some((Layer::Line, _)));
        Rect::from((Position::ORIGIN, self.size))
            .positions()
            .filter(move |&at| Pixel::halves(at).into_iter().any(is_line))
    }

    /// Whether two lines share a character, which then has no room for text.
    pub fn has_two_lines(&self, at: Position) -> bool {
        matches!(Pixel::halves(at).map(|pixel| self.get(pixel)), [Some((Layer::Line, top)), Some((Layer::Line, bottom))] if top != bottom)
    }

    /// A character with two colours becomes a half block, unless it is text or a thick line: then it stays, on the
    /// colour of the higher layer.
    pub fn put_behind_text(&self, picture: &mut Canvas) {
        let look = picture.look;
        let colour = |painted: Option<(Layer, Colour)>| painted.map_or(Color::Reset, |(_, it)| look.colour(it));
        for at in picture.buffer.area.positions() {
            let [top, bottom] = Pixel::halves(at).map(|pixel| self.get(pixel));
            let cell = &mut picture.buffer[at];
            if cell.bg != Color::Reset {
                continue;
            }
            let gives_way =
                matches!(cell.symbol(), " " | "─" | "│" | "┼") || self.has_two_lines(at) && !is_text(cell.symbol());
            match top {
                _ if colour(top) == colour(bottom) => cell.set_bg(colour(top)),
                Some(_) if gives_way => cell.set_char('▀').set_fg(colour(top)).set_bg(colour(bottom)),
                None if gives_way => cell.set_char('▄').set_fg(colour(bottom)),
                _ => cell.set_bg(colour([top, bottom].into_iter().flatten().max_by_key(|(layer, _)| *layer))),
            };
        }
    }
}
