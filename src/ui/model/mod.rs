//! The views of the model: one file for each page.

pub(super) mod constraints;
pub(super) mod formulations;
pub(super) mod layer;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod steps;
