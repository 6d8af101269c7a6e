//! f-puzzles JSON, and the link that carries it. Nothing is sent anywhere to make one.

use serde_json::{Map, Value, json};

use crate::format::fpuzzles::{self, COLOURS, DIRECTIONS, NEGATIVES, cell_name, drawn_copies, ruleset, usual_region};
use crate::format::{Document, Drawing, DrawingKind, Metadata};
use crate::puzzle::{Cell, Field, Placement, Puzzle, Rule, RuleKind, Shape, UnitKind};

pub(super) fn to_link(document: &Document) -> String {
    format!("https://f-puzzles.com/?load={}", lz_str::compress_to_base64(to_json(document).as_str()))
}

/// On one line.
pub(super) fn to_json(Document { puzzle, metadata, .. }: &Document) -> String {
    let shape = puzzle.shape();
    let cells: Vec<Value> = shape.cells().map(|cell| coloured(cell_entry(cell, puzzle), cell, metadata)).collect();
    let mut fields = Map::new();
    fields.insert("size".into(), shape.size().into());
    fields.insert("grid".into(), cells.chunks(shape.size()).collect());
    let ruleset = ruleset::compose(puzzle, metadata);
    for (field, text) in [("title", &metadata.title), ("author", &metadata.author), ("ruleset", &ruleset)] {
        fields.extend(text.as_deref().map(|text| (field.into(), text.into())));
    }
    let copies = drawn_copies::missing(puzzle.rules(), &metadata.drawings);
    let drawings = metadata.drawings.iter().chain(&copies);
    for Drawing { kind, item } in drawings.filter(|drawing| drawing.kind.is_figure()) {
        push(&mut fields, kind.word(), item.clone());
    }
    for setting in metadata.drawings.iter().filter(|drawing| drawing.kind == DrawingKind::Setting) {
        fields.extend(setting.item.as_object().cloned().unwrap_or_default());
    }
    if let Some(solution) = metadata.solution.as_ref().filter(|_| metadata.stores_solution_of(puzzle)) {
        fields.insert("solution".into(), solution.digits().iter().map(|digit| digit.value()).collect());
    }
    for (kind, field) in fpuzzles::fields() {
        for item in puzzle.rules().of_kind(kind).map(|rule| rule_item(rule, shape)) {
            if item.is_null() {
                fields.insert(field.into(), true.into());
            } else {
                push(&mut fields, field, item);
            }
        }
    }
    Value::Object(fields).to_string()
}

/// Adds an item to the list in a field.
fn push(fields: &mut Map<String, Value>, field: &str, item: Value) {
    if let Value::Array(items) = fields.entry(field).or_insert(json!([])) {
        items.push(item);
    }
}

/// A cell's entry, with the colours that the cell came with.
fn coloured(mut entry: Value, cell: Cell, metadata: &Metadata) -> Value {
    let colours = metadata.drawings.iter().filter(|drawing| drawing.kind == DrawingKind::CellColour);
    for Drawing { item, .. } in colours.filter(|drawing| drawing.item["cell"] == cell_name(cell)) {
        for key in COLOURS.into_iter().filter(|key| !item[key].is_null()) {
            entry[key] = item[key].clone();
        }
    }
    entry
}

fn cell_entry(cell: Cell, puzzle: &Puzzle) -> Value {
    let shape = puzzle.shape();
    let rules = puzzle.rules();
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
fn rule_item(rule: &Rule, shape: Shape) -> Value {
    let names = |cells: &[Cell]| cells.iter().copied().map(cell_name).collect::<Value>();
    let kind = rule.kind;
    let cells = &rule.cells[..];
    let mut item = match (kind, kind.placement(), rule.direction(shape)) {
        (_, Placement::Grid, _) => {
            return json!(NEGATIVES.iter().find(|&&(negative, _)| negative == kind).map(|(_, name)| name));
        }
        (RuleKind::Arrow, ..) => {
            return json!({"cells": names(rule.circle_and_shaft().0), "lines": [names(&rule.path())]});
        }
        (RuleKind::X | RuleKind::V, ..) => json!({"cells": names(cells), "value": kind.name()}),
        (_, Placement::RowOrColumn, Some(way_in)) => json!({"cell": fpuzzles::place_before(cells[0], way_in)}),
        (_, _, Some(way_in)) => json!({
            "cell": fpuzzles::place_before(cells[0], way_in),
            "direction": DIRECTIONS.iter().find(|&&(_, step)| step == way_in).map(|(name, _)| name),
            "cells": names(cells),
        }),
        // The user script lists even a single cell.
        (_, Placement::Cell, _) if matches!(kind.definition().field, Field::Standard(_)) => {
            json!({"cell": cell_name(cells[0])})
        }
        (_, Placement::Corner, _) => {
            let values: Value = rule.parameter.digits().iter().map(|digit| digit.value()).collect();
            json!({"cells": names(cells), "values": values})
        }
        (_, Placement::Twins, _) => json!({"cells": names(rule.twins().0), "cloneCells": names(rule.twins().1)}),
        (_, Placement::Line, _) => json!({"lines": [names(cells)]}),
        _ => json!({"cells": names(cells)}),
    };
    if let Some(number) = rule.parameter.number().filter(|_| !rule.has_usual_parameter(shape)) {
        item["value"] = number.to_string().into();
    }
    item
}
