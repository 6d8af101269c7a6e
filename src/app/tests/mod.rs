//! The editor as a whole.

mod commands;
mod documented_keys;
mod monkey;
mod round_trips;
