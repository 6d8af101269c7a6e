//! Each variant rule's translation into conditions.

use std::collections::BTreeMap;

use super::{Condition, Rule, RuleKind, different_cells, forbidden_ratios, of_kind};
use crate::puzzle::{Cell, DigitSet, Shape, UnitKind};

/// Whether two cells may hold these values.
type Allows<'a> = &'a dyn Fn(u32, u32) -> bool;

/// Steps down and to the right. Each list has half of its moves, so that a pair of cells comes up once.
type Steps = &'static [(isize, isize)];

const KNIGHT_STEPS: Steps = &[(1, 2), (1, -2), (2, 1), (2, -1)];
const DIAGONAL_STEPS: Steps = &[(1, 1), (1, -1)];
const NEIGHBOUR_STEPS: Steps = &[(0, 1), (1, 0)];

const DOTS: [RuleKind; 2] = [RuleKind::WhiteDot, RuleKind::BlackDot];
const X_AND_V: [RuleKind; 2] = [RuleKind::X, RuleKind::V];

/// `all` are the puzzle's rules, since a dot exempts its cells from a rule for the whole grid.
pub(super) fn translate(rule: &Rule, all: &[Rule], shape: Shape) -> Vec<Condition> {
    let cells = &rule.cells[..];
    let number = rule.parameter.number().unwrap_or_default();
    let along = |allows: Allows| cells.windows(2).map(|two| pair(shape, two[0], two[1], allows)).collect();
    match rule.kind {
        RuleKind::Odd => vec![Condition::Only(cells[0], digits_where(shape, &|value| value % 2 == 1))],
        RuleKind::Even => vec![Condition::Only(cells[0], digits_where(shape, &|value| value % 2 == 0))],
        RuleKind::Marks => vec![Condition::Only(cells[0], rule.digits())],

        RuleKind::Region | RuleKind::ExtraRegion | RuleKind::RisingDiagonal | RuleKind::FallingDiagonal => {
            vec![Condition::Distinct(rule.covered_cells(shape))]
        }
        RuleKind::AntiKnight => no_repeat_within(shape, KNIGHT_STEPS),
        RuleKind::AntiKing => no_repeat_within(shape, DIAGONAL_STEPS),
        RuleKind::DisjointGroups => disjoint_groups(shape, all),

        RuleKind::Cage => {
            let sum = rule.sum().map(|total| sum(cells, total));
            sum.into_iter().chain([Condition::Distinct(cells.into())]).collect()
        }
        RuleKind::LittleKiller => vec![sum(cells, number)],
        RuleKind::Arrow => vec![arrow(rule)],

        RuleKind::Thermometer => along(&|a, b| a < b),
        RuleKind::WhiteDot => along(&|a, b| a.abs_diff(b) == number),
        RuleKind::BlackDot => along(&|a, b| a.max(b) == a.min(b) * number),
        RuleKind::X => along(&|a, b| a + b == 10),
        RuleKind::V => along(&|a, b| a + b == 5),
        RuleKind::Whisper => along(&|a, b| a.abs_diff(b) >= number),
        RuleKind::Palindrome => palindrome(shape, cells),
        RuleKind::Renban => renban(shape, cells),
        RuleKind::NonConsecutive => unmarked_neighbours(shape, all, DOTS, &|a, b| a.abs_diff(b) != 1),
        RuleKind::AllXv => unmarked_neighbours(shape, all, X_AND_V, &|a, b| a + b != 5 && a + b != 10),
        RuleKind::AllBlackDots => {
            let ratios = forbidden_ratios(all);
            unmarked_neighbours(shape, all, DOTS, &|a, b| ratios.iter().all(|ratio| a.max(b) != a.min(b) * ratio))
        }
    }
}

fn digits_where(shape: Shape, passes: &dyn Fn(u32) -> bool) -> DigitSet {
    shape.digits().filter(|digit| passes(digit.value() as u32)).collect()
}

/// A line may cross itself, so the two cells may be one.
fn pair(shape: Shape, first: Cell, second: Cell, allows: Allows) -> Condition {
    if first == second {
        return Condition::Only(first, digits_where(shape, &|value| allows(value, value)));
    }
    let partners = |allows: Allows| {
        shape.digits().map(|own| digits_where(shape, &|other| allows(own.value() as u32, other))).collect()
    };
    Condition::Pair([first, second], [partners(allows), partners(&|b, a| allows(a, b))])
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
fn unmarked_neighbours(shape: Shape, all: &[Rule], marks: [RuleKind; 2], allows: Allows) -> Vec<Condition> {
    let is_marked = |two: &[Cell; 2]| all.iter().any(|rule| marks.contains(&rule.kind) && rule.cells == two);
    cells_apart(shape, NEIGHBOUR_STEPS).filter(|two| !is_marked(two)).map(|[a, b]| pair(shape, a, b, allows)).collect()
}

/// The cells at one place in every box or jigsaw region differ.
fn disjoint_groups(shape: Shape, all: &[Rule]) -> Vec<Condition> {
    let boxes = shape.boxes().into_iter().flat_map(|_| shape.units(UnitKind::Box));
    let regions = of_kind(all, RuleKind::Region).map(|region| region.cells.clone());
    let areas: Vec<Vec<Cell>> = boxes.map(|unit| shape.cells_of(unit).collect()).chain(regions).collect();
    let group = |place: usize| areas.iter().map(|area| area[place]).collect::<Vec<_>>();
    (0..shape.size()).map(|place| Condition::Distinct(different_cells(&group(place)))).collect()
}

fn sum(cells: &[Cell], total: u32) -> Condition {
    weighted_sum(cells.iter().map(|&cell| (cell, 1)), total)
}

/// A cell that comes twice gets the sum of its weights.
fn weighted_sum(terms: impl Iterator<Item = (Cell, i32)>, total: u32) -> Condition {
    let mut weights = BTreeMap::<Cell, i32>::new();
    terms.for_each(|(cell, weight)| *weights.entry(cell).or_default() += weight);
    let (cells, weights) = weights.into_iter().filter(|&(_, weight)| weight != 0).unzip();
    Condition::Sum { cells, weights, total: total as i32 }
}

/// The shaft, less the circle read as a decimal number, is 0.
fn arrow(rule: &Rule) -> Condition {
    let (circle, shaft) = rule.circle_and_shaft();
    let circle = circle.iter().rev().zip(0..).map(|(&cell, place)| (cell, -10i32.pow(place)));
    weighted_sum(shaft.iter().map(|&cell| (cell, 1)).chain(circle), 0)
}

fn palindrome(shape: Shape, cells: &[Cell]) -> Vec<Condition> {
    let mirrored = cells.iter().zip(cells.iter().rev()).take(cells.len() / 2);
    mirrored.map(|(&a, &b)| pair(shape, a, b, &|a, b| a == b)).collect()
}

/// n different values are consecutive exactly when every two are less than n apart.
fn renban(shape: Shape, cells: &[Cell]) -> Vec<Condition> {
    let cells = different_cells(cells);
    let are_near = |a: u32, b: u32| (1..cells.len() as u32).contains(&a.abs_diff(b));
    let mut conditions = Vec::new();
    for (at, &later) in cells.iter().enumerate() {
        conditions.extend(cells[..at].iter().map(|&earlier| pair(shape, earlier, later, &are_near)));
    }
    conditions.push(Condition::Distinct(cells));
    conditions
}
