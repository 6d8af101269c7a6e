//! A sheet for Excel's Solver: a block of costs, and a block of shipments that has the supplies and demands. Either may
//! come first. The shipments and their sums are a plan, and are left out.
//!
//! ```text
//! Unit cost   X   Y
//! A           7   4
//! B           5   8
//!
//! Shipments   X   Y   Total out     Supply
//! A           0   25  25         =  25
//! B           20  15  35         =  35
//! Total in    20  40
//! Demand      20  40
//! ```

use super::matrix::{column_names, named_matrix, source_names};
use super::{Origin, margins};
use crate::format::read::table::blocks::{Block, is_margin};
use crate::format::read::table::draft::{Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use crate::format::read::table::fields::{Field, Row, are_counted};
use crate::format::read::table::join::{Amounts, join};
use crate::format::read::table::labels::{Role, names_a_plan, names_a_total};

const LAYOUT: &str = "with its costs in one block, and its supplies and demands around the shipments";

/// A block's label is in its heading, or in one of the rows just above.
const LABEL_ROWS: usize = 3;

/// The sums of the shipments may stand between them and the demands.
const MAX_SUM_ROWS: usize = 1;

#[derive(Clone, Copy, PartialEq)]
enum BlockRole {
    Costs,
    Shipments,
}

/// The block of shipments.
struct Plan<'a> {
    heading: &'a Row,
    supply_label: &'a Field,
    /// Those with numbers, between the heading and the demands.
    rows: Vec<Row>,
    demands: &'a Row,
}

/// `None` unless the rows have both blocks.
pub(in crate::format::read::table) fn read(rows: &[Row], origin: Origin) -> Option<Vec<LayoutResult>> {
    let plan = find_plan(rows)?;
    let is_outside = |row: &Row| !(plan.heading.line..=plan.demands.line).contains(&row.line);
    let starts_costs = |&at: &usize| {
        is_outside(&rows[at])
            && is_wide(&rows[at])
            && !is_wide(&rows[at - 1])
            && content(&rows[..at]) == Some(BlockRole::Costs)
    };
    let start = (1..rows.len()).find(starts_costs)?;
    let length = rows[start..].iter().take_while(|row| is_wide(row) && is_outside(row)).count();
    let costs = Block { heading: Some(&rows[start - 1]), rows: &rows[start..start + length] };
    Some(match costs.rows.iter().position(is_margin) {
        Some(last) => margins::read(Block { rows: &costs.rows[..=last], ..costs }, origin),
        None if (length..=length + MAX_SUM_ROWS).contains(&plan.rows.len()) => vec![plan.read_with(costs, origin)],
        None => {
            let cause = format!(
                "these costs have {length} rows, but the shipments on line {} have {}",
                plan.heading.line,
                plan.rows.len()
            );
            vec![Err(Declined::at_line(HowFar::Stated, costs.rows[0].line, cause))]
        }
    })
}

/// Whether it is a row of a matrix, and no heading that numbers the columns.
fn is_wide(row: &Row) -> bool {
    let is_heading = are_counted(row.values()) && row.name().is_none_or(|name| name.role() == Some(Role::Cost));
    row.has_numbers() && row.values().count() > 1 && !is_heading
}

/// By the nearest label above the block that follows these rows.
fn content(above: &[Row]) -> Option<BlockRole> {
    let of_row = |row: &Row| {
        let label = Field::joined(&row.fields[..row.value_columns().start])?;
        if label.role() == Some(Role::Cost) && !names_a_total(&label.text) {
            Some(BlockRole::Costs)
        } else {
            let first = row.filled().next().filter(|first| first.role() != Some(Role::Cost));
            first.is_some_and(|first| names_a_plan(&first.text)).then_some(BlockRole::Shipments)
        }
    };
    above.iter().rev().take(LABEL_ROWS).take_while(|row| !is_wide(row)).find_map(of_row)
}

