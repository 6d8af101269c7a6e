//! Styles, and what the terminal can show of them.
//!
//! Only the terminal's own colours are used, so light themes work, and no meaning rests on colour
//! alone: each has a weight or a mark as well.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use serde::{Deserialize, Serialize};

use crate::app::Tone;
use crate::puzzle::RuleKind;

pub(in crate::ui) const PLAIN: Style = Style::new();
pub(in crate::ui) const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub(in crate::ui) const FAINT: Style = Style::new().add_modifier(Modifier::DIM);
pub(in crate::ui) const SELECTED: Style = Style::new().add_modifier(Modifier::REVERSED);
/// What CBC shipped.
pub(in crate::ui) const SOLVED: Style = Style::new().fg(Color::Cyan);
/// What the user entered by hand.
pub(in crate::ui) const ENTRY: Style = Style::new().fg(Color::Green).add_modifier(Modifier::ITALIC);
/// A pencil mark of theirs, as against a candidate.
pub(in crate::ui) const MARK: Style = Style::new().fg(Color::Green).add_modifier(Modifier::BOLD);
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
    match kind {
        RuleKind::Whisper => GOOD,
        RuleKind::Renban => NOTABLE,
        RuleKind::Arrow | RuleKind::RisingDiagonal | RuleKind::FallingDiagonal | RuleKind::ExtraRegion => {
            Style::new().fg(Color::Blue)
        }
        RuleKind::WhiteDot | RuleKind::BlackDot => PLAIN,
        _ => RULE,
    }
}

/// What the user's terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Look {
    pub colour: bool,
    pub unicode: bool,
}

impl Look {
    /// A clue beside other digits. Bold alone is too weak a difference without colour.
    pub(in crate::ui) fn clue(self) -> Style {
        if self.colour { STRONG } else { STRONG.add_modifier(Modifier::UNDERLINED) }
    }

    /// Takes out of a finished frame what the terminal cannot show.
    pub(in crate::ui) fn apply(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            // Under NO_COLOR, crossterm turns a colour into a reset of every attribute
            // (crossterm#1069), so it must not be given one.
            if !self.colour {
                cell.set_fg(Color::Reset).set_bg(Color::Reset);
            }
            if !self.unicode && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().map_or('?', ascii));
            }
        }
    }
}

/// Small digits, which set a pencil mark apart from an entry.
const SMALL_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(in crate::ui) fn small(symbol: char) -> char {
    symbol.to_digit(10).map_or(symbol.to_ascii_lowercase(), |digit| SMALL_DIGITS[digit as usize])
}

fn ascii(symbol: char) -> char {
    match symbol {
        '─' => '-',
        '━' => '=',
        '│' => '|',
        '┃' => '#',
        '┏' | '┓' | '┗' | '┛' | '┣' | '┫' | '┳' | '┻' | '╋' | '┠' | '┨' | '╂' => '#',
        '┯' | '┷' | '┿' => '=',
        '╱' | '↗' | '↙' => '/',
        '╲' | '↘' | '↖' => '\\',
        '\u{2500}'..='\u{257F}' => '+',
        '→' | '›' => '>',
        '←' => '<',
        '↑' | '∧' => '^',
        '↓' | '∨' => 'v',
        '○' => 'o',
        '●' => '@',
        '◇' => 'd',
        '◆' => 'q',
        '□' => 'e',
        '▒' => '%',
        '·' => '.',
        '░' => ':',
        _ => SMALL_DIGITS.iter().position(|&small| small == symbol).map_or('?', |digit| char::from(b'0' + digit as u8)),
    }
}
