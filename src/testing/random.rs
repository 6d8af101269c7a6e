//! Seeded property tests, and the random puzzles that they use.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use test_support::backtracker::Oracle;

use super::variants::obeys;
use crate::format::Document;
use crate::puzzle::{Digit, Puzzle, Shape, Symbols};
use crate::tableau::Table;

/// `TEST_EFFORT=20` runs twenty times the cases.
pub fn seeded(cases: u32) -> ProptestConfig {
    let times = std::env::var("TEST_EFFORT").map_or(1, |times| times.parse().unwrap());
    ProptestConfig {
        cases: cases * times,
        rng_seed: RngSeed::Fixed(2010),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A plain puzzle from its text.
pub fn parsed(text: &str) -> Puzzle {
    Puzzle::plain(crate::parse(text).unwrap())
}

pub fn oracle(shape: Shape) -> Oracle {
    Oracle::new(shape.size(), shape.boxes().map(|boxes| (boxes.height(), boxes.width())))
}

pub fn all_solutions(puzzle: &Puzzle) -> Vec<String> {
    let mut solutions = oracle(puzzle.shape()).solutions(&puzzle.clues().to_string(), usize::MAX);
    solutions.retain(|solution| obeys(solution, puzzle));
    solutions
}

/// By the plain rules alone.
pub fn count_up_to(most: usize, puzzle: &Puzzle) -> usize {
    oracle(puzzle.shape()).solutions(&puzzle.clues().to_string(), most).len()
}

/// A valid grid with its digits shuffled, thinned to a share of its cells, with `slips` of them
/// then set at random: that gives puzzles with no solution, with one, and with many.
pub fn random_puzzle(shape: Shape, percent: u32, slips: usize, seed: u64) -> Puzzle {
    let mut random = fastrand::Rng::with_seed(seed);
    let size = shape.size();
    let (height, width) = shape.boxes().map_or((1, size), |boxes| (boxes.height(), boxes.width()));
    let mut digits: Vec<Digit> = shape.digits().collect();
    random.shuffle(&mut digits);
    let mut grid = Puzzle::empty(shape);
    for cell in shape.cells().filter(|_| random.u32(..100) < percent) {
        grid.set(cell, Some(digits[(cell.y() % height * width + cell.y() / height + cell.x()) % size]));
    }
    for _ in 0..slips {
        grid.set(shape.cell_at(random.usize(..shape.cell_count())), random.choice(shape.digits().collect::<Vec<_>>()));
    }
    grid
}

/// Small puzzles, with few enough solutions to list.
pub fn small_puzzles(slips: std::ops::Range<usize>) -> impl Strategy<Value = Puzzle> {
    let kinds = vec![
        (Shape::sudoku(2, 2), 15..60u32),
        (Shape::latin(3), 0..50),
        (Shape::latin(4), 25..60),
        (Shape::latin(5), 40..65),
        (Shape::sudoku(2, 3), 40..65),
        (Shape::sudoku(3, 2), 40..65),
    ];
    let kinds = prop::sample::select(kinds).prop_flat_map(|(shape, percent)| (Just(shape.unwrap()), percent));
    (kinds, slips, any::<u64>()).prop_map(|((shape, percent), slips, seed)| random_puzzle(shape, percent, slips, seed))
}

pub fn any_puzzle() -> impl Strategy<Value = Document> {
    let shapes =
        prop_oneof![prop::sample::select(Shape::all()), prop::sample::select(Shape::usual().collect::<Vec<_>>())];
    let percent = prop::sample::select(vec![0, 3, 30, 60, 97, 100]);
    (shapes, percent, 0..3usize, any::<u64>(), prop::sample::select(Symbols::ALL.to_vec())).prop_map(
        |(shape, percent, slips, seed, symbols)| {
            Document::new(
                random_puzzle(shape, percent, slips, seed),
                if symbols.cover(shape) { symbols } else { Symbols::Digits },
            )
        },
    )
}

/// Small tables full of ties, zeros, halves, forbidden routes and unequal totals.
pub fn small_tables() -> impl Strategy<Value = Table> {
    (1..6usize, 1..6usize, any::<(u64, bool)>()).prop_map(|(rows, columns, (seed, maximises))| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut pick = |words: &str| random.choice(words.split(' ').collect::<Vec<_>>()).unwrap().parse().ok();
        let mut table = Table { maximises, ..Table::blank(rows, columns) };
        table.costs.iter_mut().flatten().for_each(|cost| *cost = pick("0 0 1 1 2 3 0.5 -1 forbidden"));
        table
            .sources
            .iter_mut()
            .chain(&mut table.destinations)
            .for_each(|line| line.1 = pick("0 1 1 2 2 3 1.5").unwrap());
        table
    })
}

/// What people write around a puzzle or a table.
pub const PROSE: [&str; 26] = [
    "",
    "",
    "Hi all, stuck on no. 4512 from 12 March 2024 (took me 45 min):",
    "I got stuck after 20 min.",
    "I have 3 or 7 in r5c2. Thanks!",
    "Rated 7.2, 26 clues, 45 min.",
    "12",
    "- 17 -",
    "Page 3 of 10",
    "2024-03-15",
    "15.03.2024 10:41",
    "Puzzle 1204",
    "Puzzle #7",
    "## Week 3",
    "Any ideas...?",
    "----------",
    "* * *",
    "ED=7.2/1.2/1.2",
    "Call 555 0100 or 555 0199",
    "See https://example.org/forum/t/40213?page=2",
    "BAD IDEA",
    "a b c",
    "Tried 1, 2, 4 and 9 in box 3; no luck",
    "Name: ____________  Time: ______",
    "Scores: 10, 20, 30, 40",
    "(c) 2026, all rights reserved",
];

/// The text with one digit changed to another from 1 to 9. Comments, which start with `#`, are left alone.
pub fn with_one_number_changed(text: &str, random: &mut fastrand::Rng) -> Option<String> {
    let is_in_comment = |at: usize| text[..at].rsplit('\n').next().is_some_and(|line| line.contains('#'));
    let places: Vec<usize> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
    let at = random.choice(places).filter(|&at| !is_in_comment(at))?;
    let digit = (text.as_bytes()[at] - b'0' + random.u8(..8)) % 9 + 1;
    Some(format!("{}{digit}{}", &text[..at], &text[at + 1..]))
}