/// The first block with supplies and demands, if it is called shipments or looks like them.
fn find_plan(rows: &[Row]) -> Option<Plan<'_>> {
    let is_sum = |field: &Field| names_a_total(&field.text);
    let end =
        rows.iter().position(|row| is_margin(row) && is_wide(row) && !row.name().is_some_and(|it| is_sum(&it)))?;
    let is_supply = |field: &&Field| field.role() == Some(Role::Supply) && field.column > 1;
    let start = rows[..end].iter().rposition(|row| row.fields.iter().any(|field| is_supply(&field)))?;
    let heading = &rows[start];
    let supply_label = heading.fields.iter().rfind(is_supply)?;
    let has_sums = heading.fields.iter().any(|field| field.column < supply_label.column && is_sum(field));
    let inner: Vec<Row> = rows[start + 1..end].iter().filter(|row| row.has_numbers()).cloned().collect();
    let looks_like_plan = has_sums || !inner.is_empty() && inner.iter().all(ships_nothing_or_all);
    let is_plan = content(&rows[..=start]).map_or(looks_like_plan, |content| content == BlockRole::Shipments);
    is_plan.then_some(Plan { heading, supply_label, rows: inner, demands: &rows[end] })
}

/// Whether the numbers before a row's last add up to 0, or to that one.
fn ships_nothing_or_all(row: &Row) -> bool {
    let numbers: Option<Vec<f64>> = row.values().map(|field| field.text.parse().ok()).collect();
    let numbers = numbers.unwrap_or_default();
    numbers.split_last().is_some_and(|(&supply, shipped)| [0.0, supply].contains(&shipped.iter().sum()))
}

impl Plan<'_> {
    fn read_with(&self, block: Block, origin: Origin) -> LayoutResult {
        let mut costs = named_matrix(block).map_err(|declined| Declined { progress: HowFar::Stated, ..declined })?;
        // A word such as "Source" may stand to the left of the names.
        if block.rows[0].has_columns && block.rows[0].name().is_some() {
            let names = source_names(block.rows, block.rows[0].value_columns().start);
            costs.sources = names.into_iter().map(|name| Site { name, amount: None }).collect();
        }
        let mut draft = join(costs, self.supplies(block.rows.len()), self.demands())?;
        draft.notices.push(format!(
            "the block on lines {} to {} was taken as shipments, and gave only the supplies and demands",
            self.heading.line, self.demands.line
        ));
        Draft { layout: LAYOUT.into(), evidence: Evidence::Stated, ..draft }.accept(origin.delimiter)
    }

    /// A row after the first `count` is a source too if it has a supply, so that it cannot be lost.
    fn supplies(&self, count: usize) -> Amounts {
        let amount = |row: &Row| match row.values().next_back() {
            Some(last) if !row.has_columns => last.clone(),
            _ => row.get(self.supply_label.column - 1),
        };
        let is_source = |row: &Row| {
            row.has_columns && amount(row).is_number() && row.name().is_some_and(|name| !names_a_total(&name.text))
        };
        let rows = &self.rows[..count + self.rows[count..].iter().filter(|row| is_source(row)).count()];
        let names = source_names(rows, self.demands.value_columns().start);
        let sites = rows.iter().zip(names).map(|(row, name)| Site { name, amount: Some(amount(row)) }).collect();
        Amounts { label: self.supply_label.clone(), sites }
    }

    /// Other numbers, such as the total cost, may stand further along their row.
    fn demands(&self) -> Amounts {
        let is_demand = |field: &&Field| {
            let above = self.heading.get(field.column - 1);
            field.is_value()
                && !(self.heading.has_columns && (names_a_total(&above.text) || above.role() == Some(Role::Supply)))
        };
        let cells: Vec<Field> = self.demands.cells().iter().take_while(is_demand).cloned().collect();
        let names = column_names(Some(self.heading), &cells, self.demands.has_columns);
        let sites = names.into_iter().zip(cells).map(|(name, amount)| Site { name, amount: Some(amount) }).collect();
        Amounts { label: self.demands.name().unwrap_or_else(|| self.demands.get(0)), sites }
    }
}
