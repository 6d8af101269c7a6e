//! The Network view: sources on the left, destinations on the right, and wires for the shipments
//! of one digit or the routes into one cell.

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use super::layer::describe_selected_cost;
use crate::app::{App, ClickTarget, Page, Workspace, signed};
use crate::format::list_of;
use crate::puzzle::{Cell, Digit, Grid};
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
    fn add_route(&mut self, source: Position, destination: Position) {
        let branch_y = destination.y - 1;
        self.across(source.y, source.x, BUS);
        for y in source.y.min(branch_y)..source.y.max(branch_y) {
            self.join((BUS, y), Self::DOWN);
            self.join((BUS, y + 1), Self::UP);
        }
        self.across(branch_y, BUS, destination.x);
        self.join((destination.x, branch_y), Self::DOWN);
    }

    /// Where these wires cross the others, the junction keeps both.
    fn keep_crossings_with(&mut self, others: &Self) {
        for (place, directions) in &mut self.0 {
            *directions |= others.0.get(place).copied().unwrap_or(0);
        }
    }

    fn draw(&self, canvas: &mut Canvas, style: Style) {
        for (&(x, y), &directions) in &self.0 {
            canvas.put(canvas.buffer.area, x, y, Self::SYMBOLS[directions], Style::reset().patch(style));
        }
    }
}

/// The picture of the network, before it is scrolled.
struct Diagram<'a> {
    workspace: &'a Workspace,
    /// The plan, or the clues until there is one.
    shipped: &'a Grid,
    costs: CostMatrix,
    /// The wires are the routes into the cursor's cell, not the shipments of one digit.
    follows_cell: bool,
    digit_width: u16,
    /// From one destination to the next.
    spacing: Size,
}

impl<'a> Diagram<'a> {
    /// With the destinations as far apart as there is room for.
    fn new(workspace: &'a Workspace, area: Rect) -> Self {
        let digit_width = workspace.symbols().width(workspace.shape()) as u16;
        let count = workspace.shape().size() as u16;
        Self {
            workspace,
            shipped: workspace.plan().unwrap_or(workspace.work.puzzle.clues()),
            costs: workspace.costs(),
            follows_cell: workspace.page() == Page::FollowCell,
            digit_width,
            spacing: Size {
                width: (area.width.saturating_sub(BUS + 2 * PANEL) / count).clamp(digit_width + 2, 8),
                height: (area.height.saturating_sub(1) / count).clamp(2, 4),
            },
        }
    }

    fn place(&self, cell: Cell) -> Rect {
        let (_, box_width) = self.workspace.shape().block();
        let x = BUS + 2 + cell.x() as u16 * self.spacing.width + (cell.x() / box_width) as u16;
        Rect::new(x, 2 + self.spacing.height * cell.y() as u16, self.digit_width + 2, 1)
    }

    fn size(&self) -> Size {
        let shape = self.workspace.shape();
        let last = self.place(shape.cell_at(shape.cell_count() - 1));
        Size::new(last.right(), last.bottom())
    }

    /// The branches run between the sources' lines, so that none seems to come from another source.
    fn source_y(&self, digit: Digit) -> u16 {
        self.place(Cell::at(digit.index(), 0)).y
    }

    fn is_followed(&self, route: Route) -> bool {
        let focus = &self.workspace.focus;
        if self.follows_cell { route.cell == focus.cursor } else { route.digit == focus.digit }
    }

    fn draw_wires(&self, picture: &mut Canvas) {
        let mut idle = Wires::default();
        let mut used = Wires::default();
        for route in Route::all(self.workspace.shape()).filter(|&route| self.is_followed(route)) {
            let source = Position::new(self.digit_width + 2, self.source_y(route.digit));
            let place = self.place(route.cell);
            let destination = Position::new(place.x + self.digit_width, place.y);
            if self.follows_cell {
                idle.add_route(source, destination);
            }
            if route.is_used_by(self.shipped) {
                used.add_route(source, destination);
            }
        }
        idle.draw(picture, FAINT);
        used.keep_crossings_with(&idle);
        used.draw(picture, SOLVED.patch(STRONG));
    }

    fn draw_sources(&self, picture: &mut Canvas) {
        let workspace = self.workspace;
        let all = picture.buffer.area;
        picture.put(all, 0, 0, "sources", FAINT);
        for digit in workspace.shape().digits() {
            let route = Route { digit, ..workspace.focus.route() };
            let is_selected = digit == workspace.focus.digit;
            let is_active = if self.follows_cell { route.is_used_by(self.shipped) } else { is_selected };
            let style = if is_active { SOLVED.patch(STRONG) } else { PLAIN };
            let style = if is_selected { style.patch(SELECTED) } else { style };
            let name = format!("({:>1$})", workspace.symbols().name(digit), self.digit_width.into());
            picture.button(all, (0, self.source_y(digit)), &name, style, ClickTarget::Digit(digit));
            if self.follows_cell {
                let label = format!("{:>2}{}", signed(self.costs.cost(route)), if is_active { "*" } else { "" });
                picture.put(all, BUS - 5, self.source_y(digit), &label, Style::reset());
            }
        }
    }

    fn draw_destinations(&self, picture: &mut Canvas) {
        let workspace = self.workspace;
        let all = picture.buffer.area;
        picture.put(all, BUS + 3, 0, "destinations", FAINT);
        for cell in workspace.shape().cells() {
            let digit = self.shipped.get(cell);
            let name = digit.map_or("·".into(), |digit| workspace.symbols().name(digit));
            let name = format!("{name:>0$}", self.digit_width.into());
            let (label, style) = if cell == workspace.focus.cursor {
                (format!("[{name}]"), SELECTED)
            } else if digit.is_some_and(|digit| self.is_followed(Route { cell, digit })) {
                (format!("({name})"), SOLVED.patch(STRONG))
            } else {
                (format!(" {name} "), FAINT)
            };
            let Rect { x, y, .. } = self.place(cell);
            picture.button(all, (x, y), &label, style, ClickTarget::Cell(cell));
        }
    }
}

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let diagram = Diagram::new(&app.workspace, area);
    let width = diagram.size().width.min(area.width.saturating_sub(PANEL));
    let cursor = diagram.place(app.workspace.focus.cursor);
    canvas.scrolled(Rect { width, ..area }, diagram.size(), Size::new(BUS, 1), cursor, |picture| {
        diagram.draw_wires(picture);
        diagram.draw_sources(picture);
        diagram.draw_destinations(picture);
    });

    let used = width + 3;
    let beside = Rect::new(area.x + used, area.y + 1, area.width.saturating_sub(used), area.height.saturating_sub(1));
    describe(beside, app, &diagram).draw(canvas);
}

fn describe(beside: Rect, app: &App, diagram: &Diagram) -> Panel {
    let &Diagram { workspace, shipped, ref costs, follows_cell, .. } = diagram;
    let shape = workspace.shape();
    let mut panel = Panel::new(beside);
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
    panel.text(describe_selected_cost(workspace));
    panel.gap();
    match workspace.solution() {
        Some(_) if !app.course.reveals_target() => {}
        Some(solution) => panel.styled(format!("All {} shipments cost z = {}.", shape.cell_count(), solution.z), FAINT),
        None => panel.styled("There is no plan yet, so only the clues are drawn.", FAINT),
    }
    panel
}
