//! A line as the fields of a spreadsheet or a table.

use super::token::Token;

/// The fields between tabs, commas or semicolons, whichever the line has most of.
pub(super) fn delimited(text: &str) -> Option<Vec<Token>> {
    let count = |delimiter: &u8| text.bytes().filter(|byte| byte == delimiter).count();
    let delimiter = [b',', b';', b'\t'].into_iter().max_by_key(count).filter(|delimiter| count(delimiter) > 0)?;
    let is_plain = |field: &str| field.matches('"').count().is_multiple_of(2);
    let fields = || text.split(char::from(delimiter));
    if fields().all(is_plain) {
        return Some(fields().map(tidy).collect());
    }
    let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(text.as_bytes());
    Some(reader.records().next()?.ok()?.iter().map(tidy).collect())
}

/// The fields of a row that has a bar between every two cells, as a Markdown table has.
pub(super) fn barred(text: &str) -> Option<Vec<Token>> {
    let text = text.trim();
    let inner = text.strip_prefix('|').and_then(|text| text.strip_suffix('|')).unwrap_or(text);
    // A double bar sets boxes apart.
    let segments = inner.split('|').filter(|segment| !segment.is_empty() || !inner.contains(' '));
    Some(segments.map(tidy).collect()).filter(|fields: &Vec<_>| fields.len() >= 4)
}

/// Undoes what spreadsheets and code do to a cell, and turns the label `Row 3` or `r3` into `3`.
fn tidy(field: &str) -> Token {
    let field = field.trim().trim_start_matches('=').trim_matches(['"', '\'', '[', ']', '{', '}', '(', ')']).trim();
    let number = field.strip_prefix(['r', 'R']).map(|rest| rest.trim_start_matches(['o', 'w', 'O', 'W', ' ']));
    Token::new(number.filter(|number| number.parse::<u8>().is_ok()).unwrap_or(field))
}
