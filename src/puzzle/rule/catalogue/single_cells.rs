//! Rules that are drawn in one cell.

use crate::puzzle::rule::definition::lacks_digits;
use crate::puzzle::rule::placed::Allows;
use crate::puzzle::rule::{
    Condition, Definition, Field, Parameter, Placed, Placement, RuleDrawing, Takes, no_flaw, of_kind,
};
use crate::puzzle::{Cell, UnitKind};

pub const ODD: Definition = Definition {
    word: "odd",
    name: "odd cell",
    meaning: "an odd digit",
    sentence: "A cell with a grey circle holds an odd digit.",
    keywords: &["odd digit"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("odd"),
    drawing: RuleDrawing::Sign("○"),
    flaw: no_flaw,
    translate: |placed| vec![placed.only(placed.cells()[0], &|value| value % 2 == 1)],
};

pub const EVEN: Definition = Definition {
    word: "even",
    name: "even cell",
    meaning: "an even digit",
    sentence: "A cell with a grey square holds an even digit.",
    keywords: &["even digit"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("even"),
    drawing: RuleDrawing::Sign("□"),
    flaw: no_flaw,
    translate: |placed| vec![placed.only(placed.cells()[0], &|value| value % 2 == 0)],
};

pub const MARKS: Definition = Definition {
    word: "marks",
    name: "given marks",
    meaning: "only those digits",
    sentence: "A cell with given pencil marks holds one of those digits.",
    keywords: &[],
    placement: Placement::Cell,
    takes: Takes::Digits {
        prompt: "The digits allowed",
        parameter: |digits| Some(Parameter::Digits(digits.iter().copied().collect())),
    },
    field: Field::InGrid,
    drawing: RuleDrawing::SmallDigits,
    flaw: lacks_digits,
    translate: |placed| vec![Condition::Only(placed.cells()[0], placed.rule.digits())],
};

pub const MINIMUM: Definition = Definition {
    word: "minimum",
    name: "minimum cell",
    meaning: "below its side neighbours",
    sentence: "A minimum cell is below each side neighbour that is no minimum cell itself.",
    keywords: &["minimum"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("minimum"),
    drawing: RuleDrawing::Sign("▼"),
    flaw: no_flaw,
    translate: |placed| against_neighbours(placed, &|own, neighbour| own < neighbour),
};

pub const MAXIMUM: Definition = Definition {
    word: "maximum",
    name: "maximum cell",
    meaning: "above its side neighbours",
    sentence: "A maximum cell is above each side neighbour that is no maximum cell itself.",
    keywords: &["maximum", "fortress"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Standard("maximum"),
    drawing: RuleDrawing::Sign("▲"),
    flaw: no_flaw,
    translate: |placed| against_neighbours(placed, &|own, neighbour| own > neighbour),
};

pub const ROW_INDEXER: Definition = Definition {
    word: "row_indexer",
    name: "row indexer",
    meaning: "says which row has the # of its column",
    sentence: "A cell marked ↕ says in which row of its column the number of its own row is.",
    keywords: &["row index"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Added { name: "rowindexer", label: "Row Indexer" },
    drawing: RuleDrawing::Sign("↕"),
    flaw: no_flaw,
    translate: |placed| points_along(placed, UnitKind::Column, placed.cells()[0].row()),
};

pub const COLUMN_INDEXER: Definition = Definition {
    word: "column_indexer",
    name: "column indexer",
    meaning: "says which column has the # of its row",
    sentence: "A cell marked ↔ says in which column of its row the number of its own column is.",
    keywords: &["column index"],
    placement: Placement::Cell,
    takes: Takes::Nothing,
    field: Field::Added { name: "columnindexer", label: "Column Indexer" },
    drawing: RuleDrawing::Sign("↔"),
    flaw: no_flaw,
    translate: |placed| points_along(placed, UnitKind::Row, placed.cells()[0].column()),
};

/// A condition on the cell and each side neighbour that lacks the same mark.
fn against_neighbours(placed: &Placed, allows: Allows) -> Vec<Condition> {
    let cell = placed.cells()[0];
    let sides = [(-1, 0), (0, -1), (0, 1), (1, 0)].into_iter();
    let neighbours = sides.filter_map(|(down, right)| placed.shape.step(cell, down, right));
    let lacks_mark = |other: &Cell| of_kind(placed.all, placed.rule.kind).all(|rule| rule.cells != [*other]);
    neighbours.filter(lacks_mark).map(|neighbour| placed.pair(cell, neighbour, allows)).collect()
}

/// The cell holds k exactly when the k-th cell of its row, or of its column, holds `value`.
fn points_along(placed: &Placed, kind: UnitKind, value: usize) -> Vec<Condition> {
    let cell = placed.cells()[0];
    let others = placed.shape.cells_of(placed.shape.unit_of(kind, cell)).zip(1..).filter(|&(other, _)| other != cell);
    others.map(|(other, k)| placed.pair(cell, other, &|own, theirs| (own == k) == (theirs == value as u32))).collect()
}
