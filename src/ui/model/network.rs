//! The Network view: sources on the left, destinations on the right, and wires for the shipments
//! of one digit or the routes into one cell.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::layer::selected_entry;
use crate::app::{App, ClickTarget, Page, signed};
use crate::format::list_of;
use crate::puzzle::{Cell, Digit};
use crate::transport::{CostMatrix, Route};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, PLAIN, SELECTED, SOLVED, STRONG};

/// The column of the upright wire that joins sources to destinations.
const BUS: u16 = 11;
const PANEL: u16 = 26;

/// For each place on a wire, the directions in which the wire leaves it.
#[derive(Default)]
struct Wires(BTreeMap<(u16, u16), usize>);

impl Wires {
    const UP: usize = 1;
    const DOWN: usize = 2;
    const LEFT: usize = 4;
    const RIGHT: usize = 8;
    const SYMBOLS: [&str; 16] = [" ", "│", "│", "│", "─", "╯", "╮", "┤", "─", "╰", "╭", "├", "─", "┴", "┬", "┼"];

    fn join(&mut self, place: (u16, u16), direction: usize) {
        *self.0.entry(place).or_default() |= direction;
    }

    fn across(&mut self, y: u16, from: u16, to: u16) {
        for x in from..to {
            self.join((x, y), Self::RIGHT);
            self.join((x + 1, y), Self::LEFT);
        }
    }

    /// From a source along the bus, and then over its row of destinations to just above one.
    fn ship(&mut self, (source_x, source_y): (u16, u16), (cell_x, cell_y): (u16, u16)) {
        self.across(source_y, source_x, BUS);
        for y in source_y.min(cell_y - 1)..source_y.max(cell_y - 1) {
            self.join((BUS, y), Self::DOWN);
            self.join((BUS, y + 1), Self::UP);
        }
        self.across(cell_y - 1, BUS, cell_x);
        self.join((cell_x, cell_y - 1), Self::DOWN);
    }

