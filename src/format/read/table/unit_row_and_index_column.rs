//! What a sheet or an export adds to a table and is no part of it: a row of units, and a column that counts the rows.

use super::fields::{Field, FieldKind, Row, are_counted};
use super::labels::words_of;
use super::units::is_unit;
use crate::format::read::unused::has_digits;

/// What heads a column that counts the rows, if anything does.
const INDEX_WORDS: [&str; 7] = ["index", "no", "nr", "id", "unnamed", "s", "sl"];

pub(super) fn without_units_and_index(rows: &[Row]) -> Vec<Row> {
    let is_units = |at: usize| at > 0 && rows.get(at - 1..at + 2).is_some_and(has_units_in_middle);
    let mut rows: Vec<Row> = (0..rows.len()).filter(|&at| !is_units(at)).map(|at| rows[at].clone()).collect();
    for at in 0..rows.len() {
        let indexed = count_indexed(&rows[at], &rows[at + 1..]);
        for row in &mut rows[at + 1..][..indexed] {
            row.fields[0] = Field::missing(row.line, 1);
        }
    }
    rows
}

fn is_heading(row: &Row) -> bool {
    row.has_columns && !row.has_numbers() && row.filled().count() > 2
}

/// Whether three rows are a heading, the units of its columns, and numbers.
fn has_units_in_middle(rows: &[Row]) -> bool {
    let [heading, units, next] = rows else { return false };
    let is_dash = |field: &Field| field.kind == FieldKind::Forbidden && !field.text.contains(char::is_alphabetic);
    let is_labelled =
        units.filled().next().is_some_and(|first| matches!(&*first.text.to_lowercase(), "unit" | "units"));
    let are_units = units.filled().all(|field| is_dash(field) || is_unit(&field.text)) && !units.filled().all(is_dash);
    is_heading(heading)
        && next.has_numbers()
        && !units.filled().any(|field| has_digits(&field.text))
        && (is_labelled || are_units)
}

/// The rows under a heading that start with their number and then a name, as pandas writes them.
fn count_indexed(heading: &Row, below: &[Row]) -> usize {
    if !is_heading(heading) || !words_of(&heading.get(0).text).iter().all(|word| INDEX_WORDS.contains(&word.as_str())) {
        return 0;
    }
    let is_indexed = |row: &&Row| row.has_columns && row.get(0).is_number() && row.get(1).kind == FieldKind::Words;
    let indexed: Vec<&Field> = below.iter().take_while(is_indexed).map(|row| &row.fields[0]).collect();
    if indexed.len() > 1 && are_counted(indexed.iter().copied()) { indexed.len() } else { 0 }
}
