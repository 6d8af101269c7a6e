//! A list of supplies beside a list of demands. The right one is moved under the left, where both are sections.
//!
//! ```text
//! Plant,Supply,,Market,Demand
//! A,25,,X,20
//! ```

use super::fields::{Field, Row};
use super::labels::Role;

pub(super) fn stacked(mut rows: Vec<Row>) -> Vec<Row> {
    let Some((start, spacer)) = rows.iter().enumerate().find_map(|(at, row)| Some((at, spacer_in(row)?))) else {
        return rows;
    };
    let goes_on = |row: &&Row| row.gap == 0 && row.has_columns && row.has_numbers() && row.get(spacer).is_empty();
    let lists = start..start + 1 + rows[start + 1..].iter().take_while(goes_on).count();
    let part = |row: &Row, is_right: bool| {
        let (left, right) = row.fields.split_at(spacer.min(row.fields.len()));
        let fields = if is_right { right } else { left };
        (!fields.iter().all(Field::is_empty)).then(|| Row { fields: fields.to_vec(), ..*row })
    };
    let left = rows[lists.clone()].iter().filter_map(|row| part(row, false));
    let right = rows[lists.clone()].iter().filter_map(|row| part(row, true));
    let both: Vec<Row> = left.chain(right).collect();
    rows.splice(lists, both);
    rows
}

/// The empty column between the two pairs of a heading, one for the supplies and one for the demands.
fn spacer_in(heading: &Row) -> Option<usize> {
    let filled: Vec<usize> = (0..heading.fields.len()).filter(|&at| !heading.fields[at].is_empty()).collect();
    let [_, left, next, right] = filled[..] else { return None };
    let roles = [left, right].map(|at| heading.fields[at].role());
    let has_both = roles.contains(&Some(Role::Supply)) && roles.contains(&Some(Role::Demand));
    (has_both && next > left + 1 && !heading.has_numbers()).then_some(left + 1)
}
