//! A basis: routes that join all rows and columns in a tree, with what each ships.
//!
//! Take each row and each column as a node, and each route of the basis as an edge between its two. One walk through
//! that tree, from any root, then answers all that the simplex asks. Going outwards, each node's price follows from its
//! parent's. Coming back in, each node's last edge must ship all that the node has left. And the way back from a route's
//! row to its column is the loop that the route would close.

use std::collections::BTreeMap;

use super::{Balanced, Cost, Decimal, Line, TableRoute};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis(pub BTreeMap<TableRoute, Decimal>);

/// A line, and the route of the basis by which it is reached from one that came before.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub line: Line,
    /// `None` for the root.
    pub came_by: Option<TableRoute>,
}

impl Basis {
    /// What routes with no loop must ship. `None` if they are too few to join every line, or if one would go negative.
    pub(super) fn feasible(table: &Balanced, routes: Vec<TableRoute>) -> Option<Self> {
        let mut left: Vec<Decimal> = table.lines().map(|line| table.amount(line)).collect();
        let mut basis = Self(routes.into_iter().map(|route| (route, Decimal::ZERO)).collect());
        // From the leaves inwards, each line's last route takes all that the line has left.
        for Link { line, came_by } in basis.walk(table, Line::Source(0)).into_iter().rev() {
            let Some(route) = came_by else { continue };
            let amount = left[table.index_of(line)];
            let other = table.index_of(other_end(route, line));
            left[other] = left[other] - amount;
            basis.0.insert(route, amount);
        }
        (basis.0.len() + 1 == left.len() && basis.0.values().all(|&amount| amount >= Decimal::ZERO)).then_some(basis)
    }

    pub fn total(&self, table: &Balanced) -> Cost {
        self.0.iter().map(|(&route, &amount)| table.cost(route).times(amount)).sum()
    }

    /// Every line that the basis reaches from `root`, nearest first.
    pub(super) fn walk(&self, table: &Balanced, root: Line) -> Vec<Link> {
        let mut routes_of = vec![Vec::new(); table.rows() + table.columns()];
        for &route in self.0.keys() {
            for line in route.lines() {
                routes_of[table.index_of(line)].push(route);
            }
        }
        let mut links = vec![Link { line: root, came_by: None }];
        let mut next = 0;
        while let Some(&Link { line, came_by }) = links.get(next) {
            let onward = routes_of[table.index_of(line)].iter().filter(|&&route| Some(route) != came_by);
            links.extend(onward.map(|&route| Link { line: other_end(route, line), came_by: Some(route) }));
            next += 1;
        }
        links
    }

    /// For each line, by `index_of`, its u or v: u1 is 0, and u + v is the cost on each route of the basis.
    pub(super) fn prices(&self, table: &Balanced, walk: &[Link]) -> Vec<Cost> {
        let mut prices = vec![Cost::ZERO; walk.len()];
        for &Link { line, came_by } in walk {
            if let Some(route) = came_by {
                prices[table.index_of(line)] = table.cost(route) - prices[table.index_of(other_end(route, line))];
            }
        }
        prices
    }

    /// The one loop that a route outside the basis closes, from that route on. Its corners gain and lose by turns.
    pub(super) fn loop_of(&self, table: &Balanced, entering: TableRoute) -> Vec<TableRoute> {
        let [source, destination] = entering.lines();
        let mut corners = vec![entering];
        let mut at = source;
        for Link { line, came_by } in self.walk(table, destination).into_iter().rev() {
            if let Some(route) = came_by.filter(|_| line == at) {
                corners.push(route);
                at = other_end(route, line);
            }
        }
        corners
    }

    /// For each line, by `index_of`, whether it stays joined to a route's source when that route is taken out.
    pub(super) fn side_of_source(&self, table: &Balanced, route: TableRoute) -> Vec<bool> {
        let mut is_joined = vec![false; table.rows() + table.columns()];
        for Link { line, came_by } in self.walk(table, Line::Source(route.source)) {
            is_joined[table.index_of(line)] =
                came_by.is_none_or(|by| by != route && is_joined[table.index_of(other_end(by, line))]);
        }
        is_joined
    }

    /// Moves all that `leaving` ships round a loop.
    pub(super) fn pivot(&mut self, corners: &[TableRoute], leaving: TableRoute) {
        let theta = self.0[&leaving];
        for (at, &corner) in corners.iter().enumerate() {
            let amount = self.0.entry(corner).or_default();
            *amount = if at % 2 == 0 { *amount + theta } else { *amount - theta };
        }
        self.0.remove(&leaving);
    }
}

pub(super) fn other_end(route: TableRoute, line: Line) -> Line {
    let [source, destination] = route.lines();
    if line == source { destination } else { source }
}
