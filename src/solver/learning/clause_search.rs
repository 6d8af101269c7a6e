//! A search for values that make every clause true, which learns a new clause from each dead end.
//!
//! It makes the most active open variable true, and follows that up. At a dead end it learns a clause, and goes back to
//! where that clause forces a value. Now and then it starts again with all that it has learnt, and forgets the clauses
//! that have been of least use. Nothing goes by time or by chance, so a run repeats.

use std::cmp::Reverse;

use super::activity::Activities;
use super::conflict::Analysis;
use super::literal::Literal;
use super::propagation::{ClauseId, Conflict, Propagation, Reason, Value};

/// Dead ends in the shortest run between two restarts.
const SHORTEST_RUN: u64 = 100;

/// Dead ends between two thinnings of the learnt clauses, at first, and how many more each time.
const FIRST_THINNING: u64 = 3000;
const THINNING_GROWTH: u64 = 100;

/// A learnt clause whose literals are from this few levels is never forgotten.
const LASTING_LEVELS: u32 = 3;

/// For each level in it, a clause counts as last used this many dead ends earlier.
const AGE_PER_LEVEL: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    /// Every variable now has a value.
    Satisfied,
    Impossible,
    Undecided,
}

#[derive(Clone, Copy)]
struct LongClause {
    id: ClauseId,
    /// 0 for one of the puzzle's own.
    level_count: u32,
    /// The number of the last dead end that it had a part in.
    last_used: u64,
}

#[derive(Clone)]
pub(super) struct ClauseSearch {
    state: Propagation,
    activities: Activities,
    analysis: Analysis,
    /// In the order of their ids.
    long_clauses: Vec<LongClause>,
    is_impossible: bool,
    dead_ends: u64,
    restarts: u64,
    next_restart: u64,
    next_thinning: u64,
    thinnings: u64,
}

impl ClauseSearch {
    pub fn new() -> Self {
        let mut search = Self {
            state: Propagation::default(),
            activities: Activities::new(),
            analysis: Analysis::default(),
            long_clauses: Vec::new(),
            is_impossible: false,
            dead_ends: 0,
            restarts: 0,
            next_restart: 0,
            next_thinning: FIRST_THINNING,
            thinnings: 0,
        };
        let always = search.add_variable();
        search.state.assign(always, Reason::Split);
        search
    }

    pub fn add_variable(&mut self) -> Literal {
        self.activities.add_variable();

        self.state.add_variable()
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.state.value(literal) == Value::True
    }

    /// One of these literals must be true.
    pub fn add_clause(&mut self, literals: &[Literal]) {
        self.back_to(0);
        self.keep(literals, 0, 0);
    }

    fn keep(&mut self, literals: &[Literal], level_count: u32, last_used: u64) {
        if literals.iter().any(|&literal| self.is_true(literal)) {
            return;
        }
        let mut open: Vec<Literal> =
            literals.iter().copied().filter(|&it| self.state.value(it) == Value::Open).collect();
        open.sort();
        open.dedup();
        match open[..] {
            _ if open.windows(2).any(|two| two[0] == !two[1]) => {}
            [] => self.is_impossible = true,
            [only] => self.state.assign(only, Reason::Split),
            _ => {
                if let Reason::Clause(id) = self.state.attach(&open) {
                    self.long_clauses.push(LongClause { id, level_count, last_used });
                }
            }
        }
    }

    pub fn activity_of(&self, literal: Literal) -> f64 {
        self.activities.of(literal.variable())
    }

    pub fn back_to(&mut self, level: usize) {
        self.state.back_to(level, |literal| self.activities.offer(literal.variable()));
    }

    /// Looks for values under which the assumptions hold too, for up to so many dead ends. It goes on from where it was.
    pub fn solve(&mut self, assumptions: &[Literal], dead_ends: u64) -> Answer {
        let end = self.dead_ends + dead_ends;
        while !self.is_impossible {
            if let Err(conflict) = self.state.propagate() {
                self.learn_from(conflict);
            } else if self.dead_ends >= end {
                return Answer::Undecided;
            } else if self.dead_ends >= self.next_restart.min(self.next_thinning) {
                self.restart(assumptions.len());
            } else if let Some(&assumed) = assumptions.get(self.state.level()) {
                match self.state.value(assumed) {
                    Value::False => return Answer::Impossible,
                    Value::True => self.state.start_level(),
                    Value::Open => self.split(assumed),
                }
            } else {
                let mut variables = std::iter::from_fn(|| self.activities.take_most_active());
                let Some(variable) = variables.find(|&it| self.state.value(Literal::of(it, true)) == Value::Open)
                else {
                    return Answer::Satisfied;
                };
                self.split(Literal::of(variable, true));
            }
        }
        Answer::Impossible
    }

