//! CBC's opinion of a shipping table, to set beside the tableau's.

use serde::{Deserialize, Serialize};

use crate::solver::{LinearProgram, Undecided};
use crate::tableau::{Balanced, Cost, Decimal, Table, TableRoute};
use crate::transport::Sense;

/// CBC's optimum, in floating point; `None` if it proved that no plan is feasible.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TableOptimum(pub Option<f64>);

impl TableOptimum {
    /// Whether the tableau's exact optimum is this one, to within CBC's rounding.
    pub fn confirms(self, total: Cost) -> bool {
        let ours = Some(total.plain.to_f64()).filter(|_| total.m == Decimal::ZERO);
        ours.zip(self.0).map_or(ours == self.0, |(ours, theirs)| (ours - theirs).abs() <= 1e-6 * (1.0 + ours.abs()))
    }
}

/// The LP has no M: it leaves the forbidden routes out.
pub(crate) fn table_optimum(table: &Table) -> Result<TableOptimum, Undecided> {
    let table: Balanced = table.balanced();
    let routes: Vec<TableRoute> = table.routes().filter(|&route| table.cost(route).m == Decimal::ZERO).collect();
    let mut program = LinearProgram::new(
        routes.iter().map(|&route| table.loss(table.cost(route)).plain.to_f64()),
        f64::INFINITY,
        false,
    );
    for line in table.lines() {
        let columns = (0..routes.len()).filter(|&column| routes[column].lines().contains(&line));
        program.add_row(columns.map(|column| (column, 1.0)), Sense::Equal, table.amount(line).to_f64());
    }
    let total = |amounts: Vec<f64>| {
        routes.iter().zip(amounts).map(|(&route, amount)| table.cost(route).plain.to_f64() * amount).sum()
    };
    Ok(TableOptimum(program.solve()?.map(total)))
}
