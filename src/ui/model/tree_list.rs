//! What the two trees beside a grid share: a heading, lines that scroll, and words about the selected line.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::app::{ClickTarget, Workspace};
use crate::ui::widgets::board::Board;
use crate::ui::widgets::canvas::{Canvas, first_shown};
use crate::ui::widgets::theme::{FAINT, PLAIN, SELECTED};

/// The columns that the grid leaves if it can, and the most that are used.
const WANTED_WIDTH: u16 = 48;
const WIDEST: u16 = 72;

/// Kept free below the lines, so that they do not jump as the words change.
const DETAIL_ROWS: u16 = 4;

pub(super) fn board(workspace: &Workspace) -> Board<'_> {
    Board { panel: WANTED_WIDTH, ..Board::of_digits(workspace) }
}

/// Says so, and returns true, if the user is working by hand.
pub(super) fn hide_by_hand(canvas: &mut Canvas, area: Rect, workspace: &Workspace) -> bool {
    let is_by_hand = workspace.is_by_hand();
    if is_by_hand {
        canvas.put(area, 0, 1, "This page would give the solution away.", PLAIN);
    }
    is_by_hand
}

pub(super) struct TreeList {
    area: Rect,
    count: usize,
    selected: usize,
    /// The lines in view.
    pub window: Range<usize>,
}

impl TreeList {
    pub fn new(area: Rect, count: usize, selected: usize) -> Self {
        let room = usize::from(area.height.saturating_sub(DETAIL_ROWS + 2).max(1));
        let first = first_shown(selected, count, room);
        Self {
            area: Rect { width: area.width.min(WIDEST), ..area },
            count,
            selected,
            window: first..count.min(first + room),
        }
    }

    /// The columns of a line, after its pointer.
    pub fn width(&self) -> usize {
        self.area.width.saturating_sub(2).into()
    }

    pub fn draw_heading(&self, canvas: &mut Canvas, heading: &str) {
        canvas.put(self.area, 2, 0, heading, FAINT);
    }

    pub fn draw_line(&self, canvas: &mut Canvas, index: usize, text: &str, style: Style) {
        let y = (1 + index - self.window.start) as u16;
        let margin = match index {
            _ if index == self.selected => "›",
            _ if index == self.window.start && index > 0 => "↑",
            _ if index + 1 == self.window.end && index + 1 < self.count => "↓",
            _ => "",
        };
        let style = if index == self.selected { SELECTED } else { style };
        canvas.put(self.area, 0, y, margin, PLAIN);
        canvas.button(self.area, (2, y), &format!("{text:<0$}", self.width()), style, ClickTarget::Step(index));
    }

    pub fn draw_details(&self, canvas: &mut Canvas, details: Vec<Line>) {
        let top = (self.window.len() as u16 + 2).min(self.area.height);
        canvas.paragraph(Rect { y: self.area.y + top, height: self.area.height - top, ..self.area }, details);
    }
}
