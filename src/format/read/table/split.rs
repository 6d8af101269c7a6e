//! Cuts text or a sheet into rows of fields. Only empty lines, borders and comments are left out.

use super::fields::{Field, FieldKind, FieldMaker, Row};
use super::numbers::{is_forbidden, is_number};
use super::pairs::{self, LabelledPairs};
use super::units::split_unit;
use crate::format::read::container::sheet::{Content, Sheet};
use crate::format::read::unused::has_digits;
use crate::format::write::unmarked;

/// In one row. A heading may have one in each name.
const MAX_BREAKS_IN_NAMES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Spaces,
}

impl Delimiter {
    /// Commas and spaces also occur within fields, so they come last.
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Spaces];

    pub fn sign(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Bar => '|',
            Self::Comma => ',',
            Self::Spaces => ' ',
        }
    }
}

/// A line without the delimiter is cut at its spaces, as a line of sizes above a CSV table must be.
pub(super) fn split_text(text: &str, delimiter: Delimiter) -> Vec<Row> {
    let mut rows = Rows::default();
    let mut lines = (1..).zip(text.lines());
    while let Some((number, line)) = lines.next() {
        let mut line = without_bullet(without_comment(line)).to_owned();
        if delimiter != Delimiter::Spaces
            && (line.starts_with('"') || line.contains(delimiter.sign()))
            && has_open_quote(&line)
        {
            let last = lines.clone().take(MAX_BREAKS_IN_NAMES).enumerate().find(|(_, (_, next))| has_open_quote(next));
            line.extend(lines.by_ref().take(last.map_or(0, |(at, _)| at + 1)).flat_map(|(_, next)| [" ", next]));
        }
        if is_border(&line, delimiter) {
            rows.gap += usize::from(line.trim().is_empty());
        } else if let Some(pairs) = pairs::of_line(&line) {
            rows.push_pairs(number, &pairs);
        } else if delimiter == Delimiter::Spaces || !line.contains(delimiter.sign()) && !is_number(line.trim()) {
            let fields = words(&line, number, &mut rows.maker);
            rows.push(number, fields, false);
        } else {
            let texts = delimited(&line, delimiter);
            let fields = (1..).zip(texts).map(|(column, text)| rows.maker.of_text(&text, number, column)).collect();
            rows.push(number, fields, true);
        }
    }
    take_m_as_name(&mut rows.rows);
    rows.rows
}

/// Among sources that are each called by a letter, M is one of them, and no forbidden route.
fn take_m_as_name(rows: &mut [Row]) {
    let is_letter = |field: &Field| field.text.len() == 1 && field.text.starts_with(char::is_alphabetic);
    for at in 0..rows.len() {
        let row = &rows[at];
        if row.has_columns || !is_letter(&row.fields[0]) || !row.has_numbers() {
            continue;
        }
        let is_alike = |other: &&Row| other.has_numbers() && other.fields.len() == row.fields.len();
        let neighbours = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| rows.get(at));
        let firsts: Vec<&Field> = neighbours.filter(is_alike).map(|other| &other.fields[0]).collect();
        if firsts.iter().any(|first| is_letter(first)) && !firsts.iter().any(|first| first.is_value()) {
            rows[at].fields[0].kind = FieldKind::Words;
        }
    }
}

/// A quoted name may have a line break in it.
fn has_open_quote(line: &str) -> bool {
    line.matches('"').count() % 2 == 1
}

pub(super) fn split_sheet(sheet: &Sheet) -> Vec<Row> {
    let mut rows = Rows::default();
    for row in &sheet.rows {
        let field = |(column, content): (usize, &Content)| match content {
            Content::Number(number) => rows.maker.of_kind(FieldKind::Exact, &number.to_string(), row.line, column),
            // Two lines of digits are not one number with its thousands apart.
            Content::Text(text) if !text.contains(char::is_alphabetic) => {
                rows.maker.of_text(&tidy(&text.trim().replace('\n', " / ")), row.line, column)
            }
            content => rows.maker.of_text(&tidy(&content.text()), row.line, column),
        };
        let fields = (1..).zip(&row.cells).map(field).collect();
        rows.push(row.line, fields, true);
    }
    rows.rows
}

#[derive(Default)]
struct Rows {
    rows: Vec<Row>,
    maker: FieldMaker,
    gap: usize,
}

impl Rows {
    /// As if each pair had a line of its own under the label.
    fn push_pairs(&mut self, line: usize, LabelledPairs { label, pairs }: &LabelledPairs) {
        let label = self.maker.of_kind(FieldKind::Words, &format!("{label}:"), line, 1);
        self.push(line, vec![label], false);
        for (at, (name, amount)) in pairs.iter().enumerate() {
            let name = self.maker.of_kind(FieldKind::Words, &format!("{name}:"), line, 2 * at + 2);
            let amount = self.maker.of_text(amount, line, 2 * at + 3);
            self.push(line, vec![name, amount], false);
        }
    }

    fn push(&mut self, line: usize, fields: Vec<Field>, has_columns: bool) {
        if fields.iter().all(Field::is_empty) {
            self.gap += 1;
        } else {
            self.rows.push(Row { line, fields, has_columns, gap: std::mem::take(&mut self.gap) });
        }
    }
}

