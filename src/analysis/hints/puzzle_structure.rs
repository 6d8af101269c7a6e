//! What stays fixed while one hint is sought: the houses, the peers, and the condition groups.

use std::cell::{Cell as Counter, OnceCell};

use super::condition_group::ConditionGroup;
use super::rule_of_45;
use crate::analysis::House;
use crate::puzzle::{Cell, DigitSet, Puzzle, Shape};

/// Two cells see each other if they may not hold the same digit.
pub(super) struct PeerLists {
    shape: Shape,
    /// For each cell, those that it sees, in reading order.
    seen: Vec<Vec<Cell>>,
}

impl PeerLists {
    pub fn of(puzzle: &Puzzle) -> Self {
        let mut seen: Vec<Vec<Cell>> =
            puzzle.shape().cells().map(|cell| puzzle.restricted_set(cell).collect()).collect();
        seen.iter_mut().for_each(|cells| cells.sort_unstable());
        Self { shape: puzzle.shape(), seen }
    }

    pub fn seen_from(&self, cell: Cell) -> &[Cell] {
        &self.seen[self.shape.index_of(cell)]
    }

    pub fn sees(&self, one: Cell, other: Cell) -> bool {
        self.seen_from(one).binary_search(&other).is_ok()
    }

    /// The cells that see every one of these.
    pub fn seeing_all(&self, cells: &[Cell]) -> Vec<Cell> {
        let Some((&first, rest)) = cells.split_first() else { return Vec::new() };
        let sees_the_rest = |cell: &Cell| rest.iter().all(|&other| self.sees(*cell, other));
        self.seen_from(first).iter().copied().filter(sees_the_rest).collect()
    }
}

pub(super) struct PuzzleStructure<'a> {
    /// With the player's entries as clues.
    pub puzzle: &'a Puzzle,
    pub houses: Vec<House>,
    pub peers: PeerLists,
    /// Most hints are a plain single, and need none.
    groups: OnceCell<Vec<ConditionGroup<'a>>>,
    /// Roughly, the candidates that trials have looked at.
    trial_effort: Counter<usize>,
}

impl<'a> PuzzleStructure<'a> {
    pub fn of(puzzle: &'a Puzzle) -> Self {
        Self {
            puzzle,
            houses: House::all(puzzle),
            peers: PeerLists::of(puzzle),
            groups: OnceCell::new(),
            trial_effort: Counter::new(0),
        }
    }

    pub fn shape(&self) -> Shape {
        self.puzzle.shape()
    }

    pub fn every_digit(&self) -> DigitSet {
        self.shape().digits().collect()
    }

    /// Those of the variant rules, and then those of the rule of 45.
    pub fn groups(&self) -> &[ConditionGroup<'a>] {
        self.groups.get_or_init(|| {
            let mut all = ConditionGroup::of_rules(self.puzzle, &self.peers);
            let leftovers = rule_of_45::leftovers(self.puzzle, &self.houses);
            all.extend(leftovers.into_iter().map(|it| ConditionGroup::of_leftover(it, self.puzzle, &self.peers)));
            all
        })
    }

    pub fn count_effort(&self, effort: usize) {
        self.trial_effort.set(self.trial_effort.get() + effort);
    }

    /// The work done so far. It stands in for time, so that a hint is the same on every machine.
    pub fn effort(&self) -> usize {
        self.trial_effort.get() + self.groups().iter().map(ConditionGroup::effort).sum::<usize>()
    }
}
