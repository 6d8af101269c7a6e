//! The signs that stand on either side of a cell's digit.

use super::layout::Offset;
use crate::puzzle::{Cell, LineEnds, Rule, RuleDrawing, Rules};

/// The sign before the digit, and the sign after it.
type Brackets = [&'static str; 2];

/// The cells of a rule that have such signs.
pub(super) fn brackets(rule: &Rule, all: &Rules, is_painted: bool) -> Vec<(Cell, Brackets)> {
    let in_each_cell = |signs| rule.cells.iter().map(|&cell| (cell, signs)).collect();
    let on_round_parts =
        |signs| rule.round_parts().into_iter().flat_map(|part| around_part(part, signs, is_painted)).collect();
    match rule.kind.drawing() {
        RuleDrawing::Line { ends: LineEnds::Bulb, .. } if is_painted => Vec::new(),
        RuleDrawing::Line { ends, .. } if is_painted || ends == LineEnds::Bulb => on_round_parts(["(", ")"]),
        RuleDrawing::Line { .. } => on_round_parts(["{", "}"]),
        RuleDrawing::Shading if !is_painted => in_each_cell(["▒", "▒"]),
        RuleDrawing::Sign(sign) => in_each_cell([sign, ""]),
        RuleDrawing::Twins => in_each_cell(["=", all.tag(rule)]),
        _ => Vec::new(),
    }
}

/// A circle of several cells has one pair of brackets around them all.
fn around_part(cells: &[Cell], signs: Brackets, is_painted: bool) -> Vec<(Cell, Brackets)> {
    let joins = |cell: Cell, way: (isize, isize)| {
        cells.iter().any(|other| Offset::between(cell, *other).is_some_and(|step| (step.down, step.right) == way))
    };
    let signs_of = |cell| {
        let [before, after] = match (joins(cell, (-1, 0)), joins(cell, (1, 0))) {
            (false, true) if is_painted => ["╭", "╮"],
            (true, true) if is_painted => ["╎", "╎"],
            (true, false) if is_painted => ["╰", "╯"],
            _ => signs,
        };
        [if joins(cell, (0, -1)) { "" } else { before }, if joins(cell, (0, 1)) { "" } else { after }]
    };
    cells.iter().map(|&cell| (cell, signs_of(cell))).collect()
}
