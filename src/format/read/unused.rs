//! The last step for every input: naming the lines whose numbers were not used.

use std::collections::BTreeMap;

use super::ParseError;
use super::multiline::{Item, Line};

/// This many lines are named, and the rest are counted.
const NAMED: usize = 4;

pub(super) fn has_digits(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

#[derive(Default)]
pub(super) struct UnusedLines {
    first: Vec<usize>,
    count: usize,
    last: Option<usize>,
}

impl UnusedLines {
    pub fn add(&mut self, line: usize) {
        if self.last.replace(line) == Some(line) || self.first.contains(&line) {
            return;
        }
        self.count += 1;
        if self.first.len() < NAMED {
            self.first.push(line);
            self.first.sort_unstable();
        }
    }

    /// `what` is "the table" or "a puzzle".
    pub fn notice(&self, what: &str) -> Option<ParseError> {
        let mut lines: Vec<String> = self.first.iter().map(usize::to_string).collect();
        lines.extend((self.count > NAMED).then(|| format!("{} more", self.count - NAMED)));
        let lines = match lines.split_last()? {
            (only, []) => format!("line {only}"),
            (last, others) => format!("lines {} and {last}", others.join(", ")),
        };
        Some(ParseError::whole(format!("numbers on {lines} are not part of {what}, and were left out")))
    }
}

/// How often each digit from 1 to 9 occurs. Zeros are not counted, since they are blanks and fill out decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct DigitCounts([usize; 9]);

impl DigitCounts {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut counts = Self::default();
        texts.into_iter().for_each(|text| counts.add(text));
        counts
    }

    fn add(&mut self, text: &str) {
        for digit in text.bytes().filter(|byte| matches!(byte, b'1'..=b'9')) {
            self.0[usize::from(digit - b'1')] += 1;
        }
    }

    fn remove(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, less)| *count = count.saturating_sub(less));
    }

    fn contains(self, other: Self) -> bool {
        self.0.iter().zip(other.0).all(|(&count, other)| count >= other)
    }
}

/// What a puzzle took from its lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Usage {
    /// For a grid of several lines: each row's line, and the digits of its cells.
    pub(super) rows: Vec<(usize, DigitCounts)>,
    /// For a puzzle on one line: further numbers stand on it.
    pub(super) has_spare_numbers: bool,
}

/// Whether a text's digits only count from 0 or 1 to 3 or further, once or more, as the headings of columns do.
pub(super) fn only_counts(text: &str) -> bool {
    let digits: String = text.chars().filter(char::is_ascii_digit).collect();
    let counts_from = |first: usize| {
        let mut counting = String::new();
        (first..=200).take(digits.len()).any(|last| {
            counting += &last.to_string();
            last >= 3
                && digits.len().is_multiple_of(counting.len())
                && digits == counting.repeat(digits.len() / counting.len())
        })
    };
    digits.starts_with('1') && counts_from(1) || digits.starts_with('0') && counts_from(0)
}

/// Whether the words beside a puzzle on one line hold numbers, other than in its title and in one word, which is its ID.
pub(super) fn has_spare_numbers<'a>(texts: impl Iterator<Item = &'a str>, title: Option<&str>) -> bool {
    let count = |text: &str| text.split([' ', '\t', ',', ';', '|']).filter(|word| has_digits(word)).count();
    texts.filter(|text| !text.is_empty()).map(count).sum::<usize>() > title.map_or(0, count) + 1
}

/// The lines with digits that the grids in them do not account for.
///
/// This knows nothing of layouts. It takes the digits of each grid's cells away from those of its lines, and then the
/// labels of the rows, if they count evenly. What is left was not used. Lines of words are accounted for elsewhere.
pub(super) fn lines_with_spare_digits(lines: &[Line], items: &[Item]) -> Vec<usize> {
    let mut spare: BTreeMap<usize, DigitCounts> = BTreeMap::new();
    let mut grids = Vec::new();
    let mut explains_whole_lines = false;
    for item in items {
        match item {
            Item::Grid(Ok(document)) if !document.usage.rows.is_empty() => grids.push(&document.usage.rows),
            // A list of triples, small puzzles, or an error.
            Item::Grid(_) => explains_whole_lines = true,
            Item::Words(..) | Item::Fragment(_) => {}
        }
    }
    spare.extend(grids.iter().copied().flatten().map(|&(line, _)| (line, DigitCounts::default())));
    let words: Vec<usize> =
        items.iter().filter_map(|item| if let Item::Words(line, _) = item { Some(*line) } else { None }).collect();
    let is_explained = |line: &Line| explains_whole_lines || words.contains(&line.number) || only_counts(&line.text);
    let counted: Vec<&Line> =
        lines.iter().filter(|line| spare.contains_key(&line.number) || !is_explained(line)).collect();
    for line in counted {
        spare.entry(line.number).or_default().add(&line.text);
    }
    for &(line, digits) in grids.iter().copied().flatten() {
        spare.entry(line).or_default().remove(digits);
    }
    for rows in grids {
        // Labels may stand at both ends of a row.
        remove_row_labels(&mut spare, rows);
        remove_row_labels(&mut spare, rows);
    }
    spare.into_iter().filter(|(_, digits)| *digits != DigitCounts::default()).map(|(line, _)| line).collect()
}

/// They count from 1, from 0, or downwards.
fn remove_row_labels(spare: &mut BTreeMap<usize, DigitCounts>, rows: &[(usize, DigitCounts)]) {
    let numberings: [&dyn Fn(usize) -> usize; 3] = [&|at| at + 1, &|at| at, &|at| rows.len() - at];
    for numbering in numberings {
        let labels =
            || rows.iter().enumerate().map(|(at, (line, _))| (line, DigitCounts::of([&*numbering(at).to_string()])));
        if labels().all(|(line, label)| spare[line].contains(label)) {
            return labels().for_each(|(&line, label)| spare.entry(line).or_default().remove(label));
        }
    }
}
