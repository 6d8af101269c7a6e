//! The styles of text. No meaning rests on colour alone: each has a weight or a mark as well.
//!
//! They name the terminal's own colours. `look.rs` turns those into the palette's, once a frame is drawn.

use ratatui::style::{Color, Modifier, Style};

use crate::app::Tone;
use crate::puzzle::{Hue, RuleDrawing, RuleKind};

pub(in crate::ui) const PLAIN: Style = Style::new();
pub(in crate::ui) const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub(in crate::ui) const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
/// The lines between cells, which are no text and may be fainter.
pub(in crate::ui) const THIN_LINE: Style = Style::new().fg(Color::DarkGray);
pub(in crate::ui) const SELECTED: Style = Style::new().add_modifier(Modifier::REVERSED);
/// What CBC shipped.
pub(in crate::ui) const SOLVED: Style = Style::new().fg(Color::Cyan);
/// What the user entered by hand.
pub(in crate::ui) const ENTRY: Style = Style::new().fg(Color::Green).add_modifier(Modifier::ITALIC);
/// A pencil mark of theirs, as against a candidate.
pub(in crate::ui) const MARK: Style = Style::new().fg(Color::Green).add_modifier(Modifier::BOLD);
pub(in crate::ui) const CORNER_MARK: Style = Style::new().fg(Color::Yellow).add_modifier(Modifier::ITALIC);
/// What changed, or deserves a look.
pub(in crate::ui) const NOTABLE: Style = Style::new().fg(Color::Magenta);
/// A small digit that, as a clue, would leave one solution.
pub(in crate::ui) const DECIDING: Style = NOTABLE.add_modifier(Modifier::BOLD).add_modifier(Modifier::UNDERLINED);
/// The sum or the sign of a variant rule.
pub(in crate::ui) const RULE: Style = Style::new().fg(Color::Yellow);
pub(in crate::ui) const GOOD: Style = Style::new().fg(Color::Green);
pub(in crate::ui) const BAD: Style = Style::new().fg(Color::Red);

pub(in crate::ui) fn of_tone(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Good => GOOD,
        Tone::Bad => BAD,
    }
}

/// Lines have the colours that setters give them.
pub(in crate::ui) fn of_rule(kind: RuleKind) -> Style {
    match kind.drawing() {
        RuleDrawing::Line { hue: Hue::Green, .. } => GOOD,
        RuleDrawing::Line { hue: Hue::Purple, .. } => NOTABLE,
        RuleDrawing::Line { hue: Hue::Blue, .. } | RuleDrawing::Diagonal | RuleDrawing::Shading => {
            Style::new().fg(Color::Blue)
        }
        RuleDrawing::Line { hue: Hue::Teal, .. } => Style::new().fg(Color::Cyan),
        RuleDrawing::Dot { .. } => PLAIN,
        _ => RULE,
    }
}

/// Small digits, which set a pencil mark apart from an entry.
pub(super) const SMALL_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(in crate::ui) fn small(symbol: char) -> char {
    symbol.to_digit(10).map_or(symbol.to_ascii_lowercase(), |digit| SMALL_DIGITS[digit as usize])
}

/// Corner marks in a cell that has no corners to speak of stand low, and centre marks high.
pub(super) const LOW_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub(in crate::ui) fn low(symbol: char) -> char {
    symbol.to_digit(10).map_or(symbol.to_ascii_lowercase(), |digit| LOW_DIGITS[digit as usize])
}
