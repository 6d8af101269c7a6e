//! Which routes meet in which constraints, as tables of small integers for the inner loops.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use super::bit_mask::bits;
use super::propagators::Propagators;
use crate::puzzle::{Puzzle, Shape};
use crate::transport::{Constraint, LinearConstraint, Route};

/// A route's position in the cost matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RouteId(u16);

impl RouteId {
    fn of(route: Route, shape: Shape) -> Self {
        Self(route.index(shape) as u16)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A route's place in a choice: which choice, and the route's bit in its mask.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    pub choice: u32,
    pub bit: u32,
}

/// The constraints of one shape, indexed both ways, and those of a puzzle's variant rules.
///
/// A *choice* is a constraint that uses exactly one of its routes: a demand or a rule constraint.
/// The demands come first, in reading order.
#[derive(Debug)]
pub(crate) struct Incidence {
    pub shape: Shape,
    /// The rules, as a puzzle without clues.
    pub blank: Puzzle,
    /// `None` without variant rules.
    pub propagators: Option<Propagators>,
    variant_constraints: OnceLock<Vec<LinearConstraint>>,
    constraints: Vec<Constraint>,
    routes: Vec<Route>,
    /// The routes of each choice in turn.
    members: Vec<RouteId>,
    /// The slots of each route in turn.
    slots: Vec<Slot>,
    slots_per_route: usize,
    /// For each row, column and box, the demands of its cells.
    units: Vec<Vec<u16>>,
    /// For each cell, its units as bits.
    units_of: Vec<u128>,
}

impl Incidence {
    /// The tables for a puzzle's rules. Those of each plain shape are kept, and those of its last variant.
    pub fn of(puzzle: &Puzzle) -> Arc<Self> {
        #[derive(PartialEq, Eq, Hash)]
        struct CacheKey {
            shape: Shape,
            is_plain: bool,
        }
        static CACHE: LazyLock<Mutex<HashMap<CacheKey, Arc<Incidence>>>> = LazyLock::new(Mutex::default);

        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        let key = CacheKey { shape: puzzle.shape(), is_plain: puzzle.rules().is_empty() };
        let build = || Arc::new(Self::build(puzzle.without_clues()));
        let cached = cache.entry(key).or_insert_with(build);
        if cached.blank.rules() != puzzle.rules() {
            *cached = build();
        }
        Arc::clone(cached)
    }

    fn build(blank: Puzzle) -> Self {
        let shape = blank.shape();
        let constraints = Constraint::all(shape);
        let choices = &constraints[shape.size()..];
        let members: Vec<RouteId> =
            choices.iter().flat_map(|choice| choice.routes(shape)).map(|route| RouteId::of(route, shape)).collect();
        let slots_per_route = 1 + shape.unit_kinds().len();
        let units = demands_by_unit(shape);
        Self {
            shape,
            propagators: (!blank.rules().is_empty()).then(|| Propagators::of(&blank)),
            blank,
            variant_constraints: OnceLock::new(),
            constraints,
            routes: Route::all(shape).collect(),
            slots: slots_by_route(&members, slots_per_route, shape),
            members,
            slots_per_route,
            units_of: units_by_demand(&units, shape),
            units,
        }
    }

    /// The constraints of the variant rules, other than those of networks. A count does without them.
    pub fn variant_constraints(&self) -> &[LinearConstraint] {
        self.variant_constraints.get_or_init(|| {
            let others = self.blank.rules().conditions().iter().filter(|(_, condition)| condition.network().is_none());
            others.flat_map(|(rule, condition)| LinearConstraint::of_condition(*rule, condition, self.shape)).collect()
        })
    }

    pub fn id(&self, route: Route) -> RouteId {
        RouteId::of(route, self.shape)
    }

    pub fn route(&self, id: RouteId) -> Route {
        self.routes[id.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = RouteId> + use<> {
        (0..self.routes.len() as u16).map(RouteId)
    }

    pub fn choice_count(&self) -> usize {
        self.constraints.len() - self.shape.size()
    }

    /// The positions, in `Constraint::all`, of the constraints in which a route appears.
    pub fn constraints_of(&self, route: RouteId) -> impl Iterator<Item = usize> {
        let choices = self.slots(route).iter().map(|slot| self.shape.size() + slot.choice as usize);
        std::iter::once(self.route(route).digit.index()).chain(choices)
    }

    /// The route of a choice that the lowest bit of a mask stands for.
    pub fn first_member(&self, choice: usize, mask: u32) -> RouteId {
        self.members[choice * self.shape.size() + mask.trailing_zeros() as usize]
    }

    /// The routes of a choice that the bits of a mask stand for.
    pub fn members(&self, choice: usize, mask: u32) -> impl Iterator<Item = RouteId> {
        bits(mask).map(move |place| self.members[choice * self.shape.size() + place])
    }

    /// All the routes of a choice, in the order of their bits.
    pub fn all_members(&self, choice: usize) -> &[RouteId] {
        &self.members[choice * self.shape.size()..][..self.shape.size()]
    }

    pub fn units_of(&self, demand: usize) -> u128 {
        self.units_of[demand]
    }

    pub fn demands_in(&self, unit: usize) -> &[u16] {
        &self.units[unit]
    }

    /// The choices in which a route appears, its demand first.
    pub fn slots(&self, route: RouteId) -> &[Slot] {
        &self.slots[route.index() * self.slots_per_route..][..self.slots_per_route]
    }
}

fn slots_by_route(members: &[RouteId], slots_per_route: usize, shape: Shape) -> Vec<Slot> {
    let mut slots = vec![Slot::default(); Route::count(shape) * slots_per_route];
    for (choice, routes) in members.chunks(shape.size()).enumerate() {
        let family = choice / shape.cell_count();
        for (place, route) in routes.iter().enumerate() {
            slots[route.index() * slots_per_route + family] = Slot { choice: choice as u32, bit: 1 << place };
        }
    }
    slots
}

fn demands_by_unit(shape: Shape) -> Vec<Vec<u16>> {
    let units = shape.unit_kinds().iter().flat_map(|&kind| shape.units(kind));
    units.map(|unit| shape.cells_of(unit).map(|cell| shape.index_of(cell) as u16).collect()).collect()
}

fn units_by_demand(units: &[Vec<u16>], shape: Shape) -> Vec<u128> {
    let mut units_of = vec![0; shape.cell_count()];
    for (unit, demands) in units.iter().enumerate() {
        for &demand in demands {
            units_of[usize::from(demand)] |= 1 << unit;
        }
    }
    units_of
}
