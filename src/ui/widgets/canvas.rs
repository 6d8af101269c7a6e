//! A buffer to draw in, which clips, and remembers what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};
use unicode_width::UnicodeWidthStr;

use super::look::Look;
use crate::app::ClickTarget;

/// The clickable places of one frame. Later ones lie on top.
#[derive(Debug, Default)]
pub(crate) struct ClickTargets(Vec<(Rect, ClickTarget)>);

impl ClickTargets {
    pub fn at(&self, column: u16, row: u16) -> Option<ClickTarget> {
        self.0.iter().rev().find(|(area, _)| area.contains(Position::new(column, row))).map(|&(_, target)| target)
    }
}

pub(in crate::ui) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub targets: ClickTargets,
    /// The column at which the message may start, if a board reaches into its row.
    pub message_start: u16,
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
    pub fn scrolled(&mut self, area: Rect, size: Size, fixed: Size, focus: Rect, paint: impl FnOnce(&mut Canvas)) {
        let mut picture = Buffer::empty(Rect::new(0, 0, size.width, size.height));
        let mut inner =
            Canvas { buffer: &mut picture, look: self.look, targets: ClickTargets::default(), message_start: 0 };
        paint(&mut inner);
        let targets = inner.targets;

        let across = Scroll::new(size.width, area.width, fixed.width, focus.x + focus.width / 2);
        let down = Scroll::new(size.height, area.height, fixed.height, focus.y);
        if across.skipped > 0 {
            erase_numbers_across(&mut picture, across.in_picture(across.fixed));
        }
        erase_numbers_across(&mut picture, across.in_picture(across.shown));
        for Position { x, y } in Rect::new(0, 0, across.shown, down.shown).positions() {
            if let Some(from) = picture.cell((across.in_picture(x), down.in_picture(y)))
                && let Some(to) = self.buffer.cell_mut((area.x + x, area.y + y))
            {
                *to = from.clone();
            }
        }
        self.add_visible_targets(area, targets, across, down);
        self.draw_scroll_arrows(area, across, down);
    }

    fn add_visible_targets(&mut self, area: Rect, targets: ClickTargets, across: Scroll, down: Scroll) {
        for (place, target) in targets.0 {
            // A target in the fixed columns moves only up and down.
            let across = if place.x < across.fixed { Scroll { fixed: 0, skipped: 0, ..across } } else { across };
            let window = Rect {
                x: across.fixed + across.skipped,
                y: down.fixed + down.skipped,
                width: across.shown.saturating_sub(across.fixed),
                height: down.shown.saturating_sub(down.fixed),
            };
            if place.intersects(window) {
                let place = place.intersection(window);
                let (x, y) = (area.x + place.x - across.skipped, area.y + place.y - down.skipped);
                self.target(Rect { x, y, ..place }, target);
            }
        }
    }

    fn draw_scroll_arrows(&mut self, area: Rect, across: Scroll, down: Scroll) {
        let margin = across.fixed.saturating_sub(1);
        if down.skipped > 0 {
            self.put(area, margin, down.fixed, "↑", Style::reset());
        }
        if down.has_more() {
            self.put(area, margin, down.shown.saturating_sub(1), "↓", Style::reset());
        }
        if across.skipped > 0 {
            self.put(area, across.fixed, 0, "←", Style::reset());
        }
        if across.has_more() {
            self.put(area, across.shown.saturating_sub(1), 0, "→", Style::reset());
        }
    }
}

/// Erases each number or word that has parts on both sides of the left edge of a column. Cut there, it would read as
/// another.
fn erase_numbers_across(picture: &mut Buffer, column: u16) {
    for y in 0..picture.area.height {
        let is_in_number = |&x: &u16| picture[(x, y)].symbol().starts_with(|it: char| it.is_ascii_alphanumeric());
        let before = (0..column.min(picture.area.width)).rev().take_while(is_in_number).count() as u16;
        let after = (column..picture.area.width).take_while(is_in_number).count() as u16;
        if before > 0 && after > 0 {
            (column - before..column + after).for_each(|x| _ = picture[(x, y)].set_char(' '));
        }
    }
}

/// The part of a picture that is in view, along one direction.
#[derive(Clone, Copy)]
struct Scroll {
    length: u16,
    shown: u16,
    /// This much at the start stays in place.
    fixed: u16,
    /// This much after the fixed part is out of view.
    skipped: u16,
}

impl Scroll {
    fn new(length: u16, room: u16, fixed: u16, focus: u16) -> Self {
        let shown = length.min(room);
        let moving = |length: u16| usize::from(length.saturating_sub(fixed));
        Self { length, shown, fixed, skipped: first_shown(moving(focus), moving(length), moving(shown)) as u16 }
    }

    fn in_picture(self, on_screen: u16) -> u16 {
        if on_screen < self.fixed { on_screen } else { on_screen + self.skipped }
    }

    fn has_more(self) -> bool {
        self.skipped + self.shown < self.length
    }
}
