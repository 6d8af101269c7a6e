//! What live mode shows after each edit: the number of solutions, and how many of them use each value of each cell.
//!
//! It all comes from the tree of perturbations, without CBC, since nothing here is shown as a solution.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Estimate, Estimator};
use crate::puzzle::{Cell, Digit, DigitSet, Rule, Rules, Shape};
use crate::solver::{Advance, Incidence, OpenRoutes, Problem, SolutionCounter};
use crate::transport::{Change, Route};

/// Counting stops past this many solutions.
pub(crate) const MAX_COUNTED: u32 = 1000;

/// Enough for an estimate's first figure, in a few milliseconds.
const DIVES: usize = 300;

/// Where most dives end in a dead end, more are needed before there is an estimate at all.
const ROUNDS_OF_DIVES: usize = 10;

/// Steps of the search between two looks at whether to stop.
const STEPS_BETWEEN_LOOKS: usize = 256;

/// It prints as `12` or `1000+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Count {
    Exactly(u32),
    /// More than `MAX_COUNTED`.
    Many,
}

impl std::fmt::Display for Count {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Exactly(count) => write!(f, "{count}"),
            Self::Many => write!(f, "{MAX_COUNTED}+"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LiveAnalysis {
    pub count: Count,
    pub estimate: Option<Estimate>,
    shape: Shape,
    /// For each route, the solutions that use it. Where there are many, only 0 and 1 are exact.
    uses: Vec<u32>,
}

impl LiveAnalysis {
    fn digits(&self, cell: Cell, passes: impl Fn(u32) -> bool) -> DigitSet {
        self.shape.digits().filter(|&digit| passes(self.uses[Route { cell, digit }.index(self.shape)])).collect()
    }

    /// The values that some solution has there.
    pub fn values(&self, cell: Cell) -> DigitSet {
        self.digits(cell, |uses| uses > 0)
    }

    /// The same, where the solutions differ. A value that they all share would give part of the solution away.
    pub fn varying(&self, cell: Cell) -> DigitSet {
        Some(self.values(cell)).filter(|values| values.len() > 1).unwrap_or_default()
    }

    /// The values that, as a clue, would leave one solution of several.
    pub fn deciding(&self, cell: Cell) -> DigitSet {
        self.digits(cell, |uses| uses == 1 && self.count != Count::Exactly(1))
    }

    /// How many solutions each value leaves, if all were counted.
    pub fn by_value(&self, cell: Cell) -> Option<Vec<(Digit, Count)>> {
        let count = |digit| (digit, Count::Exactly(self.uses[Route { cell, digit }.index(self.shape)]));
        (self.count != Count::Many).then(|| self.values(cell).iter().map(count).collect())
    }
}

/// Searches under one root, and gives up when it is told to.
struct CappedSearch<'a> {
    incidence: Arc<Incidence>,
    root: Option<OpenRoutes>,
    should_stop: &'a dyn Fn() -> bool,
}

impl<'a> CappedSearch<'a> {
    fn new(problem: &Problem, should_stop: &'a dyn Fn() -> bool) -> Self {
        let incidence = Incidence::of(&problem.puzzle);
        Self { root: OpenRoutes::new(&incidence, &problem.costs()).ok(), incidence, should_stop }
    }

    /// Visits up to `most` solutions that use `pin`, and returns their number. `None` if it was stopped.
    fn visit_solutions(&self, pin: Option<Route>, most: u32, mut visit: impl FnMut(&OpenRoutes)) -> Option<u32> {
        let Some(mut open) = self.root.clone() else { return Some(0) };
        if pin.is_some_and(|pin| open.apply(&self.incidence, Change::Pin(pin)).is_err()) {
            return Some(0);
        }
        let mut counter = SolutionCounter::within(&self.incidence, open);
        let mut found = 0;
        while found < most {
            match counter.first_within(STEPS_BETWEEN_LOOKS) {
                _ if (self.should_stop)() => return None,
                Advance::Found(leaf) => {
                    visit(&leaf);
                    found += 1;
                }
                Advance::Working => {}
                Advance::Finished => break,
            }
        }
        Some(found)
    }

    fn count(&self, pin: Option<Route>, visit: impl FnMut(&OpenRoutes)) -> Option<Count> {
        self.visit_solutions(pin, MAX_COUNTED + 1, visit)
            .map(|found| if found > MAX_COUNTED { Count::Many } else { Count::Exactly(found) })
    }

    /// After a count that stopped early, makes `uses` exact wherever it is under 2. `None` if it was stopped.
    fn recount_rare_routes(&self, uses: &mut [u32]) -> Option<()> {
        let incidence = &*self.incidence;
        for id in self.root.iter().flat_map(|root| root.routes(incidence)) {
            if uses[id.index()] < 2 {
                let mut leaves = Vec::new();
                uses[id.index()] =
                    self.visit_solutions(Some(incidence.route(id)), 2, |leaf| leaves.push(leaf.clone()))?;
                // A route that two solutions share is settled, so each search for two settles most of a grid.
                if let [one, other] = &leaves[..] {
                    one.routes(incidence)
                        .filter(|&id| other.is_open(incidence, id))
                        .for_each(|id| uses[id.index()] = 2);
                }
            }
        }
        Some(())
    }
}

/// `None` if it was stopped.
pub(crate) fn live_analysis(problem: &Problem, should_stop: &dyn Fn() -> bool) -> Option<LiveAnalysis> {
    let shape = problem.puzzle.shape();
    let search = CappedSearch::new(problem, should_stop);
    let mut uses = vec![0; Route::count(shape)];
    let count = search.count(None, |leaf| leaf.routes(&search.incidence).for_each(|id| uses[id.index()] += 1))?;
    let mut estimate = None;
    if count == Count::Many {
        search.recount_rare_routes(&mut uses)?;
        estimate = rough_estimate(problem, should_stop);
    }
    Some(LiveAnalysis { count, estimate, shape, uses })
}

fn rough_estimate(problem: &Problem, should_stop: &dyn Fn() -> bool) -> Option<Estimate> {
    let mut estimator = Estimator::new(problem, 0);
    for _ in 0..ROUNDS_OF_DIVES {
        if estimator.estimate().is_none() && !should_stop() {
            (0..DIVES).for_each(|_| estimator.dive());
        }
    }
    estimator.estimate()
}

/// How many solutions each possible value of a cell leaves. `None` if it was stopped.
pub(crate) fn count_by_value(
    problem: &Problem,
    cell: Cell,
    should_stop: &dyn Fn() -> bool,
) -> Option<Vec<(Digit, Count)>> {
    let search = CappedSearch::new(problem, should_stop);
    let counts =
        problem.puzzle.shape().digits().map(|digit| Some((digit, search.count(Some(Route { cell, digit }), |_| {})?)));
    counts.filter(|count| !matches!(count, Some((_, Count::Exactly(0))))).collect()
}

/// How many solutions each sum of a new rule would leave. It ends early if it is stopped.
pub(crate) fn count_by_sum(
    problem: &Problem,
    rule: &Rule,
    sums: &[u32],
    should_stop: &dyn Fn() -> bool,
) -> impl Iterator<Item = (u32, Count)> {
    sums.iter().map_while(move |&sum| {
        let puzzle = &problem.puzzle;
        let new = Rule::new(rule.kind, rule.cells.clone(), Some(sum));
        let rules = Rules::new(puzzle.shape(), puzzle.rules().list().iter().cloned().chain([new])).ok()?;
        let search = CappedSearch::new(&problem.with_puzzle(puzzle.with_rules(rules)), should_stop);
        Some((sum, search.count(None, |_| {})?))
    })
}
