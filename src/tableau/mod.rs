//! Shipping tables, and the transportation simplex as a textbook works it: a start, prices, and pivots.
//!
//! CBC cannot show these steps, so they are ours. It confirms the optimum.

mod basis;
mod number;
mod start;
mod table;
#[cfg(test)]
mod tests;
mod working;
mod worksheet;

pub(crate) use number::{Cost, Decimal};
pub(crate) use start::StartRule;
pub(crate) use table::{Balanced, Lane, Line, MOST_LINES, Table};
pub(crate) use working::{Move, Stage, Working};
pub(crate) use worksheet::Worksheet;
