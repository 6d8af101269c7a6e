//! Estimates which routes a solution uses, by belief propagation. An estimate only ever picks a split.
//!
//! Each choice sends each of its open routes a message: a factor that is the larger, the worse the odds of the route's
//! rivals in that choice are. A route's odds are the product of its messages. Updating the choices in turn spreads this
//! over the grid. The messages are kept from one split to the next, so only a few choices are updated each time.

use super::bit_mask::{at_most_one, bits};
use super::incidence::{Incidence, RouteId};
use super::presolve::OpenRoutes;
use crate::transport::Route;

/// How much of a route's own odds is left out of the message to it. Plain belief propagation has 1,
/// and is then too sure of itself on a grid's short cycles.
const OWN_ODDS_EXCLUDED: f32 = 0.75;

/// Rounds over all the choices at the start.
const FIRST_ROUNDS: usize = 6;

/// After that, a choice that has lost no route is updated once in this many splits.
const REFRESH_PERIOD: usize = 8;

/// Messages stay within these, so that their products neither overflow nor vanish.
const MIN_MESSAGE: f32 = 1e-6;
const MAX_MESSAGE: f32 = 1e6;

pub(super) struct BeliefPropagation {
    /// For each route, its odds of being used.
    odds: Vec<f32>,
    /// For each choice, its message to each of its routes.
    messages: Vec<f32>,
    /// For each choice, its likeliest route and that route's probability, which is 0 if the choice is settled.
    best_routes: Vec<RouteId>,
    best_probabilities: Vec<f32>,
    unsettled_at_start: Vec<usize>,
    /// The open routes at the last update.
    last_open: OpenRoutes,
    /// Counts splits round `REFRESH_PERIOD`.
    phase: usize,
}

impl BeliefPropagation {
    pub fn new(incidence: &Incidence, open: &OpenRoutes) -> Self {
        let choices = incidence.choice_count();
        let mut beliefs = Self {
            odds: vec![1.0; Route::count(incidence.shape)],
            messages: vec![1.0; choices * incidence.shape.size()],
            best_routes: (0..choices).map(|choice| incidence.first_member(choice, 1)).collect(),
            best_probabilities: vec![0.0; choices],
            unsettled_at_start: open.unsettled_choices().map(|(choice, _)| choice).collect(),
            last_open: open.clone(),
            phase: 0,
        };
        for _ in 0..FIRST_ROUNDS {
            open.unsettled_choices().for_each(|(choice, mask)| beliefs.update_choice(incidence, choice, mask));
        }
        beliefs
    }

    /// The best route of the choice that is surest of it, for its weight.
    pub fn likeliest_route(&mut self, incidence: &Incidence, open: &OpenRoutes, weights: &[f32]) -> Option<RouteId> {
        self.update(incidence, open);
        let mut best = None;
        let mut best_score = 0.0;
        for (choice, (probability, weight)) in self.best_probabilities.iter().zip(weights).enumerate() {
            let score = probability * weight;
            if score > best_score {
                best = Some(choice);
                best_score = score;
            }
        }
        best.map(|choice| self.best_routes[choice])
    }

    /// Updates the choices that have changed, and those whose turn it is.
    fn update(&mut self, incidence: &Incidence, open: &OpenRoutes) {
        let mut due = Vec::with_capacity(self.unsettled_at_start.len());
        open.update_copy(&mut self.last_open, &mut due);
        self.phase = (self.phase + 1) % REFRESH_PERIOD;
        due.extend(self.unsettled_at_start.iter().skip(self.phase).step_by(REFRESH_PERIOD));
        for choice in due {
            self.update_choice(incidence, choice, open.mask(choice));
        }
    }

    /// Takes the choice's old messages out of its routes' odds, and puts new ones in.
    fn update_choice(&mut self, incidence: &Incidence, choice: usize, mask: u32) {
        self.best_probabilities[choice] = 0.0;
        if at_most_one(mask) {
            return;
        }
        let routes = incidence.all_members(choice);
        let messages = &mut self.messages[choice * routes.len()..][..routes.len()];
        let mut sum_without = 0.0;
        for place in bits(mask) {
            let odds = &mut self.odds[routes[place].index()];
            *odds /= messages[place];
            sum_without += *odds;
        }

        let mut sum_with = 0.0;
        let mut best_odds = 0.0;
        let mut best_place = mask.trailing_zeros() as usize;
        for place in bits(mask) {
            let odds = &mut self.odds[routes[place].index()];
            messages[place] = (1.0 / (sum_without - OWN_ODDS_EXCLUDED * *odds)).clamp(MIN_MESSAGE, MAX_MESSAGE);
            *odds *= messages[place];
            sum_with += *odds;
            if *odds > best_odds {
                best_odds = *odds;
                best_place = place;
            }
        }
        self.best_routes[choice] = routes[best_place];
        self.best_probabilities[choice] = best_odds / sum_with;
    }
}
