//! The drawings that show a rule in programs that do not know its field.
//!
//! Renban and whisper lines are additions to f-puzzles. SudokuPad passes over their fields, and shows only a copy among
//! the drawn lines, which is marked with the name of its rule.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::cell_name;
use crate::format::{Drawing, DrawingKind};
use crate::puzzle::{Field, Rule, RuleKind, Rules};

/// How the solvers of these puzzles know a line.
struct LineStyle {
    name: &'static str,
    colour: &'static str,
    /// As a share of a cell.
    width: f64,
}

fn style_of(kind: RuleKind) -> Option<LineStyle> {
    let Field::Added { label: name, .. } = kind.definition().field else { return None };
    match kind {
        RuleKind::Renban => Some(LineStyle { name, colour: "#F067F0", width: 0.4 }),
        RuleKind::Whisper => Some(LineStyle { name, colour: "#67F067", width: 0.3 }),
        _ => None,
    }
}

fn copy_of(rule: &Rule) -> Option<Drawing> {
    let LineStyle { name, colour, width } = style_of(rule.kind)?;
    let cells: Vec<String> = rule.cells.iter().copied().map(cell_name).collect();
    let item = json!({"lines": [cells], "outlineC": colour, "width": width, "fromConstraint": name});
    Some(Drawing { kind: DrawingKind::Line, item })
}

/// A copy of each rule that needs one, unless a drawing shows it already.
pub(in crate::format) fn missing(rules: &Rules, drawings: &[Drawing]) -> Vec<Drawing> {
    let is_shown = |rule: &Rule| {
        let name = style_of(rule.kind).map(|style| style.name);
        // One line can be both a renban and a whisper, and then a copy of the one does not show the other.
        let is_for_another = |drawing: &Drawing| {
            let marked = drawing.item["fromConstraint"].as_str();
            marked != name && RuleKind::all().filter_map(style_of).any(|style| marked == Some(style.name))
        };
        drawings.iter().any(|drawing| drawing.traces(rule) && !is_for_another(drawing))
    };
    rules.list().iter().filter(|rule| style_of(rule.kind).is_some() && !is_shown(rule)).filter_map(copy_of).collect()
}

/// Takes out the copies that would be written again just as they are.
pub(in crate::format) fn remove_own(drawings: &mut Vec<Drawing>, rules: &Rules) {
    let own: Vec<Drawing> = rules.list().iter().filter_map(copy_of).collect();
    drawings.retain(|drawing| !own.contains(drawing));
}

impl Drawing {
    /// Whether one of its lines runs through just the cells of a rule.
    pub(crate) fn traces(&self, rule: &Rule) -> bool {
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
        let is_marked = ["fromConstraint", "isNewConstraint"].iter().any(|key| !self.item[key].is_null());
        is_marked && (self.item["lines"].is_null() || rules.list().iter().any(|rule| self.traces(rule)))
    }
}
