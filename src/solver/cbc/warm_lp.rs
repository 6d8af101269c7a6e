//! A warm-started LP: when the costs change, CBC solves it again from its last basis.
//!
//! Making a model builds CBC's whole table of parameters, which takes as long as dozens of small
//! solves. So each thread makes one, and the LPs take turns in it.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering};

use coin_cbc::raw::Model;

use super::{ConstraintMatrix, LinearProgram, Undecided};

/// After this many solves an LP is loaded afresh, which bounds what `WarmLp::solve` may have to replay.
const MAX_SOLVES: usize = 256;

/// Names one LP as it stands after one of its solves.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Version(u64);

impl Version {
    fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// A thread's one model, and which LP is in it.
struct ThreadModel {
    model: Model,
    holds: Option<Version>,
}

thread_local! {
    static THREAD_MODEL: RefCell<ThreadModel> = RefCell::new(ThreadModel { model: new_model(), holds: None });
}

/// Left to its defaults, the first solve of each LP goes through `ClpSimplex::initialSolve`, which swaps
/// the process's handler for SIGINT and puts it back without its flags (`ClpSolve.cpp`). Any hint makes
/// Osi call the simplex directly. The C interface can set one only through the command line of an
/// integer solve, so this starts one, turns scaling off, and quits.
fn new_model() -> Model {
    let mut model = LinearProgram::new([0].into_iter(), 1, true).into_model(&[("scaling", "off")]);
    model.set_parameter(c"quit", c"");
    model.solve();
    model
}

pub(super) struct WarmLp {
    /// Changes with each solve, so that a model on another thread is never taken to be up to date.
    version: Version,
    constraints: ConstraintMatrix,
    /// The costs of each solve since the LP was loaded.
    history: Vec<Vec<f64>>,
}

impl WarmLp {
    pub fn new(constraints: ConstraintMatrix) -> Self {
        Self { version: Version::unique(), constraints, history: Vec::new() }
    }

    pub fn constraints(&self) -> &ConstraintMatrix {
        &self.constraints
    }

    /// Whether its last solve had no earlier basis to start from.
    pub fn was_just_loaded(&self) -> bool {
        self.history.len() == 1
    }

    /// The optimal value of each column, or `None` when CBC proved that nothing is feasible.
    ///
    /// Which of several optima comes out depends on the last basis. So if another LP has had the model
    /// meanwhile, the solves since loading are replayed, and the order of solutions repeats.
    pub fn solve(&mut self, costs: Vec<f64>) -> Result<Option<Vec<f64>>, Undecided> {
        if self.history.len() == MAX_SOLVES {
            self.history.clear();
        }
        self.history.push(costs);
        THREAD_MODEL.with_borrow_mut(|ThreadModel { model, holds }| {
            let is_warm = *holds == Some(self.version);
            let first_solve = if is_warm { self.history.len() - 1 } else { 0 };
            for solve in first_solve..self.history.len() {
                self.set_costs(model, solve);
                model.solve();
            }
            self.version = Version::unique();
            *holds = Some(self.version);
            #[cfg(test)]
            super::spy::record(model, is_warm);
            optimum_of(model)
        })
    }

    /// Prepares one solve of the history. The first loads the LP, and the others change only the costs that differ.
    fn set_costs(&self, model: &mut Model, solve: usize) {
        let costs = &self.history[solve];
        if solve == 0 {
            return self.constraints.load_into(model, costs);
        }
        for (column, (&cost, &previous)) in costs.iter().zip(&self.history[solve - 1]).enumerate() {
            if cost != previous {
                model.set_obj_coeff(column, cost);
            }
        }
    }
}

fn optimum_of(model: &Model) -> Result<Option<Vec<f64>>, Undecided> {
    if model.is_proven_optimal() {
        Ok(Some(model.col_solution().to_vec()))
    } else if model.is_proven_infeasible() {
        Ok(None)
    } else {
        Err(Undecided::unfinished())
    }
}
