//! A shipping table, from a spreadsheet's text. `docs/formats.md` gives the rules.
//!
//! The lines are split into fields, the rows that hold numbers make the block, and the block's last row
//! and column are the demands and supplies. Names are what stands to the left of it and above it.

mod numbers;
mod rows;
mod saved;
#[cfg(test)]
mod tests;

use std::io::Read;

use super::container::sheet::{Content, Sheet};
use super::container::{Piece, Pieces, xml};
use super::decode::{Lines, Opened};
use super::markup::{unquoted, without_latex};
use super::{ParseError, printable};
use crate::format::write::MAXIMISE;
use crate::tableau::{Decimal, LONGEST_NAME, MAX_LINES, Table};
use numbers::{Numbers, is_forbidden, is_value};
use rows::{Row, join_numbered_names, split};

/// In bytes. A 100x100 of long numbers takes under 250 KB.
const LARGEST: usize = 1 << 20;

const LAYOUT: &str = "a table has a row of costs for each source with its supply last, and then a row of demands";

#[derive(Clone, Debug)]
pub(crate) struct ReadTable {
    pub table: Table,
    /// What the reader had to assume.
    pub notices: Vec<String>,
}

pub(crate) fn read_table(source: impl Read + Send) -> Result<ReadTable, ParseError> {
    let mut lines = match Lines::open(source)? {
        Opened::Text(lines) => lines,
        Opened::Workbook(sheets) => return first_of(sheets),
    };
    let mut as_written = String::new();
    let mut text = String::new();
    while let Some((_, line)) = lines.next_line()?.filter(|_| text.len() <= LARGEST) {
        as_written.extend([&line, "\n"]);
        let line = line.replace(['\u{FEFF}', '\u{200B}', '\u{1A}'], "").replace("\\hline", "").replace("\\midrule", "");
        text.extend([&*without_latex(&line).filter(|_| line.contains("\\\\")).unwrap_or(line), "\n"]);
    }
    let mut read = match saved::read(&as_written) {
        _ if text.len() > LARGEST => from_text(&text)?,
        Some(table) => ReadTable { table, notices: Vec::new() },
        None => from_text(&without_markup(&text)?)?,
    };
    read.notices.extend(lines.has_guessed.then(|| "this is not UTF-8; if a name looks wrong, save it as UTF-8".into()));
    Ok(read)
}

/// HTML's rows have tabs between their cells, and a drawn table has bars.
fn without_markup(text: &str) -> Result<String, ParseError> {
    let undrawn = |c| match c {
        '│' | '┃' | '║' => '|',
        '\u{2500}'..='\u{257F}' => '=',
        _ => c,
    };
    if !xml::starts(text) {
        return Ok(text.lines().map(|line| unquoted(line).chars().map(undrawn).collect::<String>() + "\n").collect());
    }
    let mut pieces = Pieces::open(text.as_bytes())?;
    let mut rows = String::new();
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Line(_, row) => rows.extend([&row, "\n"]),
            Piece::Sheet(sheet) => rows += &with_tabs(&sheet),
            _ => {}
        }
    }
    Ok(rows)
}

/// The first sheet that holds a table. If none does, the error is that of the first that nearly does.
fn first_of(sheets: Vec<Sheet>) -> Result<ReadTable, ParseError> {
    let read = |sheet: Sheet| {
        let name = printable(sheet.name.as_deref().unwrap_or_default(), LONGEST_NAME);
        let text = with_tabs(&sheet);
        match from_text(&text) {
            Ok(table) => Ok((name, table)),
            Err(error) => Err(ParseError { cause: format!("in the sheet \"{name}\", {}", error.cause), ..error }),
        }
    };
    let (tables, errors): (Vec<_>, Vec<_>) = sheets.into_iter().map(read).partition(Result::is_ok);
    let mut tables = tables.into_iter().flatten();
    let mut errors = errors.into_iter().filter_map(Result::err).collect::<Vec<_>>();
    errors.sort_by_key(|error| error.line.is_none());
    let Some((name, mut table)) = tables.next() else {
        return Err(errors.into_iter().next().unwrap_or_else(|| ParseError::whole("this workbook has no sheet")));
    };
    if tables.next().is_some() || errors.first().is_some_and(|error| error.line.is_some()) {
        table.notices.push(format!("the sheet \"{name}\" was read; for a table in another, put that sheet first"));
    }
    Ok(table)
}

