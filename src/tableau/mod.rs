//! Shipping tables, and the transportation simplex as a textbook works it: a start, prices, and pivots.
//!
//! CBC cannot show these steps, so they are ours. It confirms the optimum.

mod arithmetic;
mod basis;
mod copies;
mod marking;
mod number;
mod sensitivity;
mod sign;
mod simplex;
mod starting_rules;
mod table;
mod table_work;
#[cfg(test)]
mod tests;

pub(crate) use copies::Copier;
pub(crate) use marking::{Marks, Outcome, Try};
pub(crate) use number::{Cost, Decimal};
pub(crate) use sensitivity::{CostRange, MarginalCost, Sensitivity, plain_prices};
pub(crate) use sign::Sign;
pub(crate) use simplex::{Move, Simplex, Stage};
pub(crate) use starting_rules::{PenaltyRound, StartRule};
pub(crate) use table::{Balanced, LONGEST_NAME, Line, MAX_LINES, Table, TableRoute};
pub(crate) use table_work::TableWork;
