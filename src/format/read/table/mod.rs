//! A shipping table, from a file or a paste. `docs/formats.md` shows each layout.
//!
//! | Stage | Does |
//! |---|---|
//! | `split`, `code` | cut text, a sheet or a program into fields |
//! | `blocks` | finds the rows that may be the table |
//! | `layouts` | each explains all of a block, or declines with its reason |
//! | `draft` | makes numbers of the fields that a layout has picked |
//! | `choice` | takes one reading, and names every number that it does not use |

mod across_sheets;
mod advice;
mod blocks;
mod choice;
mod code;
mod comments;
mod draft;
mod fields;
mod join;
mod labels;
mod latex;
mod layouts;
mod numbers;
mod pairs;
mod profits;
mod saved;
mod side_by_side;
mod split;
#[cfg(test)]
mod tests;
mod totals;
mod unit_row_and_index_column;
mod units;

use std::io::Read;

use super::container::sheet::{Content, Sheet, UNCALCULATED};
use super::container::{Piece, Pieces, xml};
use super::decode::{Decoded, Lines};
use super::markup::unquoted;
use super::unused::{UnusedLines, has_digits};
use super::{ParseError, printable};
use crate::tableau::{LONGEST_NAME, MAX_LINES, Table};
use draft::{Accepted, Declined, HowFar};
pub(super) use labels::words_of;
use layouts::Origin;
use split::Delimiter;

/// In bytes. A 100x100 of long numbers takes under 250 KB.
const LARGEST: usize = 1 << 20;

/// In a sheet or a text that is searched for a table. A 100x100 with one route in each row has 10,000 rows of 5 cells.
const MAX_SHEET_CELLS: usize = 250_000;
const MAX_ROWS: usize = 25_000;

#[derive(Clone, Debug)]
pub(crate) struct ReadTable {
    pub table: Table,
    /// Already printable.
    pub title: Option<String>,
    /// How it was read: "a 2x3 table with its supplies in the last column and its demands in the last row".
    pub layout: String,
    /// What the reader had to assume, or left out.
    pub notices: Vec<String>,
}

impl ReadTable {
    /// `unused` is the notice for what was left out.
    fn of(accepted: Accepted, unused: Option<String>) -> Self {
        let layout = accepted.description();
        let mut notices = accepted.draft.notices;
        notices.extend(totals::notice_of_plan(&accepted.table));
        notices.extend(unused);
        Self { table: accepted.table, title: None, layout, notices }
    }
    /// Whether it came without supplies and demands.
    pub fn is_assignment(&self) -> bool {
        self.layout.contains(layouts::WITHOUT_AMOUNTS)
    }

    /// How it was read, and the notices, as sentences for the editor.
    pub fn report(&self) -> String {
        let is_told = self.notices.iter().any(|notice| notice.contains(&self.layout));
        let layout = (!is_told).then(|| format!("Read as {}. ", self.layout));
        layout
            .into_iter()
            .chain(self.notices.iter().map(|notice| format!("Note: {}. ", advice::for_editor(notice))))
            .collect()
    }
}

/// What the user has said of a table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TableOptions {
    /// It is only a matrix of costs.
    pub is_assignment: bool,
    /// Its numbers are profits, whatever its words say.
    pub maximises: bool,
}

pub(crate) fn read_table(source: impl Read + Send) -> Result<ReadTable, ParseError> {
    read_table_as(Box::new(source), TableOptions::default())
}

