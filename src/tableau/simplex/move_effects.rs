//! What each legal move does to the tableau, and the sentence that explains it.

use super::{Move, Simplex, Stage};
use crate::tableau::basis::{Basis, Link};
use crate::tableau::{Decimal, Line, TableRoute};

impl Simplex {
    pub(super) fn apply(&mut self, played: Move) {
        match played {
            Move::Ship(route) => self.ship(route),
            Move::Cross(line) => self.cross_out(line),
            Move::Price => self.price_next(),
            Move::PriceAll => self.price_all(),
            Move::Enter(route) => self.enter(route),
            Move::Corner(route) if self.found_corners.len() + 1 < self.corners.len() => self.mark_corner(route),
            Move::Corner(_) | Move::Trace => self.finish_loop(),
            Move::Leave(route) => self.pivot(route),
            Move::Stop => self.stop(),
            Move::Recost(route, cost) => self.change_cost(route, cost),
            Move::SetAmount(line, amount) => self.change_amount(line, amount),
        }
    }

    fn ship(&mut self, route: TableRoute) {
        let amount = self.remainder.room(&self.table, route).unwrap_or_default();
        let served = self.served_by(route);
        let why = self.why_ship(route, served);
        self.penalty_rounds.extend(self.next_penalty_round().map(|round| round.serving(served)));
        self.basis.0.insert(route, amount);
        let then = match self.remainder.ship(&self.table, route, amount)[..] {
            [] => {
                self.reprice();
                format!(
                    "That completes the start: {} routes, one fewer than the rows and columns together.",
                    self.basis.0.len()
                )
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
        self.explanation = format!("{} takes {amount}: {why}. {then}", self.table.label(route));
    }

    fn cross_out(&mut self, line: Line) {
        self.remainder.cross_out(&self.table, line);
        self.stage = Stage::Starting;
        self.explanation = format!(
            "{} is crossed out. The other line stays with 0 left, and will put a zero in the basis.",
            self.table.name(line)
        );
    }

    fn price_next(&mut self) {
        let line = self.pricing_order[self.priced].line;
        self.explanation = format!("{} = {}.", line.price_name(), self.prices[self.table.index_of(line)]);
        self.know_prices(self.priced + 1);
    }

    fn price_all(&mut self) {
        let what = self.table.word("cost", "profit");
        self.explanation = format!(
            "With u1 = 0, u + v is the {what} on each route of the basis. Each other route's reduced {what} is its {}.",
            self.formula()
        );
        self.know_prices(self.pricing_order.len());
    }

    fn enter(&mut self, route: TableRoute) {
        let why = match (self.stage, self.follows_bland) {
            (Stage::Optimal, _) => "which leaves z as it is".into(),
            (_, true) => "the first that improves (Bland's rule, since a basis came round again)".into(),
            _ => format!("the most {}", self.improving()),
        };
        let what = self.table.word("cost", "profit");
        self.explanation =
            format!("{} enters: its reduced {what} is {}, {why}.", self.table.label(route), self.shown_reduced(route));
        self.corners = self.basis.loop_of(&self.table, route);
        self.found_corners = vec![route];
        self.stage = Stage::Tracing;
    }

    fn mark_corner(&mut self, route: TableRoute) {
        self.found_corners.push(route);
        self.explanation = format!("{} is a corner of the loop.", self.table.label(route));
    }

    fn finish_loop(&mut self) {
        self.found_corners = self.corners.clone();
        self.stage = Stage::Leaving;
        self.explanation =
            "The loop turns only on routes of the basis. Its + corners gain what its - corners lose.".into();
    }

    fn pivot(&mut self, leaving: TableRoute) {
        let theta = self.shipment(leaving).unwrap_or_default();
        let routes = |basis: &Basis| basis.0.keys().copied().collect::<Vec<_>>();
        self.stalled_bases.insert(routes(&self.basis));
        self.basis.pivot(&self.corners, leaving);
        if theta > Decimal::ZERO {
            self.forget_stall();
        }
        self.follows_bland |= self.stalled_bases.contains(&routes(&self.basis));
        self.pivots += 1;
        let degenerate = if theta == Decimal::ZERO { " The basis changes, but the plan does not." } else { "" };
        self.explanation = format!(
            "{} leaves: it ships least of the - corners, so theta = {theta} goes round the loop.{degenerate}",
            self.table.label(leaving)
        );
        self.reprice();
    }

    fn stop(&mut self) {
        self.stage = Stage::Optimal;
        let none = format!("No reduced {} is {}", self.table.word("cost", "profit"), self.improving());
        self.explanation = match self.total().m == Decimal::ZERO {
            true => format!("{none}, so this plan is optimal."),
            false => format!("{none}, yet a forbidden route is still in use: the table has no feasible plan."),
        };
    }

    fn change_cost(&mut self, route: TableRoute, cost: Option<Decimal>) {
        self.given.costs[route.source][route.destination] = cost;
        self.table = self.given.balanced();
        self.explanation = format!(
            "{} is now {}. The plan stays, but its prices must be worked out again.",
            self.table.label(route),
            self.table.cost(route)
        );
        self.forget_stall();
        self.reprice();
    }

    pub(super) fn forget_stall(&mut self) {
        self.stalled_bases.clear();
        self.follows_bland = false;
    }

    /// Starts a round: only u1 is known.
    pub(super) fn reprice(&mut self) {
        self.pricing_order = self.basis.walk(&self.table, Line::Source(0));
        self.prices = self.basis.prices(&self.table, &self.pricing_order);
        self.corners.clear();
        self.found_corners.clear();
        self.know_prices(1);
    }

    pub(super) fn know_prices(&mut self, count: usize) {
        self.priced = count;
        self.stage = match self.pricing_order.get(count) {
            Some(&Link { line, came_by: Some(route) }) => Stage::Pricing(line, route),
            _ => Stage::Choosing,
        };
    }
}
