//! Variant rules in an SVG, as puzzle books draw them. A line has its letter as well as its colour, and a caption explains it.

use super::svg_shapes::{Point, arrowhead, disc, path, square, text};
use crate::puzzle::{Cell, Hue, LineEnds, Puzzle, Rule, RuleDrawing, RuleKind, Shape, Symbols};

/// The side of a cell.
pub(super) const CELL: usize = 40;
const HALF_CELL: isize = CELL as isize / 2;

/// The steps from a cell to its top, right, bottom and left sides.
const SIDES: [Point; 4] = [Point { x: 0, y: -1 }, Point { x: 1, y: 0 }, Point { x: 0, y: 1 }, Point { x: -1, y: 0 }];

/// How far a cage's outline lies inside its cells.
const INSET: isize = 3;

const THIN_STROKE: &str = r##"stroke="#888" stroke-width="1.6""##;
const DIAGONAL_STROKE: &str = r##"stroke="#999""##;

/// Pale enough for a digit to be read on it.
fn colour_of(hue: Hue) -> &'static str {
    match hue {
        Hue::Grey => "#ccc",
        Hue::Purple => "#ecc8f2",
        Hue::Green => "#b0e3b0",
        Hue::Blue => "#b8d8f8",
        Hue::Orange => "#fbcf9f",
        Hue::Teal => "#9fdedb",
        Hue::Yellow => "#f0e483",
    }
}

