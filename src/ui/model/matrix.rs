//! The Costs view as one matrix: a row for each source, a column for each destination.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::layer::{LEGEND, entry, lit_cells, selected_entry};
use crate::app::{App, ClickTarget, Workspace};
use crate::transport::Route;
use crate::ui::widgets::canvas::{Canvas, first_shown, height_of};
use crate::ui::widgets::theme::{FAINT, NOTABLE, SELECTED, STRONG};

const LABEL: u16 = 7;
const ENTRY: u16 = 4;
const SUPPLY: u16 = 7;
/// Two rows of headings above the entries, and the demands below.
const FRAME_ROWS: u16 = 3;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let (shape, costs) = (workspace.shape(), workspace.costs());
    let clue = workspace.work.puzzle.get(workspace.focus.cursor);
    let columns = usize::from(area.width.saturating_sub(LABEL + SUPPLY) / ENTRY).clamp(1, shape.cell_count());
    let bands = (usize::from(area.height.saturating_sub(3)) / (shape.size() + usize::from(FRAME_ROWS))).max(1);
    let shown = (bands * columns).min(shape.cell_count());
    let first_cell = first_shown(shape.index_of(workspace.focus.cursor), shape.cell_count(), shown);

    let mut legend =
        if app.course.reveals_target() { format!("Target z = {}   {LEGEND}", costs.target()) } else { LEGEND.into() };
    if clue.is_some() {
        legend += "   ░ restricted set";
    }
    let mut notes = vec![selected_entry(workspace).into(), Line::styled(legend, FAINT)];
    let rows =
        usize::from(area.height.saturating_sub(FRAME_ROWS + height_of(&notes, area.width))).clamp(1, shape.size());
    let first_digit = first_shown(workspace.focus.digit.index(), shape.size(), rows);
    if shown < shape.cell_count() || rows < shape.size() {
        let (cells, digits) = (shape.cell_count(), shape.size());
        let window = format!(
            "Showing cells {}-{} of {cells}, for {rows} of {digits} digits.",
            first_cell + 1,
            first_cell + shown
        );
        notes.push(Line::styled(window, FAINT));
    }
    let margin = u16::from(
        area.height > (rows as u16 + FRAME_ROWS + 1) * shown.div_ceil(columns) as u16 + height_of(&notes, area.width),
    );
    let area = Rect { y: area.y + margin, height: area.height - margin, ..area };
    // On a tall terminal the matrix wraps, in bands one under another.
    let mut below = 0;
    for first in (first_cell..shape.cell_count()).step_by(columns).take(bands) {
        let place = Rect { y: area.y + below, height: area.height.saturating_sub(below), ..area };
        draw_band(
            canvas,
            place,
            workspace,
            first..shape.cell_count().min(first + columns),
            first_digit..first_digit + rows,
        );
        below += rows as u16 + FRAME_ROWS + margin;
    }
    canvas.paragraph(Rect { y: area.y + below, height: area.height.saturating_sub(below), ..area }, notes);
}

fn draw_band(canvas: &mut Canvas, area: Rect, workspace: &Workspace, cells: Range<usize>, digits: Range<usize>) {
    let (shape, costs, lit, clue) =
        (workspace.shape(), workspace.costs(), lit_cells(workspace), workspace.work.puzzle.get(workspace.focus.cursor));
    let (first_cell, columns, first_digit, rows) = (cells.start, cells.len(), digits.start, digits.len());
    let (demand_y, supply_x) = (2 + rows as u16, LABEL + columns as u16 * ENTRY + 1);

    canvas.put(area, 0, 1, "digit", FAINT);
    canvas.put(area, supply_x, 1, "supply", FAINT);
    canvas.put(area, 0, demand_y, "demand", FAINT);
    let cells = || (LABEL..).step_by(ENTRY.into()).zip(shape.cells().skip(first_cell).take(columns));
    for (x, cell) in cells() {
        let style = if cell == workspace.focus.cursor { STRONG } else { FAINT };
        if x == LABEL || cell.x() == 0 {
            canvas.put(
                area,
                x,
                0,
                &format!("{:>3}", format!("r{}", cell.row())),
                if cell.y() == workspace.focus.cursor.y() { STRONG } else { FAINT },
            );
        }
        canvas.put(area, x, 1, &format!("{:>3}", format!("c{}", cell.column())), style);
        canvas.put(area, x + 2, demand_y, "1", FAINT);
    }
    for (y, digit) in (2..).zip(shape.digits().skip(first_digit).take(rows)) {
        let style = if digit == workspace.focus.digit { STRONG } else { FAINT };
        canvas.button(
            area,
            (0, y),
            &format!("{:>5}", workspace.symbols().name(digit)),
            style,
            ClickTarget::Digit(digit),
        );
        canvas.put(area, supply_x, y, &format!("{:>4}", shape.size()), FAINT);
        for (x, cell) in cells() {
            let route = Route { cell, digit };
            let face = entry(workspace, &costs, route);
            let is_selected = route == workspace.focus.route();
            let style = if is_selected { face.style.patch(SELECTED) } else { face.style };
            let end = face.mark.unwrap_or(if is_selected { ']' } else { ' ' });
            let start = if is_selected && face.mark.is_none() { '[' } else { ' ' };
            canvas.button(area, (x, y), &format!("{start}{:>2}{end}", face.text), style, ClickTarget::Route(route));
            if clue == Some(digit) && lit.contains(&cell) {
                canvas.put(area, x, y, "░", NOTABLE);
            }
        }
    }
}
