//! New puzzles: take a random solution, and blank cells while it stays the only one.
//!
//! The solution comes from scattering a few random clues and solving. Digging then visits the cells in a random order,
//! each with its partner under the symmetry, and blanks them unless that lets in a second solution or makes the puzzle
//! harder than was asked. Hard puzzles are rare, so one that is too easy climbs towards them: some clues are put
//! back, it is dug again, and the result is kept if it leaves at least as much that singles cannot settle. A grid that
//! never reaches the level is given up for another. Every budget is in steps, so a seed always gives the same puzzle.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{ReportProgress, another_solution};
use crate::puzzle::{Cell, Grid, Puzzle, Rules, Shape};
use crate::solver::{Advance, Incidence, Level, OpenRoutes, Problem, Search, SolutionCounter, Undecided};
use crate::transport::{Change, CostMatrix, Route};

/// Past this size, proving each removal takes too long.
pub(crate) const LARGEST_GENERATED: usize = 16;

/// Full grids to try before saying that a level is out of reach.
const ATTEMPTS: usize = 200;

/// Tries at making one grid's puzzle harder, and the cells (with their partners) put back for each.
const CLIMBS: usize = 100;
const PUT_BACK: usize = 6;

/// Search steps to spend on one question. Steps, not seconds, so that a seed always repeats.
const STEP_BUDGET: usize = 2000;

/// A pattern that the clues' places follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Symmetry {
    #[default]
    None,
    /// A half turn.
    Rotational,
    /// Left to right.
    Mirror,
    /// Across the main diagonal.
    Diagonal,
}

impl Symmetry {
    pub const ALL: [Self; 4] = [Self::None, Self::Rotational, Self::Mirror, Self::Diagonal];

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Rotational => "rotational",
            Self::Mirror => "mirror",
            Self::Diagonal => "diagonal",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Rotational => "a half turn",
            Self::Mirror => "left to right",
            Self::Diagonal => "across the main diagonal",
        }
    }

    pub fn partner(self, cell: Cell, shape: Shape) -> Cell {
        let last = shape.size() - 1;
        match self {
            Self::None => cell,
            Self::Rotational => Cell::at(last - cell.y(), last - cell.x()),
            Self::Mirror => Cell::at(cell.y(), last - cell.x()),
            Self::Diagonal => Cell::at(cell.x(), cell.y()),
        }
    }
}

/// Everything that decides a new puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GeneratorOptions {
    pub shape: Shape,
    /// `None` takes singles or probing, as it comes.
    pub level: Option<Level>,
    pub symmetry: Symmetry,
    pub seed: u64,
}

impl GeneratorOptions {
    /// Whether a puzzle is of the wanted level.
    fn accepts(self, puzzle: &Puzzle) -> bool {
        self.level.is_none_or(|level| level == Level::of(puzzle))
    }
}

/// A puzzle that is proved to have one solution. `None` if no attempt reached the level: the
/// smallest shapes have no hard puzzles.
pub(crate) fn generate(
    options: GeneratorOptions,
    rules: Rules,
    progress: ReportProgress,
) -> Result<Option<Puzzle>, Undecided> {
    let mut random = Rng::with_seed(options.seed);
    let blank = Puzzle::new(Grid::empty(options.shape), rules);
    for _ in 0..ATTEMPTS {
        let Some(solution) = random_solution(&blank, &mut random) else { continue };
        let puzzle = dig(blank.with(&solution), &solution, options, &mut random, progress);
        let puzzle = climb(puzzle, &solution, options, &mut random, progress);
        if options.accepts(&puzzle) && another_solution(&Problem::new(puzzle.clone(), true), &solution)?.is_none() {
            return Ok(Some(puzzle));
        }
    }
    Ok(None)
}

/// Puts clues back and digs again, until the puzzle is of the wanted level or the tries are spent.
fn climb(
    mut puzzle: Puzzle,
    solution: &Grid,
    options: GeneratorOptions,
    random: &mut Rng,
    progress: ReportProgress,
) -> Puzzle {
    for _ in 0..CLIMBS {
        if options.accepts(&puzzle) {
            break;
        }
        let mut fuller = puzzle.clone();
        for cell in shuffled_pairs(options, random).into_iter().take(PUT_BACK).flatten() {
            fuller.set(cell, solution.get(cell));
        }
        let other = dig(fuller, solution, options, random, progress);
        if options.accepts(&other) || left_by_singles(&other) >= left_by_singles(&puzzle) {
            puzzle = other;
        }
    }
    puzzle
}

