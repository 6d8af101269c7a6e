//! The editor as a whole.

mod browsing;
mod editing;
mod lesson;
mod monkey;
