//! A table under its sizes, which must be right: `2 3` for two sources and three destinations, or `3` for a square.

use super::matrix::WITHOUT_AMOUNTS;
use super::{Origin, lists, margins, matrix};
use crate::format::read::table::blocks::Block;
use crate::format::read::table::draft::{Accepted, Declined, Draft, Evidence, HowFar, LayoutResult, Site};
use crate::format::read::table::fields::{Field, Row};
use crate::format::read::table::labels::{Role, names_a_size};

/// A larger number is no size, even of a table that is past the limit.
const LARGEST: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size {
    pub sources: usize,
    pub destinations: usize,
}

impl Size {
    fn of(accepted: &Accepted) -> Self {
        Self { sources: accepted.table.sources.len(), destinations: accepted.table.destinations.len() }
    }

    fn swapped(self) -> Self {
        Self { sources: self.destinations, destinations: self.sources }
    }
}

/// The sizes may be on one line or on two.
pub(super) fn read(block: Block, origin: Origin) -> Vec<LayoutResult> {
    let mut attempts = Vec::new();
    for lines in (1..=2).filter(|&lines| lines < block.rows.len()) {
        let (above, rows) = block.rows.split_at(lines);
        let fields: Vec<Field> = above.iter().flat_map(Row::values).cloned().collect();
        let Some(size) = stated_size(above, &fields) else { continue };
        let stated = |mut accepted: Accepted| {
            // A table that balances stays ahead of one that has only the right size.
            let is_likely = accepted.draft.evidence > Evidence::Fits;
            accepted.draft.evidence = if is_likely { Evidence::Stated } else { Evidence::Usual };
            accepted.draft.also_used.extend_from_slice(&fields);
            accepted.draft.layout += ", under its sizes";
            accepted
        };
        let read = read_under(size, &fields, Block { heading: None, rows }, origin);
        attempts.extend(read.into_iter().map(|attempt| attempt.map(stated)));
    }
    attempts
}

fn stated_size(rows: &[Row], fields: &[Field]) -> Option<Size> {
    let is_size_label =
        |name: Field| names_a_size(&name.text) || matches!(name.role(), Some(Role::Sources | Role::Destinations));
    let counts: Option<Vec<usize>> = fields.iter().map(Field::as_count).collect();
    let counts = counts.filter(|counts| counts.iter().all(|count| (1..=LARGEST).contains(count)))?;
    match counts[..] {
        _ if !rows.iter().flat_map(Row::cells).all(Field::is_number) => None,
        _ if rows.iter().filter_map(Row::note).any(|note| note.role() == Some(Role::Supply)) => None,
        _ if !rows.iter().all(|row| row.name().map_or(row.fields[0].is_value(), is_size_label)) => None,
        [side] => Some(Size { sources: side, destinations: side }),
        [sources, destinations] => Some(Size { sources, destinations }),
        _ => None,
    }
}

fn read_under(size: Size, fields: &[Field], block: Block, origin: Origin) -> Vec<LayoutResult> {
    let mut attempts = margins::read(block, origin);
    attempts.extend(lists::read(block.rows, None, origin));
    attempts.extend(lists::read(block.rows, Some(size), origin));
    attempts.push(matrix::read(block, origin));
    let other_size = attempts.iter().flatten().max_by_key(|accepted| accepted.draft.evidence).map(Size::of);
    let has_size = |size: Size| attempts.iter().flatten().any(|accepted| Size::of(accepted) == size);
    // Some programs want the destinations first.
    let fitting = [size, size.swapped()].into_iter().find(|&size| has_size(size));
    if let Some(size) = fitting {
        attempts.retain(|attempt| attempt.as_ref().is_ok_and(|accepted| Size::of(accepted) == size));
        return attempts;
    }
    let streams = read_stream(size, block.rows, origin);
    if streams.iter().any(Result::is_ok) {
        return streams;
    }
    match other_size {
        Some(Size { sources, destinations }) if fields.len() == 2 => {
            let cause = format!(
                "these sizes say {}x{}, but the table under them is {sources}x{destinations}",
                size.sources, size.destinations
            );
            vec![Err(Declined::at_line(HowFar::Stated, fields[0].line, cause))]
        }
        // The fault in a table of that height is likelier to be the cause than anything about the line above it.
        None if block.rows.len() == size.sources + 1 && fields.len() == 2 => attempts.into_iter().map(raised).collect(),
        _ => Vec::new(),
    }
}

fn raised(attempt: LayoutResult) -> LayoutResult {
    attempt.map_err(|declined| match declined.progress {
        HowFar::NotThisLayout => declined,
        _ => Declined { progress: HowFar::Stated, ..declined },
    })
}

/// Numbers whose lines break anywhere, as in the OR-Library.
fn read_stream(size: Size, rows: &[Row], origin: Origin) -> Vec<LayoutResult> {
    let numbers: Vec<Field> = rows.iter().flat_map(Row::filled).cloned().collect();
    if numbers.len() != size.sources * size.destinations || size.sources.min(size.destinations) < 2 {
        return lists::read_stream(numbers, size, origin);
    }
    let costs = numbers.chunks(size.destinations).map(<[Field]>::to_vec);
    let draft = Draft::of_rows(vec![Site::default(); size.sources], vec![Site::default(); size.destinations], costs);
    vec![Draft { layout: WITHOUT_AMOUNTS.into(), ..draft }.accept(origin.delimiter)]
}
