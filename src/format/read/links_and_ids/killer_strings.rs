//! The strings in which forums exchange 9x9 killers: JSudoku's `3x3::k:4608:...` and SumoCue's `SumoCueV1=15+0...`.
//!
//! Blanks and line breaks may stand anywhere among their 81 entries. Neither has clues, other than a cage of one cell.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use super::translation::Translation;
use crate::format::{Document, Options, ParseError, printable};
use crate::puzzle::Cell;

const SIZE: usize = 9;
const CELLS: usize = SIZE * SIZE;
const SUMOCUE: &str = "SumoCueV1";

/// JSudoku writes a cell as its cage's sum times this, plus the cage's label.
const LABELS: usize = 256;

/// In digits. A longer number is no entry, and may be the next puzzle.
const LONGEST_NUMBER: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Program {
    JSudoku,
    SumoCue,
}

impl Program {
    fn is_in_entries(self, c: char) -> bool {
        c.is_ascii_digit() || if self == Self::JSudoku { c == ':' } else { "=+JD".contains(c) }
    }

    /// Each entry has one.
    fn is_separator(self, c: char) -> bool {
        if self == Self::JSudoku { c == ':' } else { c == '=' || c == '+' }
    }

    /// Whether a word after a blank belongs to the string, which has `count` separators so far and ends in `last`.
    fn goes_on(self, word: &str, count: usize, last: &str) -> bool {
        let is_entries = word.chars().all(|c| self.is_in_entries(c))
            && word.split(|c: char| !c.is_ascii_digit()).all(|number| number.len() <= LONGEST_NUMBER);
        // Nothing marks the end of SumoCue's last number.
        let lacks_digit = !last.ends_with(|c: char| c.is_ascii_digit());
        let may_lack_digit = word.len() == 1 && last.chars().nth_back(1) == Some('+');
        let ends_last_entry = self == Self::SumoCue && (lacks_digit || may_lack_digit || word.contains('J'));
        is_entries && (count < CELLS || ends_last_entry || word.contains(|c| self.is_separator(c)))
    }
}

/// Where a string stands in a text.
struct StringSpan {
    program: Program,
    heading: Range<usize>,
    end: usize,
}

fn find(text: &str) -> Option<StringSpan> {
    let (program, heading) = match text.find(SUMOCUE) {
        Some(at) => (Program::SumoCue, at..at + SUMOCUE.len()),
        None if text.contains('k') => {
            (Program::JSudoku, text.match_indices('x').find_map(|(at, _)| heading_at(text, at))?)
        }
        None => return None,
    };
    let mut end = heading.end;
    let mut count = 0;
    loop {
        let start = text.len() - text[end..].trim_start().len();
        let word = text[start..].split(char::is_whitespace).next().unwrap_or_default();
        let word = word.split(['"', '\'', '`', ',', ';', ')', ']', '<', '>', '*', '|']).next().unwrap_or_default();
        let word = word.trim_end_matches(['.', '!', '?']);
        if word.is_empty() || start > end && !program.goes_on(word, count, &text[..end]) {
            return Some(StringSpan { program, heading, end });
        }
        count += word.matches(|c| program.is_separator(c)).count();
        end = start + word.len();
    }
}

/// JSudoku's `3x3:d:k:`, if this `x` is in one.
fn heading_at(text: &str, x: usize) -> Option<Range<usize>> {
    let start = x.checked_sub(1).filter(|&start| text.as_bytes()[start].is_ascii_digit())?;
    let (third_colon, _) = text[x..].char_indices().take(16).filter(|&(_, c)| c == ':').nth(2)?;
    let heading = start..x + third_colon + 1;
    without_blanks(&text[heading.clone()]).ends_with(":k:").then_some(heading)
}

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Where the first string in a text ends, if it has one.
pub(in crate::format::read) fn end_of_string(text: &str) -> Option<usize> {
    find(text).map(|place| place.end)
}

/// The text, with its first string as one word.
pub(super) fn closed_up(text: &str) -> Cow<'_, str> {
    match find(text) {
        Some(StringSpan { heading, end, .. }) => {
            format!("{}{}{}", &text[..heading.start], without_blanks(&text[heading.start..end]), &text[end..]).into()
        }
        None => text.into(),
    }
}

/// `None` if the text has no such string.
pub(super) fn read(line: usize, text: &str, options: Options) -> Option<Result<Document, ParseError>> {
    let StringSpan { program, heading, end } = find(text)?;
    let entries = without_blanks(&text[heading.end..end]);
    let (name, translation) = match program {
        Program::JSudoku => ("JSudoku", jsudoku(&without_blanks(&text[heading]), &entries)),
        Program::SumoCue => ("SumoCue", sumocue(&entries)),
    };
    Some(match translation.and_then(|translation| translation.read(options)) {
        Ok(document) => Ok(Document { line, ..document }),
        Err(cause) => Err(ParseError::at(line, format!("in this {name} string, {cause}"))),
    })
}

