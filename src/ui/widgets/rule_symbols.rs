//! The symbols of variant rules: on the lines between cells, and beside a cell's digit. None rests on colour.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::canvas::{Canvas, width_of};
use super::theme::{self, RULE};
use crate::puzzle::{Cell, Placement, Puzzle, Rule, RuleKind, Shape};

/// By the step down and then the step right, each from -1 to 1.
const ARROWS: [[&str; 3]; 3] = [["↖", "↑", "↗"], ["←", "", "→"], ["↙", "↓", "↘"]];
const RISING: [[&str; 3]; 3] = [["╲", "∨", "╱"], [">", "", "<"], ["╱", "∧", "╲"]];
const STROKES: [[&str; 3]; 3] = [["╲", "│", "╱"], ["─", "", "─"], ["╱", "│", "╲"]];

/// A move to a neighbouring cell, or by some characters within a cell.
#[derive(Clone, Copy)]
struct Step {
    down: isize,
    right: isize,
}

impl Step {
    fn between(from: Cell, to: Cell) -> Self {
        Self { down: to.y() as isize - from.y() as isize, right: to.x() as isize - from.x() as isize }
    }

    fn reversed(self) -> Self {
        Self { down: -self.down, right: -self.right }
    }

    fn is_diagonal(self) -> bool {
        self.down != 0 && self.right != 0
    }

