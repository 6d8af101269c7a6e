//! Presolve: closes the routes that no plan at the target can use. It never produces a plan.
//!
//! The first two stages, costs and singles, are here, and each later one has a file. `docs/method.md` lists them.

mod level;
mod locks_and_matchings;
mod matching;
mod probing;
mod variant_rules;

pub(crate) use level::Level;

use super::bit_mask::{at_most_one, bits};
use super::incidence::{Incidence, RouteId};
use crate::puzzle::Grid;
use crate::transport::{Change, CostMatrix, Route};

/// A proof that no plan reaches the target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DeadEnd {
    /// The choice that was left with no route.
    pub choice: usize,
}

impl DeadEnd {
    fn at(choice: usize) -> Self {
        Self { choice }
    }
}

/// The routes that are still open, as one bit mask for each choice.
///
/// A child perturbation starts from a copy of its parent's, so no deduction is made twice.
#[derive(Clone, Debug)]
pub(crate) struct OpenRoutes {
    masks: Vec<u32>,
    /// Routes that must be used and whose rivals may still be open.
    forced: Vec<RouteId>,
    /// Each cell's open routes when the variant rules last looked. Empty until they have.
    last_propagated: Vec<u32>,
}

impl OpenRoutes {
    pub fn all(incidence: &Incidence) -> Self {
        Self::with_masks(vec![(1 << incidence.shape.size()) - 1; incidence.choice_count()])
    }

    fn with_masks(masks: Vec<u32>) -> Self {
        Self { masks, forced: Vec::new(), last_propagated: Vec::new() }
    }

    /// Closes routes by their costs alone.
    ///
    /// A plan pays at least the cheapest route into each cell, and those minima never add up to
    /// less than the target. So they must add up to it exactly, and no dearer route can be used.
    pub fn by_cost(incidence: &Incidence, costs: &CostMatrix) -> Result<Self, DeadEnd> {
        let shape = incidence.shape;
        let mut masks = vec![0; incidence.choice_count()];
        let mut lower_bound = 0;
        for cell in shape.cells() {
            let cheapest = costs.cheapest(cell);
            lower_bound += cheapest;
            let routes = shape.digits().map(|digit| Route { cell, digit });
            for route in routes.filter(|&route| costs.cost(route) == cheapest) {
                for slot in incidence.slots(incidence.id(route)) {
                    masks[slot.choice as usize] |= slot.bit;
                }
            }
        }
        if lower_bound > costs.target() { Err(DeadEnd::at(0)) } else { Ok(Self::with_masks(masks)) }
    }

    /// Closes routes by their costs, then by singles.
    pub fn new(incidence: &Incidence, costs: &CostMatrix) -> Result<Self, DeadEnd> {
        let mut open = Self::by_cost(incidence, costs)?;
        if let Some(choice) = open.masks.iter().position(|&mask| mask == 0) {
            return Err(DeadEnd::at(choice));
        }
        open.forced = open.singles(incidence).map(|(_, route)| route).collect();
        open.propagate(incidence)?;
        Ok(open)
    }

    /// The choices that have one open route, with that route.
    pub fn singles<'a>(&'a self, incidence: &'a Incidence) -> impl Iterator<Item = (usize, RouteId)> + 'a {
        let single = self.masks.iter().enumerate().filter(|(_, mask)| mask.is_power_of_two());
        single.map(|(choice, &mask)| (choice, incidence.first_member(choice, mask)))
    }

    pub fn is_open(&self, incidence: &Incidence, route: RouteId) -> bool {
        let demand = incidence.slots(route)[0];
        self.masks[demand.choice as usize] & demand.bit != 0
    }

    /// Whether the route is the only open one into its cell.
    pub fn is_settled(&self, incidence: &Incidence, route: RouteId) -> bool {
        let demand = incidence.slots(route)[0];
        self.masks[demand.choice as usize] == demand.bit
    }

    /// The open digits of each cell.
    fn demands(&self, incidence: &Incidence) -> &[u32] {
        &self.masks[..incidence.shape.cell_count()]
    }

    pub fn routes<'a>(&'a self, incidence: &'a Incidence) -> impl Iterator<Item = RouteId> + 'a {
        self.demands(incidence).iter().enumerate().flat_map(|(choice, &mask)| incidence.members(choice, mask))
    }

    /// The digit of each cell that is settled.
    pub fn grid(&self, incidence: &Incidence) -> Grid {
        let mut grid = Grid::empty(incidence.shape);
        let settled = self.routes(incidence).filter(|&id| self.is_settled(incidence, id));
        settled.map(|id| incidence.route(id)).for_each(|route| grid.set(route.cell, Some(route.digit)));
        grid
    }

    /// The number of open routes into cells that have more than one.
    pub fn unsettled(&self, incidence: &Incidence) -> usize {
        self.demands(incidence).iter().map(|mask| mask.count_ones() as usize).filter(|&count| count > 1).sum()
    }

