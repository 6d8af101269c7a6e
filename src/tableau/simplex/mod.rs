//! The transportation simplex, a move at a time. It plays the next move itself, or checks one that a student makes.
//!
//! A starting rule ships along one route fewer than there are rows and columns. Those routes are the basis, and join
//! all the lines in a tree. Each round then gives every row a price u and every column a price v, so that u + v is the
//! cost of each route of the basis. Any other route's reduced cost, cost - u - v, is what one unit on it would add to
//! the total. If none is negative the plan is optimal. Otherwise the most negative enters, and closes one loop in the
//! tree. The loop's corners gain and lose by turns; the losing corner that ships least gives up all of it, theta, and
//! leaves the basis. Where theta is 0 the plan does not move and a basis may come round again. Bland's rule, which
//! takes the first route at each choice and cannot cycle, then holds until the plan moves.
//!
//! This file holds the state and what follows from it, `move_checks.rs` judges a move, and `move_effects.rs` makes it.

mod move_checks;
mod move_effects;
mod new_amounts;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::basis::{Basis, Link};
use super::starting_rules::{Remainder, tied_for_least};
use super::{Balanced, Cost, Decimal, Line, PenaltyRound, Sign, StartRule, Table, TableRoute};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Move {
    Ship(TableRoute),
    /// Says which line goes, when a shipment uses up both.
    Cross(Line),
    /// Works out the next price, or all that are left.
    Price,
    PriceAll,
    Enter(TableRoute),
    /// Finds one corner of the loop, or all that are left.
    Corner(TableRoute),
    Trace,
    Leave(TableRoute),
    /// Says that no route improves the plan.
    Stop,
    /// Changes a cost under a full basis, which stays.
    Recost(TableRoute, Option<Decimal>),
    /// Changes a supply or a demand under a full basis that stays feasible.
    SetAmount(Line, Decimal),
}

impl Move {
    /// The route that a student points at to make this move.
    pub fn route(self) -> Option<TableRoute> {
        match self {
            Self::Ship(route) | Self::Enter(route) | Self::Corner(route) | Self::Leave(route) => Some(route),
            _ => None,
        }
    }
}

/// What comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Starting,
    Crossing(TableRoute),
    /// The line whose price is next, and the route of the basis that gives it.
    Pricing(Line, TableRoute),
    Choosing,
    Tracing,
    Leaving,
    Optimal,
}

#[derive(Clone, Debug)]
pub(crate) struct Simplex {
    /// With the costs and amounts as they now are.
    given: Table,
    table: Balanced,
    rule: StartRule,
    sign: Sign,
    stage: Stage,
    remainder: Remainder,
    /// Those of Vogel's method so far.
    penalty_rounds: Vec<PenaltyRound>,
    basis: Basis,
    /// The order in which prices follow from u1.
    pricing_order: Vec<Link>,
    /// Every line's, by `Balanced::index_of`, even if it is not yet worked out.
    prices: Vec<Cost>,
    /// How many of the prices have been worked out.
    priced: usize,
    /// The loop, from the entering route on.
    corners: Vec<TableRoute>,
    found_corners: Vec<TableRoute>,
    pivots: usize,
    /// The bases since the plan last moved. Meeting one again brings in Bland's rule, which cannot cycle.
    stalled_bases: HashSet<Vec<TableRoute>>,
    follows_bland: bool,
    /// What the last move did, and why.
    explanation: String,
}

impl Simplex {
    pub fn new(given: Table, rule: StartRule) -> Self {
        let table = given.balanced();
        Self {
            remainder: Remainder::new(&table),
            given,
            table,
            rule,
            sign: Sign::default(),
            stage: Stage::Starting,
            penalty_rounds: Vec::new(),
            basis: Basis::default(),
            pricing_order: Vec::new(),
            prices: Vec::new(),
            priced: 0,
            corners: Vec::new(),
            found_corners: Vec::new(),
            pivots: 0,
            stalled_bases: HashSet::new(),
            follows_bland: false,
            explanation: String::new(),
        }
    }

    /// The sign in which later moves are explained and checked.
    pub fn with_sign(self, sign: Sign) -> Self {
        Self { sign, ..self }
    }

    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// How a reduced cost, or a reduced profit, is written.
    pub fn formula(&self) -> String {
        self.sign.formula().replace("cost", self.table.word("cost", "profit"))
    }

