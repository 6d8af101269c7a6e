//! The Model view: the objective, the families of constraints, and the one through the selection.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::list_row;
use crate::app::{App, Workspace, describe_constraint};
use crate::puzzle::{Cell, Condition, Rule};
use crate::transport::{Constraint, ConstraintFamily, CostMatrix, LinearConstraint, Route, Sense, Variable};
use crate::ui::browsing::describe_solver;
use crate::ui::widgets::board::{Board, CellContent, plan_content};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::panel::Panel;
use crate::ui::widgets::theme::{FAINT, NOTABLE, PLAIN, SOLVED, STRONG};

/// A longer sum is shown by its ends.
const MAX_TERMS: usize = 9;

/// What the page spells out, and shades on the board.
enum Highlighted<'a> {
    /// The chosen family's constraint through the selected route.
    Constraint(Constraint),
    /// The conditions of one kind that a variant rule puts on the cursor's cell.
    Conditions(&'a Rule, Vec<&'a Condition>),
    /// The variant rules are chosen, but none touches the cursor's cell.
    NoRule,
}

impl<'a> Highlighted<'a> {
    fn of(workspace: &'a Workspace) -> Self {
        let rules = workspace.work.puzzle.rules();
        let Some(chosen) = workspace.model.condition().filter(|_| !rules.is_empty()) else {
            return Self::Constraint(workspace.model.family().through(workspace.focus.route(), workspace.shape()));
        };
        let chosen_or_last = rules.on(workspace.focus.cursor).into_iter().take(chosen + 1).next_back();
        chosen_or_last.map_or(Self::NoRule, |(rule, conditions)| Self::Conditions(rule, conditions))
    }

    fn cells(&self, workspace: &Workspace) -> Vec<Cell> {
        match self {
            // Shading on every cell would tell nothing, and would cover the cages and regions.
            Self::Constraint(Constraint::Supply(_)) if !workspace.work.puzzle.rules().is_empty() => Vec::new(),
            Self::Constraint(constraint) => {
                constraint.routes(workspace.shape()).iter().map(|route| route.cell).collect()
            }
            Self::Conditions(_, conditions) => {
                conditions.iter().flat_map(|condition| condition.cells().to_vec()).collect()
            }
            Self::NoRule => Vec::new(),
        }
    }
}

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let workspace = &app.workspace;
    let shape = workspace.shape();
    let selection = Highlighted::of(workspace);
    let shaded = selection.cells(workspace);
    let clue_style = canvas.look.clue();
    let beside = Board::of_digits(workspace).draw(canvas, area, |cell| CellContent {
        is_shaded: shaded.contains(&cell),
        ..plan_content(workspace, cell, clue_style)
    });

    let count = LinearConstraint::count(&workspace.work.puzzle);
    let mut panel = Panel::new(beside);
    panel.styled(format!("Minimise z over {} routes, 0 or 1", Route::count(shape)), STRONG);
    panel.text(objective(&workspace.costs()));
    panel.gap();
    list_families(&mut panel, workspace, &selection, count - Constraint::count(shape));
    panel.gap();
    match selection {
        Highlighted::Constraint(constraint) => describe_family_constraint(&mut panel, workspace, constraint, &shaded),
        Highlighted::Conditions(rule, conditions) => describe_conditions(&mut panel, workspace, rule, &conditions),
        Highlighted::NoRule => panel.text(format!("No extra rule touches {}.", workspace.focus.cursor)),
    }
    panel.gap();
    let legend = if workspace.plan().is_some() { "; * is 1 in this plan" } else { "" };
    panel.styled(format!("x_i_j ships digit i to cell j{legend}. {count} constraints in all."), FAINT);
    if let Some(found) = workspace.browsing.found().filter(|_| app.lesson().is_none()) {
        panel.gap();
        describe_solver(&mut panel, workspace, found);
    }
    panel.draw(canvas);
}

