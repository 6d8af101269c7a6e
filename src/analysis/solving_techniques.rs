//! The steps by which people solve, under the names that they use. These only explain: each crosses off candidates
//! that no solution has, and the digit that a hint gives is CBC's.
//!
//! All work on the candidates of the blank cells. Three are one pigeonhole argument, which `tight_sets` finds: if n
//! things have only n options between them, they use those options up. With cells as the things and digits as the
//! options it is a naked set; the other way round, a hidden set; with one digit's rows as the things and its columns
//! as the options, an X-wing. Locked candidates compare two houses that overlap. A variant rule is asked what it allows
//! by itself. The last resort is a trial, which assumes a digit and follows singles to a dead end.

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
pub(super) struct CandidateGrid {
    puzzle: Puzzle,
    candidates: Vec<DigitSet>,
    houses: Rc<[House]>,
}

/// Techniques that are about as hard as each other, and so are looked for together.
#[derive(Clone, Copy)]
pub(super) enum Difficulty {
    VariantRule,
    LockedCandidates,
    Pair,
    Triple,
    XWing,
    Trial,
}

impl Difficulty {
    pub const EASIEST_FIRST: [Self; 6] =
        [Self::VariantRule, Self::LockedCandidates, Self::Pair, Self::Triple, Self::XWing, Self::Trial];
}

/// Some lists that have no more items between them than there are lists.
struct TightSet<T> {
    /// The positions of the lists.
    chosen: Vec<usize>,
    items: Vec<T>,
}

/// Every tight set of `size` of the lists, grown a list at a time. Empty lists take no part.
fn tight_sets<T: Copy + Ord>(lists: &[Vec<T>], size: usize) -> Vec<TightSet<T>> {
    let mut sets = vec![TightSet { chosen: Vec::new(), items: Vec::new() }];
    for _ in 0..size {
        let mut grown = Vec::new();
        for set in &sets {
            let next = set.chosen.last().map_or(0, |last| last + 1);
            for (at, list) in lists.iter().enumerate().skip(next).filter(|(_, list)| !list.is_empty()) {
                let mut items = [&set.items[..], list].concat();
                items.sort();
                items.dedup();
                if items.len() <= size {
                    grown.push(TightSet { chosen: [&set.chosen[..], &[at]].concat(), items });
                }
            }
        }
        sets = grown;
    }
    sets
}

/// Each blank cell's candidates, less those that one cage, line or other rule on it does not allow by itself.
pub(crate) fn candidates(puzzle: &Puzzle) -> Vec<DigitSet> {
    if puzzle.rules().is_empty() {
        return CostMatrix::candidates_of(puzzle);
    }
    let mut grid = CandidateGrid::of(puzzle);
    for mut deduction in grid.by_variants() {
        deduction.removed.retain(|route| deduction.cells.contains(&route.cell));
        grid.apply(&deduction);
        // A rule that cannot be obeyed leaves nothing in any of its cells.
        if deduction.removed.iter().any(|route| grid.at(route.cell).is_empty()) {
            deduction
                .cells
                .iter()
                .for_each(|&cell| grid.candidates[puzzle.shape().index_of(cell)] = DigitSet::default());
        }
    }
    grid.candidates
}

impl CandidateGrid {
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

    /// Every deduction of one difficulty that crosses something off.
    pub fn deductions(&self, difficulty: Difficulty) -> Vec<Deduction> {
        let sets = |size| self.houses.iter().flat_map(|house| self.naked_and_hidden_sets(house, size)).collect();
        let mut all = match difficulty {
            Difficulty::VariantRule => self.by_variants(),
            Difficulty::LockedCandidates => self.locked_candidates(),
            Difficulty::Pair => sets(2),
            Difficulty::Triple => sets(3),
            Difficulty::XWing => self.x_wings(),
            Difficulty::Trial => self.trials(),
        };
        all.iter_mut().for_each(|it| it.removed.retain(|route| self.at(route.cell).contains(route.digit)));
        all.retain(|it| !it.removed.is_empty());
        all
    }

    fn by_variants(&self) -> Vec<Deduction> {
        let shape = self.shape();
        let incidence = Incidence::of(&self.puzzle);
        let Some(checks) = &incidence.checks else { return Vec::new() };
        let digits_of = |cell| self.puzzle.get(cell).map_or(self.at(cell), DigitSet::only);
        let open: Vec<u32> = shape.cells().map(|cell| digits_of(cell).bits()).collect();
        let has_room = |rule: &Rule| match &rule.cells[..] {
            [] => !open.contains(&0),
            cells => cells.iter().all(|&cell| open[shape.index_of(cell)] != 0),
        };
        let mut all = Vec::new();
        for (at, rule) in self.puzzle.rules().list().iter().enumerate() {
            // What a house does by itself, singles and locked candidates say better.
            if self.only_forbids_repeats(at) || !has_room(rule) {
                continue;
            }
            let allowed = checks.by_rule(at, &open, rule.cells.len().max(1));
            let mut removed = Vec::new();
            for ((cell, open), allowed) in shape.cells().zip(&open).zip(allowed) {
                removed.extend(routes([cell].into_iter(), DigitSet::from_bits(open & !allowed)));
            }
            // A rule for the whole grid is shown at work on one cell at a time.
            let parts = removed.chunk_by(|one, other| !rule.cells.is_empty() || one.cell == other.cell);
            all.extend(parts.map(|removed| variant_deduction(at, rule, removed)));
        }
        all
    }

    /// Of the variant rule at this position.
    fn only_forbids_repeats(&self, at: usize) -> bool {
        let mut own = self.puzzle.rules().conditions().iter().filter(|(other, _)| *other == at);
        own.all(|(_, condition)| condition.distinct().is_some())
    }

