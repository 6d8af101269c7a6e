//! Lines, as unbroken bands from one cell's centre to the next.

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use super::layout::{BoardLayout, Offset};
use super::lighting::Light;
use super::pixels::{Layer, Pixel, Pixels};
use crate::puzzle::{Cell, LineEnds, Puzzle, Rule, RuleDrawing, Shape};
use crate::ui::widgets::palette::{Colour, Paint, Palette};

/// A rule that is drawn as a line.
pub(super) struct Band<'a> {
    pub rule: &'a Rule,
    pub path: Vec<Cell>,
    pub paint: Paint,
    pub colour: Colour,
}

impl Band<'_> {
    /// Those of its bulb or its circles.
    fn round_cells(&self) -> Vec<Cell> {
        self.rule.round_parts().concat()
    }

    /// Each two cells that touch, in reading order.
    pub fn segments(&self) -> impl Iterator<Item = [Cell; 2]> {
        self.path
            .windows(2)
            .filter(|two| two[0].distance(two[1]) == 1)
            .map(|two| [two[0].min(two[1]), two[0].max(two[1])])
    }

    /// Whether the two would look like one line. Branches of one bulb or circle are meant to.
    fn runs_into(&self, other: &Self) -> bool {
        let middle = |[from, to]: [Cell; 2]| (from.x() + to.x(), from.y() + to.y());
        let is_branch =
            self.rule.kind == other.rule.kind && self.round_cells().iter().any(|it| other.round_cells().contains(it));
        let meets = self.path.iter().any(|cell| other.path.contains(cell))
            || self.segments().any(|own| other.segments().any(|theirs| middle(own) == middle(theirs)));
        self.paint == other.paint && !is_branch && meets
    }
}

/// In the order in which they are painted. Of two lines of one colour that meet, the later gets another shade.
pub(super) fn bands<'a>(puzzle: &'a Puzzle, palette: &Palette) -> Vec<Band<'a>> {
    let mut bands: Vec<Band> = Vec::new();
    for rule in puzzle.rules().list() {
        let (path, paint) = match rule.kind.drawing() {
            RuleDrawing::Line { hue, .. } => (rule.path(), palette.line(hue)),
            RuleDrawing::Diagonal => (rule.covered_cells(puzzle.shape()), palette.diagonal),
            _ => continue,
        };
        let mut band = Band { rule, path, paint, colour: paint.usual };
        if rule.kind.drawing() != RuleDrawing::Diagonal {
            let meetings =
                |colour| bands.iter().filter(|other| other.colour == colour && band.runs_into(other)).count();
            band.colour = if meetings(paint.other) < meetings(paint.usual) { paint.other } else { paint.usual };
        }
        bands.push(band);
    }
    bands.sort_by_key(|band| band.rule.kind.drawing() != RuleDrawing::Diagonal);
    bands
}

/// The pixels from one centre to the other, which is later in reading order. A diagonal is two pixels high in each column.
fn pixels_between([from, to]: [Cell; 2], layout: &BoardLayout) -> Vec<Pixel> {
    let [start, end] = [from, to].map(|cell| layout.centre(cell));
    let columns = start.x.abs_diff(end.x);
    if columns == 0 {
        return (2 * start.y..=2 * end.y + 1).map(|y| Pixel { x: start.x, y }).collect();
    }
    let column = |along: u16| {
        let x = if end.x > start.x { start.x + along } else { start.x - along };
        let y = 2 * start.y + (4 * along * (end.y - start.y) + columns) / (2 * columns);
        [Pixel { x, y }, Pixel { x, y: y + 1 }]
    };
    (0..=columns).flat_map(column).collect()
}

