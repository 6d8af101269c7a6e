//! SudokuPad's cages, which serve as killer cages, extra regions, diagonals, rows and columns, fog, and mere outlines.

use std::collections::BTreeSet;

use serde_json::json;

use super::metadata::{NO_ROWS_AND_COLUMNS, SudokuPadMetadata};
use super::{Spelling, cells_of, value_in};
use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::drawings::label_of;
use crate::format::read::links_and_ids::translation::{Translation, names};
use crate::format::{count_of, printable};
use crate::puzzle::{Cell, Shape};

struct Cage {
    /// In reading order.
    cells: Vec<Cell>,
    sum: Option<usize>,
    /// Whether digits may not repeat in it, if it says.
    is_unique: Option<bool>,
    is_hidden: bool,
    is_row_or_column: bool,
}

impl Cage {
    /// `None` for fog, and for a cage that only holds metadata.
    fn of(node: &Json, square: Shape) -> Result<Option<Self>, String> {
        let label = value_in(node)?;
        let Some(cells) = node.get("cells").filter(|cells| cells.is_set()) else { return Ok(None) };
        if label.eq_ignore_ascii_case("foglight") {
            return Ok(None);
        }
        let label = if label.is_empty() { label_of(node.get("sum").filter(|sum| sum.is_set())) } else { label };
        let sum = label.parse::<u32>().ok().filter(|&sum| sum > 0);
        if sum.is_none() && !label.is_empty() {
            return Err(format!("its label \"{}\" is no sum", printable(&label, 20)));
        }
        Ok(Some(Self {
            cells: cells_of(cells, square)?.into_iter().collect(),
            sum: sum.map(|sum| sum as usize),
            is_unique: node.get("unique").map(Json::is_set),
            is_hidden: node.get("hidden").is_some_and(Json::is_set),
            is_row_or_column: node.text("type") == Some("rowcol"),
        }))
    }

    /// Whether it is shown with a sum that different digits can make, and does not say that they may repeat.
    fn looks_like_killer(&self, size: usize) -> bool {
        let count = self.cells.len();
        let possible = (1..=count).sum::<usize>()..=(1..=size).rev().take(count).sum();
        self.is_unique.is_none() && !self.is_hidden && self.sum.is_some_and(|sum| possible.contains(&sum))
    }

    fn is_killer_in(&self, solution: &[Option<usize>], square: Shape) -> bool {
        let digits: BTreeSet<usize> =
            self.cells.iter().filter_map(|&cell| *solution.get(square.index_of(cell))?).collect();
        digits.len() == self.cells.len() && Some(digits.iter().sum()) == self.sum
    }
}

/// `solution` is the stored one, which may be empty or have gaps.
pub(super) fn read(
    nodes: &[Json],
    metadata: &SudokuPadMetadata,
    solution: &[Option<usize>],
    spelling: Spelling,
    puzzle: &mut Translation,
) -> Result<(), String> {
    let square = puzzle.square;
    let mut cages = Vec::new();
    for (count, node) in (1..).zip(nodes) {
        cages.extend(Cage::of(node, square).map_err(|cause| format!("cage {count}: {cause}"))?);
    }
    if spelling == Spelling::Letters && cages.iter().any(|cage| cage.sum.is_some()) {
        return Err("the clues are letters, whose values in a cage's sum are not known".into());
    }
    check_rows_and_columns(&cages, metadata, square)?;
    // In what that program exports, a cage without the mark is most often a cosmetic one.
    let is_from_maker =
        metadata.texts("source").any(|name| name.to_lowercase().replace(' ', "").contains("sudokumaker"));
    let mut assumed = 0;
    for cage in cages.iter().filter(|cage| !cage.is_row_or_column) {
        if cage.is_unique == Some(true) && cage.is_hidden && cage.sum.is_none() {
            add_region(&cage.cells, puzzle);
        } else if cage.is_unique == Some(true) {
            puzzle.add_cage(&cage.cells, cage.sum);
        } else if cage.looks_like_killer(square.size()) && !is_from_maker {
            puzzle.add_cage(&cage.cells, cage.sum);
            assumed += u64::from(!cage.is_killer_in(solution, square));
        } else {
            puzzle.draw_cage(&cage.cells, &cage.sum.map_or(String::new(), |sum| sum.to_string()));
        }
    }
    if assumed > 0 {
        let cages = count_of(assumed, "cage");
        puzzle
            .notices
            .push(format!("for {cages} with a sum, it does not say whether digits may repeat; that was taken as no"));
    }
    Ok(())
}

/// A puzzle that speaks of its rows and columns is read only if it has just the usual ones.
fn check_rows_and_columns(cages: &[Cage], metadata: &SudokuPadMetadata, square: Shape) -> Result<(), String> {
    let stated: BTreeSet<Vec<Cell>> =
        cages.iter().filter(|cage| cage.is_row_or_column).map(|cage| cage.cells.clone()).collect();
    let rows = (0..square.size()).map(|y| square.ray(Cell::at(y, 0), 0, 1).collect());
    let columns = (0..square.size()).map(|x| square.ray(Cell::at(0, x), 1, 0).collect());
    let has_flag = metadata.flags().any(|flag| flag == NO_ROWS_AND_COLUMNS);
    if stated.is_empty() && !has_flag || stated == rows.chain(columns).collect() {
        Ok(())
    } else {
        let sign = if has_flag { "\"norowcol\"" } else { "cages of the type \"rowcol\"" };
        Err(format!("the rows and columns are not the usual ones ({sign}), so it is no Sudoku"))
    }
}

fn add_region(cells: &[Cell], puzzle: &mut Translation) {
    let square = puzzle.square;
    let is_ray = |first: Cell, right: isize| square.ray(first, 1, right).eq(cells.iter().copied());
    if is_ray(Cell::FIRST, 1) {
        puzzle.set("diagonal-", true);
    } else if is_ray(Cell::at(0, square.size() - 1), -1) {
        puzzle.set("diagonal+", true);
    } else {
        puzzle.add("extraregion", json!({"cells": names(cells)}));
    }
}