    fn split(&mut self, literal: Literal) {
        self.state.start_level();
        self.state.assign(literal, Reason::Split);
    }

    fn learn_from(&mut self, conflict: Conflict) {
        if self.state.level() == 0 {
            return self.is_impossible = true;
        }
        self.dead_ends += 1;
        let level = self.analysis.learn(conflict, &self.state, &mut self.activities);
        self.activities.fade();
        for used in &self.analysis.used {
            if let Ok(at) = self.long_clauses.binary_search_by_key(&used.0, |clause| clause.id.0) {
                self.long_clauses[at].last_used = self.dead_ends;
            }
        }
        self.back_to(level);
        let clause = &self.analysis.clause;
        let reason = if clause.len() > 1 { self.state.attach(clause) } else { Reason::Split };
        if let Reason::Clause(id) = reason {
            self.long_clauses.push(LongClause {
                id,
                level_count: self.analysis.level_count,
                last_used: self.dead_ends,
            });
        }
        self.state.assign(clause[0], reason);
    }

    fn restart(&mut self, kept_levels: usize) {
        self.restarts += 1;

        self.next_restart = self.dead_ends + SHORTEST_RUN * luby(self.restarts);
        self.back_to(kept_levels);
        if self.dead_ends >= self.next_thinning {
            self.thin_out();
        }
    }

    /// Forgets the half of the learnt clauses that has been of least use.
    fn thin_out(&mut self) {
        self.back_to(0);
        self.thinnings += 1;
        self.next_thinning = self.dead_ends + FIRST_THINNING + THINNING_GROWTH * self.thinnings;
        let old = self.state.take_long_clauses();
        let mut clauses = std::mem::take(&mut self.long_clauses);
        let is_lasting = |clause: &LongClause| clause.level_count <= LASTING_LEVELS;
        let freshness =
            |clause: &LongClause| clause.last_used.saturating_sub(AGE_PER_LEVEL * u64::from(clause.level_count));
        clauses.sort_by_key(|clause| Reverse((is_lasting(clause), freshness(clause))));
        clauses.truncate((clauses.iter().filter(|clause| is_lasting(clause)).count() + clauses.len()) / 2);
        for clause in clauses {
            self.keep(old.literals(clause.id), clause.level_count, clause.last_used);
        }
    }
}

/// Luby's sequence, from term 1: 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8.
fn luby(term: u64) -> u64 {
    let half = 1 << term.ilog2();
    if term == 2 * half - 1 { half } else { luby(term - (half - 1)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runs_follow_lubys_sequence() {
        assert_eq!((1..=15).map(luby).collect::<Vec<_>>(), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }

    /// It takes thousands of dead ends, and so goes through restarts and thinnings.
    #[test]
    fn nine_pigeons_fit_nine_holes_and_not_eight() {
        let mut search = ClauseSearch::new();
        let pigeons: Vec<Vec<Literal>> = (0..9).map(|_| (0..9).map(|_| search.add_variable()).collect()).collect();
        for (at, holes) in pigeons.iter().enumerate() {
            search.add_clause(holes);
            let earlier = pigeons[..at].iter().flat_map(|other| other.iter().zip(holes));
            earlier.for_each(|(&theirs, &own)| search.add_clause(&[!theirs, !own]));
        }
        let first_hole_shut: Vec<Literal> = pigeons.iter().map(|holes| !holes[0]).collect();
        assert_eq!(search.solve(&first_hole_shut, 1 << 30), Answer::Impossible);
        assert!(search.thinnings > 0);
        search.back_to(0);
        assert_eq!(search.solve(&[], 1 << 30), Answer::Satisfied);
        assert!((0..9).all(|hole| pigeons.iter().filter(|holes| search.is_true(holes[hole])).count() == 1));
    }
}
