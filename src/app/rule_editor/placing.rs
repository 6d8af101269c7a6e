//! Which rules fit a selection, and the puzzle with a new rule on it.

use crate::puzzle::{Cell, LineEnds, Parameter, Placement, Puzzle, Rule, RuleDrawing, RuleKind, Rules, Shape};

/// The whole diagonal, row or column that these cells lie along, in their direction. One cell on the rim will do where it
/// leaves no doubt.
fn from_outside(cells: &[Cell], placement: Placement, shape: Shape) -> Option<Vec<Cell>> {
    let first = *cells.first()?;
    let through_first = |&(down, right): &(isize, isize)| {
        let start = shape.ray(first, -down, -right).last()?;
        let all: Vec<Cell> = shape.ray(start, down, right).collect();
        let is_along = cells.get(1).map_or(start == first, |&second| shape.step(first, down, right) == Some(second));
        (is_along && cells.iter().all(|cell| all.contains(cell))).then_some(all)
    };
    let fitting: Vec<Vec<Cell>> = placement.ways_in().iter().filter_map(through_first).collect();
    fitting.iter().find(|all| fitting.len() == 1 || all.len() == 1).cloned()
}

/// The cells as a shape followed by its copy, if they fall into two such parts.
///
/// The copy is the shape moved by some step, which takes the first cell to one of the others. Each such step is tried. It
/// cannot run along a row or a column, where digits would repeat, and the longest is the likeliest to be meant.
fn twins(cells: &[Cell], shape: Shape) -> Option<Vec<Cell>> {
    let mut sorted = cells.to_vec();
    sorted.sort();
    let (&first, others) = sorted.split_first()?;
    let moved_to = |target: Cell| {
        let down = target.y() as isize - first.y() as isize;
        let right = target.x() as isize - first.x() as isize;
        let mut original = Vec::new();
        let mut copy = Vec::new();
        for &cell in &sorted {
            if !copy.contains(&cell) {
                original.push(cell);
                copy.push(shape.step(cell, down, right).filter(|moved| sorted.contains(moved))?);
            }
        }
        (down != 0 && right != 0).then(|| [original, copy].concat())
    };
    others.iter().rev().find_map(|&target| moved_to(target))
}

/// What the selection lacks for a rule. A file may have more, but this is what can be drawn.
pub(super) fn unmet_need(kind: RuleKind, cells: &[Cell], puzzle: &Puzzle) -> Option<String> {
    let shape = puzzle.shape();
    let size = puzzle.shape().size();
    let touch = |two: &[Cell]| two[0].distance(two[1]) == 1;
    Some(match (kind, kind.placement()) {
        (RuleKind::DisjointGroups, _) if shape.boxes().is_none() && !puzzle.rules().has(RuleKind::Region) => {
            "needs boxes".into()
        }
        (_, Placement::Grid) => return None,
        _ if cells.is_empty() => "needs a selected cell".into(),
        (_, placement @ Placement::Diagonal) if from_outside(cells, placement, shape).is_none() => {
            "needs 2 cells of a diagonal".into()
        }
        (_, placement @ Placement::RowOrColumn) if from_outside(cells, placement, shape).is_none() => {
            "needs 2 cells, from the clue's side".into()
        }
        (_, Placement::Twins) if twins(cells, shape).is_none() => "needs a shape, and a copy down and across".into(),
        (_, Placement::Corner) if cells.len() != 4 || Rule::new(kind, cells, None).corner(shape).is_none() => {
            "needs a square of 4 cells".into()
        }
        (RuleKind::Region, _) if cells.len() != size => format!("needs {size} cells"),

        (_, Placement::Area) | (RuleKind::Renban | RuleKind::Nabner, _) if cells.len() > size => {
            format!("takes up to {size} cells")
        }
        (_, Placement::Pair) if cells.len() != 2 || !touch(cells) => "needs 2 cells that touch".into(),
        _ if matches!(kind.drawing(), RuleDrawing::Line { ends: LineEnds::Circles, .. }) && cells.len() < 3 => {
            "needs a path of 3 cells or more".into()
        }
        (_, Placement::Line) if cells.len() < 2 || !cells.windows(2).all(touch) => "needs a path of cells".into(),
        _ => return None,
    })
}

fn is_same(rule: &Rule, cells: &[Cell]) -> bool {
    // A row may have a clue at each end.
    let is_from_same_side = rule.side().is_none() || rule.cells.first() == cells.first();
    is_from_same_side && rule.cells.len() == cells.len() && cells.iter().all(|cell| rule.cells.contains(cell))
}

/// The cells of each rule that a selection makes.
pub(super) fn places(kind: RuleKind, cells: &[Cell], shape: Shape) -> Vec<Vec<Cell>> {
    match kind.placement() {
        Placement::Grid => vec![Vec::new()],
        Placement::Cell => cells.iter().map(|&cell| vec![cell]).collect(),
        Placement::Diagonal | Placement::RowOrColumn => {
            from_outside(cells, kind.placement(), shape).into_iter().collect()
        }
        Placement::Twins => twins(cells, shape).into_iter().collect(),
        _ => vec![cells.to_vec()],
    }
}

/// A rule takes the place of one of its kind on the same cells, which is how a number is changed. A new cage takes the
/// place of every cage that it overlaps.
pub(super) fn replaced<'a>(puzzle: &'a Puzzle, kind: RuleKind, places: &[Vec<Cell>]) -> Vec<&'a Rule> {
    let of_kind = || puzzle.rules().of_kind(kind);
    let same: Vec<&Rule> = of_kind().filter(|old| places.iter().any(|cells| is_same(old, cells))).collect();
    let overlaps = |old: &&Rule| places.iter().flatten().any(|cell| old.cells.contains(cell));
    if kind == RuleKind::Cage && same.is_empty() { of_kind().filter(overlaps).collect() } else { same }
}

/// The error is a cause.
pub(super) fn with_rule(
    puzzle: &Puzzle,
    kind: RuleKind,
    parameter: Parameter,
    places: &[Vec<Cell>],
) -> Result<Puzzle, String> {
    let replaced = replaced(puzzle, kind, places);
    let kept = puzzle.rules().list().iter().filter(|old| !replaced.contains(old)).cloned();
    let shape = puzzle.shape();
    let shape = Shape::latin(shape.size()).filter(|_| kind == RuleKind::Region).unwrap_or(shape);
    let new = places.iter().map(|cells| Rule { kind, cells: cells.clone(), parameter });
    Ok(Puzzle::new(puzzle.clues().reshaped(shape), Rules::new(shape, kept.chain(new))?))
}
