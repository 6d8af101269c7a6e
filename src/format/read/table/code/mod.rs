//! A table as lists in a program, or as keys in JSON.
//!
//! ```text
//! supply = [25, 35]
//! demand = {"X": 20, "Y": 15, "Z": 25}
//! costs = [[7, 4, 9], [5, 8, 3]]
//! ```
//!
//! Only literals are read. Nothing is run, and nothing computed.

mod bare_rows;
mod changes;
mod left_out;
mod literals;
mod shapes;
mod tokens;

use super::ReadTable;
use super::blocks::Block;
use super::choice::choose;
use super::draft::{Accepted, Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use super::fields::{Field, FieldKind, Row};
use super::join::{Amounts, join, position_of};
use super::labels::{Role, names_a_plan, names_a_size, names_costs, names_profits};
use super::layouts::sections::check_size;
use super::layouts::{Origin, WITHOUT_AMOUNTS, read_block};
use crate::tableau::MAX_LINES;
use literals::{Literal, NamedLiteral};
use tokens::CodeToken;

pub(super) fn read(text: &str, is_assignment: bool) -> Result<ReadTable, Declined> {
    if !text.contains(['[', '{', '(']) {
        return Err(Declined::not_this_layout());
    }
    let tokens = tokens::tokens(text);
    let origin = Origin { delimiter: None, is_assignment };
    let entries = literals::entries(&tokens);
    let parts = find_parts(&entries);
    let mut attempts = attempts(parts, &entries, origin);
    attempts.extend(with_bare_rows(parts, &entries, &tokens).map(Ok));
    let mut accepted = choose(attempts, origin)?;
    accepted.draft.notices.extend(changes::notice(&tokens, &parts.keys()));
    let is_json = text.trim_start().starts_with(['{', '[']) && text.contains("\":");
    let notices = if is_json { left_out::in_json(&accepted, &tokens) } else { left_out::in_code(&accepted, &tokens) };
    accepted.draft.notices.extend(notices);
    Ok(ReadTable::of(accepted, None))
}

fn attempts(parts: NamedLists, entries: &[NamedLiteral], origin: Origin) -> Vec<LayoutResult> {
    match parts {
        NamedLists { costs: Some(costs), supplies: Some(supplies), demands: Some(demands), is_guessed } => {
            vec![read_parts([supplies, demands, costs], is_guessed, entries)]
        }
        NamedLists { costs: Some(costs), supplies: None, demands: None, .. } => read_matrix(costs, origin),
        NamedLists { costs, supplies, demands, .. } => {
            let found = [costs, supplies, demands].into_iter().flatten().find(|entry| entry.key.role().is_some());
            let lacking = if costs.is_none() {
                "costs"
            } else if supplies.is_none() {
                "supplies"
            } else {
                "demands"
            };
            let declined = |NamedLiteral { key, .. }: &NamedLiteral| {
                let cause =
                    format!("beside \"{}\", no list of {lacking} was found; only plain lists are read", key.shown());
                Err(Declined::at_line(HowFar::Field, key.line, cause))
            };
            found.map(declined).into_iter().collect()
        }
    }
}

/// Only if no list holds the costs. A fault in those rows is left to the layouts of plain text.
fn with_bare_rows(parts: NamedLists, entries: &[NamedLiteral], tokens: &[CodeToken]) -> Option<Accepted> {
    let NamedLists { costs: None, supplies: Some(supplies), demands: Some(demands), .. } = parts else { return None };
    read_parts([supplies, demands, &bare_rows::matrix(tokens)?], false, entries).ok()
}

#[derive(Clone, Copy)]
struct NamedLists<'a> {
    supplies: Option<&'a NamedLiteral>,
    demands: Option<&'a NamedLiteral>,
    costs: Option<&'a NamedLiteral>,
    /// Some list was taken for its length, and not for its name.
    is_guessed: bool,
}

impl NamedLists<'_> {
    fn keys(&self) -> Vec<&Field> {
        [self.supplies, self.demands, self.costs].into_iter().flatten().map(|entry| &entry.key).collect()
    }
}

