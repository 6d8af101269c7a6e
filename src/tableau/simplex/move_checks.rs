//! Why a move is right or wrong. Any way of breaking a tie is right.

use super::{Move, Simplex, Stage};
use crate::tableau::basis::other_end;
use crate::tableau::{Cost, Line, Sign, StartRule, TableRoute};

fn refuse_if(is_wrong: bool, reason: impl FnOnce() -> String) -> Result<(), String> {
    if is_wrong { Err(reason()) } else { Ok(()) }
}

impl Simplex {
    pub(in crate::tableau) fn check(&self, wanted: Move) -> Result<(), String> {
        let has = |route| self.table.contains(route);
        match (self.stage, wanted) {
            (Stage::Starting, Move::Ship(route)) if has(route) => self.check_shipping(route),
            (Stage::Crossing(route), Move::Cross(line)) if route.lines().contains(&line) => Ok(()),
            (Stage::Pricing(..), Move::Price | Move::PriceAll) | (Stage::Tracing, Move::Trace) => Ok(()),
            (Stage::Choosing | Stage::Optimal, Move::Enter(route)) if has(route) => self.check_entering(route),
            (Stage::Choosing, Move::Stop) => refuse_if(!self.entering().is_empty(), || {
                format!("some route's {} is still {}, so the plan can be improved.", self.formula(), self.improving())
            }),
            (Stage::Tracing, Move::Corner(route)) if has(route) => self.check_corner(route),
            (Stage::Leaving, Move::Leave(route)) if has(route) => self.check_leaving(route),
            (_, Move::Recost(route, _)) if self.has_plan() && self.given.has(route) => Ok(()),
            (_, Move::SetAmount(line, amount)) if self.keeps_basis(line, amount) => Ok(()),
            (Stage::Starting | Stage::Crossing(_) | Stage::Pricing(..), Move::Stop) => {
                Err("only a plan with all its prices can be judged.".into())
            }
            _ => Err("that is not the next step.".into()),
        }
    }

    /// Checks the number that a student gives with a move: an amount, a price or theta.
    pub fn check_number(&self, wanted: Move, number: Cost) -> Result<(), String> {
        self.check(wanted)?;
        match (wanted, self.stage) {
            (Move::Ship(route), _) => {
                refuse_if(self.remainder.room(&self.table, route).map(Cost::plain) != Some(number), || {
                    let [supply, demand] = route
                        .lines()
                        .map(|line| format!("{} ({})", self.table.name(line), self.left(line).unwrap_or_default()));
                    format!("the route is right, but it takes the smaller of what is left at {supply} and at {demand}.")
                })
            }
            (Move::Price, Stage::Pricing(line, route)) => {
                refuse_if(self.prices[self.table.index_of(line)] != number, || {
                    let known = other_end(route, line);
                    let name = known.price_name();
                    let price = self.prices[self.table.index_of(known)];
                    format!(
                        "{} is in the basis, so {name} + {} must be {}, and {name} is {price}.",
                        self.table.label(route),
                        line.price_name(),
                        self.table.cost(route)
                    )
                })
            }
            (Move::Leave(route), _) => refuse_if(self.shipment(route).map(Cost::plain) != Some(number), || {
                "the route is right, but theta is all that it ships: less would leave it in use, and more would make it negative.".into()
            }),
            _ => Ok(()),
        }
    }

    /// The line with the largest penalty that a shipment serves, if penalties decide it.
    pub(super) fn served_by(&self, route: TableRoute) -> Option<Line> {
        let lines = if self.rule == StartRule::Vogel { self.remainder.most_penalised(&self.table) } else { Vec::new() };
        lines.into_iter().find(|&line| self.remainder.best_in(&self.table, line).contains(&route))
    }

    pub(super) fn why_ship(&self, route: TableRoute, served: Option<Line>) -> String {
        let best = self.table.word("cheapest", "most profitable");
        match served.and_then(|line| Some((self.table.name(line), self.penalty(line)?))) {
            Some((name, penalty)) => {
                format!("{name} has the largest penalty, {penalty}, and this is its {best} open route")
            }
            None if self.rule == StartRule::Northwest => "it is the top left route still open".into(),
            None if !self.remainder.choices(&self.table, self.rule).contains(&route) => {
                "the last line's amounts are forced".into()
            }
            None => format!("it is the {best} open route"),
        }
    }

    fn check_shipping(&self, route: TableRoute) -> Result<(), String> {
        if let Some(line) = route.lines().into_iter().find(|&line| self.left(line).is_none()) {
            return Err(format!("{} is used up and crossed out.", self.table.name(line)));
        }
        // Any order fills the last line in the same way.
        let is_forced = self.rule != StartRule::Northwest && self.remainder.is_forced(&self.table);
        refuse_if(!is_forced && !self.remainder.choices(&self.table, self.rule).contains(&route), || {
            let better = self.table.word("cheaper", "more profitable");
            let lines = self.remainder.most_penalised(&self.table);
            match (self.rule, route.lines().into_iter().find(|line| lines.contains(line))) {
                (StartRule::Northwest, _) => "this rule ignores costs, and takes the top left route that is still open.".into(),
                (StartRule::Vogel, Some(line)) => format!("{} has the largest penalty, but it has a {better} open route.", self.table.name(line)),
                (StartRule::Vogel, None) if !lines.is_empty() => {
                    "neither its row nor its column has the largest penalty: the gap between a line's two best open routes.".into()
                }
                _ => format!("this route has {}, and a {better} one is still open.", self.table.cost(route)),
            }
        })
    }

    fn check_entering(&self, route: TableRoute) -> Result<(), String> {
        refuse_if(self.shipment(route).is_some(), || format!("{} is in the basis already.", self.table.label(route)))?;
        let is_allowed = match self.stage {
            Stage::Optimal => self.alternatives().any(|other| other == route),
            _ => self.entering().contains(&route),
        };
        refuse_if(!is_allowed, || {
            let [u, v] = route.lines().map(|line| self.prices[self.table.index_of(line)]);
            let cost = self.table.cost(route);
            let sum = match self.sign {
                Sign::CostMinusPrices => format!("{cost} - ({u}) - ({v})"),
                Sign::PricesMinusCost => format!("{u} + ({v}) - ({cost})"),
            };
            let verdict = match self.table.loss(self.reduced(route)) < Cost::ZERO {
                true if self.follows_bland => {
                    "which improves, but a basis came round again, so take the first such route in reading order"
                }
                true => "which improves the plan, but another route improves it faster",
                false => "which does not improve the plan",
            };
            format!(
                "its reduced {} is {sum} = {}, {verdict}.",
                self.table.word("cost", "profit"),
                self.shown_reduced(route)
            )
        })
    }

    fn check_corner(&self, route: TableRoute) -> Result<(), String> {
        refuse_if(self.found_corners.contains(&route), || "that corner is marked already.".into())?;
        refuse_if(self.shipment(route).is_none(), || "the loop can turn only on routes of the basis.".into())?;
        refuse_if(!self.corners.contains(&route), || {
            "a turn there leads to a dead end: each row and column of the loop needs exactly two corners.".into()
        })
    }

    fn check_leaving(&self, route: TableRoute) -> Result<(), String> {
        refuse_if(self.gains(route) != Some(false), || "only a - corner can run dry and leave.".into())?;
        let leaving = self.leaving();
        refuse_if(!leaving.contains(&route), || {
            match leaving.iter().any(|&other| self.shipment(other) == self.shipment(route)) {
                true => "a basis came round again, so take the first of the tied corners in reading order.".into(),
                false => "another - corner ships less, and would go negative first.".into(),
            }
        })
    }
}
