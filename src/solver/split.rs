//! Chooses the route on which a perturbation is split.

use super::beliefs::Beliefs;
use super::incidence::RouteId;
use super::presolve::Emptied;
use super::{Incidence, OpenRoutes};

/// What is left of each dead end's weight after a restart.
const MEMORY: f32 = 0.95;

/// What a cell weighs at the start for each variant condition on it, since splits there close the most.
const HEAD_START: f32 = 4.0;

pub(super) struct Splitter {
    /// For each choice, 1 and the dead ends that it has caused.
    weights: Vec<f32>,
    /// Only once the search is stuck.
    beliefs: Option<Beliefs>,
}

impl Splitter {
    pub fn new(incidence: &Incidence) -> Self {
        let mut weights = vec![1.0; incidence.choice_count()];
        let counts = incidence.checks.iter().flat_map(|checks| &checks.condition_counts);
        weights.iter_mut().zip(counts).for_each(|(weight, &count)| *weight += HEAD_START * count as f32);
        Self { weights, beliefs: None }
    }

    pub fn blame(&mut self, incidence: &Incidence, Emptied { choice, check }: Emptied) {
        self.weights[choice] += 1.0;
        if let Some((checks, check)) = incidence.checks.as_ref().zip(check) {
            checks.cells_of(check).into_iter().for_each(|cell| self.weights[cell] += 1.0);
        }
    }

    pub fn restart(&mut self) {
        self.weights.iter_mut().for_each(|weight| *weight = 1.0 + (*weight - 1.0) * MEMORY);
        self.beliefs = None;
    }

    /// The first route of the choice with the fewest open routes for its weight; `None` if all is settled.
    pub fn quick(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        let (mut best, mut best_count, mut best_weight) = (None, 1.0, 0.0);
        for (choice, mask) in open.unsettled_choices() {
            let (count, weight) = (mask.count_ones() as f32, self.weights[choice]);
            if count * best_weight < best_count * weight {
                (best, best_count, best_weight) = (Some((choice, mask)), count, weight);
            }
        }
        best.map(|(choice, mask)| incidence.first_member(choice, mask))
    }

    /// The route that a solution is likeliest to use, for the weight of its choice.
    pub fn careful(&mut self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        let beliefs = self.beliefs.get_or_insert_with(|| Beliefs::new(incidence, open));
        // Rounding must never make an unsettled perturbation pass for a settled one.
        beliefs.favourite(incidence, open, &self.weights).or_else(|| self.quick(incidence, open))
    }
}
