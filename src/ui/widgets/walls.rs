//! The lines of a grid that has cages or jigsaw regions. A cage is open inside, with its sum on its top wall.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::canvas::Canvas;
use super::theme::{FAINT, PLAIN, RULE};
use crate::puzzle::{Cell, Puzzle, RuleKind, UnitKind};

/// For each weight of the arms up, right, down and left, as the digits of a number in base 3.
const JUNCTIONS: &str = " ╴╸╷┐┑╻┒┓╶─╾┌┬┭┎┰┱╺╼━┍┮┯┏┲┳╵┘┙│┤┥╽┧┪└┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Wall {
    Open,
    /// The side of a box, within a cage.
    Dotted,
    /// Between cells that are in no cage.
    Faint,
    Thin,
    Thick,
}

impl Wall {
    fn weight(self) -> usize {
        [0, 0, 1, 1, 2][self as usize]
    }

    fn style(self) -> Style {
        if self == Self::Faint { FAINT } else { PLAIN }
    }
}

/// `place` gives each cell's rectangle, with one line between every two.
pub(super) fn draw(picture: &mut Canvas, puzzle: &Puzzle, place: &dyn Fn(Cell) -> Rect) {
    let (shape, rules, all) = (puzzle.shape(), puzzle.rules(), picture.buffer.area);
    let holders = |kind| -> Vec<Option<usize>> {
        shape.cells().map(|cell| rules.of_kind(kind).position(|it| it.cells.contains(&cell))).collect()
    };
    let (cages, regions) = (holders(RuleKind::Cage), holders(RuleKind::Region));
    let block = |cell| (shape.boxes().map(|_| shape.unit_of(UnitKind::Box, cell)), regions[shape.index_of(cell)]);
    // Rows and columns count from 1 here, so that 0 is outside.
    let wall = |a: (usize, usize), b: (usize, usize)| match (shape.cell(a.0, a.1), shape.cell(b.0, b.1)) {
        (None, None) => Wall::Open,
        (Some(a), Some(b)) => match ([a, b].map(|cell| cages[shape.index_of(cell)]), block(a) == block(b)) {
            ([Some(a), Some(b)], true) if a == b => Wall::Open,
            ([Some(a), Some(b)], false) if a == b => Wall::Dotted,
            (_, false) => Wall::Thick,
            ([None, None], _) => Wall::Faint,
            _ => Wall::Thin,
        },
        _ => Wall::Thick,
    };
    let first = place(Cell::FIRST);
    for (row, column) in (0..=shape.size()).flat_map(|row| (0..=shape.size()).map(move |column| (row, column))) {
        let around = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)];
        let arms @ [_, right, down, _] = [0, 1, 2, 3].map(|at| wall(around[at], around[(at + 1) % 4]));
        let (x, y) = (first.x - 1 + column as u16 * (first.width + 1), first.y - 1 + row as u16 * (first.height + 1));
        let mut put = |x, y, symbol: char, wall: Wall| {
            picture.put(all, x, y, &symbol.to_string(), Style::reset().patch(wall.style()))
        };
        let junction = JUNCTIONS.chars().nth(arms.iter().fold(0, |number, arm| 3 * number + arm.weight()));
        put(x, y, junction.unwrap_or(' '), arms.into_iter().max().unwrap_or(Wall::Open));
        for step in 1..=first.width {
            let is_gap = right == Wall::Dotted && step != first.width.div_ceil(2);
            put(x + step, y, if is_gap { ' ' } else { [' ', '·', '─', '─', '━'][right as usize] }, right);
        }
        (1..=first.height).for_each(|step| _ = put(x, y + step, [' ', '·', '│', '│', '┃'][down as usize], down));
    }
}

pub(super) fn draw_sums(picture: &mut Canvas, puzzle: &Puzzle, place: &dyn Fn(Cell) -> Rect) {
    for (cage, sum) in puzzle.rules().of_kind(RuleKind::Cage).filter_map(|cage| Some((cage, cage.sum()?))) {
        let at = place(cage.cells[0]);
        picture.put(picture.buffer.area, at.x, at.y - 1, &sum.to_string(), Style::reset().patch(RULE));
    }
}
