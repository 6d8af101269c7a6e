//! A shipping table as CSV.

use crate::tableau::Table;

/// A name that a spreadsheet would run as a formula gets the apostrophe that marks text.
fn text(name: &str) -> String {
    format!("{}{name}", if name.starts_with(['=', '+', '-', '@', '\'']) { "'" } else { "" })
}

pub(crate) fn table_to_csv(table: &Table) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut row = |first: String, middle: Vec<String>, last: String| {
        writer.write_record([vec![first], middle, vec![last]].concat()).expect("the rows are of one length");
    };
    row(String::new(), table.destinations.iter().map(|(name, _)| text(name)).collect(), "supply".into());
    for ((name, supply), costs) in table.sources.iter().zip(&table.costs) {
        row(
            text(name),
            costs.iter().map(|cost| cost.map_or("-".into(), |cost| cost.to_string())).collect(),
            supply.to_string(),
        );
    }
    row("demand".into(), table.destinations.iter().map(|(_, demand)| demand.to_string()).collect(), String::new());
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
