//! Puzzles that stand on one line, with whatever surrounds them: notes, columns, markup, a link.

use super::cells::{Cells, Mark};
use super::row::{Row, Style};
use super::surroundings::is_hash;
use super::{Options, ParseError, Puzzle, printable, solo};
use crate::puzzle::Shape;

pub(super) const LONGEST_TITLE: usize = 60;

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:=\"'`|&/#<>[](){}".contains(c)
}

fn characters(word: &str) -> Vec<&str> {
    word.char_indices().map(|(at, c)| &word[at..at + c.len_utf8()]).collect()
}

/// Such as `3.006E+80`.
fn is_rounded_number(word: &str) -> bool {
    word.contains('+') && word.parse::<f64>().is_ok_and(|number| number > 1e30)
}

/// Whether a word is meant as a whole puzzle, sound or not, and is no hash, border or prose.
fn is_meant_as_puzzle(word: &str) -> bool {
    let length = word.len();
    let count = |test: fn(&u8) -> bool| word.bytes().filter(test).count();
    let blanks = count(|byte| b"._-*0xX".contains(byte));
    let digits = count(|byte| (b'1'..=b'9').contains(byte));
    let size = length.isqrt();
    let fits = || size * size == length && characters(word).into_iter().all(|c| Mark::of(c).could_fit(size));
    let is_border = count(|byte| b"_-*+~".contains(byte)) == length
        || (blanks == length && word.contains("--") && word.contains('.'));
    // Digits and one other character, which must be a blank that we do not know.
    let mut others = word.chars().filter(|c| !c.is_ascii_digit());
    let has_strange_blank = digits >= 8 && others.next().is_some_and(|first| others.all(|other| other == first));
    if is_border || is_hash(word) || word.contains("-+-") {
        false
    } else if length <= Shape::MAX_SIZE {
        size >= 4 && blanks < length && fits() && !(digits > 0 && blanks + digits < length)
    } else {
        (blanks + digits) * 5 >= length * 4 || (blanks * 4 >= length && length > 70) || has_strange_blank || fits()
    }
}

/// The puzzles on a line; none if it is something else, such as a row of a grid.
///
/// `has_solutions` says that a heading promised a solution beside each puzzle.
pub(super) fn read(line: usize, text: &str, options: Options, has_solutions: bool) -> Vec<Result<Puzzle, ParseError>> {
    if let Some(puzzle) = solo::read(line, text, options) {
        return vec![puzzle];
    }
    let is_link = text.contains("://");
    let all_words = || text.split(|c| is_separator(c) || (is_link && c == '?')).filter(|word| !word.is_empty());
    if all_words().take(2).find(|word| word.len() > 6).is_some_and(is_rounded_number) {
        let cause = "a spreadsheet has turned this puzzle into a rounded number; format its column as text";
        return vec![Err(ParseError::at(line, cause))];
    }
    let mut words: Vec<&str> = all_words().filter(|word| word.len() >= 16 && is_meant_as_puzzle(word)).collect();
    if words.iter().any(|word| word.len() > Shape::MAX_SIZE) {
        words.retain(|word| word.len() > Shape::MAX_SIZE);
    } else if all_words().count() == 1 {
        // Alone, a short word may as well be one row of a large grid.
        words.clear();
    }
    let read_word = |word: &str| Cells::on_line(characters(word), line).into_puzzle(options);
    let mut found: Vec<Result<Puzzle, ParseError>> = words.iter().map(|word| read_word(word)).collect();

    if found.first().is_none_or(Result::is_err)
        && let Some(whole) = spread_out(line, text, options)
        && (words.is_empty() || (whole.is_ok() && all_words().all(|word| word.len() >= 9)))
    {
        return vec![whole];
    }

    let is_full = |puzzle: &Result<Puzzle, ParseError>| puzzle.as_ref().is_ok_and(|puzzle| puzzle.grid.is_full());
    if has_solutions && found.len() == 1 && is_full(&found[0]) {
        return vec![Err(ParseError::at(line, "this line has a solution, but its puzzle is missing or cut short"))];
    }
    // Beside a puzzle, a full grid is its solution.
    if !found.iter().skip(1).any(Result::is_err) && !found.iter().all(is_full) {
        found.retain(|puzzle| !is_full(puzzle));
    }
    let is_collection = text.trim_start().starts_with(['[', '{', '<']);
    if !is_collection {
        let has_more = found.iter().skip(1).any(|puzzle| puzzle.is_ok() && !is_full(puzzle));
        found.truncate(1);
        if let Some(Ok(puzzle)) = found.first_mut() {
            puzzle
                .notices
                .extend(has_more.then(|| "the line has more than one puzzle; only the first was read".into()));
            let (before, after) = text.split_once(words[0]).unwrap_or_default();
            let note = [after, before]
                .map(|note| note.trim_matches(|c| is_separator(c) && !"()<>[]".contains(c)))
                .into_iter()
                .find(|note| !note.is_empty());
            let note = note.filter(|_| !is_link).unwrap_or_default();
            puzzle.title = (words.len() == 1 && !note.is_empty()).then(|| printable(note, LONGEST_TITLE));
        }
    }
    found
}

/// A whole puzzle whose cells or rows have separators between them.
fn spread_out(line: usize, text: &str, options: Options) -> Option<Result<Puzzle, ParseError>> {
    // A sheet row may have a label and spare columns beyond the widest grid.
    let row = Row::parse(line, text)
        .filter(|row| row.width() > Shape::MAX_SIZE + if row.style == Style::Sheet { 4 } else { 1 })?;
    let is_square = row.width().isqrt().pow(2) == row.width();
    let is_meant = row.filler().is_none() && (is_square || !row.is_doubtful);
    is_meant.then(|| Cells::on_line(row.texts().collect(), line).into_puzzle(options))
}
