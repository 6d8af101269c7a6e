//! The teacher's roster: a line for each student, and what stands out in the class.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use crate::app::{ClickTarget, Console, MissedStep, NumberedStep, Roster, RosterRow};
use crate::format::{list_of, printable};
use crate::ui::widgets::canvas::{Canvas, first_shown, height_of, width_of};
use crate::ui::widgets::theme::{BAD, FAINT, PLAIN, SELECTED, STRONG};
use crate::user_data::SeatScreen;

/// Wider lines are hard to follow across.
const WIDEST: u16 = 110;

/// The first two of the numbers are about the student's step, and the rest about the whole course.
const HEADINGS: [&str; 7] = ["Student", "At", "Chapter and step", "Tries", "Min", "Right", "Skips"];
const FIRST_NUMBER: usize = 3;

/// The column of IDs takes up to one part in this many of the width.
const ID_SHARE: u16 = 7;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, console: &Console) {
    let area = Rect { width: area.width.min(WIDEST), ..area };
    let rows = console.roster().rows();
    let end = canvas.put(area, 0, 0, "[Class]", SELECTED.patch(STRONG));
    let end = canvas.put(area, end + 1, 0, &headcount(&rows), STRONG);
    canvas.put(
        area,
        area.width.saturating_sub(width_of(console.how_to_join())).max(end + 2),
        0,
        console.how_to_join(),
        FAINT,
    );

    let mut notes = findings(console.roster(), &rows);
    notes.extend(console.trouble().map(|trouble| Line::styled(format!("! {trouble}"), BAD)));
    // With room for both findings, so that the list does not jump when one comes.
    let heights = [2, 1, 0, 1, height_of(&notes, area.width).max(2), 1];
    let constraints = heights.map(|height| if height == 0 { Constraint::Fill(1) } else { Constraint::Length(height) });
    let [_, headings, list, rule, below, _] = Layout::vertical(constraints).areas(area);
    let id_width = id_width(&rows, area.width);
    let headings = draw_id(canvas, headings, id_width, "ID", FAINT);
    draw_line(canvas, headings, HEADINGS.map(String::from), FAINT);
    let selected = console.selected().map(|it| it.id);
    let room = usize::from(list.height);
    let at = rows.iter().position(|row| Some(row.id) == selected).unwrap_or(0);
    for (line, row) in list.rows().zip(rows.iter().skip(first_shown(at, rows.len(), room))) {
        let style = match () {
            () if Some(row.id) == selected => SELECTED,
            () if row.is_stuck() => BAD.patch(STRONG),
            () if row.is_here() => PLAIN,
            () => FAINT,
        };
        let pointer = if Some(row.id) == selected { "›" } else { " " };
        canvas.button(line, (0, 0), &format!("{pointer:0$}", line.width.into()), style, ClickTarget::Student(row.id));
        let line = draw_id(canvas, line, id_width, row.student_id.as_deref().unwrap_or(""), style);
        draw_line(canvas, line, homework_fields(row, console.roster()).unwrap_or_else(|| fields(row)), style);
    }
    canvas.put(rule, 0, 0, &"─".repeat(rule.width.into()), FAINT);
    // The columns may have cut the name and the ID.
    if let Some(student) = console.selected().filter(|student| student.student_id.is_some()) {
        canvas.put(rule, 1, 0, &format!(" {} ", student.name_and_id()), PLAIN);
    }
    if rows.len() > room {
        let position = format!(" {} of {} ", at + 1, rows.len());
        canvas.put(rule, rule.width.saturating_sub(width_of(&position) + 2), 0, &position, PLAIN);
    }
    canvas.paragraph(below, notes);
}

/// `None` in a class without a list.
fn id_width(rows: &[&RosterRow], line_width: u16) -> Option<u16> {
    let widest = rows.iter().filter_map(|row| row.student_id.as_deref()).map(width_of).max()?;
    Some(widest.min(line_width / ID_SHARE).max(width_of("ID")))
}

