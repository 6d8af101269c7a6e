//! The signs of variant rules: on the lines between cells, and beside a cell's digit.
//!
//! No sign covers another, or a digit. Each has a few places that would do, and takes the first that is free. Where the
//! rules are painted, a line needs only a sign or two; otherwise it has one at every step.

use std::collections::HashSet;

use ratatui::layout::Position;
use ratatui::style::{Color, Modifier, Style};

use super::brackets::brackets;
use super::layout::{BoardLayout, Offset};
use super::margins::places_of_clue;
use super::paint_rule_areas::tinted_areas;
use super::pixels::Pixels;
use crate::puzzle::{Cell, LineEnds, Puzzle, Rule, RuleDrawing, Shape, Symbols};
use crate::ui::widgets::canvas::{Canvas, width_of};
use crate::ui::widgets::look::{Background, Look, is_text};
use crate::ui::widgets::palette::{Paint, Palette};
use crate::ui::widgets::theme::{self, PLAIN, SELECTED, STRONG};

/// By the step down and then the step right, each from -1 to 1.
type ByStep = [[&'static str; 3]; 3];

const ARROWS: ByStep = [["↖", "↑", "↗"], ["←", "", "→"], ["↙", "↓", "↘"]];
const RISING: ByStep = [[">", "∨", "<"], [">", "", "<"], [">", "∧", "<"]];
/// ASCII has no slanting arrows.
const LEVEL_ARROWS: ByStep = [["←", "↑", "→"], ["←", "", "→"], ["←", "↓", "→"]];
const STROKES: ByStep = [["╲", "│", "╱"], ["─", "", "─"], ["╱", "│", "╲"]];

fn symbol_of(step: Offset, table: ByStep) -> &'static str {
    table[(step.down + 1) as usize][(step.right + 1) as usize]
}

fn shifted(at: Position, right: i16) -> Position {
    Position { x: at.x.saturating_add_signed(right), ..at }
}

fn span(start: Position, text: &str) -> impl Iterator<Item = Position> {
    (0..width_of(text) as i16).map(move |right| shifted(start, right))
}

/// Each two cells of a rule's path that touch, with the step between them.
fn steps_of(rule: &Rule) -> Vec<(Cell, Cell, Offset)> {
    rule.path().windows(2).filter_map(|two| Some((two[0], two[1], Offset::between(two[0], two[1])?))).collect()
}

pub(super) struct Signs<'a> {
    puzzle: &'a Puzzle,
    shape: Shape,
    symbols: Symbols,
    layout: &'a BoardLayout,
    cursor: Cell,
    /// The places of signs so far, and those of the cells' digits.
    taken: HashSet<Position>,
    /// The signs between cells so far, each with its edge. Branches of one thermometer or arrow share theirs.
    on_edges: HashSet<(Position, String)>,
    /// Where a painted line passes.
    on_lines: HashSet<Position>,
    /// Where two do. A sign goes there only if it has no other place.
    shared: HashSet<Position>,
    tints: Vec<(&'a Rule, Paint)>,
}

impl<'a> Signs<'a> {
    pub fn new(puzzle: &'a Puzzle, symbols: Symbols, layout: &'a BoardLayout, cursor: Cell, text_width: u16) -> Self {
        let shape = puzzle.shape();
        let digit_places = |cell| (0..text_width as i16).map(move |back| shifted(layout.centre(cell), -back));
        let cells = shape.cells().filter(|_| !puzzle.rules().is_empty());
        Self {
            puzzle,
            shape,
            symbols,
            layout,
            cursor,
            taken: cells.flat_map(digit_places).collect(),
            on_edges: HashSet::new(),
            on_lines: HashSet::new(),
            shared: HashSet::new(),
            tints: Vec::new(),
        }
    }

    pub fn note_paint(&mut self, pixels: &Pixels, palette: &Palette) {
        self.on_lines = pixels.on_lines().collect();
        self.shared = pixels.on_lines().filter(|&at| pixels.has_two_lines(at)).collect();
        self.tints = tinted_areas(self.puzzle, palette);
    }

    /// Writes at the first place that has room, and returns it.
    fn put(&mut self, picture: &mut Canvas, places: &[Position], text: &str, style: Style) -> Option<Position> {
        let is_free = |at: Position| {
            !self.taken.contains(&at)
                && picture.buffer.cell(at).is_some_and(|it| !is_text(it.symbol()) || it.symbol() == "·")
        };
        let free = places.iter().copied().filter(|&start| span(start, text).all(is_free));
        let start = free.min_by_key(|&start| span(start, text).any(|at| self.shared.contains(&at)))?;
        picture.put(picture.buffer.area, start.x, start.y, text, Style::reset().patch(style));
        self.taken.extend(span(start, text));
        Some(start)
    }

    /// The signs of the cursor's rules stand out, and their numbers most, since a large rule is not lit.
    fn style_of(&self, rule: &Rule, picture: &Canvas) -> Style {
        let is_painted = picture.look.is_painted();
        let is_on_paint = is_painted && matches!(rule.kind.drawing(), RuleDrawing::Line { .. });
        let has_number = rule.kind.drawing() == RuleDrawing::Cage || !rule.kind.placement().ways_in().is_empty();
        let style = if is_on_paint { PLAIN } else { theme::of_rule(rule.kind) };
        match rule.covered_cells(self.shape).contains(&self.cursor) {
            true if is_painted && has_number => style.patch(SELECTED),
            true => style.patch(STRONG),
            false => style,
        }
    }

    /// The signs that stand before a cell's digit. They come before the small digits, which make room for them.
    pub fn draw_before_digits(&mut self, picture: &mut Canvas) {
        let reach = self.layout.reach() as i16;
        // Arrows may share a circle, and thermometers a bulb.
        let mut drawn = HashSet::new();
        for rule in self.puzzle.rules().list() {
            let style = self.style_of(rule, picture);
            for (cell, [before, _]) in brackets(rule, self.puzzle.rules(), picture.look.is_painted())
                .into_iter()
                .filter(|&it| drawn.insert(it))
            {
                let centre = self.layout.centre(cell);
                let left = Position {
                    x: centre.x.saturating_sub(reach as u16 + (1 - self.layout.place(cell).width % 2)),
                    ..centre
                };
                let above = self.layout.edge(cell, Offset { down: -1, right: 0 });
                self.put(picture, &[left, shifted(centre, reach), shifted(above, 1)], before, style);
            }
        }
    }

    /// All the others, those with the fewest places first.
    pub fn draw_after_digits(&mut self, picture: &mut Canvas) {
        self.draw_outside_clues(picture);
        let mut rules: Vec<&Rule> = self.puzzle.rules().list().iter().collect();
        rules.sort_by_key(|rule| match rule.kind.drawing() {
            RuleDrawing::Corner => -1,
            RuleDrawing::Dot { .. } | RuleDrawing::Letter(_) => 0,
            RuleDrawing::OutsideArrow => 1,
            RuleDrawing::Line { .. } if !picture.look.is_painted() => 2,
            RuleDrawing::Cage => 3,
            _ => 4,
        });
        let mut tags = ('a'..='z').cycle();
        for rule in &rules {
            let style = self.style_of(rule, picture);
            match rule.kind.drawing() {
                RuleDrawing::Dot { usual, other } => self.draw_dot(picture, rule, [usual, other]),
                RuleDrawing::Letter(letter) => self.draw_at_each_step(picture, rule, &|_| letter.into(), style),
                RuleDrawing::OutsideArrow => self.draw_outside(picture, rule, style),
                RuleDrawing::Corner => self.draw_corner(picture, rule),
                RuleDrawing::Cage => self.draw_sum(picture, rule, &mut tags, style),
                RuleDrawing::Line { ends, letter, .. } if picture.look.is_painted() => {
                    self.draw_line_mark(picture, rule, ends, letter, style)
                }
                RuleDrawing::Line { ends, letter, .. } => self.draw_line(picture, rule, ends, letter, style),
                RuleDrawing::Diagonal if !picture.look.is_painted() => self.draw_diagonal(picture, rule, style),
                _ => {}
            }
        }
        for rule in rules {
            let style = self.style_of(rule, picture);
            for (cell, [_, after]) in brackets(rule, self.puzzle.rules(), picture.look.is_painted()) {
                self.put(picture, &[shifted(self.layout.centre(cell), self.layout.reach() as i16)], after, style);
            }
        }
    }

    fn draw_outside_clues(&mut self, picture: &mut Canvas) {
        for (rule, text) in self.puzzle.rules().outside_clues() {
            let places = rule.side().map(|side| places_of_clue(rule.cells[0], side, width_of(&text), self.layout));
            self.put(picture, &places.unwrap_or_default(), &text, self.style_of(rule, picture));
        }
    }

    /// The edge between two cells, and the places beside it.
    fn places_between(&self, from: Cell, step: Offset) -> Vec<Position> {
        let edge = self.layout.edge(from, step);
        let mut places = vec![edge, shifted(edge, 1), shifted(edge, -1)];
        // In small cells, the edge is all that can be seen of a line that goes down.
        if step.right == 0 && self.on_lines.contains(&edge) && self.layout.place(from).height == 1 {
            places.rotate_left(1);
        }
        places
    }

    fn draw_at_each_step(
        &mut self,
        picture: &mut Canvas,
        rule: &Rule,
        symbol: &dyn Fn(Offset) -> String,
        style: Style,
    ) {
        for (from, _, step) in steps_of(rule) {
            let symbol = symbol(step);
            let shows_direction = symbol_of(step, ARROWS) == symbol;
            let slant = if step.is_diagonal() && !shows_direction { symbol_of(step, STROKES) } else { "" };
            if !self.on_edges.insert((self.layout.edge(from, step), format!("{slant}{symbol}"))) {
                continue;
            }
            let mut places = self.places_between(from, step);
            // Where two slants cross, the second needs two places before the first.
            places.extend((!slant.is_empty()).then(|| shifted(self.layout.edge(from, step), -2)));
            self.put(picture, &places, &format!("{slant}{symbol}"), style)
                .or_else(|| self.put(picture, &places, &symbol, style));
        }
    }

    /// Its digits, across the corner.
    fn draw_corner(&mut self, picture: &mut Canvas, rule: &Rule) {
        let Some((down, right)) = rule.corner(self.shape) else { return };
        let text: String = rule.parameter.digits().into_iter().map(|digit| self.symbols.char(digit)).collect();
        let start = shifted(self.layout.edge(rule.cells[0], Offset { down, right }), (1 - text.len() as i16) / 2);
        self.put(picture, &[start, shifted(start, 1), shifted(start, -1)], &text, on_paper(picture.look));
    }

    /// A dot is printed on paper, or a black one would look white on a dark terminal. The panel gives an unusual number.
    fn draw_dot(&mut self, picture: &mut Canvas, rule: &Rule, [usual, other]: [char; 2]) {
        let style = on_paper(picture.look);
        let symbol = if rule.has_usual_parameter(self.shape) { usual } else { other };
        self.draw_at_each_step(picture, rule, &|_| symbol.into(), style);
    }

    fn draw_line(&mut self, picture: &mut Canvas, rule: &Rule, ends: LineEnds, letter: Option<char>, style: Style) {
        let arrows = if picture.look.unicode { ARROWS } else { LEVEL_ARROWS };
        let symbol = |step| match (letter, ends) {
            (Some(letter), _) => letter.into(),
            (None, LineEnds::Bulb) => symbol_of(step, RISING).into(),
            (None, _) => symbol_of(step, arrows).into(),
        };
        self.draw_at_each_step(picture, rule, &symbol, style);
        // Where a cell has room, the line goes on from its edge towards its digit.
        for (from, to, step) in steps_of(rule).into_iter().filter(|(from, ..)| self.layout.place(*from).height >= 3) {
            for (cell, step) in [(from, step), (to, step.reversed())] {
                let centre = self.layout.centre(cell);
                let row = Position { y: centre.y.saturating_add_signed(step.down as i16), ..centre };
                for distance in if step.down == 0 { 2..=3 } else { 2..=2 } {
                    self.put(picture, &[shifted(row, step.right as i16 * distance)], symbol_of(step, STROKES), style);
                }
            }
        }
    }

    /// A painted line has its letter once, for those who cannot tell its colour, and an arrow has its head.
    fn draw_line_mark(
        &mut self,
        picture: &mut Canvas,
        rule: &Rule,
        ends: LineEnds,
        letter: Option<char>,
        style: Style,
    ) {
        let steps = steps_of(rule);
        match (letter, ends, steps.last()) {
            (Some(letter), ..) => {
                let edges: Vec<Position> = steps
                    .iter()
                    .map(|&(from, _, step)| self.layout.edge(from, step))
                    .filter(|at| !self.shared.contains(at))
                    .collect();
                self.put(picture, &edges, &letter.to_string(), style);
            }
            (None, LineEnds::Arrow, Some(&(from, to, step))) => {
                let centre = self.layout.centre(to);
                let is_tall = self.layout.place(to).height >= 3;
                let near_end = match step.down {
                    0 => Some(shifted(centre, -step.right as i16)),
                    _ if is_tall => Some(Position {
                        y: centre.y.saturating_add_signed(-step.down as i16),
                        ..shifted(centre, -2 * step.right as i16)
                    }),
                    _ => None,
                };
                let edge = self.layout.edge(from, step);
                let places: Vec<Position> =
                    near_end.into_iter().chain([edge, shifted(edge, 1), shifted(edge, -1)]).collect();
                let head = symbol_of(step, ARROWS);
                if self.on_edges.insert((edge, head.into())) {
                    self.put(picture, &places, head, style.patch(STRONG));
                }
            }
            _ => {}
        }
    }

    fn draw_diagonal(&mut self, picture: &mut Canvas, rule: &Rule, style: Style) {
        for two in rule.covered_cells(self.shape).windows(2) {
            if let Some(step) = Offset::between(two[0], two[1]) {
                self.put(picture, &self.places_between(two[0], step), symbol_of(step, STROKES), style);
            }
        }
    }

    /// The sum and its arrow, on the border of the grid.
    fn draw_outside(&mut self, picture: &mut Canvas, rule: &Rule, style: Style) {
        let Some((down, right)) = rule.direction(self.shape) else { return };
        let step = Offset { down, right };
        let at = self.layout.edge(rule.cells[0], step.reversed());
        let sum = rule.sum().unwrap_or_default().to_string();
        let arrow = symbol_of(step, ARROWS);
        let length = width_of(&sum) as i16;
        // Each keeps its arrow at the corner, or as near to it as there is room.
        let arrow_first = (format!("{arrow}{sum}"), [at, shifted(at, 1)]);
        let arrow_last = (format!("{sum}{arrow}"), [shifted(at, -length), shifted(at, -length - 1)]);
        let forms = if right == 1 { [arrow_first, arrow_last] } else { [arrow_last, arrow_first] };
        (0..2).any(|nearness| {
            forms.iter().any(|(text, places)| self.put(picture, &[places[nearness]], text, style).is_some())
        });
    }

    /// On the top border. A cage in several parts has the same letter on each.
    fn draw_sum(&mut self, picture: &mut Canvas, rule: &Rule, tags: &mut dyn Iterator<Item = char>, style: Style) {
        let parts = connected_parts(&rule.cells);
        let tag: String = (parts.len() > 1).then(|| tags.next()).flatten().into_iter().collect();
        for (at, part) in parts.iter().enumerate() {
            let sum = rule.sum().filter(|_| at == 0).map_or(String::new(), |sum| sum.to_string());
            let corner = |&cell: &Cell| {
                let place = self.layout.place(cell);
                Position { x: place.x, y: place.y - 1 }
            };
            let near = |corner: Position| {
                let mut places = [corner, shifted(corner, -1), shifted(corner, 1)];
                // Rather not on a line.
                places.sort_by_key(|&start| span(start, &sum).any(|at| self.on_lines.contains(&at)));
                places
            };
            let places: Vec<Position> = part.iter().map(corner).flat_map(near).collect();
            let text = format!("{sum}{tag}");
            let start = self.put(picture, &places, &text, style);
            if let Some((start, (_, tint))) = start.zip(self.tints.iter().find(|(cage, _)| *cage == rule)) {
                let off_lines = span(start, &text).filter(|at| !self.on_lines.contains(at));
                off_lines.for_each(|at| picture.buffer[at].bg = picture.look.colour(tint.usual));
            }
        }
    }
}

/// The width of cell that keeps the digits on neighbouring corners apart.
pub(super) fn width_for_corners(puzzle: &Puzzle) -> u16 {
    let corners = puzzle.rules().list().iter().filter(|rule| rule.kind.drawing() == RuleDrawing::Corner);
    let corners: Vec<_> =
        corners.filter_map(|rule| Some((*rule.cells.iter().min()?, rule.parameter.digits().len()))).collect();
    let runs_into_next = |&(cell, digits): &(Cell, usize)| {
        let next = puzzle.shape().step(cell, 0, 1);
        digits > 3 && corners.iter().any(|&(other, digits)| Some(other) == next && digits > 2)
    };
    if corners.iter().any(runs_into_next) { 5 } else { 0 }
}

/// Black on white, whatever the terminal's background.
fn on_paper(look: Look) -> Style {
    match look.background {
        _ if look.is_painted() => Style::new().fg(Color::Indexed(16)).bg(look.colour(look.palette().paper)),
        Background::Dark if look.unicode => Style::new().add_modifier(Modifier::REVERSED),
        _ => PLAIN,
    }
}

/// The groups of cells that are joined by their sides, each in reading order.
fn connected_parts(cells: &[Cell]) -> Vec<Vec<Cell>> {
    let mut parts: Vec<Vec<Cell>> = Vec::new();
    for &cell in cells {
        let is_beside = |other: &Cell| Offset::between(cell, *other).is_some_and(|step| !step.is_diagonal());
        let mut joined: Vec<Cell> =
            parts.extract_if(.., |part| part.iter().any(is_beside)).flatten().chain([cell]).collect();
        joined.sort();
        parts.push(joined);
    }
    parts.sort();
    parts
}
