//! JSON objects, whose keys say which grid is the puzzle.

use super::clue_flag::ClueFlag;
use super::fpuzzles_json;
use super::json_keys::{stated_rule, unused_key};
use super::json_value::Json;
use crate::format::read::answers_and_titles::{names_an_answer, wrong_solution};
use crate::format::read::cell_runs::LONGEST_ROW;
use crate::format::read::links_and_ids::{sudokumaker, sudokupad};
use crate::format::read::one_line::long_words;
use crate::format::read::rule_names::refusal;
use crate::format::read::{Found, Options, ParseError, Reader};
use crate::format::{Document, LONGEST_TITLE, printable};
use crate::puzzle::{Cell, Grid, Shape};

/// Keys for the clues, the surest first.
const PUZZLE_KEYS: [&str; 13] = [
    "given", "clue", "initial", "original", "start", "unsolved", "puzzle", "quiz", "question", "problem", "mission",
    "board", "grid",
];

/// Keys for a mask that marks the clues among a player's digits.
const MASK_KEYS: [&str; 8] = ["given", "clue", "fixed", "prefilled", "locked", "readonly", "initial", "original"];

impl Json {
    /// As text has it, if it is a cell or a list of them. An object is a cell if it has no lists in it.
    fn as_cells(&self, flag: ClueFlag) -> Option<String> {
        Some(match self {
            Self::Null => ".".into(),
            Self::Bool(is_true) => u8::from(*is_true).to_string(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) if text.trim().is_empty() => ".".into(),
            Self::Text(text) => text.clone(),
            Self::List(items) => {
                let cells: Vec<String> = items.iter().map(|item| item.as_cells(flag)).collect::<Option<_>>()?;
                let is_flat = cells.iter().all(|cell| cell.len() <= 2);
                if is_flat {
                    cells.join(" ")
                } else {
                    cells.join("\n") + if cells[0].contains('\n') { "\n" } else { "" }
                }
            }
            Self::Object(entries) => {
                let is_cell = entries.iter().all(|(_, value)| {
                    !matches!(value, Self::Object(_)) && value.as_cells(ClueFlag::Absent).is_none_or(|it| it.len() < 20)
                });
                let value = ["value", "digit", "val", "v"].into_iter().find_map(|key| self.get(key));
                let row = self.get("row").or(self.get("r"));
                let column = self.get("col").or(self.get("column")).or(self.get("c"));
                let value = value
                    .filter(|_| flag.is_clue(self))
                    .map_or(Some(".".into()), |value| value.as_cells(ClueFlag::Absent))?;
                match row.zip(column) {
                    _ if !is_cell => return None,
                    Some((row, column)) => {
                        format!(
                            "{} {} {}",
                            row.as_cells(ClueFlag::Absent)?,
                            column.as_cells(ClueFlag::Absent)?,
                            value.replace('.', "0")
                        )
                    }
                    None => value,
                }
            }
        })
    }

    /// A line of `row column value` for each clue, if it lists some cells of a grid by their `x` and `y`.
    fn as_placed_clues(&self, flag: ClueFlag) -> Option<String> {
        let Self::List(items) = self else { return None };
        let mut lines = String::new();
        let mut rows = Vec::new();
        for item in items {
            let (&Self::Number(x), &Self::Number(y)) = item.get("x").zip(item.get("y"))? else { return None };
            let value = item.as_cells(flag).filter(|value| !value.contains(' '))?;
            if !matches!(value.as_str(), "." | "0") {
                lines += &format!("{y} {x} {value}\n");
            }
            rows.push(y);
        }
        // A list of every cell is read in its order, since its x and y may be places on a screen.
        let in_first_row = rows.iter().filter(|&row| Some(row) == rows.first()).count();
        (items.len() < 16
            || in_first_row * in_first_row != items.len()
            || lines.lines().count() == items.len() && items.len() < 81)
            .then_some(lines)
    }

    /// `row column value`, if it is one cell of a list.
    pub fn as_triple(&self) -> Option<String> {
        self.as_cells(ClueFlag::Absent).filter(|text| text.split(' ').count() == 3)
    }
}

