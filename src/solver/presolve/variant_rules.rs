//! Presolve for variant rules: runs each propagator again when one of its cells has changed, until none closes more.

use super::{DeadEnd, OpenRoutes};
use crate::solver::bit_mask::bits;
use crate::solver::incidence::Incidence;
use crate::solver::propagators::{Narrowing, Propagators};

/// The compiler compares this many masks at once.
const CHUNK: usize = 16;

/// The propagators that are due to run, as bits.
struct Agenda(Vec<u64>);

impl Agenda {
    fn add(&mut self, propagators: &[u64]) {
        self.0.iter_mut().zip(propagators).for_each(|(due, more)| *due |= more);
    }

    /// Takes the first, which is the cheapest to run.
    fn pop(&mut self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        let propagator = 64 * word + self.0[word].trailing_zeros() as usize;
        self.0[word] &= self.0[word] - 1;
        Some(propagator)
    }
}

impl OpenRoutes {
    /// Singles must have been propagated, and are again after each step that closes a route.
    pub(super) fn propagate_rules(&mut self, incidence: &Incidence, propagators: &Propagators) -> Result<(), DeadEnd> {
        self.last_propagated.resize(incidence.shape.cell_count().next_multiple_of(CHUNK), 0);
        let mut agenda = Agenda(vec![0; propagators.watchers(0).len()]);
        let mut found = Vec::new();
        loop {
            let mut has_closed = self.take_in_changed_cells(incidence, propagators, &mut agenda)?;
            while !has_closed {
                let Some(propagator) = agenda.pop() else { return Ok(()) };
                propagators.run(propagator, self.demands(incidence), &mut found);
                has_closed = !found.is_empty();
                for Narrowing { cell, kept } in found.drain(..) {
                    self.close_all(incidence, cell, !kept)?;
                }
            }
            self.propagate_singles(incidence)?;
        }
    }

    /// Puts the watchers of each changed cell on the agenda, and closes a settled cell's digit in its variant peers.
    /// Says whether it closed any route.
    fn take_in_changed_cells(
        &mut self,
        incidence: &Incidence,
        propagators: &Propagators,
        agenda: &mut Agenda,
    ) -> Result<bool, DeadEnd> {
        let mut has_closed = false;
        for start in (0..self.last_propagated.len()).step_by(CHUNK) {
            let now: &[u32; CHUNK] =
                self.masks[start..].first_chunk().expect("the demands are followed by other choices");
            let then: &mut [u32; CHUNK] =
                self.last_propagated[start..].first_chunk_mut().expect("it is made of whole chunks");
            let changed = (0..CHUNK).fold(0, |all, at| all | u32::from(now[at] != then[at]) << at);
            *then = *now;
            for cell in bits(changed).map(|at| start + at).take_while(|&cell| cell < incidence.shape.cell_count()) {
                agenda.add(propagators.watchers(cell));
                let digits = self.mask(cell);
                for &peer in propagators.variant_peers(cell).iter().take_while(|_| digits.is_power_of_two()) {
                    if self.mask(peer) & digits != 0 {
                        has_closed = true;
                        self.close_all(incidence, peer, digits)?;
                    }
                }
            }
        }
        Ok(has_closed)
    }
}
