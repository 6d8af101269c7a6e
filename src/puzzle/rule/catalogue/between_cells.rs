//! Rules that are drawn on the edge between two cells.

use crate::puzzle::rule::{Definition, Field, Parameter, Placement, RuleDrawing, Takes, no_flaw};

pub const WHITE_DOT: Definition = Definition {
    word: "white_dot",
    name: "white Kropki dot",
    meaning: "they differ by #",
    sentence: "Digits joined by a white dot differ by #.",
    keywords: &["white dot", "white kropki"],
    placement: Placement::Pair,
    takes: Takes::Usual { prompt: "The difference", parameter: Parameter::Difference, usual: |_| 1 },
    field: Field::Standard("difference"),
    drawing: RuleDrawing::Dot { usual: '○', other: '◇' },
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a.abs_diff(b) == placed.number()),
};

pub const BLACK_DOT: Definition = Definition {
    word: "black_dot",
    name: "black Kropki dot",
    meaning: "one is # times the other",
    sentence: "Across a black dot, one digit is # times the other.",
    keywords: &["black dot", "black kropki"],
    placement: Placement::Pair,
    takes: Takes::Usual { prompt: "The ratio", parameter: Parameter::Ratio, usual: |_| 2 },
    field: Field::Standard("ratio"),
    drawing: RuleDrawing::Dot { usual: '●', other: '◆' },
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a.max(b) == a.min(b) * placed.number()),
};

pub const X: Definition = Definition {
    word: "sum_x",
    name: "X",
    meaning: "they sum to 10",
    sentence: "Digits joined by an X add up to 10.",
    keywords: &["an x "],
    placement: Placement::Pair,
    takes: Takes::Nothing,
    field: Field::Standard("xv"),
    drawing: RuleDrawing::Letter('X'),
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a + b == 10),
};

pub const V: Definition = Definition {
    word: "sum_v",
    name: "V",
    meaning: "they sum to 5",
    sentence: "Digits joined by a V add up to 5.",
    keywords: &["a v "],
    placement: Placement::Pair,
    takes: Takes::Nothing,
    field: Field::Standard("xv"),
    drawing: RuleDrawing::Letter('V'),
    flaw: no_flaw,
    translate: |placed| placed.along(&|a, b| a + b == 5),
};
