//! Says which colour is which kind of line, and what the numbers around the grid are.

use ratatui::style::Style;
use ratatui::text::Span;

use super::paint_lines::bands;
use crate::puzzle::{Drawing, LineEnds, Puzzle, RuleKind};
use crate::ui::widgets::look::Look;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, RULE};

pub(in crate::ui) fn describe_colours(panel: &mut Panel, puzzle: &Puzzle, look: Look) {
    if !look.is_painted() {
        return;
    }
    let mut kinds = bands(puzzle, look.palette());
    kinds.dedup_by_key(|band| band.rule.kind);
    panel.gap();
    for band in kinds {
        let sign = match band.rule.kind.drawing() {
            Drawing::Line { letter: Some(letter), .. } => letter,
            Drawing::Line { ends: LineEnds::Arrow, .. } => '→',
            _ => ' ',
        };
        let sample = Span::styled(format!(" {sign} "), Style::new().bg(look.colour(band.colour)));
        panel.spans(vec![sample, Span::styled(format!(" {}", band.rule.kind.name()), FAINT)]);
    }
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
