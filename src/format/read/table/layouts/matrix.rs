//! A matrix of costs with the names of its rows and columns. Alone, it is an assignment problem.

use super::Origin;
use super::headings::{numbered_heading, with_amounts_from_names};
use crate::format::read::table::blocks::{Block, has_colon};
use crate::format::read::table::draft::{Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use crate::format::read::table::fields::{Field, Row, are_counted};
use crate::format::read::table::labels::{Role, names_a_total};
use crate::tableau::MAX_LINES;

pub(in crate::format::read::table) const WITHOUT_AMOUNTS: &str = "in which every supply and demand is 1";

pub(super) fn read(block: Block, origin: Origin) -> LayoutResult {
    let is_amount = |role| matches!(role, Some(Role::Supply | Role::Demand));
    let heading_words = || block.heading.into_iter().flat_map(Row::filled);
    let has_margins =
        heading_words().any(|word| is_amount(word.role())) || block.rows.iter().any(|it| is_amount(it.role()));
    let ends_in_totals = block.rows.last().and_then(Row::name).is_some_and(|name| names_a_total(&name.text));
    let is_parted = block.rows.iter().skip(1).any(|row| row.gap != block.rows[1].gap);
    if has_margins || ends_in_totals || is_parted && !origin.is_assignment {
        return Err(Declined::not_this_layout());
    }
    let is_headed = block.heading.is_some_and(|row| row.gap == 0 && row.filled().count() > 2 && row.has_columns);
    let numbered = numbered_heading(block.rows).filter(|_| !is_headed);
    let mut draft = named_matrix(
        numbered.as_ref().map_or(block, |heading| Block { heading: Some(heading), rows: &block.rows[1..] }),
    )?;
    draft
        .notices
        .extend(numbered.map(|row| format!("the numbers on line {} were taken as the names of the columns", row.line)));
    if draft.sources.len().min(draft.destinations.len()) < 2 {
        return Err(Declined::not_this_layout());
    }
    draft.layout = WITHOUT_AMOUNTS.into();
    let is_square = draft.sources.len() == draft.destinations.len();
    let is_named = draft.sources.iter().chain(&draft.destinations).all(|site| site.name.is_some());
    draft.evidence = if is_square && is_named { Evidence::Usual } else { Evidence::Fits };
    if !origin.is_assignment {
        draft = with_amounts_from_names(draft)?;
    }
    // Where the last row is shorter, a table with margins is likelier to be meant.
    draft.accept(origin.delimiter).map_err(|declined| Declined { progress: HowFar::Shape, ..declined })
}

/// Its sources and destinations have names at most.
pub(super) fn named_matrix(block: Block) -> Result<Draft, Declined> {
    let rows = block.rows;
    let width = rows.iter().map(|row| row.cells().len()).max().unwrap_or(0);
    if rows.len().max(width) > MAX_LINES + 1 {
        return Err(Declined::too_large(rows.len(), width));
    } else if let Some(odd) = rows.iter().find(|row| row.cells().len() != width) {
        let cause = format!("this row has {} costs, but other rows have {width}", odd.cells().len());
        return Err(Declined::at_line(HowFar::NotThisLayout, odd.line, cause));
    } else if width == 0 || rows.iter().any(|row| has_colon(row) != has_colon(&rows[0]) || row.has_digits_in_note()) {
        return Err(Declined::not_this_layout());
    }
    let numbers_in_name = usize::from(are_names_numbered(block, width));
    let name = |row: &Row| Field::joined(&row.fields[..row.value_columns().start + numbers_in_name]);
    let headings = column_names(block.heading, &rows[0].cells()[numbers_in_name..], rows[0].has_columns);
    Ok(Draft::of_rows(
        rows.iter().map(|row| Site { name: name(row), amount: None }).collect(),
        headings.into_iter().map(|name| Site { name, amount: None }).collect(),
        rows.iter().map(|row| row.cells()[numbers_in_name..].to_vec()),
    ))
}

/// The first column counts the rows, and a shared word before it or the heading shows that it is no cost.
fn are_names_numbered(block: Block, width: usize) -> bool {
    let name = |row: &Row| row.name().map(|name| name.text);
    let share_a_word = block.rows.iter().all(|row| name(row).is_some() && name(row) == name(&block.rows[0]));
    let first = &block.rows[0].cells()[0];
    let is_unheaded = block.heading.is_some_and(|heading| match heading.has_columns {
        true => {
            heading.filled().count() + 1 >= width && heading.get(first.column - 1).is_empty()
                || heading.get(first.column - 1).role().is_some()
        }
        false => heading.filled().count() + 1 == width,
    });
    block.rows.len() > 1 && are_counted(block.rows.iter().map(|row| &row.cells()[0])) && (share_a_word || is_unheaded)
}

/// From the last column before `end` that has any.
pub(super) fn source_names(rows: &[Row], end: usize) -> Vec<Option<Field>> {
    let column = (0..end).rfind(|&column| rows.iter().any(|row| !row.get(column).is_empty()));
    rows.iter().map(|row| Some(row.get(column?)).filter(|name| !name.is_empty())).collect()
}

/// The names over these cells of a row: one for each, or none at all.
pub(super) fn column_names(heading: Option<&Row>, cells: &[Field], has_columns: bool) -> Vec<Option<Field>> {
    let by_column = heading.filter(|heading| heading.has_columns && has_columns).and_then(|heading| {
        let names: Vec<Field> = cells.iter().map(|cell| heading.get(cell.column - 1)).collect();
        let is_shifted =
            names.last().is_some_and(|last| last.role() == Some(Role::Supply)) && !heading.get(0).is_empty();
        (names.iter().all(|name| !name.is_empty()) && !is_shifted).then_some(names)
    });
    // Above a table with delimiters, a line without any is prose.
    let heading = heading.filter(|heading| heading.has_columns || !has_columns);
    let names = by_column.or_else(|| names_in_order(heading?, cells.len()));
    names.map_or(vec![None; cells.len()], |names| names.into_iter().map(Some).collect())
}

/// A heading may also have a word in its corner and one for the supplies. Between spaces, "Store 1" is one name.
fn names_in_order(heading: &Row, count: usize) -> Option<Vec<Field>> {
    let mut words: Vec<Field> = heading.filled().cloned().collect();
    let is_amount = |word: &Field| matches!(word.role(), Some(Role::Supply | Role::Demand));
    let has_label = words.last().is_some_and(is_amount) || words.len() > count && words.first().is_some_and(is_amount);
    if words.last().is_some_and(is_amount) {
        words.pop();
    }
    let pairs = &words[words.len().saturating_sub(2 * count)..];
    let is_pair = |pair: &[Field]| pair.len() == 2 && pair[0].text == pairs[0].text && !pair[0].is_number();
    if !heading.has_columns && count > 1 && words.len() / 2 == count && pairs.chunks(2).all(is_pair) {
        return pairs.chunks(2).map(Field::joined).collect();
    }
    let spare = words.len().checked_sub(count)?;
    let is_corner = spare <= 1 || spare == 2 && words[..2].iter().any(is_amount);
    // A title in a sheet has one field, and a sentence with a number in it is no row of names.
    let is_title = heading.has_columns && !has_label && spare > 0
        || words.iter().any(Field::is_number) && !are_counted(words[spare..].iter()) && !has_label;
    (is_corner && !is_title).then(|| words.split_off(spare))
}
