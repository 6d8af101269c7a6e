//! The transport model without the routes and constraints that presolve has made needless.

use std::collections::BTreeMap;
use std::iter::repeat_n;
use std::sync::Arc;
use std::time::Duration;

use super::cbc::{BinaryProgram, CbcCall, Column, ConstraintMatrix, Relaxation, Row, Undecided};
use super::incidence::{Incidence, RouteId};
use super::paper::verified_plan;
use super::presolve::OpenRoutes;
use crate::puzzle::{DigitSet, Grid};
use crate::transport::{Constraint, CostMatrix, LinearConstraint, Route, Sense, Variable, flow};

/// The transport model over some of its routes, as CBC holds it.
pub(crate) struct ReducedModel {
    incidence: Arc<Incidence>,
    routes: ModelRoutes,
    program: BinaryProgram,
    /// The cells that were decided before CBC saw the model.
    settled_cells: usize,
    /// Deciding them took splits.
    was_split: bool,
}

/// The routes that a plan of the model can use.
struct ModelRoutes {
    /// Those that every plan uses. CBC does not see them, nor the constraints that they meet.
    settled: Vec<RouteId>,
    /// The route of each of CBC's columns.
    columns: Vec<RouteId>,
}

impl ReducedModel {
    /// Every constraint, over these routes.
    pub fn whole(incidence: &Arc<Incidence>, routes: Vec<RouteId>) -> Self {
        let size = incidence.shape.size();
        let routes = ModelRoutes { settled: Vec::new(), columns: routes };
        let totals = (0..Constraint::count(incidence.shape)).map(|index| Some(if index < size { size } else { 1 }));
        let constraints = constraint_matrix(incidence, &routes, totals);
        Self::new(incidence, routes, constraints)
    }

    /// What presolve has left open. A solve's time goes by its rows, so CBC is spared those that say nothing
    /// new: the supplies, which are sums of the others, and each that has the same routes as an earlier one.
    pub fn unsettled(incidence: &Arc<Incidence>, open: &OpenRoutes, was_split: bool) -> Self {
        let (settled, columns): (Vec<_>, Vec<_>) =
            open.routes(incidence).partition(|&id| open.is_settled(incidence, id));
        let settled_cells = settled.len();
        if columns.is_empty() {
            return Self { settled_cells, was_split, ..Self::all_settled(incidence, settled) };
        }
        let is_needed = |choice| !open.mask(choice).is_power_of_two() && !open.repeats_earlier(incidence, choice);
        let supplies = repeat_n(None, incidence.shape.size());
        let choices = (0..incidence.choice_count()).map(|choice| is_needed(choice).then_some(1));
        let routes = ModelRoutes { settled, columns };
        let constraints = constraint_matrix(incidence, &routes, supplies.chain(choices));
        Self { settled_cells, was_split, ..Self::new(incidence, routes, constraints) }
    }

    /// If presolve has settled every cell, CBC gets those routes. Each choice then has one, which makes it
    /// a bound, and only the supplies are left as rows.
    fn all_settled(incidence: &Arc<Incidence>, routes: Vec<RouteId>) -> Self {
        let size = incidence.shape.size();
        let supplies = repeat_n(Some(size), size);
        let choices = repeat_n(None, incidence.choice_count());
        let routes = ModelRoutes { settled: Vec::new(), columns: routes };
        let mut constraints = constraint_matrix(incidence, &routes, supplies.chain(choices));
        constraints.fix_columns();
        Self::new(incidence, routes, constraints)
    }

    fn new(incidence: &Arc<Incidence>, routes: ModelRoutes, constraints: ConstraintMatrix) -> Self {
        let program = BinaryProgram::new(constraints, routes.columns.len());
        Self { incidence: Arc::clone(incidence), routes, program, settled_cells: 0, was_split: false }
    }

    /// How CBC came by the plan that it has just given.
    pub fn call(&mut self, time: Duration) -> CbcCall {
        CbcCall { settled_cells: self.settled_cells, was_split: self.was_split, ..self.program.note_solution(time) }
    }

    /// The cheapest plan, if there is one that costs at most `cutoff`. It is full and obeys the rules.
    pub fn cheapest(&mut self, costs: &CostMatrix, cutoff: Option<i32>) -> Result<Option<Grid>, Undecided> {
        let optimum = self.program.minimise(&self.column_costs(costs), self.column_cutoff(costs, cutoff))?;
        let Some(columns) = optimum else { return Ok(None) };
        let plan = self.plan_of(&columns)?;
        Ok(cutoff.is_none_or(|cutoff| costs.total(&plan) <= cutoff).then_some(plan))
    }

