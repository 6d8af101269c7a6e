//! Sentences and tables that fit a page of 80 columns.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const PAGE: usize = 80;
const INDENT: &str = "  ";
const DIVIDER: &str = " | ";

/// Longer names of rows go on over several lines.
const WIDEST_LABEL: usize = 28;
const WIDEST_FIELD: usize = PAGE - INDENT.len() - WIDEST_LABEL - DIVIDER.len();

/// Breaks the lines that are too wide, and keeps their indent.
pub(super) fn fitted(text: &str) -> String {
    let mut page = String::new();
    for line in text.lines() {
        let indent = if line.starts_with(INDENT) { INDENT } else { "" };
        for part in broken(&line[indent.len()..], PAGE - indent.len()) {
            page.extend([indent, part, "\n"]);
        }
    }
    page
}

/// Breaks at spaces, or inside a word that is wider than a line. Width is in columns of a terminal.
fn broken(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some(overflow) = first_past(rest, width) {
        let space = if rest[overflow..].starts_with(' ') { Some(overflow) } else { rest[..overflow].rfind(' ') };
        let (line, after) = rest.split_at(space.filter(|&at| at > 0).unwrap_or(overflow));
        lines.push(line.trim_end());
        rest = after.trim_start();
    }
    lines.push(rest);
    lines
}

/// The place of the first character that does not fit.
fn first_past(text: &str, width: usize) -> Option<usize> {
    let mut used = 0;
    text.char_indices().find_map(|(at, symbol)| {
        used += symbol.width().unwrap_or(0);
        (used > width).then_some(at)
    })
}

/// A field's lines.
type FieldLines<'a> = Vec<&'a str>;

/// Rows with their columns lined up; a row may end early. Columns that do not fit go on in a block below, which
/// repeats the first.
pub(super) fn aligned(rows: &[Vec<String>]) -> String {
    let rows: Vec<Vec<FieldLines>> = rows.iter().map(|row| fields_of(row)).collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width_of =
        |column| rows.iter().filter_map(|row| row.get(column)).flatten().map(|line: &&str| line.width()).max();
    let widths: Vec<usize> = (0..columns).map(|column| width_of(column).unwrap_or(0)).collect();
    let block =
        |columns: Range<usize>| rows.iter().map(|row| row_text(row, &widths, columns.clone())).collect::<String>();
    blocks(&widths).into_iter().map(block).collect::<Vec<_>>().join("\n")
}

fn fields_of(row: &[String]) -> Vec<FieldLines<'_>> {
    let room = |column| if column == 0 { WIDEST_LABEL } else { WIDEST_FIELD };
    row.iter().enumerate().map(|(column, text)| broken(text, room(column))).collect()
}

/// The columns after the first, in runs that fit beside it.
fn blocks(widths: &[usize]) -> Vec<Range<usize>> {
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for column in 1..widths.len() {
        let width_from = |start: usize| widths[start..=column].iter().map(|width| DIVIDER.len() + width).sum::<usize>();
        match blocks.last_mut() {
            Some(block) if INDENT.len() + widths[0] + width_from(block.start) <= PAGE => block.end += 1,
            _ => blocks.push(column..column + 1),
        }
    }
    blocks
}

/// A row that ends before these columns is left out.
fn row_text(row: &[FieldLines], widths: &[usize], columns: Range<usize>) -> String {
    if row.len() <= columns.start {
        return String::new();
    }
    let shown: Vec<usize> = std::iter::once(0).chain(columns.start..columns.end.min(row.len())).collect();
    let height = shown.iter().map(|&column| row[column].len()).max().unwrap_or(0);
    let line = |y: usize| {
        let padded = |&column: &usize| {
            let text = row[column].get(y).copied().unwrap_or("");
            format!("{text}{}", " ".repeat(widths[column] - text.width()))
        };
        format!("{INDENT}{}\n", shown.iter().map(padded).collect::<Vec<_>>().join(DIVIDER).trim_end())
    };
    (0..height).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_table_goes_on_below_with_every_field_once() {
        let row = |name: &str| std::iter::once(name.to_owned()).chain((100..130).map(|at| format!("{at}"))).collect();
        let text = aligned(&[row("North"), row(&"港".repeat(40))]);
        assert!(text.lines().all(|line| line.width() <= PAGE), "{text}");
        assert!((100..130).all(|at| text.matches(&at.to_string()).count() == 2));
        assert_eq!(text.matches('港').count(), 40 * text.matches("North").count());
    }

    #[test]
    fn only_lines_that_are_too_wide_are_broken() {
        let words = "word ".repeat(15);
        assert_eq!(
            fitted(&format!("a  b\n\n  {words}longer\n")),
            format!("a  b\n\n  {}\n  longer\n", words.trim_end())
        );
    }
}
