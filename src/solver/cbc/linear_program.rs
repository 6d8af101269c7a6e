//! A linear or integer program that good_lp states and CBC solves once.

use good_lp::solvers::SolutionStatus;
use good_lp::solvers::coin_cbc::{self as adapter, CoinCbcProblem};
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, Variable, constraint, variable};

use super::{Column, Undecided};
use crate::transport::Sense;

/// On these models plain branch and bound beats everything that CBC would add to it.
const SETTINGS: [(&str, &str); 6] = [
    ("cuts", "off"),
    ("heuristics", "off"),
    ("strong", "0"),
    ("trust", "0"),
    ("preprocess", "off"),
    ("presolve", "off"),
];

/// A minimisation over variables with linear constraints.
pub(crate) struct LinearProgram {
    variables: Vec<Variable>,
    problem: CoinCbcProblem,
}

impl LinearProgram {
    /// One variable for each cost, from 0 to `upper_bound`.
    pub fn new(
        costs: impl ExactSizeIterator<Item = impl Into<f64>>,
        upper_bound: impl Into<f64>,
        integer: bool,
    ) -> Self {
        let mut all = ProblemVariables::new();
        let definition = variable().min(0).max(upper_bound.into());
        let variables = all.add_vector(if integer { definition.integer() } else { definition }, costs.len());
        let mut objective = Expression::with_capacity(variables.len());
        for (&variable, cost) in variables.iter().zip(costs) {
            let cost: f64 = cost.into();
            if cost != 0.0 {
                objective.add_mul(cost, variable);
            }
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
            Ok(_) => Err(Undecided::unfinished()),
            Err(ResolutionError::Infeasible) => Ok(None),
            Err(error) => Err(Undecided(format!("CBC failed: {error}"))),
        }
    }
}
