//! Calls to CBC, in rows and columns.

mod binary_program;
mod constraint_matrix;
mod linear_program;
#[cfg(test)]
pub(crate) mod spy;
mod warm_lp;

use std::time::Duration;

use serde::{Deserialize, Serialize};

pub(super) use binary_program::{BinaryProgram, Relaxation};
pub(super) use constraint_matrix::ConstraintMatrix;
pub(crate) use linear_program::LinearProgram;

/// How far from a whole number a value can be through rounding alone.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// A variable's position in its program.
pub(crate) type Column = usize;

/// A constraint's position in its program.
pub(crate) type Row = usize;

/// The solver ended with neither a plan nor a proof that there is none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct Undecided(pub(crate) String);

impl Undecided {
    fn unfinished() -> Self {
        Self("CBC stopped before it had finished".into())
    }
}

/// The call to CBC that gave a solution.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct CbcCall {
    /// How many routes CBC had.
    pub routes: usize,
    /// The cells that presolve had settled before CBC saw the model, clues included.
    pub settled_cells: usize,
    /// Presolve had the help of splits.
    pub was_split: bool,
    /// The solution before came from the same model, under other costs.
    pub reused_model: bool,
    pub time: Duration,
}
