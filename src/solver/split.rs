//! Chooses the route on which a perturbation is split.

use super::incidence::RouteId;
use super::presolve::Emptied;
use super::{Incidence, OpenRoutes};

pub(super) struct Splitter {
    /// For each choice, 1 and the dead ends that it has caused.
    weights: Vec<f32>,
}

impl Splitter {
    pub fn new(incidence: &Incidence) -> Self {
        Self { weights: vec![1.0; incidence.choice_count()] }
    }

    pub fn blame(&mut self, Emptied { choice }: Emptied) {
        self.weights[choice] += 1.0;
    }

    /// The first route of the choice with the fewest open routes for its weight; `None` if all is settled.
    pub fn choose(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        let (mut best, mut best_count, mut best_weight) = (None, 1.0, 0.0);
        for (choice, mask) in open.unsettled_choices() {
            let (count, weight) = (mask.count_ones() as f32, self.weights[choice]);
            if count * best_weight < best_count * weight {
                (best, best_count, best_weight) = (Some((choice, mask)), count, weight);
            }
        }
        best.map(|(choice, mask)| incidence.first_member(choice, mask))
    }
}
