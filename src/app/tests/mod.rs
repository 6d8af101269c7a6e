//! The editor as a whole.

mod editing;
mod lesson;
mod monkey;
