//! The programs that the lesson compares. They go to CBC whole, with no presolve of ours.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Digit, Grid, Shape};
use crate::solver::{Program, Sense, TOLERANCE, Undecided};
use crate::transport::{CostMatrix, Formulation, Route};

/// CBC's optimum for a formulation. It is a solution only if `verdict` says so.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Exhibit {
    pub formulation: Formulation,
    pub z: f64,
    pub target: i32,
    /// Each cell that one digit fills whole.
    pub grid: Grid,
    /// The shipments that are less than whole.
    pub fractions: Vec<(Route, f64)>,
    pub time: Duration,
}

/// What an exhibit's plan amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// This many cells are shared between digits.
    Splits(usize),
    /// This many cells take part in a clash.
    BreaksRules(usize),
    MissesTarget,
    Solution,
}

impl Exhibit {
    pub fn verdict(&self) -> Verdict {
        let split = self.grid.shape().cell_count() - self.grid.filled_count();
        let broken = self.grid.clashing_cells().len();
        // Rounding adds up over the routes, but to far less than a fraction of a plan does.
        if self.z > f64::from(self.target) + 1000.0 * TOLERANCE {
            Verdict::MissesTarget
        } else if split > 0 {
            Verdict::Splits(split)
        } else if broken > 0 {
            Verdict::BreaksRules(broken)
        } else {
            Verdict::Solution
        }
    }

    /// The digits between which a cell is split, with their shares.
    pub fn shares(&self, cell: Cell) -> impl Iterator<Item = (Digit, f64)> + '_ {
        self.fractions.iter().filter(move |(route, _)| route.cell == cell).map(|&(route, share)| (route.digit, share))
    }
}

fn program(formulation: &Formulation, costs: &CostMatrix, shape: Shape) -> Program {
    let all: Vec<i32> = Route::all(shape).map(|route| costs.cost(route)).collect();
    let mut program = Program::new(all.into_iter(), 1, !formulation.relaxed);
    for (constraints, sense) in
        [(formulation.equations(shape), Sense::Equal), (formulation.inequalities(shape), Sense::AtMost)]
    {
        for constraint in constraints {
            let columns = constraint.routes(shape).into_iter().map(|route| route.index(shape));
            program.add_row(columns, sense, constraint.total(shape) as f64);
        }
    }
    program
}

fn always_feasible() -> Undecided {
    Undecided("CBC found no plan for a program that always has one".into())
}

pub(crate) fn solve_formulation(formulation: Formulation, costs: &CostMatrix) -> Result<Exhibit, Undecided> {
    let shape = costs.shape();
    let started = Instant::now();
    // A cutoff finds a plan at the target far sooner. Only if there is none is the optimum sought.
    let mut hopeful = program(&formulation, costs, shape);
    hopeful.cut_off_above(costs.target());
    let values = match hopeful.solve()? {
        Some(values) => values,
        None => program(&formulation, costs, shape).solve()?.ok_or_else(always_feasible)?,
    };
    let (mut grid, mut fractions, mut z) = (Grid::empty(shape), Vec::new(), 0.0);
    for (route, share) in Route::all(shape).zip(values).filter(|&(_, share)| share > TOLERANCE) {
        z += share * f64::from(costs.cost(route));
        if share > 1.0 - TOLERANCE {
            grid.set(route.cell, Some(route.digit));
        } else {
            fractions.push((route, share));
        }
    }
    Ok(Exhibit { formulation, z, target: costs.target(), grid, fractions, time: started.elapsed() })
}
