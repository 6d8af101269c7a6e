//! Sudoku as a transportation problem: digits ship to cells, and clues are costs.
//!
//! The library does three things: it [`parse`]s a puzzle, builds its [`CostMatrix`], and lists its
//! [`solutions`], each of which CBC finds under the same constraints with slightly different costs.
//!
//! ```
//! use sudoku_transport::{CostMatrix, parse, solutions};
//!
//! let puzzle = parse("12.. 34.. .... ....")?;
//! assert_eq!(CostMatrix::new(&puzzle).target(), -4);
//! let all = solutions(&puzzle).collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(all.len(), 12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// docs/architecture.md maps the modules.

#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(feature = "bundled-cbc")]
extern crate cbc_src;

mod analysis;
mod app;
mod class_protocol;
mod cli;
mod format;
mod puzzle;
mod serve;
mod solver;
mod storage;
mod tableau;
mod terminal;
#[cfg(test)]
mod testing;
mod transport;
mod ui;
mod user_data;
mod worker;

#[doc(hidden)]
pub use cli::main;
pub use format::{ParseError, parse, parse_as};
pub use puzzle::{Cell, Digit, Grid, Shape};
pub use solver::{Solution, Undecided};
pub use transport::{CostMatrix, Route};

/// Every solution of a puzzle, each once, in a repeatable order, found only as it is asked for.
///
/// The iterator ends when it is proved that there are no more. If CBC fails, the last item is an
/// error, and nothing is known about the solutions that may remain.
///
/// CBC runs in the calling process, one call at a time across all threads, with no time limit.
/// It leaves the process's signal handlers alone.
///
/// ```
/// use sudoku_transport::{Grid, Shape, solutions};
///
/// // An empty grid has more solutions than could ever be listed.
/// for solution in solutions(&Grid::empty(Shape::CLASSIC)).take(3) {
///     let solution = solution?;
///     assert_eq!(solution.z(), -(solution.pinned().len() as i32));
///     println!("{}", solution.grid());
/// }
/// # Ok::<(), sudoku_transport::Undecided>(())
/// ```
pub fn solutions(clues: &Grid) -> impl Iterator<Item = Result<Solution, Undecided>> + use<> {
    let mut search = Some(solver::Search::new(&solver::Problem::new(puzzle::Puzzle::plain(clues.clone()), true)));
    std::iter::from_fn(move || {
        let next = search.as_mut()?.next_solution().transpose();
        if !matches!(next, Some(Ok(_))) {
            search = None;
        }
        next
    })
}