pub(crate) fn read_table_as<'a>(
    source: Box<dyn Read + Send + 'a>,
    options: TableOptions,
) -> Result<ReadTable, ParseError> {
    let mut lines = match Lines::open(source)? {
        Decoded::Text(lines) => lines,
        Decoded::Workbook(sheets) => return from_workbook(sheets, options),
    };
    let mut text = String::new();
    while let Some((_, line)) = lines.next_line()? {
        text.extend([&line, "\n"]);
        if text.len() > LARGEST {
            let cause = format!("this is over {} MiB, and a table goes up to {MAX_LINES}x{MAX_LINES}", LARGEST >> 20);
            return Err(ParseError::whole(cause));
        }
    }
    let mut read = match saved::read(&text).filter(|_| !options.is_assignment) {
        Some(read) => read,
        None => with_sense(from_text(&text.replace(['\u{FEFF}', '\u{200B}', '\u{1A}'], ""), options)?, &text, options),
    };
    read.notices.extend(lines.has_guessed.then(|| "this is not UTF-8; if a name looks wrong, save it as UTF-8".into()));
    Ok(read)
}

/// Settles whether the table is maximised, by the options or else by the words of the input.
fn with_sense(mut read: ReadTable, words: &str, options: TableOptions) -> ReadTable {
    read.table.maximises |= options.maximises;
    profits::take_from_words(&mut read, words);
    read
}

fn from_workbook(mut sheets: Vec<Sheet>, options: TableOptions) -> Result<ReadTable, ParseError> {
    sheets.sort_by_key(|sheet| (sheet.is_hidden, sheet.name.as_deref().is_some_and(labels::names_a_plan)));
    let read = first_table(&sheets, options)?;
    let mut words = String::new();
    for sheet in sheets {
        let cells = sheet.rows.iter().flat_map(|row| &row.cells).filter(|cell| matches!(cell, Content::Text(_)));
        for text in sheet.name.clone().into_iter().chain(cells.map(Content::text)) {
            if words.len() < LARGEST {
                words.extend([&text, "\n"]);
            }
        }
    }
    Ok(with_sense(read, &words, options))
}

fn from_text(text: &str, options: TableOptions) -> Result<ReadTable, ParseError> {
    if xml::starts(text) {
        return from_page(text, options);
    } else if let Some(language) = modelling_language(text) {
        let cause = format!("this is a file for {language}, which is not read; {}", draft::USUAL_LAYOUT);
        return Err(ParseError::whole(cause));
    }
    let in_code = match code::read(latex::as_code(text).as_deref().unwrap_or(text), options.is_assignment) {
        Ok(read) => return Ok(read),
        Err(declined) if declined.progress == HowFar::Stated => return Err(declined.error),
        Err(declined) => declined,
    };
    let plain = without_markup(text);
    let labelled = comments::as_labels(&plain).and_then(|labelled| from_delimited(&labelled, options).ok());
    if let Some(read) = labelled.filter(|read| read.layout.contains(layouts::sections::LAYOUT)) {
        return Ok(read);
    }
    match from_delimited(&plain, options) {
        Ok(read) if !read.is_assignment() || in_code.progress == HowFar::NotThisLayout => Ok(read),
        Err(declined) if declined.progress > in_code.progress && in_code.progress < HowFar::Field => {
            Err(declined.error)
        }
        _ => Err(in_code.error),
    }
}

/// Their data can be anywhere under any name, and is often computed.
fn modelling_language(text: &str) -> Option<&'static str> {
    let lower = text.to_ascii_lowercase();
    let starts = |words: &[&str]| {
        let first_word = |line: &str| {
            line.split([' ', '\t', ':']).find(|word| !word.is_empty()).is_some_and(|it| words.contains(&it))
        };
        lower.lines().filter(|line| first_word(line)).count()
    };
    if starts(&["param"]) > 0 && lower.contains(';') && (lower.contains(":=") || starts(&["var"]) > 0) {
        Some("AMPL or MathProg")
    } else if starts(&["set", "sets"]) > 0
        && starts(&["parameter", "parameters", "table"]) > 0
        && lower.contains(';')
        && lower.contains('/')
    {
        Some("GAMS")
    } else {
        None
    }
}

