//! SudokuPad's own format, which its `scl` and `ctc` links carry. It describes a picture: only the givens, the regions,
//! the killer cages and two flags are rules, and a thermometer or a dot is a drawing like any other.

mod cages;
mod drawings;
mod metadata;
mod shortened;

use std::collections::BTreeSet;

use super::drawings::label_of;
use super::translation::{Translation, as_list, check_object, whole_number};
use crate::format::read::container::json_keys::is_setting;
use crate::format::read::container::json_value::Json;
use crate::format::{Document, Options, printable};
use crate::puzzle::{Cell, Shape, Symbols};
use metadata::SudokuPadMetadata;

/// Those that are read, and those that change no solution.
const KEYS: [&str; 11] = [
    "cells",
    "regions",
    "cages",
    "lines",
    "arrows",
    "overlays",
    "underlays",
    "global",
    "id",
    "videos",
    "triggereffect",
];

/// Other programs also write rows of cells, but not with these beside them.
pub(in crate::format::read) fn is_one(node: &Json) -> bool {
    let first = |key| node.items(key).first().and_then(|list| list.as_list().first());
    matches!(first("cells"), Some(Json::Object(_)))
        && (node.get("cellSize").is_some() || first("regions").is_some_and(|cell| cell.as_list().len() == 2))
}

/// What a link has unpacked to: JSON, plain or shortened.
pub(super) fn read_text(text: &str, options: Options) -> Result<Document, String> {
    let node = serde_json::from_str(text).or_else(|_| shortened::parse(text));
    read(&node.map_err(|cause| format!("in this SudokuPad link, {cause}"))?, options)
}

/// The error is a cause, with its place.
pub(in crate::format::read) fn read(node: &Json, options: Options) -> Result<Document, String> {
    let document = translate(node)
        .and_then(|(puzzle, symbols)| puzzle.read(Options { symbols: options.symbols.or(symbols), ..options }));
    document.map_err(|cause| format!("in this SudokuPad puzzle, {cause}"))
}

/// With the symbols, if they are not the usual ones.
fn translate(node: &Json) -> Result<(Translation, Option<Symbols>), String> {
    let is_unknown = |(key, value): &&(String, Json)| {
        let may_be_rule = value.is_set() && !matches!(value, Json::Text(_) | Json::Number(_));
        may_be_rule && !KEYS.contains(&key.as_str()) && !is_setting(key) && !metadata::knows(key)
    };
    if let Some((key, _)) = node.entries().iter().find(is_unknown) {
        return Err(format!("\"{}\" is not known, and may be a rule", printable(key, 40)));
    }
    let rows = node.items("cells");
    let mut puzzle = Translation::new(rows.len())?;
    if let Some((row, cells)) = (1..).zip(rows).find(|(_, cells)| cells.as_list().len() != rows.len()) {
        let count = cells.as_list().len();
        return Err(format!(
            "row {row} has {count} cells, but there are {} rows; only square grids are read",
            rows.len()
        ));
    }
    read_regions(node.items("regions"), &mut puzzle)?;
    let entries: Vec<&Json> = rows.iter().flat_map(Json::as_list).collect();
    let spelling = read_clues(&entries, &mut puzzle)?;
    let metadata = SudokuPadMetadata::of(node);
    metadata.add_to(&mut puzzle)?;
    let solution: Vec<Option<usize>> = metadata.solution().map(|symbol| spelling.value(&symbol.to_string())).collect();
    let cages = node.get("cages").filter(|cages| cages.is_set()).map_or(Ok(&[][..]), as_list);
    let cages = cages.map_err(|cause| format!("for \"cages\", {cause}"))?;
    cages::read(cages, &metadata, &solution, spelling, &mut puzzle)?;
    puzzle.set("solution", solution);
    drawings::read(node, &entries, &metadata, &mut puzzle);
    Ok((puzzle, (spelling == Spelling::Letters).then_some(Symbols::Letters)))
}

/// Without regions, real puzzles seldom have boxes, so none are assumed.
fn read_regions(regions: &[Json], puzzle: &mut Translation) -> Result<(), String> {
    let size = puzzle.square.size();
    let regions: Vec<&Json> = regions.iter().filter(|region| !region.as_list().is_empty()).collect();
    if regions.len() != size {
        return Err(format!(
            "a {size}x{size} needs {size} regions, and it has {}, so it may be no Sudoku",
            regions.len()
        ));
    }
    let mut seen = BTreeSet::new();
    for (number, region) in (1..).zip(regions) {
        let cells = cells_of(region, puzzle.square).map_err(|cause| format!("region {number}: {cause}"))?;
        if cells.len() != size {
            return Err(format!("region {number} needs {size} cells, and has {}", cells.len()));
        }
        for cell in cells {
            if !seen.insert(cell) {
                return Err(format!("{cell} is in two regions"));
            }
            puzzle.set_region(cell, Some(number));
        }
    }
    Ok(())
}

/// Each is `[row, column]`, from 0.
fn cells_of(list: &Json, square: Shape) -> Result<BTreeSet<Cell>, String> {
    let cell = |place: &Json| {
        let cell = match place.as_list() {
            [y, x] => whole_number(y).ok().zip(whole_number(x).ok()).and_then(|(y, x)| square.cell(y + 1, x + 1)),
            _ => None,
        };
        cell.ok_or_else(|| format!("{} is no cell of the grid", printable(&place.to_value().to_string(), 20)))
    };
    as_list(list)?.iter().map(cell).collect()
}

/// What a cell or a cage shows, which may be nothing.
fn value_in(holder: &Json) -> Result<String, String> {
    check_object(holder)?;
    match holder.get("value") {
        Some(value @ (Json::List(_) | Json::Object(_))) if value.is_set() => {
            Err(format!("the value {} is no number or text", printable(&value.to_value().to_string(), 20)))
        }
        value => Ok(label_of(value)),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    /// Numbers, or 1 to 9 and then A.
    Digits,
    /// From A.
    Letters,
}

impl Spelling {
    fn value(self, symbol: &str) -> Option<usize> {
        let first_letter = if self == Self::Letters { 1 } else { 10 };
        match *symbol.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => {
                Some(usize::from(letter.to_ascii_uppercase() - b'A') + first_letter)
            }
            _ => symbol.parse::<u16>().ok().map(usize::from),
        }
    }
}

/// Any value is a clue, whether or not it is marked as given.
fn read_clues(entries: &[&Json], puzzle: &mut Translation) -> Result<Spelling, String> {
    let square = puzzle.square;
    let mut clues = Vec::new();
    for (cell, entry) in square.cells().zip(entries) {
        let symbol = value_in(entry).map_err(|cause| format!("in {cell}, {cause}"))?;
        if !symbol.is_empty() {
            clues.push((cell, symbol));
        }
    }
    let are_letters = !clues.is_empty() && clues.iter().all(|(_, symbol)| symbol.chars().all(char::is_alphabetic));
    let spelling = if are_letters { Spelling::Letters } else { Spelling::Digits };
    for (cell, symbol) in clues {
        let value = spelling.value(&symbol).filter(|&value| square.digit(value).is_some());
        let refusal = || {
            format!(
                "the clue in {cell} is \"{}\", which is no digit from 1 to {}",
                printable(&symbol, 20),
                square.size()
            )
        };
        puzzle.set_clue(cell, value.ok_or_else(refusal)?)?;
    }
    Ok(spelling)
}
