//! Labelled sections for the supplies, the demands and the costs, in any order.
//!
//! ```text
//! Supply:
//! A: 25
//! B: 35
//! Demand: 20 15 25
//! Costs
//! 7 4 9
//! 5 8 3
//! ```

use super::Origin;
use super::matrix::{column_names, named_matrix};
use crate::format::read::table::blocks::Block;
use crate::format::read::table::draft::{Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use crate::format::read::table::fields::{Field, Row, are_counted};
use crate::format::read::table::join::{Amounts, RouteFields, draft_of_routes, join};
use crate::format::read::table::labels::{Role, names_a_size, names_a_total, names_profits, words_of};

/// A longer line is a sentence, even if it speaks of supply.
const MAX_LABEL_WORDS: usize = 8;

pub(in crate::format::read::table) const LAYOUT: &str = "with its supplies, demands and costs under labels";

/// A label, and the rows with numbers that follow it.
struct Section<'a> {
    label: Option<Field>,
    role: Option<Role>,
    heading: Option<&'a Row>,
    rows: &'a [Row],
}

pub(super) fn read(rows: &[Row], origin: Origin) -> LayoutResult {
    let sections = sections(rows);
    let is_size = |section: &&Section| section.size().is_some();
    let with = |role| sections.iter().filter(|section| !is_size(section)).find(|section| section.role == Some(role));
    let supplies = with(Role::Supply).or(with(Role::Sources)).ok_or_else(Declined::not_this_layout)?;
    let demands = with(Role::Demand).or(with(Role::Destinations)).ok_or_else(Declined::not_this_layout)?;
    let amounts = [supplies.amounts()?, demands.amounts()?];
    // The costs need no label, if they are the largest thing left.
    let is_free = |section: &&Section| !std::ptr::eq(*section, supplies) && !std::ptr::eq(*section, demands);
    let largest = sections.iter().filter(is_free).max_by_key(|it| it.rows.iter().flat_map(Row::values).count());
    let labelled = with(Role::Cost).filter(|section| section.rows.len() > 1 || section.rows[0].values().count() > 1);
    let Some(costs) = labelled.or(largest) else {
        return Err(Declined::at_line(
            HowFar::Shape,
            demands.rows[0].line,
            "there are supplies and demands, but no costs",
        ));
    };
    let [supplies, demands] = amounts;
    let mut draft = join(costs.costs(supplies.sites.len(), demands.sites.len())?, supplies, demands)?;
    for (label, count) in sections.iter().filter_map(Section::size) {
        check_size(&mut draft, label, count)?;
    }
    let sizes = [draft.sources.len(), draft.destinations.len()].map(Some);
    let are_sizes = |row: &&Row| row.filled().map(Field::as_count).eq(sizes);
    draft.also_used.extend(rows.first().filter(are_sizes).into_iter().flat_map(Row::filled).cloned());
    draft.also_used.extend(costs.label.clone());
    draft.maximises = costs.label.as_ref().is_some_and(|label| names_profits(&label.text));
    Draft { layout: LAYOUT.into(), evidence: Evidence::Stated, ..draft }.accept(origin.delimiter)
}

/// A number that is called a size must be one of the table's.
pub(in crate::format::read::table) fn check_size(
    draft: &mut Draft,
    label: &Field,
    count: &Field,
) -> Result<(), Declined> {
    let height = draft.sources.len();
    let width = draft.destinations.len();
    let sizes = match label.role() {
        Some(Role::Sources | Role::Supply) => [height, height],
        Some(Role::Destinations | Role::Demand) => [width, width],
        _ => [height, width],
    };
    if !count.as_count().is_some_and(|count| sizes.contains(&count)) {
        let cause = format!("\"{}\" is {}, but the table is {height}x{width}", label.shown(), count.shown());
        return Err(Declined::at_line(HowFar::Stated, count.line, cause));
    }
    draft.also_used.extend([label.clone(), count.clone()]);
    Ok(())
}

fn sections(rows: &[Row]) -> Vec<Section<'_>> {
    let mut sections: Vec<Section> = Vec::new();
    let mut at = 0;
    while let Some(row) = rows.get(at) {
        let label = row.name().filter(|name| {
            words_of(&name.text).len() <= MAX_LABEL_WORDS && !(names_a_total(&name.text) && row.values().count() == 1)
        });
        let role = label.as_ref().and_then(Field::role);
        // A row of names may follow a label. The label itself may be the corner of such a row.
        let is_names = |next: &Row| !next.has_numbers() && !matches!(next.role(), Some(Role::Supply | Role::Demand));
        let has_names = role.is_some()
            && rows.get(at + 1).is_some_and(|next| {
                is_names(next)
                    && (next.role().is_none() || role != Some(Role::Sources) && role != Some(Role::Destinations))
            });
        let start = if row.has_numbers() { at } else { at + 1 + usize::from(has_names) };
        let length = section_length(&rows[start..], row.has_numbers());
        if length > 0 {
            let heading = rows[..start].last().filter(|above| !above.has_numbers());
            sections.push(Section { label, role, heading, rows: &rows[start..start + length] });
        }
        at = if length > 0 { start + length } else { at + 1 };
    }
    sections
}

