//! The rule of 45: a house has a known total, so the sums that lie in it give the total of the cells that they leave.
//!
//! An area is one house, a run of rows or columns, or two or three other houses that touch. Sums that share no cell are
//! laid over it. The cells of the area that they leave uncovered are its innies, and those that they cover outside it
//! are its outies. The innies less the outies then make the area's total less the totals of the sums.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::analysis::House;
use crate::puzzle::{Cell, Condition, Puzzle, Shape, UnitKind};

/// The most innies and outies that are of use.
pub(super) const MOST_CELLS: usize = 5;

/// What the rule of 45 leaves of one area. Its innies and outies are blank.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Leftover {
    /// The houses that make up the area, each by name, or a run of them by one.
    pub names: Vec<String>,
    pub area: Vec<Cell>,
    pub area_total: i32,
    /// What the sums and the filled cells make: the area's total, less the innies and with the outies.
    pub known: i32,
    pub innies: Vec<Cell>,
    pub outies: Vec<Cell>,
}

impl Leftover {
    /// Of the innies and then the outies. Outies are taken from innies, if there are any.
    pub(super) fn weights(&self) -> Vec<i32> {
        let outie = if self.innies.is_empty() { 1 } else { -1 };
        [vec![1; self.innies.len()], vec![outie; self.outies.len()]].concat()
    }

    /// What the weighted cells make.
    pub fn total(&self) -> i32 {
        if self.innies.is_empty() { self.known - self.area_total } else { self.area_total - self.known }
    }
}

/// Houses that share no cell.
struct Area {
    names: Vec<String>,
    cells: Vec<Cell>,
}

/// Blank cells with a known total.
struct KnownSum {
    cells: Vec<Cell>,
    total: i32,
}

/// Which of the sums that cross an area's edge are laid over it.
#[derive(Clone, Copy)]
enum Crossing {
    None,
    All,
    MostlyInside,
}

/// Those with few cells, the fewest first, each from the smallest area that gives it.
pub(super) fn leftovers(puzzle: &Puzzle, houses: &[House]) -> Vec<Leftover> {
    let conditions = puzzle.rules().conditions().iter();
    let sums: Vec<KnownSum> = conditions.filter_map(|(_, condition)| KnownSum::of(condition, puzzle)).collect();
    if sums.is_empty() {
        return Vec::new();
    }
    let mut seen: BTreeSet<_> = sums.iter().map(|sum| [sum.cells.clone(), Vec::new()]).collect();
    let mut all = Vec::new();
    for area in areas(puzzle.shape(), houses) {
        let found = [Crossing::None, Crossing::All, Crossing::MostlyInside].map(|it| area.leftover(&sums, it, puzzle));
        all.extend(found.into_iter().flatten().filter(|it| seen.insert([it.innies.clone(), it.outies.clone()])));
    }
    all.sort_by_key(|leftover| leftover.innies.len() + leftover.outies.len());
    all
}

fn filled_total(cells: &[Cell], puzzle: &Puzzle) -> i32 {
    cells.iter().filter_map(|&cell| puzzle.get(cell)).map(|digit| digit.value() as i32).sum()
}

impl KnownSum {
    /// A plain sum, or a pair whose partners all have one total.
    fn of(condition: &Condition, puzzle: &Puzzle) -> Option<Self> {
        let total = match condition {
            Condition::Sum { weights, total, .. } if weights.iter().all(|&weight| weight == 1) => *total,
            Condition::Pair(_, [partners, _]) => {
                let by_digit = puzzle.shape().digits().zip(partners);
                let mut totals =
                    by_digit.flat_map(|(own, others)| others.iter().map(move |it| own.value() + it.value()));
                totals.next().filter(|&first| totals.all(|total| total == first))? as i32
            }
            _ => return None,
        };
        let cells: Vec<Cell> = condition.cells().iter().copied().filter(|&cell| puzzle.get(cell).is_none()).collect();
        (!cells.is_empty()).then(|| Self { cells, total: total - filled_total(condition.cells(), puzzle) })
    }
}

