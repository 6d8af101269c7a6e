//! Screens as one SVG. Several lie below each other like a strip of film, which CSS moves a screen at a time.
//! There is no script, so it plays in an `<img>`, as on GitHub.

use crate::row::{self, BACKGROUND, BASELINE, escaped};
use crate::shapes::{CELL_HEIGHT, CELL_WIDTH};

pub const COLUMNS: u16 = 80;
pub const ROWS: u16 = 24;

const MARGIN: u16 = 12;
const CAPTION_HEIGHT: u16 = 40;
const FONT: &str = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15""#;

pub struct Frame {
    rows: Vec<String>,
    caption: &'static str,
    seconds: f32,
}

impl Frame {
    pub fn new(screen: &vt100::Screen, caption: &'static str, seconds: f32) -> Self {
        let draw = |y| row::draw((0..COLUMNS).filter_map(|x| screen.cell(y, x)));
        Self { rows: (0..ROWS).map(draw).collect(), caption, seconds }
    }
}

/// Where nothing may move, the frame that is shown longest stays.
pub fn svg(frames: &[Frame]) -> String {
    let has_captions = frames.iter().any(|frame| !frame.caption.is_empty());
    let width = COLUMNS * CELL_WIDTH + 2 * MARGIN;
    let height = ROWS * CELL_HEIGHT + 2 * MARGIN + if has_captions { CAPTION_HEIGHT } else { 0 };

    // Most rows come again in later frames, so each is written once.
    let mut rows: Vec<&str> = Vec::new();
    let mut strip = String::new();
    for (place, frame) in (0..).zip(frames) {
        strip += &format!(r#"<g transform="translate({MARGIN} {})">"#, place * height + MARGIN);
        for (y, row) in (0..).zip(&frame.rows).filter(|(_, row)| !row.is_empty()) {
            let id = rows.iter().position(|known| known == row).unwrap_or_else(|| {
                rows.push(row);
                rows.len() - 1
            });
            strip += &format!(r##"<use href="#r{id}" y="{}"/>"##, y * CELL_HEIGHT);
        }
        if has_captions {
            strip += &caption(frame.caption);
        }
        strip += "</g>\n";
    }
    let rows: String = rows.iter().enumerate().map(|(id, row)| format!("<g id=\"r{id}\">{row}</g>\n")).collect();
    let longest = (0..).zip(frames).max_by(|one, other| one.1.seconds.total_cmp(&other.1.seconds));
    let still_top = longest.map_or(0, |(place, _)| place * height);
    let style = if frames.len() > 1 { animation(frames, height) } else { String::new() };
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" {FONT}>
{style}<defs>
{rows}</defs>
<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>
<svg width="{width}" height="{height}"><g id="strip" transform="translate(0 -{still_top})" shape-rendering="crispEdges">
{strip}</g></svg>
</svg>
"#
    )
}

fn caption(text: &str) -> String {
    let width = COLUMNS * CELL_WIDTH;
    let top = ROWS * CELL_HEIGHT + MARGIN;
    let band = format!(r##"<rect y="{top}" width="{width}" height="{}" fill="#e5e9f0"/>"##, CAPTION_HEIGHT - MARGIN);
    let place = format!(r#"x="{}" y="{}" text-anchor="middle""#, width / 2, top + BASELINE + 5);
    format!(r#"{band}<text {place} font-family="sans-serif" fill="{BACKGROUND}">{}</text>"#, escaped(text))
}

fn animation(frames: &[Frame], height: u16) -> String {
    let total: f32 = frames.iter().map(|frame| frame.seconds).sum();
    let mut keyframes = String::new();
    let mut elapsed = 0.0;
    for (place, frame) in (0..).zip(frames) {
        keyframes += &format!("{:.2}%{{transform:translateY(-{}px)}}", 100.0 * elapsed / total, place * height);
        elapsed += frame.seconds;
    }
    format!(
        "<style>
@keyframes play{{{keyframes}}}
@media (prefers-reduced-motion:no-preference){{#strip{{animation:play {total:.1}s step-end infinite}}}}
</style>
"
    )
}
