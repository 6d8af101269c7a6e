//! The model's variables: the routes, and the arcs of the networks that some variant rules add.

use super::{Route, flow};
use crate::puzzle::{Digit, Puzzle, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Variable {
    Route(Route),
    /// The flow that leaves a state of one rule's network on one digit. It has no cost.
    Arc {
        rule: usize,
        state: usize,
        digit: Digit,
    },
}

impl Variable {
    pub fn route(self) -> Option<Route> {
        if let Self::Route(route) = self { Some(route) } else { None }
    }

    /// `f_3_12_5` is the flow of the third rule from its state 12 on the digit 5.
    pub fn name(self, shape: Shape) -> String {
        match self {
            Self::Route(route) => route.variable(shape),
            Self::Arc { rule, state, digit } => format!("f_{}_{state}_{}", rule + 1, digit.value()),
        }
    }
}

/// All the variables of a puzzle's model, in order: the routes, and then the arcs.
pub(crate) struct Variables {
    shape: Shape,
    /// Sorted.
    arcs: Vec<Variable>,
}

impl Variables {
    pub fn of(puzzle: &Puzzle) -> Self {
        let networks = puzzle.rules().conditions().iter().filter_map(|(rule, it)| Some((*rule, it.network()?)));
        let mut arcs: Vec<Variable> = networks.flat_map(|(rule, network)| flow::arcs(rule, network)).collect();
        arcs.sort();
        Self { shape: puzzle.shape(), arcs }
    }

    pub fn arcs(&self) -> &[Variable] {
        &self.arcs
    }

    pub fn position(&self, variable: Variable) -> usize {
        match variable {
            Variable::Route(route) => route.index(self.shape),
            arc => Route::count(self.shape) + self.arcs.partition_point(|&other| other < arc),
        }
    }
}
