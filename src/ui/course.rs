//! The lesson's text: beside the view on a wide terminal, and below it on a narrow one.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::header_and_footer::TALLEST_MESSAGE;
use crate::app::{App, Lesson, Tableau, Tone};
use crate::ui::widgets::canvas::{Canvas, height_of, width_of};
use crate::ui::widgets::theme::{self, FAINT, NOTABLE, SELECTED, SOLVED, STRONG};

/// From this width on, the text has a column of its own.
const WIDE: u16 = 118;
const COLUMN: u16 = 50;
/// Kept free for feedback, so that the view does not jump when it comes.
const FEEDBACK_ROWS: u16 = 2;

/// Returns the area that is left for the view.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, lesson: &Lesson, app: &App) -> Rect {
    let workspace = &app.workspace;
    let notice_rows = notice_rows(app, area.width);
    let text = vec![Line::from(lesson.text())];
    let mut task = vec![task_line(lesson, &workspace.tableau)];
    task.extend(lesson.list(workspace).into_iter().map(|line| Line::styled(line, SOLVED)));
    let feedback = lesson.feedback().map(|feedback| Line::styled(feedback.text, theme::of_tone(feedback.tone)));
    let help: Vec<Line> = feedback.into_iter().chain(lesson.hint().map(|hint| Line::styled(hint, NOTABLE))).collect();

    let is_wide = area.width >= WIDE;
    let width = if is_wide { COLUMN } else { area.width };
    let gap = vec![Line::default(); is_wide.into()];
    let [view, panel] = if is_wide {
        let [view, panel] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(COLUMN)]).spacing(2).areas(area);
        [view, Rect { y: panel.y + 1, height: panel.height - 1, ..panel }]
    } else {
        let usual = height_of(&text, width) + FEEDBACK_ROWS;
        let height = 1 + height_of(&task, width) + usual.max(height_of(&help, width) + notice_rows);
        Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area)
    };
    let below_title = Rect { y: panel.y + 1, height: panel.height.saturating_sub(1 + notice_rows), ..panel };

    let mut lines = [&gap[..], &text, &gap, &task, &gap, &help].concat();
    if height_of(&lines, width) > below_title.height {
        // A long hint or working takes the place of the text, which the student has read.
        lines = [task, help].concat();
    }
    draw_title(canvas, panel, lesson, &workspace.tableau);
    canvas.paragraph(below_title, lines);
    view
}

/// A notice is drawn over the last rows of the screen, so the lesson leaves them free.
fn notice_rows(app: &App, width: u16) -> u16 {
    app.notice.as_ref().map_or(0, |notice| {
        let sign = if notice.tone == Tone::Bad { "! " } else { "" };
        height_of(&[format!("{sign}{}", notice.text).into()], width).min(TALLEST_MESSAGE)
    })
}

/// The task, the tableau's next question, and what is being typed.
fn task_line(lesson: &Lesson, tableau: &Tableau) -> Line<'static> {
    let mut task = vec![Span::styled(lesson.task(), STRONG)];
    let next_move = tableau.task().filter(|_| lesson.wants_moves());
    let typed = lesson.typed().or(next_move.as_ref().map(|_| tableau.typed()));
    task.extend(next_move.map(|next| format!(" {next}").into()));
    if let Some(typed) = typed {
        task.extend([format!(" {typed}").into(), Span::styled("_", SELECTED)]);
    }
    task.into()
}

/// On the tableau, the plan's cost stands at the end of the line.
fn draw_title(canvas: &mut Canvas, panel: Rect, lesson: &Lesson, tableau: &Tableau) {
    let end = canvas.put(panel, 0, 0, &(lesson.title() + " "), STRONG.patch(SOLVED));
    canvas.put(panel, end, 0, &"─".repeat(panel.width.into()), FAINT);
    if lesson.shows_z() {
        let simplex = tableau.simplex();
        let total = format!(" {}z = {}", if simplex.has_plan() { "" } else { "so far " }, simplex.total());
        canvas.put(panel, panel.width.saturating_sub(width_of(&total)).max(end), 0, &total, STRONG);
    }
}
