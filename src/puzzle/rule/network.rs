//! A rule as a layered network, in which each path from the start to the end is one way to fill some cells.
//!
//! Such a rule is a small state machine that reads its cells in order. A sandwich, for one, needs to remember only
//! whether it has met the 1 or the 9, and how much of its sum is left. Unrolling it gives a layer of states for each
//! cell, with an arc wherever a digit leads on. The states from which the end cannot be reached are then dropped, and
//! those of a layer that have the same arcs become one. A digit is possible in a cell exactly when it is on an arc of
//! some path whose other arcs have possible digits too.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use crate::puzzle::{Cell, Digit, DigitSet, Shape};

/// A larger grid has too many sets of digits to search through.
const MAX_SIZE_FOR_REPEATS: usize = 9;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Network {
    pub cells: Vec<Cell>,
    /// Layer by layer: the first is the start, and the last the end. There are none if no filling obeys the rule.
    states: Vec<State>,
    /// How many arcs it had before any was dropped, which is the work of making it.
    pub(super) unrolled_arcs: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    /// The position of the cell that is read next.
    pub layer: usize,
    /// No digit is on two of them.
    pub arcs: Vec<Arc>,
}

/// Each of these digits leads to the state at that position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arc {
    pub digits: DigitSet,
    pub to: usize,
}

/// For each state of a layer, the position in the next layer to which each digit leads.
type Layer = Vec<Vec<(Digit, usize)>>;

