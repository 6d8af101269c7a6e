//! Solves one of the formulations that the lesson compares, and judges its plan. It goes to CBC whole, with no presolve.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Digit, Puzzle};
use crate::solver::{LinearProgram, Problem, TOLERANCE, Undecided};
use crate::transport::{CostMatrix, Formulation, LinearConstraint, Route, Variables};

/// CBC's optimum for a formulation. It is a solution only if `verdict` says so.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FormulationResult {
    pub formulation: Formulation,
    pub z: f64,
    pub target: i32,
    /// Each cell that one digit fills whole, under the puzzle's rules.
    pub grid: Puzzle,
    /// The shipments that are less than whole.
    pub fractions: Vec<(Route, f64)>,
    pub time: Duration,
}

/// What a formulation's plan amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormulationVerdict {
    /// This many cells are shared between digits.
    Splits(usize),
    /// This many cells take part in a clash.
    BreaksRules(usize),
    MissesTarget,
    Solution,
}

impl FormulationResult {
    pub fn verdict(&self) -> FormulationVerdict {
        let split = self.grid.shape().cell_count() - self.grid.clue_count();
        let broken = self.grid.clashing_cells().len();
        // Rounding adds up over the routes, but to far less than a fraction of a plan does.
        if self.z > f64::from(self.target) + 1000.0 * TOLERANCE {
            FormulationVerdict::MissesTarget
        } else if split > 0 {
            FormulationVerdict::Splits(split)
        } else if broken > 0 {
            FormulationVerdict::BreaksRules(broken)
        } else {
            FormulationVerdict::Solution
        }
    }

    /// The digits between which a cell is split, with their shares.
    pub fn shares(&self, cell: Cell) -> impl Iterator<Item = (Digit, f64)> + '_ {
        self.fractions.iter().filter(move |(route, _)| route.cell == cell).map(|&(route, share)| (route.digit, share))
    }
}

fn program(formulation: &Formulation, puzzle: &Puzzle, costs: &CostMatrix) -> LinearProgram {
    let variables = Variables::of(puzzle);
    let mut all: Vec<i32> = Route::all(puzzle.shape()).map(|route| costs.cost(route)).collect();
    all.extend(variables.arcs().iter().map(|_| 0));
    let mut program = LinearProgram::new(all.into_iter(), 1, !formulation.relaxed);
    for LinearConstraint { terms, sense, total } in formulation.constraints(puzzle) {
        let terms = terms.iter().map(|&(variable, weight)| (variables.position(variable), weight.into()));
        program.add_row(terms, sense, total.into());
    }
    program
}

/// `None` if nothing is feasible, which only variant rules can bring about.
pub(crate) fn solve_formulation(
    formulation: Formulation,
    problem: &Problem,
) -> Result<Option<FormulationResult>, Undecided> {
    let puzzle = &problem.puzzle;
    let costs = &problem.costs();
    let started = Instant::now();
    // A cutoff finds a plan at the target far sooner. Only if there is none is the optimum sought.
    let mut with_cutoff = program(&formulation, puzzle, costs);
    with_cutoff.cut_off_above(costs.target());
    let values = match with_cutoff.solve()? {
        None => program(&formulation, puzzle, costs).solve()?,
        values => values,
    };
    let Some(values) = values else { return Ok(None) };
    let mut grid = puzzle.without_clues();
    let mut fractions = Vec::new();
    let mut z = 0.0;
    for (route, share) in Route::all(puzzle.shape()).zip(values).filter(|&(_, share)| share > TOLERANCE) {
        z += share * f64::from(costs.cost(route));
        if share > 1.0 - TOLERANCE {
            grid.set(route.cell, Some(route.digit));
        } else {
            fractions.push((route, share));
        }
    }
    Ok(Some(FormulationResult { formulation, z, target: costs.target(), grid, fractions, time: started.elapsed() }))
}