    /// Applies a pin or a ban, and the singles that follow. After an error the value is of no use.
    pub fn apply(&mut self, incidence: &Incidence, change: Change) -> Result<(), DeadEnd> {
        let route = incidence.id(change.route());
        match change {
            Change::Pin(_) => self.forced.push(route),
            Change::Ban(_) if self.is_open(incidence, route) => self.close(incidence, route)?,
            Change::Ban(_) => {}
        }
        self.propagate(incidence)
    }

    /// Closes an open route.
    #[inline(always)]
    fn close(&mut self, incidence: &Incidence, route: RouteId) -> Result<(), DeadEnd> {
        for slot in incidence.slots(route) {
            let choice = slot.choice as usize;
            let mask = self.masks[choice] & !slot.bit;
            self.masks[choice] = mask;
            if mask == 0 {
                return Err(DeadEnd::at(choice));
            } else if at_most_one(mask) {
                self.forced.push(incidence.first_member(choice, mask));
            }
        }
        Ok(())
    }

    /// Closes those of a choice's open routes that are in a mask.
    #[inline]
    fn close_all(&mut self, incidence: &Incidence, choice: usize, mask: u32) -> Result<(), DeadEnd> {
        for place in bits(self.masks[choice] & mask) {
            self.close(incidence, incidence.all_members(choice)[place])?;
        }
        Ok(())
    }

    /// Brings an older copy up to date, and lists the choices in which it differed.
    pub(super) fn update_copy(&self, older: &mut Self, changed: &mut Vec<usize>) {
        /// The compiler compares a chunk of this many masks as vectors.
        const CHUNK: usize = 16;
        let (chunks, rest) = self.masks.as_chunks::<CHUNK>();
        let (old_chunks, old_rest) = older.masks.as_chunks_mut::<CHUNK>();
        for (chunk, (new, old)) in chunks.iter().zip(old_chunks).enumerate() {
            if (0..CHUNK).fold(0, |any, place| any | new[place] ^ old[place]) != 0 {
                let differing = (0..CHUNK).fold(0, |all, place| all | u32::from(new[place] != old[place]) << place);
                *old = *new;
                bits(differing).for_each(|place| changed.push(CHUNK * chunk + place));
            }
        }
        for (place, (&new, old)) in rest.iter().zip(old_rest).enumerate() {
            if std::mem::replace(old, new) != new {
                changed.push(CHUNK * chunks.len() + place);
            }
        }
    }

    /// Applies singles, and the propagators of any variant rules, until they close no more.
    #[inline]
    fn propagate(&mut self, incidence: &Incidence) -> Result<(), DeadEnd> {
        self.propagate_singles(incidence)?;
        incidence.propagators.as_ref().map_or(Ok(()), |propagators| self.propagate_rules(incidence, propagators))
    }

    /// Closes the rivals of each forced route: the other routes of its choices. That may force more.
    fn propagate_singles(&mut self, incidence: &Incidence) -> Result<(), DeadEnd> {
        let masks = &mut self.masks[..];
        let forced = &mut self.forced;
        while let Some(route) = forced.pop() {
            for own_slot in incidence.slots(route) {
                let members = incidence.all_members(own_slot.choice as usize);
                // The route's own choice is settled at once, so that its rivals do not force it again.
                let mask = std::mem::replace(&mut masks[own_slot.choice as usize], own_slot.bit);
                if mask & own_slot.bit == 0 {
                    return Err(DeadEnd::at(own_slot.choice as usize));
                }
                for place in bits(mask & !own_slot.bit) {
                    for slot in incidence.slots(members[place]) {
                        let choice = slot.choice as usize;
                        let before = masks[choice];
                        let after = before & !slot.bit;
                        masks[choice] = after;
                        // `&` and not `&&`: one branch is easier to predict than two.
                        if at_most_one(after) & (before != after) {
                            if after == 0 {
                                return Err(DeadEnd::at(choice));
                            }
                            forced.push(incidence.first_member(choice, after));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The open routes of a choice, as bits.
    pub fn mask(&self, choice: usize) -> u32 {
        self.masks[choice]
    }

    /// Whether an earlier choice has exactly the open routes that this one has.
    pub fn repeats_earlier(&self, incidence: &Incidence, choice: usize) -> bool {
        let mask = self.masks[choice];
        let earlier = incidence.slots(incidence.first_member(choice, mask)).iter().enumerate();
        earlier.take_while(|(_, slot)| (slot.choice as usize) < choice).any(|(family, slot)| {
            self.masks[slot.choice as usize].count_ones() == mask.count_ones()
                && incidence.members(choice, mask).all(|route| incidence.slots(route)[family].choice == slot.choice)
        })
    }

    /// The choices that have several open routes, with their masks.
    pub fn unsettled_choices(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.masks.iter().copied().enumerate().filter(|&(_, mask)| !at_most_one(mask))
    }
}
