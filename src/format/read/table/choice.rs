//! Chooses among the layouts, and says what was assumed or left out.

use super::ReadTable;
use super::blocks::{blocks, count_values};
use super::draft::{Accepted, Attempt, Declined, Evidence, Progress};
use super::fields::{Field, Row};
use super::layouts::{Origin, read_block, read_labelled};
use crate::format::read::unused::{UnusedLines, has_digits};
use crate::tableau::Table;

pub(super) fn read_rows(rows: &[Row], origin: Origin) -> Result<ReadTable, Declined> {
    let mut attempts = read_labelled(rows, origin);
    // A matrix is an assignment problem only if no other row of numbers could be its supplies or demands.
    let values_in_rows = count_values_in_rows(rows);
    let is_credible = |attempt: &Attempt| {
        let Ok(accepted) = attempt else { return true };
        let used = accepted.draft.used_fields().filter(|field| field.is_value()).count();
        !accepted.is_assignment() || origin.is_assignment || used >= values_in_rows
    };
    attempts.retain(is_credible);
    for block in blocks(rows) {
        let size = count_values(block.rows);
        let has_larger = attempts.iter().flatten().any(|accepted| accepted.draft.numbers().count() > size);
        if has_larger {
            break;
        }
        let mut found = read_block(block, origin);
        found.retain(is_credible);
        let is_accepted = found.iter().any(Result::is_ok);
        attempts.extend(found);
        if is_accepted {
            break;
        }
    }
    let accepted = choose(attempts, origin)?;
    let title = title(rows, &accepted);
    let fields =
        rows.iter().filter(|row| Some(row.line) != title.as_ref().map(|it| it.line)).flat_map(|row| &row.fields);
    Ok(finish(accepted, fields, title.as_ref()))
}

pub(super) fn count_values_in_rows(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.values().count()).filter(|&count| count > 1).sum()
}

/// The best founded of the layouts that accept, with a notice if another is as well founded. If none accepts, the reason
/// is that of the one that got furthest.
pub(super) fn choose(attempts: Vec<Attempt>, origin: Origin) -> Attempt {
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
    } else if furthest.progress == Progress::Stated && taken.draft.evidence < Evidence::Usual {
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
    let is_all_ones = taken
        .table
        .sources
        .iter()
        .chain(&taken.table.destinations)
        .all(|(_, amount)| *amount == crate::tableau::Decimal::ONE);
    Some(match rival {
        _ if taken.is_assignment() => format!(
            "this was read as {description}; if it has other amounts, {label}, and if not, --assignment says so"
        ),
        _ if origin.is_assignment && !is_all_ones => {
            format!("this has supplies and demands, so in spite of --assignment it was read as {description}")
        }
        Some(rival) if rival.is_assignment() => {
            format!("this was read as {description}; if it is an assignment problem, use --assignment")
        }
        Some(rival) => format!("this was read as {description}; if it is {}, {label}", rival.description()),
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
            && title.text.chars().count() <= 60
            && title.role().is_none_or(|_| title.text.contains(' '))
    })
}

/// The last step: whatever field has a digit, and is not used, is named.
pub(super) fn finish<'a>(
    accepted: Accepted,
    fields: impl Iterator<Item = &'a Field>,
    title: Option<&Field>,
) -> ReadTable {
    let mut is_used = Vec::new();
    for field in accepted.draft.used_fields() {
        is_used.resize(is_used.len().max(field.ids.end), false);
        is_used[field.ids.clone()].fill(true);
    }
    let mut unused = UnusedLines::default();
    for field in fields.filter(|field| has_digits(&field.text) && is_used.get(field.ids.start) != Some(&true)) {
        unused.add(field.line);
    }
    let layout = accepted.description();
    let mut notices = accepted.draft.notices;
    notices.extend(unused.notice("the table").map(|notice| notice.cause));
    let title = title.map(|title| crate::format::printable(title.text.trim_end_matches(':'), 60));
    ReadTable { table: accepted.table, title, layout, notices }
}