/// Without quotation signs and LaTeX. The upright borders of a drawn table become bars, and full-width digits and
/// delimiters ordinary ones.
fn without_markup(text: &str) -> String {
    let undrawn = |c| match c {
        '│' | '┃' | '║' => '|',
        '\u{2500}'..='\u{257F}' => '=',
        _ => c,
    };
    let mut plain = String::new();
    for line in latex::as_rows(text).as_deref().unwrap_or(text).lines() {
        // Beside an ordinary delimiter, a full-width comma is part of a name.
        let has_delimiter = line.contains([',', ';', '\t', '|']);
        let narrowed = |c| match c {
            '，' | '；' if has_delimiter => c,
            '，' | '；' | '：' | '．' | '０'..='９' => {
                char::from_u32(c as u32 - '！' as u32 + '!' as u32).unwrap_or(c)
            }
            _ => c,
        };
        plain.extend(unquoted(line).chars().map(undrawn).map(narrowed).chain(['\n']));
    }
    plain
}

fn check_limits(rows: usize, cells: usize) -> Result<(), Declined> {
    if rows <= MAX_ROWS && cells <= MAX_SHEET_CELLS {
        return Ok(());
    }
    let cause = format!(
        "this is past the limit of {MAX_ROWS} rows or {MAX_SHEET_CELLS} cells, and a table goes up to {MAX_LINES}x{MAX_LINES}"
    );
    Err(Declined { progress: HowFar::Field, error: ParseError::whole(cause) })
}

/// Tries each delimiter that divides a fair share of the numbers.
fn from_delimited(text: &str, options: TableOptions) -> Result<ReadTable, Declined> {
    let cells = text.matches([',', ';', '\t', '|']).count() + text.split_whitespace().count();
    check_limits(text.lines().filter(|line| !line.trim().is_empty()).count(), cells)?;
    let occurs = |delimiter: &Delimiter| *delimiter == Delimiter::Spaces || text.contains(delimiter.sign());
    let mut splits = Vec::new();
    for delimiter in Delimiter::ALL.into_iter().filter(occurs) {
        let rows = split::split_text(text, delimiter);
        let is_divided = |row: &&fields::Row| {
            row.has_columns != (delimiter == Delimiter::Spaces) && !blocks::has_colon(row) | row.role().is_some()
        };
        // Between tabs, a number with a word that is no known unit is still one field.
        let is_number = |field: &&fields::Field| {
            field.is_value()
                || delimiter == Delimiter::Tab
                    && field
                        .text
                        .split_once(' ')
                        .is_some_and(|(first, rest)| numbers::is_number(first) && !has_digits(rest))
        };
        let numbers = rows
            .iter()
            .filter(is_divided)
            .filter(|row| row.fields.len() > 1)
            .flat_map(|row| &row.fields)
            .filter(is_number)
            .count();
        splits.push((delimiter, numbers, rows));
    }
    let most = splits.iter().map(|&(_, numbers, _)| numbers).max().unwrap_or(0);
    let mut first_error = None;
    for (delimiter, _, rows) in
        splits.iter().filter(|&&(_, numbers, _)| 2 * numbers >= most && (numbers > 0 || most == 0))
    {
        match choice::read_rows(rows, Origin { delimiter: Some(*delimiter), is_assignment: options.is_assignment }) {
            // A fault between tabs or commas is not mended by dividing at spaces.
            Ok(read) if first_error.is_none() || !read.is_assignment() => return Ok(read),
            Ok(_) => {}
            Err(declined) if declined.progress == HowFar::NotThisLayout => {}
            Err(declined) => _ = first_error.get_or_insert(declined),
        }
    }
    Err(first_error.unwrap_or_else(Declined::not_this_layout))
}

/// The first table in HTML or XML that is a shipping table. Without any, the page's text may hold one.
fn from_page(markup: &str, options: TableOptions) -> Result<ReadTable, ParseError> {
    let mut pieces = Pieces::open(markup.as_bytes())?;
    let mut sheets = Vec::new();
    let mut text = String::new();
    let mut unused = UnusedLines::default();
    let mut remarks = Vec::new();
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Remark(_, remark) => remarks.push(remark.to_owned()),
            Piece::Sheet(sheet) if sheets.len() < MAX_LINES => sheets.push(sheet),
            Piece::Line(number, line) => {
                text.extend([&line, "\n"]);
                if has_digits(&line) {
                    unused.add(number);
                }
            }
            _ => {}
        }
    }
    let mut read = if sheets.is_empty() {
        from_delimited(&text, options).map_err(|declined| declined.error)?
    } else {
        remarks.extend(unused.notice("the table").map(|notice| notice.cause));
        first_table(&sheets, options)?
    };
    read.notices.extend(remarks);
    Ok(read)
}

