//! A grid for a handout: black on white, 150 mm wide at any size.

use super::markup_text;
use super::svg_rules::{self, CELL};
use crate::format::{Document, LONGEST_TITLE, Metadata, printable, wrapped};
use crate::puzzle::{Grid, Shape, Symbols};

const MARGIN: usize = 10;
const TITLE_ROOM: usize = 30;
const CAPTION_LINE: usize = 15;
const PRINTED_WIDTH_MM: usize = 150;

/// In characters.
const PROSE_WIDTH: usize = 64;

fn heading(metadata: &Metadata) -> Option<String> {
    let author = metadata.author.as_deref().map(|author| printable(author, LONGEST_TITLE));
    match (&metadata.title, author) {
        (Some(title), Some(author)) => Some(format!("{title}, by {author}")),
        (None, Some(author)) => Some(format!("By {author}")),
        (title, None) => title.clone(),
    }
}

/// The setter's own words, in lines that fit under the grid.
fn prose_lines(metadata: &Metadata) -> Vec<String> {
    let paragraphs = metadata.prose.iter().flat_map(|prose| prose.lines());
    paragraphs.flat_map(|paragraph| wrapped(&printable(paragraph, usize::MAX), PROSE_WIDTH)).collect()
}

pub(super) fn draw(Document { puzzle, symbols, metadata, .. }: &Document) -> String {
    let title = heading(metadata);
    let mut caption = prose_lines(metadata);
    caption.extend(svg_rules::caption(puzzle).iter().flat_map(|line| wrapped(line, PROSE_WIDTH)));
    let has_outside_clues = puzzle.rules().list().iter().any(|rule| !rule.kind.placement().ways_in().is_empty());
    let margin = MARGIN + if has_outside_clues { CELL } else { 0 };
    let top = margin + if title.is_some() { TITLE_ROOM } else { 0 };
    let page = PageGeometry { margin, top, side: puzzle.shape().size() * CELL };
    let rules = svg_rules::draw(puzzle, *symbols);

    let mut lines = page.opening(caption.len());
    lines.extend(title.map(|title| page.title(&title)));
    lines.extend(page.group_at_grid(&rules.under));
    lines.extend(page.grid_lines(puzzle.shape()));
    lines.extend(page.group_at_grid(&rules.over));
    lines.extend((1..).zip(&caption).map(|(number, text)| page.caption_line(number, text)));
    lines.extend(page.clues(puzzle.clues(), *symbols));
    lines.push("</svg>\n".into());
    lines.join("\n")
}

/// Where the grid lies on the page.
struct PageGeometry {
    /// To the left of the grid, to its right and below it.
    margin: usize,
    top: usize,
    side: usize,
}

impl PageGeometry {
    fn width(&self) -> usize {
        self.side + 2 * self.margin
    }

    /// The root element's start tag, and the background.
    fn opening(&self, caption_lines: usize) -> Vec<String> {
        let width = self.width();
        let height = self.top + self.side + self.margin + caption_lines * CAPTION_LINE;
        let printed_height = PRINTED_WIDTH_MM * height / width;
        vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{PRINTED_WIDTH_MM}mm" height="{printed_height}mm" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">"#
            ),
            format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
        ]
    }

    fn title(&self, title: &str) -> String {
        // A long title shrinks to fit: a character is about 0.6 of the font size wide.
        let font = (self.side * 10 / (6 * title.chars().count().max(1))).clamp(4, 16);
        format!(r#"<text x="{MARGIN}" y="{}" font-size="{font}">{}</text>"#, MARGIN + 16, markup_text(title))
    }

    /// Elements whose origin is the grid's corner.
    fn group_at_grid(&self, elements: &[String]) -> Option<String> {
        let Self { margin, top, .. } = self;
        (!elements.is_empty())
            .then(|| format!("<g transform=\"translate({margin} {top})\">\n{}\n</g>", elements.join("\n")))
    }

    /// Thin lines around the cells, and thick ones around the boxes.
    fn grid_lines(&self, shape: Shape) -> [String; 2] {
        let Self { margin, top, side } = self;
        let every = |down: usize, across: usize, stroke: &str| {
            let rows = (0..=shape.size()).step_by(down).map(|y| format!("M{margin} {}h{side}", top + y * CELL));
            let columns = (0..=shape.size()).step_by(across).map(|x| format!("M{} {top}v{side}", margin + x * CELL));
            let path: String = rows.chain(columns).collect();
            format!(r#"<path d="{path}" stroke="black" stroke-width="{stroke}" stroke-linecap="square"/>"#)
        };
        let (box_height, box_width) = shape.block();
        [every(1, 1, "0.6"), every(box_height, box_width, "2.4")]
    }

    /// `number` counts from 1.
    fn caption_line(&self, number: usize, text: &str) -> String {
        let y = self.top + self.side + self.margin - MARGIN + number * CAPTION_LINE;
        // In a wide typeface, a character takes about three fifths of the font's size.
        let font = ((self.width() - 2 * MARGIN) * 5 / 3 / text.chars().count()).clamp(1, 11);
        format!(r#"<text x="{MARGIN}" y="{y}" font-size="{font}">{}</text>"#, markup_text(text))
    }

    fn clues(&self, clues: &Grid, symbols: Symbols) -> Vec<String> {
        let mut lines = vec![r#"<g font-size="24" text-anchor="middle">"#.into()];
        for (cell, digit) in clues.filled() {
            let x = self.margin + cell.x() * CELL + CELL / 2;
            let y = self.top + cell.y() * CELL + CELL / 2 + 9;
            lines.push(format!(r#"<text x="{x}" y="{y}">{}</text>"#, symbols.name(digit)));
        }
        lines.push("</g>".into());
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_of_the_caption_fits_the_page_in_a_wide_typeface() {
        for size in [4, 6, 9, 16] {
            let page = PageGeometry { margin: MARGIN, top: MARGIN, side: size * CELL };
            for length in 1..=PROSE_WIDTH {
                let line = page.caption_line(1, &"n".repeat(length));
                let font: usize = line.split('"').nth(5).unwrap().parse().unwrap();
                assert!(MARGIN + length * font * 3 / 5 <= page.width(), "{size}: {line}");
            }
        }
    }
}
