//! The lesson's text: beside the view on a wide terminal, and below it on a narrow one.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::app::{Lesson, Tableau};
use crate::ui::widgets::canvas::{Canvas, height_of};
use crate::ui::widgets::theme::{self, FAINT, SELECTED, STRONG};

/// From this width on, the text has a column of its own.
const WIDE: u16 = 118;
const COLUMN: u16 = 50;
/// Kept free for feedback, so that the view does not jump when it comes.
const FEEDBACK_ROWS: u16 = 2;

/// Returns the area that is left for the view.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, lesson: &Lesson, tableau: &Tableau) -> Rect {
    let mut task = vec![Span::styled(lesson.task(), STRONG)];
    let next_move = tableau.task().filter(|_| lesson.wants_moves());
    let typed = lesson.typed().or(next_move.as_ref().map(|_| tableau.typed()));
    task.extend(next_move.map(|next| format!(" {next}").into()));
    if let Some(typed) = typed {
        task.extend([format!(" {typed}").into(), Span::styled("_", SELECTED)]);
    }
    let mut lines = vec![Line::from(lesson.text()), task.into()];
    let [view, text] = if area.width >= WIDE {
        lines.insert(1, Line::default());
        lines.insert(0, Line::default());
        lines.push(Line::default());
        let [view, text] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(COLUMN)]).spacing(2).areas(area);
        [view, Rect { y: text.y + 1, height: text.height - 1, ..text }]
    } else {
        let height = 1 + height_of(&lines, area.width) + FEEDBACK_ROWS;
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area)
    };
    lines.extend(lesson.feedback().map(|feedback| Line::styled(feedback.text.as_str(), theme::of_tone(feedback.tone))));

    let title = lesson.title() + " ";
    let end = canvas.put(text, 0, 0, &title, STRONG.patch(theme::SOLVED));
    canvas.put(text, end, 0, &"─".repeat(text.width.into()), FAINT);
    canvas.paragraph(Rect { y: text.y + 1, height: text.height.saturating_sub(1), ..text }, lines);
    view
}
