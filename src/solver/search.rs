//! Lists a problem's solutions: by the fast search, or by the paper's method when presolve is off.

use std::ops::RangeInclusive;

use super::cbc::Undecided;
use super::fast_search::{FastSearch, FirstSolution};
use super::paper::PaperSearch;
use super::problem::Problem;
use super::search_log::{SearchLog, SearchStep};
use super::solution::{Advance, Solution};

/// A lazy enumeration. The same problem always gives the same solutions in the same order.
pub(crate) struct Search(Method);

enum Method {
    Paper(Box<PaperSearch>),
    Fast(Box<FastSearch>),
}

impl Search {
    /// Solutions in the order that gives them their numbers.
    pub fn new(problem: &Problem) -> Self {
        Self::start(problem, FirstSolution::WholeModelUnlessUnique, SearchLog::off())
    }

    /// The same, for the editor: it reports what happens to its first `log_limit` perturbations.
    pub fn logged(problem: &Problem, log_limit: u64) -> Self {
        Self::start(problem, FirstSolution::WholeModel, SearchLog::of_first(log_limit))
    }

    /// The quickest way to a solution or a count. The order is one of its own.
    pub fn unnumbered(problem: &Problem) -> Self {
        Self::start(problem, FirstSolution::Presolved, SearchLog::off())
    }

    fn start(problem: &Problem, first: FirstSolution, log: SearchLog) -> Self {
        Self(if problem.presolve {
            Method::Fast(Box::new(FastSearch::new(problem, first, log)))
        } else {
            Method::Paper(Box::new(PaperSearch::new(problem, log)))
        })
    }

    /// Deals with one perturbation. Solutions whose numbers are not `wanted` may be only counted, which
    /// leaves the numbers of the others as they are. After an error the search is of no use.
    pub fn advance(&mut self, wanted: &RangeInclusive<u64>) -> Result<Advance<Solution>, Undecided> {
        match &mut self.0 {
            Method::Paper(search) => search.advance(),
            Method::Fast(search) => search.advance(wanted),
        }
    }

    /// The next solution, or `None` when there is proved to be no other.
    pub fn next_solution(&mut self) -> Result<Option<Solution>, Undecided> {
        loop {
            match self.advance(&(1..=u64::MAX))? {
                Advance::Found(solution) => return Ok(Some(solution)),
                Advance::Working => {}
                Advance::Finished => return Ok(None),
            }
        }
    }

    /// How many solutions have been listed or counted.
    pub fn found(&self) -> u64 {
        match &self.0 {
            Method::Paper(search) => search.found,
            Method::Fast(search) => search.found,
        }
    }

    /// What has happened to the logged perturbations since the last call.
    pub fn take_log(&mut self) -> Vec<SearchStep> {
        match &mut self.0 {
            Method::Paper(search) => search.log.take(),
            Method::Fast(search) => search.take_log(),
        }
    }
}
