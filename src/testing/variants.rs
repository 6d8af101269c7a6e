//! Random variants, and the oracle's word on them.

use fastrand::Rng;
use proptest::prelude::*;
use test_support::variants::Rule as CheckedRule;

use super::random_puzzle;
use crate::format::{Options, Reader};
use crate::puzzle::{Cell, Grid, Placement, Puzzle, Rule, RuleKind, Rules, Shape, Takes};

/// Whether a full grid obeys the variant rules of some clues.
pub fn obeys(solution: &str, puzzle: &Puzzle) -> bool {
    let rule = |variant: &Rule| CheckedRule {
        word: variant.kind.word(),
        cells: variant.cells.iter().map(|cell| (cell.y(), cell.x())).collect(),
        number: variant.parameter.number().unwrap_or_default() as usize,
        digits: variant.parameter.digits().iter().map(|digit| digit.value()).collect(),
    };
    let rules: Vec<CheckedRule> = puzzle.rules().list().iter().map(rule).collect();
    test_support::variants::obeys(solution, puzzle.shape().boxes().map(|it| (it.height(), it.width())), &rules)
}

/// One of the editor's examples.
pub fn example(title: &str) -> Puzzle {
    let mut all = Reader::new(&include_bytes!("../../assets/examples.txt")[..], Options::default()).flatten();
    all.find(|puzzle| puzzle.metadata.title.as_deref() == Some(title)).unwrap().puzzle
}

fn random_path(shape: Shape, length: usize, random: &mut Rng) -> Vec<Cell> {
    let mut cells = vec![shape.cell_at(random.usize(..shape.cell_count()))];
    while cells.len() < length {
        let next = shape.step(cells[cells.len() - 1], random.isize(-1..=1), random.isize(-1..=1));
        cells.extend(next.filter(|next| !cells.contains(next) || random.u8(..100) == 0));
    }
    cells
}

fn random_rule(kind: RuleKind, full: &Grid, random: &mut Rng) -> Rule {
    let shape = full.shape();
    let size = full.shape().size();
    let area_size = random.usize(1..=size);
    let line_length = random.usize(2..=size + 1);
    let length = match kind.placement() {
        Placement::Grid => 0,
        Placement::Cell | Placement::Corner | Placement::Diagonal | Placement::RowOrColumn => 1,
        Placement::Pair => 2,
        Placement::Area => area_size,
        Placement::Line => line_length,
        Placement::Twins => area_size.min(2),
    };
    let mut cells = if length == 0 { Vec::new() } else { random_path(shape, length, random) };
    if let Some(&(down, right)) = random.choice(kind.placement().ways_in()) {
        cells = shape.ray(shape.ray(cells[0], -down, -right).last().unwrap(), down, right).collect();
    } else if kind.placement() == Placement::Corner {
        cells = [(0, 0), (0, 1), (1, 0), (1, 1)]
            .iter()
            .filter_map(|&(down, right)| shape.step(cells[0], down, right))
            .collect();
    } else if kind.placement() == Placement::Twins {
        cells.extend(random_path(shape, length, random));
    } else if matches!(kind, RuleKind::Renban | RuleKind::Nabner) {
        // The oracle takes their cells to be different ones.
        cells.sort();
        cells.dedup();
    }
    let sum: u32 = cells.iter().map(|&cell| full.get(cell).unwrap().value() as u32).sum();
    let number = match kind.placement() {
        Placement::RowOrColumn => random.u32(kind.clue_range(size, shape)),
        _ if kind.has_clue() => sum * u32::from(random.u8(..8) > 0),
        _ => [0, 0, 1, 2, 3][random.usize(..5)],
    };
    let Takes::Digits { parameter, .. } = kind.takes() else { return Rule::new(kind, cells, Some(number)) };
    let digits: Vec<_> = (0..random.usize(1..=4)).filter_map(|_| shape.digit(random.usize(1..=size))).collect();
    Rule { kind, cells, parameter: parameter(&digits).unwrap() }
}

/// Rows that have traded a few cells with equal digits.
fn random_regions(full: &Grid, random: &mut Rng) -> Vec<Rule> {
    let shape = full.shape();
    let mut regions: Vec<Vec<Cell>> = shape.cells().collect::<Vec<_>>().chunks(shape.size()).map(Vec::from).collect();
    for at in 1..shape.size() {
        let one = random.usize(..shape.size());
        let other = regions[at - 1].iter().position(|&cell| full.get(cell) == full.get(regions[at][one])).unwrap();
        (regions[at][one], regions[at - 1][other]) = (regions[at - 1][other], regions[at][one]);
    }
    regions.into_iter().map(|cells| Rule::new(RuleKind::Region, cells, None)).collect()
}

/// A few rules of each of these kinds, most of which one full grid obeys, and some of that grid's digits.
pub fn variant(kinds: &[RuleKind], seed: u64) -> Puzzle {
    let mut random = Rng::with_seed(seed);
    let shapes = [(Shape::sudoku(2, 2), 8), (Shape::latin(4), 15), (Shape::latin(5), 35), (Shape::sudoku(2, 3), 35)];
    let (shape, percent) = random.choice(shapes).map(|(shape, percent)| (shape.unwrap(), percent)).unwrap();
    let shape = if kinds.contains(&RuleKind::Region) { Shape::latin(shape.size()).unwrap() } else { shape };
    let mut full = random_puzzle(shape, 100, 0, seed).clues().clone();
    let blank_under = |list: &[Rule]| Rules::new(shape, list.to_vec()).map(|it| Puzzle::new(Grid::empty(shape), it));
    let mut list = Vec::new();
    if kinds.contains(&RuleKind::Region) {
        list = random_regions(&full, &mut random);
    }
    for &kind in kinds.iter().filter(|&&kind| kind != RuleKind::Region) {
        for _ in 0..if kind.placement() == Placement::Grid { 1 } else { random.usize(1..6) } {
            let is_careless = kind.placement() == Placement::Grid || random.u8(..30) == 0;
            let fits = |rule: &Rule| {
                blank_under(std::slice::from_ref(rule)).is_ok_and(|it| is_careless || obeys(&full.to_string(), &it))
            };
            let is_second = |rule: &Rule| {
                kind == RuleKind::Marks && list.iter().any(|it: &Rule| it.kind == kind && it.cells == rule.cells)
            };
            let found =
                (0..300).map(|_| random_rule(kind, &full, &mut random)).find(|rule| fits(rule) && !is_second(rule));
            list.extend(found);
        }
    }
    shape.cells().filter(|_| random.u32(..100) >= percent).for_each(|cell| full.set(cell, None));
    blank_under(&list).unwrap().with(&full)
}

pub fn small_variants() -> impl Strategy<Value = Puzzle> {
    // Rules for the whole grid seldom leave a solution, so they come less often.
    let kinds: Vec<RuleKind> =
        RuleKind::all().flat_map(|kind| vec![kind; if kind.placement() == Placement::Grid { 1 } else { 4 }]).collect();
    (prop::collection::vec(prop::sample::select(kinds), 1..5), any::<u64>())
        .prop_map(|(kinds, seed)| variant(&kinds, seed))
}
