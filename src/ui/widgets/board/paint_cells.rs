//! The colours that belong to one cell: a solver's colour and the shading. They lie under the lines.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::cell::CellContent;
use super::pixels::{Layer, Pixel, Pixels};
use crate::ui::widgets::palette::{Colour, Palette};

/// A cage keeps the last column of a cell, and a shaded cell with a colour has the shading in its first.
pub(super) fn paint(pixels: &mut Pixels, place: Rect, content: &CellContent, palette: &Palette) {
    let is_tinted = Pixel::all_in(place).any(|pixel| pixels.get(pixel, Layer::Area).is_some());
    let mut free = Rect { width: place.width - u16::from(is_tinted), ..place };
    if let Some(colour) = content.colour {
        fill(pixels, free, palette.cell_colours[colour.index()]);
        free.width = (free.width / 3).max(1);
    }
    if content.is_shaded {
        fill(pixels, free, palette.shading);
    }
}

fn fill(pixels: &mut Pixels, area: Rect, colour: Colour) {
    Pixel::all_in(area).for_each(|pixel| pixels.paint(pixel, Layer::Area, colour));
}

/// Where a bulb or a line leaves less than a third of a cell, the colours under it spread to its rim.
pub(super) fn spread_if_covered(pixels: &mut Pixels, place: Rect, text: &Buffer) {
    let showing = place.positions().flat_map(|at| {
        let areas = Pixel::halves(at).map(|pixel| pixels.get(pixel, Layer::Area));
        pixels.behind(at, text[at].symbol()).into_iter().zip(areas).filter(|(shown, area)| shown == area)
    });
    if 3 * showing.count() >= Pixel::all_in(place).count() {
        return;
    }
    let above = 2 * place.y - 1;
    let below = 2 * place.bottom();
    for pixel in Pixel::all_in(place.outer(Margin::new(1, 1))) {
        // The far half of the line above or below is the neighbour's, unless a bulb covers the near half.
        let near_half = Pixel { y: pixel.y.clamp(above, below), ..pixel };
        let inside = Pixel { x: pixel.x.clamp(place.x, place.right() - 1), y: 2 * place.y };
        if let Some(colour) =
            pixels.get(inside, Layer::Area).filter(|_| pixel == near_half || pixels.is_line(near_half))
        {
            pixels.paint(pixel, Layer::Area, colour);
        }
    }
}
