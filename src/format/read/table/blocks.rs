//! Finds the rows that may be the table, among titles, prose and other tables.
//!
//! Neighbouring rows with numbers make a run. The table is looked for in the first run that labels its supplies or
//! demands, or else in the largest. Besides the whole run, smaller blocks are offered: without the lines at its ends
//! that do not look like its rows, and the parts between empty lines. A row that looks like the others is never left
//! out, so a slip in it is an error.

use std::ops::Range;

use super::fields::{Row, are_counted};
use super::labels::Role;

/// At each end of a run.
const MAX_STRAY_ROWS: usize = 4;

/// A run with more parts than this is only offered whole.
const MAX_PARTS: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    /// The row above, which may name the columns.
    pub heading: Option<&'a Row>,
    pub rows: &'a [Row],
}

pub(super) fn is_margin(row: &Row) -> bool {
    row.has_numbers() && matches!(row.role(), Some(Role::Demand))
}

/// The largest first.
pub(super) fn blocks(rows: &[Row]) -> Vec<Block<'_>> {
    let Some(run) = main_run(rows) else { return Vec::new() };
    let mut cuts: Vec<usize> =
        run.clone().skip(1).filter(|&at| parts_tables(&rows[run.clone()], at - run.start)).collect();
    cuts.truncate(if cuts.len() < MAX_PARTS { MAX_PARTS } else { 0 });
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for &start in [run.start].iter().chain(&cuts) {
        for &end in cuts.iter().chain([&run.end]).filter(|&&end| end > start) {
            ranges.extend(trimmed(rows, start..end));
        }
    }
    // Nothing after a labelled row of demands belongs to the table.
    let demands = run.clone().skip(1).find(|&at| is_margin(&rows[at]) && !is_stray_line(&rows[at]));
    let up_to_demands = demands.into_iter().flat_map(|demands| {
        [run.start].into_iter().chain(cuts.clone()).filter(move |&start| start < demands).map(move |it| it..demands + 1)
    });
    ranges.extend(up_to_demands.flat_map(|range| trimmed(rows, range)));
    ranges.sort_by_cached_key(|range| (std::cmp::Reverse(weight(&rows[range.clone()])), range.start, range.end));
    ranges.dedup();
    let block = |range: Range<usize>| Block { heading: rows[..range.start].last(), rows: &rows[range] };
    ranges.into_iter().map(block).collect()
}

/// Its values. A first row that only numbers the columns of costs counts against a block, so that it becomes a heading.
fn weight(rows: &[Row]) -> usize {
    match rows {
        [first, second, ..] if are_counted(first.values()) && first.cells().len() + 1 == second.cells().len() => {
            count_values(&rows[1..]).saturating_sub(1)
        }
        _ => count_values(rows),
    }
}

fn count_values(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.values().count()).sum()
}

fn main_run(rows: &[Row]) -> Option<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in (0..rows.len()).filter(|&at| rows[at].has_numbers()) {
        match runs.last_mut() {
            Some(run) if run.end == at || run.end + 1 == at && is_row_of_words(&rows[at - 2..=at]) => run.end = at + 1,
            _ => runs.push(at..at + 1),
        }
    }
    let is_labelled = |run: &&Range<usize>| {
        let rows = &rows[(*run).clone()];
        rows.len() > 1 && rows.iter().any(|row| is_margin(row) && !is_stray_line(row))
    };
    let weight = |run: &&Range<usize>| {
        let rows = rows[(*run).clone()].iter().filter(|row| !is_stray_line(row) && !has_colon(row));
        rows.map(|row| row.values().count()).sum::<usize>()
    };
    runs.iter().find(is_labelled).or(runs.iter().rev().max_by_key(weight)).cloned()
}

/// Whether the middle of three rows is a source between two others, though none of its fields is a number.
fn is_row_of_words(rows: &[Row]) -> bool {
    let is_heading = rows[1].fields.iter().any(|field| field.role().is_some());
    let are_alike = rows.iter().all(|row| row.filled().count() == rows[0].filled().count());
    are_alike && rows[0].values().count() > 1 && rows[1].gap == rows[2].gap && !is_margin(&rows[0]) && !is_heading
}

/// Whether there are more empty lines before this row than between others, and it differs from the row above.
fn parts_tables(run: &[Row], at: usize) -> bool {
    let differs = run[at].cells().len() != run[at - 1].cells().len() || has_colon(&run[at]) != has_colon(&run[at - 1]);
    run[at].gap > 0 && differs && run.iter().skip(1).take(200).any(|row| row.gap < run[at].gap)
}

/// The range, and each way to take stray rows off its ends.
fn trimmed(rows: &[Row], range: Range<usize>) -> Vec<Range<usize>> {
    let inner = &rows[range.clone()];
    let usual = usual_row(inner);
    let is_stray = |row: &&Row| is_stray(row, usual);
    let above = inner.iter().take(MAX_STRAY_ROWS).take_while(|row| is_stray(row) || is_heading(row)).count();
    let below = inner.iter().rev().take(MAX_STRAY_ROWS).take_while(|row| is_stray(row) && !is_margin(row)).count();
    let starts = range.start..=range.start + above;
    let ranges = starts.flat_map(|start| (range.end - below..=range.end).map(move |end| start..end));
    ranges.filter(|range| !range.is_empty()).collect()
}

/// A row of the commonest kind.
fn usual_row(rows: &[Row]) -> &Row {
    let some = || rows.iter().take(200).filter(|row| !is_stray_line(row));
    let weight = |row: &&Row| {
        let alike = some().filter(|other| other.cells().len() == row.cells().len()).count();
        (!has_colon(row) || alike > 2, row.cells().len() > 1, alike, row.cells().len())
    };
    some().max_by_key(weight).unwrap_or(&rows[0])
}

pub(super) fn has_colon(row: &Row) -> bool {
    row.name().is_some_and(|name| name.text.ends_with(':'))
}

/// A sentence, in which words stand between the numbers.
fn is_stray_line(row: &Row) -> bool {
    row.cells().iter().any(|field| !field.is_value() && !field.is_empty()) && !row.has_columns
}

fn is_stray(row: &Row, usual: &Row) -> bool {
    let is_as_wide = row.cells().len() == usual.cells().len() && row.name().is_some() == usual.name().is_some();
    let is_filled_alike = row.has_columns && row.filled().count() == usual.filled().count() && usual.cells().len() > 2;
    let is_lone_number = row.values().count() == 1 && !is_filled_alike;
    let is_sentence = is_stray_line(row) && (!is_as_wide || row.note().is_some());
    let is_divided_otherwise = usual.has_columns && !row.has_columns && row.filled().count() > row.values().count();
    let is_ornament = !row.fields.iter().any(|field| field.is_number());
    is_lone_number || is_sentence || is_divided_otherwise || is_ornament || has_colon(row) != has_colon(usual)
}

/// Whether its numbers are the names of columns.
fn is_heading(row: &Row) -> bool {
    let names_supply = row.filled().next_back().is_some_and(|last| last.role() == Some(Role::Supply));
    // A word between two numbers is a slip in a row of costs, even if they happen to be 1 and 2.
    let mut from_first_word = row.cells().iter().skip_while(|field| field.is_value() || field.is_empty());
    names_supply || are_counted(row.values()) && !from_first_word.any(|field| field.is_value())
}
