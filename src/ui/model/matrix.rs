//! The Costs view as one matrix: a row for each source, a column for each destination.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::layer::{LEGEND, cost_face, describe_selected_cost, restricted_cells};
use crate::app::{App, ClickTarget, Workspace};
use crate::puzzle::Cell;
use crate::transport::Route;
use crate::ui::widgets::canvas::{Canvas, first_shown, height_of};
use crate::ui::widgets::theme::{FAINT, NOTABLE, SELECTED, STRONG};

const LABEL_WIDTH: u16 = 7;
const COST_WIDTH: u16 = 4;
const SUPPLY_WIDTH: u16 = 7;
/// Two rows of headings above the entries, and the demands below.
const FRAME_ROWS: u16 = 3;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let shape = workspace.shape();
    let columns =
        usize::from(area.width.saturating_sub(LABEL_WIDTH + SUPPLY_WIDTH) / COST_WIDTH).clamp(1, shape.cell_count());
    let bands = (usize::from(area.height.saturating_sub(3)) / (shape.size() + usize::from(FRAME_ROWS))).max(1);
    let shown = (bands * columns).min(shape.cell_count());
    let first_cell = first_shown(shape.index_of(workspace.focus.cursor), shape.cell_count(), shown);

    let mut notes = vec![describe_selected_cost(workspace).into(), Line::styled(legend(app), FAINT)];
    let rows =
        usize::from(area.height.saturating_sub(FRAME_ROWS + height_of(&notes, area.width))).clamp(1, shape.size());
    let first_digit = first_shown(workspace.focus.digit.index(), shape.size(), rows);
    if shown < shape.cell_count() || rows < shape.size() {
        let cells = shape.cell_count();
        let digits = shape.size();
        let window = format!(
            "Showing cells {}-{} of {cells}, for {rows} of {digits} digits.",
            first_cell + 1,
            first_cell + shown
        );
        notes.push(Line::styled(window, FAINT));
    }
    let spaced_height = (rows as u16 + FRAME_ROWS + 1) * shown.div_ceil(columns) as u16 + height_of(&notes, area.width);
    let margin = u16::from(area.height > spaced_height);
    let area = Rect { y: area.y + margin, height: area.height - margin, ..area };
    // On a tall terminal the matrix wraps, in bands one under another.
    let mut below = 0;
    for first in (first_cell..shape.cell_count()).step_by(columns).take(bands) {
        let place = Rect { y: area.y + below, height: area.height.saturating_sub(below), ..area };
        let cells: Vec<Cell> = shape.cells().skip(first).take(columns).collect();
        draw_cell_headings(canvas, place, workspace, &cells, rows as u16);
        draw_rows(canvas, place, workspace, &cells, first_digit..first_digit + rows);
        below += rows as u16 + FRAME_ROWS + margin;
    }
    canvas.paragraph(Rect { y: area.y + below, height: area.height.saturating_sub(below), ..area }, notes);
}

fn legend(app: &App) -> String {
    let workspace = &app.workspace;
    let mut legend = String::from(LEGEND);
    if app.course.reveals_target() {
        legend = format!("Target z = {}   {legend}", workspace.costs().target());
    }
    if workspace.work.puzzle.get(workspace.focus.cursor).is_some() {
        legend += "   ░ restricted set";
    }
    legend
}

/// Each cell of a band, with the place of its column.
fn with_x(cells: &[Cell]) -> impl Iterator<Item = (u16, Cell)> {
    (LABEL_WIDTH..).step_by(COST_WIDTH.into()).zip(cells.iter().copied())
}

fn supply_x(cells: &[Cell]) -> u16 {
    LABEL_WIDTH + cells.len() as u16 * COST_WIDTH + 1
}

/// The names above a band's columns, and the demands below them.
fn draw_cell_headings(canvas: &mut Canvas, area: Rect, workspace: &Workspace, cells: &[Cell], rows: u16) {
    let cursor = workspace.focus.cursor;
    let demand_y = 2 + rows;
    canvas.put(area, 0, 1, "digit", FAINT);
    canvas.put(area, supply_x(cells), 1, "supply", FAINT);
    canvas.put(area, 0, demand_y, "demand", FAINT);
    for (x, cell) in with_x(cells) {
        if x == LABEL_WIDTH || cell.x() == 0 {
            let style = if cell.y() == cursor.y() { STRONG } else { FAINT };
            canvas.put(area, x, 0, &format!("{:>3}", format!("r{}", cell.row())), style);
        }
        let style = if cell == cursor { STRONG } else { FAINT };
        canvas.put(area, x, 1, &format!("{:>3}", format!("c{}", cell.column())), style);
        canvas.put(area, x + 2, demand_y, "1", FAINT);
    }
}

/// A band's rows: each digit, its costs and its supply.
fn draw_rows(canvas: &mut Canvas, area: Rect, workspace: &Workspace, cells: &[Cell], digits: Range<usize>) {
    let shape = workspace.shape();
    let costs = workspace.costs();
    let restricted = restricted_cells(workspace);
    let clue = workspace.work.puzzle.get(workspace.focus.cursor);
    for (y, digit) in (2..).zip(shape.digits().skip(digits.start).take(digits.len())) {
        let style = if digit == workspace.focus.digit { STRONG } else { FAINT };
        let name = format!("{:>5}", workspace.symbols().name(digit));
        canvas.button(area, (0, y), &name, style, ClickTarget::Digit(digit));
        canvas.put(area, supply_x(cells), y, &format!("{:>4}", shape.size()), FAINT);
        for (x, cell) in with_x(cells) {
            let route = Route { cell, digit };
            let face = cost_face(workspace, &costs, route);
            let is_selected = route == workspace.focus.route();
            let style = if is_selected { face.style.patch(SELECTED) } else { face.style };
            let end = face.mark.unwrap_or(if is_selected { ']' } else { ' ' });
            let start = if is_selected && face.mark.is_none() { '[' } else { ' ' };
            canvas.button(area, (x, y), &format!("{start}{:>2}{end}", face.text), style, ClickTarget::Route(route));
            if clue == Some(digit) && restricted.contains(&cell) {
                canvas.put(area, x, y, "░", NOTABLE);
                canvas.put(area, x + 1, y, &format!("{:>2}{end}", face.text), canvas.look.shading());
            }
        }
    }
}
