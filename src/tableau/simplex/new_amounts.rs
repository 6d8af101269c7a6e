//! Changing a supply or a demand under a full basis.
//!
//! A tree fixes what each of its routes ships, so the basis can stay as long as none of them goes negative. The change
//! may also call for a dummy, or do away with one. A new dummy joins the tree by the one route that costs least in
//! all. An old one can go only if a single route joined it.

use super::Simplex;
use crate::tableau::basis::Basis;
use crate::tableau::starting_rules::Remainder;
use crate::tableau::{Balanced, Decimal, Line, Stage, Table, TableRoute};

impl Simplex {
    /// Whether the basis stays feasible with this supply or demand.
    pub fn keeps_basis(&self, line: Line, amount: Decimal) -> bool {
        self.with_amount(line, amount).is_some()
    }

    fn with_amount(&self, line: Line, amount: Decimal) -> Option<(Table, Basis)> {
        if !self.has_plan() || amount < Decimal::ZERO {
            return None;
        }
        let mut given = self.given.clone();
        given.line_mut(line)?.1 = amount;
        let basis = self.basis_for(&given.balanced())?;
        Some((given, basis))
    }

    fn basis_for(&self, table: &Balanced) -> Option<Basis> {
        let routes = self.basis.0.keys().copied();
        if table.dummy == self.table.dummy {
            return Basis::feasible(table, routes.collect());
        }
        let own: Vec<TableRoute> = routes.filter(|&route| self.given.has(route)).collect();
        let Some(dummy) = table.dummy else { return Basis::feasible(table, own) };
        let joined = table.routes_of(dummy).filter_map(|route| Basis::feasible(table, [&own[..], &[route]].concat()));
        joined.min_by_key(|basis| table.loss(basis.total(table)))
    }

    pub(super) fn change_amount(&mut self, line: Line, amount: Decimal) {
        let Some((given, basis)) = self.with_amount(line, amount) else { return };
        let was_optimal = self.stage == Stage::Optimal;
        let before = self.total();
        self.table = given.balanced();
        self.given = given;
        self.basis = basis;
        self.remainder = Remainder::new(&self.table);
        self.penalty_rounds.clear();
        self.forget_stall();
        self.reprice();
        if was_optimal && self.entering().is_empty() {
            self.know_prices(self.pricing_order.len());
            self.stage = Stage::Optimal;
        }
        let verdict = match self.stage {
            Stage::Optimal if self.is_solved() => {
                format!("It stays optimal, and z goes from {before} to {}.", self.total())
            }
            Stage::Optimal => "But it pays M, so the table has no feasible plan.".into(),
            _ => "Its prices must be worked out again.".into(),
        };
        let verb = if matches!(line, Line::Source(_)) { "supplies" } else { "demands" };
        self.explanation =
            format!("{} now {verb} {amount}, and the basis still fits. {verdict}", self.table.name(line));
    }
}
