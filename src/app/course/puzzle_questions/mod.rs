//! The numbers of the steps on a Sudoku. Each step has a function that fills in its placeholders.
//!
//! A question asks for several numbers where one alone would be easy to guess.

mod branch_and_bound_step;
mod chapter_2;
mod chapter_3;

use fastrand::Rng;

use super::exercises::{Exercise, StartingWork};
use super::placeholders::label;
use super::puzzles;
use crate::puzzle::{Cell, Digit, Grid, Puzzle, Shape};
use crate::solver::Problem;
use crate::transport::{CostMatrix, Route};
pub(super) use branch_and_bound_step::first_branch;
pub(super) use chapter_2::{LONGEST_LIST, hint_on_list};
pub(super) use chapter_3::{follow_cbc, last_split};

/// Poses a question on a puzzle. `None` if the puzzle does not suit it, and another is drawn.
pub(super) type Poser = fn(&PuzzleFacts, &mut Exercise, &mut Rng) -> Option<()>;

/// By the steps' ids.
pub(super) const POSERS: [(&str, Poser); 20] = [
    ("routes", chapter_2::routes),
    ("restricted", chapter_2::restricted_sets),
    ("cost", chapter_2::row_of_costs),
    ("target", chapter_2::target),
    ("printed", chapter_2::two_swaps),
    ("rule-count", chapter_2::rule_count),
    ("rules", chapter_2::repeat),
    ("pins", chapter_2::pins_and_bans),
    ("ban", chapter_2::deciding_ban),
    ("count", chapter_2::parts),
    ("list", chapter_2::listing),
    ("plain", chapter_3::partial_swap),
    ("split", chapter_3::split_digit),
    ("bound", chapter_3::bounds),
    ("deceptive", chapter_3::verdicts),
    ("branch", chapter_3::branching),
    ("child", chapter_3::child),
    ("open", chapter_3::open_routes),
    ("single", chapter_3::three_singles),
    ("variant", chapter_3::cage),
];

pub(super) struct PuzzleFacts {
    clues: Grid,
    costs: CostMatrix,
    solutions: Vec<Grid>,
}

/// Two blank cells of a solution trade their digits. Supply and demand still hold, and the rules do not.
#[derive(Clone, Copy)]
struct Swap {
    /// The two new routes, and what they cost.
    routes: [Route; 2],
    costs: [i32; 2],
}

impl Swap {
    fn penalty(self) -> i32 {
        self.costs.iter().sum()
    }

    fn describe(self) -> String {
        self.routes.map(label).join(" and ")
    }
}

impl PuzzleFacts {
    pub fn of(clues: Grid) -> Self {
        let solutions = puzzles::solutions(&Problem::new(Puzzle::plain(clues.clone()), true));
        Self { costs: CostMatrix::new(&clues), solutions, clues }
    }

    /// With the placeholders that every step may use. The cursor is on a clue, where no answer lies.
    pub fn exercise(&self) -> Exercise {
        let mut exercise = Exercise::new(StartingWork::Puzzle(self.clues.clone()));
        exercise.set("size", self.shape().size());
        exercise.set("cells", self.shape().cell_count());
        exercise.set("clues", self.clues.filled_count());
        exercise.set("target", self.target());
        exercise.set("solutions", self.solutions.len());
        exercise.solutions = self.solutions.clone();
        exercise.focus = Route::used_by(&self.clues).next();
        exercise
    }

    fn shape(&self) -> Shape {
        self.clues.shape()
    }

    fn target(&self) -> i32 {
        self.costs.target()
    }

    fn blanks(&self) -> impl Iterator<Item = Cell> {
        self.shape().cells().filter(|&cell| self.clues.get(cell).is_none())
    }

    fn clues_of(&self, digit: Digit) -> Vec<Cell> {
        self.clues.filled().filter(|&(_, clue)| clue == digit).map(|(cell, _)| cell).collect()
    }

    fn count_using(&self, route: Route) -> usize {
        self.solutions.iter().filter(|solution| route.is_used_by(solution)).count()
    }

    /// The routes into a cell that some solution uses.
    fn possible_routes(&self, cell: Cell) -> Vec<Route> {
        let routes = self.shape().digits().map(|digit| Route { cell, digit });
        routes.filter(|&route| self.count_using(route) > 0).collect()
    }

    /// The cells in which the solutions differ.
    fn varying_cells(&self) -> Vec<Cell> {
        self.blanks().filter(|&cell| self.possible_routes(cell).len() > 1).collect()
    }

    /// The first solution's routes into the blanks.
    fn solved_routes(&self) -> Vec<Route> {
        let routes = self.solutions.iter().take(1).flat_map(Route::used_by);
        routes.filter(|route| !route.is_used_by(&self.clues)).collect()
    }

    fn any_swap(&self, is_free: bool, random: &mut Rng) -> Option<Swap> {
        let solved = self.solved_routes();
        let mut swaps = Vec::new();
        for (at, &second) in solved.iter().enumerate() {
            for &first in solved[..at].iter().filter(|first| first.digit != second.digit) {
                let routes = [Route { digit: second.digit, ..first }, Route { digit: first.digit, ..second }];
                swaps.push(Swap { routes, costs: routes.map(|route| self.costs.cost(route)) });
            }
        }
        swaps.retain(|swap| (swap.penalty() == 0) == is_free);
        random.choice(swaps)
    }
}

/// That many of the items, in their own order. `None` if there are too few.
fn some_of<T>(mut items: Vec<T>, count: usize, random: &mut Rng) -> Option<Vec<T>> {
    while items.len() > count {
        items.remove(random.usize(..items.len()));
    }
    (items.len() == count).then_some(items)
}