/// A bulb or a circle. In a cell of one row it reaches into the lines above and below, but not towards another.
fn round_pixels(cell: Cell, is_bulb: bool, all_round: &[Cell], layout: &BoardLayout, shape: Shape) -> Vec<Pixel> {
    let centre = layout.centre(cell);
    let reach = layout.reach();
    let row = Rect::new(centre.x - reach, centre.y, 2 * reach + 1, 1);
    let mut pixels: Vec<Pixel> = Pixel::all_in(row).collect();
    let is_tall = layout.place(cell).height >= 3;
    for (down, nearest) in [(-1, 2 * centre.y - 1), (1, 2 * centre.y + 2)] {
        let has_room = shape.step(cell, down, 0).is_none_or(|next| !all_round.contains(&next));
        let rows = if is_tall { 2 } else { u16::from(is_bulb && has_room) };
        for away in 0..rows {
            let inset = if reach > 1 { away + u16::from(!is_tall) } else { 0 };
            let y = nearest.saturating_add_signed(down as i16 * away as i16);
            pixels.extend((row.x + inset..row.right() - inset).map(|x| Pixel { x, y }));
        }
    }
    pixels
}

/// Lines that go between the same two cells share the pixels there by turns, so that none is hidden. Returns the lights
/// of the cursor's lines.
pub(super) fn paint(
    pixels: &mut Pixels,
    puzzle: &Puzzle,
    layout: &BoardLayout,
    palette: &Palette,
    cursor: Cell,
) -> Vec<Light> {
    let bands = bands(puzzle, palette);
    let fills_cell = layout.place(Cell::FIRST).height == 1;
    let mut colours = BTreeMap::<[Cell; 2], Vec<Colour>>::new();
    for (band, segment) in bands.iter().flat_map(|band| band.segments().map(move |segment| (band, segment))) {
        let shared = colours.entry(segment).or_default();
        shared.extend(Some(band.colour).filter(|colour| !shared.contains(colour)));
    }
    for band in &bands {
        for segment in band.segments() {
            let turns = colours[&segment].iter().cycle();
            // A level line would cover all of a small cell's tint, so there it leaves the upper half.
            let leaves_half = fills_cell && segment[0].y() == segment[1].y();
            let is_left = |pixel: &Pixel| pixels.is_tinted(*pixel) && leaves_half && pixel.y.is_multiple_of(2);
            let covered: Vec<Pixel> =
                pixels_between(segment, layout).into_iter().filter(|pixel| !is_left(pixel)).collect();
            covered.into_iter().zip(turns).for_each(|(pixel, &colour)| pixels.paint(pixel, Layer::Line, colour));
        }
        // A cell that touches neither neighbour on its line still has a spot.
        let centres = band.path.iter().flat_map(|&cell| Pixel::halves(layout.centre(cell)));
        centres.for_each(|pixel| pixels.paint(pixel, Layer::Line, band.colour));
    }
    let all_round: Vec<Cell> = bands.iter().flat_map(Band::round_cells).collect();
    let mut lights = Vec::new();
    for band in &bands {
        let mut own = pixels_of_round_cells(band, &all_round, layout, puzzle.shape());
        own.iter().for_each(|&pixel| pixels.paint(pixel, Layer::Line, band.colour));
        // A diagonal is a rule of the whole grid, and has no cells of its own.
        if band.rule.cells.contains(&cursor) {
            own.extend(band.segments().flat_map(|segment| pixels_between(segment, layout)));
            own.extend(band.path.iter().flat_map(|&cell| Pixel::halves(layout.centre(cell))));
            lights.push(Light { layer: Layer::Line, pixels: own, usual: Some(band.colour), lit: band.paint.lit });
        }
    }
    lights
}

fn pixels_of_round_cells(band: &Band, all_round: &[Cell], layout: &BoardLayout, shape: Shape) -> Vec<Pixel> {
    let is_bulb = matches!(band.rule.kind.drawing(), RuleDrawing::Line { ends: LineEnds::Bulb, .. });
    let cells = band.round_cells();
    let mut round: Vec<Pixel> =
        cells.iter().flat_map(|&cell| round_pixels(cell, is_bulb, all_round, layout, shape)).collect();
    // The cells of a long circle are joined at their whole width.
    let neighbours = band.rule.round_parts().into_iter().flat_map(|part| part.windows(2));
    for two in neighbours.filter(|two| Offset::between(two[0], two[1]).is_some_and(|step| !step.is_diagonal())) {
        let [start, end] = [two[0], two[1]].map(|cell| layout.centre(cell));
        let reach = layout.reach();
        round.extend(Pixel::all_in(Rect::new(
            start.x - reach,
            start.y,
            end.x - start.x + 2 * reach + 1,
            end.y - start.y + 1,
        )));
    }
    round
}
