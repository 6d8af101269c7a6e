//! Renban and region sum lines, of which SudokuMaker takes all that share a cell as one. Such a line may branch or
//! close, while a line of f-puzzles is one list of cells.

use std::collections::{BTreeMap, BTreeSet};

use crate::puzzle::Cell;

/// Each cell on a line, and those that a line steps to from it.
pub(super) struct JoinedLines(BTreeMap<Cell, BTreeSet<Cell>>);

impl JoinedLines {
    pub fn of(lines: &[Vec<Cell>]) -> Self {
        let mut steps: BTreeMap<_, _> = lines.iter().flatten().map(|&cell| (cell, BTreeSet::new())).collect();
        for pair in lines.iter().flat_map(|line| line.windows(2)).filter(|pair| pair[0] != pair[1]) {
            steps.entry(pair[0]).or_default().insert(pair[1]);
            steps.entry(pair[1]).or_default().insert(pair[0]);
        }
        Self(steps)
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.0.keys().copied()
    }

    /// A walk over each joined line, from an end if it has one. At the tip of a branch it turns back on itself.
    pub fn walks(&self) -> Vec<Vec<Cell>> {
        let ends = self.cells().filter(|cell| self.0[cell].len() == 1);
        let mut seen = BTreeSet::new();
        let mut walks = Vec::new();
        for start in ends.chain(self.cells()) {
            if !seen.contains(&start) {
                let walk = self.walk(start, |_| true);
                seen.extend(walk.iter().copied());
                walks.push(walk);
            }
        }
        walks
    }

    /// Lines that together give one sum to all the stretches of a joined line, a stretch being its connected cells in one
    /// region. A line with two ends stays whole. Any other is cut into pairs of neighbouring stretches.
    pub fn region_sum_lines(&self, region_of: impl Fn(Cell) -> Option<usize>) -> Vec<Vec<Cell>> {
        let stretch = |start: Cell| {
            let mut seen = BTreeSet::new();
            let mut cells = self.walk(start, |cell| region_of(cell) == region_of(start));
            cells.retain(|&cell| seen.insert(cell));
            cells
        };
        let mut lines = Vec::new();
        for walk in self.walks() {
            if self.0[&walk[0]].len() <= 1 && walk.iter().all(|cell| self.0[cell].len() <= 2) {
                lines.push(walk);
                continue;
            }
            let mut reached: BTreeSet<Cell> = stretch(walk[0]).into_iter().collect();
            for pair in walk.windows(2) {
                if !reached.contains(&pair[1]) {
                    let next = stretch(pair[1]);
                    reached.extend(&next);
                    lines.push(stretch(pair[0]).into_iter().rev().chain(next).collect());
                }
            }
        }
        lines
    }

    /// Depth first over the cells that may be entered, up to the last new one.
    fn walk(&self, start: Cell, may_enter: impl Fn(Cell) -> bool) -> Vec<Cell> {
        let mut seen = BTreeSet::from([start]);
        let mut way_back = vec![start];
        let mut walk = vec![start];
        let mut length = 1;
        while let Some(here) = way_back.last() {
            if let Some(&next) = self.0[here].iter().find(|&&cell| !seen.contains(&cell) && may_enter(cell)) {
                seen.insert(next);
                way_back.push(next);
                length = walk.len() + 1;
            } else {
                way_back.pop();
            }
            walk.extend(way_back.last());
        }
        walk.truncate(length);
        walk
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    /// Lines of a 4x4 by the numbers of their cells, and what `join` makes of them.
    fn joined(lines: &[&[usize]], join: impl Fn(&JoinedLines) -> Vec<Vec<Cell>>) -> Vec<Vec<usize>> {
        let shape = Shape::latin(4).unwrap();
        let lines: Vec<Vec<Cell>> =
            lines.iter().map(|line| line.iter().map(|&at| shape.cell_at(at)).collect()).collect();
        join(&JoinedLines::of(&lines))
            .iter()
            .map(|line| line.iter().map(|&cell| shape.index_of(cell)).collect())
            .collect()
    }

    #[test]
    fn lines_that_share_a_cell_are_one() {
        assert_eq!(joined(&[&[0, 1], &[3, 2], &[8, 9], &[2, 1]], JoinedLines::walks), [vec![0, 1, 2, 3], vec![8, 9]]);
        assert_eq!(joined(&[&[0, 1, 2], &[1, 5]], JoinedLines::walks), [[0, 1, 2, 1, 5]]);
    }

    #[test]
    fn a_region_sum_counts_each_cell_of_a_loop_or_a_branch_once() {
        let sums = |network: &JoinedLines| network.region_sum_lines(|cell| Some(cell.y() / 2 * 2 + cell.x() / 2));
        assert_eq!(joined(&[&[0, 1, 2], &[7, 2]], sums), [[0, 1, 2, 7]]);
        assert_eq!(joined(&[&[1, 2, 6, 5, 1]], sums), [[5, 1, 2, 6]]);
        assert_eq!(joined(&[&[4, 5, 6], &[5, 9]], sums), [[4, 5, 6], [4, 5, 9]]);
    }
}
