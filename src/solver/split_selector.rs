//! Chooses the route on which a perturbation is split, from what earlier splits have shown.
//!
//! A good split ends in dead ends soon, since those keep the tree small. A plain puzzle is split where there are fewest
//! routes for the dead ends that have happened there, which constraint solvers call dom/wdeg. A variant is split where
//! pins have closed most routes so far, which they call impact-based search.

use super::incidence::{Incidence, RouteId};
use super::presolve::{DeadEnd, OpenRoutes};
use crate::transport::Route;

/// What a pin is taken to leave of a search before it has been tried, in a cell with no condition on it.
const FIRST_SHARE: f32 = 0.3;

/// Each route that a pin closes is taken to shrink the search by this much.
const SHRINK_PER_ROUTE: f32 = 0.05;

/// How far each trial moves a route's average.
const LEARNING_RATE: f32 = 0.2;

#[derive(Clone)]
pub(super) enum SplitSelector {
    /// For a plain puzzle: for each choice, 1 and the dead ends that it has caused.
    ByDeadEnds(Vec<f32>),
    /// For a variant, whose rules make some pins close far more than others: for each route, the share of the search that
    /// its pin has left on average. A dead end leaves none.
    ByImpact(Vec<f32>),
}

impl SplitSelector {
    pub fn new(incidence: &Incidence) -> Self {
        let Some(propagators) = &incidence.propagators else {
            return Self::ByDeadEnds(vec![1.0; incidence.choice_count()]);
        };
        let share = |route: Route| {
            FIRST_SHARE / (1.0 + propagators.condition_counts[incidence.shape.index_of(route.cell)] as f32)
        };
        Self::ByImpact(Route::all(incidence.shape).map(share).collect())
    }

    pub fn goes_by_impact(&self) -> bool {
        matches!(self, Self::ByImpact(_))
    }

    pub fn note_dead_end(&mut self, emptied: DeadEnd) {
        if let Self::ByDeadEnds(weights) = self {
            weights[emptied.choice] += 1.0;
        }
    }

    /// `closed` is how many fewer routes are unsettled after the pin, or `None` after a dead end.
    pub fn note_pin(&mut self, route: RouteId, closed: Option<usize>) {
        if let Self::ByImpact(shares) = self {
            let left = closed.map_or(0.0, |closed| (-SHRINK_PER_ROUTE * closed as f32).exp());
            let share = &mut shares[route.index()];
            // Arithmetic on numbers that are too small to be normal is slow.
            *share = (*share + LEARNING_RATE * (left - *share)).max(1e-20);
        }
    }

    /// `None` if all is settled.
    pub fn route(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        match self {
            Self::ByDeadEnds(weights) => {
                fewest_routes_for_weight(weights, open).map(|choice| incidence.first_member(choice, open.mask(choice)))
            }
            Self::ByImpact(shares) => by_impact(shares, incidence, open),
        }
    }
}

/// Takes the cell whose pins together leave least of the search, and then its route that leaves most. That is the
/// likeliest to hold a solution.
fn by_impact(shares: &[f32], incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
    let share = |route: RouteId| shares[route.index()];
    let cells = open.unsettled_choices().take_while(|&(choice, _)| choice < incidence.shape.cell_count());
    let left = |(cell, mask)| (cell, incidence.members(cell, mask).map(share).sum::<f32>());
    let (cell, _) = cells.map(left).min_by(|(_, one), (_, other)| one.total_cmp(other))?;
    incidence.members(cell, open.mask(cell)).min_by(|&one, &other| share(other).total_cmp(&share(one)))
}

fn fewest_routes_for_weight(weights: &[f32], open: &OpenRoutes) -> Option<usize> {
    let mut best = None;
    // The ratio of count to weight starts infinite, and is compared without dividing.
    let mut best_count = 1.0;
    let mut best_weight = 0.0;
    for (choice, mask) in open.unsettled_choices() {
        let count = mask.count_ones() as f32;
        if count * best_weight < best_count * weights[choice] {
            best = Some(choice);
            best_count = count;
            best_weight = weights[choice];
        }
    }
    best
}