/// The puzzles of a text that a link has unpacked.
pub(in crate::format::read) fn read_text(line: usize, text: &str, options: Options) -> Found {
    let read = |node| {
        if fpuzzles_json::is_one(&node, true) {
            on_line(line, fpuzzles_json::read(&node, options))
        } else {
            read(line, &node, options)
        }
    };
    let found = serde_json::from_str(text).map(read).unwrap_or_default();
    if found.is_empty() {
        vec![Err(ParseError::at(line, "this link holds no puzzle in a form that is read"))]
    } else {
        found
    }
}

pub(in crate::format::read) fn read(line: usize, node: &Json, options: Options) -> Found {
    // The usual case needs no reader of its own.
    if let Json::Text(text) = node
        && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && text.len() > LONGEST_ROW
    {
        return long_words(line, text, options);
    } else if sudokumaker::is_one(node) {
        return on_line(line, sudokumaker::read(node, options));
    } else if sudokupad::is_one(node) {
        return on_line(line, sudokupad::read(node, options));
    } else if fpuzzles_json::is_one(node, false) {
        return on_line(line, fpuzzles_json::read(node, options));
    } else if let Json::Object(entries) = node {
        return read_object(line, node, entries, options);
    }
    let flag = ClueFlag::of(node);
    match (node, node.as_placed_clues(flag).or_else(|| node.as_cells(flag))) {
        (_, Some(text)) if text.len() >= 16 => {
            let found = Reader::new(text.as_bytes(), options).without_prose();
            found
                .map(|it| {
                    it.map(|document| Document { line, ..document }).map_err(|error| ParseError::at(line, error.cause))
                })
                .collect()
        }
        (Json::List(items), None) => items.iter().flat_map(|item| read(line, item, options)).collect(),
        _ => Vec::new(),
    }
}

/// What the reader of a variant made of it.
pub(in crate::format::read) fn on_line(line: usize, read: Result<Document, String>) -> Found {
    vec![read.map(|document| Document { line, ..document }).map_err(|cause| ParseError::at(line, cause))]
}

fn read_object(line: usize, node: &Json, entries: &[(String, Json)], options: Options) -> Found {
    let masks = entries.iter().filter(|(_, value)| value.any(&|cell| *cell == Json::Bool(true)));
    let masks: Vec<&str> = masks.map(|(key, _)| key.as_str()).collect();
    let rank = |key: &str| {
        let key = key.to_ascii_lowercase();
        let is_mask = || masks.iter().any(|mask| mask.eq_ignore_ascii_case(&key));
        PUZZLE_KEYS.iter().position(|start| key.starts_with(start)).filter(|_| !names_an_answer(&key) && !is_mask())
    };
    let mut grids: Vec<(&str, Found)> =
        entries.iter().map(|(key, value)| (key.as_str(), read(line, value, options))).collect();
    // Under any other key, what is no grid is no damaged puzzle.
    grids.retain(|(key, found)| if rank(key).is_some() { !found.is_empty() } else { found.iter().any(Result::is_ok) });
    if let Some(rule) = stated_rule(node).filter(|_| !grids.is_empty()) {
        return vec![Err(ParseError::at(line, refusal("this JSON", rule)))];
    }
    let is_unread = |(key, _): &&(String, Json)| !grids.iter().any(|(other, _)| other == key);
    let unread: Vec<&(String, Json)> = entries.iter().filter(is_unread).collect();
    let best = grids.iter().filter_map(|(key, _)| rank(key)).min();
    let has_puzzle = grids.iter().any(|(key, _)| !names_an_answer(key));
    if !has_puzzle && let Some(key) = damaged_puzzle(&unread, &grids) {
        let cause =
            format!("the cells under \"{}\" make no whole grid, so only the solution is left", printable(key, 30));
        return vec![Err(ParseError::at(line, cause))];
    }
    let is_taken = |key: &str| if best.is_some() { rank(key) == best } else { !has_puzzle || !names_an_answer(key) };
    let (taken, others): (Vec<_>, Vec<_>) = grids.into_iter().partition(|(key, _)| is_taken(key));
    let mut found: Found = taken.into_iter().flat_map(|(_, found)| found).collect();
    // An object with a puzzle key of its own holds another puzzle, and no mask or progress of this one.
    let has_own_key =
        |it: &Json| matches!(it, Json::Object(entries) if entries.iter().any(|(key, _)| rank(key) == best));
    let (further, others): (Vec<_>, Vec<_>) = others
        .into_iter()
        .partition(|(key, _)| !names_an_answer(key) && node.get(key).is_some_and(|it| it.any(&has_own_key)));
    if let [Ok(document)] = &mut found[..] {
        let title = node.text("title").or(node.text("name")).map(|title| printable(title, LONGEST_TITLE));
        document.metadata.title = title.or(document.metadata.title.take());
        for (key, found) in &others {
            found.iter().flatten().for_each(|other| account_for(document, key, other.puzzle.clues()));
        }
        document.notices.dedup();
    } else {
        // Beside a collection, another key may hold more of it.
        found.extend(others.into_iter().filter(|(key, _)| !names_an_answer(key)).flat_map(|(_, found)| found));
    }
    found.extend(further.into_iter().flat_map(|(_, found)| found));
    if let Some(document) = found.iter_mut().flatten().next() {
        document.notices.extend(unread.into_iter().filter_map(|(key, value)| unused_key(key, value)));
        document.notices.extend(wrong_size(node, document.puzzle.shape()));
    }
    found
}

