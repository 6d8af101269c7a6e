//! What a seat adds to the screen: its code, and the teacher's message.

use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use crate::app::Seat;
use crate::ui::widgets::canvas::{Canvas, height_of, width_of};
use crate::ui::widgets::theme::{NOTABLE, PLAIN, SELECTED};

/// Writes the code at the right of a row, with as much of its label as fits, and returns the room that is left.
/// A dropped connection leaves the last frame on the screen, so every frame has the code.
pub(super) fn code(canvas: &mut Canvas, row: Rect, room: u16, seat: &Seat) -> Rect {
    let texts = ["Seat code: ", "Seat ", ""].map(|label| format!("{label}{}", seat.code()));
    let Some(text) = texts.iter().find(|text| width_of(text) <= room) else { return row };
    let x = row.width - width_of(text);
    canvas.put(row, x, 0, text, PLAIN);
    Rect { width: x.saturating_sub(2), ..row }
}

/// Takes the top of `area`, and returns the rest.
pub(super) fn banner(canvas: &mut Canvas, area: Rect, seat: &Seat) -> Rect {
    let lines: Vec<Line> = seat.banner().into_iter().map(Line::from).collect();
    let height = if lines.is_empty() { 0 } else { height_of(&lines, area.width).min(area.height / 3) };
    let place = Rect { height, ..area };
    Clear.render(place, canvas.buffer);
    canvas.buffer.set_style(place, NOTABLE.patch(SELECTED));
    canvas.paragraph(place, lines);
    Rect { y: area.y + height, height: area.height - height, ..area }
}