    fn draw(&self, canvas: &mut Canvas, style: Style) {
        for (&(x, y), &directions) in &self.0 {
            canvas.put(canvas.buffer.area, x, y, Self::SYMBOLS[directions], Style::reset().patch(style));
        }
    }
}

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let (shape, costs) = (workspace.shape(), workspace.costs());
    let follows_cell = workspace.page() == Page::FollowCell;
    let shipped = workspace.plan().unwrap_or(workspace.work.puzzle.clues());
    let text = workspace.symbols().width(shape) as u16;
    let (_, box_width) = shape.block();
    // As far apart as there is room for.
    let count = shape.size() as u16;
    let across = (area.width.saturating_sub(BUS + 2 * PANEL) / count).clamp(text + 2, 8);
    let down = (area.height.saturating_sub(1) / count).clamp(2, 4);
    let place = |cell: Cell| {
        let x = BUS + 2 + cell.x() as u16 * across + (cell.x() / box_width) as u16;
        Rect::new(x, 2 + down * cell.y() as u16, text + 2, 1)
    };
    // The branches run between the sources' lines, so that none seems to come from another source.
    let source_y = |digit: Digit| place(Cell::at(digit.index(), 0)).y;
    let is_followed = |route: Route| {
        if follows_cell { route.cell == workspace.focus.cursor } else { route.digit == workspace.focus.digit }
    };
    let last = place(shape.cell_at(shape.cell_count() - 1));
    let size = (last.right(), last.bottom());
    let width = size.0.min(area.width.saturating_sub(PANEL));

    canvas.scrolled(Rect { width, ..area }, size, (BUS, 1), place(workspace.focus.cursor), |picture| {
        let all = picture.buffer.area;
        picture.put(all, 0, 0, "sources", FAINT);
        picture.put(all, BUS + 3, 0, "destinations", FAINT);
        let ends =
            |route: Route| ((text + 2, source_y(route.digit)), (place(route.cell).x + text, place(route.cell).y));
        let (mut idle, mut used) = (Wires::default(), Wires::default());
        for route in Route::all(shape).filter(|&route| is_followed(route)) {
            let (source, destination) = ends(route);
            if follows_cell {
                idle.ship(source, destination);
            }
            if route.is_used_by(shipped) {
                used.ship(source, destination);
            }
        }
        idle.draw(picture, FAINT);
        // Where a used wire crosses an idle one, the junction keeps both.
        used.0.iter_mut().for_each(|(place, directions)| *directions |= idle.0.get(place).copied().unwrap_or(0));
        used.draw(picture, SOLVED.patch(STRONG));

        for digit in shape.digits() {
            let route = Route { digit, ..workspace.focus.route() };
            let is_active = if follows_cell { route.is_used_by(shipped) } else { digit == workspace.focus.digit };
            let style = if is_active { SOLVED.patch(STRONG) } else { PLAIN };
            let style = if digit == workspace.focus.digit { style.patch(SELECTED) } else { style };
            let name = format!("({:>1$})", workspace.symbols().name(digit), text.into());
            picture.button(all, (0, source_y(digit)), &name, style, ClickTarget::Digit(digit));
            if follows_cell {
                let label = format!("{:>2}{}", signed(costs.cost(route)), if is_active { "*" } else { "" });
                picture.put(all, BUS - 5, source_y(digit), &label, Style::reset());
            }
        }
        for cell in shape.cells() {
            let digit = shipped.get(cell);
            let name =
                format!("{:>1$}", digit.map_or("·".into(), |digit| workspace.symbols().name(digit)), text.into());
            let is_active = digit.is_some_and(|digit| is_followed(Route { cell, digit }));
            let (label, style) =
                if is_active { (format!("({name})"), SOLVED.patch(STRONG)) } else { (format!(" {name} "), FAINT) };
            let (label, style) =
                if cell == workspace.focus.cursor { (format!("[{name}]"), SELECTED) } else { (label, style) };
            picture.button(all, (place(cell).x, place(cell).y), &label, style, ClickTarget::Cell(cell));
        }
    });

    let used = width + 3;
    let beside = Rect::new(area.x + used, area.y + 1, area.width.saturating_sub(used), area.height.saturating_sub(1));
    describe(beside, app, &costs, follows_cell).draw(canvas);
}

fn describe(beside: Rect, app: &App, costs: &CostMatrix, follows_cell: bool) -> Panel {
    let workspace = &app.workspace;
    let (shape, mut panel) = (workspace.shape(), Panel::new(beside));
    let shipped = workspace.plan().unwrap_or(workspace.work.puzzle.clues());
    if follows_cell {
        panel.styled(format!("Destination {}: demand 1", workspace.focus.cursor), STRONG);
        panel.gap();
        panel.text("Each wire is a route, with its cost.");
        if let Some(digit) = shipped.get(workspace.focus.cursor) {
            panel.text(format!("* Source {} meets the demand.", workspace.symbols().name(digit)));
        }
    } else {
        let routes: Vec<Route> = Route::used_by(shipped).filter(|route| route.digit == workspace.focus.digit).collect();
        panel.styled(
            format!("Source {}: supply {}", workspace.symbols().name(workspace.focus.digit), shape.size()),
            STRONG,
        );
        panel.gap();
        if !routes.is_empty() {
            let total: i32 = routes.iter().map(|&route| costs.cost(route)).sum();
            let cells = list_of(routes.iter().map(|route| route.cell.to_string()), 9);
            panel.text(format!("It ships to {cells}, at a cost of {}.", signed(total)));
        }
    }
    panel.gap();
    panel.text(selected_entry(workspace));
    panel.gap();
    match workspace.solution() {
        Some(_) if !app.course.reveals_target() => {}
        Some(solution) => panel.styled(format!("All {} shipments cost z = {}.", shape.cell_count(), solution.z), FAINT),
        None => panel.styled("There is no plan yet, so only the clues are drawn.", FAINT),
    }
    panel
}
