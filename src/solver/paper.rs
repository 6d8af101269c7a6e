//! The paper's method, whole: the constraints stay, the costs change, and CBC finds each solution.
//!
//! Read it beside `docs/method.md`, whose sections "The model" and "Every solution, once" it follows step by step.
//! This is what `--no-presolve` runs. `fast_search.rs` finds the same solutions sooner, and tests hold it to this file.

use std::cell::RefCell;
use std::time::Instant;

use good_lp::{Expression, ProblemVariables, SolverModel, default_solver, variable};

use super::cbc::{BinaryProgram, ConstraintMatrix, Undecided};
use super::problem::Problem;
use super::search_log::{SearchLog, SearchStepId, StepOutcome, TreePosition};
use super::solution::{Advance, Solution};
use crate::puzzle::{Grid, Puzzle};
use crate::transport::{Change, Constraint, CostMatrix, LinearConstraint, Perturbation, Route, Sense, Variables};

/// The model: a binary variable for each route, and constraints that no clue has a part in.
fn state_model(blank: &Puzzle) -> ConstraintMatrix {
    let shape = blank.shape();
    let mut variables = ProblemVariables::new();
    let mut x = variables.add_vector(variable().binary(), Route::count(shape));
    // A few variant rules add flows, which cost nothing.
    let order = Variables::of(blank);
    x.extend(variables.add_vector(variable().min(0).max(1), order.arcs().len()));
    // The objective is left empty, since each solve brings its own costs.
    let mut model = variables.minimise(0).using(default_solver);

    // Supply, demand, and one of each digit in each row, column and box.
    for constraint in Constraint::all(shape) {
        let shipped: Expression = constraint.routes(shape).iter().map(|route| x[route.index(shape)]).sum();
        model.add_constraint(shipped.eq(constraint.total(shape) as f64));
    }
    // A variant's rules add more.
    for (_, LinearConstraint { terms, sense, total }) in LinearConstraint::of_rules(blank) {
        let sum: Expression = terms.iter().map(|&(variable, weight)| weight * x[order.position(variable)]).sum();
        model.add_constraint(match sense {
            Sense::Equal => sum.eq(total),
            Sense::AtMost => sum.leq(total),
        });
    }
    ConstraintMatrix::of(&model)
}

/// A perturbation on the stack, with its place in the editor's tree.
struct Waiting {
    perturbation: Perturbation,
    position: TreePosition,
}

/// Every solution, once. The perturbations on the stack always partition the solutions not yet found.
pub(super) struct PaperSearch {
    puzzle: Puzzle,
    /// The route of each variable.
    routes: Vec<Route>,
    model: BinaryProgram,
    clue_costs: CostMatrix,
    stack: Vec<Waiting>,
    pub found: u64,
    pub log: SearchLog,
}

impl PaperSearch {
    /// Step 1: the stack starts with the user's own pins and bans, usually none.
    pub fn new(problem: &Problem, log: SearchLog) -> Self {
        let puzzle = &problem.puzzle;
        let mut search = Self {
            puzzle: puzzle.clone(),
            routes: Route::all(puzzle.shape()).collect(),
            model: BinaryProgram::new(shared_model(puzzle.without_clues()), Route::count(puzzle.shape())),
            clue_costs: CostMatrix::of(puzzle),
            stack: Vec::new(),
            found: 0,
            log,
        };
        search.push(problem.perturbation.clone(), None);
        search
    }

    /// One turn of the loop. The caller repeats it, and so can stop or report progress between turns.
    pub fn advance(&mut self) -> Result<Advance<Solution>, Undecided> {
        // Step 4: when the stack is empty, the count is exact.
        let Some(Waiting { perturbation, position }) = self.stack.pop() else { return Ok(Advance::Finished) };

        // Step 2: change the costs and solve. An optimum that misses the target means no solution here.
        let costs = self.clue_costs.perturbed(&perturbation);
        let started = Instant::now();
        let Some(grid) = self.plan_at_target(&costs)? else {
            self.log.record(position, StepOutcome::EmptiedByCbc, || perturbation);
            return Ok(Advance::Working);
        };
        let call = self.model.note_solution(started.elapsed());

        // Step 3: the plan is the next solution, and the children share out all the others.
        self.found += 1;
        self.log.record(position, StepOutcome::Solution(self.found), || perturbation.clone());
        self.push_children(&perturbation, &grid, position.id);
        Ok(Advance::Found(Solution { number: self.found, grid, z: costs.target(), perturbation, call }))
    }

    /// CBC's optimum under these costs, if it reaches their target. No plan can cost less.
    fn plan_at_target(&mut self, costs: &CostMatrix) -> Result<Option<Grid>, Undecided> {
        let objective: Vec<i32> = self.routes.iter().map(|&route| costs.cost(route)).collect();
        let Some(used) = self.model.minimise(&objective, Some(costs.target()))? else { return Ok(None) };
        let plan = verified_plan(&self.puzzle, used.iter().map(|&variable| self.routes[variable]))?;
        Ok((costs.total(&plan) == costs.target()).then_some(plan))
    }

    /// Lawler's partition. Of the plan's routes that are neither clues nor pins, child t pins those before the t-th,
    /// and bans the t-th.
    fn push_children(&mut self, parent: &Perturbation, plan: &Grid, parent_id: SearchStepId) {
        let mut with_pins = parent.clone();
        for route in Route::used_by(plan) {
            let is_settled = route.is_used_by(self.puzzle.clues()) || parent.contains(Change::Pin(route));
            if !is_settled {
                self.push(with_pins.with(Change::Ban(route)), Some(parent_id));
                with_pins.push(Change::Pin(route));
            }
        }
    }

    fn push(&mut self, perturbation: Perturbation, parent: Option<SearchStepId>) {
        let position = self.log.new_position(parent);
        self.log.record(position, StepOutcome::Waiting, || perturbation.clone());
        self.stack.push(Waiting { perturbation, position });
    }
}

/// The grid that some routes fill. CBC is not taken on trust: each cell must receive one digit, and no rule may break.
pub(super) fn verified_plan(puzzle: &Puzzle, used: impl Iterator<Item = Route>) -> Result<Grid, Undecided> {
    let mut plan = Grid::empty(puzzle.shape());
    let mut shipments = 0;
    for route in used {
        plan.set(route.cell, Some(route.digit));
        shipments += 1;
    }
    let meets_demand = shipments == puzzle.shape().cell_count() && plan.is_full();
    if meets_demand && puzzle.with_clues(plan.clone()).clashes().is_empty() {
        Ok(plan)
    } else {
        Err(Undecided("CBC returned a plan that breaks the constraints".into()))
    }
}

/// Puzzles of one shape and the same rules differ only in their costs, so a run of them states the model once.
fn shared_model(blank: Puzzle) -> ConstraintMatrix {
    thread_local!(static LAST: RefCell<Option<(Puzzle, ConstraintMatrix)>> = const { RefCell::new(None) });
    LAST.with_borrow_mut(|last| match last {
        Some((stated_for, model)) if *stated_for == blank => model.clone(),
        _ => {
            let model = state_model(&blank);
            *last = Some((blank, model.clone()));
            model
        }
    })
}
