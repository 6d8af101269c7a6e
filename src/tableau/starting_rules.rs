//! The three starting rules. Each ships all that it can along one route, and crosses out one line.
//!
//! They differ only in the route that they take. The north-west corner takes the top left open route, whatever it
//! costs. Least cost takes the cheapest, which can leave only dear routes for the end. Vogel's method looks one step
//! ahead: a line's penalty is the gap between its two cheapest open routes, which is what it stands to lose by waiting.
//! The line with the largest penalty is served first, along its cheapest route, and the penalties are worked out again.
//! Once a single row or column is left there are no penalties, and it is filled cheapest first.

use serde::{Deserialize, Serialize};

use super::{Balanced, Cost, Decimal, Line, TableRoute};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum StartRule {
    #[default]
    Northwest,
    LeastCost,
    Vogel,
}

impl StartRule {
    pub const ALL: [Self; 3] = [Self::Northwest, Self::LeastCost, Self::Vogel];

    /// Its name in a flag or a file.
    pub fn word(self) -> &'static str {
        match self {
            Self::Northwest => "northwest",
            Self::LeastCost => "least-cost",
            Self::Vogel => "vogel",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Northwest => "north-west corner",
            Self::LeastCost => "least cost",
            Self::Vogel => "Vogel's method",
        }
    }
}

/// The penalties before one shipment of Vogel's method.
#[derive(Clone, Debug)]
pub(crate) struct PenaltyRound {
    /// By `Balanced::index_of`; `None` for a line that is crossed out.
    penalties: Vec<Option<Cost>>,
    /// The line that was served; `None` until the shipment is made.
    pub served: Option<Line>,
}

impl PenaltyRound {
    pub(super) fn serving(self, served: Option<Line>) -> Self {
        Self { served, ..self }
    }

    /// A line's penalty, with a star if the line was served.
    pub fn text(&self, table: &Balanced, line: Line) -> String {
        let star = if self.served == Some(line) { "*" } else { "" };
        self.penalties[table.index_of(line)].map_or(String::new(), |penalty| format!("{penalty}{star}"))
    }
}

/// What each line has yet to send or receive; `None` once it is crossed out.
#[derive(Clone, Debug)]
pub(super) struct Remainder(Vec<Option<Decimal>>);

impl Remainder {
    pub fn new(table: &Balanced) -> Self {
        Self(table.lines().map(|line| Some(table.amount(line))).collect())
    }

    pub fn left(&self, table: &Balanced, line: Line) -> Option<Decimal> {
        self.0[table.index_of(line)]
    }

    /// The most that a route can take; `None` if one of its lines is crossed out.
    pub fn room(&self, table: &Balanced, route: TableRoute) -> Option<Decimal> {
        let [supply, demand] = route.lines().map(|line| self.left(table, line));
        Some(supply?.min(demand?))
    }

    /// Returns the lines that may now be crossed out: both if both are used up, unless one is the last of its
    /// side. The other stays with 0 left, which gives a degenerate basis its zero.
    pub fn ship(&mut self, table: &Balanced, route: TableRoute, amount: Decimal) -> Vec<Line> {
        for line in route.lines() {
            self.0[table.index_of(line)] = self.left(table, line).map(|left| left - amount);
        }
        let (sources, destinations) = self.0.split_at(table.rows());
        let has_others = [sources, destinations].map(|side| side.iter().flatten().count() > 1);
        let lines = route.lines().into_iter().zip(has_others);
        lines
            .filter(|&(line, has_others)| has_others && self.left(table, line) == Some(Decimal::ZERO))
            .map(|(line, _)| line)
            .collect()
    }

    pub fn cross_out(&mut self, table: &Balanced, line: Line) {
        self.0[table.index_of(line)] = None;
    }

    fn open_in(&self, table: &Balanced, line: Line) -> Vec<TableRoute> {
        table.routes_of(line).filter(|&route| self.room(table, route).is_some()).collect()
    }

    pub fn best_in(&self, table: &Balanced, line: Line) -> Vec<TableRoute> {
        tied_for_least(self.open_in(table, line).into_iter(), |&route| table.loss(table.cost(route)))
    }

    /// Vogel's penalty: what a line loses by missing its best open route. `None` if it has fewer than two.
    pub fn penalty(&self, table: &Balanced, line: Line) -> Option<Cost> {
        let mut losses: Vec<Cost> =
            self.open_in(table, line).into_iter().map(|route| table.loss(table.cost(route))).collect();
        let (best, second, _) = (losses.len() > 1).then(|| losses.select_nth_unstable(1))?;
        Some(*second - best[0])
    }

    /// `None` once a single row or column is left.
    pub fn penalty_round(&self, table: &Balanced) -> Option<PenaltyRound> {
        let penalty = |line| match self.left(table, line) {
            Some(_) => self.penalty(table, line).map(Some),
            None => Some(None),
        };
        Some(PenaltyRound { penalties: table.lines().map(penalty).collect::<Option<_>>()?, served: None })
    }

    /// The lines with the largest penalty. There are none once a single row or column is left.
    pub fn most_penalised(&self, table: &Balanced) -> Vec<Line> {
        let open = table.lines().filter(|&line| self.left(table, line).is_some());
        let penalties: Option<Vec<(Line, Cost)>> = open.map(|line| Some((line, self.penalty(table, line)?))).collect();
        tied_for_least(penalties.unwrap_or_default().into_iter(), |&(_, penalty)| -penalty)
            .into_iter()
            .map(|(line, _)| line)
            .collect()
    }

    /// Whether a single row or column is left, so that every amount is forced.
    pub fn is_forced(&self, table: &Balanced) -> bool {
        let (sources, destinations) = self.0.split_at(table.rows());
        [sources, destinations].iter().any(|side| side.iter().flatten().count() == 1)
    }

    /// Every route that the rule allows next, under any way of breaking ties.
    pub fn choices(&self, table: &Balanced, rule: StartRule) -> Vec<TableRoute> {
        let open = table.routes().filter(|&route| self.room(table, route).is_some());
        let loss = |route: &TableRoute| table.loss(table.cost(*route));
        let lines = if rule == StartRule::Vogel { self.most_penalised(table) } else { Vec::new() };
        match rule {
            StartRule::Northwest => open.take(1).collect(),
            _ if lines.is_empty() => tied_for_least(open, loss),
            _ => lines.into_iter().flat_map(|line| self.best_in(table, line)).collect(),
        }
    }
}

/// All the items that tie for the least key, in their order.
pub(super) fn tied_for_least<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut tied = Vec::new();
    let mut best = None;
    for item in items {
        let key = Some(key(&item));
        if best.is_none() || key < best {
            tied = vec![item];
            best = key;
        } else if key == best {
            tied.push(item);
        }
    }
    tied
}
