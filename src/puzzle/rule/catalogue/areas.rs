//! Rules on a set of cells.

use crate::puzzle::Digit;
use crate::puzzle::rule::definition::lacks_digits;
use crate::puzzle::rule::placed::sum;
use crate::puzzle::rule::placement::has_more_cells_than_digits;
use crate::puzzle::rule::{
    Condition, Definition, Field, Network, Parameter, Placed, Placement, RuleDrawing, Takes, no_flaw,
};

pub const CAGE: Definition = Definition {
    word: "cage",
    name: "killer cage",
    meaning: "no repeat, and that sum",
    sentence: "Digits in a killer cage do not repeat, and add up to the number in its corner if it has one.",
    keywords: &["cage"],
    placement: Placement::Area,
    takes: Takes::Clue { prompt: "The cage's sum", parameter: Parameter::Sum, least: 1 },
    field: Field::Standard("killercage"),
    drawing: RuleDrawing::Cage,
    flaw: has_more_cells_than_digits,
    translate: |placed| {
        let sum = placed.rule.sum().map(|total| sum(placed.cells(), total));
        sum.into_iter().chain(no_repeat(placed)).collect()
    },
};

pub const REGION: Definition = Definition {
    word: "region",
    name: "jigsaw region",
    meaning: "each digit once",
    sentence: "Each outlined jigsaw region holds each digit once.",
    keywords: &["jigsaw", "irregular"],
    placement: Placement::Area,
    takes: Takes::Nothing,
    field: Field::InGrid,
    drawing: RuleDrawing::Walls,
    flaw: |rule, shape| {
        let count = rule.cells.len();
        (count != shape.size()).then(|| format!("needs {} cells, and has {count}", shape.size()))
    },
    translate: no_repeat,
};

pub const EXTRA_REGION: Definition = Definition {
    word: "extra_region",
    name: "extra region",
    meaning: "no repeat",
    sentence: "Digits in a shaded extra region do not repeat.",
    keywords: &["extra region"],
    placement: Placement::Area,
    takes: Takes::Nothing,
    field: Field::Standard("extraregion"),
    drawing: RuleDrawing::Shading,
    flaw: has_more_cells_than_digits,
    translate: no_repeat,
};

pub const CLONE: Definition = Definition {
    word: "clone",
    name: "clone",
    meaning: "both shapes hold the same digits",
    sentence: "The two shapes of a clone hold the same digits in the same places.",
    keywords: &["clone"],
    placement: Placement::Twins,
    takes: Takes::Nothing,
    field: Field::Standard("clone"),
    drawing: RuleDrawing::Twins,
    flaw: no_flaw,
    translate: |placed| {
        let (shape, copy) = placed.rule.twins();
        shape.iter().zip(copy).map(|(&one, &other)| placed.pair(one, other, &|a, b| a == b)).collect()
    },
};

pub const QUADRUPLE: Definition = Definition {
    word: "quadruple",
    name: "quadruple",
    meaning: "they include the digits listed",
    sentence: "The digits in a circle on a corner all appear in the cells around it, twice if listed twice.",
    keywords: &["quadruple"],
    placement: Placement::Corner,
    takes: Takes::Digits { prompt: "The digits around the corner", parameter: Parameter::listing },
    field: Field::Standard("quadruple"),
    drawing: RuleDrawing::Corner,
    flaw: lacks_digits,
    translate: quadruple,
};

/// The state is the listed digits that have not been read yet.
fn quadruple(placed: &Placed) -> Vec<Condition> {
    let Parameter::Listed(listed) = placed.rule.parameter else { return Vec::new() };
    let next = |mut missing: [Option<Digit>; 4], _, value| {
        let digit = placed.shape.digit(value as usize);
        missing.iter_mut().find(|it| **it == digit).map(Option::take);
        Some(missing)
    };
    let has_all = |missing| missing == [None; 4];
    vec![Condition::Path(Network::unroll(placed.cells().into(), placed.shape, listed, next, has_all))]
}

fn no_repeat(placed: &Placed) -> Vec<Condition> {
    vec![Condition::Distinct(placed.cells().into())]
}
