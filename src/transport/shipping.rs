//! A classic transportation problem, small enough to solve in the head. The lesson starts with it.

/// Each mill's name and supply.
pub(crate) const MILLS: [(&str, u32); 2] = [("North mill", 2), ("South mill", 3)];

/// Each bakery's name and demand.
pub(crate) const BAKERIES: [(&str, u32); 3] = [("Ash St", 2), ("Bay St", 1), ("Elm St", 2)];

/// A number for each mill and bakery.
pub(crate) type Table = [[u32; BAKERIES.len()]; MILLS.len()];

/// The cost of sending one sack.
pub(crate) const COSTS: Table = [[1, 2, 4], [3, 5, 2]];

/// What it costs to send this many sacks along each route.
pub(crate) fn total(plan: &Table) -> u32 {
    plan.as_flattened().iter().zip(COSTS.as_flattened()).map(|(sacks, cost)| sacks * cost).sum()
}
