//! A grid for a handout: black on white, 150 mm wide at any size.

use super::svg_rules;
use crate::format::{Document, LONGEST_TITLE, Metadata, printable, wrapped};
use crate::puzzle::RuleKind;

const CELL: usize = 40;
const MARGIN: usize = 10;
const TITLE_ROOM: usize = 30;
const CAPTION_LINE: usize = 15;
const PRINTED_WIDTH_MM: usize = 150;

/// In characters.
const PROSE_WIDTH: usize = 64;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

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
    let symbols = *symbols;
    let shape = puzzle.shape();
    let side = shape.size() * CELL;
    let margin = MARGIN + if puzzle.rules().has(RuleKind::LittleKiller) { CELL } else { 0 };
    let caption = [prose_lines(metadata), svg_rules::caption(puzzle)].concat();
    let title = heading(metadata);
    let top = margin + title.as_ref().map_or(0, |_| TITLE_ROOM);
    let (width, height) = (side + 2 * margin, top + side + margin + caption.len() * CAPTION_LINE);
    let printed_height = PRINTED_WIDTH_MM * height / width;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{PRINTED_WIDTH_MM}mm" height="{printed_height}mm" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">"#
        ),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
    ];
    if let Some(title) = title {
        // A long title shrinks to fit: a character is about 0.6 of the font size wide.
        let font = (side * 10 / (6 * title.chars().count().max(1))).clamp(4, 16);
        let text = escaped(&title);
        lines.push(format!(r#"<text x="{MARGIN}" y="{}" font-size="{font}">{text}</text>"#, MARGIN + 16));
    }

    let [under, over] = svg_rules::draw(puzzle, symbols, CELL).map(|parts| {
        (!parts.is_empty()).then(|| format!("<g transform=\"translate({margin} {top})\">\n{}\n</g>", parts.join("\n")))
    });
    lines.extend(under);
    let (box_height, box_width) = shape.block();
    for (down, across, stroke) in [(1, 1, "0.6"), (box_height, box_width, "2.4")] {
        let rows = (0..=shape.size()).step_by(down).map(|y| format!("M{margin} {}h{side}", top + y * CELL));
        let columns = (0..=shape.size()).step_by(across).map(|x| format!("M{} {top}v{side}", margin + x * CELL));
        let path: String = rows.chain(columns).collect();
        lines.push(format!(r#"<path d="{path}" stroke="black" stroke-width="{stroke}" stroke-linecap="square"/>"#));
    }

    lines.extend(over);
    for (at, text) in (1..).zip(caption) {
        let y = top + side + margin - MARGIN + at * CAPTION_LINE;
        let font = (width * 2 / text.chars().count()).clamp(1, 11);
        let text = escaped(&text);
        lines.push(format!(r#"<text x="{MARGIN}" y="{y}" font-size="{font}">{text}</text>"#));
    }
    lines.push(r#"<g font-size="24" text-anchor="middle">"#.into());
    for (cell, digit) in puzzle.clues().filled() {
        let (x, y) = (margin + cell.x() * CELL + CELL / 2, top + cell.y() * CELL + CELL / 2 + 9);
        lines.push(format!(r#"<text x="{x}" y="{y}">{}</text>"#, symbols.name(digit)));
    }
    lines.push("</g>\n</svg>\n".into());
    lines.join("\n")
}
