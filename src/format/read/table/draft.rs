//! What a layout makes of its fields: which is which supply, demand or cost. Here they become numbers.

use super::fields::{Field, FieldKind};
use super::numbers::{DECIMALS, Numbers, is_rounded};
use super::split::Delimiter;
use super::totals::without_totals;
use super::units::split_unit;
use crate::format::read::unused::has_digits;
use crate::format::read::{ParseError, printable};
use crate::tableau::{Decimal, LONGEST_NAME, MAX_LINES, Table};

/// A source or a destination.
#[derive(Clone, Debug, Default)]
pub(super) struct Site {
    pub name: Option<Field>,
    /// `None` in an assignment problem, where it is 1.
    pub amount: Option<Field>,
}

impl Site {
    pub fn with_amounts(amounts: &[Field]) -> Vec<Self> {
        amounts.iter().map(|amount| Self { name: None, amount: Some(amount.clone()) }).collect()
    }
}

/// Why a layout takes its fields as it does. The strongest reason comes last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// The numbers only fit.
    #[default]
    Fits,
    /// They fit, and the supplies add up to the demands.
    Balanced,
    /// They fit the layout that textbooks print.
    Usual,
    /// Labels, columns or sizes say so.
    Stated,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub sources: Vec<Site>,
    pub destinations: Vec<Site>,
    /// A row for each source. A route that is not listed is forbidden.
    pub costs: Vec<Vec<Option<Field>>>,
    /// Sizes, totals and labels that were checked.
    pub also_used: Vec<Field>,
    pub maximises: bool,
    /// Goes on from "a 2x3 table".
    pub layout: String,
    pub evidence: Evidence,
    pub notices: Vec<String>,
}

/// Why a layout did not accept.
#[derive(Clone, Debug)]
pub(super) struct Declined {
    pub progress: HowFar,
    pub error: ParseError,
}

/// How far a layout got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum HowFar {
    NotThisLayout,
    /// The rows do not have its shape.
    Shape,
    /// One field is wrong.
    Field,
    /// Labels or sizes say that this is the layout, and the rest contradicts them.
    Stated,
}

pub(super) const USUAL_LAYOUT: &str =
    "a table has a row of costs for each source with its supply last, and then a row of demands";

impl Declined {
    pub fn not_this_layout() -> Self {
        let error = ParseError::whole(format!("no shipping table found; {USUAL_LAYOUT}"));
        Self { progress: HowFar::NotThisLayout, error }
    }

    pub fn at_line(progress: HowFar, line: usize, cause: impl Into<String>) -> Self {
        Self { progress, error: ParseError::at(line, cause) }
    }

    pub fn at_field(progress: HowFar, field: &Field, cause: &str) -> Self {
        Self::at_line(progress, field.line, format!("column {}: {cause}", field.column))
    }

    pub fn too_large(sources: usize, destinations: usize) -> Self {
        let cause = format!("the table is {sources}x{destinations}, and the limit is {MAX_LINES}x{MAX_LINES}");
        Self { progress: HowFar::Field, error: ParseError::whole(cause) }
    }
}

/// A draft whose fields are all sound.
#[derive(Clone, Debug)]
pub(super) struct Accepted {
    pub table: Table,
    pub draft: Draft,
}

pub(super) type LayoutResult = Result<Accepted, Declined>;

impl Accepted {
    pub fn is_balanced(&self) -> bool {
        self.table.total_supply() == self.table.total_demand()
    }

    pub fn is_assignment(&self) -> bool {
        self.draft.sources.iter().all(|source| source.amount.is_none())
    }

    /// "a 2x3 table with its supplies in the last column and its demands in the last row".
    pub fn description(&self) -> String {
        let what = if self.is_assignment() { "assignment problem" } else { "table" };
        format!("a {}x{} {what} {}", self.table.sources.len(), self.table.destinations.len(), self.draft.layout)
    }

    /// Raises the evidence of numbers that only fit, if they balance.
    pub fn weighed(mut self) -> Self {
        if self.is_balanced() && !self.is_assignment() {
            self.draft.evidence = self.draft.evidence.max(Evidence::Balanced);
        }
        self
    }
}

impl Draft {
    pub fn of_rows(sources: Vec<Site>, destinations: Vec<Site>, costs: impl Iterator<Item = Vec<Field>>) -> Self {
        let costs = costs.map(|row| row.into_iter().map(Some).collect()).collect();
        Self { sources, destinations, costs, ..Self::default() }
    }

