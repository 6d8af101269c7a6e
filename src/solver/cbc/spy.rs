//! Lets a test see what is in CBC's model at each solve of a warm LP.

use std::cell::RefCell;

use coin_cbc::raw::Model;

use super::ConstraintMatrix;

pub struct Call {
    pub constraints: ConstraintMatrix,
    pub costs: Vec<f64>,
    /// The model still held this LP from its last solve.
    pub was_warm: bool,
}

thread_local!(static CALLS: RefCell<Option<Vec<Call>>> = const { RefCell::new(None) });

/// The solves that some work makes on this thread.
pub fn watch(work: impl FnOnce()) -> Vec<Call> {
    CALLS.set(Some(Vec::new()));
    work();
    CALLS.take().unwrap_or_default()
}

pub(super) fn record(model: &Model, was_warm: bool) {
    CALLS.with_borrow_mut(|calls| {
        let Some(calls) = calls else { return };
        assert!(model.col_upper().iter().all(|&upper| upper == 1.0));
        let constraints = ConstraintMatrix::read_from(model);
        calls.push(Call { constraints, costs: model.obj_coefficients().into(), was_warm });
    });
}
