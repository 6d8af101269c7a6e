//! Another program's puzzle, restated as f-puzzles JSON so that one reader makes rules and caveats of them all.

use serde_json::{Map, Value, json};

use crate::format::fpuzzles::cell_name;
use crate::format::read::container::fpuzzles_json;
use crate::format::read::container::json_value::Json;
use crate::format::{Document, Options, printable};
use crate::puzzle::{Cell, Shape};

/// Rules and drawings together.
const MAX_ITEMS: usize = 20_000;

pub(super) struct Translation {
    /// The size of the grid, without boxes.
    pub square: Shape,
    pub notices: Vec<String>,
    /// Row by row.
    cells: Vec<Value>,
    fields: Map<String, Value>,
    item_count: usize,
}

impl Translation {
    /// An empty grid with the usual boxes.
    pub fn new(size: usize) -> Result<Self, String> {
        let square =
            Shape::latin(size).ok_or(format!("the size is {size}, and must be from 2 to {}", Shape::MAX_SIZE))?;
        let cells = vec![json!({}); square.cell_count()];
        Ok(Self { square, notices: Vec::new(), cells, fields: Map::new(), item_count: 0 })
    }

    pub fn set_clue(&mut self, cell: Cell, value: usize) -> Result<(), String> {
        if self.square.digit(value).is_none() {
            return Err(format!("the clue in {cell} is {value}, which is no digit from 1 to {}", self.square.size()));
        }
        self.cells[self.square.index_of(cell)]["value"] = value.into();
        self.cells[self.square.index_of(cell)]["given"] = true.into();
        Ok(())
    }

    /// `None` takes the cell out of every region.
    pub fn set_region(&mut self, cell: Cell, region: Option<usize>) {
        self.cells[self.square.index_of(cell)]["region"] = region.into();
    }

    pub fn set(&mut self, field: &str, value: impl Into<Value>) {
        self.fields.insert(field.into(), value.into());
    }

    /// Adds an item to the list in a field.
    pub fn add(&mut self, field: &str, item: Value) {
        self.item_count += 1;
        if self.item_count <= MAX_ITEMS
            && let Value::Array(items) = self.fields.entry(field).or_insert(json!([]))
        {
            items.push(item);
        }
    }

    pub fn add_cage(&mut self, cells: &[Cell], sum: Option<usize>) {
        self.add("killercage", json!({"cells": names(cells), "value": sum}));
    }

    /// The error is a cause, with its place.
    pub fn read(mut self, options: Options) -> Result<Document, String> {
        if self.item_count > MAX_ITEMS {
            return Err(format!("the rules and drawings pass the limit of {MAX_ITEMS}"));
        }
        self.fields.insert("grid".into(), self.cells.chunks(self.square.size()).collect());
        let node = serde_json::from_value(self.fields.into()).map_err(|_| "a number is too large")?;
        let mut document = fpuzzles_json::read(&node, options).map_err(without_field)?;
        document.notices.extend(self.notices);
        Ok(Document { is_translated: true, ..document })
    }
}

pub(super) fn names(cells: &[Cell]) -> Vec<String> {
    cells.iter().copied().map(cell_name).collect()
}

pub(super) fn whole_number(node: &Json) -> Result<usize, String> {
    match *node {
        Json::Number(number) if number == f64::from(number as u32) => Ok(number as usize),
        _ => Err(format!("{} is no whole number", printable(&node.to_value().to_string(), 20))),
    }
}

pub(super) fn as_list(node: &Json) -> Result<&[Json], String> {
    match node {
        Json::List(items) => Ok(items),
        _ => Err(format!("{} is no list", printable(&node.to_value().to_string(), 20))),
    }
}

/// A cell or a cage is an object, or else empty. Looking for keys in anything else would drop it in silence.
pub(super) fn check_object(node: &Json) -> Result<(), String> {
    if node.is_set() && !matches!(node, Json::Object(_)) {
        return Err(format!("{} is no object", printable(&node.to_value().to_string(), 20)));
    }
    Ok(())
}

/// The user never saw the field and the item that a cause starts with. The rest names the rule by its first cell.
fn without_field(cause: String) -> String {
    match cause.strip_prefix("in \"").and_then(|rest| rest.split_once(": ")) {
        Some((_, rest)) => rest.into(),
        None => cause,
    }
}
