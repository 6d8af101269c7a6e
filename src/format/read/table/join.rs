//! Puts together supplies, demands and costs that were given apart, by their names or else by their order.

use super::draft::{Declined, Draft, HowFar, Site};
use super::fields::Field;
use crate::tableau::MAX_LINES;

pub(super) struct RouteFields {
    pub from: Field,
    pub to: Field,
    pub cost: Field,
}

/// The supplies or the demands, under their label.
pub(super) struct Amounts {
    pub label: Field,
    pub sites: Vec<Site>,
}

fn key(name: &Field) -> String {
    name.text.trim_end_matches([':', '=', ' ']).to_lowercase()
}

pub(super) fn position_of(sites: &[Site], name: &Field) -> Option<usize> {
    let is_named = |site: &Site| site.name.as_ref().is_some_and(|other| other.text == name.text);
    let is_named_alike = |site: &Site| site.name.as_ref().is_some_and(|other| key(other) == key(name));
    sites.iter().position(is_named).or_else(|| sites.iter().position(is_named_alike))
}

/// Its sources and destinations have only their names.
pub(super) fn draft_of_routes(routes: &[RouteFields]) -> Result<Draft, Declined> {
    let mut draft = Draft::default();
    let mut places = Vec::new();
    for RouteFields { from, to, cost } in routes {
        if let Some(nameless) = [from, to].into_iter().find(|name| name.is_empty()) {
            return Err(Declined::at_field(HowFar::Stated, nameless, "this route lacks a name"));
        }
        places.push((position_or_new(&mut draft.sources, from), position_or_new(&mut draft.destinations, to), cost));
        if draft.sources.len().max(draft.destinations.len()) > MAX_LINES {
            let cause = format!("with this route the table is past the limit of {MAX_LINES}x{MAX_LINES}");
            return Err(Declined::at_line(HowFar::Stated, cost.line, cause));
        }
        draft.also_used.extend([from.clone(), to.clone()]);
    }
    draft.costs = vec![vec![None; draft.destinations.len()]; draft.sources.len()];
    for (row, column, cost) in places {
        if let Some(first) = draft.costs[row][column].replace(cost.clone()) {
            let cause = format!("this route already has a cost on line {}", first.line);
            return Err(Declined::at_line(HowFar::Stated, cost.line, cause));
        }
    }
    let missing = draft.costs.iter().flatten().filter(|cost| cost.is_none()).count();
    draft
        .notices
        .extend((missing > 0).then(|| format!("routes that are not listed ({missing}) were taken as forbidden")));
    Ok(draft)
}

fn position_or_new(sites: &mut Vec<Site>, name: &Field) -> usize {
    position_of(sites, name).unwrap_or_else(|| {
        sites.push(Site { name: Some(name.clone()), amount: None });
        sites.len() - 1
    })
}

/// `costs` has no amounts yet. They may have a row for each destination, or be all in one row.
pub(super) fn join(mut costs: Draft, supplies: Amounts, demands: Amounts) -> Result<Draft, Declined> {
    let height = supplies.sites.len();
    let width = demands.sites.len();
    let is_among = |sites: &[Site], others: &[Site]| {
        sites.iter().all(|site| site.name.as_ref().is_some_and(|name| position_of(others, name).is_some()))
    };
    let rows_are_destinations = is_among(&costs.sources, &demands.sites) && !is_among(&costs.sources, &supplies.sites);
    if height.max(width) > MAX_LINES {
        return Err(Declined { progress: HowFar::Stated, ..Declined::too_large(height, width) });
    } else if costs.sources.len() == 1 && height > 1 && costs.destinations.len() == height * width && width > 0 {
        costs.costs = costs.costs[0].chunks(width).map(<[_]>::to_vec).collect();
        costs.sources = vec![Site::default(); height];
        costs.destinations = vec![Site::default(); width];
    } else if rows_are_destinations
        || height != width && costs.sources.len() == width && costs.destinations.len() == height
    {
        costs = costs.transposed();
        costs.notices.push("each row of costs was taken as a destination's".into());
    }
    let Draft { sources, destinations, also_used, .. } = &mut costs;
    also_used.extend(give_amounts(sources, supplies, "supplies", "rows")?);
    also_used.extend(give_amounts(destinations, demands, "demands", "columns")?);
    Ok(costs)
}

/// Returns the label, and the names that stand twice.
fn give_amounts(sites: &mut [Site], amounts: Amounts, what: &str, lines: &str) -> Result<Vec<Field>, Declined> {
    let Amounts { label, sites: given } = amounts;
    let wrong = |cause: String| Err(Declined::at_line(HowFar::Stated, label.line, cause));
    if sites.len() != given.len() {
        return wrong(format!("there are {} {what} here, but the costs have {} {lines}", given.len(), sites.len()));
    }
    let by_name: Vec<Option<usize>> = sites.iter().map(|site| position_of(&given, site.name.as_ref()?)).collect();
    let is_each_once = (0..given.len()).all(|at| by_name.contains(&Some(at)));
    let is_out_of_order = by_name.iter().enumerate().any(|(at, found)| found.is_some_and(|found| found != at));
    if is_out_of_order && !is_each_once {
        return wrong(format!("only some names of these {what} are those of the costs' {lines}"));
    }
    let mut used = vec![label.clone()];
    for (at, site) in sites.iter_mut().enumerate() {
        let Site { name, amount } = given[by_name[at].filter(|_| is_each_once).unwrap_or(at)].clone();
        site.amount = amount;
        match &site.name {
            None => site.name = name,
            Some(_) => used.extend(name.filter(|_| by_name[at].is_some())),
        }
    }
    Ok(used)
}
