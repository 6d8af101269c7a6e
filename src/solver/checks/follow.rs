//! Runs each check again when one of its cells has changed.

use super::Checks;
use crate::solver::presolve::Emptied;
use crate::solver::{Incidence, OpenRoutes};

impl OpenRoutes {
    /// Singles have been followed.
    pub(in crate::solver) fn follow_checks(&mut self, incidence: &Incidence, checks: &Checks) -> Result<(), Emptied> {
        let cells = incidence.shape.cell_count();
        self.seen.resize(cells, 0);
        let (mut due, mut found) = (vec![0; checks.watchers(0).len()], Vec::new());
        loop {
            let mut has_closed = false;
            for cell in 0..cells {
                let open = self.mask(cell);
                if std::mem::replace(&mut self.seen[cell], open) != open {
                    due.iter_mut().zip(checks.watchers(cell)).for_each(|(due, watchers)| *due |= watchers);
                    for &rival in checks.rivals(cell).iter().filter(|_| open.is_power_of_two()) {
                        has_closed |= self.mask(rival) & open != 0;
                        self.close_all(incidence, rival, open)?;
                    }
                }
            }
            while !has_closed {
                let Some(word) = due.iter().position(|&word| word != 0) else { return Ok(()) };
                let check = 64 * word + due[word].trailing_zeros() as usize;
                due[word] &= due[word] - 1;
                checks.run(check, self.demands(incidence), &mut found);
                has_closed = !found.is_empty();
                let mut close = |(cell, kept): (usize, u32)| self.close_all(incidence, cell, !kept);
                found
                    .drain(..)
                    .try_for_each(&mut close)
                    .map_err(|emptied| Emptied { check: Some(check), ..emptied })?;
            }
            self.close_rivals(incidence)?;
        }
    }
}
