//! f-puzzles JSON, and the link that carries it. Nothing is sent anywhere to make one.

use serde_json::{Map, Value, json};

use crate::format::Puzzle;
use crate::format::fpuzzles::{DIRECTIONS, FIELDS, NEGATIVES, usual_region};
use crate::puzzle::{Cell, Form, Grid, Kind, Shape, UnitKind, Variant};

pub(super) fn to_link(puzzle: &Puzzle) -> String {
    format!("https://f-puzzles.com/?load={}", lz_str::compress_to_base64(to_json(puzzle).as_str()))
}

/// On one line.
pub(super) fn to_json(Puzzle { grid, title, about, .. }: &Puzzle) -> String {
    let (shape, mut fields) = (grid.shape(), Map::new());
    let cells: Vec<Value> = shape.cells().map(|cell| entry(cell, grid)).collect();
    fields.insert("size".into(), shape.size().into());
    fields.insert("grid".into(), cells.chunks(shape.size()).collect());
    fields.extend(title.as_deref().map(|title| ("title".into(), title.into())));
    fields.extend(about.iter().map(|(field, text)| (field.to_string(), json!(text))));
    for (kind, field) in FIELDS {
        for item in grid.variants().of_kind(kind).map(|variant| item(variant, shape)) {
            match fields.entry(field).or_insert(if item.is_null() { true.into() } else { json!([]) }) {
                Value::Array(items) => items.push(item),
                _ => debug_assert!(item.is_null()),
            }
        }
    }
    Value::Object(fields).to_string()
}

fn entry(cell: Cell, grid: &Grid) -> Value {
    let (shape, variants) = (grid.shape(), grid.variants());
    let mut entry = grid.get(cell).map_or(json!({}), |digit| json!({"value": digit.value(), "given": true}));
    let region = shape.boxes().map(|_| shape.unit_of(UnitKind::Box, cell).index);
    let region = region.or_else(|| variants.of_kind(Kind::Region).position(|region| region.cells.contains(&cell)));
    if region != Some(usual_region(cell, shape.size())) {
        entry["region"] = json!(region);
    }
    if let Some(marks) = variants.of_kind(Kind::Marks).find(|marks| marks.cells == [cell]) {
        entry["givenPencilMarks"] = marks.digits.iter().map(|digit| digit.value()).collect();
    }
    entry
}

/// Null for a rule whose field is only `true`.
fn item(variant: &Variant, shape: Shape) -> Value {
    let name = |cell: &Cell| format!("R{}C{}", cell.row(), cell.column());
    let names = |cells: &[Cell]| cells.iter().map(name).collect::<Value>();
    let (kind, cells) = (variant.kind, &variant.cells[..]);
    let mut item = match (kind, kind.form(), variant.direction(shape)) {
        (_, Form::Grid, _) => {
            return json!(NEGATIVES.iter().find(|negative| negative.0 == kind).map(|negative| negative.1));
        }
        (Kind::Arrow, ..) => {
            return json!({"cells": names(variant.circle_and_shaft().0), "lines": [names(&variant.path())]});
        }
        (Kind::X | Kind::V, ..) => json!({"cells": names(cells), "value": kind.name()}),
        (Kind::LittleKiller, _, Some((down, right))) => json!({
            "cell": format!("R{}C{}", cells[0].row() as isize - down, cells[0].column() as isize - right),
            "direction": DIRECTIONS.iter().find(|direction| direction.1 == (down, right)).map(|direction| direction.0),
            "cells": names(cells),
        }),
        (_, Form::Cell, _) => json!({"cell": name(&cells[0])}),
        (_, Form::Line, _) => json!({"lines": [names(cells)]}),
        (_, Form::Area | Form::Pair, _) => json!({"cells": names(cells)}),
    };
    if let Some(number) = variant.number.filter(|&number| Some(number) != kind.usual_number(shape.size())) {
        item["value"] = number.to_string().into();
    }
    item
}