/// A table with supplies and demands comes before a bare matrix. If no sheet has either, the error is that of the first
/// that nearly does.
fn first_table(sheets: &[Sheet], options: TableOptions) -> Result<ReadTable, ParseError> {
    let mut results: Vec<(&Sheet, Result<ReadTable, Declined>)> = Vec::new();
    for sheet in sheets {
        results.push((sheet, from_sheet(sheet, options)));
        if results
            .last()
            .is_some_and(|(_, read)| read.as_ref().is_ok_and(|it| !it.is_assignment() || options.is_assignment))
        {
            break;
        }
    }
    let rank = |read: &Result<ReadTable, Declined>| match read {
        Ok(read) if !read.is_assignment() || options.is_assignment => 0,
        Err(declined) if declined.progress == HowFar::Stated => 1,
        Ok(_) => 2,
        Err(declined) => 3 + usize::from(declined.progress == HowFar::NotThisLayout),
    };
    let best = results.into_iter().min_by_key(|(_, read)| rank(read));
    let (sheet, read) = best.ok_or_else(|| Declined::not_this_layout().error)?;
    if rank(&read) > 0 && !options.is_assignment {
        // A fault in one sheet says more than the failure to join them.
        if let Some(joined) = across_sheets::read(sheets).filter(|joined| joined.is_ok() || read.is_ok()) {
            return joined;
        }
    }
    with_notices(read, sheet, sheets)
}

/// Names the sheet in an error, and the other sheets and formulas in notices.
fn with_notices(read: Result<ReadTable, Declined>, sheet: &Sheet, sheets: &[Sheet]) -> Result<ReadTable, ParseError> {
    let kind = if sheet.is_hidden { "hidden sheet" } else { "sheet" };
    let name = sheet.name.as_ref().map(|name| format!("the {kind} \"{}\"", printable(name, LONGEST_NAME)));
    let uncalculated = sheet.uncalculated.as_ref().map(|place| format!("{place} is {UNCALCULATED}"));
    let mut read = read.map_err(|Declined { error, .. }| {
        let place = name.as_ref().map_or(String::new(), |name| format!("in {name}, "));
        let formula = uncalculated.as_ref().map_or(String::new(), |formula| format!(". {formula}"));
        let merged = sheet.shared_number.as_ref().map_or(String::new(), |place| {
            format!(". The merged number in {place} counts once; if it is for several cells, write it in each")
        });
        ParseError { cause: format!("{place}{}{formula}{merged}", error.cause), ..error }
    })?;
    let has_numbers = |other: &Sheet| other.rows.iter().flat_map(|row| &row.cells).any(|cell| has_digits(&cell.text()));
    if sheets.iter().any(|other| !std::ptr::eq(other, sheet) && has_numbers(other)) {
        read.notices.push(match name {
            Some(name) => format!("{name} was read; for a table in another, save that sheet alone"),
            None => format!("the table on line {} was read; for another, copy it alone", sheet.rows[0].line),
        });
    }
    read.notices.extend(uncalculated);
    Ok(read)
}

fn from_sheet(sheet: &Sheet, options: TableOptions) -> Result<ReadTable, Declined> {
    let cells = sheet.rows.iter().map(|row| row.cells.len()).sum();
    check_limits(sheet.rows.iter().filter(|row| !row.cells.is_empty()).count(), cells)?;
    choice::read_rows(&split::split_sheet(sheet), Origin { delimiter: None, is_assignment: options.is_assignment })
}
