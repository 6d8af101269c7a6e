//! What surrounds every view: the tabs, the message and the footer.

use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use super::student_seat;
use crate::app::{
    Action, App, ClickTarget, Command, Dialog, FooterEntry, Navigation, Overlay, Page, Seat, Tone, View, commands,
};
use crate::ui::widgets::canvas::{Canvas, height_of, width_of};
use crate::ui::widgets::theme::{self, FAINT, NOTABLE, PLAIN, SELECTED, STRONG};

pub(super) const TALLEST_MESSAGE: u16 = 4;

/// The columns between two keys of the footer.
const GAP: u16 = 2;

/// A title is cut to this many columns before the name of the mode is shortened.
const SHORTEST_TITLE: u16 = 16;

/// The columns that a footer keeps for the key back to one's own work.
const WAY_BACK: u16 = 19;

/// `seat` is the one whose code it shows.
pub(super) fn header(canvas: &mut Canvas, area: Rect, app: &App, seat: Option<&Seat>) {
    let mut x = 0;
    if app.workspace.page() == Page::Tableau {
        x = canvas.put(area, 0, 0, "[Tableau]", SELECTED.patch(STRONG));
    }
    for view in View::ALL.into_iter().filter(|_| app.workspace.page() != Page::Tableau) {
        let is_current = app.workspace.focus.view == Some(view);
        let (label, style) =
            if is_current { (format!("[{view:?}]"), SELECTED.patch(STRONG)) } else { (format!(" {view:?} "), PLAIN) };
        x = canvas.button(area, (x, 0), &label, style, ClickTarget::View(view));
    }
    // The Grid view has the status beside the grid.
    let name = if seat.is_some() { "" } else { env!("CARGO_PKG_NAME") };
    let has_title =
        matches!(app.workspace.page(), Page::Grid | Page::Formulations | Page::BranchTree | Page::Partition);
    let (text, style) = match app.status() {
        _ if app.workspace.page() == Page::Tableau => (name.into(), FAINT),
        _ if has_title => (app.workspace.work.metadata.title.clone().unwrap_or_else(|| name.into()), FAINT),
        status => (status.text, theme::of_tone(status.tone).patch(STRONG)),
    };
    let code_width = seat.map_or(0, |seat| width_of(seat.code()) + GAP);
    let wanted = if has_title { width_of(&text).min(SHORTEST_TITLE) } else { width_of(&text) };
    let x = mode(canvas, area, x, area.width.saturating_sub(x + GAP + wanted + code_width), app);
    // The code may lose its label to the text, and the text its end to the code.
    let area = seat.map_or(area, |seat| {
        let room = area.width.saturating_sub(x + 4 + width_of(&text));
        student_seat::code(canvas, area, room.max(width_of(seat.code())), seat)
    });
    let text = shortened(&text, area.width.saturating_sub(x + GAP));
    canvas.put(area, area.width.saturating_sub(width_of(&text)), 0, &text, style);
}

/// A text that is too long ends in dots, after a whole word if one fits.
fn shortened(text: &str, room: u16) -> String {
    const DOTS: &str = "...";
    if width_of(text) <= room {
        return text.into();
    }
    let ends = text.char_indices().map(|(end, _)| end).skip(1);
    let fitting = ends.take_while(|&end| width_of(&text[..end]) + width_of(DOTS) <= room);
    let best = fitting.max_by_key(|&end| text[end..].starts_with(' '));
    best.map_or(String::new(), |end| format!("{}{DOTS}", text[..end].trim_end_matches([' ', ',', ':', '.'])))
}

/// Names the mode at `x`, in full if `room` allows, and returns the column after it.
fn mode(canvas: &mut Canvas, area: Rect, x: u16, room: u16, app: &App) -> u16 {
    let name = app.mode_name();
    let full = format!(" · {}", name.full);
    let text = if width_of(&full) <= room { full } else { format!(" {}", name.short) };
    canvas.put(area, x, 0, &text, if name.is_usual { FAINT } else { NOTABLE })
}

/// A notice, or else advice, at the foot of `area`. A long one covers the end of the view.
pub(super) fn message(canvas: &mut Canvas, area: Rect, app: &App) {
    let line = match &app.notice {
        Some(notice) if notice.tone == Tone::Bad => Line::styled(format!("! {}", notice.text), theme::BAD),
        Some(notice) => Line::styled(notice.text.clone(), theme::of_tone(notice.tone)),
        None if app.dialog.is_some() || app.overlay().map_or(app.lesson().is_some(), Overlay::shows_another) => return,
        None => Line::styled(app.advice(), FAINT),
    };
    let lines = vec![line];
    let area = area.intersection(Rect { x: canvas.message_start, ..canvas.buffer.area });
    let height = height_of(&lines, area.width).clamp(1, TALLEST_MESSAGE);
    let place = Rect { y: area.bottom() - height, height, ..area };
    Clear.render(place, canvas.buffer);
    canvas.paragraph(place, lines);
}

