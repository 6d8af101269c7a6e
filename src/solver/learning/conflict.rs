//! Turns a dead end into a clause that rules out its cause.
//!
//! The clause starts as the one that failed. Each of its literals from the last level is replaced by that literal's
//! reason, latest first, until one from that level is left. Then each literal goes that the others imply. With the search
//! taken back to the next highest level in it, the clause makes its one open literal true.

use super::activity::Activities;
use super::literal::Literal;
use super::propagation::{ClauseId, Conflict, Propagation, Reason};

/// Reasons are followed no deeper than this to find a literal needless.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Implication {
    #[default]
    Unseen,
    /// It is in the clause, or follows from literals that are.
    Implied,
    NotImplied,
}

#[derive(Clone, Default)]
pub(super) struct Analysis {
    /// Its first literal is the one from the last level, and its second the one from the next highest.
    pub clause: Vec<Literal>,
    /// How many levels its literals are from. A clause with few is of lasting use.
    pub level_count: u32,
    marks: Vec<Implication>,
    /// For each variable, how many literals of the clause it has made false.
    effects: Vec<u32>,
    marked: Vec<usize>,
    is_level_used: Vec<bool>,
    /// The long clauses that took part.
    pub used: Vec<ClauseId>,
}

/// The false literals that made another true.
fn causes<'a>(state: &'a Propagation, reason: &'a Reason) -> &'a [Literal] {
    match reason {
        Reason::Split => &[],
        Reason::Pair(other) => std::slice::from_ref(other),
        Reason::Clause(clause) => &state.literals(*clause)[1..],
    }
}

impl Analysis {
    /// Returns the level to go back to.
    pub fn learn(
        &mut self,
        Conflict(failed, reason): Conflict,
        state: &Propagation,
        activities: &mut Activities,
    ) -> usize {
        self.marks.resize(state.levels.len(), Implication::Unseen);
        self.clause.clear();
        self.clause.push(failed);
        self.used.clear();
        let mut on_last_level = self.take_in(&[failed], state, activities);
        let mut reason = reason;
        for &literal in state.trail.iter().rev().chain([&failed]) {
            if reason != Reason::Split {
                on_last_level += self.take_in(causes(state, &reason), state, activities);
                if let Reason::Clause(clause) = std::mem::replace(&mut reason, Reason::Split) {
                    self.used.push(clause);
                }
            }
            if self.marks[literal.variable()] == Implication::Implied {
                on_last_level -= 1;
                if on_last_level == 0 {
                    self.clause[0] = !literal;
                    break;
                }
                reason = state.reasons[literal.variable()];
            }
        }
        self.shorten(state);
        self.replace_by_causes(state);
        self.marked.drain(..).for_each(|variable| self.marks[variable] = Implication::Unseen);
        let Some(highest) = (1..self.clause.len()).max_by_key(|&at| state.levels[self.clause[at].variable()]) else {
            return 0;
        };
        self.clause.swap(1, highest);
        state.levels[self.clause[1].variable()] as usize
    }

    /// Returns how many of the new literals are from the last level. The others join the clause.
    #[inline]
    fn take_in(&mut self, literals: &[Literal], state: &Propagation, activities: &mut Activities) -> usize {
        let mut on_last_level = 0;
        for &literal in literals {
            let variable = literal.variable();
            let level = state.levels[variable] as usize;
            if self.marks[variable] == Implication::Unseen && level > 0 {
                self.marks[variable] = Implication::Implied;
                self.marked.push(variable);
                activities.bump(variable);
                if level == state.level() { on_last_level += 1 } else { self.clause.push(literal) }
            }
        }
        on_last_level
    }

    fn shorten(&mut self, state: &Propagation) {
        self.is_level_used.clear();
        self.is_level_used.resize(state.level() + 1, false);
        let mut clause = std::mem::take(&mut self.clause);
        clause.iter().for_each(|literal| self.is_level_used[state.levels[literal.variable()] as usize] = true);
        self.level_count = self.is_level_used.iter().filter(|&&is_used| is_used).count() as u32;
        let first = clause[0];
        clause.retain(|&literal| literal == first || !self.follows_from_clause(literal.variable(), state, 0));
        self.clause = clause;
    }

    /// A used route closes many others. Several literals that one has made false are replaced by that one, which makes the
    /// clause much cheaper to watch.
    fn replace_by_causes(&mut self, state: &Propagation) {
        self.effects.resize(state.levels.len(), 0);
        let cause = |literal: &Literal| {
            if let Reason::Pair(cause) = state.reasons[literal.variable()] { Some(cause) } else { None }
        };
        let causes: Vec<Literal> = self.clause[1..].iter().filter_map(cause).collect();
        causes.iter().for_each(|cause| self.effects[cause.variable()] += 1);
        for literal in &mut self.clause[1..] {
            *literal = cause(literal).filter(|cause| self.effects[cause.variable()] > 1).unwrap_or(*literal);
        }
        causes.iter().for_each(|cause| self.effects[cause.variable()] = 0);
        self.clause[1..].sort_unstable();
        self.clause.dedup();
    }

    fn follows_from_clause(&mut self, variable: usize, state: &Propagation, depth: usize) -> bool {
        let reason = &state.reasons[variable];
        *reason != Reason::Split
            && depth < MAX_DEPTH
            && causes(state, reason).iter().all(|cause| {
                let cause = cause.variable();
                let level = state.levels[cause] as usize;
                match self.marks[cause] {
                    Implication::Unseen if level > 0 => {
                        let follows = self.is_level_used[level] && self.follows_from_clause(cause, state, depth + 1);
                        self.marks[cause] = if follows { Implication::Implied } else { Implication::NotImplied };
                        self.marked.push(cause);
                        follows
                    }
                    mark => mark != Implication::NotImplied,
                }
            })
    }
}
