//! The signs of variant rules: on the lines between cells, and beside a cell's digit. None rests on colour.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::canvas::{Canvas, width_of};
use super::theme::{self, RULE};
use crate::puzzle::{Cell, Placement, Puzzle, Rule, RuleKind, Shape};

/// By the step down and then the step right, each from -1 to 1.
const ARROWS: [[&str; 3]; 3] = [["↖", "↑", "↗"], ["←", "", "→"], ["↙", "↓", "↘"]];
const RISING: [[&str; 3]; 3] = [["╲", "∨", "╱"], [">", "", "<"], ["╱", "∧", "╲"]];
const STROKES: [[&str; 3]; 3] = [["╲", "│", "╱"], ["─", "", "─"], ["╱", "│", "╲"]];

type Step = (isize, isize);

fn symbol(table: [[&'static str; 3]; 3], (down, right): Step) -> &'static str {
    table[(down + 1) as usize][(right + 1) as usize]
}

/// Draws after the cells, and only on their blank places.
struct Pen<'a, 'b> {
    picture: &'a mut Canvas<'b>,
    place: &'a dyn Fn(Cell) -> Rect,
    style: Style,
}

impl Pen<'_, '_> {
    fn put(&mut self, (x, y): (u16, u16), text: &str) {
        self.picture.put(self.picture.buffer.area, x, y, text, Style::reset().patch(self.style));
    }

    fn symbol_at(&self, at: (u16, u16)) -> &str {
        self.picture.buffer.cell(at).map_or("", |cell| cell.symbol())
    }

    /// The place on the line, or the junction, that a step from a cell crosses.
    fn edge(&self, from: Cell, (down, right): Step) -> (u16, u16) {
        let Rect { x, y, width, height } = (self.place)(from);
        let along =
            |start: u16, length: u16, step: isize| [start - 1, start + length / 2, start + length][(step + 1) as usize];
        let at = (along(x, width, right), along(y, height, down));
        // A cage's sum may be there.
        (at.0 + u16::from(right == 0 && self.symbol_at(at).starts_with(|c: char| c.is_ascii_digit())), at.1)
    }

    fn fill(&mut self, cell: Cell, (down, right): Step, text: &str) {
        let Rect { x, y, width, height } = (self.place)(cell);
        let at =
            ((x + width / 2).saturating_add_signed(right as i16), (y + height / 2).saturating_add_signed(down as i16));
        if self.symbol_at(at) == " " && (self.place)(cell).contains(at.into()) {
            self.picture.buffer[at].set_symbol(text).set_style(self.style);
        }
    }

    /// Beside its digit, or at the cell's ends if it has small digits.
    fn flank(&mut self, cell: Cell, [left, right]: [&str; 2], is_bare: bool) {
        let width = (self.place)(cell).width as isize;
        let (before, after) = if is_bare { (2 - width % 2, 1) } else { (width / 2, (width - 1) / 2) };
        self.fill(cell, (0, -before), left);
        self.fill(cell, (0, after), right);
    }

    /// Where a cell has room, a line goes on from its edge towards its digit.
    fn stroke(&mut self, cell: Cell, step @ (down, right): Step) {
        let places: &[isize] = if down == 0 { &[2, 3] } else { &[2] };
        let is_roomy = (self.place)(cell).height > 1;
        for &reach in places.iter().filter(|_| is_roomy) {
            self.fill(cell, (down, right * reach), symbol(STROKES, step));
        }
    }

    fn link(&mut self, rule: &Rule, [from, to]: [Cell; 2], shape: Shape, is_bare: &dyn Fn(Cell) -> bool) {
        let step = (to.y() as isize - from.y() as isize, to.x() as isize - from.x() as isize);
        if from.distance(to) != 1 {
            return;
        }
        let is_usual = rule.has_usual_parameter(shape);
        let sign = match rule.kind {
            RuleKind::Thermometer => symbol(RISING, step),
            RuleKind::Arrow => symbol(ARROWS, step),
            RuleKind::WhiteDot if is_usual => "○",
            RuleKind::BlackDot if is_usual => "●",
            // The panel gives the number.
            RuleKind::WhiteDot => "◇",
            RuleKind::BlackDot => "◆",
            kind => &kind.name()[..1],
        };
        let has_letter = sign.contains(char::is_alphabetic) || rule.kind.placement() == Placement::Pair;
        let slant = if has_letter && step.0 * step.1 != 0 { symbol(STROKES, step) } else { "" };
        self.put(self.edge(from, step), &format!("{slant}{sign}"));
        for (cell, step) in [(from, step), (to, (-step.0, -step.1))] {
            if rule.kind.placement() == Placement::Line && is_bare(cell) {
                self.stroke(cell, step);
            }
        }
    }
}

/// `is_bare` says that a cell has no small digits, which need all its room.
pub(super) fn draw(
    picture: &mut Canvas,
    puzzle: &Puzzle,
    place: &dyn Fn(Cell) -> Rect,
    is_bare: &dyn Fn(Cell) -> bool,
) {
    let (shape, mut pen) = (puzzle.shape(), Pen { picture, place, style: RULE });
    let last = shape.size() - 1;
    // The diagonals come last in the list, and give way to the rest.
    for rule in puzzle.rules().list().iter().rev() {
        pen.style = theme::of_rule(rule.kind);
        let (flanked, signs): (&[Cell], _) = match rule.kind {
            RuleKind::Thermometer => (&rule.cells[..1], ["(", ")"]),
            RuleKind::Arrow => (rule.circle_and_shaft().0, ["{", "}"]),
            RuleKind::Odd => (&rule.cells, ["○", " "]),
            RuleKind::Even => (&rule.cells, ["□", " "]),
            RuleKind::ExtraRegion => (&rule.cells, ["▒", "▒"]),
            _ => (&[], ["", ""]),
        };
        flanked.iter().for_each(|&cell| pen.flank(cell, signs, is_bare(cell)));
        match (rule.kind, rule.direction(shape)) {
            (RuleKind::RisingDiagonal, _) => {
                (0..last).for_each(|at| pen.put(pen.edge(Cell::at(last - at, at), (-1, 1)), "╱"))
            }
            (RuleKind::FallingDiagonal, _) => (0..last).for_each(|at| pen.put(pen.edge(Cell::at(at, at), (1, 1)), "╲")),
            (RuleKind::LittleKiller, Some(step @ (down, right))) => {
                let ((x, y), sum) =
                    (pen.edge(rule.cells[0], (-down, -right)), rule.sum().unwrap_or_default().to_string());
                match (right, symbol(ARROWS, step)) {
                    (1, arrow) => pen.put((x, y), &format!("{arrow}{sum}")),
                    (_, arrow) => pen.put((x.saturating_sub(width_of(&sum)), y), &format!("{sum}{arrow}")),
                }
            }
            (kind, _) if matches!(kind.placement(), Placement::Line | Placement::Pair) => {
                rule.path().windows(2).for_each(|two| pen.link(rule, [two[0], two[1]], shape, is_bare));
            }
            _ => {}
        }
    }
}