/// Returns the rest of the line.
fn draw_id(canvas: &mut Canvas, line: Rect, width: Option<u16>, id: &str, style: Style) -> Rect {
    let Some(width) = width else { return line };
    draw_field(canvas, Rect { x: line.x + 2, width, ..line }, 0, id, style);
    Rect { x: line.x + width + 1, width: line.width - width - 1, ..line }
}

fn draw_field(canvas: &mut Canvas, column: Rect, x: u16, text: &str, style: Style) {
    if canvas.put(column, x, 0, text, style) > column.width {
        canvas.put(column, column.width.saturating_sub(2), 0, "..", style);
    }
}

fn draw_line(canvas: &mut Canvas, line: Rect, fields: [String; 7], style: Style) {
    use Constraint::{Fill, Length};
    let widths = [Fill(2), Length(7), Fill(3), Length(5), Length(3), Length(5), Length(5)];
    let columns: [Rect; 7] =
        Layout::horizontal(widths).spacing(1).areas(Rect { x: line.x + 2, width: line.width - 3, ..line });
    for (at, (column, text)) in columns.into_iter().zip(fields).enumerate() {
        let x = if at < FIRST_NUMBER { 0 } else { column.width.saturating_sub(width_of(&text)) };
        draw_field(canvas, column, x, &text, style);
    }
}

fn fields(student: &RosterRow) -> [String; 7] {
    let record = &student.progress.record;
    let is_in_course = student.progress.showing == SeatScreen::Course;
    let if_begun = |text: &dyn Fn(NumberedStep) -> String| record.current_step().map_or(String::new(), text);
    [
        student.name.clone(),
        student.status().into(),
        if_begun(&NumberedStep::name),
        if_begun(&|step| record.tally_at(step).tries.to_string()),
        student.minutes.filter(|_| is_in_course).map_or(String::new(), |minutes| minutes.to_string()),
        if_begun(&|_| format!("{}/{}", record.total(|it| it.is_right.into()), NumberedStep::all().count())),
        if_begun(&|_| record.total(|it| it.skips).to_string()),
    ]
}

/// For a student whose latest work is homework, its move takes the place of the course's step.
fn homework_fields(student: &RosterRow, roster: &Roster) -> Option<[String; 7]> {
    let progress = student.current_homework()?;
    let title = printable(&roster.homework().get(&progress.id)?.title, 8);
    let is_at_work = matches!(student.progress.showing, SeatScreen::Homework(_)) && !progress.marks.is_finished();
    Some([
        student.name.clone(),
        student.status().into(),
        format!("{title}: {}", progress.describe()),
        progress.marks.misses.to_string(),
        student.minutes.filter(|_| is_at_work).map_or(String::new(), |minutes| minutes.to_string()),
        format!("{}/{}", progress.marks.earned, progress.marks.moves),
        String::new(),
    ])
}

fn headcount(rows: &[&RosterRow]) -> String {
    let count = |passes: fn(&RosterRow) -> bool| rows.iter().filter(|row| passes(row)).count();
    let others = [(count(|it| !it.is_here()), "away"), (count(RosterRow::is_stuck), "stuck")];
    let others = others.into_iter().filter(|&(count, _)| count > 0).map(|(count, word)| format!(", {count} {word}"));
    format!("{} here{}", count(RosterRow::is_here), others.collect::<String>())
}

fn findings(roster: &Roster, rows: &[&RosterRow]) -> Vec<Line<'static>> {
    let stuck = list_of(rows.iter().filter(|row| row.is_stuck()).map(|row| row.name_and_id()), 3);
    let stuck = (!stuck.is_empty()).then(|| format!("Stuck: {stuck}. Press n to go to the next."));
    let missed = roster.most_missed().map(|MissedStep { step, wrong, tried }| {
        format!("Most often wrong: {}, by {wrong} of the {tried} who tried.", step.name())
    });
    let latest = roster.homework().iter().rev().take(2).map(|(&id, homework)| {
        let state = if homework.is_closed { " (closed)" } else { "" };
        format!("Homework \"{}\"{state}: {}.", homework.title, roster.count_for(id))
    });
    stuck.into_iter().chain(missed).chain(latest).map(Line::from).collect()
}
