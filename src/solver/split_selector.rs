//! Chooses the route on which a perturbation is split. It prefers constraints that have caused dead ends.

use super::belief_propagation::BeliefPropagation;
use super::incidence::{Incidence, RouteId};
use super::presolve::{DeadEnd, OpenRoutes};

/// What is left of each dead end's weight after a restart.
const WEIGHT_DECAY: f32 = 0.95;

/// What a cell weighs at the start for each variant condition on it, since splits there close the most.
const WEIGHT_PER_CONDITION: f32 = 4.0;

pub(super) struct SplitSelector {
    /// For each choice, 1 and the dead ends that it has caused.
    weights: Vec<f32>,
    /// Only once the search is stuck.
    beliefs: Option<BeliefPropagation>,
}

impl SplitSelector {
    pub fn new(incidence: &Incidence) -> Self {
        let mut weights = vec![1.0; incidence.choice_count()];
        if let Some(propagators) = &incidence.checks {
            for (weight, &count) in weights.iter_mut().zip(&propagators.condition_counts) {
                *weight += WEIGHT_PER_CONDITION * count as f32;
            }
        }
        Self { weights, beliefs: None }
    }

    pub fn note_dead_end(&mut self, incidence: &Incidence, emptied: DeadEnd) {
        self.weights[emptied.choice] += 1.0;
        if let Some((propagators, propagator)) = incidence.checks.as_ref().zip(emptied.check) {
            for cell in propagators.cells_of(propagator) {
                self.weights[cell] += 1.0;
            }
        }
    }

    pub fn restart(&mut self) {
        for weight in &mut self.weights {
            *weight = 1.0 + (*weight - 1.0) * WEIGHT_DECAY;
        }
        self.beliefs = None;
    }

    /// The first route of the choice with the fewest open routes for its weight; `None` if all is settled.
    pub fn most_constrained_route(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        let mut best = None;
        // The ratio of count to weight starts infinite, and is compared without dividing.
        let mut best_count = 1.0;
        let mut best_weight = 0.0;
        for (choice, mask) in open.unsettled_choices() {
            let count = mask.count_ones() as f32;
            let weight = self.weights[choice];
            if count * best_weight < best_count * weight {
                best = Some(choice);
                best_count = count;
                best_weight = weight;
            }
        }
        best.map(|choice| incidence.first_member(choice, open.mask(choice)))
    }

    /// The route that a solution is likeliest to use, for the weight of its choice.
    pub fn likeliest_route(&mut self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        let beliefs = self.beliefs.get_or_insert_with(|| BeliefPropagation::new(incidence, open));
        // Rounding must never make an unsettled perturbation pass for a settled one.
        beliefs.likeliest_route(incidence, open, &self.weights).or_else(|| self.most_constrained_route(incidence, open))
    }
}
