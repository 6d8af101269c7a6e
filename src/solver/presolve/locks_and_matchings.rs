//! The dearer stages of presolve, for a search that is stuck: locked candidates, and matchings.
//!
//! A digit is locked if all its places in one unit also lie in another, as when a box has its 5s in one row. The rest of
//! that row then cannot have a 5.
//!
//! Matching is Régin's method, and finds all the naked and hidden sets of a unit at once. First give each cell a different
//! digit. Then draw an arrow from each digit to the other candidates of the cell that holds it. A cell can change to
//! another digit only if a chain of such changes ends by using the digit that it gave up, which is a cycle of arrows. So
//! a cell keeps just the candidates in the strongly connected component of its own digit.

use super::matching::Matching;
use super::{DeadEnd, OpenRoutes};
use crate::puzzle::Shape;
use crate::solver::bit_mask::{at_most_one, bits};
use crate::solver::incidence::Incidence;

/// Singles see all that there is to see among this many unsettled cells of a unit.
const MAX_CELLS_FOR_SINGLES: usize = 3;

impl OpenRoutes {
    /// Applies both stages until they close nothing. They look only at what differs from `examined`, which
    /// is where they last stopped.
    pub fn apply_locks_and_matchings(&mut self, incidence: &Incidence, mut examined: Self) -> Result<(), DeadEnd> {
        let cell_count = incidence.shape.cell_count();
        let mut changed_choices = Vec::new();
        // One bit for each unit that has a changed cell. Matchings cost more, so they wait for the locks.
        let mut changed_units = 0u128;
        loop {
            self.update_copy(&mut examined, &mut changed_choices);
            let mut has_changed = !changed_choices.is_empty();
            for choice in changed_choices.drain(..) {
                if choice < cell_count {
                    changed_units |= incidence.units_of(choice);
                } else {
                    self.close_by_lock(incidence, choice)?;
                }
            }
            while !has_changed && changed_units != 0 {
                let unit = changed_units.trailing_zeros() as usize;
                changed_units &= changed_units - 1;
                has_changed = self.close_by_matching(incidence, incidence.demands_in(unit))?;
            }
            if !has_changed {
                return Ok(());
            }
        }
    }

    /// If all of a choice's routes lie in another choice, the other's remaining routes cannot be used.
    fn close_by_lock(&mut self, incidence: &Incidence, choice: usize) -> Result<(), DeadEnd> {
        let mask = self.mask(choice);
        if mask.is_power_of_two() {
            return Ok(());
        }
        let first_slots = incidence.slots(incidence.first_member(choice, mask));
        let last_slots = incidence.slots(incidence.first_member(choice, 1 << mask.ilog2()));
        // Family 0 is the demands, which two routes of one digit never share.
        for (family, (first, last)) in first_slots.iter().zip(last_slots).enumerate().skip(1) {
            let other = first.choice;
            // The first and last routes are a quick test for all of them.
            if other as usize == choice || other != last.choice {
                continue;
            }
            let mut slots = incidence.members(choice, mask).map(|route| incidence.slots(route)[family]);
            let shared = slots.try_fold(0, |all, slot| (slot.choice == other).then_some(all | slot.bit));
            if let Some(shared) = shared {
                self.close_all(incidence, other as usize, !shared)?;
                return self.propagate(incidence);
            }
        }
        Ok(())
    }

    /// A unit's cells take different digits, so a route must lie in some perfect matching of the two:
    /// it is in the one at hand, or on a cycle that alternates with it (Régin). Says whether it closed any.
    fn close_by_matching(&mut self, incidence: &Incidence, demands: &[u16]) -> Result<bool, DeadEnd> {
        let mut matching = Matching::default();
        let mut demand_of = [0; Shape::MAX_SIZE];
        let mut unsettled = 0;
        for demand in demands.iter().copied().map(usize::from) {
            // A settled cell is overwritten by the next, which saves a branch.
            matching.candidates[unsettled] = self.mask(demand);
            demand_of[unsettled] = demand;
            unsettled += usize::from(!at_most_one(self.mask(demand)));
        }
        if unsettled <= MAX_CELLS_FOR_SINGLES {
            return Ok(false);
        }
        if let Some(cell) = (0..unsettled).find(|&cell| !matching.augment(cell, &mut 0)) {
            return Err(DeadEnd::at(demand_of[cell]));
        }

        let mut has_closed = false;
        let mut digits_left = matching.matched_digits;
        while digits_left != 0 {
            let component = matching.component_of(digits_left.trailing_zeros() as usize, digits_left);
            for cell in bits(component).map(|digit| matching.cell_of[digit]) {
                has_closed |= matching.candidates[cell] & !component != 0;
                self.close_all(incidence, demand_of[cell], !component)?;
            }
            digits_left &= !component;
        }
        self.propagate(incidence)?;
        Ok(has_closed)
    }
}
