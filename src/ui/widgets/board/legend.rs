//! Says which colour or sign is which kind of rule, and what the numbers around the grid are.

use std::fmt::Display;

use ratatui::style::Style;
use ratatui::text::Span;

use super::paint_rule_lines::bands;
use crate::puzzle::{LineEnds, Puzzle, RuleDrawing, RuleKind};
use crate::ui::widgets::look::Look;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, RULE, of_rule};

pub(in crate::ui) fn describe_lines(panel: &mut Panel, puzzle: &Puzzle, look: Look) {
    let mut kinds = bands(puzzle, look.palette());
    kinds.dedup_by_key(|band| band.rule.kind);
    for band in kinds {
        let kind = band.rule.kind;
        let sign = match kind.drawing() {
            RuleDrawing::Line { letter: Some(letter), .. } => letter,
            RuleDrawing::Line { ends: LineEnds::Arrow, .. } => '→',
            _ if look.is_painted() => ' ',
            RuleDrawing::Line { .. } => '<',
            // The panel names the diagonals already.
            _ => continue,
        };
        let style = if look.is_painted() { Style::new().bg(look.colour(band.colour)) } else { of_rule(kind) };
        panel.footnote(entry(sign, style, kind));
    }
}

/// The shading of cells, their given marks, and the signs that stand beside their digits.
pub(in crate::ui) fn describe_signs(panel: &mut Panel, puzzle: &Puzzle, look: Look) {
    for kind in RuleKind::all().filter(|&kind| puzzle.rules().has(kind)) {
        let (sign, style) = match kind.drawing() {
            RuleDrawing::Sign(sign) => (sign, of_rule(kind)),
            RuleDrawing::Twins => ("=", of_rule(kind)),
            RuleDrawing::SmallDigits => ("¹", look.given_mark()),
            RuleDrawing::Shading if look.is_painted() => {
                (" ", Style::new().bg(look.colour(look.palette().region.usual)))
            }
            RuleDrawing::Shading => ("▒", of_rule(kind)),
            _ => continue,
        };
        panel.footnote(entry(sign, style, kind));
    }
}

fn entry(sign: impl Display, style: Style, kind: RuleKind) -> Vec<Span<'static>> {
    vec![Span::styled(format!(" {sign} "), style), Span::styled(format!(" {}", kind.name()), FAINT)]
}

pub(in crate::ui) fn describe_outside_clues(panel: &mut Panel, puzzle: &Puzzle) {
    let kinds = puzzle.rules().outside_kinds();
    let name = |&(kind, letter): &(RuleKind, char)| match kinds.len() {
        1 => kind.name().into(),
        _ => format!("{letter}\u{a0}{}", kind.name()),
    };
    if !kinds.is_empty() {
        panel.styled(format!("Outside: {}", kinds.iter().map(name).collect::<Vec<_>>().join(", ")), RULE);
    }
}
