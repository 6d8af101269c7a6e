//! Numbers in the headings of a bare matrix: names such as `101`, and amounts as in `Mill (35)`.

use crate::format::read::table::draft::{Declined, Draft, Evidence, HowFar, Site};
use crate::format::read::table::fields::{Field, FieldKind, Row, are_counted};
use crate::format::read::table::labels::{Role, words_of};
use crate::format::read::table::numbers::is_number;

/// Words that head a column of names, beside those for sources and destinations.
const CORNER_WORDS: &str = "name driver employee person operator machine team crew staff student swimmer truck vehicle";

/// The first row as words, if its numbers name the columns: they stand beside a word for a corner, or count on by one
/// and are all greater than the costs.
pub(super) fn numbered_heading(rows: &[Row]) -> Option<Row> {
    let [first, rest @ ..] = rows else { return None };
    let numbers: Vec<usize> = first.cells().iter().map(Field::as_count).collect::<Option<_>>()?;
    let is_called_otherwise =
        |row: &Row| row.name().is_some_and(|name| Some(name.text) != first.name().map(|it| it.text));
    let is_corner = first.name().is_some_and(|name| {
        let is_listed = matches!(&words_of(&name.text)[..], [word] if CORNER_WORDS.split(' ').any(|it| it == word.trim_end_matches('s')));
        let has_role = matches!(name.role(), Some(Role::Sources | Role::Destinations)) && rest.iter().all(|row| row.role().is_none());
        name.text.chars().all(char::is_alphabetic) && (is_listed || has_role)
    });
    let is_less =
        |cost: &Field| !cost.is_number() || cost.text.parse::<f64>().is_ok_and(|cost| cost < numbers[0] as f64);
    let counts_on = numbers.len() > 2
        && numbers.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1))
        && rest.iter().flat_map(Row::values).all(is_less);
    let are_distinct =
        numbers.iter().take(200).all(|number| numbers.iter().filter(|&other| other == number).count() == 1);
    let fits = rest.len() > 1 && rest.iter().all(|row| row.cells().len() == numbers.len() && is_called_otherwise(row));
    let as_word =
        |field: &Field| Field { kind: if field.is_empty() { field.kind } else { FieldKind::Words }, ..field.clone() };
    (fits && are_distinct && (is_corner || counts_on))
        .then(|| Row { fields: first.fields.iter().map(as_word).collect(), ..*first })
}

/// Takes the supplies and demands out of the names, if they are there. One side without the other is an error.
pub(super) fn with_amounts_from_names(draft: Draft) -> Result<Draft, Declined> {
    match (split_names(&draft.sources), split_names(&draft.destinations)) {
        (Some(sources), Some(destinations)) => {
            let layout = "with its supplies and demands in brackets after the names".into();
            let notices = vec!["the numbers in brackets were taken as the supplies and demands".into()];
            Ok(Draft { sources, destinations, layout, notices, evidence: Evidence::Stated, ..draft })
        }
        (None, None) => Ok(draft),
        (Some(sites), None) | (None, Some(sites)) => {
            let line = sites.iter().find_map(|site| site.amount.as_ref()).map_or(1, |amount| amount.line);
            let cause = "these names have amounts in brackets, but those of the other side do not; give the supplies a column and the demands a row";
            Err(Declined::at_line(HowFar::Stated, line, cause))
        }
    }
}

/// Numbers that only count the names are no amounts.
fn split_names(sites: &[Site]) -> Option<Vec<Site>> {
    let split = |site: &Site| {
        let whole = site.name.as_ref()?;
        let (name, amount) = whole.text.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        let part = |text: &str, kind| Some(Field { text: text.trim().into(), kind, ..whole.clone() });
        is_number(amount.trim())
            .then(|| Site { name: part(name, FieldKind::Words), amount: part(amount, FieldKind::Typed) })
    };
    let sites: Vec<Site> = sites.iter().map(split).collect::<Option<_>>()?;
    (!are_counted(sites.iter().filter_map(|site| site.amount.as_ref()))).then_some(sites)
}
