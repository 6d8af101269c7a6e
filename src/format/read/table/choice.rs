//! Chooses among the layouts, and says what was assumed or left out.

use std::collections::BTreeSet;

use super::ReadTable;
use super::advice::{IF_ASSIGNMENT, IF_OTHER_AMOUNTS};
use super::blocks::{Block, blocks, is_margin};
use super::draft::{Accepted, Declined, Evidence, HowFar, LayoutResult};
use super::fields::{Field, Row};
use super::layouts::{Origin, excel_solver, read_block, read_labelled, routes};
use super::side_by_side::stacked;
use super::unit_row_and_index_column::without_units_and_index;
use crate::format::printable;
use crate::format::read::unused::{UnusedLines, has_digits};
use crate::tableau::{Decimal, Table};

/// In characters. A longer line is prose.
const LONGEST_TITLE: usize = 60;

pub(super) fn read_rows(rows: &[Row], origin: Origin) -> Result<ReadTable, Declined> {
    let rows = &stacked(without_units_and_index(rows));
    let mut accepted = choose(attempts(rows, origin), origin)?;
    accepted.draft.notices.extend(words_left_out(rows, &accepted));
    let title = title(rows, &accepted);
    let fields =
        rows.iter().filter(|row| Some(row.line) != title.as_ref().map(|it| it.line)).flat_map(|row| &row.fields);
    let mut unused = UnusedLines::default();
    unused_fields(&accepted, fields).for_each(|field| unused.add(field.line));
    let title = title.map(|title| printable(title.text.trim_end_matches(':'), LONGEST_TITLE));
    Ok(ReadTable { title, ..ReadTable::of(accepted, unused.notice("the table").map(|notice| notice.cause)) })
}

/// Those of a Solver sheet, or else of the labelled layouts and of each block until one is accepted.
fn attempts(rows: &[Row], origin: Origin) -> Vec<LayoutResult> {
    if let Some(attempts) = excel_solver::read(rows, origin) {
        return attempts;
    }
    let mut attempts = read_labelled(rows, origin);
    if routes::is_stated(rows) {
        return attempts;
    }
    attempts.retain(|attempt| is_credible(attempt, rows, origin));
    // A fault under labels is not passed over for some part of the numbers.
    let has_fault = attempts.iter().any(|attempt| attempt.as_ref().is_err_and(|it| it.progress == HowFar::Stated));
    let count_wide = |rows: &[Row]| rows.iter().filter(|row| row.values().count() > 1).count();
    let may_be_meant =
        |block: &Block| block.rows.iter().any(is_margin) || count_wide(block.rows) + 1 >= count_wide(rows);
    let size = |accepted: &Accepted| accepted.draft.numbers().count();
    let labelled_size = attempts.iter().flatten().map(size).max().unwrap_or(0);
    for block in blocks(rows).into_iter().filter(|block| !has_fault || may_be_meant(block)) {
        let mut found = read_block(block, origin);
        found.retain(|attempt| is_credible(attempt, rows, origin));
        found.retain(|attempt| {
            attempt.as_ref().map_or(true, |it| {
                size(it) >= labelled_size && (labelled_size == 0 || it.draft.evidence >= Evidence::Usual)
            })
        });
        if has_fault && !block.rows.iter().any(is_margin) {
            let values = || block.rows.iter().flat_map(Row::values);
            found.retain(|attempt| attempt.as_ref().is_ok_and(|it| unused_fields(it, values()).next().is_none()));
        }
        if found.iter().any(Result::is_ok) {
            attempts.retain(Result::is_err);
            attempts.extend(found);
            break;
        }
        attempts.extend(found);
    }
    attempts
}

/// A reading may not pass over what is plainly part of the table: a labelled row of demands or, if it finds no amounts
/// at all, any numbers that could be them.
fn is_credible(attempt: &LayoutResult, rows: &[Row], origin: Origin) -> bool {
    let Ok(accepted) = attempt else { return true };
    if accepted.is_assignment() {
        let spare: Vec<&Field> = unused_fields(accepted, rows.iter().flat_map(Row::values)).collect();
        let amounts = accepted.table.sources.len() + accepted.table.destinations.len();
        return origin.is_assignment
            || spare.len() < amounts && spare.windows(2).all(|pair| pair[0].line != pair[1].line);
    }
    let demands =
        rows.iter().find(|row| is_margin(row) && row.values().count() > 1 && row.cells().iter().all(Field::is_value));
    demands.is_none_or(|demands| accepted.draft.used_fields().any(|field| field.line == demands.line))
}

/// Between spaces, words after a row's numbers may be a unit that changes them.
fn words_left_out(rows: &[Row], accepted: &Accepted) -> Option<String> {
    let lines: BTreeSet<usize> = accepted.draft.numbers().map(|field| field.line).collect();
    let note = rows.iter().filter(|row| !row.has_columns && lines.contains(&row.line)).find_map(Row::note)?;
    Some(format!("the words \"{}\" on line {} were left out", note.shown(), note.line))
}