/// A spreadsheet's `#N/A`, and the `#1` of "Plant #1", start none.
fn without_comment(line: &str) -> &str {
    let start = line.trim_start();
    let is_whole = ["# ", "##", "//", "% ", "%%"].iter().any(|sign| start.starts_with(sign))
        || start
            .strip_prefix('#')
            .is_some_and(|rest| rest.chars().take(2).all(char::is_alphabetic) && !rest.contains(','));
    let after_number = |sign: &str| {
        let (before, _) = line.split_once(sign)?;
        before.trim_end().ends_with(|c: char| c.is_ascii_digit()).then_some(before)
    };
    if is_whole { "" } else { after_number(" # ").or(after_number(" //")).unwrap_or(line) }
}

/// A dash is a forbidden route, unless a name follows it.
fn without_bullet(line: &str) -> &str {
    let item = ["- ", "* ", "+ ", "• ", "– "].into_iter().find_map(|bullet| line.trim_start().strip_prefix(bullet));
    let is_named = |item: &&str| {
        let first = item.split_whitespace().next().unwrap_or_default();
        first.trim_start_matches('*').starts_with(char::is_alphabetic) && !is_forbidden(first)
    };
    item.filter(is_named).unwrap_or(line)
}

fn is_border(line: &str, delimiter: Delimiter) -> bool {
    let line = line.trim();
    let is_drawn = line.chars().all(|c| "-=:+|_ \t`".contains(c));
    let are_forbidden = line.split([' ', '\t', '|']).filter(|part| !part.is_empty()).all(|part| part == "-");
    let is_forbidden_row = are_forbidden && line.contains('-') && (delimiter != Delimiter::Bar || line.contains(' '));
    is_drawn && !is_forbidden_row || line.trim_start_matches('"').starts_with("sep=") || line.starts_with("```")
}

/// Without the marks of text in a spreadsheet, emphasis, and runs of spaces.
fn tidy(field: &str) -> String {
    let field = unmarked(field.trim()).trim_matches('*');
    let field = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
    field.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn delimited(line: &str, delimiter: Delimiter) -> Vec<String> {
    let mut texts: Vec<String> = if line.contains('"') {
        // The parser takes a quotation mark for one only at the start of a field.
        let line = line.replace(&format!("{} \"", delimiter.sign()), &format!("{}\"", delimiter.sign()));
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).delimiter(delimiter.sign() as u8).buffer_capacity(line.len() + 1);
        let record = builder.from_reader(line.as_bytes()).records().flatten().next().unwrap_or_default();
        record.iter().map(tidy).collect()
    } else {
        line.split(delimiter.sign()).map(tidy).collect()
    };
    if let Some((label, value)) = texts.first().and_then(|first| labelled_value(first)) {
        texts.splice(..1, [label, value]);
    }
    texts
}

/// The two parts of `Supply: 25` or `m=3`.
fn labelled_value(text: &str) -> Option<(String, String)> {
    let (label, value) = text.split_at(text.rfind([':', '='])? + 1);
    let is_pair = label.contains(char::is_alphabetic) && (is_number(value.trim()) || is_forbidden(value.trim()));
    is_pair.then(|| (label.trim().to_owned(), value.trim().to_owned()))
}

/// `35 tons`, or `Rs. 8`.
fn is_number_with_unit(first: &str, second: &str) -> bool {
    let both = format!("{first} {second}");
    has_digits(first) != has_digits(second) && split_unit(&both).1.is_some() && is_number(&both)
}

/// Bars between the words only set the margins apart.
fn words(line: &str, number: usize, maker: &mut FieldMaker) -> Vec<Field> {
    let mut fields: Vec<Field> = Vec::new();
    let mut start = 0;
    // So that the m of `m = 3` is a label, and no forbidden route.
    for word in line.replace(" = ", "=  ").split(|c: char| c.is_whitespace() || c == '|') {
        let span = start..start + word.chars().count();
        start = span.end + 1;
        let word = tidy(word.trim_matches('"'));
        // A unit or an amount in brackets goes with its label: `Supply (tons)`, `Mill (35)`.
        let inner = word.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_unit = inner.is_some_and(|inner| !has_digits(inner) || is_number(inner));
        if let Some(label) = fields.last_mut().filter(|last| is_unit && last.kind == FieldKind::Words) {
            label.text = format!("{} {word}", label.text).into();
            continue;
        }
        if let Some(last) = fields.last_mut().filter(|last| is_number_with_unit(&last.text, &word)) {
            last.text = format!("{} {word}", last.text).into();
            last.kind = FieldKind::Typed;
            continue;
        }
        let texts = labelled_value(&word).map_or(vec![word], |(label, value)| vec![label, value]);
        for text in texts.iter().filter(|text| !matches!(text.as_str(), "" | "=" | "=>" | "->" | "→" | ":")) {
            fields.push(Field { span: span.clone(), ..maker.of_text(text, number, fields.len() + 1) });
        }
    }
    fields
}
