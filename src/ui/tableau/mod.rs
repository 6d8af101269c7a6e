//! The shipping tableau, with a heading above it and an account of the last step below.

mod penalties;
mod table;
mod table_layout;
mod what_if;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::app::{App, CellView, Tableau};
use crate::format::count_of;
use crate::tableau::{Decimal, Stage};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, SELECTED, SOLVED, STRONG};

const EXPLANATION_ROWS: u16 = 3;

/// Longer lines are hard to read.
const WIDEST: u16 = 110;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let tableau = &app.workspace.tableau;
    let simplex = tableau.simplex();
    // The lesson has its own words, and asks for z.
    if let Some(lesson) = app.lesson() {
        // Prices show from the step that introduces them.
        table::draw(canvas, area, tableau, !lesson.wants_moves() && !simplex.is_priced());
        return;
    }
    let is_roomy = area.height > 28;
    let rows =
        [Constraint::Length(1 + 2 * u16::from(is_roomy)), Constraint::Fill(1), Constraint::Length(EXPLANATION_ROWS)];
    let [heading, body, _] = Layout::vertical(rows).areas(area);
    draw_heading(canvas, heading, tableau);
    let used = table::draw(canvas, body, tableau, false);
    let lines = what_if::explanation(tableau).unwrap_or_else(|| explanation(app));
    let y = (body.y + used + 1).min(body.bottom());
    canvas.paragraph(Rect { y, height: area.bottom() - y, width: area.width.min(WIDEST), ..area }, lines);
}

fn draw_heading(canvas: &mut Canvas, area: Rect, tableau: &Tableau) {
    let simplex = tableau.simplex();
    let y = area.height / 2;
    let mut x = canvas.put(area, 0, y, simplex.table().word("Minimise", "Maximise"), STRONG);
    let mut start = format!("Start: {}", simplex.rule().name());
    if simplex.has_plan() {
        x = canvas.put(area, x + 1, y, &format!("z = {}", simplex.total()), STRONG.patch(SOLVED));
        start += &format!(", {}", count_of(simplex.pivots() as u64, "pivot"));
    }
    x = canvas.put(area, x + 3, y, &start, FAINT);
    let legend = match tableau.cell_view() {
        CellView::CostRanges => format!("Ranges of {}", simplex.table().word("costs", "profits")),
        CellView::MarginalCosts => "One more unit".into(),
        CellView::Plan if simplex.is_priced() => format!("({})", simplex.formula()),
        CellView::Plan => return,
    };
    if x + 3 + width_of(&legend) <= area.width {
        canvas.put(area, x + 3, y, &legend, if tableau.sensitivity().is_some() { STRONG } else { FAINT });
    }
}

/// What is said of a table before its first step.
fn introduction(tableau: &Tableau) -> String {
    let simplex = tableau.simplex();
    if tableau.sheet().is_blank() {
        return "A row for each source, with its supply. A column for each destination, with its demand. \
                Each cell is a route, with the cost of one unit."
            .into();
    }
    let supply = simplex.given().total_supply();
    let demand = simplex.given().total_demand();
    match simplex.table().dummy.map(|dummy| simplex.table().amount(dummy)) {
        Some(surplus) => {
            format!("Supply is {supply} and demand is {demand}, so a dummy takes up {surplus} at no cost.")
        }
        None => format!("Supply and demand are both {supply}."),
    }
}

fn explanation(app: &App) -> Vec<Line<'static>> {
    let tableau = &app.workspace.tableau;
    let is_homework = app.homework.open().is_some();
    let simplex = tableau.simplex();
    let table = simplex.table();
    let last_step = simplex.explanation();
    let mut lines = vec![Line::from(if last_step.is_empty() { introduction(tableau) } else { last_step.into() })];
    lines.extend(tableau.task().filter(|_| !is_homework || app.homework.is_solving()).map(|task| {
        vec![Span::styled(task, STRONG), format!(" {}", tableau.typed()).into(), Span::styled("_", SELECTED)].into()
    }));
    if simplex.stage() == Stage::Optimal {
        let is_feasible = simplex.total().m == Decimal::ZERO;
        lines.extend(tableau.optimum().map(|optimum| match optimum.confirms(simplex.total()) {
            true if is_feasible => {
                Line::styled(format!("CBC solved the same table, and confirms z = {}.", simplex.total()), GOOD)
            }
            true => Line::styled("CBC confirms that no plan is feasible.", BAD),
            false => Line::styled("! Undecided: CBC does not confirm this result.", BAD),
        }));
        if let Some(route) = tableau.other_plans().next() {
            let key = if is_homework { "" } else { ": press a" };
            lines.push(format!("The (0) at {} means that another plan is as good{key}.", table.label(route)).into());
        }
    }
    lines
}
