//! The method, a move at a time. It plays the next move itself, or checks one that a student makes.

mod move_checks;

use std::collections::HashSet;

use super::basis::{Basis, Link};
use super::starting_rules::{Remainder, least};
use super::{Balanced, Cost, Decimal, Line, StartRule, Table, TableRoute};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// With the costs as they now are.
    given: Table,
    table: Balanced,
    rule: StartRule,
    stage: Stage,
    remainder: Remainder,
    basis: Basis,
    /// The order in which prices follow from u1, all the prices, and how many have been worked out.
    walk: Vec<Link>,
    prices: Vec<Cost>,
    priced: usize,
    /// The loop, from the entering route on, and those of its corners that have been found.
    corners: Vec<TableRoute>,
    found: Vec<TableRoute>,
    pivots: usize,
    /// The bases since the plan last moved. Meeting one again brings in Bland's rule, which cannot cycle.
    stalled: HashSet<Vec<TableRoute>>,
    follows_bland: bool,
    /// What the last move did, and why.
    story: String,
}

impl Simplex {
    pub fn new(given: Table, rule: StartRule) -> Self {
        let table = given.balanced();
        let (remainder, stage) = (Remainder::new(&table), Stage::Starting);
        let (basis, walk, prices, priced, corners, found, pivots, stalled, follows_bland, story) = Default::default();
        Self {
            given,
            table,
            rule,
            stage,
            remainder,
            basis,
            walk,
            prices,
            priced,
            corners,
            found,
            pivots,
            stalled,
            follows_bland,
            story,
        }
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

    pub fn story(&self) -> &str {
        &self.story
    }

    /// Whether the start is complete.
    pub fn has_plan(&self) -> bool {
        !matches!(self.stage, Stage::Starting | Stage::Crossing(_))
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

    /// A line's u or v, once it has been worked out.
    pub fn price(&self, line: Line) -> Option<Cost> {
        self.walk[..self.priced].iter().any(|link| link.0 == line).then(|| self.prices[self.table.index_of(line)])
    }

    /// Cost - u - v. It needs a full basis.
    pub fn reduced(&self, route: TableRoute) -> Cost {
        let [u, v] = route.lines().map(|line| self.prices[self.table.index_of(line)]);
        self.table.cost(route) - u - v
    }

    pub fn is_priced(&self) -> bool {
        self.has_plan() && self.priced == self.walk.len()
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
            .filter(|_| self.found.contains(&route))
            .map(|at| at % 2 == 0)
    }

    /// The routes that may enter: those that improve most, or under Bland's rule the first that improves.
    fn entering(&self) -> Vec<TableRoute> {
        let loss = |route: &TableRoute| self.table.loss(self.reduced(*route));
        let improving = self.table.routes().filter(|route| loss(route) < Cost::ZERO);
        if self.follows_bland { improving.take(1).collect() } else { least(improving, loss) }
    }

    /// The corners that may leave: those that lose and ship least, or under Bland's rule the first of them.
    fn leaving(&self) -> Vec<TableRoute> {
        let mut tied = least(self.corners.iter().copied().skip(1).step_by(2), |&route| self.shipment(route));
        tied.sort();
        tied.truncate(if self.follows_bland { 1 } else { usize::MAX });
        tied
    }

    /// At the optimum, the routes outside the basis whose reduced cost is 0. Each leads to another optimal basis.
    pub fn alternatives(&self) -> impl Iterator<Item = TableRoute> {
        let routes = self.table.routes().filter(|_| self.stage == Stage::Optimal);
        routes.filter(|&route| {
            self.shipment(route).is_none()
                && self.reduced(route) == Cost::ZERO
                && self.table.cost(route).m == Decimal::ZERO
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

    fn apply(&mut self, played: Move) {
        match played {
            Move::Ship(route) => self.ship(route),
            Move::Cross(line) => {
                self.remainder.cross_out(&self.table, line);
                self.stage = Stage::Starting;
                self.story = format!(
                    "{} is crossed out. The other line stays with 0 left, and will put a zero in the basis.",
                    self.table.name(line)
                );
            }
            Move::Price => {
                let (line, _) = self.walk[self.priced];
                self.story = format!("{} = {}.", line.price_name(), self.prices[self.table.index_of(line)]);
                self.know_prices(self.priced + 1);
            }
            Move::PriceAll => {
                let what = self.table.word("cost", "profit");
                self.story = format!(
                    "With u1 = 0, u + v is the {what} on each route of the basis. Each other route's reduced {what} is its {what} - u - v."
                );
                self.know_prices(self.walk.len());
            }
            Move::Enter(route) => {
                let why = match (self.stage, self.follows_bland) {
                    (Stage::Optimal, _) => "which leaves z as it is",
                    (_, true) => "the first that improves (Bland's rule, since a basis came round again)",
                    _ => self.table.word("the most negative", "the most positive"),
                };
                let what = self.table.word("cost", "profit");
                self.story = format!(
                    "{} enters: its reduced {what} is {}, {why}.",
                    self.table.label(route),
                    self.reduced(route)
                );
                (self.corners, self.found, self.stage) =
                    (self.basis.loop_of(&self.table, route), vec![route], Stage::Tracing);
            }
            Move::Corner(route) if self.found.len() + 1 < self.corners.len() => {
                self.found.push(route);
                self.story = format!("{} is a corner of the loop.", self.table.label(route));
            }
            Move::Corner(_) | Move::Trace => {
                (self.found, self.stage) = (self.corners.clone(), Stage::Leaving);
                self.story =
                    "The loop turns only on routes of the basis. Its + corners gain what its - corners lose.".into();
            }
            Move::Leave(route) => self.pivot(route),
            Move::Stop => {
                self.stage = Stage::Optimal;
                let none = self.table.word("No reduced cost is negative", "No reduced profit is positive");
                self.story = match self.total().m == Decimal::ZERO {
                    true => format!("{none}, so this plan is optimal."),
                    false => format!("{none}, yet a forbidden route is still in use: the table has no feasible plan."),
                };
            }
            Move::Recost(route, cost) => {
                self.given.costs[route.source][route.destination] = cost;
                self.table = self.given.balanced();
                self.story = format!(
                    "{} is now {}. The plan stays, but its prices must be worked out again.",
                    self.table.label(route),
                    self.table.cost(route)
                );
                (self.stalled, self.follows_bland) = Default::default();
                self.reprice();
            }
        }
    }

    fn ship(&mut self, route: TableRoute) {
        let amount = self.remainder.room(&self.table, route).unwrap_or_default();
        let why = self.why_ship(route);
        self.basis.0.insert(route, amount);
        let then = match self.remainder.ship(&self.table, route, amount)[..] {
            [] => {
                self.reprice();
                format!("That completes the start: {} routes, one fewer than the rows and columns.", self.basis.0.len())
            }
            [line] => {
                self.remainder.cross_out(&self.table, line);
                format!("That uses up {}.", self.table.name(line))
            }
            _ => {
                self.stage = Stage::Crossing(route);
                "That uses up both, but only one may be crossed out.".into()
            }
        };
        self.story = format!("{} takes {amount}: {why}. {then}", self.table.label(route));
    }

    fn pivot(&mut self, leaving: TableRoute) {
        let theta = self.shipment(leaving).unwrap_or_default();
        let routes = |basis: &Basis| basis.0.keys().copied().collect::<Vec<_>>();
        self.stalled.insert(routes(&self.basis));
        self.basis.pivot(&self.corners, leaving);
        if theta > Decimal::ZERO {
            (self.stalled, self.follows_bland) = Default::default();
        }
        self.follows_bland |= self.stalled.contains(&routes(&self.basis));
        self.pivots += 1;
        let degenerate = if theta == Decimal::ZERO { " The basis changes, but the plan does not." } else { "" };
        self.story = format!(
            "{} leaves: it ships least of the - corners, so theta = {theta} goes round the loop.{degenerate}",
            self.table.label(leaving)
        );
        self.reprice();
    }

    fn reprice(&mut self) {
        self.walk = self.basis.walk(&self.table, Line::Source(0));
        self.prices = self.basis.prices(&self.table, &self.walk);
        (self.corners, self.found) = Default::default();
        self.know_prices(1);
    }

    fn know_prices(&mut self, count: usize) {
        self.priced = count;
        self.stage = match self.walk.get(count) {
            Some(&(line, Some(route))) => Stage::Pricing(line, route),
            _ => Stage::Choosing,
        };
    }
}