    fn symbol(self, table: [[&'static str; 3]; 3]) -> &'static str {
        table[(self.down + 1) as usize][(self.right + 1) as usize]
    }
}

/// Draws after the cells, and only on their blank places.
struct Pen<'a, 'b> {
    picture: &'a mut Canvas<'b>,
    shape: Shape,
    place: &'a dyn Fn(Cell) -> Rect,
    shows_notes: &'a dyn Fn(Cell) -> bool,
    style: Style,
}

impl Pen<'_, '_> {
    fn put(&mut self, at: Position, text: &str) {
        self.picture.put(self.picture.buffer.area, at.x, at.y, text, Style::reset().patch(self.style));
    }

    fn symbol_at(&self, at: Position) -> &str {
        self.picture.buffer.cell(at).map_or("", |cell| cell.symbol())
    }

    /// The place on the line, or the junction, that a step from a cell crosses.
    fn edge(&self, from: Cell, step: Step) -> Position {
        let Rect { x, y, width, height } = (self.place)(from);
        let along = |start: u16, length: u16, step: isize| match step {
            ..0 => start - 1,
            0 => start + length / 2,
            1.. => start + length,
        };
        let at = Position::new(along(x, width, step.right), along(y, height, step.down));
        let is_on_cage_sum = step.right == 0 && self.symbol_at(at).starts_with(|c: char| c.is_ascii_digit());
        Position { x: at.x + u16::from(is_on_cage_sum), ..at }
    }

    fn put_if_blank(&mut self, cell: Cell, from_centre: Step, text: &str) {
        let place = (self.place)(cell);
        let at = Position {
            x: (place.x + place.width / 2).saturating_add_signed(from_centre.right as i16),
            y: (place.y + place.height / 2).saturating_add_signed(from_centre.down as i16),
        };
        if self.symbol_at(at) == " " && place.contains(at) {
            self.picture.buffer[at].set_symbol(text).set_style(self.style);
        }
    }

    /// Beside each cell's digit, or at the cell's ends if it has small digits.
    fn bracket(&mut self, cells: &[Cell], left: &str, right: &str) {
        for &cell in cells {
            let width = (self.place)(cell).width as isize;
            let is_full = (self.shows_notes)(cell);
            let before = if is_full { width / 2 } else { 2 - width % 2 };
            let after = if is_full { (width - 1) / 2 } else { 1 };
            self.put_if_blank(cell, Step { down: 0, right: -before }, left);
            self.put_if_blank(cell, Step { down: 0, right: after }, right);
        }
    }

    /// Where a cell has room, a line goes on from its edge towards its digit.
    fn continue_line(&mut self, cell: Cell, step: Step) {
        if (self.place)(cell).height <= 1 || (self.shows_notes)(cell) {
            return;
        }
        let distances: &[isize] = if step.down == 0 { &[2, 3] } else { &[2] };
        for distance in distances {
            self.put_if_blank(cell, Step { right: step.right * distance, ..step }, step.symbol(STROKES));
        }
    }

    /// The symbol between two cells of a line or a pair, if they touch.
    fn join(&mut self, rule: &Rule, from: Cell, to: Cell) {
        if from.distance(to) != 1 {
            return;
        }
        let step = Step::between(from, to);
        let is_usual = rule.has_usual_parameter(self.shape);
        let symbol = match rule.kind {
            RuleKind::Thermometer => step.symbol(RISING),
            RuleKind::Arrow => step.symbol(ARROWS),
            RuleKind::WhiteDot if is_usual => "○",
            RuleKind::BlackDot if is_usual => "●",
            // The panel gives the number.
            RuleKind::WhiteDot => "◇",
            RuleKind::BlackDot => "◆",
            kind => &kind.name()[..1],
        };
        let lacks_direction = symbol.contains(char::is_alphabetic) || rule.kind.placement() == Placement::Pair;
        let slant = if lacks_direction && step.is_diagonal() { step.symbol(STROKES) } else { "" };
        self.put(self.edge(from, step), &format!("{slant}{symbol}"));
        if rule.kind.placement() == Placement::Line {
            self.continue_line(from, step);
            self.continue_line(to, step.reversed());
        }
    }

    /// The sum and its arrow, on the border of the grid.
    fn little_killer(&mut self, rule: &Rule, step: Step) {
        let at = self.edge(rule.cells[0], step.reversed());
        let sum = rule.sum().unwrap_or_default().to_string();
        let arrow = step.symbol(ARROWS);
        if step.right == 1 {
            self.put(at, &format!("{arrow}{sum}"));
        } else {
            self.put(Position { x: at.x.saturating_sub(width_of(&sum)), ..at }, &format!("{sum}{arrow}"));
        }
    }

    fn draw_in_cells(&mut self, rule: &Rule) {
        match rule.kind {
            RuleKind::Thermometer => self.bracket(&rule.cells[..1], "(", ")"),
            RuleKind::Arrow => self.bracket(rule.circle_and_shaft().0, "{", "}"),
            RuleKind::Odd => self.bracket(&rule.cells, "○", " "),
            RuleKind::Even => self.bracket(&rule.cells, "□", " "),
            RuleKind::ExtraRegion => self.bracket(&rule.cells, "▒", "▒"),
            _ => {}
        }
    }

    fn draw_between_cells(&mut self, rule: &Rule) {
        let last = self.shape.size() - 1;
        match (rule.kind, rule.direction(self.shape)) {
            (RuleKind::RisingDiagonal, _) => {
                for at in 0..last {
                    self.put(self.edge(Cell::at(last - at, at), Step { down: -1, right: 1 }), "╱");
                }
            }
            (RuleKind::FallingDiagonal, _) => {
                for at in 0..last {
                    self.put(self.edge(Cell::at(at, at), Step { down: 1, right: 1 }), "╲");
                }
            }
            (RuleKind::LittleKiller, Some((down, right))) => self.little_killer(rule, Step { down, right }),
            (kind, _) if matches!(kind.placement(), Placement::Line | Placement::Pair) => {
                for pair in rule.path().windows(2) {
                    self.join(rule, pair[0], pair[1]);
                }
            }
            _ => {}
        }
    }
}

/// `shows_notes` says that a cell has small digits, which need all its room.
pub(super) fn draw(
    picture: &mut Canvas,
    puzzle: &Puzzle,
    place: &dyn Fn(Cell) -> Rect,
    shows_notes: &dyn Fn(Cell) -> bool,
) {
    let mut pen = Pen { picture, shape: puzzle.shape(), place, shows_notes, style: RULE };
    // The diagonals come last in the list, and give way to the rest.
    for rule in puzzle.rules().list().iter().rev() {
        pen.style = theme::of_rule(rule.kind);
        pen.draw_in_cells(rule);
        pen.draw_between_cells(rule);
    }
}