/// The keys that apply now, as many as fit; the menu and the help always do.
pub(super) fn footer(canvas: &mut Canvas, area: Rect, app: &App) {
    let mut area = area;
    if let Some(badge) = app.badge() {
        let end = canvas.put(area, 0, 0, &format!(" {badge} "), NOTABLE.patch(SELECTED)) + 1;
        area = Rect { x: area.x + end, width: area.width.saturating_sub(end), ..area };
    }
    if let Some(seat) = app.seat.as_ref().filter(|_| app.overlay().is_some()) {
        area = student_seat::code(canvas, area, area.width.saturating_sub(WAY_BACK), seat);
    }
    match &app.dialog {
        Some(dialog) => {
            _ = dialog_keys(dialog).iter().fold(0, |x, (key, word)| key_and_word(canvas, area, x, key, word))
        }
        None => draw_buttons(canvas, area, app),
    }
}

/// Each key that a dialog takes, with its word.
fn dialog_keys(dialog: &Dialog) -> Vec<(&'static str, &'static str)> {
    match dialog {
        Dialog::Help { .. } => vec![("←→", "page"), ("Esc", "close")],
        Dialog::Picker(_) => vec![("type", "to search"), ("↑↓", "select"), ("Enter", "pick"), ("Esc", "close")],
        Dialog::Prompt(prompt) if prompt.is_for_file => {
            vec![("Enter", "go ahead"), ("Tab", "complete"), ("Esc", "cancel")]
        }
        Dialog::Prompt(..) => vec![("Enter", "go ahead"), ("Esc", "cancel")],
        Dialog::Confirm { yes, no, .. } => vec![("y", yes.word), ("n", no.word)],
        Dialog::Reading(_, text) | Dialog::Text(text) if text.scrolls() => vec![("↑↓", "scroll"), ("Esc", "close")],
        Dialog::Digit { .. } | Dialog::Report { .. } | Dialog::Reading(..) | Dialog::Text(_) => vec![("Esc", "close")],
    }
}

/// A command in the footer.
struct Button {
    command: &'static Command,
    key: String,
    word: &'static str,
}

impl Button {
    /// `None` if no key leads to the command now.
    fn of(entry: FooterEntry, app: &App) -> Option<Self> {
        let command = commands().find(|command| command.action == entry.action)?;
        let key = app.key_of(command)?;
        let is_arrow = matches!(entry.action, Action::Navigate(Navigation::Move(..)));
        let key = if is_arrow { "Arrows".into() } else { key.to_string() };
        Some(Self { command, key, word: entry.word.unwrap_or(command.word) })
    }

    fn width(&self) -> u16 {
        width_of(&self.key) + 1 + width_of(self.word)
    }
}

fn draw_buttons(canvas: &mut Canvas, area: Rect, app: &App) {
    let mut optional = app.footer();
    let mut always = Vec::new();
    if !app.overlay().is_some_and(Overlay::shows_another) {
        optional.push(Action::Quit.into());
        always.extend([Action::Menu, Action::Help].into_iter().filter_map(|action| Button::of(action.into(), app)));
    }
    let mut room = (area.width + GAP).saturating_sub(always.iter().map(|button| button.width() + GAP).sum());
    let mut buttons = Vec::new();
    for button in optional.into_iter().filter_map(|entry| Button::of(entry, app)) {
        if buttons.iter().any(|shown: &Button| shown.command == button.command) {
            continue;
        }
        let Some(left) = room.checked_sub(button.width() + GAP) else { break };
        room = left;
        buttons.push(button);
    }
    let mut x = 0;
    for button in buttons.into_iter().chain(always) {
        canvas.target(Rect::new(area.x + x, area.y, button.width(), 1), ClickTarget::Command(button.command));
        x = key_and_word(canvas, area, x, &button.key, button.word);
    }
}

/// Returns the column for the next.
fn key_and_word(canvas: &mut Canvas, area: Rect, x: u16, key: &str, word: &str) -> u16 {
    let x = canvas.put(area, x, 0, key, STRONG);
    canvas.put(area, x + 1, 0, word, PLAIN) + GAP
}
