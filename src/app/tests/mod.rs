//! The editor as a whole.

mod commands;
mod monkey;
