//! Brightens the cursor's rules, as far as a move of the cursor stays cheap to send.
//!
//! A rule is lit whole or not at all, since a part of one looks like a fault in the picture.

use std::collections::{BTreeSet, HashSet};

use ratatui::layout::Position;

use super::pixels::{Layer, Pixel, Pixels};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::look::Colours;
use crate::ui::widgets::palette::Colour;

/// A move may take 500 bytes. It puts out one cell's lights and puts on another's, and the panel needs the rest.
const BYTES: usize = 170;

/// The panel says much more about a cell where there are small digits.
const BYTES_BESIDE_NOTES: usize = 70;

/// What the panel takes for each rule at the cursor after the first.
const FURTHER_RULE_BYTES: usize = 80;

/// What it takes to get to the start of a run of characters.
const RUN_BYTES: usize = 5;

/// The change of colour that lights one rule.
pub(super) struct Light {
    pub layer: Layer,
    /// Those of them that have another colour than `usual` belong to another rule, and stay.
    pub pixels: Vec<Pixel>,
    pub usual: Option<Colour>,
    pub lit: Colour,
}

/// About how many bytes it takes to send the characters at these rows and columns again.
fn bytes_for(places: &BTreeSet<(u16, u16)>, pixels: &Pixels, picture: &Canvas) -> usize {
    let colour_bytes = if picture.look.colours == Colours::True { 18 } else { 11 };
    let mut styles = HashSet::new();
    let mut last = None;
    let mut bytes = 0;
    for &(y, x) in places {
        let cell = &picture.buffer[(x, y)];
        let [top, bottom] = pixels.behind(Position { x, y }, cell.symbol());
        let is_half_block = top != bottom;
        let style = (is_half_block || cell.symbol() != " ").then_some((is_half_block, cell.fg, cell.modifier));
        let follows = last.is_some_and(|(at, before)| at == (y, x) && (style.is_none() || style == before));
        bytes += if is_half_block { '▀'.len_utf8() } else { cell.symbol().len() };
        bytes += if follows { 0 } else { RUN_BYTES };
        bytes += if styles.insert(style) { colour_bytes } else { 0 };
        last = Some(((y, x + 1), style));
    }
    bytes
}

/// The bytes that the lights of a cell with so many rules may take.
pub(super) fn allowance(rules: usize, has_notes: bool) -> usize {
    let bytes = if has_notes { BYTES_BESIDE_NOTES } else { BYTES };
    bytes.saturating_sub(FURTHER_RULE_BYTES * rules.saturating_sub(1))
}

/// Puts on each light that the bytes left still pay for. The picture has its text already.
pub(super) fn put_on(lights: Vec<Light>, mut bytes: usize, pixels: &mut Pixels, picture: &Canvas) {
    for mut light in lights {
        light.pixels.retain(|&pixel| pixels.get(pixel, light.layer) == light.usual);
        let places = light.pixels.iter().map(|pixel| (pixel.y / 2, pixel.x)).collect();
        if let Some(left) = bytes.checked_sub(bytes_for(&places, pixels, picture)) {
            bytes = left;
            light.pixels.into_iter().for_each(|pixel| pixels.paint(pixel, light.layer, light.lit));
        }
    }
}
