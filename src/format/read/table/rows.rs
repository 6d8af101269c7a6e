//! Cuts a table's text into rows of fields, without its borders and the sentences around it.

use super::numbers::{is_forbidden, is_value};

pub(super) struct Row {
    pub line: usize,
    pub fields: Vec<String>,
}

impl Row {
    pub fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    pub fn values(&self) -> usize {
        self.fields.iter().filter(|field| is_value(field)).count()
    }

    pub fn is_labelled(&self, stems: &[&str]) -> bool {
        self.fields.iter().any(|field| stems.iter().any(|stem| field.to_lowercase().starts_with(stem)))
    }
}

fn tidy(field: &str) -> String {
    let field = field.trim().trim_start_matches('\'').trim_matches('*');
    field
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(field)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

/// The rows that have more in them than blanks and borders.
pub(super) fn split(text: &str, delimiter: u8) -> Vec<Row> {
    let mut rows: Vec<Row> = if delimiter == b' ' {
        (1..).zip(text.lines()).map(|(line, text)| Row { line, fields: words(text) }).collect()
    } else {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        let row = |record: csv::StringRecord| {
            // A record's position is that of the blank lines before it.
            let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            Row {
                line: line + text[byte..].bytes().take_while(|&byte| byte == b'\n').count(),
                fields: record.iter().map(tidy).collect(),
            }
        };
        reader.records().flatten().map(row).collect()
    };
    let is_border = |field: &String| {
        field.chars().all(|c| "-=:+ ".contains(c)) && (!is_forbidden(field) || delimiter == b'|' && field.len() > 1)
    };
    rows.retain(|row| !row.fields.iter().all(is_border) && !row.get(0).starts_with("sep="));
    drop_sentences(&mut rows, text, delimiter);
    rows
}

/// A sentence has a space after each comma where the table has none, or goes on in words after a number.
fn drop_sentences(rows: &mut Vec<Row>, text: &str, delimiter: u8) {
    let lines: Vec<&str> = text.lines().collect();
    let has_spaced_commas =
        |row: &Row| row.values() > 0 && lines.get(row.line - 1).is_some_and(|line| line.trim_end().contains(", "));
    let spaced = rows.iter().filter(|row| has_spaced_commas(row)).count();
    let is_tight =
        delimiter == b' ' || delimiter == b',' && 2 * spaced <= rows.iter().filter(|row| row.values() > 0).count();
    let has_more_words =
        |row: &Row| row.fields.iter().skip_while(|it| !is_value(it)).filter(|it| !is_value(it)).count() > 1;
    let is_quoted = |row: &Row| lines.get(row.line - 1).is_some_and(|line| line.contains('"'));
    let starts_with_words = |row: &Row| row.get(0).contains(char::is_alphabetic) && row.get(0).contains([' ', ':']);
    let is_listing = |row: &Row| is_tight && has_spaced_commas(row) && !is_quoted(row) && starts_with_words(row);
    rows.retain(|row| !(is_listing(row) || delimiter == b' ' && has_more_words(row)));
}

/// A line that only spaces divide. The words before its first number are one name, which may be empty.
fn words(line: &str) -> Vec<String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let name = words.iter().position(|word| is_value(word)).unwrap_or(0);
    std::iter::once(words[..name].join(" ")).chain(words[name..].iter().map(|word| tidy(word))).collect()
}

/// Where spaces divide, the 1 of "Plant 1" passes for a cost. It is none if the demands, in the last row, are then one
/// too few, or end in the table's total. Returns whether those numbers were moved into the names.
pub(super) fn join_numbered_names(rows: &mut [Row]) -> bool {
    let Some((demands, sources)) = rows.split_last_mut() else { return false };
    let numbers = |row: &Row| -> Vec<f64> { row.fields[1..].iter().map(|it| it.parse().unwrap_or(f64::NAN)).collect() };
    let needs = numbers(demands);
    let width = sources.first().map_or(0, |row| row.fields.len() - 1);
    let Some((&corner, others)) = needs.split_last() else { return false };
    if width < 3 || sources.iter().any(|row| row.fields.len() != width + 1 || row.get(1).parse::<u16>().is_err()) {
        return false;
    }
    let share_a_word =
        sources.len() > 1 && sources.iter().all(|row| !row.get(0).is_empty() && row.get(0) == sources[0].get(0));
    let are_counted = (1..).zip(&*sources).all(|(number, row): (usize, _)| row.get(1) == number.to_string());
    let totals = [others.iter().sum::<f64>(), sources.iter().map(|row| numbers(row)[width - 1]).sum()];
    let totals = totals.iter().filter(|&&total| total == corner && others.len() > 1 && sources.len() > 1).count();
    let are_words = sources.iter().all(|row| row.get(0).ends_with(char::is_alphabetic));
    let ends_in_total = share_a_word && totals > 0 || are_words && totals > 1;
    let are_names =
        needs.len() + 2 == width && (share_a_word || are_counted) || needs.len() + 1 == width && ends_in_total;
    for row in sources.iter_mut().filter(|_| are_names) {
        let number = row.fields.remove(1);
        row.fields[0] = if row.get(0).is_empty() { format!("S{number}") } else { format!("{} {number}", row.get(0)) };
    }
    are_names
}
