//! Guesses which routes a solution uses, by belief propagation. A guess only ever picks a split.

use super::bit_mask::bits;
use super::incidence::RouteId;
use super::{Incidence, OpenRoutes};
use crate::transport::Route;

/// How much of a route's own odds its choice leaves out in judging it. Plain belief propagation has 1,
/// and is then too sure of itself on a grid's short cycles.
const TRUST: f32 = 0.75;

/// Rounds over all the choices at the start.
const FIRST_ROUNDS: usize = 6;

/// After that, a choice that has lost no route is looked at again once in this many splits.
const TURNS: usize = 8;

pub(super) struct Beliefs {
    /// For each route, its odds of being used: the product of its choices' opinions of it.
    odds: Vec<f32>,
    opinions: Vec<f32>,
    /// For each choice, its likeliest route and that route's share; the share is 0 if the choice is settled.
    favourites: Vec<RouteId>,
    shares: Vec<f32>,
    /// The choices that were unsettled at the start.
    live: Vec<usize>,
    seen: OpenRoutes,
    turn: usize,
}

impl Beliefs {
    pub fn new(incidence: &Incidence, open: &OpenRoutes) -> Self {
        let choices = incidence.choice_count();
        let mut beliefs = Self {
            odds: vec![1.0; Route::count(incidence.shape)],
            opinions: vec![1.0; choices * incidence.shape.size()],
            favourites: (0..choices).map(|choice| incidence.first_member(choice, 1)).collect(),
            shares: vec![0.0; choices],
            live: open.unsettled_choices().map(|(choice, _)| choice).collect(),
            seen: open.clone(),
            turn: 0,
        };
        for _ in 0..FIRST_ROUNDS {
            open.unsettled_choices().for_each(|(choice, mask)| beliefs.judge(incidence, choice, mask));
        }
        beliefs
    }

    /// The favourite of the choice that is surest of it, for its weight.
    pub fn favourite(&mut self, incidence: &Incidence, open: &OpenRoutes, weights: &[f32]) -> Option<RouteId> {
        let mut due = Vec::with_capacity(self.live.len());
        open.update_copy(&mut self.seen, &mut due);
        self.turn = (self.turn + 1) % TURNS;
        due.extend(self.live.iter().skip(self.turn).step_by(TURNS));
        due.into_iter().for_each(|choice| self.judge(incidence, choice, open.mask(choice)));
        let (mut best, mut best_score) = (None, 0.0);
        for (choice, score) in self.shares.iter().zip(weights).map(|(share, weight)| share * weight).enumerate() {
            if score > best_score {
                (best, best_score) = (Some(choice), score);
            }
        }
        best.map(|choice| self.favourites[choice])
    }

    /// A choice thinks the better of a route, the worse the odds of its rivals are.
    fn judge(&mut self, incidence: &Incidence, choice: usize, mask: u32) {
        self.shares[choice] = 0.0;
        if mask & (mask - 1) == 0 {
            return;
        }
        let routes = incidence.all_members(choice);
        let opinions = &mut self.opinions[choice * routes.len()..][..routes.len()];
        let (mut sum, mut new_sum, mut top) = (0.0, 0.0, (0.0, mask.trailing_zeros() as usize));
        for place in bits(mask) {
            let odds = &mut self.odds[routes[place].index()];
            *odds /= opinions[place];
            sum += *odds;
        }
        for place in bits(mask) {
            let odds = &mut self.odds[routes[place].index()];
            opinions[place] = (1.0 / (sum - TRUST * *odds)).clamp(1e-6, 1e6);
            *odds *= opinions[place];
            new_sum += *odds;
            top = if *odds > top.0 { (*odds, place) } else { top };
        }
        (self.favourites[choice], self.shares[choice]) = (routes[top.1], top.0 / new_sum);
    }
}
