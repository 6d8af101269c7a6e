//! Clauses, and what follows from them: where all the literals of one are false but the last, that one is true.
//!
//! A long clause is looked at only when one of its first two literals, the watched ones, becomes false. It then moves
//! another literal that is not false to that place. So nothing needs undoing when the search goes back.

use super::literal::Literal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Open,
    True,
    False,
}

/// A long clause, by its place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ClauseId(pub u32);

/// Why a literal is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Split,
    /// A clause of two, whose other literal is this one.
    Pair(Literal),
    Clause(ClauseId),
}

/// A clause whose literals are all false: one literal, and the reason that would have made it true.
pub(super) struct Conflict(pub Literal, pub Reason);

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// Another of its literals. While that is true, the clause need not be read.
    blocker: Literal,
}

#[derive(Clone, Default)]
pub(super) struct Propagation {
    /// For each literal.
    values: Vec<Value>,
    implied: Vec<Vec<Literal>>,
    watches: Vec<Vec<Watch>>,
    /// For each variable: how many splits came before it got its value, and why it got it.
    pub levels: Vec<u32>,
    pub reasons: Vec<Reason>,
    /// The true literals, in the order in which they became so.
    pub trail: Vec<Literal>,
    /// Where each level starts on the trail.
    pub level_starts: Vec<usize>,
    /// How much of the trail has been followed up, through clauses of two and through long ones.
    pairs_done: usize,
    clauses_done: usize,
    /// For each long clause, its length and then its literals.
    store: Vec<Literal>,
}

impl Propagation {
    pub fn add_variable(&mut self) -> Literal {
        self.values.extend([Value::Open; 2]);
        self.implied.extend([Vec::new(), Vec::new()]);
        self.watches.extend([Vec::new(), Vec::new()]);
        self.levels.push(0);
        self.reasons.push(Reason::Split);
        Literal::of(self.levels.len() - 1, true)
    }

    #[inline(always)]
    pub fn value(&self, literal: Literal) -> Value {
        self.values[literal.index()]
    }

    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    #[inline(always)]
    pub fn literals(&self, ClauseId(at): ClauseId) -> &[Literal] {
        let at = at as usize;
        &self.store[at + 1..][..self.store[at].index()]
    }

    /// Adds a clause of two literals or more, and returns the reason that it gives for its first.
    pub fn attach(&mut self, literals: &[Literal]) -> Reason {
        let [first, second] = [literals[0], literals[1]];
        if literals.len() == 2 {
            self.implied[(!first).index()].push(second);
            self.implied[(!second).index()].push(first);
            return Reason::Pair(second);
        }
        let clause = ClauseId(self.store.len() as u32);
        self.store.push(Literal(literals.len() as u32));
        self.store.extend(literals);
        self.watches[first.index()].push(Watch { clause, blocker: second });
        self.watches[second.index()].push(Watch { clause, blocker: first });
        Reason::Clause(clause)
    }

    /// Takes every long clause out, with no split made. Those that are to stay are attached again.
    pub fn take_long_clauses(&mut self) -> Self {
        self.watches.iter_mut().for_each(Vec::clear);
        Self { store: std::mem::take(&mut self.store), ..Self::default() }
    }

    #[inline(always)]
    pub fn assign(&mut self, literal: Literal, reason: Reason) {
        self.values[literal.index()] = Value::True;
        self.values[(!literal).index()] = Value::False;
        self.levels[literal.variable()] = self.level_starts.len() as u32;
        self.reasons[literal.variable()] = reason;
        self.trail.push(literal);
    }

    pub fn start_level(&mut self) {
        self.level_starts.push(self.trail.len());
    }

    /// Undoes the later levels, and names each literal that was true in them.
    pub fn back_to(&mut self, level: usize, mut on_undone: impl FnMut(Literal)) {
        let Some(&start) = self.level_starts.get(level) else { return };
        for literal in self.trail.drain(start..) {
            self.values[literal.index()] = Value::Open;
            self.values[(!literal).index()] = Value::Open;
            on_undone(literal);
        }
        self.level_starts.truncate(level);
        self.pairs_done = start;
        self.clauses_done = start;
    }

    /// Clauses of two come first: they are cheaper, and give shorter reasons.
    pub fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            while let Some(&literal) = self.trail.get(self.pairs_done) {
                self.pairs_done += 1;
                self.follow_pairs(literal)?;
            }
            let Some(&literal) = self.trail.get(self.clauses_done) else { return Ok(()) };
            self.clauses_done += 1;
            let mut watches = std::mem::take(&mut self.watches[(!literal).index()]);
            let outcome = self.follow_watches(!literal, &mut watches);
            self.watches[(!literal).index()] = watches;
            outcome?;
        }
    }

    #[inline(always)]
    fn follow_pairs(&mut self, literal: Literal) -> Result<(), Conflict> {
        for at in 0..self.implied[literal.index()].len() {
            let other = self.implied[literal.index()][at];
            match self.value(other) {
                Value::True => {}
                Value::Open => self.assign(other, Reason::Pair(!literal)),
                Value::False => return Err(Conflict(other, Reason::Pair(!literal))),
            }
        }
        Ok(())
    }

    /// `watches` are those of a literal that has become false.
    #[inline(always)]
    fn follow_watches(&mut self, falsified: Literal, watches: &mut Vec<Watch>) -> Result<(), Conflict> {
        let mut kept = 0;
        for at in 0..watches.len() {
            let Watch { clause, blocker } = watches[at];
            watches[kept] = watches[at];
            kept += 1;
            if self.value(blocker) == Value::True {
                continue;
            }
            let start = clause.0 as usize + 1;
            let length = self.store[start - 1].index();
            let literals = &mut self.store[start..start + length];
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            watches[kept - 1].blocker = other;
            let value = self.values[other.index()];
            if value == Value::True {
                continue;
            }
            literals[0] = other;
            literals[1] = falsified;
            if let Some(found) = literals[2..].iter().position(|it| self.values[it.index()] != Value::False) {
                literals.swap(1, found + 2);
                self.watches[literals[1].index()].push(Watch { clause, blocker: other });
                kept -= 1;
            } else if value == Value::Open {
                self.assign(other, Reason::Clause(clause));
            } else {
                watches.drain(kept..=at);
                return Err(Conflict(other, Reason::Clause(clause)));
            }
        }
        watches.truncate(kept);
        Ok(())
    }
}
