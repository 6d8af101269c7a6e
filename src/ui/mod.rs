//! Draws a state. Nothing here changes it.

mod authoring;
mod browsing;
mod cell_mark;
mod clue_entry;
mod course;
mod dialog;
mod grid_view;
mod hand_solving;
mod header_and_footer;
mod help;
mod homework;
mod live_mode;
mod model;
mod roster;
mod rule_panel;
mod student_seat;
mod tableau;
#[cfg(test)]
mod tests;
mod widgets;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::widgets::{Clear, Widget};

pub(crate) use widgets::canvas::ClickTargets;
pub(crate) use widgets::look::{Background, Colours, Look};

use crate::app::{App, Dialog, Overlay, Page, Seat};
use widgets::canvas::Canvas;

const LEAST_WIDTH: u16 = 60;
const LEAST_HEIGHT: u16 = 20;

/// Fills the buffer, and returns what can be clicked in it. While the app shows another editor's screen, the
/// buffer holds that already.
pub(crate) fn draw(app: &App, buffer: &mut Buffer, look: Look) -> ClickTargets {
    paint(buffer, look, |canvas, screen| {
        let inner = screen.inner(Margin::new(1, 0));
        let [body, footer] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(inner);
        match (app.overlay(), &app.console) {
            (None, _) => draw_workspace(canvas, body, app, app.seat.as_ref()),
            (Some(Overlay::Roster), Some(console)) => {
                roster::draw(canvas, Rect { height: body.height - 1, ..body }, console)
            }
            _ => {}
        }
        header_and_footer::footer(canvas, footer, app);
        if app.overlay().is_some() {
            app.seat.iter().for_each(|seat| _ = student_seat::banner(canvas, body, seat));
        }
        app.dialog.iter().for_each(|open| dialog::draw(canvas, screen, app, open));
        header_and_footer::message(canvas, body, app);
    })
}

/// The workspace, for someone who watches or follows this editor and has a footer of their own. A class is shown no
/// dialog that could name the teacher's files or a student, and nobody a prompt, which may hold a seat code.
pub(crate) fn draw_for_another(app: &App, buffer: &mut Buffer, look: Look) {
    paint(buffer, look, |canvas, screen| {
        let body = Rect { height: screen.height - 1, ..screen.inner(Margin::new(1, 0)) };
        draw_workspace(canvas, body, app, None);
        let is_public = |open: &&Dialog| {
            !matches!(open, Dialog::Prompt(_))
                && (app.seat.is_some() || !matches!(open, Dialog::Picker(_) | Dialog::Confirm { .. }))
        };
        if app.overlay().is_none() {
            app.dialog.iter().filter(is_public).for_each(|open| dialog::draw(canvas, screen, app, open));
            if app.notice.is_some() {
                header_and_footer::message(canvas, body, app);
            }
        }
    });
}

fn paint(buffer: &mut Buffer, look: Look, content: impl FnOnce(&mut Canvas, Rect)) -> ClickTargets {
    let screen = buffer.area;
    let mut canvas = Canvas { buffer, look, targets: ClickTargets::default(), message_start: 0 };
    if screen.width < LEAST_WIDTH || screen.height < LEAST_HEIGHT {
        let text = format!(
            "Needs {}x{}; this terminal is {}x{}. Press q to quit.",
            LEAST_WIDTH, LEAST_HEIGHT, screen.width, screen.height
        );
        Clear.render(screen, canvas.buffer);
        canvas.paragraph(screen, vec![text.into()]);
    } else {
        content(&mut canvas, screen);
    }
    look.apply(canvas.buffer);
    canvas.targets
}

fn draw_workspace(canvas: &mut Canvas, area: Rect, app: &App, seat: Option<&Seat>) {
    let message_rows = u16::from(app.lesson().is_none());
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(message_rows)];
    let [header, body, _] = Layout::vertical(rows).areas(area);
    header_and_footer::header(canvas, header, app, seat);
    let body = app.seat.as_ref().map_or(body, |seat| student_seat::banner(canvas, body, seat));
    let body = homework::draw(canvas, body, app);
    let view = app.lesson().map_or(body, |lesson| course::draw(canvas, body, lesson, app));
    draw_page(canvas, view, app);
}

fn draw_page(canvas: &mut Canvas, area: Rect, app: &App) {
    match app.workspace.page() {
        Page::Grid => grid_view::draw(canvas, area, app),
        Page::Layer => model::layer::draw(canvas, area, app),
        Page::Matrix => model::matrix::draw(canvas, area, app),
        Page::FollowDigit | Page::FollowCell => model::network::draw(canvas, area, app),
        Page::Constraints => model::constraints::draw(canvas, area, app),
        Page::Formulations => model::formulations::draw(canvas, area, app),
        Page::BranchTree => model::branch_tree::draw(canvas, area, app),
        Page::Partition => model::partition::draw(canvas, area, app),
        Page::Steps => model::steps::draw(canvas, area, app),
        Page::Tableau => tableau::draw(canvas, area, app),
    }
}
