//! The room that text takes on paper, in millimetres.
//!
//! The browser chooses the font, so the widths are those of a wide one. Text that is wider still takes another line.

use unicode_width::UnicodeWidthChar;

const MILLIMETRES_PER_POINT: f64 = 25.4 / 72.0;

/// As in the style sheet.
const LINE_SPACING: f64 = 1.25;

/// A font's size, in points.
#[derive(Clone, Copy)]
pub(super) struct Font(pub f64);

impl Font {
    pub fn width_of(self, text: &str) -> f64 {
        text.chars().map(share_of_size).sum::<f64>() * self.0 * MILLIMETRES_PER_POINT
    }

    /// Of a text that is broken at the best of its spaces, if it has one.
    pub fn width_in_two_lines(self, text: &str) -> f64 {
        let broken_at = |(at, _)| self.width_of(&text[..at]).max(self.width_of(&text[at + 1..]));
        text.match_indices(' ').map(broken_at).fold(self.width_of(text), f64::min)
    }

    /// Of a text that is wrapped to `width`.
    pub fn height_of(self, text: &str, width: f64) -> f64 {
        let mut lines = 1.0;
        let mut used = 0.0;
        for word in text.split(' ') {
            let length = self.width_of(word);
            if used > 0.0 && used + length > width {
                lines += 1.0;
                used = 0.0;
            }
            lines += (length / width).floor();
            used += length % width + self.width_of(" ");
        }
        lines * self.0 * MILLIMETRES_PER_POINT * LINE_SPACING
    }
}

fn share_of_size(symbol: char) -> f64 {
    match symbol {
        ' ' | '.' | ',' | 'i' | 'j' | 'l' | 'I' => 0.32,
        '-' | 'f' | 'r' | 't' => 0.41,
        '_' | 'c' | 's' | 'z' => 0.55,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        '0'..='9' | 'a'..='z' => 0.64,
        _ if symbol.width() == Some(2) => 1.1,
        _ => 0.8,
    }
}
