//! Lines whose parts have equal sums.

use crate::puzzle::rule::placed::weighted_sum;
use crate::puzzle::rule::{Definition, Drawing, Field, Hue, LineEnds, Parameter, Placement, Takes};

const LONGEST_CIRCLE: usize = 4;

pub const ARROW: Definition = Definition {
    word: "arrow",
    name: "arrow",
    meaning: "sums to its circle",
    sentence: "Digits on an arrow add up to the number in its circle.",
    keywords: &["an arrow", "arrows"],
    placement: Placement::Line,
    takes: Takes::Usual { prompt: "Cells in the circle", parameter: Parameter::CircleCells, usual: |_| 1 },
    field: Field::Standard("arrow"),
    drawing: Drawing::Line { hue: Hue::Blue, ends: LineEnds::Arrow, letter: None },
    flaw: |rule, _| match rule.circle_and_shaft() {
        (_, []) => Some("has no cell after its circle".into()),
        (circle, _) => {
            (circle.len() > LONGEST_CIRCLE).then(|| format!("has a circle of more than {LONGEST_CIRCLE} cells"))
        }
    },
    translate: |placed| {
        // The shaft, less the circle read as a decimal number, is 0.
        let (circle, shaft) = placed.rule.circle_and_shaft();
        let circle = circle.iter().rev().zip(0..).map(|(&cell, place)| (cell, -10i32.pow(place)));
        vec![weighted_sum(shaft.iter().map(|&cell| (cell, 1)).chain(circle), 0)]
    },
};
