//! A table and the work on it: all that undo restores and the state directory keeps.

use std::sync::Arc;

use super::{Move, Sign, Simplex, StartRule, Table};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TableWork {
    pub table: Arc<Table>,
    pub rule: StartRule,
    pub moves: Vec<Move>,
}

impl TableWork {
    pub fn new(table: Table, rule: StartRule) -> Self {
        Self { table: Arc::new(table), rule, moves: Vec::new() }
    }

    /// Plays the moves. The error is the position of one that is not legal.
    pub fn replay_in(&self, sign: Sign) -> Result<Simplex, usize> {
        let mut simplex = Simplex::new(Table::clone(&self.table), self.rule).with_sign(sign);
        for (at, &played) in self.moves.iter().enumerate() {
            simplex.play(played).map_err(|_| at)?;
        }
        Ok(simplex)
    }

    /// The same in the usual sign.
    #[cfg(test)]
    pub fn replay(&self) -> Result<Simplex, usize> {
        self.replay_in(Sign::default())
    }

    /// Whether nothing has been typed into it.
    pub fn is_blank(&self) -> bool {
        let Table { sources, destinations, maximises, .. } = &*self.table;
        *self.table == Table { maximises: *maximises, ..Table::blank(sources.len(), destinations.len()) }
    }
}

impl Default for TableWork {
    fn default() -> Self {
        Self::new(Table::blank(3, 4), StartRule::default())
    }
}
