//! The drawings that show a rule in programs that do not know its field.
//!
//! Many rules, such as renban lines, are additions to f-puzzles. SudokuPad passes over their fields, and shows only a
//! copy among the drawings, which is labelled with the name of its rule.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{cell_name, place_before};
use crate::format::{Drawing, DrawingKind};
use crate::puzzle::{self, Field, Hue, LineEnds, Rule, RuleKind, Rules};

/// `None` for a rule that every program draws itself.
fn label_of(kind: RuleKind) -> Option<&'static str> {
    if let Field::Added { label, .. } = kind.definition().field { Some(label) } else { None }
}

/// A line's colour, and its width as a share of a cell.
fn stroke_of(hue: Hue) -> (&'static str, f64) {
    match hue {
        Hue::Grey => ("#CFCFCF", 0.3),
        Hue::Purple => ("#F067F0", 0.4),
        Hue::Green => ("#67F067", 0.3),
        Hue::Blue => ("#2ECBFF", 0.25),
        Hue::Orange => ("#FFB373", 0.25),
        Hue::Teal => ("#33BBAA", 0.2),
        Hue::Yellow => ("#E0D030", 0.2),
    }
}

const PALE: &str = "#E4E4E4";

/// The item of a circle or a rectangle that nearly fills a cell.
fn shape_at(cell: &str, fill: &str, outline: &str, text: &str) -> Value {
    json!({"cells": [cell], "baseC": fill, "outlineC": outline, "fontC": "#606060", "width": 0.8, "height": 0.8, "value": text})
}

fn copies_of(rule: &Rule) -> Vec<Drawing> {
    let Some(label) = label_of(rule.kind) else { return Vec::new() };
    let names: Vec<String> = rule.cells.iter().copied().map(cell_name).collect();
    let mut copies = Vec::new();
    match rule.kind.drawing() {
        puzzle::RuleDrawing::Line { hue, ends, .. } => {
            let (colour, width) = stroke_of(hue);
            copies.push((DrawingKind::Line, json!({"lines": [names], "outlineC": colour, "width": width})));
            let fill = if ends == LineEnds::Bulb { colour } else { "#FFFFFF" };
            let circle = |cell| shape_at(&cell_name(cell), fill, colour, "");
            copies.extend(rule.round_parts().concat().into_iter().map(|cell| (DrawingKind::Circle, circle(cell))));
        }
        puzzle::RuleDrawing::Sign(sign) => copies.push((DrawingKind::Rectangle, shape_at(&names[0], PALE, PALE, sign))),
        // Setters put an X-sum in a circle and a skyscraper clue in a square.
        puzzle::RuleDrawing::OutsideNumber(_) => {
            let [first, second] = [rule.cells[0], rule.cells[1]];
            let way_in = (second.y() as isize - first.y() as isize, second.x() as isize - first.x() as isize);
            let kind = if rule.sum().is_some() { DrawingKind::Circle } else { DrawingKind::Rectangle };
            let number = rule.parameter.number().unwrap_or_default().to_string();
            copies.push((kind, shape_at(&place_before(first, way_in), "#FFFFFF", "#606060", &number)));
        }
        _ => {}
    }
    let labelled = |(kind, mut item): (DrawingKind, Value)| {
        item["fromConstraint"] = label.into();
        Drawing { kind, item }
    };
    copies.into_iter().map(labelled).collect()
}

/// The copies of each rule that needs some, unless a drawing shows it already.
pub(in crate::format) fn missing(rules: &Rules, drawings: &[Drawing]) -> Vec<Drawing> {
    rules.list().iter().filter(|rule| !is_drawn_by_setter(rule, drawings)).flat_map(copies_of).collect()
}

/// Whether a rule that needs a copy has one among these drawings.
pub(super) fn is_drawn_by_setter(rule: &Rule, drawings: &[Drawing]) -> bool {
    // One line can be both a renban and a whisper, and then a copy of the one does not show the other.
    let is_for_another = |drawing: &Drawing| {
        let marked = drawing.item["fromConstraint"].as_str();
        marked != label_of(rule.kind) && RuleKind::all().filter_map(label_of).any(|label| marked == Some(label))
    };
    label_of(rule.kind).is_some() && drawings.iter().any(|drawing| drawing.traces(rule) && !is_for_another(drawing))
}

/// Takes out the copies that would be written again just as they are.
pub(in crate::format) fn remove_own(drawings: &mut Vec<Drawing>, rules: &Rules) {
    let own: Vec<Drawing> = rules.list().iter().flat_map(copies_of).collect();
    drawings.retain(|drawing| !own.contains(drawing));
}

impl Drawing {
    /// Whether it is a line through just the cells of a rule, or a marked shape where a copy of the rule has one.
    pub(crate) fn traces(&self, rule: &Rule) -> bool {
        if self.item["lines"].is_null() {
            return self.is_marked() && copies_of(rule).iter().any(|copy| copy.item["cells"] == self.item["cells"]);
        }
        let Some(first) = rule.cells.first().copied().map(cell_name) else { return false };
        let is_first = |name: &Value| name.as_str().is_some_and(|name| name.eq_ignore_ascii_case(&first));
        let lines = self.item["lines"].as_array().into_iter().flatten().filter_map(Value::as_array);
        lines.filter(|line| line.iter().any(is_first)).any(|line| {
            let drawn: BTreeSet<String> = line.iter().filter_map(Value::as_str).map(str::to_ascii_uppercase).collect();
            drawn == rule.cells.iter().copied().map(cell_name).collect()
        })
    }

    /// Whether it is marked as the copy of a rule. If it is a line, one of these rules must lie along it.
    pub(in crate::format) fn is_copy_of_any(&self, rules: &Rules) -> bool {
        self.is_marked() && (self.item["lines"].is_null() || rules.list().iter().any(|rule| self.traces(rule)))
    }

    fn is_marked(&self) -> bool {
        ["fromConstraint", "isNewConstraint"].iter().any(|key| !self.item[key].is_null())
    }
}
