//! The Model view: the objective, the families of constraints, and the one through the selection.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::app::{Workspace, describe_constraint};
use crate::puzzle::{Condition, Rule};
use crate::transport::{Constraint, CostMatrix, Family, Linear, Route, Sense};
use crate::ui::widgets::board::{Board, Face, plan_face};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SOLVED, STRONG};

/// A longer sum is shown by its ends.
const MAX_TERMS: usize = 9;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, workspace: &Workspace) {
    let shape = workspace.shape();
    let constraint = workspace.model.family().through(workspace.focus.route(), shape);
    let (rules, routes) = (workspace.work.puzzle.rules(), constraint.routes(shape));
    let groups =
        workspace.model.condition().filter(|_| !rules.is_empty()).map(|at| (at, rules.on(workspace.focus.cursor)));
    let group = groups.as_ref().map(|(at, groups)| groups.get(*at).or(groups.last()));
    let clue = canvas.look.clue();
    let beside = Board::of_digits(workspace).draw(canvas, area, |cell| Face {
        is_lit: match group {
            Some(group) => group.iter().flat_map(|(_, conditions)| conditions).any(|it| it.cells().contains(&cell)),
            None => routes.iter().any(|route| route.cell == cell),
        },
        ..plan_face(workspace, cell, clue)
    });

    let mut panel = Panel::new(beside);
    panel.styled(format!("Minimise z over {} routes, 0 or 1", Route::count(shape)), STRONG);
    panel.text(objective(&workspace.costs()));
    panel.gap();
    panel.styled(format!("  {:<9}{:>6}{:>7}{:>5}", "family", "size", "terms", "sum"), FAINT);
    for family in Family::all(shape) {
        let name = match family {
            Family::Supply => "supply",
            Family::Demand => "demand",
            Family::Unit(rule) => rule.plural(),
        };
        let one = family.through(workspace.focus.route(), shape);
        let (count, terms) = (family.constraints(shape).len(), one.routes(shape).len());
        let (pointer, style) =
            if family == workspace.model.family() && group.is_none() { ('›', STRONG) } else { (' ', PLAIN) };
        panel.styled(format!("{pointer} {name:<9}{count:>6}{terms:>7}{:>5}", one.total(shape)), style);
    }
    let added = Linear::count(&workspace.work.puzzle) - Constraint::count(shape);
    if !rules.is_empty() {
        let (pointer, style) = if group.is_some() { ('›', STRONG) } else { (' ', PLAIN) };
        panel.styled(format!("{pointer} {:<9}{added:>6}", "variant"), style);
    }
    panel.gap();
    match group {
        Some(Some((rule, conditions))) => describe_conditions(&mut panel, workspace, rule, conditions),
        Some(None) => panel.text(format!("No extra rule touches {}.", workspace.focus.cursor)),
        None => {
            let meaning = match constraint {
                Constraint::Supply(_) => {
                    format!("{} ships {} units", describe_constraint(constraint, workspace.symbols()), shape.size())
                }
                Constraint::Demand(cell) => format!("{cell} gets one digit"),
                Constraint::Unit(..) => format!("one {}", describe_constraint(constraint, workspace.symbols())),
            };
            panel.styled(format!("░ {}: {meaning}", constraint.name()), NOTABLE);
            panel.spans(sum(workspace, &Linear::of(constraint, shape)));
        }
    }
    panel.gap();
    let used = if workspace.plan().is_some() { "; * is 1 in this plan" } else { "" };
    panel.styled(
        format!("x_i_j ships digit i to cell j{used}. {} constraints in all.", Constraint::count(shape) + added),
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

/// What they say, and their constraint that has most to do with the selected route.
fn describe_conditions(panel: &mut Panel, workspace: &Workspace, rule: &Rule, conditions: &[&Condition]) {
    let (route, all) =
        (workspace.focus.route(), conditions.iter().flat_map(|it| Linear::of_condition(it, workspace.shape())));
    let all: Vec<Linear> = all.collect();
    let meaning = match conditions[0] {
        Condition::Only(..) => "no constraint, only +1 on each route that it forbids",
        Condition::Distinct(_) => "each digit ships here at most once",
        Condition::Sum { .. } => "each route counts as its digit",
        Condition::Pair(..) => "a route needs one of its partners",
    };
    panel.styled(format!("░ {}: {meaning}", rule.title()), NOTABLE);
    let place = |linear: &&Linear| linear.terms.iter().position(|term| term.0 == route).unwrap_or(usize::MAX);
    all.iter().min_by_key(place).into_iter().for_each(|linear| panel.spans(sum(workspace, linear)));
}

fn sum(workspace: &Workspace, Linear { terms, sense, total }: &Linear) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    let mut is_skipping = false;
    for (at, &(route, weight)) in terms.iter().enumerate() {
        let is_used = workspace.plan().is_some_and(|plan| route.is_used_by(plan));
        let is_shown = terms.len() <= MAX_TERMS || at < 3 || at + 1 == terms.len() || (is_used && *total == 1);
        let sign = [["", "-"], [" + ", " - "]][usize::from(at > 0)][usize::from(weight < 0)];
        if is_shown {
            let times = if weight.abs() == 1 { String::new() } else { weight.abs().to_string() };
            let name = times + &route.variable(workspace.shape()) + if is_used { "*" } else { "" };
            spans.extend([sign.into(), Span::styled(name, if is_used { SOLVED } else { PLAIN })]);
        } else if !is_skipping {
            spans.push(" + ...".into());
        }
        is_skipping = !is_shown;
    }
    spans.push(format!(" {} {total}", if *sense == Sense::Equal { "=" } else { "<=" }).into());
    spans
}
