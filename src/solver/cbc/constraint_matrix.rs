//! A program's constraints, in the compressed sparse columns that CBC loads.

use coin_cbc::raw::Model;
use good_lp::solvers::coin_cbc::CoinCbcProblem;

use super::{Column, Row};
use crate::transport::Sense;

/// Constraints over columns from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ConstraintMatrix {
    /// Where each column's entries start, and where the last one's end.
    column_starts: Vec<i32>,
    entry_rows: Vec<i32>,
    entry_weights: Vec<f64>,
    row_lower: Vec<f64>,
    row_upper: Vec<f64>,
    /// Every column must be 1.
    are_columns_fixed: bool,
}

impl ConstraintMatrix {
    pub fn empty() -> Self {
        Self {
            column_starts: vec![0],
            entry_rows: Vec::new(),
            entry_weights: Vec::new(),
            row_lower: Vec::new(),
            row_upper: Vec::new(),
            are_columns_fixed: false,
        }
    }

    /// The constraints of a program over binary variables that good_lp has stated.
    pub fn of(program: &CoinCbcProblem) -> Self {
        Self::read_from(&program.as_inner().to_raw())
    }

    /// The constraints that one of CBC's models holds.
    pub(super) fn read_from(model: &Model) -> Self {
        Self {
            column_starts: model.vector_starts().into(),
            entry_rows: model.indices().into(),
            entry_weights: model.elements().into(),
            row_lower: model.row_lower().into(),
            row_upper: model.row_upper().into(),
            are_columns_fixed: model.col_lower().contains(&1.0),
        }
    }

    /// Replaces whatever the model held.
    pub(super) fn load_into(&self, model: &mut Model, costs: &[f64]) {
        let ones = vec![1.0; self.column_count()];
        let column_lower = self.are_columns_fixed.then_some(&ones[..]);
        model.load_problem(
            self.column_count(),
            self.row_count(),
            &self.column_starts,
            &self.entry_rows,
            &self.entry_weights,
            column_lower,
            Some(&ones),
            Some(costs),
            Some(&self.row_lower),
            Some(&self.row_upper),
        );
    }

    pub fn row_count(&self) -> usize {
        self.row_upper.len()
    }

    pub fn column_count(&self) -> usize {
        self.column_starts.len() - 1
    }

    pub fn add_row(&mut self, sense: Sense, total: f64) -> Row {
        self.row_lower.push(if sense == Sense::Equal { total } else { f64::MIN });
        self.row_upper.push(total);
        self.row_count() - 1
    }

    /// Adds a column with these weights in these rows.
    pub fn add_column(&mut self, entries: impl Iterator<Item = (Row, f64)>) {
        for (row, weight) in entries {
            self.entry_rows.push(row as i32);
            self.entry_weights.push(weight);
        }
        self.column_starts.push(self.entry_rows.len() as i32);
    }

    /// Bounds every column to exactly 1.
    pub fn fix_columns(&mut self) {
        self.are_columns_fixed = true;
    }

    /// The same constraints, row by row.
    pub(super) fn rows(&self) -> Vec<MatrixRow> {
        let empty_row = |(lower, &upper): (&f64, &f64)| MatrixRow {
            terms: Vec::new(),
            sense: if *lower == upper { Sense::Equal } else { Sense::AtMost },
            total: upper,
        };
        let mut rows: Vec<MatrixRow> = self.row_lower.iter().zip(&self.row_upper).map(empty_row).collect();
        for (column, ends) in self.column_starts.windows(2).enumerate() {
            for entry in ends[0] as usize..ends[1] as usize {
                rows[self.entry_rows[entry] as usize].terms.push((column, self.entry_weights[entry]));
            }
        }
        rows
    }
}

pub(super) struct MatrixRow {
    /// Each column with its weight.
    pub terms: Vec<(Column, f64)>,
    pub sense: Sense,
    pub total: f64,
}