/// A section ends before words, before a row with a label of its own, and at an empty line before a row of another form.
fn section_length(rows: &[Row], starts_on_label: bool) -> usize {
    let has_label = |row: &Row| {
        let name = row.name().filter(|name| !name.text.contains(|c: char| c.is_ascii_digit()));
        let is_numbered =
            row.values().count() == 2 && rows.iter().take(200).filter(|it| it.role() == row.role()).count() > 1;
        let is_own = |name: Field| {
            matches!(name.role(), Some(Role::Supply | Role::Demand | Role::Cost))
                || names_a_size(&name.text) && row.has_size_form()
        };
        name.is_some_and(is_own) && !is_numbered
    };
    let Some(first) = rows.first().filter(|first| first.has_numbers() && (starts_on_label || !has_label(first))) else {
        return 0;
    };
    let is_complete = starts_on_label
        && first.name().is_some()
        && first.role() != Some(Role::Cost)
        && (has_label(first) || first.role().is_some() && first.has_size_form());
    let goes_on = |row: &&Row| {
        let is_alike = row.cells().len() == first.cells().len() && row.name().is_some() == first.name().is_some();
        // The count of amounts is checked against the costs, so no row can be lost by ending too soon.
        let may_have_slip = row.gap == 0 && row.values().count() > 1 && row.name().is_some() == first.name().is_some();
        row.has_numbers()
            && !has_label(row)
            && (is_alike
                || may_have_slip
                || starts_on_label && row.gap == 0 && row.cells().len() == first.cells().len())
    };
    1 + if is_complete { 0 } else { rows[1..].iter().take_while(goes_on).count() }
}

impl Section<'_> {
    /// `Sources: 3`, or `m = 3`.
    fn size(&self) -> Option<(&Field, &Field)> {
        let label = self.label.as_ref()?;
        let is_called_size = names_a_size(&label.text) || matches!(self.role, Some(Role::Sources | Role::Destinations));
        match self.rows {
            [row] if is_called_size && row.cells().len() == 1 => Some((label, &row.cells()[0])),
            _ => None,
        }
    }

    /// All in one row, or each in a row of its own after its name.
    fn amounts(&self) -> Result<Amounts, Declined> {
        let label = self.label.clone().ok_or_else(Declined::not_this_layout)?;
        let is_labelled_row = self.rows[0].line == label.line;
        let named = |row: &Row, at: usize| Site { name: Field::joined(&row.fields[..at]), amount: Some(row.get(at)) };
        let is_numbered = |row: &Row| row.cells().len() == 2 && row.cells()[0].as_count().is_some();
        let are_numbered = self.rows.len() > 1
            && self.rows.iter().all(is_numbered)
            && are_counted(self.rows.iter().map(|row| &row.cells()[0]));
        let sites = match self.rows {
            [row] if is_labelled_row || row.cells().len() > 1 => {
                let heading = self.heading.filter(|heading| heading.line != label.line);
                let names = column_names(heading, row.cells(), row.has_columns);
                names
                    .into_iter()
                    .zip(row.cells())
                    .map(|(name, amount)| Site { name, amount: Some(amount.clone()) })
                    .collect()
            }
            rows if are_numbered || rows.iter().all(|row| row.cells().len() == 1) => {
                rows.iter().map(|row| named(row, row.value_columns().end - 1)).collect()
            }
            rows => {
                let odd = rows.iter().find(|row| row.cells().len() != 1).unwrap_or(&rows[0]);
                let cause = format!("under \"{}\", this row has more than a name and an amount", label.shown());
                return Err(Declined::at_line(HowFar::NotThisLayout, odd.line, cause));
            }
        };
        Ok(Amounts { label, sites })
    }

    /// A matrix, or one route a row.
    fn costs(&self, height: usize, width: usize) -> Result<Draft, Declined> {
        let route = |row: &Row| match &row.filled().cloned().collect::<Vec<_>>()[..] {
            [from, to, cost] => Some(RouteFields { from: from.clone(), to: to.clone(), cost: cost.clone() }),
            _ => None,
        };
        let is_matrix = [[height, width], [width, height]].contains(&[self.rows.len(), self.rows[0].cells().len()]);
        if let Some(routes) =
            self.rows.iter().map(route).collect::<Option<Vec<_>>>().filter(|_| !is_matrix && self.rows.len() > height)
        {
            return draft_of_routes(&routes);
        }
        let raised = |declined: Declined| match declined.error.line {
            Some(_) => Declined { progress: HowFar::Stated, ..declined },
            None => declined,
        };
        // A label on a line of its own, such as "Unit costs", names no columns.
        let is_label = |heading: &&Row| self.label.as_ref().is_some_and(|label| label.line == heading.line);
        let heading = self.heading.filter(|it| {
            !is_label(it)
                || it.filled().skip(1).all(|word| word.role().is_none())
                    && it.filled().count() >= width.max(2)
                    && it.filled().all(|word| !word.text.ends_with(':'))
        });
        let mut draft = named_matrix(Block { heading, rows: self.rows }).map_err(raised)?;
        if self.role == Some(Role::Cost) && self.label.as_ref().is_some_and(|label| label.line == self.rows[0].line) {
            draft.sources[0].name = None;
        }
        Ok(draft)
    }
}
