//! The candidates that a variant rule supports, by the kinds of condition that it comes down to.
//!
//! No deduction knows a rule. Each asks a `ConditionGroup` which candidates of its cells take part in some way to meet it.
//! A new kind of condition needs a `Check` that answers this, and `Facts` from which its sentence is made. A check may
//! keep too much, but given fewer candidates it must never keep more: tracing a hint back relies on that.

use std::cell::{Cell as Counter, RefCell};
use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::deduction::{Facts, Loss};
use super::key_digits::KeyDigits;
use super::puzzle_structure::PeerLists;
use super::rule_of_45::Leftover;
use super::sums::Sum;
use crate::puzzle::{Cell, Condition, Digit, DigitSet, Network, Puzzle};

/// Conditions that form loops, as a renban's do, are searched together on up to this many cells.
const MOST_CELLS_SEARCHED: usize = 6;

/// Where a condition group comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ConditionSource {
    /// The variant rule at this position.
    Rule(usize),
    RuleOf45(Leftover),
}

/// The conditions that a solver thinks of as one: all those of a cage or a line, one of a rule that reaches beyond its
/// own cells, or a sum that the rule of 45 implies.
pub(super) struct ConditionGroup<'a> {
    pub source: ConditionSource,
    pub cells: Vec<Cell>,
    checks: Vec<Check<'a>>,
    /// Trials ask the same questions again and again.
    answers: RefCell<HashMap<Vec<DigitSet>, Option<Vec<DigitSet>>>>,
    effort: Counter<usize>,
}