/// A line for each kind of rule, and for each number that it has other than a sum.
pub(super) fn caption(puzzle: &Puzzle) -> Vec<String> {
    let mut lines = Vec::new();
    for rule in puzzle.rules().list() {
        let line = caption_line(rule, puzzle);
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

fn caption_line(rule: &Rule, puzzle: &Puzzle) -> String {
    let appearance = match rule.kind.drawing() {
        RuleDrawing::Dot { .. } if !rule.has_usual_parameter(puzzle.shape()) => {
            format!(" with {}", rule.parameter.number().unwrap_or_default())
        }
        RuleDrawing::Line { letter: Some(letter), .. } => format!(" (line marked {letter})"),
        RuleDrawing::OutsideNumber(letter) if puzzle.rules().outside_kinds().len() > 1 => {
            format!(" ({letter} outside)")
        }
        RuleDrawing::OutsideNumber(_) => " (outside)".into(),
        RuleDrawing::Twins => " (shaded cells with one letter)".into(),
        RuleDrawing::Sign(sign) => format!(" ({sign})"),
        _ => String::new(),
    };
    let meaning = match rule.kind {
        RuleKind::Cage => "no repeat, and the sum in its corner".into(),
        _ => puzzle.rules().meaning(rule),
    };
    format!("{}{appearance}: {meaning}", rule.kind.name())
}

/// The elements that lie under the grid's lines, and those that lie over them. The grid's corner is the origin.
#[derive(Default)]
pub(super) struct Layers {
    pub under: Vec<String>,
    pub over: Vec<String>,
    /// The lowest of those that lie over them.
    circles: Vec<String>,
}

pub(super) fn draw(puzzle: &Puzzle, symbols: Symbols) -> Layers {
    let mut layers = Layers::default();
    for rule in puzzle.rules().list().iter().rev() {
        layers.add_rule(rule, puzzle, symbols);
    }
    for (rule, clue) in puzzle.rules().outside_clues() {
        let place = before_first_cell(rule, puzzle.shape(), HALF_CELL + 18);
        layers.over.push(text(place, (60 / clue.len()).min(18), &clue, "black"));
    }
    layers.over.splice(0..0, layers.circles.drain(..));
    layers
}

impl Layers {
    fn add_rule(&mut self, rule: &Rule, puzzle: &Puzzle, symbols: Symbols) {
        let shape = puzzle.shape();
        let cells = &rule.covered_cells(shape);
        let first = cells.first().map(centre).unwrap_or_default();
        let middle = cells.last().map_or(first, |last| first.halfway_to(centre(last)));
        match rule.kind.drawing() {
            RuleDrawing::None | RuleDrawing::OutsideNumber(_) => {}
            RuleDrawing::Line { hue, ends, letter } => self.add_line(rule, hue, ends, letter),
            RuleDrawing::Cage => self.add_cage(rule, puzzle, first),
            RuleDrawing::Walls => {
                self.over.push(path(&outline(cells, shape, 0), r#"stroke="black" stroke-width="2.4""#))
            }
            RuleDrawing::Shading => self.shade(cells),
            RuleDrawing::Sign("○") => self.under.push(disc(first, 15, "#d8d8d8", "none")),
            RuleDrawing::Sign("□") => self.under.push(square(first, 15, "#d8d8d8")),
            RuleDrawing::Sign(sign) => self.add_signs(cells, sign),
            RuleDrawing::Corner => self.add_quadruple(rule, puzzle, symbols),
            RuleDrawing::Twins => self.add_signs(cells, puzzle.rules().tag(rule)),
            RuleDrawing::SmallDigits if puzzle.get(cells[0]).is_some() => {}
            RuleDrawing::SmallDigits => {
                let marks: String = rule.digits().iter().map(|digit| symbols.char(digit)).collect();
                self.over.push(text(first, (60 / marks.len()).min(11), &marks, "black"));
            }
            RuleDrawing::Dot { usual, .. } => self.add_dot(rule, shape, middle, usual == '○'),
            RuleDrawing::Letter(letter) => {
                self.over.extend([disc(middle, 7, "white", "none"), text(middle, 13, &letter.to_string(), "black")])
            }
            RuleDrawing::OutsideArrow => self.add_little_killer(rule, puzzle, first),
            RuleDrawing::Diagonal => {
                let reach = (shape.size() * CELL / 2) as isize;
                let [start, end] = [-reach, reach].map(|distance| middle.moved(first.step_to(middle), distance));
                self.under.push(path(&format!("M{start}L{end}"), DIAGONAL_STROKE));
            }
        }
    }

    fn shade(&mut self, cells: &[Cell]) {
        // Lines lie over it.
        self.under.splice(0..0, cells.iter().map(|cell| square(centre(cell), HALF_CELL, "#e4e4e4")));
    }

    /// Shaded cells, each with a small sign at its foot.
    fn add_signs(&mut self, cells: &[Cell], sign: &str) {
        self.shade(cells);
        let foot = |cell| centre(cell).moved(Point { x: 1, y: 1 }, HALF_CELL - 8);
        self.over.extend(cells.iter().map(|cell| text(foot(cell), 10, sign, "black")));
    }

    /// A line that has a circle is thin, and any other is a band.
    fn add_line(&mut self, rule: &Rule, hue: Hue, ends: LineEnds, letter: Option<char>) {
        let cells = rule.path();
        let colour = colour_of(hue);
        // The bands of different colours differ in width, so that one shows along another.
        let band = format!(r#"stroke="{colour}" stroke-width="{}""#, 12 - hue as usize);
        let is_band = matches!(ends, LineEnds::Plain | LineEnds::Bulb);
        self.under.push(path(&line_through(&cells), if is_band { &band } else { THIN_STROKE }));
        for part in rule.round_parts() {
            if is_band {
                self.under.push(disc(centre(&part[0]), 15, colour, "none"));
            } else {
                self.add_circle(part);
            }
        }
        if let (LineEnds::Arrow, [.., before, last]) = (ends, &cells[..]) {
            let tip = centre(last);
            self.under.push(path(&arrowhead(tip, centre(before).step_to(tip)), THIN_STROKE));
        }
        if let (Some(letter), [first, second, ..]) = (letter, &cells[..]) {
            let at = centre(first).halfway_to(centre(second));
            self.over.extend([disc(at, 6, colour, "none"), text(at, 10, &letter.to_string(), "black")]);
        }
    }

    /// A wide grey stroke with a narrower white one on top.
    fn add_circle(&mut self, cells: &[Cell]) {
        let circle = line_through(cells);
        self.circles.push(path(&circle, r##"stroke="#888" stroke-width="32""##));
        self.circles.push(path(&circle, r#"stroke="white" stroke-width="29""#));
    }

    fn add_cage(&mut self, rule: &Rule, puzzle: &Puzzle, first: Point) {
        let dashes = r#"stroke="black" stroke-width="0.7" stroke-dasharray="3 2.5""#;
        self.over.push(path(&outline(&rule.cells, puzzle.shape(), INSET), dashes));
        if let Some(sum) = rule.parameter.number() {
            let corner = first.moved(Point { x: -1, y: -1 }, HALF_CELL);
            let is_taken = quadruples_at(corner, puzzle).next().is_some();
            let place = corner.moved(Point { x: if is_taken { 19 } else { 8 }, y: 8 }, 1);
            self.over.extend([square(place, 6, "white"), text(place, 10, &sum.to_string(), "black")]);
        }
    }

    fn add_dot(&mut self, rule: &Rule, shape: Shape, at: Point, is_white: bool) {
        let (fill, ink) = if is_white { ("white", "black") } else { ("black", "white") };
        self.over.push(disc(at, 5, fill, "black"));
        if let Some(number) = rule.parameter.number().filter(|_| !rule.has_usual_parameter(shape)) {
            self.over.push(text(at, 8, &number.to_string(), ink));
        }
    }

    /// Two digits to a row, in a circle. It also has the digits of any other quadruple on its corner.
    fn add_quadruple(&mut self, rule: &Rule, puzzle: &Puzzle, symbols: Symbols) {
        let corner = corner_of(rule, puzzle.shape());
        self.over.push(disc(corner, 11, "white", "black"));
        let mut digits = Vec::new();
        for digit in puzzle.shape().digits() {
            let times = |other: &Rule| other.parameter.digits().into_iter().filter(|&listed| listed == digit).count();
            let most = quadruples_at(corner, puzzle).map(times).max().unwrap_or_default();
            digits.extend(std::iter::repeat_n(symbols.char(digit), most));
        }
        let rows = digits.chunks(digits.len().div_ceil(2).max(2)).map(String::from_iter);
        let top = if digits.len() > 2 { -4 } else { 0 };
        for (row, offset) in rows.zip([top, 4]) {
            self.over.push(text(corner.moved(Point { x: 0, y: 1 }, offset), 9, &row, "black"));
        }
    }

    /// An arrow and a sum outside the grid, before the first cell. The sum stands back from a clue in the same place.
    fn add_little_killer(&mut self, rule: &Rule, puzzle: &Puzzle, first: Point) {
        let shape = puzzle.shape();
        let back = |distance: isize| before_first_cell(rule, shape, distance);
        let tip = back(HALF_CELL + 3);
        let tail = back(HALF_CELL + 13);
        self.over.push(path(&format!("M{tail}L{tip}{}", arrowhead(tip, tip.step_to(first))), r#"stroke="black""#));
        let place_of = |rule: &Rule| before_first_cell(rule, shape, 2 * HALF_CELL);
        let is_shared = puzzle.rules().outside_clues().iter().any(|(other, _)| place_of(other) == place_of(rule));
        if let Some(sum) = rule.parameter.number() {
            let distance = 2 * HALF_CELL + if is_shared { 16 } else { 2 };
            self.over.push(text(back(distance), 14, &sum.to_string(), "black"));
        }
    }
}

/// For a rule whose clue is outside the grid: the point this far back from the centre of its first cell.
fn before_first_cell(rule: &Rule, shape: Shape, distance: isize) -> Point {
    let (down, right) = rule.direction(shape).unwrap_or_default();
    centre(&rule.cells[0]).moved(Point { x: right, y: down }, -distance)
}

fn corner_of(quadruple: &Rule, shape: Shape) -> Point {
    let (down, right) = quadruple.corner(shape).unwrap_or_default();
    centre(&quadruple.cells[0]).moved(Point { x: right, y: down }, HALF_CELL)
}

fn quadruples_at(corner: Point, puzzle: &Puzzle) -> impl Iterator<Item = &Rule> {
    puzzle.rules().of_kind(RuleKind::Quadruple).filter(move |rule| corner_of(rule, puzzle.shape()) == corner)
}

fn centre(cell: &Cell) -> Point {
    Point { x: (cell.x() * CELL) as isize + HALF_CELL, y: (cell.y() * CELL) as isize + HALF_CELL }
}

/// The data of a path through the cells' centres. It shows even if there is only one.
fn line_through(cells: &[Cell]) -> String {
    let points: Vec<String> = cells.iter().map(|cell| centre(cell).to_string()).collect();
    format!("M{}h0", points.join("L"))
}

/// The data of a path around an area, `inset` inside it.
///
/// It has a segment for each side of a cell that has no neighbour in the area. So that the segments meet, an end is
/// shortened at an outer corner, and lengthened at an inner one.
fn outline(cells: &[Cell], shape: Shape, inset: isize) -> String {
    let mut data = String::new();
    for cell in cells {
        let is_inside = |step: Point| shape.step(*cell, step.y, step.x).is_some_and(|next| cells.contains(&next));
        for side in SIDES.into_iter().filter(|&side| !is_inside(side)) {
            let middle = centre(cell).moved(side, HALF_CELL - inset);
            let end = |along: Point| match (is_inside(along), is_inside(along.moved(side, 1))) {
                (false, _) => middle.moved(along, HALF_CELL - inset),
                (true, false) => middle.moved(along, HALF_CELL),
                (true, true) => middle.moved(along, HALF_CELL + inset),
            };
            data += &format!("M{}L{}", end(Point { x: side.y, y: side.x }), end(Point { x: -side.y, y: -side.x }));
        }
    }
    data
}
