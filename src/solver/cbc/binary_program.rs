//! A program over binary variables whose constraints stay while its costs change.

use std::time::Duration;

use super::warm_lp::WarmLp;
use super::{CbcCall, Column, ConstraintMatrix, LinearProgram, TOLERANCE, Undecided};

/// Far more than rounding can add to a total cost, and far less than one unit of cost.
const COST_TOLERANCE: f64 = 0.01;

/// What the LP relaxation says of some costs.
pub(in crate::solver) enum Relaxation<T> {
    /// Its optimum is whole, and so is the integer optimum too.
    Integral(T),
    Fractional,
    /// Even fractions cost more than the cutoff, or nothing is feasible.
    AboveCutoff,
}

pub(in crate::solver) struct BinaryProgram {
    lp: WarmLp,
    /// The first columns are routes, and have the costs. Any others are flows, which follow from those.
    routes: usize,
    /// It has given a solution since CBC last loaded it.
    has_given_solution: bool,
}

impl BinaryProgram {
    pub fn new(constraints: ConstraintMatrix, routes: usize) -> Self {
        Self { lp: WarmLp::new(constraints), routes, has_given_solution: false }
    }

    /// The columns that are 1 at the optimum. CBC gives up, with `None`, once it has proved that the optimum costs
    /// more than `cutoff`.
    ///
    /// The LP relaxation goes first: it is often whole, and takes less time than setting up branch and bound.
    pub fn minimise(&mut self, costs: &[i32], cutoff: Option<i32>) -> Result<Option<Vec<Column>>, Undecided> {
        match self.relax(costs, cutoff)? {
            Relaxation::Integral(columns) => Ok(Some(columns)),
            Relaxation::AboveCutoff => Ok(None),
            Relaxation::Fractional => self.branch_and_bound(costs, cutoff),
        }
    }

    /// Solves the LP relaxation alone, from its last basis.
    pub fn relax(&mut self, costs: &[i32], cutoff: Option<i32>) -> Result<Relaxation<Vec<Column>>, Undecided> {
        let optimum = self.lp.solve(self.of_every_column(costs))?;
        if self.lp.was_just_loaded() {
            self.has_given_solution = false;
        }
        let Some(mut values) = optimum else { return Ok(Relaxation::AboveCutoff) };
        values.truncate(self.routes);
        let z: f64 = costs.iter().zip(&values).map(|(&cost, value)| f64::from(cost) * value).sum();
        Ok(if cutoff.is_some_and(|cutoff| z > f64::from(cutoff) + COST_TOLERANCE) {
            Relaxation::AboveCutoff
        } else if values.iter().any(|&value| value > TOLERANCE && value < 1.0 - TOLERANCE) {
            Relaxation::Fractional
        } else {
            Relaxation::Integral(columns_at_one(&values))
        })
    }

    fn branch_and_bound(&self, costs: &[i32], cutoff: Option<i32>) -> Result<Option<Vec<Column>>, Undecided> {
        let mut program = LinearProgram::new(self.of_every_column(costs).into_iter(), 1, true);
        for row in self.lp.constraints().rows() {
            program.add_row(row.terms.iter().copied(), row.sense, row.total);
        }
        if let Some(cutoff) = cutoff {
            program.cut_off_above(cutoff);
        }
        Ok(program.solve()?.map(|values| columns_at_one(&values[..self.routes])))
    }

    fn of_every_column(&self, route_costs: &[i32]) -> Vec<f64> {
        let mut costs: Vec<f64> = route_costs.iter().copied().map(f64::from).collect();
        costs.resize(self.lp.constraints().column_count(), 0.0);
        costs
    }

    /// Notes that the last optimum was a solution, and describes the call that gave it.
    pub fn note_solution(&mut self, time: Duration) -> CbcCall {
        let reused_model = std::mem::replace(&mut self.has_given_solution, true);
        CbcCall { routes: self.routes, settled_cells: 0, was_split: false, reused_model, time }
    }
}

fn columns_at_one(values: &[f64]) -> Vec<Column> {
    (0..values.len()).filter(|&column| values[column] > 0.5).collect()
}
