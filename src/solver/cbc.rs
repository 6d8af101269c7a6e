//! A program that good_lp states and CBC solves once. `kept.rs` has the LP that CBC solves again and again.

use good_lp::solvers::SolutionStatus;
use good_lp::solvers::coin_cbc::{self as adapter, CoinCbcProblem};
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, Variable, constraint, variable};
use serde::{Deserialize, Serialize};

use crate::transport::Sense;

/// The solver ended with neither a plan nor a proof that there is none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct Undecided(pub(crate) String);

/// On these models plain branch and bound beats everything that CBC would add to it.
const SETTINGS: [(&str, &str); 6] = [
    ("cuts", "off"),
    ("heuristics", "off"),
    ("strong", "0"),
    ("trust", "0"),
    ("preprocess", "off"),
    ("presolve", "off"),
];

/// A variable's position in its program.
pub(crate) type Column = usize;

/// A minimisation over variables with linear constraints.
pub(crate) struct LinearProgram {
    variables: Vec<Variable>,
    problem: CoinCbcProblem,
}

impl LinearProgram {
    /// One variable for each cost, from 0 to `most`.
    pub fn new(costs: impl ExactSizeIterator<Item = impl Into<f64>>, most: impl Into<f64>, integer: bool) -> Self {
        let mut all = ProblemVariables::new();
        let definition = variable().min(0).max(most.into());
        let variables = all.add_vector(if integer { definition.integer() } else { definition }, costs.len());
        let mut objective = Expression::with_capacity(variables.len());
        for (&variable, cost) in variables.iter().zip(costs.map(Into::into)).filter(|&(_, cost): &(_, f64)| cost != 0.0)
        {
            objective.add_mul(cost, variable);
        }
        let mut problem = all.minimise(objective).using(adapter::coin_cbc);
        if integer {
            SETTINGS.iter().for_each(|(name, value)| problem.set_parameter(name, value));
        }
        Self { variables, problem }
    }

    pub fn add_row(&mut self, terms: impl Iterator<Item = (Column, f64)> + Clone, sense: Sense, total: f64) {
        let mut sum = Expression::with_capacity(terms.clone().count());
        terms.for_each(|(column, weight)| sum.add_mul(weight, self.variables[column]));
        self.problem.add_constraint(match sense {
            Sense::Equal => constraint::eq(sum, total),
            Sense::AtMost => constraint::leq(sum, total),
        });
    }

    /// CBC's own model of the program, with these settings added.
    pub(super) fn into_model(mut self, settings: &[(&str, &str)]) -> coin_cbc::raw::Model {
        settings.iter().for_each(|(name, value)| self.problem.set_parameter(name, value));
        self.problem.as_inner().to_raw()
    }

    /// Tells CBC to give up on any branch that cannot reach `z`. Costs are whole numbers.
    pub fn cut_off_above(&mut self, z: i32) {
        self.problem.set_parameter("cutoff", &(f64::from(z) + 0.5).to_string());
    }

    /// The optimal value of each column, or `None` when CBC proved that nothing is feasible.
    pub fn solve(self) -> Result<Option<Vec<f64>>, Undecided> {
        match self.problem.solve() {
            // good_lp also returns `Ok` when CBC stopped early, with values that may be no plan.
            Ok(found) if matches!(found.status(), SolutionStatus::Optimal) && found.model().is_proven_optimal() => {
                Ok(Some(self.variables.iter().map(|&variable| found.value(variable)).collect()))
            }
            Ok(_) => Err(Undecided("CBC stopped before it had finished".into())),
            Err(ResolutionError::Infeasible) => Ok(None),
            Err(error) => Err(Undecided(format!("CBC failed: {error}"))),
        }
    }
}