fn find_parts(entries: &[NamedLiteral]) -> NamedLists<'_> {
    let has_role = |entry: &NamedLiteral, role| entry.key.role() == Some(role);
    let lists = || entries.iter().filter(|entry| shapes::sites(&entry.value).is_some());
    let matrices = || entries.iter().filter(|entry| shapes::matrix(&entry.value).is_some());
    let amounts = |roles: [Role; 2], letters: [&str; 2]| {
        let by_role = roles.into_iter().find_map(|role| lists().find(|entry| has_role(entry, role)));
        by_role.or_else(|| lists().find(|entry| letters.iter().any(|it| entry.key.text.eq_ignore_ascii_case(it))))
    };
    let mut supplies = amounts([Role::Supply, Role::Sources], ["s", "a"]);
    let mut demands = amounts([Role::Demand, Role::Destinations], ["d", "b"]);
    let is_free = |entry: &&NamedLiteral| ![supplies, demands].into_iter().flatten().any(|it| std::ptr::eq(it, *entry));
    let named = matrices().chain(lists()).filter(|entry| has_role(entry, Role::Cost));
    let costs = named.chain(matrices().filter(is_free)).min_by_key(|entry| claim_to_be_costs(entry));
    let mut is_guessed = false;
    if let Some(Ok(matrix)) = costs.and_then(|costs| shapes::matrix(&costs.value)) {
        let mut free: Vec<&NamedLiteral> =
            lists().filter(is_free).filter(|it| shapes::matrix(&it.value).is_none()).collect();
        let mut with_length = |length: usize| {
            let at = free.iter().position(|entry| shapes::sites(&entry.value).is_some_and(|it| it.len() == length))?;
            is_guessed = true;
            Some(free.remove(at))
        };
        supplies = supplies.or_else(|| with_length(matrix.sources.len()));
        demands = demands.or_else(|| with_length(matrix.destinations.len()));
    }
    NamedLists { supplies, demands, costs, is_guessed }
}

/// The strongest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    CalledCosts,
    /// Such as `distance` or `matrix`.
    CalledAlike,
    CalledC,
    Unnamed,
    /// It is called a plan, or is all zeros.
    Shipments,
}

fn claim_to_be_costs(NamedLiteral { key, value }: &NamedLiteral) -> Claim {
    let is_zeros = |matrix: Draft| matrix.numbers().all(|cost| cost.text.parse() == Ok(0.0));
    if names_costs(&key.text) {
        Claim::CalledCosts
    } else if names_a_plan(&key.text) || shapes::matrix(value).is_some_and(|matrix| matrix.is_ok_and(is_zeros)) {
        Claim::Shipments
    } else if key.role() == Some(Role::Cost) {
        Claim::CalledAlike
    } else if key.text.eq_ignore_ascii_case("c") {
        Claim::CalledC
    } else {
        Claim::Unnamed
    }
}

fn read_parts(parts: [&NamedLiteral; 3], is_guessed: bool, entries: &[NamedLiteral]) -> LayoutResult {
    let [supplies, demands, costs] = parts;
    let amounts = |entry: &NamedLiteral| Amounts {
        label: entry.key.clone(),
        sites: shapes::sites(&entry.value).unwrap_or_default(),
    };
    let matrix = shapes::matrix(&costs.value).unwrap_or_else(|| {
        let row: Vec<Field> = amounts(costs).sites.into_iter().filter_map(|site| site.amount).collect();
        Ok(Draft::of_rows(vec![Site::default()], vec![Site::default(); row.len()], [row].into_iter()))
    });
    let mut matrix = matrix?;
    let mut amounts = [amounts(supplies), amounts(demands)];
    for (amounts, role) in amounts.iter_mut().zip([Role::Sources, Role::Destinations]) {
        matrix.also_used.extend(order_by_names(amounts, role, entries)?);
        matrix.also_used.extend(take_names(&mut amounts.sites, role, entries));
    }
    let [supply_amounts, demand_amounts] = amounts;
    let mut draft = join(matrix, supply_amounts, demand_amounts)?;
    for NamedLiteral { key, value } in entries {
        match value {
            Literal::Scalar(count) if count.is_number() && names_a_size(&key.text) && is_table_size(key) => {
                check_size(&mut draft, key, count)?
            }
            Literal::Scalar(value) if asks_to_maximise(key, value) => draft.maximises = true,
            _ => {}
        }
    }
    draft.maximises |= names_profits(&costs.key.text);
    draft.also_used.push(costs.key.clone());
    let [supplies, demands, costs] = parts.map(|entry| entry.key.shown());
    let costs = if costs.is_empty() { "the rows of numbers".into() } else { format!("\"{costs}\"") };
    draft.layout =
        format!("with its supplies from \"{supplies}\", its demands from \"{demands}\" and its costs from {costs}");
    draft.evidence = Evidence::Stated;
    let advice = "the lists were told apart by their lengths; to be sure, call them supply and demand";
    draft.notices.extend(
        is_guessed
            .then(|| format!("\"{supplies}\" was taken as the supplies, and \"{demands}\" as the demands: {advice}")),
    );
    draft.accept(None)
}

