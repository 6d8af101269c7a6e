//! The shipping tableau, with a heading above it and the last step's story below.

mod table;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::app::App;
use crate::format::count_of;
use crate::tableau::{Decimal, Stage};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{BAD, FAINT, GOOD, SELECTED, SOLVED, STRONG};

const STORY_ROWS: u16 = 3;

/// Longer lines are hard to read.
const WIDEST: u16 = 110;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (tableau, simplex) = (&app.workspace.tableau, app.workspace.tableau.simplex());
    // The lesson has its own words, and asks for z.
    if let Some(lesson) = app.lesson() {
        // Prices show from the step that introduces them.
        table::draw(canvas, area, tableau, !lesson.wants_moves() && !simplex.is_priced());
        return;
    }
    let is_roomy = area.height > 28;
    let rows = [Constraint::Length(1 + 2 * u16::from(is_roomy)), Constraint::Fill(1), Constraint::Length(STORY_ROWS)];
    let [heading, body, _] = Layout::vertical(rows).areas(area);
    let mut x = canvas.put(heading, 0, heading.height / 2, simplex.table().word("Minimise", "Maximise"), STRONG);
    if simplex.has_plan() {
        x = canvas.put(heading, x + 1, heading.height / 2, &format!("z = {}", simplex.total()), STRONG.patch(SOLVED));
    }
    let pivots =
        if simplex.has_plan() { format!(", {}", count_of(simplex.pivots() as u64, "pivot")) } else { String::new() };
    canvas.put(heading, x + 3, heading.height / 2, &format!("Start: {}{pivots}", simplex.rule().name()), FAINT);

    let used = table::draw(canvas, body, tableau, false);
    let y = (body.y + used + 1).min(body.bottom());
    canvas.paragraph(Rect { y, height: area.bottom() - y, width: area.width.min(WIDEST), ..area }, story(app));
}

fn story(app: &App) -> Vec<Line<'static>> {
    let (tableau, simplex) = (&app.workspace.tableau, app.workspace.tableau.simplex());
    let table = simplex.table();
    let mut lines = vec![match (simplex.story(), table.dummy) {
        ("", _) if tableau.sheet().is_blank() => Line::from(
            "A row for each source, with its supply. A column for each destination, with its demand. Each cell is a route, with the cost of one unit.",
        ),
        ("", Some(dummy)) => {
            let (supply, demand) = (simplex.given().total_supply(), simplex.given().total_demand());
            format!(
                "Supply is {supply} and demand is {demand}, so a dummy takes up {} at no cost.",
                table.amount(dummy)
            )
            .into()
        }
        ("", None) => format!("Supply and demand are both {}.", simplex.given().total_supply()).into(),
        (story, _) => story.to_owned().into(),
    }];
    lines.extend(tableau.task().map(|task| {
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
            lines
                .push(format!("The (0) at {} means that another plan is as good: press a.", table.label(route)).into());
        }
    }
    lines
}
