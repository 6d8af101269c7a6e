//! The shapes that a literal can have as a list of amounts, and as a matrix of costs.

use super::literals::Literal;
use crate::format::read::table::draft::{Declined, Draft, HowFar, Site};
use crate::format::read::table::fields::Field;
use crate::format::read::table::join::{RouteFields, draft_of_routes};
use crate::format::read::table::labels::Role;

/// The items of a list that has no list within it.
pub(super) fn scalars(literal: &Literal) -> Option<Vec<Field>> {
    let fields: Option<Vec<Field>> = literal.items().iter().map(|item| item.scalar().cloned()).collect();
    fields.filter(|fields| !fields.is_empty())
}

/// `[25, 35]`, `{"A": 25}`, `[("A", 25)]` or `[{"name": "A", "supply": 25}]`.
pub(super) fn sites(literal: &Literal) -> Option<Vec<Site>> {
    let named = |name: &Literal, amount: &Literal| {
        let amount = amount.scalar().cloned().or_else(|| site(amount)?.amount)?;
        Some(Site { name: Some(name.scalar()?.clone()), amount: Some(amount) })
    };
    let sites: Vec<Site> = match literal {
        Literal::Scalar(_) => return None,
        Literal::List(items) => items.iter().map(site).collect::<Option<_>>()?,
        Literal::Map(pairs) => pairs.iter().map(|(name, amount)| named(name, amount)).collect::<Option<_>>()?,
    };
    sites.iter().filter_map(|site| site.amount.as_ref()).any(Field::is_number).then_some(sites)
}

fn site(literal: &Literal) -> Option<Site> {
    let (name, amount) = match literal {
        Literal::Scalar(amount) => (None, amount),
        Literal::List(items) => match &items[..] {
            [Literal::Scalar(name), Literal::Scalar(amount)] if !name.is_number() => (Some(name), amount),
            _ => return None,
        },
        Literal::Map(_) => {
            let is_amount = |key: &Field| {
                matches!(key.role(), Some(Role::Supply | Role::Demand))
                    || matches!(&*key.text, "amount" | "quantity" | "value")
            };
            let name = under(literal, |key| &*key.text == "name").or(under(literal, |key| &*key.text == "id"));
            (name, under(literal, is_amount)?)
        }
    };
    Some(Site { name: name.cloned(), amount: Some(amount.clone()) })
}

fn under(map: &Literal, is_key: impl Fn(&Field) -> bool) -> Option<&Field> {
    map.pairs().iter().find(|(key, _)| key.scalar().is_some_and(&is_key))?.1.scalar()
}

/// Rows in a list or under their names, or routes. `None` if it is neither.
pub(super) fn matrix(literal: &Literal) -> Option<Result<Draft, Declined>> {
    if let Some(routes) = routes(literal).filter(|routes| routes.iter().any(|route| route.cost.is_number())) {
        return Some(draft_of_routes(&routes));
    }
    let (names, rows): (Vec<Option<Field>>, Vec<&Literal>) = match literal {
        Literal::Scalar(_) => return None,
        Literal::List(items) => items.iter().map(|row| (None, row)).unzip(),
        Literal::Map(pairs) => pairs.iter().map(|(name, row)| (name.scalar().cloned(), row)).unzip(),
    };
    let rows: Vec<Vec<Field>> = rows.into_iter().map(scalars).collect::<Option<_>>()?;
    let width = rows.first().filter(|_| rows.iter().flatten().any(Field::is_number))?.len();
    if let Some(odd) = rows.iter().find(|row| row.len() != width) {
        let cause = format!("this row has {} costs, but the first has {width}", odd.len());
        return Some(Err(Declined::at_line(HowFar::Stated, odd[0].line, cause)));
    }
    let sources = names.into_iter().map(|name| Site { name, amount: None }).collect();
    Some(Ok(Draft::of_rows(sources, vec![Site::default(); width], rows.into_iter())))
}

/// `{("A", "X"): 7}`, `{"A": {"X": 7}}`, `[("A", "X", 7)]` or `[{"from": "A", "to": "X", "cost": 7}]`.
fn routes(literal: &Literal) -> Option<Vec<RouteFields>> {
    let route = |from: &Literal, to: &Literal, cost: &Literal| {
        Some(RouteFields { from: from.scalar()?.clone(), to: to.scalar()?.clone(), cost: cost.scalar()?.clone() })
    };
    let mut routes = Vec::new();
    for (key, value) in literal.pairs() {
        match (key.items(), value.pairs()) {
            ([from, to], _) => routes.push(route(from, to, value)?),
            (_, []) => return None,
            (_, row) => routes.extend(row.iter().map(|(to, cost)| route(key, to, cost)).collect::<Option<Vec<_>>>()?),
        }
    }
    for item in literal.items() {
        let with = |role| under(item, |key| key.role() == Some(role)).cloned();
        // A route with a capacity of its own belongs to another kind of problem.
        if with(Role::Supply).is_some() {
            return None;
        }
        let is_name = |name: &Literal| name.scalar().is_some_and(|name| !name.is_value());
        routes.push(match item.items() {
            [from, to, cost] if is_name(from) && is_name(to) => route(from, to, cost)?,
            _ => RouteFields { from: with(Role::Sources)?, to: with(Role::Destinations)?, cost: with(Role::Cost)? },
        });
    }
    Some(routes)
}