/// The key that gave no grid, though it has at least half as many cells as a solution beside it.
fn damaged_puzzle<'a>(unread: &[&'a (String, Json)], answers: &[(&str, Found)]) -> Option<&'a str> {
    let answer = answers.iter().flat_map(|(_, found)| found).flatten().next()?;
    let is_most_of_grid = |text: String| {
        let words = text.split_whitespace().filter(|word| !word.contains(|c: char| c.is_lowercase() && c != 'x'));
        2 * words.map(str::len).sum::<usize>() >= answer.puzzle.shape().cell_count()
    };
    let (key, _) = unread.iter().find(|(key, value)| {
        !names_an_answer(key)
            && unused_key(key, value).is_some()
            && value.as_cells(ClueFlag::Absent).is_some_and(is_most_of_grid)
    })?;
    Some(key)
}

/// Programs give the side of the grid, its cells, or the side of a box.
fn wrong_size(node: &Json, shape: Shape) -> Option<String> {
    let Json::Number(size) = *node.get("size")? else { return None };
    let fits = [shape.size(), shape.cell_count(), shape.block().1].iter().any(|&known| known as f64 == size);
    (!fits).then(|| format!("its \"size\" is {size}, but the grid is {}", shape.with_article()))
}

/// Another grid in a puzzle's object: its answer, a mask, or one to report.
fn account_for(document: &mut Document, key: &str, other: &Grid) {
    let grid = document.puzzle.clues();
    let is_mask = other.shape() == grid.shape() && other.filled().all(|(_, digit)| digit.value() == 1);
    let unmarked: Vec<Cell> =
        grid.filled().map(|(cell, _)| cell).filter(|&cell| is_mask && other.get(cell).is_none()).collect();
    let marks_some = is_mask && !other.is_blank() && other.filled_count() + unmarked.len() == grid.filled_count();
    let marks_blanks =
        unmarked.len() == grid.filled_count() && other.filled_count() + unmarked.len() == grid.shape().cell_count();
    let names_clues = MASK_KEYS.iter().any(|word| key.to_ascii_lowercase().contains(word));
    let key = printable(key, 30);
    if marks_some && names_clues && !unmarked.is_empty() {
        unmarked.into_iter().for_each(|cell| document.puzzle.set(cell, None));
        document
            .notices
            .push(format!("the digits that \"{key}\" does not mark were taken as a player's, and left out"));
    } else if other.is_full() && !is_mask {
        document.notices.extend(wrong_solution(&document.puzzle, other, &format!("under \"{key}\"")));
    } else if !(marks_some && unmarked.is_empty() || marks_blanks || other.is_blank()) {
        document.notices.push(format!("the grid under \"{key}\" was left out"));
    }
}