impl Area {
    /// `None` if no sum is laid over it, or the cells left over are none or too many.
    fn leftover(&self, sums: &[KnownSum], crossing: Crossing, puzzle: &Puzzle) -> Option<Leftover> {
        let shape = puzzle.shape();
        let mut is_inside = vec![false; shape.cell_count()];
        self.cells.iter().for_each(|&cell| is_inside[shape.index_of(cell)] = true);
        let outside = |sum: &KnownSum| sum.cells.iter().filter(|&&cell| !is_inside[shape.index_of(cell)]).count();
        let is_wanted = |sum: &&KnownSum| match crossing {
            Crossing::None => outside(sum) == 0,
            Crossing::All => outside(sum) < sum.cells.len(),
            Crossing::MostlyInside => 2 * outside(sum) < sum.cells.len(),
        };
        let mut wanted: Vec<&KnownSum> = sums.iter().filter(is_wanted).collect();
        wanted.sort_by_key(|sum| outside(sum));
        let mut is_covered = vec![false; shape.cell_count()];
        let mut known = filled_total(&self.cells, puzzle);
        for sum in &wanted {
            if sum.cells.iter().all(|&cell| !is_covered[shape.index_of(cell)]) {
                sum.cells.iter().for_each(|&cell| is_covered[shape.index_of(cell)] = true);
                known += sum.total;
            }
        }
        let is_left_over = |cell: &Cell| {
            is_inside[shape.index_of(*cell)] != is_covered[shape.index_of(*cell)] && puzzle.get(*cell).is_none()
        };
        let left_over: Vec<Cell> = shape.cells().filter(is_left_over).collect();
        if wanted.is_empty() || !(1..=MOST_CELLS).contains(&left_over.len()) {
            return None;
        }
        let (innies, outies) = left_over.into_iter().partition(|&cell| is_inside[shape.index_of(cell)]);
        let area_total = (self.cells.len() * (shape.size() + 1) / 2) as i32;
        Some(Leftover { names: self.names.clone(), area: self.cells.clone(), area_total, known, innies, outies })
    }

    fn of(houses: &[&House]) -> Self {
        Self {
            names: houses.iter().map(|house| house.name.clone()).collect(),
            cells: houses.iter().flat_map(|house| house.cells.clone()).collect(),
        }
    }
}

/// The smallest first.
fn areas(shape: Shape, houses: &[House]) -> Vec<Area> {
    let mut all: Vec<Area> = houses.iter().map(|house| Area::of(&[house])).collect();
    all.extend(runs(shape, UnitKind::Row));
    all.extend(runs(shape, UnitKind::Column));
    all.extend(clusters(houses));
    all.sort_by_key(|area| area.cells.len());
    all
}

/// Every two or more rows, or columns, that lie side by side.
fn runs(shape: Shape, kind: UnitKind) -> Vec<Area> {
    let mut all = Vec::new();
    for first in 0..shape.size() {
        for last in first + 1..shape.size() {
            let joint = if last == first + 1 { "and" } else { "to" };
            let name = format!("{} {} {joint} {}", kind.plural(), first + 1, last + 1);
            let units = shape.units(kind).take(last + 1).skip(first);
            all.push(Area { names: vec![name], cells: units.flat_map(|unit| shape.cells_of(unit)).collect() });
        }
    }
    all
}

/// Every two or three boxes or regions that hang together and share no cell.
fn clusters(houses: &[House]) -> Vec<Area> {
    let is_line = |house: &House| {
        let first = house.cells[0];
        house.cells.iter().all(|cell| cell.x() == first.x()) || house.cells.iter().all(|cell| cell.y() == first.y())
    };
    let blocks: Vec<&House> = houses.iter().filter(|house| !is_line(house)).collect();
    let gaps: Vec<Vec<usize>> = blocks.iter().map(|one| blocks.iter().map(|other| gap(one, other)).collect()).collect();
    let mut all = Vec::new();
    for first in 0..blocks.len() {
        for second in first + 1..blocks.len() {
            if gaps[first][second] == 1 {
                all.push(Area::of(&[blocks[first], blocks[second]]));
            }
            for third in second + 1..blocks.len() {
                let between = [gaps[first][second], gaps[first][third], gaps[second][third]];
                if !between.contains(&0) && between.iter().filter(|&&gap| gap == 1).count() >= 2 {
                    all.push(Area::of(&[blocks[first], blocks[second], blocks[third]]));
                }
            }
        }
    }
    all
}

/// The fewest steps, along rows and columns, from one house to the other.
fn gap(one: &House, other: &House) -> usize {
    let steps = |from: Cell| other.cells.iter().map(move |to| from.x().abs_diff(to.x()) + from.y().abs_diff(to.y()));
    one.cells.iter().copied().flat_map(steps).min().unwrap_or_default()
}
