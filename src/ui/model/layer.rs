//! The Costs view, one digit at a time: that digit's row of the cost matrix, folded into the grid.

use ratatui::layout::Rect;

use crate::app::{App, ClickTarget, FoundSolutions, Workspace, explain_cost, signed};
use crate::puzzle::{Cell, Digit, Shape};
use crate::transport::{Change, CostMatrix, Route, SECOND_COSTS_IN_M};
use crate::ui::widgets::board::{Board, CellContent};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, NOTABLE, PLAIN, SELECTED, SOLVED, STRONG};

pub(super) const LEGEND: &str = "* in the plan   P pinned   B banned";

/// How an entry of the cost matrix looks, here and on the matrix page.
pub(super) fn cost_face(workspace: &Workspace, costs: &CostMatrix, route: Route) -> CellContent {
    let cost = costs.cost(route);
    let style = match cost {
        ..0 => GOOD.patch(STRONG),
        0 => PLAIN,
        1.. => BAD,
    };
    let face = CellContent { text: signed(cost), style, ..CellContent::default() };
    if workspace.perturbation().contains(Change::Pin(route)) {
        face.marked('P', NOTABLE)
    } else if workspace.perturbation().contains(Change::Ban(route)) {
        face.marked('B', NOTABLE)
    } else if workspace.plan().is_some_and(|plan| route.is_used_by(plan)) {
        face.marked('*', if cost == 0 { SOLVED } else { PLAIN })
    } else {
        face
    }
}

/// The restricted set of the clue under the cursor; empty if there is none.
pub(super) fn restricted_cells(workspace: &Workspace) -> Vec<Cell> {
    let puzzle = &workspace.work.puzzle;
    let cursor = workspace.focus.cursor;
    puzzle.get(cursor).map_or(Vec::new(), |_| puzzle.restricted_set(cursor).collect())
}

/// "5 → r1c3 costs +2: the 5s at r1c1 and r3c8".
pub(super) fn describe_selected_cost(workspace: &Workspace) -> String {
    let why =
        explain_cost(workspace.focus.route(), &workspace.work.puzzle, workspace.perturbation(), workspace.symbols());
    let second =
        workspace.browsing.found().and_then(FoundSolutions::distant_jump).map_or(String::new(), |distant_jump| {
            let has = if workspace.focus.route().is_used_by(&distant_jump.from.grid) {
                "this one too"
            } else {
                "not this one"
            };
            format!(
                " Not shown: {} more on each route of {} ({has}).",
                1.0 / f64::from(SECOND_COSTS_IN_M),
                distant_jump.from.name()
            )
        });
    format!("{} costs {why}.{second}", workspace.focus.route().label(workspace.symbols()))
}

/// Where a cell's cost stands in one of the layers that are shown side by side. Boxes have a gap between them.
fn offset_in_layer(shape: Shape, cell: Cell) -> (u16, u16) {
    let (box_height, box_width) = shape.block();
    let x = 3 * cell.x() + cell.x() / box_width;
    let y = 1 + cell.y() + cell.y() / box_height;
    (x as u16, y as u16)
}

/// Every digit's layer, side by side, if they fit. Returns what is left for the panel.
fn draw_all_layers(
    canvas: &mut Canvas,
    area: Rect,
    workspace: &Workspace,
    costs: &CostMatrix,
    restricted: &[Cell],
) -> Option<Rect> {
    const PANEL: u16 = 30;
    let shape = workspace.shape();
    let (last_x, last_y) = offset_in_layer(shape, shape.cell_at(shape.cell_count() - 1));
    let width = last_x + 7;
    let height = last_y + 2;
    let across = (shape.size() - 1).isqrt() as u16 + 1;
    // A small screen is better spent on one layer.
    if area.height < 28
        || across * width + PANEL > area.width
        || (shape.size() as u16).div_ceil(across) * height > area.height
    {
        return None;
    }
    for (at, digit) in (0..).zip(shape.digits()) {
        let place = Rect::new(area.x + at % across * width, area.y + 1 + at / across * height, width, height)
            .intersection(area);
        let title = format!("{:─<1$}", format!("digit {} ", workspace.symbols().name(digit)), usize::from(width - 4));
        canvas.button(
            place,
            (0, 0),
            &title,
            if digit == workspace.focus.digit { SOLVED.patch(STRONG) } else { FAINT },
            ClickTarget::Digit(digit),
        );
        for route in shape.cells().map(|cell| Route { cell, digit }) {
            let face = cost_face(workspace, costs, route);
            let is_shaded =
                workspace.work.puzzle.get(workspace.focus.cursor) == Some(digit) && restricted.contains(&route.cell);
            let filler = if is_shaded && !canvas.look.is_painted() { '░' } else { ' ' };
            let text = format!("{:>2}{}", face.text, face.mark.unwrap_or(filler));
            let style = if is_shaded { face.style.patch(canvas.look.shading()) } else { face.style };
            let style = if route == workspace.focus.route() { face.style.patch(SELECTED) } else { style };
            canvas.button(place, offset_in_layer(shape, route.cell), &text, style, ClickTarget::Route(route));
        }
    }
    Some(Rect {
        x: area.x + across * width,
        y: area.y + 1,
        width: area.width - across * width,
        height: area.height - 1,
    })
}

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let costs = workspace.costs();
    let restricted = restricted_cells(workspace);
    let board = Board { text_width: 2, panel: 30, min_panel_width: 24, ..Board::of_digits(workspace) };
    let clue = workspace.work.puzzle.get(workspace.focus.cursor);
    let is_layer_of_clue = clue == Some(workspace.focus.digit);
    let all_layers = draw_all_layers(canvas, area, workspace, &costs, &restricted);
    let beside = all_layers.unwrap_or_else(|| {
        board.draw(canvas, area, |cell| CellContent {
            is_shaded: is_layer_of_clue && restricted.contains(&cell),
            ..cost_face(workspace, &costs, Route { cell, digit: workspace.focus.digit })
        })
    });

    let mut panel = Panel::new(beside);
    panel.styled(format!("Costs of shipping digit {}", workspace.symbols().name(workspace.focus.digit)), STRONG);
    panel.gap();
    panel.text(describe_selected_cost(workspace));
    if let Some(clue) = clue {
        describe_restricted_set(&mut panel, workspace, clue, is_layer_of_clue || all_layers.is_some());
    }
    panel.gap();
    if app.course.reveals_target() {
        panel.text(format!("The target is z = {}.", costs.target()));
    }
    panel.gap();
    if super::key_works(app, ']') {
        panel.styled("Press [ or ] for another digit.", FAINT);
    }
    if workspace.plan().is_some() || !workspace.perturbation().is_empty() {
        panel.styled(LEGEND.replace("   ", ", "), FAINT);
    }
    panel.draw(canvas);
}

/// A clue's set is shaded only among the costs of its own digit.
fn describe_restricted_set(panel: &mut Panel, workspace: &Workspace, clue: Digit, is_shaded: bool) {
    let name = workspace.symbols().name(clue);
    let set = format!("restricted set of the clue {name} at {}", workspace.focus.cursor);
    panel.gap();
    if is_shaded {
        panel.styled(format!("░ The {set}: it adds +1 to each of these cells for digit {name}."), NOTABLE);
    } else {
        panel.styled(format!("The {set} is among the costs of digit {name}."), FAINT);
    }
}