fn from_text(text: &str) -> Result<ReadTable, ParseError> {
    if text.len() > LARGEST {
        return Err(ParseError::whole(format!(
            "this is over {} MiB, and a table goes up to {MAX_LINES}x{MAX_LINES}",
            LARGEST >> 20
        )));
    }
    // The delimiter is the first that splits two rows into numbers. Commas and spaces occur inside fields too.
    let splits = [b'\t', b';', b'|', b',', b' '].into_iter().map(|delimiter| (delimiter, split(text, delimiter)));
    let full = |rows: &[Row]| rows.iter().filter(|row| row.values() > 1).count();
    let splits = splits.filter(|(_, rows)| full(rows) > 0 && rows.iter().filter(|row| row.values() > 0).count() > 1);
    // Prose with commas in it is outweighed by a table that has none, or that names its demands.
    let has_demands = |rows: &[Row]| rows.iter().any(|row| row.values() > 0 && row.is_labelled(DEMAND));
    let is_prose = |row: &Row| row.get(0).contains(": ");
    let weight = |rows: &[Row]| rows.iter().filter(|row| row.values() > 1 && !is_prose(row)).count();
    let outweighs =
        |one: &[Row], other: &[Row]| weight(one) > 2 * weight(other) || has_demands(one) && !has_demands(other);
    let best = splits.reduce(|best, other| if outweighs(&other.1, &best.1) { other } else { best });
    let (delimiter, rows) = best.ok_or_else(|| ParseError::whole(format!("no shipping table found; {LAYOUT}")))?;
    from_rows(rows, delimiter)
}

fn from_rows(mut rows: Vec<Row>, delimiter: u8) -> Result<ReadTable, ParseError> {
    let mut notices = Vec::new();
    let (mut first, mut last) = block(&rows)?;
    // Names that are numbers make the heading look like a row of costs, but it has no supply.
    let supplies = rows[first..last]
        .iter()
        .filter_map(|row| row.fields.iter().rposition(|field| is_value(field)))
        .max()
        .unwrap_or(0);
    // Supplies with a unit are no numbers, but must not leave their place to the last costs.
    let has_digits = |row: &Row| row.get(supplies + 1).contains(|c: char| c.is_ascii_digit());
    let is_headed =
        first > 0 && Row { line: 0, fields: vec![rows[first - 1].get(supplies + 1).into()] }.is_labelled(SUPPLY);
    let supplies = supplies + usize::from(is_headed && delimiter != b' ' || rows[first..last].iter().all(has_digits));
    // Nor is a source whose costs are all words a heading.
    let is_source =
        |row: &Row| is_value(row.get(supplies)) && !row.get(supplies.saturating_sub(1)).is_empty() && supplies > 0;
    while first > 0 && delimiter != b' ' && is_source(&rows[first - 1]) && rows[first - 1].line + 1 == rows[first].line
    {
        first -= 1;
    }
    let heads = |row: &Row| {
        !is_value(row.get(supplies))
            && (row.is_labelled(SUPPLY)
                || row
                    .fields
                    .iter()
                    .filter(|field| is_value(field))
                    .zip(1..)
                    .all(|(field, number)| *field == number.to_string()))
    };
    first += usize::from(first + 1 < last && heads(&rows[first]));
    if let Some(demands) = (first + 1..last).find(|&at| rows[at].is_labelled(DEMAND)) {
        last = demands;
    }
    if delimiter == b' ' && join_numbered_names(&mut rows[first..=last]) {
        let mut read = from_rows(rows, delimiter)?;
        read.notices.push("the first number of each source was taken as part of its name".into());
        return Ok(read);
    }
    let sources = &rows[first..last];
    let demands = &rows[last];
    if let Some(stray) = rows[..first.saturating_sub(1)].iter().chain(&rows[last + 1..]).find(|row| row.values() > 1) {
        notices.push(format!("the numbers on line {} are not part of the table", stray.line));
    }

    // The demands stand under the costs. Where a column of names has numbers, the word for "demand" is under it.
    let is_names = |&column: &usize| {
        let under = demands.get(column);
        let has_numbers = sources.iter().all(|row| is_value(row.get(column)));
        let is_word = !under.is_empty() && !under.contains(|c: char| c.is_ascii_digit());
        !is_value(under) && (!has_numbers || is_word && (0..column).all(|left| demands.get(left).is_empty()))
    };
    let start = (0..supplies).take_while(is_names).count();
    if start == supplies {
        return Err(ParseError::at(demands.line, format!("no column of costs has a demand under it; {LAYOUT}")));
    } else if sources.len().max(supplies - start) > MAX_LINES {
        return Err(ParseError::whole(format!(
            "the table is {}x{}, and the limit is {MAX_LINES}x{MAX_LINES}",
            sources.len(),
            supplies - start
        )));
    }

    let mut table = Table::blank(sources.len(), supplies - start);
    let name = |line: &mut (String, Decimal), name: &str| {
        line.0 = if name.is_empty() { line.0.clone() } else { printable(name, LONGEST_NAME) }
    };
    if let Some(names) = (0..start).rev().find(|&column| sources.iter().any(|row| !row.get(column).is_empty())) {
        table.sources.iter_mut().zip(sources).for_each(|(line, row)| name(line, row.get(names)));
    }
    table.maximises = first > 0 && rows[first - 1].fields.iter().take(start).any(|corner| corner == MAXIMISE);
    if let Some(heading) = first.checked_sub(1).map(|above| headings(&rows[above], start..supplies, delimiter)) {
        table.destinations.iter_mut().zip(heading).for_each(|(line, heading)| name(line, heading));
    }

    let numbers = Numbers::of(
        rows[first..=last].iter().flat_map(|row| (start..=supplies).map(|column| row.get(column))),
        delimiter,
    );
    notices.extend(numbers.notice());
    let number = |row: &Row, column: usize, what: String, is_cost: bool| {
        let field = row.get(column);
        let cause = match numbers.read(field) {
            _ if is_cost && is_forbidden(field) => return Ok(None),
            Ok(number) if is_cost || number >= Decimal::ZERO => return Ok(Some(number)),
            Ok(_) => format!("is negative ({field})"),
            Err(_) if field.is_empty() => {
                format!("is missing{}", if is_cost { "; write - to forbid the route" } else { "" })
            }
            Err(cause) => format!("is \"{}\", which {cause}", printable(field, 30)),
        };
        Err(ParseError::at(row.line, format!("column {}: {what} {cause}", column + usize::from(delimiter != b' '))))
    };
    for (source, row) in sources.iter().enumerate() {
        let name = table.sources[source].0.clone();
        for (destination, column) in (start..supplies).enumerate() {
            table.costs[source][destination] =
                number(row, column, format!("the cost from {name} to {}", table.destinations[destination].0), true)?;
        }
        table.sources[source].1 = number(row, supplies, format!("the supply of {name}"), false)?.unwrap_or_default();
    }
    for (line, column) in table.destinations.iter_mut().zip(start..) {
        line.1 = number(demands, column, format!("the demand of {}", line.0), false)?.unwrap_or_default();
    }
    // The corner may hold a total. Any other number there means that a margin is missing.
    let corner = numbers.read(demands.get(supplies)).ok();
    let is_stated = demands.is_labelled(DEMAND) && first > 0 && rows[first - 1].is_labelled(SUPPLY);
    match corner.filter(|corner| !is_stated && ![table.total_supply(), table.total_demand()].contains(corner)) {
        Some(corner) => Err(ParseError::at(
            demands.line,
            format!(
                "column {}: the supplies or demands seem to be missing, since the corner ({corner}) is the total of neither; {LAYOUT}",
                supplies + 1
            ),
        )),
        None => Ok(ReadTable { table, notices }),
    }
}

