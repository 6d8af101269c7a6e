//! The four kinds of condition, and each rule's translation into them.

use std::collections::BTreeMap;

use super::{Rule, RuleKind, forbidden_ratios, of_kind};
use crate::puzzle::{Cell, Digit, DigitSet, Grid, Shape, UnitKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// The cell takes one of these.
    Only(Cell, DigitSet),
    /// No digit repeats.
    Distinct(Vec<Cell>),
    /// Each cell's value times its weight adds up to the total.
    Sum { cells: Vec<Cell>, weights: Vec<i32>, total: i32 },
    /// For each of the two cells and each of its digits, the digits that the other may then take.
    Pair([Cell; 2], [Vec<DigitSet>; 2]),
}

impl Condition {
    pub fn cells(&self) -> &[Cell] {
        match self {
            Self::Only(cell, _) => std::slice::from_ref(cell),
            Self::Distinct(cells) | Self::Sum { cells, .. } => cells,
            Self::Pair(cells, _) => cells,
        }
    }

    pub fn distinct(&self) -> Option<&[Cell]> {
        if let Self::Distinct(cells) = self { Some(cells) } else { None }
    }

    /// The sets of filled cells that break it, whatever the blanks become.
    pub fn broken_by(&self, grid: &Grid) -> Vec<Vec<Cell>> {
        let filled = || self.cells().iter().filter_map(|&cell| Some((cell, grid.get(cell)?)));
        let is_broken = match self {
            Self::Distinct(_) => {
                let first = |digit| filled().find(|&(_, other)| other == digit).map(|(cell, _)| cell);
                let repeat = |(cell, digit)| first(digit).filter(|&first| first != cell).map(|first| vec![first, cell]);
                return filled().filter_map(repeat).collect();
            }
            Self::Only(cell, digits) => grid.get(*cell).is_some_and(|digit| !digits.contains(digit)),
            Self::Pair([a, b], [partners, _]) => {
                grid.get(*a).zip(grid.get(*b)).is_some_and(|(a, b)| !partners[a.index()].contains(b))
            }
            Self::Sum { cells, weights, total } => {
                let (mut least, mut most) = (0, 0);
                for (&cell, weight) in cells.iter().zip(weights) {
                    let ends = grid.get(cell).map_or([1, grid.shape().size()], |digit| [digit.value(); 2]);
                    let [one, other] = ends.map(|value| weight * value as i32);
                    (least, most) = (least + one.min(other), most + one.max(other));
                }
                !(least..=most).contains(total)
            }
        };
        let cells: Vec<Cell> = filled().map(|(cell, _)| cell).collect();
        (is_broken && !cells.is_empty()).then_some(cells).into_iter().collect()
    }
}

pub(super) fn different(cells: &[Cell]) -> Vec<Cell> {
    let mut cells = cells.to_vec();
    cells.sort();
    cells.dedup();
    cells
}

fn sum(terms: impl Iterator<Item = (Cell, i32)>, total: u32) -> Condition {
    let mut weights = BTreeMap::<Cell, i32>::new();
    terms.for_each(|(cell, weight)| *weights.entry(cell).or_default() += weight);
    let (cells, weights) = weights.into_iter().filter(|&(_, weight)| weight != 0).unzip();
    Condition::Sum { cells, weights, total: total as i32 }
}

