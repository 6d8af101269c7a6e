//! Says which colour is which kind of line.

use ratatui::style::Style;
use ratatui::text::Span;

use super::paint_lines::bands;
use crate::puzzle::{Drawing, LineEnds, Puzzle};
use crate::ui::widgets::look::Look;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::FAINT;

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
