//! A basis: routes that join all rows and columns in a tree, with what each ships.

use std::collections::BTreeMap;

use super::{Balanced, Cost, Decimal, Lane, Line};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis(pub BTreeMap<Lane, Decimal>);

/// A line, and the route of the basis by which it is reached from one that came before.
pub(super) type Link = (Line, Option<Lane>);

impl Basis {
    pub fn total(&self, table: &Balanced) -> Cost {
        self.0.iter().map(|(&lane, &amount)| table.cost(lane).times(amount)).sum()
    }

    /// Every line that the basis reaches from `root`, nearest first.
    pub(super) fn walk(&self, table: &Balanced, root: Line) -> Vec<Link> {
        let mut lanes_of = vec![Vec::new(); table.rows() + table.columns()];
        self.0
            .keys()
            .for_each(|&lane| lane.lines().into_iter().for_each(|line| lanes_of[table.index_of(line)].push(lane)));
        let (mut links, mut next) = (vec![(root, None)], 0);
        while let Some(&(line, came_by)) = links.get(next) {
            let onward = lanes_of[table.index_of(line)].iter().filter(|&&lane| Some(lane) != came_by);
            links.extend(onward.map(|&lane| (other_end(lane, line), Some(lane))));
            next += 1;
        }
        links
    }

    /// For each line, by `index_of`, its u or v: u1 is 0, and u + v is the cost on each route of the basis.
    pub(super) fn prices(&self, table: &Balanced, walk: &[Link]) -> Vec<Cost> {
        let mut prices = vec![Cost::ZERO; walk.len()];
        for &(line, came_by) in walk {
            if let Some(lane) = came_by {
                prices[table.index_of(line)] = table.cost(lane) - prices[table.index_of(other_end(lane, line))];
            }
        }
        prices
    }

    /// The one loop that a route outside the basis closes, from that route on. Its corners gain and lose by turns.
    pub(super) fn loop_of(&self, table: &Balanced, entering: Lane) -> Vec<Lane> {
        let [source, destination] = entering.lines();
        let (mut corners, mut at) = (vec![entering], source);
        for (line, came_by) in self.walk(table, destination).into_iter().rev() {
            if let Some(lane) = came_by.filter(|_| line == at) {
                corners.push(lane);
                at = other_end(lane, line);
            }
        }
        corners
    }

    /// Moves all that `leaving` ships round a loop.
    pub(super) fn pivot(&mut self, corners: &[Lane], leaving: Lane) {
        let theta = self.0[&leaving];
        for (at, &corner) in corners.iter().enumerate() {
            let amount = self.0.entry(corner).or_default();
            *amount = if at % 2 == 0 { *amount + theta } else { *amount - theta };
        }
        self.0.remove(&leaving);
    }
}

pub(super) fn other_end(lane: Lane, line: Line) -> Line {
    let [source, destination] = lane.lines();
    if line == source { destination } else { source }
}
