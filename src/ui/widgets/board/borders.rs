//! The lines of a grid that has cages or jigsaw regions. A cage that cannot be painted is open inside.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::layout::BoardLayout;
use crate::puzzle::{Cell, Puzzle, RuleDrawing, Shape, UnitKind};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{PLAIN, THIN_LINE};

/// For each weight of the arms up, right, down and left, as the digits of a number in base 3.
const JUNCTIONS: &str = " ╴╸╷┐┑╻┒┓╶─╾┌┬┭┎┰┱╺╼━┍┮┯┏┲┳╵┘┙│┤┥╽┧┪└┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈╹┚┛╿┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Border {
    Open,
    /// The side of a box, within a cage.
    Dotted,
    /// Between cells that are in no cage, where others are outlined. Not every terminal can make a line faint.
    Dashed,
    /// Between cells, where no cage is outlined.
    Faint,
    Thin,
    Thick,
}

impl Border {
    /// Its digit in an index of `JUNCTIONS`.
    fn weight(self) -> usize {
        match self {
            Self::Open | Self::Dotted => 0,
            Self::Dashed | Self::Faint | Self::Thin => 1,
            Self::Thick => 2,
        }
    }

    fn horizontal(self) -> char {
        match self {
            Self::Open => ' ',
            Self::Dotted => '·',
            Self::Dashed => '┈',
            Self::Faint | Self::Thin => '─',
            Self::Thick => '━',
        }
    }

    fn vertical(self) -> char {
        match self {
            Self::Open => ' ',
            Self::Dotted => '·',
            Self::Dashed => '┊',
            Self::Faint | Self::Thin => '│',
            Self::Thick => '┃',
        }
    }

    fn style(self) -> Style {
        if matches!(self, Self::Dashed | Self::Faint) { THIN_LINE } else { PLAIN }
    }
}

/// The cage and the jigsaw region of each cell, by their positions among the rules of their kind.
struct Areas {
    shape: Shape,
    cages: Vec<Option<usize>>,
    regions: Vec<Option<usize>>,
}

impl Areas {
    fn of(puzzle: &Puzzle, outlines_cages: bool) -> Self {
        let shape = puzzle.shape();
        let drawn_as = |drawing| puzzle.rules().list().iter().filter(move |rule| rule.kind.drawing() == drawing);
        let areas =
            |drawing| shape.cells().map(|cell| drawn_as(drawing).position(|rule| rule.cells.contains(&cell))).collect();
        let cages = if outlines_cages { areas(RuleDrawing::Cage) } else { vec![None; shape.cell_count()] };
        Self { shape, cages, regions: areas(RuleDrawing::Walls) }
    }

    fn share_box_and_region(&self, one: Cell, other: Cell) -> bool {
        let box_of = |cell| self.shape.boxes().map(|_| self.shape.unit_of(UnitKind::Box, cell));
        let region_of = |cell| self.regions[self.shape.index_of(cell)];
        box_of(one) == box_of(other) && region_of(one) == region_of(other)
    }

    /// `None` is the outside of the grid.
    fn border_between(&self, one: Option<Cell>, other: Option<Cell>) -> Border {
        let (Some(one), Some(other)) = (one, other) else {
            return if one == other { Border::Open } else { Border::Thick };
        };
        match ([one, other].map(|cell| self.cages[self.shape.index_of(cell)]), self.share_box_and_region(one, other)) {
            ([Some(a), Some(b)], true) if a == b => Border::Open,
            ([Some(a), Some(b)], false) if a == b => Border::Dotted,
            (_, false) => Border::Thick,
            ([None, None], _) if self.cages.iter().any(Option::is_some) => Border::Dashed,
            ([None, None], _) => Border::Faint,
            _ => Border::Thin,
        }
    }

    /// The borders that go up, right, down and left from the junction with this many rows above it and columns before it.
    fn arms(&self, row: usize, column: usize) -> [Border; 4] {
        let around = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]
            .map(|(row, column)| self.shape.cell(row, column));
        std::array::from_fn(|at| self.border_between(around[at], around[(at + 1) % 4]))
    }
}

/// The layout must have a line between every two cells.
pub(super) fn draw(picture: &mut Canvas, puzzle: &Puzzle, layout: &BoardLayout) {
    let areas = Areas::of(puzzle, !picture.look.is_painted());
    let first = layout.place(Cell::FIRST);
    for row in 0..=puzzle.shape().size() {
        for column in 0..=puzzle.shape().size() {
            let x = first.x - 1 + column as u16 * (first.width + 1);
            let y = first.y - 1 + row as u16 * (first.height + 1);
            draw_junction(picture, Rect { x, y, ..first }, areas.arms(row, column));
        }
    }
}

/// A junction, with its arms to the right and down, each as long as that side of a cell.
fn draw_junction(picture: &mut Canvas, Rect { x, y, width, height }: Rect, arms: [Border; 4]) {
    let mut put = |x, y, symbol: char, border: Border| {
        picture.put(picture.buffer.area, x, y, &symbol.to_string(), Style::reset().patch(border.style()));
    };
    let junction = JUNCTIONS.chars().nth(arms.iter().fold(0, |number, arm| 3 * number + arm.weight()));
    put(x, y, junction.unwrap_or(' '), arms.into_iter().max().unwrap_or(Border::Open));
    let [_, right, down, _] = arms;
    for step in 1..=width {
        let is_gap = right == Border::Dotted && step != width.div_ceil(2);
        put(x + step, y, if is_gap { ' ' } else { right.horizontal() }, right);
    }
    for step in 1..=height {
        put(x, y + step, down.vertical(), down);
    }
}
