//! A buffer to draw in, which clips, and remembers what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};
use unicode_width::UnicodeWidthStr;

use super::theme::Look;
use crate::app::ClickTarget;

/// The clickable places of one frame. Later ones lie on top.
#[derive(Debug, Default)]
pub(crate) struct Targets(Vec<(Rect, ClickTarget)>);

impl Targets {
    pub fn at(&self, column: u16, row: u16) -> Option<ClickTarget> {
        self.0.iter().rev().find(|(area, _)| area.contains(Position::new(column, row))).map(|&(_, target)| target)
    }
}

pub(in crate::ui) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub targets: Targets,
}

pub(in crate::ui) fn width_of(text: &str) -> u16 {
    text.width().min(u16::MAX.into()) as u16
}

/// The rows that these lines take when wrapped.
pub(in crate::ui) fn height_of(lines: &[Line], width: u16) -> u16 {
    Paragraph::new(lines.to_vec()).wrap(Wrap { trim: false }).line_count(width) as u16
}

/// The first of `room` things to show out of `count`, so that `focus` is among them. It moves by
/// half a window at a time, and depends on nothing but its arguments.
pub(in crate::ui) fn first_shown(focus: usize, count: usize, room: usize) -> usize {
    let stride = (room / 2).max(1);
    let first = (focus.saturating_sub(room / 4) / stride) * stride;
    first.min(count.saturating_sub(room))
}

impl Canvas<'_> {
    /// Writes text at an offset within an area, cut at its edge, and returns the offset after it.
    pub fn put(&mut self, area: Rect, x: u16, y: u16, text: &str, style: Style) -> u16 {
        let area = area.intersection(self.buffer.area);
        if x < area.width && y < area.height {
            self.buffer.set_stringn(area.x + x, area.y + y, text, usize::from(area.width - x), style);
        }
        x.saturating_add(width_of(text))
    }

    /// The same, for text that can be clicked.
    pub fn button(&mut self, area: Rect, (x, y): (u16, u16), text: &str, style: Style, target: ClickTarget) -> u16 {
        self.target(Rect::new(area.x + x, area.y + y, width_of(text), 1).intersection(area), target);
        self.put(area, x, y, text, style)
    }

    pub fn target(&mut self, area: Rect, target: ClickTarget) {
        self.targets.0.push((area, target));
    }

    pub fn paragraph(&mut self, area: Rect, lines: Vec<Line>) {
        Paragraph::new(lines).wrap(Wrap { trim: false }).render(area, self.buffer);
    }

    /// Shows as much of a picture as fits in `area`, with `focus` in view and arrows on the edges
    /// past which there is more. The first `fixed` columns and rows stay in place.
    pub fn scrolled(
        &mut self,
        area: Rect,
        size: (u16, u16),
        fixed: (u16, u16),
        focus: Rect,
        paint: impl FnOnce(&mut Canvas),
    ) {
        let mut picture = Buffer::empty(Rect::new(0, 0, size.0, size.1));
        let mut inner = Canvas { buffer: &mut picture, look: self.look, targets: Targets::default() };
        paint(&mut inner);
        let targets = inner.targets.0;

        let (width, height) = (size.0.min(area.width), size.1.min(area.height));
        let skip = |focus: u16, size: u16, room: u16, fixed: u16| {
            let moving = |length: u16| usize::from(length.saturating_sub(fixed));
            first_shown(moving(focus), moving(size), moving(room)) as u16
        };
        let (left, top) =
            (skip(focus.x + focus.width / 2, size.0, width, fixed.0), skip(focus.y, size.1, height, fixed.1));
        let source = |at: u16, fixed: u16, skip: u16| if at < fixed { at } else { at + skip };
        for Position { x, y } in Rect::new(0, 0, width, height).positions() {
            let from = picture.cell((source(x, fixed.0, left), source(y, fixed.1, top)));
            if let (Some(from), Some(to)) = (from, self.buffer.cell_mut((area.x + x, area.y + y))) {
                *to = from.clone();
            }
        }
        for (place, target) in targets {
            let (x, left) = if place.x < fixed.0 { (0, 0) } else { (fixed.0, left) };
            let window = Rect::new(x + left, fixed.1 + top, width.saturating_sub(x), height.saturating_sub(fixed.1));
            if place.intersects(window) {
                let place = place.intersection(window);
                self.target(Rect { x: area.x + place.x - left, y: area.y + place.y - top, ..place }, target);
            }
        }
        let (right, bottom) = (width.saturating_sub(1), height.saturating_sub(1));
        let arrows = [
            (top > 0, fixed.0.saturating_sub(1), fixed.1, "↑"),
            (top + height < size.1, fixed.0.saturating_sub(1), bottom, "↓"),
            (left > 0, fixed.0, 0, "←"),
            (left + width < size.0, right, 0, "→"),
        ];
        for (_, x, y, arrow) in arrows.into_iter().filter(|&(is_more, ..)| is_more) {
            self.put(area, x, y, arrow, Style::reset());
        }
    }
}
