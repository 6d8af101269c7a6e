//! The editor as a whole.

mod editing;
mod monkey;