/// One condition. Its places are positions among the cells of its condition group.
enum Check<'a> {
    Distinct(Vec<usize>),
    Pair { places: [usize; 2], partners: &'a [Vec<DigitSet>; 2], must_differ: bool },
    Sum(Sum),
    Path { places: Vec<usize>, network: &'a Network },
}

impl<'a> ConditionGroup<'a> {
    pub fn of_rules(puzzle: &'a Puzzle, peers: &PeerLists) -> Vec<Self> {
        let rules = puzzle.rules();
        let groups = rules.conditions().chunk_by(|(rule, _), (next, condition)| {
            rule == next && lies_within(condition, &rules.list()[*rule].cells)
        });
        groups.filter_map(|conditions| Self::of_conditions(conditions, puzzle, peers)).collect()
    }

    /// `None` if the candidates of the blank cells say it all.
    fn of_conditions(conditions: &'a [(usize, Condition)], puzzle: &Puzzle, peers: &PeerLists) -> Option<Self> {
        let (rule, first) = conditions.first()?;
        let own_cells = &puzzle.rules().list()[*rule].cells;
        let mut cells = Vec::new();
        for &cell in if lies_within(first, own_cells) { own_cells } else { first.cells() } {
            if !cells.contains(&cell) {
                cells.push(cell);
            }
        }
        let mut checks: Vec<Check> =
            conditions.iter().filter_map(|(_, condition)| Check::of(condition, &cells, puzzle, peers)).collect();
        // Every check knows which of its cells see each other, so "no repeat" only adds to several.
        if checks.iter().filter(|check| !matches!(check, Check::Distinct(_))).count() < 2 {
            checks.retain(|check| !matches!(check, Check::Distinct(_)));
        }
        let has_blank = cells.iter().any(|&cell| puzzle.get(cell).is_none());
        (has_blank && !checks.is_empty()).then(|| Self::new(ConditionSource::Rule(*rule), cells, checks))
    }

    pub fn of_leftover(leftover: Leftover, puzzle: &Puzzle, peers: &PeerLists) -> Self {
        let cells = [&leftover.innies[..], &leftover.outies].concat();
        let sum = Sum::new(&cells, &leftover.weights(), leftover.total(), puzzle, peers);
        Self::new(ConditionSource::RuleOf45(leftover), cells, vec![Check::Sum(sum)])
    }

    fn new(source: ConditionSource, cells: Vec<Cell>, checks: Vec<Check<'a>>) -> Self {
        Self { source, cells, checks, answers: RefCell::default(), effort: Counter::new(0) }
    }

    /// Whether it is a rule's own, or a sum of the rule of 45 on up to this many cells.
    pub fn is_stated_or_within(&self, most_cells: usize) -> bool {
        matches!(self.source, ConditionSource::Rule(_)) || self.cells.len() <= most_cells
    }

    /// Roughly, the candidates that it has looked at.
    pub fn effort(&self) -> usize {
        self.effort.get()
    }

    /// Of the candidates of each of its cells, those with which it can be met. `None` if it cannot be.
    pub fn supported(&self, candidates: Vec<DigitSet>) -> Option<Vec<DigitSet>> {
        self.effort.set(self.effort.get() + 4 * candidates.len());
        let has_loops = self.checks.len() > self.cells.len() && self.cells.len() <= MOST_CELLS_SEARCHED;
        let work_out = |candidates: &Vec<DigitSet>| {
            let narrowed = self.narrowed(candidates.clone())?;
            if has_loops { self.used_by_fillings(&narrowed) } else { Some(narrowed) }
        };
        self.answers.borrow_mut().entry(candidates).or_insert_with_key(work_out).clone()
    }

    /// Runs the checks until none takes anything more.
    fn narrowed(&self, mut candidates: Vec<DigitSet>) -> Option<Vec<DigitSet>> {
        loop {
            let before = candidates.clone();
            for check in &self.checks {
                self.effort.set(self.effort.get() + check.narrow(&mut candidates));
                if candidates.iter().any(|digits| digits.is_empty()) {
                    return None;
                }
            }
            if self.checks.len() == 1 || candidates == before {
                return Some(candidates);
            }
        }
    }

    /// The candidates that some filling of all the cells uses.
    fn used_by_fillings(&self, candidates: &[DigitSet]) -> Option<Vec<DigitSet>> {
        let mut used = self.filling(candidates.to_vec())?;
        for place in 0..candidates.len() {
            for digit in candidates[place].iter() {
                if !used[place].contains(digit) {
                    let filling = self.filling(with_only(candidates, place, DigitSet::only(digit)));
                    used.iter_mut().zip(filling.unwrap_or_default()).for_each(|(used, more)| *used = *used | more);
                }
            }
        }
        Some(used)
    }

    /// One digit for each cell, such that every check holds.
    fn filling(&self, candidates: Vec<DigitSet>) -> Option<Vec<DigitSet>> {
        let candidates = self.narrowed(candidates)?;
        let Some(place) = candidates.iter().position(|digits| digits.len() > 1) else { return Some(candidates) };
        candidates[place].iter().find_map(|digit| self.filling(with_only(&candidates, place, DigitSet::only(digit))))
    }

    /// What a solver would say of these candidates, to explain the losses.
    pub fn facts(&self, candidates: &[DigitSet], losses: &[Loss], every_digit: DigitSet) -> Facts {
        match &self.checks[..] {
            [Check::Sum(sum)] => sum.facts(&self.cells, candidates, losses),
            [Check::Pair { .. }] if self.cells.len() == 2 => Facts::Partners,
            [Check::Path { .. }] => {
                KeyDigits::of(self, candidates, every_digit).map_or(Facts::Together, Facts::KeyDigits)
            }
            _ => Facts::Together,
        }
    }
}

fn lies_within(condition: &Condition, cells: &[Cell]) -> bool {
    condition.cells().iter().all(|cell| cells.contains(cell))
}

pub(super) fn with_only(candidates: &[DigitSet], place: usize, digits: DigitSet) -> Vec<DigitSet> {
    let mut candidates = candidates.to_vec();
    candidates[place] = digits;
    candidates
}

impl<'a> Check<'a> {
    /// `None` for a condition that the candidates already obey.
    fn of(condition: &'a Condition, cells: &[Cell], puzzle: &Puzzle, peers: &PeerLists) -> Option<Self> {
        let place = |cell: &Cell| cells.iter().position(|other| other == cell);
        Some(match condition {
            Condition::Only(..) => return None,
            Condition::Distinct(own) => Self::Distinct(own.iter().filter_map(place).collect()),
            Condition::Pair([one, other], partners) => {
                Self::Pair { places: [place(one)?, place(other)?], partners, must_differ: peers.sees(*one, *other) }
            }
            Condition::Path(network) => {
                Self::Path { places: network.cells.iter().filter_map(place).collect(), network }
            }
            Condition::Sum { cells: own, weights, total } => {
                let weight = |cell| own.iter().position(|other| other == cell).map_or(0, |at| weights[at]);
                let weights: Vec<i32> = cells.iter().map(weight).collect();
                Self::Sum(Sum::new(cells, &weights, *total, puzzle, peers))
            }
        })
    }

    /// Takes out the candidates that it does not support, and returns its effort. If it cannot be met, it leaves some
    /// cell without any.
    fn narrow(&self, candidates: &mut [DigitSet]) -> usize {
        match self {
            Self::Distinct(places) => narrow_distinct(places, candidates),
            Self::Pair { places, partners, must_differ } => {
                for (own, other) in [(0, 1), (1, 0)] {
                    let others = candidates[places[other]];
                    let usable = |digit| if *must_differ { others - DigitSet::only(digit) } else { others };
                    let has_partner = |digit: &Digit| !(partners[own][digit.index()] & usable(*digit)).is_empty();
                    candidates[places[own]] = candidates[places[own]].iter().filter(has_partner).collect();
                }
            }
            Self::Sum(sum) => return sum.narrow(candidates),
            Self::Path { places, network } => {
                let supported = network.supported(&places.iter().map(|&place| candidates[place]).collect::<Vec<_>>());
                places
                    .iter()
                    .zip(supported)
                    .for_each(|(&place, digits)| candidates[place] = candidates[place] & digits);
                return network.states().len();
            }
        }
        2 * candidates.len()
    }
}

/// A settled digit leaves the other cells, and the cells need as many digits as there are cells.
fn narrow_distinct(places: &[usize], candidates: &mut [DigitSet]) {
    let between_them = places.iter().fold(DigitSet::default(), |all, &place| all | candidates[place]);
    for &place in places {
        let own = candidates[place];
        if between_them.len() < places.len() {
            candidates[place] = DigitSet::default();
        } else if own.len() == 1 {
            for &other in places.iter().filter(|&&other| other != place) {
                candidates[other] = candidates[other] - own;
            }
        }
    }
}