    fn locked_candidates(&self) -> Vec<Deduction> {
        let mut all = Vec::new();
        for house in self.houses.iter() {
            for digit in self.shape().digits() {
                let cells = self.places(house, digit);
                let digits = DigitSet::only(digit);
                let holds_all =
                    |other: &&House| cells.len() > 1 && cells.iter().all(|&cell| other.has(cell)) && *other != house;
                all.extend(self.houses.iter().filter(holds_all).map(|other| Deduction {
                    technique: Technique::LockedCandidates,
                    houses: vec![house.clone(), other.clone()],
                    cells: cells.clone(),
                    digits,
                    removed: routes(other.cells.iter().copied().filter(|cell| !cells.contains(cell)), digits),
                }));
            }
        }
        all
    }

    fn naked_and_hidden_sets(&self, house: &House, size: usize) -> Vec<Deduction> {
        let shape = self.shape();
        let by_cell: Vec<Vec<Digit>> = house.cells.iter().map(|&cell| self.at(cell).iter().collect()).collect();
        let by_digit: Vec<Vec<Cell>> = shape.digits().map(|digit| self.places(house, digit)).collect();
        let naked = tight_sets(&by_cell, size).into_iter().map(|set| {
            let cells: Vec<Cell> = set.chosen.iter().map(|&at| house.cells[at]).collect();
            let digits = set.items.into_iter().collect();
            let removed = routes(house.cells.iter().copied().filter(|cell| !cells.contains(cell)), digits);
            Deduction { technique: Technique::NakedSet, houses: vec![house.clone()], cells, digits, removed }
        });
        let hidden = tight_sets(&by_digit, size).into_iter().map(|set| {
            let cells = set.items;
            let digits: DigitSet = set.chosen.into_iter().map(Digit::from_index).collect();
            let other_digits = shape.digits().filter(|&digit| !digits.contains(digit)).collect();
            let removed = routes(cells.iter().copied(), other_digits);
            Deduction { technique: Technique::HiddenSet, houses: vec![house.clone()], cells, digits, removed }
        });
        naked.chain(hidden).collect()
    }

    fn x_wings(&self) -> Vec<Deduction> {
        let mut all = Vec::new();
        for digit in self.shape().digits() {
            all.extend(self.x_wings_of(digit, UnitKind::Row, UnitKind::Column));
            all.extend(self.x_wings_of(digit, UnitKind::Column, UnitKind::Row));
        }
        all
    }

    /// Two lines `along` have the digit only in two lines `across`, so it leaves the rest of those.
    fn x_wings_of(&self, digit: Digit, along: UnitKind, across: UnitKind) -> Vec<Deduction> {
        let shape = self.shape();
        let digits = DigitSet::only(digit);
        let lines: Vec<House> = shape.units(along).map(|line| House::of_unit(line, shape)).collect();
        let crossings = |line| self.places(line, digit).iter().map(|&cell| shape.unit_of(across, cell).index).collect();
        let crossings: Vec<Vec<usize>> = lines.iter().map(crossings).collect();
        let x_wing = |set: TightSet<usize>| {
            let houses: Vec<House> = set.chosen.iter().map(|&at| lines[at].clone()).collect();
            let cells: Vec<Cell> = houses.iter().flat_map(|line| self.places(line, digit)).collect();
            let others = set.items.into_iter().flat_map(|index| shape.cells_of(Unit { kind: across, index }));
            let removed = routes(others.filter(|cell| !cells.contains(cell)), digits);
            Deduction { technique: Technique::XWing, houses, cells, digits, removed }
        };
        tight_sets(&crossings, 2).into_iter().map(x_wing).collect()
    }

    /// Only in cells with two candidates, where a dead end decides the cell.
    fn trials(&self) -> Vec<Deduction> {
        let shape = self.shape();
        let incidence = Incidence::of(&self.puzzle);
        let Ok(mut open) = OpenRoutes::by_cost(&incidence, &CostMatrix::of(&self.puzzle)) else { return Vec::new() };
        let mut crossed_off =
            Route::all(shape).filter(|it| self.puzzle.get(it.cell).is_none() && !self.at(it.cell).contains(it.digit));
        if crossed_off.any(|route| open.apply(&incidence, Change::Ban(route)).is_err()) {
            return Vec::new();
        }
        let trial = |route: Route| {
            let emptied = open.clone().apply(&incidence, Change::Pin(route)).err()?;
            Some(Deduction {
                technique: Technique::Trial(emptied.check.is_none().then(|| incidence.constraint_of(emptied.choice))),
                houses: vec![self.houses.iter().find(|house| house.has(route.cell))?.clone()],
                cells: vec![route.cell],
                digits: DigitSet::only(route.digit),
                removed: vec![route],
            })
        };
        let cells = shape.cells().filter(|&cell| self.at(cell).len() == 2);
        cells.flat_map(|cell| routes([cell].into_iter(), self.at(cell))).filter_map(trial).collect()
    }
}

/// `removed` is not empty. It is in one cell if the rule is for the whole grid.
fn variant_deduction(at: usize, rule: &Rule, removed: &[Route]) -> Deduction {
    let house = match removed[0].cell {
        cell if rule.cells.is_empty() => House { name: format!("{cell} and {rule}"), cells: vec![cell] },
        _ => House { name: rule.to_string(), cells: rule.cells.clone() },
    };
    Deduction {
        technique: Technique::Variant(at),
        cells: house.cells.clone(),
        houses: vec![house],
        digits: DigitSet::default(),
        removed: removed.into(),
    }
}

/// Each of these digits in each of these cells.
fn routes(cells: impl Iterator<Item = Cell>, digits: DigitSet) -> Vec<Route> {
    cells.flat_map(|cell| digits.iter().map(move |digit| Route { cell, digit })).collect()
}
