//! Puzzles for tests, made by `sudoku-transport generate`. The backtracker confirms their counts.

pub const UNIQUE: &str = "..5..8..2.93.1..5......2.7....8..5.737.....169.8..1....2.3......3..5.72.4..2..9..";
pub const HARD: &str = "...3....7..5.17.2...8...9...8...5.4...9...1...5.6...7...1...8...3.42.5..5....3...";
pub const TWELVE: &str = "........9....8.7.5.8.13....3..97.4.....4.8.....6.23..8....47.3.6.2.5....8........";
/// It has no visible clash.
pub const NONE: &str = "..5..1.2..9......81.729....56...8.31.........38.1...76....852.76......9..5.9..8..";
/// A 4x4 with six solutions.
pub const SMALL: &str = "1.....1...3...4.";

pub fn empty(size: usize) -> String {
    ".".repeat(size * size)
}