impl Network {
    /// `next` takes a state, the position of a cell and that cell's value. It gives `None` where the rule is broken.
    pub(super) fn unroll<S: Copy + Eq + Hash>(
        cells: Vec<Cell>,
        shape: Shape,
        start: S,
        next: impl Fn(S, usize, u32) -> Option<S>,
        accepts: impl Fn(S) -> bool,
    ) -> Self {
        let mut layers: Vec<Layer> = Vec::new();
        let mut states = vec![start];
        for at in 0..cells.len() {
            let mut following = Vec::new();
            let mut positions = HashMap::new();
            let mut position_of = |state: S| {
                *positions.entry(state).or_insert_with(|| {
                    following.push(state);
                    following.len() - 1
                })
            };
            let arcs_from = |&state: &S| {
                let arcs = shape.digits().filter_map(|digit| Some((digit, next(state, at, digit.value() as u32)?)));
                arcs.map(|(digit, to)| (digit, position_of(to))).collect()
            };
            layers.push(states.iter().map(arcs_from).collect());
            states = following;
        }
        let unrolled_arcs = layers.iter().flatten().map(Vec::len).sum();
        Self { cells, states: reduced(&layers, states.into_iter().map(accepts).collect()), unrolled_arcs }
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The paths that use only these digits in each cell.
    pub fn within(&self, candidates: &[DigitSet], shape: Shape) -> Self {
        let next = |state: usize, at: usize, value: u32| {
            let digit = shape.digit(value as usize).filter(|&digit| candidates[at].contains(digit))?;
            Some(self.states.get(state)?.arcs.iter().find(|arc| arc.digits.contains(digit))?.to)
        };
        Self::unroll(self.cells.clone(), shape, 0, next, |_| true)
    }

    /// Of each cell's candidates, those that lie on a path. If there is no path, no cell has any.
    ///
    /// One pass forwards finds the states that can be reached, and one backwards those of them that lead to the end.
    pub fn supported(&self, candidates: &[DigitSet]) -> Vec<DigitSet> {
        let mut supported = vec![DigitSet::default(); candidates.len()];
        let Some(end) = self.states.len().checked_sub(1) else { return supported };
        let mut marks = vec![Visit::Unseen; self.states.len()];
        marks[end] = Visit::LeadsToEnd;
        let mut reached = Vec::with_capacity(self.states.len());
        reached.push(0);
        let mut visited = 0;
        while let Some(&state) = reached.get(visited) {
            let State { layer, arcs } = &self.states[state];
            for arc in arcs {
                if !(arc.digits & candidates[*layer]).is_empty() && marks[arc.to] == Visit::Unseen {
                    marks[arc.to] = Visit::Reached;
                    reached.push(arc.to);
                }
            }
            visited += 1;
        }
        for &state in reached.iter().rev() {
            let State { layer, arcs } = &self.states[state];
            let onward = arcs.iter().filter(|arc| marks[arc.to] == Visit::LeadsToEnd);
            let usable = onward.fold(DigitSet::default(), |all, arc| all | arc.digits) & candidates[*layer];
            if !usable.is_empty() {
                marks[state] = Visit::LeadsToEnd;
                supported[*layer] = supported[*layer] | usable;
            }
        }
        supported
    }

    pub fn has_path(&self, candidates: &[DigitSet]) -> bool {
        self.supported(candidates).iter().all(|digits| !digits.is_empty())
    }

    /// Like `has_path`, but cells of one row or column may not repeat a digit. The network itself does not know that, so
    /// it has a path for a sandwich of 40, by way of 8 + 8 + 8 + 8 + 8.
    pub fn can_be_filled(&self, candidates: &[DigitSet], shape: Shape) -> bool {
        let all_share =
            |coordinate: fn(Cell) -> usize| self.cells.windows(2).all(|two| coordinate(two[0]) == coordinate(two[1]));
        let all_differ =
            (all_share(Cell::x) || all_share(Cell::y)) && super::different_cells(&self.cells).len() == self.cells.len();
        if !all_differ || shape.size() > MAX_SIZE_FOR_REPEATS {
            return self.has_path(candidates);
        }
        let supported = self.supported(candidates);
        let mut is_seen = vec![false; self.states.len() << MAX_SIZE_FOR_REPEATS];
        // A depth-first search, over each state together with the digits that were used to reach it.
        let mut waiting = vec![(0, DigitSet::default())];
        while let Some((state, used)) = waiting.pop() {
            let Some(State { layer, arcs }) = self.states.get(state) else { return false };
            let Some(&usable) = supported.get(*layer) else { return true };
            for arc in arcs {
                for digit in ((arc.digits & usable) - used).iter() {
                    let used = used | DigitSet::only(digit);
                    let is_seen = &mut is_seen[arc.to << MAX_SIZE_FOR_REPEATS | used.bits() as usize];
                    if !std::mem::replace(is_seen, true) {
                        waiting.push((arc.to, used));
                    }
                }
            }
        }
        false
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    Reached,
    LeadsToEnd,
}

/// Works back from the end, so that the states which a layer leads to are already merged.
fn reduced(layers: &[Layer], are_accepted: Vec<bool>) -> Vec<State> {
    let mut states = vec![State { layer: layers.len(), arcs: Vec::new() }];
    // What each state of the next layer has become, unless it was dropped.
    let mut merged: Vec<Option<usize>> = are_accepted.into_iter().map(|is_accepted| is_accepted.then_some(0)).collect();
    for (layer, arcs_by_state) in layers.iter().enumerate().rev() {
        let mut with_arcs = HashMap::new();
        let merge = |unrolled: &Vec<(Digit, usize)>| {
            let mut by_target = BTreeMap::<usize, DigitSet>::new();
            for (digit, to) in unrolled.iter().filter_map(|&(digit, to)| Some((digit, merged[to]?))) {
                by_target.entry(to).or_default().insert(digit);
            }
            let arcs: Vec<Arc> = by_target.into_iter().map(|(to, digits)| Arc { digits, to }).collect();
            (!arcs.is_empty()).then(|| {
                *with_arcs.entry(arcs).or_insert_with_key(|arcs| {
                    states.push(State { layer, arcs: arcs.clone() });
                    states.len() - 1
                })
            })
        };
        merged = arcs_by_state.iter().map(merge).collect();
    }
    if merged[0].is_none() {
        return Vec::new();
    }
    let last = states.len() - 1;
    states.reverse();
    states.iter_mut().flat_map(|state| &mut state.arcs).for_each(|arc| arc.to = last - arc.to);
    states
}
