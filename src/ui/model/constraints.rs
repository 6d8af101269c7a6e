//! The Model view: the objective, the families of constraints, and the one through the selection.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::app::{Desk, describe_constraint};
use crate::transport::{Constraint, CostMatrix, Family, Route};
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SOLVED, STRONG};

/// A longer sum is shown by its ends.
const MOST_TERMS: usize = 9;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, desk: &Desk) {
    let shape = desk.shape();
    let constraint = desk.model.family().through(desk.focus.route(), shape);
    let routes = constraint.routes(shape);
    let clue = canvas.look.clue();
    let beside = Board::of_digits(desk).draw(canvas, area, |cell| Face {
        is_lit: routes.iter().any(|route| route.cell == cell),
        ..plan_face(desk, cell, clue)
    });

    let mut panel = Panel::new(beside);
    panel.styled(format!("Minimise z over {} routes, 0 or 1", Route::count(shape)), STRONG);
    panel.text(objective(&desk.costs()));
    panel.gap();
    panel.styled(format!("  {:<9}{:>6}{:>7}{:>5}", "family", "size", "terms", "sum"), FAINT);
    for family in Family::all(shape) {
        let name = match family {
            Family::Supply => "supply",
            Family::Demand => "demand",
            Family::Rule(rule) => rule.plural(),
        };
        let one = family.through(desk.focus.route(), shape);
        let (count, terms) = (family.constraints(shape).len(), one.routes(shape).len());
        let (pointer, style) = if family == desk.model.family() { ('›', STRONG) } else { (' ', PLAIN) };
        panel.styled(format!("{pointer} {name:<9}{count:>6}{terms:>7}{:>5}", one.total(shape)), style);
    }
    panel.gap();
    let meaning = match constraint {
        Constraint::Supply(_) => {
            format!("{} ships {} units", describe_constraint(constraint, desk.symbols()), shape.size())
        }
        Constraint::Demand(cell) => format!("{cell} gets one digit"),
        Constraint::Rule(..) => format!("one {}", describe_constraint(constraint, desk.symbols())),
    };
    panel.styled(format!("░ {}: {meaning}", constraint.name()), NOTABLE);
    panel.spans(sum(desk, &routes, constraint.total(shape)));
    panel.gap();
    let used = if desk.plan().is_some() { "; * is 1 in this plan" } else { "" };
    panel.styled(
        format!("x_i_j ships digit i to cell j{used}. {} constraints in all.", Constraint::count(shape)),
        FAINT,
    );
    panel.draw(canvas);
}

/// The first terms that have a cost.
fn objective(costs: &CostMatrix) -> String {
    let priced: Vec<Route> = Route::all(costs.shape()).filter(|&route| costs.cost(route) != 0).collect();
    let term = |&route: &Route| {
        let cost = costs.cost(route);
        let size = if cost.abs() == 1 { String::new() } else { cost.abs().to_string() };
        format!(" {} {size}{}", if cost < 0 { '-' } else { '+' }, route.variable(costs.shape()))
    };
    match priced.len() {
        0 => "z = 0: there are no costs yet".into(),
        count => {
            let first: String = priced.iter().take(2).map(term).collect();
            format!("z ={} ... ({count} terms)", first.strip_prefix(" +").unwrap_or(&first))
        }
    }
}

fn sum(desk: &Desk, routes: &[Route], total: usize) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    let mut is_skipping = false;
    for (at, &route) in routes.iter().enumerate() {
        let is_used = desk.plan().is_some_and(|plan| route.is_used_by(plan));
        let is_shown = routes.len() <= MOST_TERMS || at < 3 || at + 1 == routes.len() || (is_used && total == 1);
        let plus = if at == 0 { "" } else { " + " };
        if is_shown {
            let name = route.variable(desk.shape()) + if is_used { "*" } else { "" };
            spans.extend([plus.into(), Span::styled(name, if is_used { SOLVED } else { PLAIN })]);
        } else if !is_skipping {
            spans.push(" + ...".into());
        }
        is_skipping = !is_shown;
    }
    spans.push(format!(" = {total}").into());
    spans
}
