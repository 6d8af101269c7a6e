//! The cells and the sentences that show sensitivity.

use ratatui::text::Line;

use crate::app::{CellView, TablePosition, Tableau};
use crate::format::range_in_words;
use crate::tableau::{self, CostRange, Decimal, MarginalCost, Sensitivity, Simplex, TableRoute};
use crate::ui::widgets::theme::FAINT;

/// What stands under a route's cost; `None` while the cells show the plan.
pub(super) fn cell_text(tableau: &Tableau, route: TableRoute) -> Option<String> {
    let sensitivity = tableau.sensitivity()?;
    Some(match tableau.cell_view() {
        CellView::MarginalCosts => sensitivity.marginal_cost(route).map_or("none".into(), |it| signed(it.rate)),
        _ => short_range(sensitivity.range(route)),
    })
}

fn signed(number: Decimal) -> String {
    format!("{}{number}", if number > Decimal::ZERO { "+" } else { "" })
}

fn short_range(range: CostRange) -> String {
    let end = |bound: Option<Decimal>| bound.map_or(String::new(), |bound| bound.to_string());
    if range.low.or(range.high).is_none() { "any".into() } else { format!("{}..{}", end(range.low), end(range.high)) }
}

/// Says what the cell at the cursor means; `None` while the cells show the plan.
pub(super) fn explanation(tableau: &Tableau) -> Option<Vec<Line<'static>>> {
    let sensitivity = tableau.sensitivity()?;
    let simplex = tableau.simplex();
    let TablePosition::Cost(route) = tableau.cursor() else {
        return Some(vec!["Move to a route to read what its cell means.".into()]);
    };
    Some(match tableau.cell_view() {
        CellView::MarginalCosts => explain_marginal_cost(simplex, route, sensitivity.marginal_cost(route)),
        _ => explain_range(simplex, route, sensitivity),
    })
}

fn explain_range(simplex: &Simplex, route: TableRoute, sensitivity: &Sensitivity) -> Vec<Line<'static>> {
    let table = simplex.table();
    let label = table.label(route);
    let what = table.word("cost", "profit");
    let range = sensitivity.range(route);
    let at = match range.low.or(range.high) {
        Some(_) => format!("a {what} of {}", range_in_words(range)),
        None => format!("any {what}"),
    };
    let sentence = match simplex.shipment(route) {
        _ if table.is_forbidden(route) => format!("{label} is forbidden. Opened at {at}, it would stay unused."),
        Some(amount) => format!("{label} ships {amount}. The basis stays optimal at {at}."),
        None => format!("{label} is unused. The basis stays optimal at {at}."),
    };
    let note = match sensitivity.is_degenerate {
        true => "The basis holds a zero, so the plan may stay optimal further.".into(),
        false => format!("Each range holds while every other {what} stays as it is."),
    };
    vec![sentence.into(), Line::styled(note, FAINT)]
}

fn explain_marginal_cost(simplex: &Simplex, route: TableRoute, marginal: Option<MarginalCost>) -> Vec<Line<'static>> {
    let table = simplex.table();
    let [source, destination] = route.lines().map(|line| table.name(line));
    let more = match table.dummy.filter(|dummy| route.lines().contains(dummy)) {
        Some(tableau::Line::Source(_)) => format!("One more unit of demand at {destination}"),
        Some(tableau::Line::Destination(_)) => format!("One more unit of supply at {source}"),
        None => format!("One more unit of supply at {source} and of demand at {destination}"),
    };
    let Some(marginal) = marginal else { return vec![format!("{more} leaves no feasible plan.").into()] };
    let rate = signed(marginal.rate);
    let sentence = match marginal.units {
        Some(units) if units < Decimal::ONE => format!("{more} changes z at a rate of {rate}, at first."),
        _ => format!("{more} changes z by {rate}."),
    };
    let reach = marginal.units.map_or("any amount".into(), |units| format!("at least {units} more"));
    let note = match marginal.is_price_sum(simplex, route) {
        true => format!("That is u + v, and it holds for {reach}."),
        false => format!("That is not u + v = {}: a zero in the basis forces another way.", simplex.price_sum(route)),
    };
    vec![sentence.into(), Line::styled(note, FAINT)]
}
