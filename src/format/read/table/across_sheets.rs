//! A table whose costs, supplies and demands are on separate sheets, or in separate tables of a page.

use super::labels::{Role, role_of};
use super::layouts::sections;
use super::{MAX_SHEET_CELLS, ReadTable, TableOptions, from_sheet};
use crate::format::read::ParseError;
use crate::format::read::container::sheet::{Content, Row, Sheet};
use crate::format::read::unused::has_digits;

/// Reads the sheets as labelled sections. `None` if there is only one, or none has amounts under a label.
pub(super) fn read(sheets: &[Sheet]) -> Option<Result<ReadTable, ParseError>> {
    let cells: usize = sheets.iter().flat_map(|sheet| &sheet.rows).map(|row| row.cells.len().max(1)).sum();
    if sheets.len() < 2 || cells > MAX_SHEET_CELLS || !sheets.iter().any(has_amounts) {
        return None;
    }
    let cause = match from_sheet(&joined(sheets), TableOptions::default()) {
        Ok(mut read) if read.layout.contains(sections::LAYOUT) => {
            read.title = None;
            if read.notices.iter().any(|notice| notice.contains("line")) {
                read.notices.push("those lines are counted through all the sheets".into());
            }
            return Some(Ok(read));
        }
        Ok(_) => "they are not both in a list under a label".into(),
        Err(declined) => declined.error.cause,
    };
    Some(Err(ParseError::whole(format!(
        "supplies or demands stand apart from the costs, and cannot be joined to them: {cause}"
    ))))
}

fn has_amounts(sheet: &Sheet) -> bool {
    let texts = || sheet.rows.iter().flat_map(|row| &row.cells).map(Content::text);
    let is_label =
        |text: String| text.split(' ').count() <= 3 && matches!(role_of(&text), Some(Role::Supply | Role::Demand));
    texts().chain(sheet.name.clone()).any(is_label) && texts().any(|text| has_digits(&text))
}

/// One under the other, each under its name if that is a label.
fn joined(sheets: &[Sheet]) -> Sheet {
    let mut rows: Vec<Vec<Content>> = Vec::new();
    for sheet in sheets {
        let label = sheet.name.as_deref().filter(|name| role_of(name).is_some());
        rows.extend(label.map(|label| vec![Content::of_text(label)]));
        rows.extend(sheet.rows.iter().map(|row| row.cells.clone()));
        rows.push(Vec::new());
    }
    Sheet { rows: (1..).zip(rows).map(|(line, cells)| Row { line, cells }).collect(), ..Sheet::default() }
}
