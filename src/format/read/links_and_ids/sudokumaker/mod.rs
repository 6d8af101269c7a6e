//! SudokuMaker's JSON, `{formatVersion, puzzle}`: a flat list of cells, and constraints whose types are numbers.

mod constraints;
mod drawings;
mod joined_lines;
mod kinds;
mod negatives;
mod places;

use serde_json::Value;

use super::translation::{Translation, check_object, whole_number};
use crate::format::read::container::json_keys::unused_key;
use crate::format::read::container::json_value::Json;
use crate::format::{Document, Options, printable};
use constraints::Constraints;

const USUAL_SIZE: usize = 9;

/// In this version a value of 0 stands for none.
const FIRST_VERSION: &str = "1.0.0";

const PUZZLE_KEYS: [&str; 10] =
    ["author", "comment", "cells", "constraints", "type", "size", "width", "height", "minDigit", "maxDigit"];

fn puzzle_in(node: &Json) -> Option<&Json> {
    node.get("puzzle").or(node.get("sudoku"))
}

pub(in crate::format::read) fn is_one(node: &Json) -> bool {
    node.get("formatVersion").is_some() && puzzle_in(node).is_some_and(|puzzle| puzzle.get("cells").is_some())
}

/// The same, for a text that has not been parsed, or cannot be.
pub(in crate::format::read) fn may_be_one(text: &str) -> bool {
    text.contains("\"formatVersion\"") && text.contains("\"cells\"")
}

/// The error is a cause, with its place.
pub(in crate::format::read) fn read(node: &Json, options: Options) -> Result<Document, String> {
    let document = translate(node).and_then(|translation| translation.read(options));
    document.map_err(|cause| format!("in this SudokuMaker puzzle, {cause}"))
}

fn translate(node: &Json) -> Result<Translation, String> {
    let version = node.text("formatVersion").unwrap_or_default();
    if !version.starts_with("1.") {
        return Err(format!("the format has version \"{}\", and only version 1 is read", printable(version, 20)));
    }
    let source = puzzle_in(node).unwrap_or(&Json::Null);
    let mut puzzle = Translation::new(size_of(source)?)?;
    for (field, key) in [("title", "name"), ("author", "author"), ("ruleset", "comment")] {
        puzzle.set(field, source.text(key));
    }
    let zero_is_none = version == FIRST_VERSION;
    read_cells(source.items("cells"), zero_is_none, &mut puzzle)?;
    let mut constraints = Constraints::new(puzzle, zero_is_none);
    constraints.read(source)?;
    if source.text("type") == Some("custom") && !constraints.has_rows_and_columns {
        return Err("the grid is free-form and has no rule for rows and columns, so it is no Sudoku".into());
    }
    let mut puzzle = constraints.puzzle;
    let unknown = source.entries().iter().filter(|(key, _)| !PUZZLE_KEYS.contains(&key.as_str()));
    puzzle.notices.extend(unknown.filter_map(|(key, value)| unused_key(key, value)));
    Ok(puzzle)
}

/// A free-form grid has the digits 1 to 9 unless it states others, whatever its size.
fn size_of(source: &Json) -> Result<usize, String> {
    let number = |key: &str, usual: usize| {
        source.get(key).map_or(Ok(usual), whole_number).map_err(|cause| format!("for \"{key}\", {cause}"))
    };
    let size = number("size", USUAL_SIZE)?;
    let usual_highest = match source.text("type") {
        None | Some("sudoku") => size,
        Some("custom") => USUAL_SIZE,
        Some(other) => return Err(format!("the grid has the type \"{}\", which is not known", printable(other, 20))),
    };
    let width = number("width", size)?;
    let height = number("height", size)?;
    let lowest = number("minDigit", 1)?;
    let highest = number("maxDigit", usual_highest)?;
    if width != height {
        Err(format!("the grid is {width} wide and {height} tall, and only square ones are read"))
    } else if (lowest, highest) != (1, width) {
        Err(format!("the digits are {lowest} to {highest}, but a {width}x{width} is read only with 1 to {width}"))
    } else {
        Ok(width)
    }
}

/// A value that is not given is the stored solution if every cell has one, and otherwise someone's entry.
fn read_cells(entries: &[Json], zero_is_none: bool, puzzle: &mut Translation) -> Result<(), String> {
    let square = puzzle.square;
    if entries.len() != square.cell_count() {
        return Err(format!(
            "there are {} cells, and a {1}x{1} has {2}",
            entries.len(),
            square.size(),
            square.cell_count()
        ));
    }
    let mut values = Vec::new();
    let mut has_clues = false;
    for (cell, entry) in square.cells().zip(entries) {
        check_object(entry).map_err(|cause| format!("in {cell}, {cause}"))?;
        let Some(value) = entry.get("value").filter(|&value| *value != Json::Null) else { continue };
        let value = whole_number(value).map_err(|cause| format!("in {cell}, {cause}"))?;
        if value == 0 && zero_is_none {
            continue;
        } else if entry.get("given").is_some_and(Json::is_set) {
            puzzle.set_clue(cell, value)?;
            has_clues = true;
        }
        values.push(Value::from(value));
    }
    if values.len() == entries.len() {
        puzzle.set("solution", values);
    } else if !has_clues && !values.is_empty() {
        puzzle.notices.push("none of its digits is a given, so they were taken as a player's, and left out".into());
    }
    Ok(())
}
