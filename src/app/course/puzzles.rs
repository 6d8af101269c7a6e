//! The puzzles of the course, drawn from `assets/course-puzzles.txt`.

use fastrand::Rng;

use crate::format::parse;
use crate::puzzle::{Cell, Digit, Grid, Puzzle};
use crate::solver::{Incidence, Problem, SolutionCounter};
use crate::transport::Route;

/// No step asks about a puzzle with as many solutions.
const MOST_SOLUTIONS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PuzzleKind {
    /// A 6x6 with several solutions.
    Small,
    /// The same with more clues, so that their number varies.
    Filled,
    /// A 4x4 with three to five clues.
    Tiny,
    Hard,
    Bounded,
    Deceptive,
}

impl PuzzleKind {
    pub const NAMED: [(&str, Self); 6] = [
        ("small", Self::Small),
        ("filled", Self::Filled),
        ("tiny", Self::Tiny),
        ("hard", Self::Hard),
        ("bounded", Self::Bounded),
        ("deceptive", Self::Deceptive),
    ];
}

/// A hard puzzle is kept for the optimum that CBC picks among many, so it is not disguised. `turn` goes through
/// all of those before one comes again.
pub(super) fn draw(kind: PuzzleKind, turn: u64, random: &mut Rng) -> Grid {
    let mut any = |name| disguised(&from_pool(name, random.u64(..)), random);
    match kind {
        PuzzleKind::Hard => from_pool("hard", turn),
        PuzzleKind::Small => any("small"),
        PuzzleKind::Bounded => any("bounded"),
        PuzzleKind::Deceptive => any("deceptive"),
        PuzzleKind::Filled => {
            let clues = any("small");
            let solution = solutions(&Problem::new(Puzzle::plain(clues.clone()), true)).swap_remove(0);
            with_more_clues(clues, &solution, random.usize(..=8), random)
        }
        PuzzleKind::Tiny => {
            let solution = any("tiny");
            with_more_clues(Grid::empty(solution.shape()), &solution, random.usize(3..=5), random)
        }
    }
}

/// The puzzles that are asked about are small enough to count on the spot.
pub(super) fn solutions(problem: &Problem) -> Vec<Grid> {
    let incidence = Incidence::of(&problem.puzzle);
    SolutionCounter::new(problem).take(MOST_SOLUTIONS).map(|leaf| leaf.grid(&incidence)).collect()
}

fn from_pool(name: &str, turn: u64) -> Grid {
    let lines = include_str!("../../../assets/course-puzzles.txt").lines();
    let pool: Vec<&str> = lines.filter_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).collect();
    parse(pool[(turn % pool.len() as u64) as usize]).expect("the course's puzzles are well formed")
}

fn with_more_clues(mut clues: Grid, solution: &Grid, count: usize, random: &mut Rng) -> Grid {
    let mut into_blanks: Vec<Route> = Route::used_by(solution).filter(|route| !route.is_used_by(&clues)).collect();
    random.shuffle(&mut into_blanks);
    for route in into_blanks.into_iter().take(count) {
        clues.set(route.cell, Some(route.digit));
    }
    clues
}

/// Renaming digits, and shuffling bands and the lines within them, keeps the number of solutions and the
/// optimum of the LP.
fn disguised(clues: &Grid, random: &mut Rng) -> Grid {
    let size = clues.shape().size();
    let (height, width) = clues.shape().block();
    let mut order = |band: usize| {
        let mut bands: Vec<Vec<usize>> = (0..size).step_by(band).map(|first| (first..first + band).collect()).collect();
        bands.iter_mut().for_each(|band| random.shuffle(band));
        random.shuffle(&mut bands);
        bands.concat()
    };
    let rows = order(height);
    let columns = order(width);
    let digits = order(size);
    let mut grid = Grid::empty(clues.shape());
    for (cell, digit) in clues.filled() {
        grid.set(Cell::at(rows[cell.y()], columns[cell.x()]), Some(Digit::from_index(digits[digit.index()])));
    }
    grid
}
