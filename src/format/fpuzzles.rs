//! What the reader and the writer of f-puzzles JSON share: the field of each rule, and the boxes that go without saying.

use crate::puzzle::{Cell, Kind};

/// Given marks and regions stand in the grid, and so have no field. X and V share one, as do the two negative rules.
pub(super) const FIELDS: [(Kind, &str); 22] = [
    (Kind::Cage, "killercage"),
    (Kind::Thermometer, "thermometer"),
    (Kind::Arrow, "arrow"),
    (Kind::WhiteDot, "difference"),
    (Kind::BlackDot, "ratio"),
    (Kind::X, "xv"),
    (Kind::V, "xv"),
    (Kind::Renban, "renban"),
    (Kind::Whisper, "whispers"),
    (Kind::Palindrome, "palindrome"),
    (Kind::LittleKiller, "littlekillersum"),
    (Kind::Odd, "odd"),
    (Kind::Even, "even"),
    (Kind::ExtraRegion, "extraregion"),
    (Kind::RisingDiagonal, "diagonal+"),
    (Kind::FallingDiagonal, "diagonal-"),
    (Kind::AntiKnight, "antiknight"),
    (Kind::AntiKing, "antiking"),
    (Kind::DisjointGroups, "disjointgroups"),
    (Kind::NonConsecutive, "nonconsecutive"),
    (Kind::AllBlackDots, "negative"),
    (Kind::AllXv, "negative"),
];

pub(super) const NEGATIVES: [(Kind, &str); 2] = [(Kind::AllBlackDots, "ratio"), (Kind::AllXv, "xv")];

/// Each with its step down and to the right.
pub(super) const DIRECTIONS: [(&str, (isize, isize)); 4] =
    [("DR", (1, 1)), ("DL", (1, -1)), ("UR", (-1, 1)), ("UL", (-1, -1))];

/// The region of a cell that names none. Boxes are as near to square as they can be, and no taller than wide.
pub(super) fn usual_region(cell: Cell, size: usize) -> usize {
    let height = (1..=size.isqrt()).rfind(|&height| size.is_multiple_of(height)).unwrap_or(1);
    cell.y() / height * height + cell.x() / (size / height)
}
