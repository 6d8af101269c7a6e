//! A line as the fields of a spreadsheet or a table.

/// The fields of a row that has a bar around every cell, as a Markdown table has.
pub(super) fn table_fields(text: &str) -> Option<Vec<String>> {
    let inner = text.trim().strip_prefix('|')?.strip_suffix('|')?;
    let segments: Vec<&str> = inner.split('|').filter(|segment| !segment.is_empty() || !inner.contains(' ')).collect();
    let fields: Vec<String> = segments.iter().map(|segment| tidy(&segment.replace("**", ""))).collect();
    // A few wide segments are boxes, however little stands in them.
    let are_cells = fields.len() >= 6 || (fields.len() >= 4 && segments.iter().all(|segment| segment.len() <= 5));
    let longest = if fields.len() > 9 { 2 } else { 1 };
    (are_cells && fields[1..].iter().all(|field| field.len() <= longest) && fields[0].len() <= 3).then_some(fields)
}

/// The fields of a spreadsheet row, tidied. `None` if the line has no delimiter.
pub(super) fn fields(text: &str) -> Option<Vec<String>> {
    let count = |delimiter: &u8| text.bytes().filter(|byte| byte == delimiter).count();
    let delimiter = [b'\t', b',', b';'].into_iter().max_by_key(count).filter(|delimiter| count(delimiter) > 0)?;
    let fields: Vec<String> = if text.contains('"') {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(text.as_bytes());
        reader.records().next()?.ok()?.iter().map(tidy).collect()
    } else {
        text.split(char::from(delimiter)).map(tidy).collect()
    };
    // Tabs also indent, and set boxes apart.
    let long = fields.iter().filter(|field| field.chars().count() > 2).count();
    (delimiter != b'\t' || long == 0 || long * 4 <= fields.len()).then_some(fields)
}

/// Undoes what spreadsheets do to a cell, and turns the label `Row 3` or `r3` into `3`.
pub(super) fn tidy(field: &str) -> String {
    let field = field.trim().trim_start_matches('=').trim_matches(['"', '\'']).trim();
    let lower = field.to_ascii_lowercase();
    let label = lower.strip_prefix("row").or(lower.strip_prefix('r')).and_then(|number| number.trim().parse().ok());
    let decimal = lower.replace(',', ".");
    let is_decimal = decimal.contains("e+")
        || decimal
            .split_once('.')
            .is_some_and(|(whole, zeros)| (1..=2).contains(&whole.len()) && zeros.starts_with('0'));
    let whole = decimal
        .parse::<f64>()
        .ok()
        .filter(|number| is_decimal && number.fract() == 0.0 && (0.0..100.0).contains(number));
    label.or(whole.map(|number| number as u8)).map_or(field.into(), |number: u8| number.to_string())
}

/// Whether a text starts with what a spreadsheet shows for a failed formula, which is no comment.
pub(super) fn is_sheet_error(text: &str) -> bool {
    ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"].iter().any(|error| text.starts_with(error))
}
