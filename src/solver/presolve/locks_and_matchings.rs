//! The dearer stages of presolve, for a search that is stuck: locked routes, and matchings.

use super::{Emptied, OpenRoutes};
use crate::puzzle::Shape;
use crate::solver::bit_mask::bits;
use crate::solver::incidence::Incidence;

impl OpenRoutes {
    /// Applies both stages until they close nothing. They look only at what differs from `tight`, which
    /// is where they last stopped.
    pub(in crate::solver) fn tighten(&mut self, incidence: &Incidence, mut tight: Self) -> Result<(), Emptied> {
        let cells = incidence.shape.cell_count();
        // One bit for each unit that has a changed cell. Matchings cost more, so they wait for the locks.
        let (mut units, mut changed) = (0u128, Vec::new());
        loop {
            self.catch_up(&mut tight, &mut changed);
            let mut is_changed = !changed.is_empty();
            for choice in changed.drain(..) {
                match choice < cells {
                    true => units |= incidence.units_of(choice),
                    false => self.lock(incidence, choice)?,
                }
            }
            while !is_changed && units != 0 {
                is_changed = self.match_unit(incidence, incidence.demands_in(units.trailing_zeros() as usize))?;
                units &= units - 1;
            }
            if !is_changed {
                return Ok(());
            }
        }
    }

    /// If all of a choice's routes lie in another choice, the other's remaining routes cannot be used.
    fn lock(&mut self, incidence: &Incidence, choice: usize) -> Result<(), Emptied> {
        let mask = self.mask(choice);
        if mask.is_power_of_two() {
            return Ok(());
        }
        let last = incidence.first_member(choice, 1 << mask.ilog2());
        let ends = incidence.slots(incidence.first_member(choice, mask)).iter().zip(incidence.slots(last));
        for (family, (first, last)) in ends.enumerate().skip(1) {
            let other = first.choice as usize;
            if other != choice && first.choice == last.choice {
                let mut slots = incidence.members(choice, mask).map(|route| incidence.slots(route)[family]);
                if let Some(inside) =
                    slots.try_fold(0, |all, slot| (slot.choice == first.choice).then_some(all | slot.bit))
                {
                    self.close_all(incidence, other, !inside)?;
                    return self.propagate(incidence);
                }
            }
        }
        Ok(())
    }

    /// A unit's cells take different digits, so a route must lie in some perfect matching of the two:
    /// it is in the one at hand, or on a cycle that alternates with it (Régin). Says whether it closed any.
    fn match_unit(&mut self, incidence: &Incidence, demands: &[u16]) -> Result<bool, Emptied> {
        let (mut matching, mut choices, mut count) = (Matching::default(), [0; Shape::MAX_SIZE], 0);
        for &demand in demands {
            let mask = self.mask(demand.into());
            (matching.digits[count], choices[count]) = (mask, demand.into());
            count += usize::from(mask & (mask - 1) != 0);
        }
        // Singles see all that there is to see among three cells.
        if count <= 3 {
            return Ok(false);
        }
        if let Some(cell) = (0..count).find(|&cell| !matching.augment(cell, &mut 0)) {
            return Err(Emptied::at(choices[cell]));
        }
        let (mut unsorted, mut has_closed) = (matching.taken, false);
        while unsorted != 0 {
            let cycle = matching.cycle_through(unsorted.trailing_zeros() as usize, unsorted);
            for cell in bits(cycle).map(|digit| matching.cell_of[digit]) {
                has_closed |= matching.digits[cell] & !cycle != 0;
                self.close_all(incidence, choices[cell], !cycle)?;
            }
            unsorted &= !cycle;
        }
        self.propagate(incidence).map(|()| has_closed)
    }
}

/// Cells, each with the digits that it may take, and a cell for each digit that is taken.
#[derive(Default)]
struct Matching {
    digits: [u32; Shape::MAX_SIZE],
    cell_of: [usize; Shape::MAX_SIZE],
    taken: u32,
}

impl Matching {
    /// Finds a digit for a cell, moving others on if need be.
    fn augment(&mut self, cell: usize, tried: &mut u32) -> bool {
        let mut found = bits(self.digits[cell] & !self.taken).next();
        while let (None, Some(digit)) = (found, bits(self.digits[cell] & !*tried).next()) {
            *tried |= 1 << digit;
            found = self.augment(self.cell_of[digit], tried).then_some(digit);
        }
        found.inspect(|&digit| (self.cell_of[digit], self.taken) = (cell, self.taken | 1 << digit)).is_some()
    }

    /// The digits, among these, that lead to this one and back. A digit leads to the others of its cell.
    fn cycle_through(&self, digit: usize, among: u32) -> u32 {
        let next = |digit: usize| self.digits[self.cell_of[digit]] & among;
        let (mut ahead, mut seen) = (1 << digit, 0);
        while let Some(digit) = bits(ahead & !seen).next() {
            (ahead, seen) = (ahead | next(digit), seen | 1 << digit);
        }
        let mut cycle = 1 << digit;
        loop {
            let grown =
                bits(ahead & !cycle).fold(cycle, |cycle, other| cycle | u32::from(next(other) & cycle != 0) << other);
            if grown == cycle {
                return cycle;
            }
            cycle = grown;
        }
    }
}
