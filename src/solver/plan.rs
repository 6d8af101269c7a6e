//! Asks CBC for a plan of the transport model, and checks it before anyone sees it.

use std::iter::repeat_n;
use std::sync::Arc;
use std::time::Duration;

use super::cbc::{Column, LinearProgram, Undecided};
use super::incidence::{Incidence, RouteId};
use super::kept::{Equations, Lp};
use super::{CbcCall, OpenRoutes};
use crate::puzzle::Grid;
use crate::transport::{Constraint, CostMatrix, Linear, Route, Sense};

/// How far from a whole number a shipment can be through rounding alone.
pub(crate) const TOLERANCE: f64 = 1e-6;

/// What the LP relaxation says of some costs.
pub(super) enum Relaxed {
    /// Its optimum is whole, and so the integer optimum too.
    Plan(Grid),
    Fractional,
    /// Even fractions cost more than the cutoff.
    TooDear,
}

/// The transport model over some of its routes, as CBC holds it.
pub(crate) struct ReducedModel {
    incidence: Arc<Incidence>,
    /// Routes that every plan uses. CBC does not see them, nor the constraints that they meet.
    settled: Vec<RouteId>,
    columns: Vec<RouteId>,
    lp: Lp,
    /// The cells that were decided before CBC saw the model, and whether that took splits.
    settled_cells: usize,
    was_split: bool,
    /// It has given a solution since it was loaded.
    has_served: bool,
}

impl ReducedModel {
    /// Every constraint, over these routes.
    pub fn whole(incidence: &Arc<Incidence>, routes: Vec<RouteId>) -> Self {
        let shape = incidence.shape;
        let totals = (0..Constraint::count(shape)).map(|at| Some(if at < shape.size() { shape.size() } else { 1 }));
        Self::new(incidence, Vec::new(), routes, totals)
    }

    /// What presolve has left open. A solve's time goes by its rows, so CBC is spared those that say nothing
    /// new: the supplies, which are sums of the others, and each that has the same routes as an earlier one.
    ///
    /// If presolve has settled every cell, CBC gets those routes. Each choice then has one, which makes it
    /// a bound, and only the supplies are left as rows.
    pub fn unsettled(incidence: &Arc<Incidence>, open: &OpenRoutes, was_split: bool) -> Self {
        let (settled, columns): (Vec<_>, Vec<_>) =
            open.routes(incidence).partition(|&id| open.is_settled(incidence, id));
        let (settled_cells, size, choices) = (settled.len(), incidence.shape.size(), 0..incidence.choice_count());
        let loaded = if columns.is_empty() {
            let supplies = repeat_n(Some(size), size).chain(choices.map(|_| None));
            let mut loaded = Self::new(incidence, Vec::new(), settled, supplies);
            loaded.lp.equations.are_fixed = true;
            loaded
        } else {
            let is_needed = |choice| !open.mask(choice).is_power_of_two() && !open.repeats_earlier(incidence, choice);
            let totals = repeat_n(None, size).chain(choices.map(|choice| is_needed(choice).then_some(1)));
            Self::new(incidence, settled, columns, totals)
        };
        Self { settled_cells, was_split, ..loaded }
    }

    /// `totals` has the right-hand side of each constraint that CBC is to see, in the order of `Constraint::all`.
    fn new(
        incidence: &Arc<Incidence>,
        settled: Vec<RouteId>,
        columns: Vec<RouteId>,
        totals: impl Iterator<Item = Option<usize>>,
    ) -> Self {
        let mut equations = Equations { starts: vec![0], ..Equations::default() };
        let row_of: Vec<Option<i32>> =
            totals.map(|total| total.map(|it| equations.add_row(Sense::Equal, it as f64))).collect();
        let added = add_variant_rows(&mut equations, incidence, &settled, &columns);
        for (column, &route) in columns.iter().enumerate() {
            equations.rows.extend(incidence.constraints_of(route).filter_map(|constraint| row_of[constraint]));
            equations.weights.resize(equations.rows.len(), 1.0);
            for &(row, weight) in added.get(column).into_iter().flatten() {
                equations.rows.push(row);
                equations.weights.push(weight.into());
            }
            equations.starts.push(equations.rows.len() as i32);
        }
        let (incidence, lp) = (Arc::clone(incidence), Lp::new(equations));
        Self { incidence, settled, columns, lp, settled_cells: 0, was_split: false, has_served: false }
    }

    /// How CBC came by the plan that it has just given.
    pub fn call(&mut self, time: Duration) -> CbcCall {
        let was_kept = std::mem::replace(&mut self.has_served, true);
        CbcCall {
            routes: self.columns.len(),
            settled_cells: self.settled_cells,
            was_split: self.was_split,
            was_kept,
            time,
        }
    }