    /// The same without branch and bound.
    pub(super) fn relax(&mut self, costs: &CostMatrix, cutoff: Option<i32>) -> Result<Relaxation<Grid>, Undecided> {
        Ok(match self.program.relax(&self.column_costs(costs), self.column_cutoff(costs, cutoff))? {
            Relaxation::Integral(columns) => Relaxation::Integral(self.plan_of(&columns)?),
            Relaxation::Fractional => Relaxation::Fractional,
            Relaxation::AboveCutoff => Relaxation::AboveCutoff,
        })
    }

    fn column_costs(&self, costs: &CostMatrix) -> Vec<i32> {
        self.routes.columns.iter().map(|&id| costs.cost(self.incidence.route(id))).collect()
    }

    /// What the columns may cost if the whole plan is to cost at most `cutoff`.
    fn column_cutoff(&self, costs: &CostMatrix, cutoff: Option<i32>) -> Option<i32> {
        let settled_cost: i32 = self.routes.settled.iter().map(|&id| costs.cost(self.incidence.route(id))).sum();
        cutoff.map(|cutoff| cutoff - settled_cost)
    }

    fn plan_of(&self, used_columns: &[Column]) -> Result<Grid, Undecided> {
        let chosen = used_columns.iter().map(|&column| &self.routes.columns[column]);
        let used = chosen.chain(&self.routes.settled).map(|&id| self.incidence.route(id));
        verified_plan(&self.incidence.blank, used)
    }
}

/// `totals` has the right-hand side of each constraint that CBC is to see, in the order of `Constraint::all`.
fn constraint_matrix(
    incidence: &Incidence,
    routes: &ModelRoutes,
    totals: impl Iterator<Item = Option<usize>>,
) -> ConstraintMatrix {
    let mut matrix = ConstraintMatrix::empty();
    let row_of: Vec<Option<Row>> = totals.map(|total| Some(matrix.add_row(Sense::Equal, total? as f64))).collect();
    let mut entries = add_variant_rows(&mut matrix, incidence, routes);
    for &id in &routes.columns {
        let plain = incidence.constraints_of(id).filter_map(|constraint| Some((row_of[constraint]?, 1.0)));
        let variant = entries.remove(&Variable::Route(incidence.route(id))).unwrap_or_default();
        matrix.add_column(plain.chain(variant));
    }
    // What is left are the flows.
    entries.into_values().for_each(|rows| matrix.add_column(rows.into_iter()));
    matrix
}

/// Adds the constraints of the variant rules, but for those that these columns cannot break. Returns each variable's
/// rows among them, with its weights.
fn add_variant_rows(
    matrix: &mut ConstraintMatrix,
    incidence: &Incidence,
    routes: &ModelRoutes,
) -> BTreeMap<Variable, Vec<(Row, f64)>> {
    let mut entries = BTreeMap::<Variable, Vec<_>>::new();
    if incidence.blank.rules().is_empty() {
        return entries;
    }
    let shape = incidence.shape;
    let [is_column, is_settled] = [&routes.columns, &routes.settled].map(|ids| {
        let mut is_among = vec![false; Route::count(shape)];
        ids.iter().for_each(|id| is_among[id.index()] = true);
        move |route: Route| is_among[route.index(shape)]
    });
    let flows = flow_constraints(incidence, &|route| is_column(route) || is_settled(route));
    for LinearConstraint { terms, sense, total } in incidence.variant_constraints().iter().chain(&flows) {
        let settled_terms = terms.iter().filter(|(variable, _)| variable.route().is_some_and(&is_settled));
        let remainder = total - settled_terms.map(|(_, weight)| weight).sum::<i32>();
        let open_terms = terms.iter().filter(|(variable, _)| variable.route().is_none_or(&is_column));
        let always_holds = match sense {
            Sense::Equal => remainder == 0 && open_terms.clone().next().is_none(),
            Sense::AtMost => open_terms.clone().map(|&(_, weight)| weight.max(0)).sum::<i32>() <= remainder,
        };
        if !always_holds {
            let row = matrix.add_row(*sense, remainder.into());
            open_terms.for_each(|&(variable, weight)| entries.entry(variable).or_default().push((row, weight.into())));
        }
    }
    entries
}

/// Those of each network, cut down to the paths along open routes. One that allows every filling that is left has none.
fn flow_constraints(incidence: &Incidence, is_open: &dyn Fn(Route) -> bool) -> Vec<LinearConstraint> {
    let shape = incidence.shape;
    let open_digits = |&cell: &_| shape.digits().filter(|&digit| is_open(Route { cell, digit })).collect();
    let mut constraints = Vec::new();
    for (rule, condition) in incidence.blank.rules().conditions() {
        let Some(network) = condition.network() else { continue };
        let candidates: Vec<DigitSet> = network.cells.iter().map(open_digits).collect();
        let network = network.within(&candidates, shape);
        let has_one_state_a_layer = network.states().len() == candidates.len() + 1;
        if !has_one_state_a_layer || network.supported(&candidates) != candidates {
            constraints.extend(flow::constraints(*rule, &network, shape));
        }
    }
    constraints
}
