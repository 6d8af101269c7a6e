//! A shipping table as CSV.

use crate::tableau::Table;

/// Stands in the top left corner of a table of profits.
pub(in crate::format) const MAXIMISE: &str = "maximise";

/// A name without the apostrophe that marks it as text. A name that needs no such mark keeps it, as 't Zand does.
pub(in crate::format) fn unmarked(field: &str) -> &str {
    field.strip_prefix('\'').filter(|&name| !name.is_empty() && spreadsheet_text(name) != name).unwrap_or(field)
}

/// A name that a spreadsheet would run as a formula gets the apostrophe that marks text.
pub(crate) fn escape_formula(name: &str) -> String {
    format!("{}{name}", if name.starts_with(['=', '+', '-', '@', '\'']) { "'" } else { "" })
}

/// The same for any text that a spreadsheet would change: a formula, a number such as 007, a date or a truth value.
pub(crate) fn spreadsheet_text(name: &str) -> String {
    let lower = name.to_lowercase();
    let (word, rest) = lower.split_at(lower.find(|c: char| !c.is_alphabetic()).unwrap_or(lower.len()));
    let months = "january february march april may june july august september october november december";
    let is_date = word.len() >= 3
        && months.split(' ').any(|month| month.starts_with(word))
        && rest.trim_start_matches([' ', '-', '.', '/']).starts_with(|c: char| c.is_ascii_digit());
    let is_changed =
        word.is_empty() || is_date || ["true", "false", "nan", "inf", "infinity"].contains(&lower.as_str());
    format!("{}{name}", if is_changed { "'" } else { "" })
}

pub(crate) fn table_to_csv(table: &Table) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut row = |first: String, middle: Vec<String>, last: String| {
        writer.write_record([vec![first], middle, vec![last]].concat()).expect("the rows are of one length");
    };
    let corner = if table.maximises { MAXIMISE } else { "" };
    row(corner.into(), table.destinations.iter().map(|(name, _)| escape_formula(name)).collect(), "supply".into());
    for ((name, supply), costs) in table.sources.iter().zip(&table.costs) {
        row(
            escape_formula(name),
            costs.iter().map(|cost| cost.map_or("-".into(), |cost| cost.to_string())).collect(),
            supply.to_string(),
        );
    }
    row("demand".into(), table.destinations.iter().map(|(_, demand)| demand.to_string()).collect(), String::new());
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
