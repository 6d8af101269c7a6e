//! f-puzzles JSON, and the link that carries it. Nothing is sent anywhere to make one.

use serde_json::{Map, Value, json};

use crate::format::Document;
use crate::format::fpuzzles::{DIRECTIONS, FIELDS, NEGATIVES, usual_region};
use crate::puzzle::{Cell, Placement, Puzzle, Rule, RuleKind, Shape, UnitKind};

pub(super) fn to_link(puzzle: &Document) -> String {
    format!("https://f-puzzles.com/?load={}", lz_str::compress_to_base64(to_json(puzzle).as_str()))
}

/// On one line.
pub(super) fn to_json(Document { puzzle, title, about, .. }: &Document) -> String {
    let (shape, mut fields) = (puzzle.shape(), Map::new());
    let cells: Vec<Value> = shape.cells().map(|cell| entry(cell, puzzle)).collect();
    fields.insert("size".into(), shape.size().into());
    fields.insert("grid".into(), cells.chunks(shape.size()).collect());
    fields.extend(title.as_deref().map(|title| ("title".into(), title.into())));
    fields.extend(about.iter().map(|(field, text)| (field.to_string(), json!(text))));
    for (kind, field) in FIELDS {
        for item in puzzle.rules().of_kind(kind).map(|rule| item(rule, shape)) {
            match fields.entry(field).or_insert(if item.is_null() { true.into() } else { json!([]) }) {
                Value::Array(items) => items.push(item),
                _ => debug_assert!(item.is_null()),
            }
        }
    }
    Value::Object(fields).to_string()
}

fn entry(cell: Cell, puzzle: &Puzzle) -> Value {
    let (shape, rules) = (puzzle.shape(), puzzle.rules());
    let mut entry = puzzle.get(cell).map_or(json!({}), |digit| json!({"value": digit.value(), "given": true}));
    let region = shape.boxes().map(|_| shape.unit_of(UnitKind::Box, cell).index);
    let region = region.or_else(|| rules.of_kind(RuleKind::Region).position(|region| region.cells.contains(&cell)));
    if region != Some(usual_region(cell, shape.size())) {
        entry["region"] = json!(region);
    }
    if let Some(marks) = rules.of_kind(RuleKind::Marks).find(|marks| marks.cells == [cell]) {
        entry["givenPencilMarks"] = marks.digits().iter().map(|digit| digit.value()).collect();
    }
    entry
}

/// Null for a rule whose field is only `true`.
fn item(rule: &Rule, shape: Shape) -> Value {
    let name = |cell: &Cell| format!("R{}C{}", cell.row(), cell.column());
    let names = |cells: &[Cell]| cells.iter().map(name).collect::<Value>();
    let (kind, cells) = (rule.kind, &rule.cells[..]);
    let mut item = match (kind, kind.placement(), rule.direction(shape)) {
        (_, Placement::Grid, _) => {
            return json!(NEGATIVES.iter().find(|negative| negative.0 == kind).map(|negative| negative.1));
        }
        (RuleKind::Arrow, ..) => {
            return json!({"cells": names(rule.circle_and_shaft().0), "lines": [names(&rule.path())]});
        }
        (RuleKind::X | RuleKind::V, ..) => json!({"cells": names(cells), "value": kind.name()}),
        (RuleKind::LittleKiller, _, Some((down, right))) => json!({
            "cell": format!("R{}C{}", cells[0].row() as isize - down, cells[0].column() as isize - right),
            "direction": DIRECTIONS.iter().find(|direction| direction.1 == (down, right)).map(|direction| direction.0),
            "cells": names(cells),
        }),
        (_, Placement::Cell, _) => json!({"cell": name(&cells[0])}),
        (_, Placement::Line, _) => json!({"lines": [names(cells)]}),
        (_, Placement::Area | Placement::Pair, _) => json!({"cells": names(cells)}),
    };
    if let Some(number) = rule.parameter.number().filter(|_| !rule.has_usual_parameter(shape)) {
        item["value"] = number.to_string().into();
    }
    item
}
