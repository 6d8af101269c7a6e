//! The steps by which people solve, under the names that they use. These only explain: each crosses off candidates
//! that no solution has, and the digit that a hint gives is CBC's.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{HintReason, House};
use crate::puzzle::{Cell, Digit, DigitSet, Puzzle, Rule, Shape, Unit, UnitKind};
use crate::solver::{Incidence, OpenRoutes};
use crate::transport::{Change, Constraint, CostMatrix, Route};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Technique {
    /// The variant rule at this position allows no more, given the candidates of its cells.
    Variant(usize),
    /// Within the first house, a digit can only lie where that meets the second.
    LockedCandidates,
    /// Two or three cells of a house have only that many digits between them.
    NakedSet,
    /// Two or three digits of a house have only that many cells.
    HiddenSet,
    /// In two lines, a digit has the same two places.
    XWing,
    /// With the digit in the cell, singles leave this constraint with no way to be met.
    /// `None` where a variant rule is what cannot be met.
    Trial(Option<Constraint>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Deduction {
    pub technique: Technique,
    /// Where to look.
    pub houses: Vec<House>,
    pub cells: Vec<Cell>,
    pub digits: DigitSet,
    pub removed: Vec<Route>,
}

/// The candidates of each blank cell.
#[derive(Clone)]
pub(super) struct Notes {
    puzzle: Puzzle,
    candidates: Vec<DigitSet>,
    houses: Rc<[House]>,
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

/// Each blank cell's candidates, less those that one cage, line or other rule on it does not allow by itself.
pub(crate) fn candidates(puzzle: &Puzzle) -> Vec<DigitSet> {
    if puzzle.rules().is_empty() {
        return CostMatrix::candidates_of(puzzle);
    }
    let mut notes = Notes::of(puzzle);
    for mut deduction in notes.by_variants() {
        deduction.removed.retain(|route| deduction.cells.contains(&route.cell));
        notes.apply(&deduction);
        // A rule that cannot be obeyed leaves nothing in any of its cells.
        if deduction.removed.iter().any(|route| notes.at(route.cell).is_empty()) {
            deduction
                .cells
                .iter()
                .for_each(|&cell| notes.candidates[puzzle.shape().index_of(cell)] = DigitSet::default());
        }
    }
    notes.candidates
}

impl Notes {
    pub fn of(puzzle: &Puzzle) -> Self {
        Self {
            puzzle: puzzle.clone(),
            candidates: CostMatrix::candidates_of(puzzle),
            houses: House::all(puzzle).into(),
        }
    }

    fn shape(&self) -> Shape {
        self.puzzle.shape()
    }

    fn at(&self, cell: Cell) -> DigitSet {
        self.candidates[self.shape().index_of(cell)]
    }

    fn places(&self, house: &House, digit: Digit) -> Vec<Cell> {
        house.cells.iter().copied().filter(|&cell| self.at(cell).contains(digit)).collect()
    }

    pub fn apply(&mut self, deduction: &Deduction) {
        for route in &deduction.removed {
            self.candidates[self.puzzle.shape().index_of(route.cell)].remove(route.digit);
        }
    }

    /// Why a route is the only one left: its cell has no other digit, or its digit no other cell in a house.
    pub fn single(&self, Route { cell, digit }: Route) -> Option<HintReason> {
        let hidden = || self.houses.iter().find(|house| house.has(cell) && self.places(house, digit).len() == 1);
        (self.at(cell).len() == 1)
            .then_some(HintReason::NakedSingle)
            .or_else(|| hidden().cloned().map(HintReason::HiddenSingle))
    }

    /// Every deduction of one kind that crosses something off. The kinds go from 0, the easiest, to `KINDS`.
    pub fn deductions(&self, kind: usize) -> Vec<Deduction> {
        let mut all = match kind {
            0 => self.by_variants(),
            1 => self.locked_candidates(),
            2 | 3 => self.houses.iter().flat_map(|house| self.sets(house, kind)).collect(),
            4 => self.x_wings(),
            _ => self.trials(),
        };
        all.iter_mut().for_each(|it| it.removed.retain(|route| self.at(route.cell).contains(route.digit)));
        all.retain(|it| !it.removed.is_empty());
        all
    }

    pub const KINDS: usize = 6;

    fn by_variants(&self) -> Vec<Deduction> {
        let (shape, incidence) = (self.shape(), Incidence::of(&self.puzzle));
        let Some(checks) = &incidence.checks else { return Vec::new() };
        let open = |cell| self.puzzle.get(cell).map_or(self.at(cell), |digit| [digit].into_iter().collect()).bits();
        let open: Vec<u32> = shape.cells().map(open).collect();
        let has_room = |rule: &Rule| match &rule.cells[..] {
            [] => !open.contains(&0),
            cells => cells.iter().all(|&cell| open[shape.index_of(cell)] != 0),
        };
        let by_rule = |(at, rule): (usize, &Rule)| {
            let left = checks.by_rule(at, &open, rule.cells.len().max(1));
            let crossed = |(cell, (open, left)): (Cell, (&u32, u32))| {
                routes([cell].into_iter(), DigitSet::from_bits(open & !left))
            };
            let removed: Vec<Route> = shape.cells().zip(open.iter().zip(left)).flat_map(crossed).collect();
            // A rule for the whole grid is shown at work on one cell at a time.
            let parts = removed.chunk_by(|one, other| !rule.cells.is_empty() || one.cell == other.cell);
            let deduction = |removed: &[Route]| {
                let cells = if rule.cells.is_empty() { vec![removed[0].cell] } else { rule.cells.clone() };
                let name = if rule.cells.is_empty() { format!("{} and {rule}", cells[0]) } else { rule.to_string() };
                let (houses, digits) = (vec![House { name, cells: cells.clone() }], DigitSet::default());
                Deduction { technique: Technique::Variant(at), houses, cells, digits, removed: removed.into() }
            };
            parts.map(deduction).collect::<Vec<_>>()
        };
        // What a house does by itself, singles and locked candidates say better.
        let is_house = |at: usize| {
            let mut own = self.puzzle.rules().conditions().iter().filter(|(other, _)| *other == at);
            own.all(|(_, condition)| condition.distinct().is_some())
        };
        self.puzzle
            .rules()
            .list()
            .iter()
            .enumerate()
            .filter(|&(at, rule)| !is_house(at) && has_room(rule))
            .flat_map(by_rule)
            .collect()
    }

    fn locked_candidates(&self) -> Vec<Deduction> {
        let (shape, mut all) = (self.shape(), Vec::new());
        for (house, digit) in self.houses.iter().flat_map(|house| shape.digits().map(move |digit| (house, digit))) {
            let cells = self.places(house, digit);
            let holds =
                |other: &&House| cells.len() > 1 && cells.iter().all(|&cell| other.has(cell)) && *other != house;
            for other in self.houses.iter().filter(holds) {
                let digits = [digit].into_iter().collect();
                let removed = routes(other.cells.iter().copied().filter(|cell| !cells.contains(cell)), digits);
                let (technique, houses) = (Technique::LockedCandidates, vec![house.clone(), other.clone()]);
                all.push(Deduction { technique, houses, cells: cells.clone(), digits, removed });
            }
        }
        all
    }

    fn sets(&self, house: &House, size: usize) -> Vec<Deduction> {
        let (shape, members) = (self.shape(), &house.cells);
        let by_cell: Vec<Vec<Digit>> = members.iter().map(|&cell| self.at(cell).iter().collect()).collect();
        let by_digit: Vec<Vec<Cell>> = shape.digits().map(|digit| self.places(house, digit)).collect();
        let naked = tight_sets(&by_cell, size).into_iter().map(|(chosen, digits)| {
            let (cells, digits): (Vec<Cell>, _) =
                (chosen.iter().map(|&at| members[at]).collect(), digits.into_iter().collect());
            let removed = routes(members.iter().copied().filter(|cell| !cells.contains(cell)), digits);
            Deduction { technique: Technique::NakedSet, houses: vec![house.clone()], cells, digits, removed }
        });
        let hidden = tight_sets(&by_digit, size).into_iter().map(|(chosen, cells)| {
            let digits: DigitSet = chosen.into_iter().map(Digit::from_index).collect();
            let removed =
                routes(cells.iter().copied(), shape.digits().filter(|&digit| !digits.contains(digit)).collect());
            Deduction { technique: Technique::HiddenSet, houses: vec![house.clone()], cells, digits, removed }
        });
        naked.chain(hidden).collect()
    }

    fn x_wings(&self) -> Vec<Deduction> {
        let (shape, mut all) = (self.shape(), Vec::new());
        for (digit, (along, across)) in shape
            .digits()
            .flat_map(|digit| [(digit, (UnitKind::Row, UnitKind::Column)), (digit, (UnitKind::Column, UnitKind::Row))])
        {
            let crossings = |line| {
                self.places(&House::of_unit(line, shape), digit)
                    .into_iter()
                    .map(|cell| shape.unit_of(across, cell).index)
                    .collect()
            };
            for (lines, crossed) in tight_sets(&shape.units(along).map(crossings).collect::<Vec<_>>(), 2) {
                let houses: Vec<House> =
                    lines.into_iter().map(|index| House::of_unit(Unit { kind: along, index }, shape)).collect();
                let cells: Vec<Cell> = houses.iter().flat_map(|line| self.places(line, digit)).collect();
                let others = crossed.into_iter().flat_map(|index| shape.cells_of(Unit { kind: across, index }));
                let digits = [digit].into_iter().collect();
                let removed = routes(others.filter(|cell| !cells.contains(cell)), digits);
                all.push(Deduction { technique: Technique::XWing, houses, cells, digits, removed });
            }
        }
        all
    }

    /// Only in cells with two candidates, where a dead end decides the cell.
    fn trials(&self) -> Vec<Deduction> {
        let (shape, incidence) = (self.shape(), Incidence::of(&self.puzzle));
        let Ok(mut open) = OpenRoutes::by_cost(&incidence, &CostMatrix::of(&self.puzzle)) else { return Vec::new() };
        let crossed =
            Route::all(shape).filter(|it| self.puzzle.get(it.cell).is_none() && !self.at(it.cell).contains(it.digit));
        if crossed.into_iter().any(|route| open.apply(&incidence, Change::Ban(route)).is_err()) {
            return Vec::new();
        }
        let pairs = shape
            .cells()
            .filter(|&cell| self.at(cell).len() == 2)
            .flat_map(|cell| routes([cell].into_iter(), self.at(cell)));
        let trial = |route: Route| {
            let emptied = open.clone().apply(&incidence, Change::Pin(route)).err()?;
            let (technique, digits) = (
                Technique::Trial(emptied.check.is_none().then(|| incidence.constraint_of(emptied.choice))),
                [route.digit].into_iter().collect(),
            );
            let houses = vec![self.houses.iter().find(|house| house.has(route.cell))?.clone()];
            Some(Deduction { technique, houses, cells: vec![route.cell], digits, removed: vec![route] })
        };
        pairs.filter_map(trial).collect()
    }
}

fn routes(cells: impl Iterator<Item = Cell>, digits: DigitSet) -> Vec<Route> {
    cells.flat_map(|cell| digits.iter().map(move |digit| Route { cell, digit })).collect()
}
