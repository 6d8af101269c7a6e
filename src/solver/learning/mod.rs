//! Presolve for a search that is stuck: it learns from its dead ends, so that it meets none twice.
//!
//! The rules are written as clauses about the routes (`encoding.rs`), and searched as a modern SAT solver does
//! (`clause_search.rs`). That tells whether a perturbation holds a solution, and which route of each cell to pin to get
//! there. What is learnt only ever closes routes. It never reaches CBC's model, and the solution still comes from CBC.

mod activity;
mod clause_search;
mod conflict;
mod encoding;
mod literal;
mod propagation;

use super::incidence::{Incidence, RouteId};
use super::presolve::OpenRoutes;

use crate::transport::Change;
use clause_search::{Answer, ClauseSearch};
use literal::Literal;

/// A step of the learner takes about as long as a few splits, so that whoever counts steps stays in control.
const DEAD_ENDS_A_STEP: u64 = 4;

pub(super) enum Verdict {
    HasSolution,
    Empty,
    /// Not yet.
    Undecided,
}

#[derive(Clone)]
pub(super) struct Learner {
    search: ClauseSearch,
    /// For each route, the literal that says that it is used.
    literals: Vec<Literal>,
    /// The pins and bans that the search is at work on.
    assumed: Vec<Literal>,
    /// For each route, whether the last solution that was found uses it. Empty until there is one.
    known: Vec<bool>,
}

impl Learner {
    /// For the perturbations below one that has these open routes.
    pub fn new(incidence: &Incidence, root: &OpenRoutes) -> Self {
        let (search, literals) = encoding::encode(incidence, root);
        Self { search, literals, assumed: Vec::new(), known: Vec::new() }
    }

    /// Takes one step towards deciding a perturbation. It goes on from where it was if that is the same one.
    pub fn work_on(&mut self, incidence: &Incidence, changes: &[Change]) -> Verdict {
        let is_pin = |change: &Change| matches!(change, Change::Pin(_));
        let index = |change: &Change| incidence.id(change.route()).index();
        if !self.known.is_empty() && changes.iter().all(|change| self.known[index(change)] == is_pin(change)) {
            return Verdict::HasSolution;
        }
        let literal =
            |change| if is_pin(change) { self.literals[index(change)] } else { !self.literals[index(change)] };
        if !changes.iter().map(literal).eq(self.assumed.iter().copied()) {
            self.assumed = changes.iter().map(literal).collect();
            self.search.back_to(0);
        }
        match self.search.solve(&self.assumed, DEAD_ENDS_A_STEP) {
            Answer::Satisfied => {
                self.known = self.literals.iter().map(|&literal| self.search.is_true(literal)).collect();
                Verdict::HasSolution
            }
            Answer::Impossible => Verdict::Empty,
            Answer::Undecided => Verdict::Undecided,
        }
    }

    /// The unsettled route that has lately had most to do with dead ends. A split on it parts the work most evenly.
    pub fn most_active_route(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        self.most_active_among(incidence, open, &|_| true)
    }

    /// The same among the routes of the last solution that was found.
    pub fn route_of_solution(&self, incidence: &Incidence, open: &OpenRoutes) -> Option<RouteId> {
        self.most_active_among(incidence, open, &|route| self.known.get(route.index()) == Some(&true))
    }

    fn most_active_among(
        &self,
        incidence: &Incidence,
        open: &OpenRoutes,
        counts: &dyn Fn(RouteId) -> bool,
    ) -> Option<RouteId> {
        let activity = |route: &RouteId| self.search.activity_of(self.literals[route.index()]);
        let unsettled = open.routes(incidence).filter(|&route| counts(route) && !open.is_settled(incidence, route));
        unsettled.max_by(|one, other| activity(one).total_cmp(&activity(other)))
    }
}
