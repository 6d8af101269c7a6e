//! What stands around the grid: the clues beside rows and columns, and the numbers of those.

use ratatui::layout::Position;
use ratatui::style::Style;

use super::layout::{BoardLayout, Offset};
use crate::puzzle::{Cell, Puzzle, Rule, RuleDrawing, Shape, Side};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::look::is_text;
use crate::ui::widgets::theme::FAINT;

/// The columns of the widest clue on each side, which are 0 where there is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Clues {
    pub left: u16,
    pub top: u16,
    pub right: u16,
    pub bottom: u16,
    /// The top border has other numbers, so clues cannot share it.
    pub is_top_border_taken: bool,
}

impl Clues {
    pub fn of(puzzle: &Puzzle) -> Self {
        let clues = puzzle.rules().outside_clues();
        let widest = |side| {
            let on_side = clues.iter().filter(|(rule, _)| rule.side() == Some(side));
            on_side.map(|(_, text)| width_of(text)).max().unwrap_or_default()
        };
        let is_on_top_border = |rule: &Rule| {
            matches!(rule.kind.drawing(), RuleDrawing::Cage | RuleDrawing::OutsideArrow) && rule.cells[0].y() == 0
        };
        Self {
            left: widest(Side::Left),
            top: widest(Side::Top),
            right: widest(Side::Right),
            bottom: widest(Side::Bottom),
            is_top_border_taken: puzzle.rules().list().iter().any(is_on_top_border),
        }
    }
}

/// Where the text of a clue may start, the best place first. Without a row of its own, it stands in the border.
pub(super) fn places_of_clue(first: Cell, side: Side, width: u16, layout: &BoardLayout) -> Vec<Position> {
    let centre = layout.centre(first);
    let across = |rows: [u16; 2]| {
        let start = centre.x.saturating_sub(width / 2);
        rows.into_iter().flat_map(|y| [start, start + 1, start + 2].map(|x| Position { x, y })).collect()
    };
    match side {
        Side::Left => vec![Position { x: layout.labels.width - 1 - width, ..centre }],
        Side::Right => vec![Position { x: layout.edge(first, Offset { down: 0, right: 1 }).x + 2, ..centre }],
        Side::Top => across([0, layout.labels.height]),
        Side::Bottom => across([layout.size().height - 1, layout.edge(first, Offset { down: 1, right: 0 }).y]),
    }
}

/// They make way for clues by going to the right of the grid, unless there are clues too.
pub(super) fn number_rows(picture: &mut Canvas, shape: Shape, layout: &BoardLayout) {
    for index in 0..shape.size() {
        let label = (index + 1).to_string();
        let y = layout.centre(Cell::at(index, 0)).y;
        let room = match layout.clues {
            Clues { left: 0, .. } => 0..layout.labels.width,
            Clues { right: 0, .. } => layout.size().width - layout.label_width..layout.size().width,
            _ => return,
        };
        let x = if room.start == 0 { room.end - 1 - width_of(&label) } else { room.start + 1 };
        if room.into_iter().all(|x| picture.buffer[(x, y)].symbol() == " ") {
            picture.put(picture.buffer.area, x, y, &label, FAINT);
        }
    }
}

/// They make way for clues by going below the grid. Where they are in a border, the signs there come first.
/// `text_end` is how far into a cell its digit ends.
pub(super) fn number_columns(picture: &mut Canvas, puzzle: &Puzzle, layout: &BoardLayout, text_end: u16) {
    let size = puzzle.shape().size();
    let all = picture.buffer.area;
    let y = match layout.clues {
        Clues { top: 0, .. } => 0,
        Clues { bottom: 0, .. } => layout.size().height - 1,
        _ => return,
    };
    // Among sums, they would be taken for more sums.
    if all.columns().any(|column| is_text(picture.buffer[(column.x, y)].symbol())) {
        return;
    }
    // Labels that take the place of the top border are not read through it.
    if layout.labels.height == 0 && size > 9 && puzzle.rules().is_empty() {
        picture.put(all, 0, 0, &" ".repeat(all.width.into()), Style::reset());
    }
    for index in 0..size {
        let place = layout.place(Cell::at(0, index));
        let label = (index + 1).to_string();
        // A label ends where its column's digits do. In the tightest cells, those of two digits would run together.
        if place.width > width_of(&label) || index % 2 == 1 {
            let x = place.x + text_end.saturating_sub(width_of(&label));
            picture.put(all, x, y, &label, Style::reset().patch(FAINT));
        }
    }
}