/// A random full grid to start setting from, which CBC has confirmed.
pub(crate) fn full_grid(blank: &Puzzle, seed: u64) -> Result<Option<Grid>, Undecided> {
    let mut random = Rng::with_seed(seed);
    let Some(grid) = (0..ATTEMPTS).find_map(|_| random_solution(blank, &mut random)) else { return Ok(None) };
    Ok(Search::unnumbered(&Problem::new(blank.with(&grid), true)).next_solution()?.map(|solution| solution.grid))
}

/// The clues of a puzzle with this one solution, less every clue, or pair of clues under the symmetry, that can go.
pub(crate) fn remove_spare_clues(
    problem: &Problem,
    solution: &Grid,
    options: GeneratorOptions,
    progress: ReportProgress,
) -> Result<Puzzle, Undecided> {
    let mut puzzle = problem.puzzle.clone();
    let pairs = shuffled_pairs(options, &mut Rng::with_seed(options.seed));
    for (done, pair) in pairs.iter().enumerate() {
        progress(done, pairs.len());
        let fewer = problem.with_puzzle(puzzle.without(pair));
        if fewer.puzzle != puzzle && another_solution(&fewer, solution)?.is_none() {
            puzzle = fewer.puzzle;
        }
    }
    Ok(puzzle)
}

fn left_by_singles(puzzle: &Puzzle) -> usize {
    let incidence = Incidence::of(puzzle);
    OpenRoutes::new(&incidence, &CostMatrix::of(puzzle)).map_or(0, |open| open.unsettled(&incidence))
}

/// Scatters clues that presolve has nothing against over a quarter of the grid, and solves that. Variant rules may
/// leave room for far fewer, so then their number is random too.
fn random_solution(blank: &Puzzle, random: &mut Rng) -> Option<Grid> {
    let shape = blank.shape();
    let incidence = Incidence::of(blank);
    let mut routes: Vec<Route> = Route::all(shape).collect();
    random.shuffle(&mut routes);
    let mut open = OpenRoutes::new(&incidence, &CostMatrix::of(blank)).ok()?;
    let halvings = if blank.rules().is_empty() { 0 } else { random.u32(..7) };
    let wanted = shape.cell_count().div_ceil(4) >> halvings;
    let mut clues = Grid::empty(shape);
    for route in routes {
        if clues.filled_count() >= wanted {
            break;
        }
        let mut trial = open.clone();
        if open.is_open(&incidence, incidence.id(route)) && trial.apply(&incidence, Change::Pin(route)).is_ok() {
            clues.set(route.cell, Some(route.digit));
            open = trial;
        }
    }
    match SolutionCounter::within(&incidence, open).first_within(STEP_BUDGET) {
        Advance::Found(leaf) => Some(leaf.grid(&incidence)),
        Advance::Working | Advance::Finished => None,
    }
}

/// Each cell with its partner under the symmetry, in a random order.
fn shuffled_pairs(options: GeneratorOptions, random: &mut Rng) -> Vec<[Cell; 2]> {
    let pairs = options.shape.cells().map(|cell| [cell, options.symmetry.partner(cell, options.shape)]);
    let mut pairs: Vec<[Cell; 2]> = pairs.filter(|[cell, partner]| cell <= partner).collect();
    random.shuffle(&mut pairs);
    pairs
}

/// Blanks each pair of clues in turn, unless that loses uniqueness or goes past the level.
fn dig(
    mut puzzle: Puzzle,
    solution: &Grid,
    options: GeneratorOptions,
    random: &mut Rng,
    progress: ReportProgress,
) -> Puzzle {
    let mut pairs = shuffled_pairs(options, random);
    pairs.retain(|&[cell, _]| puzzle.get(cell).is_some());
    for (done, pair) in pairs.iter().enumerate() {
        progress(done, pairs.len());
        let fewer = Problem::new(puzzle.without(pair), true);
        // Keeping a clue is always safe, so only a removal needs a proof.
        let is_forced = |route: Route| {
            matches!(SolutionCounter::new(&fewer.with(Change::Ban(route))).first_within(STEP_BUDGET), Advance::Finished)
        };
        // The puzzle has a solution, so when presolve settles it, it has no other.
        let stays_unique = match (Level::of(&fewer.puzzle), options.level) {
            (Level::Singles, _) => true,
            (Level::Probing, wanted) => wanted != Some(Level::Singles),
            (Level::Branching, Some(Level::Branching)) => {
                Route::used_by(solution).filter(|route| pair.contains(&route.cell)).all(is_forced)
            }
            (Level::Branching, _) => false,
        };
        if stays_unique {
            puzzle = fewer.puzzle;
        }
    }
    puzzle
}
