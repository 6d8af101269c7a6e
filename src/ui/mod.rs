//! Draws a state. Nothing here changes it.

mod browsing;
mod chrome;
mod dialog;
mod entry;
mod grid;
mod hand;
mod help;
mod lesson;
mod model;
mod setting;
mod tableau;
#[cfg(test)]
mod tests;
mod widgets;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};

pub(crate) use widgets::canvas::Targets;
pub(crate) use widgets::theme::Look;

use crate::app::{App, Page};
use widgets::canvas::Canvas;

const SMALLEST: (u16, u16) = (60, 20);

/// Fills the buffer, and returns what can be clicked in it.
pub(crate) fn draw(app: &App, buffer: &mut Buffer, look: Look) -> Targets {
    let screen = buffer.area;
    let mut canvas = Canvas { buffer, look, targets: Targets::default() };
    if screen.width < SMALLEST.0 || screen.height < SMALLEST.1 {
        let text = format!(
            "Needs {}x{}; this terminal is {}x{}. Press q to quit.",
            SMALLEST.0, SMALLEST.1, screen.width, screen.height
        );
        canvas.paragraph(screen, vec![text.into()]);
    } else {
        let inner = screen.inner(Margin::new(1, 0));
        let message_rows = u16::from(app.lesson().is_none());
        let rows =
            [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(message_rows), Constraint::Length(1)];
        let [header, body, _, footer] = Layout::vertical(rows).areas(inner);
        chrome::header(&mut canvas, header, app);
        let view = app.lesson().map_or(body, |lesson| lesson::draw(&mut canvas, body, lesson, &app.desk.tableau));
        draw_page(&mut canvas, view, app);
        chrome::footer(&mut canvas, footer, app);
        if let Some(open) = &app.dialog {
            dialog::draw(&mut canvas, screen, app, open);
        }
        chrome::message(&mut canvas, Rect { height: footer.y - inner.y, ..inner }, app);
    }
    look.apply(canvas.buffer);
    canvas.targets
}

fn draw_page(canvas: &mut Canvas, area: Rect, app: &App) {
    match app.desk.page() {
        Page::Grid => grid::draw(canvas, area, app),
        Page::Layer => model::layer::draw(canvas, area, app),
        Page::Matrix => model::matrix::draw(canvas, area, app),
        Page::FollowDigit | Page::FollowCell => model::network::draw(canvas, area, app),
        Page::Constraints => model::constraints::draw(canvas, area, &app.desk),
        Page::Formulations => model::formulations::draw(canvas, area, app),
        Page::Steps => model::steps::draw(canvas, area, &app.desk),
        Page::Tableau => tableau::draw(canvas, area, app),
    }
}