/// A program also counts other things.
fn is_table_size(key: &Field) -> bool {
    matches!(key.role(), Some(role) if role != Role::Cost)
        || matches!(&*key.text, "m" | "n" | "rows" | "cols" | "columns")
}

fn asks_to_maximise(key: &Field, value: &Field) -> bool {
    let is_word = |text: &str| {
        ["max", "maximise", "maximize", "maximization", "maximisation"].iter().any(|it| text.eq_ignore_ascii_case(it))
    };
    is_word(&value.text) || is_word(&key.text) && value.text.eq_ignore_ascii_case("true")
}

/// A list of just the names of these amounts gives the order of the costs, which a map need not have. Returns the fields
/// of that list.
fn order_by_names(amounts: &mut Amounts, role: Role, entries: &[NamedLiteral]) -> Result<Vec<Field>, Declined> {
    let count = amounts.sites.len();
    let order_of = |entry: &NamedLiteral| {
        let names = shapes::scalars(&entry.value).filter(|names| names.len() == count && count <= MAX_LINES)?;
        let order: Vec<usize> = names.iter().map(|name| position_of(&amounts.sites, name)).collect::<Option<_>>()?;
        (0..count).all(|at| order.contains(&at)).then_some((order, names))
    };
    let may_be_names = |entry: &&NamedLiteral| entry.key.role().is_none_or(|other| other == role);
    let is_other_side =
        |entry: &&NamedLiteral| matches!(entry.key.role(), Some(Role::Sources | Role::Destinations | Role::Cost));
    let mut lists = entries.iter().filter(|entry| may_be_names(entry) || !is_other_side(entry)).filter_map(order_of);
    let Some((order, names)) = lists.next() else { return Ok(Vec::new()) };
    if let Some((_, other)) = lists.find(|(other, _)| *other != order) {
        let cause = format!(
            "the names in \"{}\" are listed in two orders, so that of the costs is unknown",
            amounts.label.shown()
        );
        return Err(Declined::at_line(HowFar::Stated, other[0].line, cause));
    }
    amounts.sites = order.into_iter().map(|at| amounts.sites[at].clone()).collect();
    Ok(names)
}

/// Gives nameless amounts the names of a list such as `plants = ["A", "B"]`. Returns that list's key.
fn take_names(sites: &mut [Site], role: Role, entries: &[NamedLiteral]) -> Option<Field> {
    let amount = if role == Role::Sources { Role::Supply } else { Role::Demand };
    let names = |entry: &NamedLiteral| {
        shapes::scalars(&entry.value)
            .filter(|names| names.len() == sites.len() && names.iter().all(|it| it.kind != FieldKind::Exact))
    };
    let lists = entries.iter().filter(|entry| [Some(role), Some(amount)].contains(&entry.key.role()));
    let (key, names) = lists.into_iter().find_map(|entry| Some((&entry.key, names(entry)?)))?;
    for (site, name) in sites.iter_mut().zip(names) {
        site.name.get_or_insert(name);
    }
    Some(key.clone())
}

/// One matrix alone has its margins in it, or is an assignment problem.
fn read_matrix(entry: &NamedLiteral, origin: Origin) -> Vec<LayoutResult> {
    let row = |item: &Literal| {
        let fields: Vec<Field> = (1..).zip(shapes::scalars(item)?).map(|(column, it)| Field { column, ..it }).collect();
        Some(Row { line: fields.first()?.line, fields, has_columns: true, gap: 0 })
    };
    let rows: Option<Vec<Row>> = entry.value.items().iter().map(row).collect();
    match rows.as_deref() {
        Some([heading, rows @ ..]) if !heading.has_numbers() && !rows.is_empty() => {
            read_block(Block { heading: Some(heading), rows }, origin)
        }
        Some(rows @ [_, ..]) => read_block(Block { heading: None, rows }, origin),
        _ => {
            let draft = shapes::matrix(&entry.value).unwrap_or_else(|| Err(Declined::not_this_layout()));
            let layout = WITHOUT_AMOUNTS.into();
            vec![draft.and_then(|draft| Draft { layout, ..draft }.accept(None))]
        }
    }
}
