//! Cages and regions, as tints.

use std::collections::BTreeMap;

use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::{Color, Style};

use super::layout::{BoardLayout, Offset};
use super::lighting::Light;
use super::pixels::{Layer, Pixel, Pixels};
use crate::puzzle::{Cell, Puzzle, Rule, RuleDrawing, Shape};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::look::is_text;
use crate::ui::widgets::palette::{Paint, Palette, TINTS};

/// The cages, or else the jigsaw regions, each with its tint.
pub(super) fn tinted_areas<'a>(puzzle: &'a Puzzle, palette: &Palette) -> Vec<(&'a Rule, Paint)> {
    let drawn_as = |drawing| puzzle.rules().list().iter().filter(move |rule| rule.kind.drawing() == drawing);
    let has_others = drawn_as(RuleDrawing::Cage).chain(drawn_as(RuleDrawing::Shading)).next().is_some();
    let areas: Vec<&Rule> = drawn_as(if has_others { RuleDrawing::Cage } else { RuleDrawing::Walls }).collect();
    let tints = choose_tints(&areas, puzzle.shape());
    areas.into_iter().zip(tints).map(|(area, tint)| (area, palette.tints[tint])).collect()
}

/// Colours a map so that neighbours differ.
///
/// Some area of any flat map has at most five neighbours. Such an area is set aside, again and again, and the areas then
/// get their tints in the opposite order, so that each meets few neighbours that have one already. A tint that no
/// area at its corners has either is preferred.
fn choose_tints(areas: &[&Rule], shape: Shape) -> Vec<usize> {
    const SIDE: usize = 100;
    const CORNER: usize = 1;
    let mut in_cell = vec![Vec::new(); shape.cell_count()];
    for (at, area) in areas.iter().enumerate() {
        area.cells.iter().for_each(|&cell| in_cell[shape.index_of(cell)].push(at));
    }
    let neighbours_of = |(at, area): (usize, &&Rule)| {
        let mut closeness = BTreeMap::<usize, usize>::new();
        for (&cell, down, right) in
            area.cells.iter().flat_map(|cell| (0..9).map(move |it| (cell, it / 3 - 1, it % 3 - 1)))
        {
            for &other in shape.step(cell, down, right).iter().flat_map(|&near| &in_cell[shape.index_of(near)]) {
                let known = closeness.entry(other).or_default();
                *known = (*known).max(if down == 0 || right == 0 { SIDE } else { CORNER });
            }
        }
        closeness.remove(&at);
        closeness
    };
    let neighbours: Vec<_> = areas.iter().enumerate().map(neighbours_of).collect();

    let mut crowding: Vec<Option<usize>> = neighbours.iter().map(|near| Some(near.values().sum())).collect();
    let mut set_aside = Vec::new();
    while let Some(at) = (0..areas.len()).rev().filter(|&at| crowding[at].is_some()).min_by_key(|&at| crowding[at]) {
        crowding[at] = None;
        neighbours[at]
            .iter()
            .for_each(|(&other, closeness)| crowding[other] = crowding[other].map(|it| it - closeness));
        set_aside.push(at);
    }
    let mut tints = vec![None; areas.len()];
    for at in set_aside.into_iter().rev() {
        let clash = |tint| {
            neighbours[at].iter().filter(|(other, _)| tints[**other] == Some(tint)).map(|(_, it)| it).sum::<usize>()
        };
        tints[at] = (0..TINTS).min_by_key(|&tint| clash(tint));
    }
    tints.into_iter().flatten().collect()
}

/// The inside of each cell, and the lines and junctions between two of them.
fn parts_of(cells: &[Cell], layout: &BoardLayout, shape: Shape) -> Vec<Rect> {
    let mut parts = Vec::new();
    for &cell in cells {
        let place = layout.place(cell);
        let has = |down, right| shape.step(cell, down, right).is_some_and(|other| cells.contains(&other));
        parts.push(place);
        parts.extend(has(0, 1).then_some(Rect { x: place.right(), width: 1, ..place }));
        parts.extend(has(1, 0).then_some(Rect { y: place.bottom(), height: 1, ..place }));
        parts.extend((has(0, 1) && has(1, 0) && has(1, 1)).then_some(Rect::new(place.right(), place.bottom(), 1, 1)));
    }
    parts
}