/// `all` are the puzzle's rules, since a dot exempts its cells from a rule for the whole grid.
pub(super) fn translate(rule: &Rule, all: &[Rule], shape: Shape) -> Vec<Condition> {
    let (cells, number, last) = (&rule.cells[..], rule.parameter.number().unwrap_or_default(), shape.size() - 1);
    let digits = |passes: &dyn Fn(u32) -> bool| shape.digits().filter(|it| passes(it.value() as u32)).collect();
    let pair = |a: Cell, b: Cell, allows: &dyn Fn(u32, u32) -> bool| {
        let table = |allows: &dyn Fn(u32, u32) -> bool| {
            shape.digits().map(|own: Digit| digits(&|other| allows(own.value() as u32, other))).collect()
        };
        match a == b {
            true => Condition::Only(a, digits(&|value| allows(value, value))),
            false => Condition::Pair([a, b], [table(allows), table(&|b, a| allows(a, b))]),
        }
    };
    let along = |allows: &dyn Fn(u32, u32) -> bool| cells.windows(2).map(|two| pair(two[0], two[1], allows)).collect();
    let moves = |steps: &'static [(isize, isize)]| {
        let from =
            move |cell| steps.iter().filter_map(move |&(down, right)| Some([cell, shape.step(cell, down, right)?]));
        shape.cells().flat_map(from)
    };
    let apart = |steps| {
        let new = moves(steps).filter(|&[a, b]| shape.shared_unit(a, b).is_none());
        new.map(|two| Condition::Distinct(two.into())).collect()
    };
    let unless = |marks: [RuleKind; 2], allows: &dyn Fn(u32, u32) -> bool| {
        let is_marked = |two: &[Cell; 2]| all.iter().any(|it| marks.contains(&it.kind) && it.cells == two);
        moves(&[(0, 1), (1, 0)]).filter(|two| !is_marked(two)).map(|[a, b]| pair(a, b, allows)).collect()
    };
    let (dots, ones) = ([RuleKind::WhiteDot, RuleKind::BlackDot], || cells.iter().map(|&cell| (cell, 1)));
    match rule.kind {
        RuleKind::Odd => vec![Condition::Only(cells[0], digits(&|value| value % 2 == 1))],
        RuleKind::Even => vec![Condition::Only(cells[0], digits(&|value| value % 2 == 0))],
        RuleKind::Marks => vec![Condition::Only(cells[0], rule.digits())],

        RuleKind::Region | RuleKind::ExtraRegion => vec![Condition::Distinct(cells.into())],
        RuleKind::RisingDiagonal => vec![Condition::Distinct(shape.ray(Cell::at(last, 0), -1, 1).collect())],
        RuleKind::FallingDiagonal => vec![Condition::Distinct(shape.ray(Cell::FIRST, 1, 1).collect())],
        RuleKind::AntiKnight => apart(&[(1, 2), (1, -2), (2, 1), (2, -1)]),
        RuleKind::AntiKing => apart(&[(1, 1), (1, -1)]),
        RuleKind::DisjointGroups => {
            let boxes = shape.boxes().into_iter().flat_map(|_| shape.units(UnitKind::Box));
            let regions = of_kind(all, RuleKind::Region).map(|region| region.cells.clone());
            let areas: Vec<Vec<Cell>> = boxes.map(|unit| shape.cells_of(unit).collect()).chain(regions).collect();
            (0..=last)
                .map(|place| Condition::Distinct(different(&areas.iter().map(|it| it[place]).collect::<Vec<_>>())))
                .collect()
        }

        RuleKind::Cage => {
            rule.sum().map(|total| sum(ones(), total)).into_iter().chain([Condition::Distinct(cells.into())]).collect()
        }
        RuleKind::LittleKiller => vec![sum(ones(), number)],
        RuleKind::Arrow => {
            let (circle, shaft) = rule.circle_and_shaft();
            let circle = circle.iter().rev().zip(0..).map(|(&cell, place)| (cell, -10i32.pow(place)));
            vec![sum(shaft.iter().map(|&cell| (cell, 1)).chain(circle), 0)]
        }

        RuleKind::Thermometer => along(&|a, b| a < b),
        RuleKind::WhiteDot => along(&|a, b| a.abs_diff(b) == number),
        RuleKind::BlackDot => along(&|a, b| a.max(b) == a.min(b) * number),
        RuleKind::X => along(&|a, b| a + b == 10),
        RuleKind::V => along(&|a, b| a + b == 5),
        RuleKind::Whisper => along(&|a, b| a.abs_diff(b) >= number),
        RuleKind::Palindrome => cells
            .iter()
            .zip(cells.iter().rev())
            .take(cells.len() / 2)
            .map(|(&a, &b)| pair(a, b, &|a, b| a == b))
            .collect(),
        RuleKind::Renban => {
            let cells = different(cells);
            let near = |a: u32, b: u32| (1..cells.len() as u32).contains(&a.abs_diff(b));
            let twos = (0..cells.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
            twos.map(|(a, b)| pair(cells[a], cells[b], &near)).chain([Condition::Distinct(cells.clone())]).collect()
        }
        RuleKind::NonConsecutive => unless(dots, &|a, b| a.abs_diff(b) != 1),
        RuleKind::AllXv => unless([RuleKind::X, RuleKind::V], &|a, b| a + b != 5 && a + b != 10),
        RuleKind::AllBlackDots => {
            let ratios = forbidden_ratios(all);
            unless(dots, &|a, b| ratios.iter().all(|ratio| a.max(b) != a.min(b) * ratio))
        }
    }
}