fn list_families(panel: &mut Panel, workspace: &Workspace, selection: &Highlighted, variant_constraints: usize) {
    let shape = workspace.shape();
    let is_on_variant = !matches!(selection, Highlighted::Constraint(_));
    panel.styled(format!("  {:<9}{:>6}{:>7}{:>5}", "family", "size", "terms", "sum"), FAINT);
    for family in ConstraintFamily::all(shape) {
        let name = match family {
            ConstraintFamily::Supply => "supply",
            ConstraintFamily::Demand => "demand",
            ConstraintFamily::Unit(kind) => kind.plural(),
        };
        let size = family.constraints(shape).len();
        let sample = family.through(workspace.focus.route(), shape);
        let row = format!("{name:<9}{size:>6}{:>7}{:>5}", sample.routes(shape).len(), sample.total(shape));
        list_row(panel, &row, family == workspace.model.family() && !is_on_variant);
    }
    if !workspace.work.puzzle.rules().is_empty() {
        list_row(panel, &format!("{:<9}{variant_constraints:>6}", "variant"), is_on_variant);
    }
}

fn describe_family_constraint(panel: &mut Panel, workspace: &Workspace, constraint: Constraint, shaded: &[Cell]) {
    let subject = describe_constraint(constraint, workspace.symbols());
    let meaning = match constraint {
        Constraint::Supply(_) => format!("{subject} ships {} units", workspace.shape().size()),
        Constraint::Demand(cell) => format!("{cell} gets one digit"),
        Constraint::Unit(..) => format!("one {subject}"),
    };
    let sample = if shaded.is_empty() { "" } else { "░ " };
    panel.styled(format!("{sample}{}: {meaning}", constraint.name()), NOTABLE);
    panel.spans(sum(workspace, &LinearConstraint::of(constraint, workspace.shape())));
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
    let meaning = match conditions[0] {
        Condition::Only(..) => "no constraint, only +1 on each route that it forbids",
        Condition::Distinct(_) => "each digit ships here at most once",
        Condition::Sum { .. } => "each route counts as its digit",
        Condition::Pair(..) => "a route needs one of its partners",
        Condition::Path(_) => "one unit flows through its network, and a route equals the flow f on its arcs",
    };
    panel.styled(format!("░ {}: {meaning}", rule.title()), NOTABLE);
    let selected = Variable::Route(workspace.focus.route());
    let position = workspace.work.puzzle.rules().list().iter().position(|other| other == rule).unwrap_or_default();
    let place = |linear: &LinearConstraint| {
        linear.terms.iter().position(|&(variable, _)| variable == selected).unwrap_or(usize::MAX)
    };
    let constraints =
        conditions.iter().flat_map(|condition| LinearConstraint::of_condition(position, condition, workspace.shape()));
    if let Some(nearest) = constraints.min_by_key(place) {
        panel.spans(sum(workspace, &nearest));
    }
}

fn sum(workspace: &Workspace, LinearConstraint { terms, sense, total }: &LinearConstraint) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    let mut is_skipping = false;
    for (at, &(variable, weight)) in terms.iter().enumerate() {
        let is_used = workspace.plan().zip(variable.route()).is_some_and(|(plan, route)| route.is_used_by(plan));
        let is_shown = terms.len() <= MAX_TERMS || at < 3 || at + 1 == terms.len() || (is_used && *total == 1);
        let sign = match (at, weight) {
            (0, ..0) => "-",
            (0, _) => "",
            (_, ..0) => " - ",
            _ => " + ",
        };
        if is_shown {
            let times = if weight.abs() == 1 { String::new() } else { weight.abs().to_string() };
            let name = times + &variable.name(workspace.shape()) + if is_used { "*" } else { "" };
            spans.extend([sign.into(), Span::styled(name, if is_used { SOLVED } else { PLAIN })]);
        } else if !is_skipping {
            spans.push(format!("{sign}...").into());
        }
        is_skipping = !is_shown;
    }
    spans.push(format!(" {} {total}", if *sense == Sense::Equal { "=" } else { "<=" }).into());
    spans
}