    /// The same routes, with the sources as destinations.
    pub fn transposed(self) -> Self {
        let column = |at: usize| self.costs.iter().map(|row| row[at].clone()).collect();
        let costs = (0..self.costs.first().map_or(0, Vec::len)).map(column).collect();
        Self { costs, sources: self.destinations, destinations: self.sources, ..self }
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Field> {
        let amounts = self.sources.iter().chain(&self.destinations).filter_map(|site| site.amount.as_ref());
        self.costs.iter().flatten().flatten().chain(amounts)
    }

    pub fn used_fields(&self) -> impl Iterator<Item = &Field> {
        let names = self.sources.iter().chain(&self.destinations).filter_map(|site| site.name.as_ref());
        self.numbers().chain(names).chain(&self.also_used)
    }

    pub fn accept(mut self, delimiter: Option<Delimiter>) -> LayoutResult {
        let height = self.sources.len();
        let width = self.destinations.len();
        if height.min(width) == 0 {
            return Err(Declined::not_this_layout());
        } else if height.max(width) > MAX_LINES {
            return Err(Declined::too_large(height, width));
        }
        let numbers = Numbers::of(self.numbers(), delimiter);
        self = without_totals(self, &numbers);
        let progress = if self.evidence == Evidence::Stated { HowFar::Stated } else { HowFar::Field };
        let table = self.table(&numbers).map_err(|(field, cause)| Declined::at_field(progress, field, &cause))?;
        let rounded = self.numbers().find(|field| is_rounded(field)).map(|field| {
            format!(
                "{} on line {}, like any number with more than {DECIMALS} decimals, was rounded",
                field.text, field.line
            )
        });
        self.notices.extend(numbers.notice().into_iter().chain(rounded));
        Ok(Accepted { table, draft: self })
    }

    fn table(&self, numbers: &Numbers) -> Result<Table, (&Field, String)> {
        check_units(&mut self.costs.iter().flatten().flatten())?;
        check_units(&mut self.sources.iter().chain(&self.destinations).filter_map(|site| site.amount.as_ref()))?;
        let mut table =
            Table { maximises: self.maximises, ..Table::blank(self.sources.len(), self.destinations.len()) };
        let sites = self.sources.iter().chain(&self.destinations);
        for ((name, _), site) in table.sources.iter_mut().chain(&mut table.destinations).zip(sites) {
            let given = site.name.as_ref().map(|field| field.text.trim_end_matches([':', '=', ' ']));
            if let Some(given) = given.filter(|given| !given.is_empty()) {
                *name = printable(given, LONGEST_NAME);
            }
        }
        for (row, source) in self.sources.iter().enumerate() {
            let (from, supply) = &mut table.sources[row];
            for (column, (to, _)) in table.destinations.iter().enumerate() {
                let Some(field) = &self.costs[row][column] else {
                    table.costs[row][column] = None;
                    continue;
                };
                let placed = |cause| (field, format!("the cost from {from} to {to} {cause}"));
                table.costs[row][column] = cost(field, numbers).map_err(placed)?;
            }
            *supply = amount(source, numbers).map_err(|(at, cause)| (at, format!("the supply of {from} {cause}")))?;
        }
        for ((to, demand), destination) in table.destinations.iter_mut().zip(&self.destinations) {
            *demand =
                amount(destination, numbers).map_err(|(at, cause)| (at, format!("the demand of {to} {cause}")))?;
        }
        Ok(table)
    }
}

/// No unit is converted, so the costs may have only one, and so may the amounts.
fn check_units<'a>(fields: &mut dyn Iterator<Item = &'a Field>) -> Result<(), (&'a Field, String)> {
    let mut with_units =
        fields.filter(|field| field.is_number()).filter_map(|field| Some((field, split_unit(&field.text).1?)));
    let Some((first, unit)) = with_units.next() else { return Ok(()) };
    match with_units.find(|(_, other)| *other != unit) {
        Some((odd, _)) => {
            Err((odd, format!("\"{}\" has another unit than \"{}\"; write both in one", odd.shown(), first.shown())))
        }
        None => Ok(()),
    }
}

fn number(field: &Field, numbers: &Numbers) -> Result<Decimal, String> {
    numbers.read(field).map_err(|cause| format!("is \"{}\", which {cause}", printable(&field.text, 30)))
}

fn cost(field: &Field, numbers: &Numbers) -> Result<Option<Decimal>, String> {
    match field.kind {
        FieldKind::Forbidden => Ok(None),
        FieldKind::Empty => Err("is missing; write - to forbid the route".into()),
        FieldKind::Words if !has_digits(&field.text) => {
            number(field, numbers).map(Some).map_err(|cause| format!("{cause}; write - to forbid the route"))
        }
        _ => number(field, numbers).map(Some),
    }
}

fn amount<'a>(site: &'a Site, numbers: &Numbers) -> Result<Decimal, (&'a Field, String)> {
    let Some(field) = &site.amount else { return Ok(Decimal::ONE) };
    match number(field, numbers) {
        _ if field.is_empty() => Err((field, "is missing".into())),
        Ok(amount) if amount < Decimal::ZERO => Err((field, format!("is negative ({})", field.text))),
        read => read.map_err(|cause| (field, cause)),
    }
}