/// How the margins' headings start. They settle doubts, and are not needed.
const SUPPLY: &[&str] = &["suppl", "capacit", "availab", "angebot", "offre", "oferta"];
const DEMAND: &[&str] = &["demand", "require", "nachfrage", "bedarf"];

/// The first and last row of the longest run of rows with several numbers. A lone demand may end it.
fn block(rows: &[Row]) -> Result<(usize, usize), ParseError> {
    let mut runs: Vec<(usize, usize)> = Vec::new();
    // A row with a typing error in it may have one number only, so that holds a run together.
    for (at, row) in rows.iter().enumerate().filter(|(_, row)| row.values() > 0) {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == at => *last = at,
            _ if row.values() > 1 => runs.push((at, at)),
            _ => {}
        }
    }
    let (first, mut last) = runs.into_iter().rev().max_by_key(|(first, last)| last - first).unwrap_or_default();
    // The demands are one fewer than a source's numbers. What follows them in another shape is a note.
    let ends = |&at: &usize| {
        let [above, here, below] = [at - 1, at, at + 1].map(|at| rows[at].values());
        here + 1 == above && (below != here && below != above || below == 1 && rows[at + 1].line > rows[at].line + 1)
    };
    last = (first + 1..last).find(ends).unwrap_or(last);
    // Under a wider table, a lone number is a note.
    while last > first + 1
        && rows[last].values() == 1
        && rows[first + 1].values() > 2
        && !rows[last].is_labelled(DEMAND)
    {
        last -= 1;
    }
    if first < last {
        Ok((first, last))
    } else {
        Err(ParseError::at(rows[first].line, format!("this row of numbers stands alone; {LAYOUT}")))
    }
}

/// The destinations' names, if a row has one over each column of costs.
fn headings(row: &Row, columns: std::ops::Range<usize>, delimiter: u8) -> Vec<&str> {
    let mut names: Vec<&str> = columns.clone().map(|column| row.get(column)).collect();
    if delimiter == b' ' {
        names = row.fields.iter().map(String::as_str).filter(|word| !word.is_empty()).collect();
        names.truncate(names.len() - usize::from(row.is_labelled(SUPPLY)));
        names.drain(..usize::from(names.len() == columns.len() + 1));
    }
    let is_whole = names.len() == columns.len() && names.iter().all(|name| !name.is_empty());
    if is_whole { names } else { Vec::new() }
}

fn with_tabs(sheet: &Sheet) -> String {
    let line =
        |cells: &[Content]| cells.iter().map(|cell| cell.text().replace('\n', "/")).collect::<Vec<_>>().join("\t");
    sheet.rows.iter().map(|row| super::markup::plain(line(&row.cells)) + "\n").collect()
}