/// Every area that has a colour, those that lie lower first.
fn layers_of_areas<'a>(puzzle: &'a Puzzle, palette: &Palette) -> [Vec<(&'a Rule, Paint)>; 2] {
    let is_shaded =
        |rule: &&Rule| matches!(rule.kind.drawing(), RuleDrawing::Shading | RuleDrawing::Twins | RuleDrawing::Sign(_));
    let shaded = puzzle.rules().list().iter().filter(is_shaded).map(|rule| (rule, palette.region));
    [shaded.collect(), tinted_areas(puzzle, palette)]
}

/// Where cages overlap, their tints take turns, a column each. Returns the lights of the cursor's areas.
pub(super) fn paint(
    pixels: &mut Pixels,
    puzzle: &Puzzle,
    layout: &BoardLayout,
    palette: &Palette,
    cursor: Cell,
) -> Vec<Light> {
    let mut lights = Vec::new();
    for areas in layers_of_areas(puzzle, palette) {
        let mut colours = BTreeMap::<Position, Vec<_>>::new();
        for (rule, paint) in areas {
            for at in parts_of(&rule.cells, layout, puzzle.shape()).into_iter().flat_map(Rect::positions) {
                colours.entry(at).or_default().push(paint.usual);
            }
            if rule.kind.drawing() != RuleDrawing::Walls && rule.cells.contains(&cursor) {
                let with_rims = rule.cells.iter().map(|&cell| layout.place(cell).outer(Margin::new(1, 1)));
                let own = with_rims.flat_map(Pixel::all_in).collect();
                lights.push(Light { layer: Layer::Area, pixels: own, usual: Some(paint.usual), lit: paint.lit });
            }
        }
        for (at, colours) in colours {
            let colour = colours[usize::from(at.x) % colours.len()];
            Pixel::halves(at).into_iter().for_each(|pixel| pixels.paint(pixel, Layer::Area, colour));
        }
    }
    lights
}

/// The cells that a clue outside the grid is about, for each such clue that has the cursor among them.
pub(super) fn lights_from_outside(
    puzzle: &Puzzle,
    layout: &BoardLayout,
    palette: &Palette,
    cursor: Cell,
) -> Vec<Light> {
    let outside = puzzle.rules().list().iter().filter(|rule| !rule.kind.placement().ways_in().is_empty());
    let light = |rule: &Rule| Light {
        layer: Layer::Area,
        pixels: rule.cells.iter().flat_map(|&cell| Pixel::all_in(layout.place(cell))).collect(),
        usual: None,
        lit: palette.region.usual,
    };
    outside.filter(|rule| rule.cells.contains(&cursor)).map(light).collect()
}

/// The lines around an extra region have a colour, since cages may cover its tint.
pub(super) fn outline_regions(picture: &mut Canvas, puzzle: &Puzzle, layout: &BoardLayout) {
    for region in puzzle.rules().list().iter().filter(|rule| rule.kind.drawing() == RuleDrawing::Shading) {
        let inside = parts_of(&region.cells, layout, puzzle.shape());
        for &cell in &region.cells {
            let corner = layout.edge(cell, Offset { down: -1, right: -1 });
            let place = layout.place(cell);
            let around = Rect::new(corner.x, corner.y, place.width + 2, place.height + 2);
            for at in around.positions().filter(|&at| !inside.iter().any(|part| part.contains(at))) {
                if !is_text(picture.buffer[at].symbol()) {
                    picture.buffer[at].set_style(Style::new().fg(Color::Blue));
                }
            }
        }
    }
}
