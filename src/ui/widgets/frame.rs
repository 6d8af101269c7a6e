//! A titled box over the view.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::canvas::Canvas;
use super::theme::{FAINT, STRONG};

/// Clears a box in the middle of an area, and returns its inside.
pub(in crate::ui) fn frame(canvas: &mut Canvas, area: Rect, title: &str, width: u16, inner_height: u16) -> Rect {
    let width = width.min(area.width);
    let height = inner_height.saturating_add(2).min(area.height);
    let place = Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 3, width, height);
    canvas.buffer.set_style(area, FAINT);
    Clear.render(place, canvas.buffer);
    Block::bordered()
        .border_type(BorderType::Rounded)
        .title(Span::styled(format!(" {title} "), STRONG))
        .render(place, canvas.buffer);
    place.inner(Margin::new(2, 1))
}
