//! The constraints of a rule that is a network: a transshipment problem beside the transportation one.
//!
//! One unit flows from the network's start to its end. The arcs of one cell and digit together carry as much as that
//! digit ships to that cell. So whole shipments send the whole unit along one path, and the flows need not be declared
//! whole.

use super::{LinearConstraint, Route, Sense, Variable};
use crate::puzzle::{Network, Shape};

/// A variable for each state and each digit that leads on from it.
pub(super) fn arcs(rule: usize, network: &Network) -> impl Iterator<Item = Variable> + '_ {
    network.states().iter().enumerate().flat_map(move |(state, from)| {
        from.arcs.iter().flat_map(|arc| arc.digits.iter()).map(move |digit| Variable::Arc { rule, state, digit })
    })
}

/// A link for each cell and digit, and then a balance for each state but the end.
pub(crate) fn constraints(rule: usize, network: &Network, shape: Shape) -> Vec<LinearConstraint> {
    let equation = |terms, total| LinearConstraint { terms, sense: Sense::Equal, total };
    let routes = network.cells.iter().flat_map(|&cell| shape.digits().map(move |digit| Route { cell, digit }));
    let mut links: Vec<_> = routes.map(|route| equation(vec![(Variable::Route(route), 1)], 0)).collect();
    // What leaves a state, less what enters it.
    let mut balances: Vec<_> =
        (0..network.states().len()).map(|state| equation(Vec::new(), i32::from(state == 0))).collect();
    for (state, from) in network.states().iter().enumerate() {
        for arc in &from.arcs {
            for digit in arc.digits.iter() {
                let flow = Variable::Arc { rule, state, digit };
                links[from.layer * shape.size() + digit.index()].terms.push((flow, -1));
                balances[state].terms.push((flow, 1));
                balances[arc.to].terms.push((flow, -1));
            }
        }
    }
    balances.pop();
    links.into_iter().chain(balances).collect()
}

pub(super) fn constraint_count(network: &Network, shape: Shape) -> usize {
    network.cells.len() * shape.size() + network.states().len().saturating_sub(1)
}
