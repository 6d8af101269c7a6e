//! What homework adds to the screen: the offer of what is due, or the open copy's title and marks.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::app::App;
use crate::format::wrapped;
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::theme::{self, NOTABLE, SOLVED, STRONG};

/// What the student did in the try on show takes at least this, so that the table seldom moves from try to try.
const FEWEST_TRY_ROWS: u16 = 2;

/// Takes the top of `area`, and returns the rest.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) -> Rect {
    let below = |rows: u16| Rect { y: area.y + rows, height: area.height.saturating_sub(rows), ..area };
    let Some(entry) = app.homework.open() else {
        // A step of the course needs all of a small screen.
        let Some(reminder) = app.homework.reminder(area.width.into()).filter(|_| app.lesson().is_none()) else {
            return area;
        };
        canvas.put(area, 0, 0, &reminder, NOTABLE.patch(STRONG));
        return below(1);
    };
    let status = app.homework.status(entry);
    let status_x = area.width.saturating_sub(width_of(&status.text));
    let whose = if app.homework.is_reviewing() { &entry.assigned.student } else { "Homework" };
    let title_area = Rect { width: status_x.saturating_sub(2), ..area };
    canvas.put(title_area, 0, 0, &format!("{whose}: {}", entry.assigned.title), STRONG.patch(SOLVED));
    canvas.put(area, status_x, 0, &status.text, theme::of_tone(status.tone).patch(STRONG));
    let Some(tried) = app.homework.describe_try(&app.workspace.tableau) else { return below(1) };
    let rows = (wrapped(&tried.text, area.width.into()).len() as u16).max(FEWEST_TRY_ROWS).min(area.height / 3);
    let place = Rect { height: rows, ..below(1) };
    canvas.paragraph(place, vec![Line::styled(tried.text, theme::of_tone(tried.tone))]);
    below(1 + rows)
}
