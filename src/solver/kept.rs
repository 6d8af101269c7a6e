//! An LP that CBC keeps, and solves again from its last basis when the costs change.
//!
//! Making a model builds CBC's whole table of parameters, which takes as long as dozens of small
//! solves. So each thread makes one, and the LPs take turns in it.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering};

use coin_cbc::raw::Model;

use super::cbc::Column;
use super::{LinearProgram, Undecided};
use crate::transport::Sense;

/// After this many solves an LP is loaded afresh, which bounds what `Lp::solve` may have to replay.
const MAX_SOLVES: usize = 256;

thread_local! {
    /// This thread's model, and which LP is in it.
    static MODEL: RefCell<(Model, Option<u64>)> = RefCell::new((new_model(), None));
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

/// Constraints over columns from 0 to 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Equations {
    /// Where each column's rows start in `rows`, and where the last one's end.
    pub starts: Vec<i32>,
    pub rows: Vec<i32>,
    /// The weight of each entry of `rows`.
    pub weights: Vec<f64>,
    pub totals: Vec<f64>,
    /// The least that each row may add up to: its total, unless it is an inequality.
    pub floors: Vec<f64>,
    /// Every column must be 1.
    pub are_fixed: bool,
}

impl Equations {
    pub fn column_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The rows of a column, with its weight in each.
    pub fn terms_of(&self, column: Column) -> impl Iterator<Item = (usize, f64)> {
        (self.starts[column] as usize..self.starts[column + 1] as usize)
            .map(|at| (self.rows[at] as usize, self.weights[at]))
    }

    /// Returns its position.
    pub fn add_row(&mut self, sense: Sense, total: f64) -> i32 {
        self.floors.push(if sense == Sense::Equal { total } else { f64::MIN });
        self.totals.push(total);
        self.totals.len() as i32 - 1
    }
}

pub(super) struct Lp {
    id: u64,
    pub equations: Equations,
    /// The costs of each solve since the LP was loaded.
    history: Vec<Vec<f64>>,
}

impl Lp {
    pub fn new(equations: Equations) -> Self {
        Self { id: Self::new_id(), equations, history: Vec::new() }
    }

    fn new_id() -> u64 {
        static GIVEN: AtomicU64 = AtomicU64::new(0);
        GIVEN.fetch_add(1, Ordering::Relaxed)
    }

    /// Whether the LP was loaded for its last solve.
    pub fn is_fresh(&self) -> bool {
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
        MODEL.with_borrow_mut(|(model, holder)| {
            let is_held = *holder == Some(self.id);
            for turn in if is_held { self.history.len() - 1 } else { 0 }..self.history.len() {
                self.set_costs(model, turn);
                model.solve();
            }
            // A new name, so that a model on another thread is never taken to be up to date.
            self.id = Self::new_id();
            *holder = Some(self.id);
            #[cfg(test)]
            spy::record(model, is_held);
            if model.is_proven_optimal() {
                Ok(Some(model.col_solution().to_vec()))
            } else if model.is_proven_infeasible() {
                Ok(None)
            } else {
                Err(Undecided("CBC stopped before it had finished".into()))
            }
        })
    }

    fn set_costs(&self, model: &mut Model, turn: usize) {
        let costs = &self.history[turn];
        let Some(before) = turn.checked_sub(1).map(|last| &self.history[last]) else {
            let Equations { starts, rows, weights, totals, floors, are_fixed } = &self.equations;
            let ones = vec![1.0; costs.len()];
            let (least, most) = (are_fixed.then_some(&ones[..]), Some(&ones[..]));
            let (columns, costs) = (costs.len(), Some(&costs[..]));
            return model.load_problem(
                columns,
                totals.len(),
                starts,
                rows,
                weights,
                least,
                most,
                costs,
                Some(floors),
                Some(totals),
            );
        };
        let changed = costs.iter().enumerate().filter(|&(column, cost)| *cost != before[column]);
        changed.for_each(|(column, &cost)| model.set_obj_coeff(column, cost));
    }
}

/// Lets a test see what is in CBC's model at each solve.
#[cfg(test)]
pub(crate) mod spy {
    use super::{Equations, Model, RefCell};

    pub struct Call {
        pub equations: Equations,
        pub costs: Vec<f64>,
        pub was_kept: bool,
    }

    thread_local!(static CALLS: RefCell<Option<Vec<Call>>> = const { RefCell::new(None) });

    pub fn watch(work: impl FnOnce()) -> Vec<Call> {
        CALLS.set(Some(Vec::new()));
        work();
        CALLS.take().unwrap_or_default()
    }

    pub(super) fn record(model: &Model, was_kept: bool) {
        CALLS.with_borrow_mut(|calls| {
            let Some(calls) = calls else { return };
            assert!(model.col_upper().iter().all(|&most| most == 1.0));
            let are_fixed = model.col_lower().contains(&1.0);
            let (starts, rows, weights) =
                (model.vector_starts().into(), model.indices().into(), model.elements().into());
            let (floors, totals) = (model.row_lower().into(), model.row_upper().into());
            calls.push(Call {
                equations: Equations { starts, rows, weights, totals, floors, are_fixed },
                costs: model.obj_coefficients().into(),
                was_kept,
            });
        });
    }
}