/// The best founded of the layouts that accept, with a notice if another is as well founded. If none accepts, the reason
/// is that of the one that got furthest.
pub(super) fn choose(attempts: Vec<LayoutResult>, origin: Origin) -> LayoutResult {
    let mut accepted = Vec::new();
    let mut furthest = Declined::not_this_layout();
    for attempt in attempts {
        match attempt {
            Ok(one) => accepted.push(one),
            Err(declined) if declined.progress > furthest.progress => furthest = declined,
            Err(_) => {}
        }
    }
    let is_asked_for = |one: &Accepted| origin.is_assignment && one.is_assignment();
    accepted.sort_by_key(|one| std::cmp::Reverse((is_asked_for(one), one.draft.evidence)));
    let mut accepted = accepted.into_iter();
    let Some(mut taken) = accepted.next() else { return Err(furthest) };
    if is_asked_for(&taken) {
        return Ok(taken);
    } else if furthest.progress == HowFar::Stated && taken.draft.evidence < Evidence::Usual {
        return Err(furthest);
    }
    // Labels end all doubt. Sizes leave the order of the lists open.
    let is_rival = |other: &Accepted| {
        let is_in_doubt = match taken.draft.evidence {
            Evidence::Stated => other.draft.evidence >= Evidence::Usual && !other.is_assignment(),
            Evidence::Usual => {
                other.draft.evidence > Evidence::Fits && !taken.is_balanced()
                    || other.is_assignment()
                    || other.draft.evidence == Evidence::Usual
            }
            Evidence::Balanced | Evidence::Fits => true,
        };
        is_in_doubt && numbers_of(&other.table) != numbers_of(&taken.table)
    };
    let rival = accepted.find(is_rival);
    let notice = doubt(&taken, rival.as_ref(), origin);
    taken.draft.notices.splice(..0, notice);
    Ok(taken)
}

fn numbers_of(table: &Table) -> impl PartialEq {
    let amounts: Vec<_> = table.sources.iter().chain(&table.destinations).map(|&(_, amount)| amount).collect();
    (table.costs.clone(), amounts)
}

/// Says which reading was taken, and how to get the other.
fn doubt(taken: &Accepted, rival: Option<&Accepted>, origin: Origin) -> Option<String> {
    let description = taken.description();
    let label = "label its supplies and demands";
    let is_all_ones =
        taken.table.sources.iter().chain(&taken.table.destinations).all(|(_, amount)| *amount == Decimal::ONE);
    Some(match rival {
        _ if taken.is_assignment() => format!("this was read as {description}; {}", IF_OTHER_AMOUNTS.command_line),
        _ if origin.is_assignment && !is_all_ones => {
            format!("this has supplies and demands, so in spite of --assignment it was read as {description}")
        }
        Some(rival) if rival.is_assignment() => {
            format!("this was read as {description}; {}", IF_ASSIGNMENT.command_line)
        }
        Some(rival) => format!("this was read as {description}; if it is {}, {label}", rival.description()),
        None if taken.draft.evidence < Evidence::Usual => {
            format!("this was read as {description}; if it is not, {label}")
        }
        None => return None,
    })
}

/// The first line of words above the table. One that could be a row with numbers missing is none.
fn title(rows: &[Row], accepted: &Accepted) -> Option<Field> {
    let first_line = accepted.draft.used_fields().map(|field| field.line).min()?;
    let row = rows.first().filter(|row| row.line < first_line)?;
    let is_one_text = !row.has_columns || row.filled().count() == 1;
    let is_apart = rows[1].gap > 0 || !rows[1].has_numbers() || accepted.table.destinations.len() > 1;
    let is_words = row.name().is_some() && (row.values().next().is_none() || row.values().count() == 1 && is_apart);
    Field::joined(&row.fields).filter(|title| {
        is_one_text
            && is_words
            && title.text.chars().count() <= LONGEST_TITLE
            && title.role().is_none_or(|_| title.text.contains(' '))
    })
}

/// The last step: whatever field has a digit, and is not used, must be named.
pub(super) fn unused_fields<'a, I: Iterator<Item = &'a Field>>(
    accepted: &Accepted,
    fields: I,
) -> impl Iterator<Item = &'a Field> + use<'a, I> {
    fields_left_out(accepted, fields).filter(|field| has_digits(&field.text))
}

/// With or without digits.
pub(super) fn fields_left_out<'a, I: Iterator<Item = &'a Field>>(
    accepted: &Accepted,
    fields: I,
) -> impl Iterator<Item = &'a Field> + use<'a, I> {
    let mut is_used = Vec::new();
    for field in accepted.draft.used_fields() {
        is_used.resize(is_used.len().max(field.ids.end), false);
        is_used[field.ids.clone()].fill(true);
    }
    fields.filter(move |field| is_used.get(field.ids.start) != Some(&true))
}
