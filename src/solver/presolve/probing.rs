//! Probing: assumes a route, and closes it if that leads to a dead end.

use super::{DeadEnd, OpenRoutes};
use crate::solver::bit_mask::at_most_one;
use crate::solver::incidence::{Incidence, RouteId};

impl OpenRoutes {
    /// Tries both routes of each cell that has two, and closes those that lead to a dead end, until
    /// none does. In a plain puzzle, the result does not depend on the order of the trials.
    pub fn probe(&mut self, incidence: &Incidence) -> Result<(), DeadEnd> {
        let cell_count = incidence.shape.cell_count();
        let mut prober = Prober { trial: self.clone(), harmless: vec![0; cell_count] };
        let mut cell = 0;
        let mut cells_since_change = 0;
        while cells_since_change < cell_count {
            if self.masks[cell].count_ones() == 2
                && let Some(route) = prober.failing_route(incidence, self, cell)
            {
                self.close(incidence, route)?;
                self.propagate(incidence)?;
                prober.harmless.fill(0);
                cells_since_change = 0;
            }
            cell = (cell + 1) % cell_count;
            cells_since_change += 1;
        }
        Ok(())
    }
}

struct Prober {
    /// Scratch space, so that a trial allocates nothing.
    trial: OpenRoutes,
    /// For each cell, the routes that need no trial. One that a harmless trial settled is harmless too, until
    /// something is closed.
    harmless: Vec<u32>,
}

impl Prober {
    /// The first of a cell's routes that leads to a dead end.
    fn failing_route(&mut self, incidence: &Incidence, open: &OpenRoutes, cell: usize) -> Option<RouteId> {
        for route in incidence.members(cell, open.masks[cell] & !self.harmless[cell]) {
            self.trial.masks.copy_from_slice(&open.masks);
            self.trial.last_propagated.clone_from(&open.last_propagated);
            self.trial.forced.clear();
            self.trial.forced.push(route);
            if self.trial.propagate(incidence).is_err() {
                return Some(route);
            }
            for (harmless, &mask) in self.harmless.iter_mut().zip(&self.trial.masks) {
                *harmless |= if at_most_one(mask) { mask } else { 0 };
            }
        }
        None
    }
}
