//! The steps by which people solve, under the names that they use. These only explain: each crosses off candidates
//! that no solution has, and the digit that a hint gives is CBC's.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Digit, DigitSet, Grid, Rule, Shape, Unit};
use crate::solver::{Incidence, OpenRoutes};
use crate::transport::{Change, Constraint, CostMatrix, Route};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Technique {
    /// Within the first unit, a digit can only lie where that meets the second.
    LockedCandidates,
    /// Two or three cells of a unit have only that many digits between them.
    NakedSet,
    /// Two or three digits of a unit have only that many cells.
    HiddenSet,
    /// In two lines, a digit has the same two places.
    XWing,
    /// With the digit in the cell, singles leave this constraint with no way to be met.
    Trial(Constraint),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Deduction {
    pub technique: Technique,
    /// Where to look.
    pub units: Vec<Unit>,
    pub cells: Vec<Cell>,
    pub digits: DigitSet,
    pub removed: Vec<Route>,
}

/// The candidates of each blank cell.
#[derive(Clone)]
pub(super) struct Notes {
    grid: Grid,
    candidates: Vec<DigitSet>,
}

/// The sets of `size` of the lists that have only `size` items between them: their positions, and those items.
fn tight_sets<T: Copy + Ord>(lists: &[Vec<T>], size: usize) -> Vec<(Vec<usize>, Vec<T>)> {
    let mut sets = vec![(Vec::new(), Vec::new())];
    for _ in 0..size {
        let grow = |(chosen, items): (Vec<usize>, Vec<T>)| {
            let later = (chosen.last().map_or(0, |last| last + 1)..lists.len()).filter(|&at| !lists[at].is_empty());
            later.filter_map(move |at| {
                let mut items = [&items[..], &lists[at]].concat();
                items.sort();
                items.dedup();
                (items.len() <= size).then(|| ([&chosen[..], &[at]].concat(), items))
            })
        };
        sets = sets.into_iter().flat_map(grow).collect();
    }
    sets
}

impl Notes {
    pub fn of(grid: &Grid) -> Self {
        Self { grid: grid.clone(), candidates: CostMatrix::candidates_of(grid) }
    }

    fn shape(&self) -> Shape {
        self.grid.shape()
    }

    fn at(&self, cell: Cell) -> DigitSet {
        self.candidates[self.shape().index_of(cell)]
    }

    fn places(&self, unit: Unit, digit: Digit) -> Vec<Cell> {
        self.shape().cells_of(unit).filter(|&cell| self.at(cell).contains(digit)).collect()
    }

    /// Boxes first, where people look first.
    fn units(&self) -> impl Iterator<Item = Unit> {
        self.shape().rules().iter().rev().flat_map(|&rule| self.shape().units(rule))
    }

    pub fn apply(&mut self, deduction: &Deduction) {
        for route in &deduction.removed {
            self.candidates[self.grid.shape().index_of(route.cell)].remove(route.digit);
        }
    }

    /// Why a route is the only one left: its cell has no other digit, or its digit no other cell in a unit.
    pub fn single(&self, Route { cell, digit }: Route) -> Option<Constraint> {
        let mut units = self.shape().rules().iter().rev().map(|&rule| self.shape().unit_of(rule, cell));
        let hidden =
            || units.find(|&unit| self.places(unit, digit).len() == 1).map(|unit| Constraint::Rule(unit, digit));
        (self.at(cell).len() == 1).then_some(Constraint::Demand(cell)).or_else(hidden)
    }

    /// Every deduction of one kind that crosses something off. The kinds go from 0, the easiest, to `KINDS`.
    pub fn deductions(&self, kind: usize) -> Vec<Deduction> {
        let mut all = match kind {
            0 => self.locked_candidates(),
            1 | 2 => self.units().flat_map(|unit| self.sets(unit, kind + 1)).collect(),
            3 => self.x_wings(),
            _ => self.trials(),
        };
        all.iter_mut().for_each(|it| it.removed.retain(|route| self.at(route.cell).contains(route.digit)));
        all.retain(|it| !it.removed.is_empty());
        all
    }

    pub const KINDS: usize = 5;

    fn locked_candidates(&self) -> Vec<Deduction> {
        let (shape, mut all) = (self.shape(), Vec::new());
        for (unit, digit) in self.units().flat_map(|unit| shape.digits().map(move |digit| (unit, digit))) {
            let cells = self.places(unit, digit);
            for &rule in shape.rules().iter().filter(|&&rule| rule != unit.rule && cells.len() > 1) {
                let other = shape.unit_of(rule, cells[0]);
                if cells.iter().all(|&cell| shape.unit_of(rule, cell) == other) {
                    let digits = [digit].into_iter().collect();
                    let removed = routes(shape.cells_of(other).filter(|cell| !cells.contains(cell)), digits);
                    let (technique, units) = (Technique::LockedCandidates, vec![unit, other]);
                    all.push(Deduction { technique, units, cells: cells.clone(), digits, removed });
                }
            }
        }
        all
    }

    fn sets(&self, unit: Unit, size: usize) -> Vec<Deduction> {
        let (shape, members) = (self.shape(), self.shape().cells_of(unit).collect::<Vec<_>>());
        let by_cell: Vec<Vec<Digit>> = members.iter().map(|&cell| self.at(cell).iter().collect()).collect();
        let by_digit: Vec<Vec<Cell>> = shape.digits().map(|digit| self.places(unit, digit)).collect();
        let naked = tight_sets(&by_cell, size).into_iter().map(|(chosen, digits)| {
            let (cells, digits): (Vec<Cell>, _) =
                (chosen.iter().map(|&at| members[at]).collect(), digits.into_iter().collect());
            let removed = routes(members.iter().copied().filter(|cell| !cells.contains(cell)), digits);
            Deduction { technique: Technique::NakedSet, units: vec![unit], cells, digits, removed }
        });
        let hidden = tight_sets(&by_digit, size).into_iter().map(|(chosen, cells)| {
            let digits: DigitSet = chosen.into_iter().map(Digit::from_index).collect();
            let removed =
                routes(cells.iter().copied(), shape.digits().filter(|&digit| !digits.contains(digit)).collect());
            Deduction { technique: Technique::HiddenSet, units: vec![unit], cells, digits, removed }
        });
        naked.chain(hidden).collect()
    }

    fn x_wings(&self) -> Vec<Deduction> {
        let (shape, mut all) = (self.shape(), Vec::new());
        for (digit, (along, across)) in
            shape.digits().flat_map(|digit| [(digit, (Rule::Row, Rule::Column)), (digit, (Rule::Column, Rule::Row))])
        {
            let crossings =
                |line| self.places(line, digit).into_iter().map(|cell| shape.unit_of(across, cell).index).collect();
            for (lines, crossed) in tight_sets(&shape.units(along).map(crossings).collect::<Vec<_>>(), 2) {
                let units: Vec<Unit> = lines.into_iter().map(|index| Unit { rule: along, index }).collect();
                let cells: Vec<Cell> = units.iter().flat_map(|&line| self.places(line, digit)).collect();
                let others = crossed.into_iter().flat_map(|index| shape.cells_of(Unit { rule: across, index }));
                let digits = [digit].into_iter().collect();
                let removed = routes(others.filter(|cell| !cells.contains(cell)), digits);
                all.push(Deduction { technique: Technique::XWing, units, cells, digits, removed });
            }
        }
        all
    }

    /// Only in cells with two candidates, where a dead end decides the cell.
    fn trials(&self) -> Vec<Deduction> {
        let (shape, incidence) = (self.shape(), Incidence::of(self.shape()));
        let Ok(mut open) = OpenRoutes::by_cost(&incidence, &CostMatrix::new(&self.grid)) else { return Vec::new() };
        let crossed =
            Route::all(shape).filter(|it| self.grid.get(it.cell).is_none() && !self.at(it.cell).contains(it.digit));
        if crossed.into_iter().any(|route| open.apply(&incidence, Change::Ban(route)).is_err()) {
            return Vec::new();
        }
        let pairs = shape
            .cells()
            .filter(|&cell| self.at(cell).len() == 2)
            .flat_map(|cell| routes([cell].into_iter(), self.at(cell)));
        let trial = |route: Route| {
            let emptied = open.clone().apply(&incidence, Change::Pin(route)).err()?;
            let (technique, digits) =
                (Technique::Trial(incidence.constraint_of(emptied.choice)), [route.digit].into_iter().collect());
            let units = vec![shape.unit_of(*shape.rules().last()?, route.cell)];
            Some(Deduction { technique, units, cells: vec![route.cell], digits, removed: vec![route] })
        };
        pairs.filter_map(trial).collect()
    }
}

fn routes(cells: impl Iterator<Item = Cell>, digits: DigitSet) -> Vec<Route> {
    cells.flat_map(|cell| digits.iter().map(move |digit| Route { cell, digit })).collect()
}
