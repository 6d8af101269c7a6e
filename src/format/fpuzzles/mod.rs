//! What the reader and the writer of f-puzzles JSON share: the field of each rule, and the boxes that go without saying.

pub(super) mod drawn_copies;
pub(super) mod ruleset;
#[cfg(test)]
mod tests;

use crate::puzzle::{Cell, RuleKind};

/// Each kind of rule that has a field, with its name. X and V share one, as do the two negative rules.
pub(super) fn fields() -> impl Iterator<Item = (RuleKind, &'static str)> {
    RuleKind::all().filter_map(|kind| Some((kind, kind.definition().field.name()?)))
}

pub(super) const NEGATIVES: [(RuleKind, &str); 2] = [(RuleKind::AllBlackDots, "ratio"), (RuleKind::AllXv, "xv")];

/// Each with its step down and to the right.
pub(super) const DIRECTIONS: [(&str, (isize, isize)); 4] =
    [("DR", (1, 1)), ("DL", (1, -1)), ("UR", (-1, 1)), ("UL", (-1, -1))];

/// The region of a cell that names none. Boxes are as near to square as they can be, and no taller than wide.
pub(super) fn usual_region(cell: Cell, size: usize) -> usize {
    let height = (1..=size.isqrt()).rfind(|&height| size.is_multiple_of(height)).unwrap_or(1);
    cell.y() / height * height + cell.x() / (size / height)
}

/// The keys under which a cell has its colours.
pub(super) const COLOURS: [&str; 2] = ["c", "cArray"];

pub(super) fn cell_name(cell: Cell) -> String {
    format!("R{}C{}", cell.row(), cell.column())
}

/// The place outside the grid from which a rule's cells come in by this step, such as `R0C3`.
pub(super) fn place_before(first: Cell, (down, right): (isize, isize)) -> String {
    format!("R{}C{}", first.row() as isize - down, first.column() as isize - right)
}
