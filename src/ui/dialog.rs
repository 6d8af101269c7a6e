//! Dialogs: a box over the view.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::help;
use crate::app::{App, ClickTarget, Dialog, Picker, ScrolledText};
use crate::format::printable;
use crate::ui::widgets::canvas::{Canvas, first_shown, height_of, width_of};
use crate::ui::widgets::frame::frame;
use crate::ui::widgets::theme::{FAINT, PLAIN, SELECTED};

const WIDTH: u16 = 66;

pub(super) fn draw(canvas: &mut Canvas, screen: Rect, app: &App, dialog: &Dialog) {
    // The tabs, the message and the footer stay in view.
    let area = Rect { y: screen.y + 1, height: screen.height - 3, ..screen };
    match dialog {
        Dialog::Help { page, pages } => {
            help::draw(canvas, Rect { height: area.height + 1, ..area }, app, *page, *pages)
        }
        Dialog::Picker(picker) => draw_picker(canvas, area, picker),
        Dialog::Prompt(prompt) => {
            let (below, style) =
                if prompt.choices.is_empty() { (&prompt.note, FAINT) } else { (&prompt.choices, PLAIN) };
            let below = below.split('\n').map(|line| Line::styled(line, style));
            message(canvas, area, prompt.title, [input(&prompt.text, area)].into_iter().chain(below).collect());
        }
        Dialog::Digit { title, question, .. } | Dialog::Confirm { title, question, .. } => {
            message(canvas, area, title, vec![question.as_str().into()]);
        }
        Dialog::Report { title, lines } => {
            message(canvas, area, title, lines.iter().map(|line| line.as_str().into()).collect())
        }
        Dialog::Reading(title, text) => draw_reading(canvas, area, title, text),
        Dialog::Text(text) => {
            // No border, so that a selection takes the text alone.
            let page = Rect { height: screen.height - 1, ..screen };
            Clear.render(page, canvas.buffer);
            let advice = Line::styled("Hold Shift (or Option) and drag to select, then copy.", FAINT);
            canvas.paragraph(page, [advice].into_iter().chain(text.lines_from_top().iter().map(Line::raw)).collect());
        }
    }
}

fn message(canvas: &mut Canvas, area: Rect, title: &str, lines: Vec<Line>) {
    let inside = frame(canvas, area, title, WIDTH, height_of(&lines, WIDTH.min(area.width) - 4));
    canvas.paragraph(inside, lines);
}

fn draw_reading(canvas: &mut Canvas, area: Rect, title: &str, text: &ScrolledText) {
    let lines = text.lines_from_top();
    let rows = lines.len().min(ScrolledText::ROWS);
    let inside = frame(canvas, area, title, ScrolledText::COLUMNS as u16 + 4, rows as u16);
    for (y, line) in (0..).zip(&lines[..rows]) {
        canvas.put(inside, 0, y, line, PLAIN);
    }
    if text.scrolls() {
        label_lower_border(canvas, inside, &text.position());
    }
}

fn label_lower_border(canvas: &mut Canvas, inside: Rect, text: &str) {
    let label = format!(" {text} ");
    let border = Rect { y: inside.bottom(), height: 1, ..inside };
    canvas.put(border, inside.width.saturating_sub(width_of(&label)), 0, &label, PLAIN);
}

/// The end of what has been typed, and a caret.
fn input(text: &str, area: Rect) -> Line<'static> {
    let mut shown = printable(text, usize::MAX);
    while width_of(&shown) > WIDTH.min(area.width) - 8 {
        shown.remove(0);
    }
    vec![Span::styled("› ", FAINT), shown.into(), Span::styled("_", SELECTED)].into()
}

fn draw_picker(canvas: &mut Canvas, area: Rect, picker: &Picker) {
    let matches = picker.matches();
    let preview = picker.preview_height() as u16;
    let listed = picker.len().clamp(1, if preview > 0 { 4 } else { 30 }) as u16 + 1;
    let whole = frame(canvas, area, &picker.title, WIDTH, listed + preview + preview.min(1));
    let inside = Rect { height: listed.min(whole.height), ..whole };
    for (y, line) in (listed + 1..).zip(matches.get(picker.selected).into_iter().flat_map(|item| item.preview.lines()))
    {
        canvas.put(whole, 2, y, line, PLAIN);
    }
    canvas.paragraph(Rect { height: 1, ..inside }, vec![input(&picker.filter, area)]);
    let room = usize::from(inside.height - 1);
    if matches.is_empty() {
        canvas.put(inside, 2, 1, "Nothing matches.", FAINT);
    } else if matches.len() > room {
        label_lower_border(canvas, whole, &format!("{} of {}", picker.selected + 1, matches.len()));
    }
    let first = first_shown(picker.selected, matches.len(), room);
    for (y, (index, item)) in (1..).zip(matches.into_iter().enumerate().skip(first).take(room)) {
        let (pointer, style) = if index == picker.selected { ('›', SELECTED) } else { (' ', PLAIN) };
        canvas.button(inside, (0, y), &" ".repeat(inside.width.into()), style, ClickTarget::Item(index));
        let detail_x = inside.width.saturating_sub(width_of(&item.detail) + 1);
        let name = Rect { width: detail_x.saturating_sub(1), ..inside };
        if canvas.put(name, 0, y, &format!("{pointer} {}", item.name), style) > name.width {
            canvas.put(name, name.width.saturating_sub(3), y, "...", style);
        }
        canvas.put(inside, detail_x, y, &item.detail, if index == picker.selected { style } else { FAINT });
    }
}
