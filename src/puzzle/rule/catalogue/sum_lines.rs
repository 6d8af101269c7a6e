//! Lines whose parts have equal sums.

use crate::puzzle::rule::placed::weighted_sum;
use crate::puzzle::rule::{
    Condition, Definition, Field, Hue, LineEnds, Parameter, Placed, Placement, RuleDrawing, RuleKind, Takes,
    different_cells, no_flaw, of_kind,
};
use crate::puzzle::{Cell, UnitKind};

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
    drawing: RuleDrawing::Line { hue: Hue::Blue, ends: LineEnds::Arrow, letter: None },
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

pub const REGION_SUM: Definition = Definition {
    word: "region_sum",
    name: "region sum line",
    meaning: "the same sum in each box it visits",
    sentence: "A blue region sum line has the same sum on each visit to a box or region.",
    keywords: &["region sum"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "regionsumline", label: "Region Sum Line" },
    drawing: RuleDrawing::lettered_line(Hue::Blue, 'g'),
    flaw: no_flaw,
    translate: |placed| equal_sums(&visits(placed)),
};

pub const ZIPPER: Definition = Definition {
    word: "zipper",
    name: "zipper",
    meaning: "one sum, pair by pair from its middle",
    sentence: "On a zipper line, cells equally far from the middle have one sum, which a middle cell holds.",
    keywords: &["zipper"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "zipperline", label: "Zipper Line" },
    drawing: RuleDrawing::lettered_line(Hue::Purple, 'z'),
    flaw: no_flaw,
    translate: |placed| {
        let cells = placed.cells();
        let mirrored = cells.iter().zip(cells.iter().rev()).take(cells.len().div_ceil(2));
        equal_sums(&mirrored.map(|(&one, &other)| different_cells(&[one, other])).collect::<Vec<_>>())
    },
};

pub const DOUBLE_ARROW: Definition = Definition {
    word: "double_arrow",
    name: "double arrow",
    meaning: "sums to its two circles",
    sentence: "Digits on a double arrow add up to the sum of the two circles at its ends.",
    keywords: &["double arrow"],
    placement: Placement::Line,
    takes: Takes::Nothing,
    field: Field::Added { name: "doublearrow", label: "Double Arrow" },
    drawing: RuleDrawing::Line { hue: Hue::Blue, ends: LineEnds::Circles, letter: Some('a') },
    flaw: |rule, _| (rule.cells.len() < 3).then(|| "has no cell between its circles".into()),
    translate: |placed| match placed.cells() {
        [first, inner @ .., last] => vec![equal_sum(inner, &[*first, *last])],
        _ => Vec::new(),
    },
};

fn equal_sum(one: &[Cell], other: &[Cell]) -> Condition {
    let added = one.iter().map(|&cell| (cell, 1));
    weighted_sum(added.chain(other.iter().map(|&cell| (cell, -1))), 0)
}

/// Each part is tied to the shortest, which can make the fewest sums.
fn equal_sums(parts: &[Vec<Cell>]) -> Vec<Condition> {
    let Some(shortest) = parts.iter().min_by_key(|part| part.len()) else { return Vec::new() };
    parts.iter().filter(|&part| part != shortest).map(|part| equal_sum(part, shortest)).collect()
}

/// The line, cut wherever it passes into another box or region. A loop is not cut where it was begun.
fn visits(placed: &Placed) -> Vec<Vec<Cell>> {
    let region_of = |cell: &Cell| match placed.shape.boxes() {
        Some(_) => Some(placed.shape.unit_of(UnitKind::Box, *cell).index),
        None => of_kind(placed.all, RuleKind::Region).position(|region| region.cells.contains(cell)),
    };
    let mut cells = placed.cells().to_vec();
    if cells.len() > 3 && cells.first() == cells.last() {
        let first_cut = cells.windows(2).position(|two| region_of(&two[0]) != region_of(&two[1]));
        cells.pop();
        cells.rotate_left(first_cut.map_or(0, |at| at + 1));
    }
    cells.chunk_by(|one, next| region_of(one) == region_of(next)).map(Vec::from).collect()
}