    /// What is shown on a route that improves the plan: "negative" or "positive".
    pub fn improving(&self) -> &'static str {
        self.table.word(self.sign.improving(), self.sign.opposite().improving())
    }

    pub fn given(&self) -> &Table {
        &self.given
    }

    pub fn table(&self) -> &Balanced {
        &self.table
    }

    pub fn rule(&self) -> StartRule {
        self.rule
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    pub fn pivots(&self) -> usize {
        self.pivots
    }

    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    /// Whether the start is complete.
    pub fn has_plan(&self) -> bool {
        !matches!(self.stage, Stage::Starting | Stage::Crossing(_))
    }

    /// Whether the method has ended with a plan that uses no forbidden route.
    pub fn is_solved(&self) -> bool {
        self.stage == Stage::Optimal && self.total().m == Decimal::ZERO
    }

    pub(super) fn basis(&self) -> &Basis {
        &self.basis
    }

    /// `None` outside the basis; 0 is a degenerate one's zero.
    pub fn shipment(&self, route: TableRoute) -> Option<Decimal> {
        self.basis.0.get(&route).copied()
    }

    pub fn total(&self) -> Cost {
        self.basis.total(&self.table)
    }

    /// While the start is being made, what a line has left; `None` if it is crossed out.
    pub fn left(&self, line: Line) -> Option<Decimal> {
        self.remainder.left(&self.table, line)
    }

    pub fn penalty(&self, line: Line) -> Option<Cost> {
        let applies = self.rule == StartRule::Vogel && self.stage == Stage::Starting;
        applies.then(|| self.remainder.penalty(&self.table, line)).flatten()
    }

    /// The rounds of Vogel's method whose shipments have been made.
    pub fn penalty_rounds(&self) -> &[PenaltyRound] {
        &self.penalty_rounds
    }

    /// The round that decides the next shipment.
    pub fn next_penalty_round(&self) -> Option<PenaltyRound> {
        let applies = self.rule == StartRule::Vogel && self.stage == Stage::Starting;
        applies.then(|| self.remainder.penalty_round(&self.table)).flatten()
    }

    /// A line's u or v, once it has been worked out.
    pub fn price(&self, line: Line) -> Option<Cost> {
        self.pricing_order[..self.priced]
            .iter()
            .any(|link| link.line == line)
            .then(|| self.prices[self.table.index_of(line)])
    }

    /// A route's u + v. It needs a full basis.
    pub fn price_sum(&self, route: TableRoute) -> Cost {
        let [u, v] = route.lines().map(|line| self.prices[self.table.index_of(line)]);
        u + v
    }

    /// Cost - u - v. It needs a full basis.
    pub fn reduced(&self, route: TableRoute) -> Cost {
        self.table.cost(route) - self.price_sum(route)
    }

    /// The same in the chosen sign.
    pub fn shown_reduced(&self, route: TableRoute) -> Cost {
        self.sign.shown(self.reduced(route))
    }

    pub fn is_priced(&self) -> bool {
        self.has_plan() && self.priced == self.pricing_order.len()
    }

    /// The loop, once it has been traced.
    pub fn traced(&self) -> &[TableRoute] {
        if self.stage == Stage::Leaving { &self.corners } else { &[] }
    }

    /// For a corner that has been found, whether it gains.
    pub fn gains(&self, route: TableRoute) -> Option<bool> {
        self.corners
            .iter()
            .position(|&corner| corner == route)
            .filter(|_| self.found_corners.contains(&route))
            .map(|at| at % 2 == 0)
    }

    /// The routes that may enter: those that improve most, or under Bland's rule the first that improves.
    fn entering(&self) -> Vec<TableRoute> {
        let loss = |route: &TableRoute| self.table.loss(self.reduced(*route));
        let improving = self.table.routes().filter(|route| loss(route) < Cost::ZERO);
        if self.follows_bland { improving.take(1).collect() } else { tied_for_least(improving, loss) }
    }

    /// The corners that may leave: those that lose and ship least, or under Bland's rule the first of them.
    fn leaving(&self) -> Vec<TableRoute> {
        let mut tied = tied_for_least(self.corners.iter().copied().skip(1).step_by(2), |&route| self.shipment(route));
        tied.sort();
        tied.truncate(if self.follows_bland { 1 } else { usize::MAX });
        tied
    }

    /// At the optimum, the routes outside the basis whose reduced cost is 0. Each leads to another optimal basis.
    pub fn alternatives(&self) -> impl Iterator<Item = TableRoute> {
        let routes = self.table.routes().filter(|_| self.stage == Stage::Optimal);
        routes.filter(|&route| {
            self.shipment(route).is_none() && self.reduced(route) == Cost::ZERO && !self.table.is_forbidden(route)
        })
    }

    /// What would go round the loop of a route outside the basis.
    pub fn theta(&self, entering: TableRoute) -> Decimal {
        let losing = self.basis.loop_of(&self.table, entering).into_iter().skip(1).step_by(2);
        losing.filter_map(|route| self.shipment(route)).min().unwrap_or_default()
    }

    /// The move that the method makes next; `None` at the optimum. Ties go to the first in reading order.
    pub fn next_move(&self) -> Option<Move> {
        Some(match self.stage {
            Stage::Starting => Move::Ship(*self.remainder.choices(&self.table, self.rule).first()?),
            Stage::Crossing(route) => Move::Cross(Line::Source(route.source)),
            Stage::Pricing(..) => Move::PriceAll,
            Stage::Choosing => self.entering().first().map_or(Move::Stop, |&route| Move::Enter(route)),
            Stage::Tracing => Move::Trace,
            Stage::Leaving => Move::Leave(*self.leaving().first()?),
            Stage::Optimal => return None,
        })
    }

    /// Plays the method's own next move.
    pub fn advance(&mut self) -> Option<Move> {
        self.next_move().inspect(|&next| self.apply(next))
    }

    /// Plays a move, or says why it is wrong.
    pub fn play(&mut self, wanted: Move) -> Result<(), String> {
        self.check(wanted).map(|()| self.apply(wanted))
    }
}
