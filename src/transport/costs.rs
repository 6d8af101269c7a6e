//! The cost matrix: the only place where a puzzle enters the model.

use super::{Change, Perturbation, Route};
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Shape};

/// The paper's M. Any positive value gives the same optimal plans.
pub(crate) const M: i32 = 1;

/// How many times smaller than M the second cost is, which steers away from a solution.
pub(crate) const SECOND_COSTS_IN_M: i32 = 1000;

/// A cost for each route, and the target that a plan's total must reach to solve the puzzle.
///
/// ```
/// use sudoku_transport::{CostMatrix, Grid, Route, Shape};
///
/// // The paper's example: a 3 at r4c4.
/// let shape = Shape::CLASSIC;
/// let digit = shape.digit(3).unwrap();
/// let clue = shape.cell(4, 4).unwrap();
/// let mut grid = Grid::empty(shape);
/// grid.set(clue, Some(digit));
///
/// let costs = CostMatrix::new(&grid);
/// assert_eq!(costs.cost(Route { digit, cell: clue }), -1);
/// assert_eq!(shape.cells().filter(|&cell| costs.cost(Route { digit, cell }) == 1).count(), 20);
/// assert_eq!(costs.target(), -1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CostMatrix {
    shape: Shape,
    costs: Vec<i32>,
    target: i32,
}

impl CostMatrix {
    /// The paper's matrix: each clue adds -1 to its own route, and +1 to its digit's route to each
    /// other cell of its row, column and box.
    pub fn new(clues: &Grid) -> Self {
        Self::of(&Puzzle::plain(clues.clone()))
    }

    /// The same for a variant, whose rules widen the restricted sets and put +M on the routes that they bar.
    pub(crate) fn of(puzzle: &Puzzle) -> Self {
        let mut matrix = Self::rewards(puzzle.clues());
        for (clue, digit) in puzzle.clues().filled() {
            for cell in puzzle.restricted_set(clue) {
                matrix.add(Route { cell, digit }, M);
            }
        }
        Route::barred(puzzle).for_each(|(_, route)| matrix.add(route, M));
        matrix
    }

    /// -M on the clues' own routes and nothing else. The cheapest plan keeps the most clues.
    pub(crate) fn rewards(clues: &Grid) -> Self {
        let shape = clues.shape();
        let mut matrix = Self { shape, costs: vec![0; Route::count(shape)], target: 0 };
        Route::used_by(clues).for_each(|route| matrix.apply(Change::Pin(route)));
        matrix
    }

    pub(crate) fn perturbed(&self, perturbation: &Perturbation) -> Self {
        let mut matrix = self.clone();
        perturbation.changes().for_each(|change| matrix.apply(change));
        matrix
    }

    /// In thousandths, and with one more on each route of a plan. A grid has under 1,000 cells, so the
    /// cheapest plan is still a solution: the one that shares the fewest routes with this plan.
    pub(crate) fn away_from(&self, plan: &Grid) -> Self {
        let costs = self.costs.iter().map(|cost| cost * SECOND_COSTS_IN_M).collect();
        let mut matrix = Self { costs, target: self.target * SECOND_COSTS_IN_M, ..*self };
        Route::used_by(plan).for_each(|route| matrix.add(route, 1));
        matrix
    }

    fn apply(&mut self, change: Change) {
        match change {
            Change::Pin(route) => {
                self.add(route, -M);
                self.target -= M;
            }
            Change::Ban(route) => self.add(route, M),
        }
    }

    fn add(&mut self, route: Route, amount: i32) {
        self.costs[route.index(self.shape)] += amount;
    }

    pub(crate) fn shape(&self) -> Shape {
        self.shape
    }

    /// The cost of shipping one unit along a route.
    ///
    /// # Panics
    /// If the route comes from a larger shape.
    pub fn cost(&self, route: Route) -> i32 {
        assert!(self.shape.contains(route.cell), "{} is outside a {} grid", route.cell, self.shape);
        self.costs[route.index(self.shape)]
    }

    /// The total that a solution costs: -1 for each clue. Every other plan costs more.
    pub fn target(&self) -> i32 {
        self.target
    }

    /// What a plan costs: its z.
    pub(crate) fn total(&self, plan: &Grid) -> i32 {
        Route::used_by(plan).map(|route| self.cost(route)).sum()
    }

    /// The least that meeting one cell's demand can cost.
    pub(crate) fn cheapest(&self, cell: Cell) -> i32 {
        self.shape.digits().map(|digit| self.cost(Route { cell, digit })).min().unwrap_or(0)
    }

    /// For each cell in reading order, the digits that no filled cell rules out; none for a filled one.
    pub(crate) fn candidates_of(puzzle: &Puzzle) -> Vec<DigitSet> {
        let costs = Self::of(puzzle);
        let shape = puzzle.shape();
        let candidates = |cell: Cell| match puzzle.get(cell) {
            Some(_) => DigitSet::default(),
            None => shape.digits().filter(|&digit| costs.cost(Route { cell, digit }) == 0).collect(),
        };
        shape.cells().map(candidates).collect()
    }

    /// The digits whose routes to a cell carry no penalty: a solver's candidates.
    pub(crate) fn candidates(&self, cell: Cell) -> DigitSet {
        self.shape.digits().filter(|&digit| self.cost(Route { cell, digit }) <= 0).collect()
    }
}

/// Where one entry of a cost matrix comes from.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CostOrigin {
    /// The route is a clue's own: -M.
    pub is_clue: bool,
    /// The clues of the same digit whose restricted sets hold the cell: +M each.
    pub restricted_by: Vec<Cell>,
    /// The positions of the variant rules that keep the digit out of the cell: +M each.
    pub barred_by: Vec<usize>,
    pub pinned: bool,
    pub banned: bool,
}

impl CostOrigin {
    pub fn of(route: Route, puzzle: &Puzzle, perturbation: &Perturbation) -> Self {
        let rivals = puzzle.restricted_set(route.cell).filter(|&cell| puzzle.get(cell) == Some(route.digit));
        let mut restricted_by: Vec<Cell> = rivals.collect();
        restricted_by.sort();
        Self {
            is_clue: route.is_used_by(puzzle.clues()),
            restricted_by,
            barred_by: Route::barred(puzzle).filter(|&(_, barred)| barred == route).map(|(rule, _)| rule).collect(),
            pinned: perturbation.contains(Change::Pin(route)),
            banned: perturbation.contains(Change::Ban(route)),
        }
    }
}