    fn costs_of<'a>(&'a self, routes: &'a [RouteId], costs: &'a CostMatrix) -> impl ExactSizeIterator<Item = i32> + 'a {
        routes.iter().map(|&route| costs.cost(self.incidence.route(route)))
    }

    /// What the columns may cost if the whole plan is to cost at most `cutoff`.
    fn budget(&self, costs: &CostMatrix, cutoff: Option<i32>) -> Option<i32> {
        cutoff.map(|cutoff| cutoff - self.costs_of(&self.settled, costs).sum::<i32>())
    }

    pub(super) fn relax(&mut self, costs: &CostMatrix, cutoff: Option<i32>) -> Result<Relaxed, Undecided> {
        let column_costs = self.costs_of(&self.columns, costs).map(f64::from).collect();
        let optimum = self.lp.solve(column_costs)?;
        self.has_served &= !self.lp.is_fresh();
        let Some(values) = optimum else { return Ok(Relaxed::TooDear) };
        let z: f64 =
            self.costs_of(&self.columns, costs).zip(&values).map(|(cost, value)| f64::from(cost) * value).sum();
        // Far more than rounding can add up to over all the columns.
        Ok(if self.budget(costs, cutoff).is_some_and(|budget| z > f64::from(budget) + 0.01) {
            Relaxed::TooDear
        } else if values.iter().any(|&value| value > TOLERANCE && value < 1.0 - TOLERANCE) {
            Relaxed::Fractional
        } else {
            Relaxed::Plan(self.plan(&values)?)
        })
    }

    /// The cheapest plan, if there is one that costs at most `cutoff`. It is full and obeys the rules.
    ///
    /// The LP relaxation goes first: it is often whole, and takes less time than setting up branch and bound.
    pub fn cheapest(&mut self, costs: &CostMatrix, cutoff: Option<i32>) -> Result<Option<Grid>, Undecided> {
        match self.relax(costs, cutoff)? {
            Relaxed::Plan(plan) => return Ok(Some(plan)),
            Relaxed::TooDear => return Ok(None),
            Relaxed::Fractional => {}
        }
        let equations = &self.lp.equations;
        let mut rows: Vec<Vec<(Column, f64)>> = vec![Vec::new(); equations.totals.len()];
        for column in 0..equations.column_count() {
            equations.terms_of(column).for_each(|(row, weight)| rows[row].push((column, weight)));
        }
        let mut program = LinearProgram::new(self.costs_of(&self.columns, costs), 1, true);
        for ((terms, &total), &floor) in rows.iter().zip(&equations.totals).zip(&equations.floors) {
            program.add_row(terms.iter().copied(), if floor == total { Sense::Equal } else { Sense::AtMost }, total);
        }
        self.budget(costs, cutoff).into_iter().for_each(|budget| program.cut_off_above(budget));
        let plan = program.solve()?.map(|values| self.plan(&values)).transpose()?;
        Ok(plan.filter(|plan| cutoff.is_none_or(|cutoff| costs.total(plan) <= cutoff)))
    }

    fn plan(&self, values: &[f64]) -> Result<Grid, Undecided> {
        let used = self.columns.iter().zip(values).filter(|&(_, &value)| value > 0.5).map(|(id, _)| id);
        verified(&self.incidence, used.chain(&self.settled).map(|&id| self.incidence.route(id)))
    }
}

/// Adds the constraints of the variant rules, but for those that these columns cannot break. Returns each column's
/// rows among them, with its weights.
fn add_variant_rows(
    equations: &mut Equations,
    incidence: &Incidence,
    settled: &[RouteId],
    columns: &[RouteId],
) -> Vec<Vec<(i32, i32)>> {
    if incidence.added().is_empty() {
        return Vec::new();
    }
    let (shape, mut added) = (incidence.shape, vec![Vec::new(); columns.len()]);
    let (mut column_of, mut is_settled) = (vec![None; Route::count(shape)], vec![false; Route::count(shape)]);
    columns.iter().enumerate().for_each(|(column, route)| column_of[route.index()] = Some(column));
    settled.iter().for_each(|route| is_settled[route.index()] = true);
    for Linear { terms, sense, total } in incidence.added() {
        let left =
            total - terms.iter().filter(|(route, _)| is_settled[route.index(shape)]).map(|term| term.1).sum::<i32>();
        let terms = terms.iter().filter_map(|&(route, weight)| Some((column_of[route.index(shape)]?, weight)));
        let is_idle = match sense {
            Sense::Equal => left == 0 && terms.clone().next().is_none(),
            Sense::AtMost => terms.clone().map(|(_, weight)| weight.max(0)).sum::<i32>() <= left,
        };
        if !is_idle {
            let row = equations.add_row(*sense, left.into());
            terms.for_each(|(column, weight)| added[column].push((row, weight)));
        }
    }
    added
}

fn verified(incidence: &Incidence, used: impl Iterator<Item = Route>) -> Result<Grid, Undecided> {
    let mut plan = Grid::empty(incidence.shape);
    let shipments = used.inspect(|route| plan.set(route.cell, Some(route.digit))).count();
    if shipments == incidence.shape.cell_count() && plan.is_full() && incidence.blank.with(&plan).clashes().is_empty() {
        Ok(plan)
    } else {
        Err(Undecided("CBC returned a plan that breaks the constraints".into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Puzzle, Shape};

    #[test]
    fn a_faulty_plan_is_undecided() {
        let incidence = Incidence::of(&Puzzle::empty(Shape::latin(2).unwrap()));
        let check = |line: &str, extra: usize| {
            let grid = crate::parse_as(line, incidence.shape).unwrap();
            verified(&incidence, Route::used_by(&grid).chain(Route::used_by(&grid).take(extra))).is_ok()
        };
        assert!(check("1221", 0));
        assert!(!check("1221", 1), "a cell is served twice");
        assert!(!check("122.", 1), "a cell is not served");
        assert!(!check("1212", 0), "a rule is broken");
    }
}
