//! The editor as a whole.

mod commands;
mod monkey;
mod round_trips;
