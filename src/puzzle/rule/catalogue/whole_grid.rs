//! Rules that hold everywhere, and so have no cells of their own.

use std::collections::BTreeSet;

use crate::puzzle::rule::placed::Allows;
use crate::puzzle::rule::{
    Condition, Definition, Field, Placed, Placement, Rule, RuleDrawing, RuleKind, Takes, different_cells, no_flaw,
    of_kind,
};
use crate::puzzle::{Cell, Shape, UnitKind};

/// Steps down and to the right. Each list has half of its moves, so that a pair of cells comes up once.
type Steps = &'static [(isize, isize)];

const KNIGHT_STEPS: Steps = &[(1, 2), (1, -2), (2, 1), (2, -1)];
const DIAGONAL_STEPS: Steps = &[(1, 1), (1, -1)];
const NEIGHBOUR_STEPS: Steps = &[(0, 1), (1, 0)];

const DOTS: [RuleKind; 2] = [RuleKind::WhiteDot, RuleKind::BlackDot];
const X_AND_V: [RuleKind; 2] = [RuleKind::X, RuleKind::V];

pub const RISING_DIAGONAL: Definition = Definition {
    word: "rising_diagonal",
    name: "rising diagonal",
    meaning: "each digit once",
    sentence: "Digits on the diagonal from the bottom left to the top right do not repeat.",
    keywords: &[],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("diagonal+"),
    drawing: RuleDrawing::Diagonal,
    flaw: no_flaw,
    translate: diagonal,
};

pub const FALLING_DIAGONAL: Definition = Definition {
    word: "falling_diagonal",
    name: "falling diagonal",
    meaning: "each digit once",
    sentence: "Digits on the diagonal from the top left to the bottom right do not repeat.",
    keywords: &[],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("diagonal-"),
    drawing: RuleDrawing::Diagonal,
    flaw: no_flaw,
    translate: diagonal,
};

pub const ANTI_KNIGHT: Definition = Definition {
    word: "anti_knight",
    name: "anti-knight",
    meaning: "no repeat a knight's move away",
    sentence: "Anti-knight: cells a knight's move apart hold different digits.",
    keywords: &["knight's move", "anti-knight", "antiknight"],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("antiknight"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: |placed| no_repeat_within(placed.shape, KNIGHT_STEPS),
};

pub const ANTI_KING: Definition = Definition {
    word: "anti_king",
    name: "anti-king",
    meaning: "no repeat a king's move away",
    sentence: "Anti-king: cells a king's move apart hold different digits.",
    keywords: &["king's move", "anti-king", "antiking"],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("antiking"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: |placed| no_repeat_within(placed.shape, DIAGONAL_STEPS),
};

pub const DISJOINT_GROUPS: Definition = Definition {
    word: "disjoint_groups",
    name: "disjoint groups",
    meaning: "no repeat at one place in boxes",
    sentence: "Disjoint groups: cells at the same place in their boxes hold different digits.",
    keywords: &["disjoint"],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("disjointgroups"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: disjoint_groups,
};

pub const NON_CONSECUTIVE: Definition = Definition {
    word: "non_consecutive",
    name: "non-consecutive",
    meaning: "neighbours differ by 1 only at a dot",
    sentence: "Non-consecutive: digits that share a side do not differ by 1, unless a dot joins them.",
    keywords: &["non-consecutive", "nonconsecutive"],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("nonconsecutive"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: |placed| unmarked_neighbours(placed, DOTS, &|a, b| a.abs_diff(b) != 1),
};

pub const ALL_BLACK_DOTS: Definition = Definition {
    word: "all_black_dots",
    name: "all black dots",
    meaning: "neighbours have a ratio of # only at a dot",
    sentence: "All black dots are given: where neighbours have no dot, neither is # times the other.",
    keywords: &[],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("negative"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: |placed| {
        let ratios = forbidden_ratios(placed.all);
        unmarked_neighbours(placed, DOTS, &|a, b| ratios.iter().all(|ratio| a.max(b) != a.min(b) * ratio))
    },
};

pub const ALL_XV: Definition = Definition {
    word: "all_xv",
    name: "all X and V",
    meaning: "no other neighbours sum to 5 or 10",
    sentence: "All Xs and Vs are given: neighbours without one add up to neither 5 nor 10.",
    keywords: &[],
    placement: Placement::Grid,
    takes: Takes::Nothing,
    field: Field::Standard("negative"),
    drawing: RuleDrawing::None,
    flaw: no_flaw,
    translate: |placed| unmarked_neighbours(placed, X_AND_V, &|a, b| a + b != 5 && a + b != 10),
};

fn diagonal(placed: &Placed) -> Vec<Condition> {
    vec![Condition::Distinct(placed.rule.covered_cells(placed.shape))]
}

/// Every two cells that are one of these steps apart.
fn cells_apart(shape: Shape, steps: Steps) -> impl Iterator<Item = [Cell; 2]> {
    let from = move |cell| steps.iter().filter_map(move |&(down, right)| Some([cell, shape.step(cell, down, right)?]));
    shape.cells().flat_map(from)
}

/// Cells that share a unit differ already, and are left out.
fn no_repeat_within(shape: Shape, steps: Steps) -> Vec<Condition> {
    let pairs = cells_apart(shape, steps).filter(|&[a, b]| shape.shared_unit(a, b).is_none());
    pairs.map(|two| Condition::Distinct(two.into())).collect()
}

/// A condition on every two neighbours that have neither of these marks between them.
fn unmarked_neighbours(placed: &Placed, marks: [RuleKind; 2], allows: Allows) -> Vec<Condition> {
    let is_marked = |two: &[Cell; 2]| placed.all.iter().any(|rule| marks.contains(&rule.kind) && rule.cells == two);
    let unmarked = cells_apart(placed.shape, NEIGHBOUR_STEPS).filter(|two| !is_marked(two));
    unmarked.map(|[a, b]| placed.pair(a, b, allows)).collect()
}

/// The cells at one place in every box or jigsaw region differ.
fn disjoint_groups(&Placed { all, shape, .. }: &Placed) -> Vec<Condition> {
    let boxes = shape.boxes().into_iter().flat_map(|_| shape.units(UnitKind::Box));
    let regions = of_kind(all, RuleKind::Region).map(|region| region.cells.clone());
    let areas: Vec<Vec<Cell>> = boxes.map(|unit| shape.cells_of(unit).collect()).chain(regions).collect();
    let group = |place: usize| areas.iter().map(|area| area[place]).collect::<Vec<_>>();
    (0..shape.size()).map(|place| Condition::Distinct(different_cells(&group(place)))).collect()
}

/// What "all black dots" forbids: the ratios of the puzzle's black dots, or the usual one if it has none.
pub(in crate::puzzle::rule) fn forbidden_ratios(all: &[Rule]) -> Vec<u32> {
    let ratios: BTreeSet<u32> = of_kind(all, RuleKind::BlackDot).filter_map(|dot| dot.parameter.number()).collect();
    if ratios.is_empty() { vec![2] } else { ratios.into_iter().collect() }
}
