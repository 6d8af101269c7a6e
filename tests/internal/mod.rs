//! Tests of the private modules. `src/lib.rs` includes this one, so they run in-process.

mod analysis;
mod browsing;
mod editing;
mod enumeration;
mod harness;
mod lesson;
mod model;
mod monkey;
mod random;
mod reading;
mod screens;
mod storage;
mod writing;