/// Each number is followed by a colon, and cells with one label form a cage.
fn jsudoku(heading: &str, entries: &str) -> Result<Translation, String> {
    let mut puzzle = match heading {
        "3x3::k:" => empty_grid(false)?,
        "3x3:d:k:" => empty_grid(true)?,
        _ => {
            return Err(format!("the start is \"{}\", and only 3x3::k: and 3x3:d:k: are read", printable(heading, 20)));
        }
    };
    let mut cages = BTreeMap::<usize, (usize, Vec<Cell>)>::new();
    let mut free = BTreeMap::<usize, Vec<Cell>>::new();
    for (cell, entry) in puzzle.square.cells().zip(one_for_each_cell(entries.split_terminator(':'))?) {
        let number = number(entry, cell)?;
        let sum = number / LABELS;
        if sum == 0 {
            free.entry(number).or_default().push(cell);
            continue;
        }
        let (first_sum, cells) = cages.entry(number % LABELS).or_insert((sum, Vec::new()));
        if *first_sum != sum {
            return Err(format!("{} and {cell} are in one cage, but have the sums {first_sum} and {sum}", cells[0]));
        }
        cells.push(cell);
    }
    if let Some(cells) = free.values().find(|cells| (2..=SIZE).contains(&cells.len())) {
        puzzle
            .notices
            .push(format!("{} and {} have one label and no sum, and were not taken as a cage", cells[0], cells[1]));
    }
    cages.values().try_for_each(|(sum, cells)| add_cage_or_clue(&mut puzzle, cells, *sum))?;
    Ok(puzzle)
}

/// `=S` starts a cage with the sum S, and `+I` joins the one that starts in cell I. In a jigsaw, `J` and a region follow.
fn sumocue(entries: &str) -> Result<Translation, String> {
    let mut puzzle = empty_grid(entries.starts_with('D'))?;
    let entries = entries.strip_prefix('D').unwrap_or(entries);
    if let Some(stray) = entries.split(['=', '+']).next().filter(|stray| !stray.is_empty()) {
        return Err(format!("\"{}\" stands before the first = sign", printable(stray, 20)));
    }
    let texts = one_for_each_cell(entries.split(['=', '+']).skip(1))?;
    let is_jigsaw = entries.contains('J');
    let mut cages = BTreeMap::<usize, (usize, Vec<Cell>)>::new();
    let mut joins = Vec::new();
    for ((cell, text), sign) in puzzle.square.cells().zip(texts).zip(entries.matches(['=', '+'])) {
        let (text, region) = text.split_once('J').unwrap_or((text, ""));
        if is_jigsaw {
            let region = region.parse().ok().filter(|&region| region < SIZE);
            puzzle.set_region(cell, Some(region.ok_or(format!("{cell} has no region from J0 to J8"))?));
        }
        if sign == "=" {
            cages.insert(puzzle.square.index_of(cell), (number(text, cell)?, vec![cell]));
        } else {
            joins.push((cell, number(text, cell)?));
        }
    }
    for (cell, first) in joins {
        match cages.get_mut(&first) {
            Some((0, _)) => return Err(format!("{cell} has +{first}, but cell {first} has no sum")),
            Some((_, cells)) => cells.push(cell),
            None => return Err(format!("{cell} has +{first}, but no cage starts in cell {first}")),
        }
    }
    let mut summed = cages.values().filter(|(sum, _)| *sum > 0);
    summed.try_for_each(|(sum, cells)| add_cage_or_clue(&mut puzzle, cells, *sum))?;
    Ok(puzzle)
}

fn empty_grid(has_diagonals: bool) -> Result<Translation, String> {
    let mut puzzle = Translation::new(SIZE)?;
    puzzle.set("diagonal+", has_diagonals);
    puzzle.set("diagonal-", has_diagonals);
    Ok(puzzle)
}

fn one_for_each_cell<'a>(entries: impl Iterator<Item = &'a str>) -> Result<Vec<&'a str>, String> {
    let entries: Vec<&str> = entries.collect();
    match entries.len() {
        CELLS => Ok(entries),
        count if count < CELLS => Err(format!("only {count} of the {CELLS} cells are there; copy all of it")),
        count => Err(format!("there are {count} cells, and a 9x9 has {CELLS}")),
    }
}

fn number(text: &str, cell: Cell) -> Result<usize, String> {
    let number = text.parse::<u16>().map(usize::from);
    number.map_err(|_| format!("{cell} has \"{}\", which is no number of a cage", printable(text, 20)))
}

fn add_cage_or_clue(puzzle: &mut Translation, cells: &[Cell], sum: usize) -> Result<(), String> {
    match *cells {
        [only] => puzzle.set_clue(only, sum)?,
        _ => puzzle.add_cage(cells, Some(sum)),
    }
    Ok(())
}
