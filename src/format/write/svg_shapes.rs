//! The SVG elements that variant rules are drawn with.

use std::fmt;

/// A place in the picture, or a step in some direction. `y` grows downwards.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Point {
    pub x: isize,
    pub y: isize,
}

impl Point {
    pub fn moved(self, step: Self, distance: isize) -> Self {
        Self { x: self.x + step.x * distance, y: self.y + step.y * distance }
    }

    pub fn halfway_to(self, other: Self) -> Self {
        Self { x: (self.x + other.x) / 2, y: (self.y + other.y) / 2 }
    }

    /// The step along a row, a column or a diagonal that leads towards another point.
    pub fn step_to(self, other: Self) -> Self {
        Self { x: (other.x - self.x).signum(), y: (other.y - self.y).signum() }
    }
}

/// As the data of a path has it.
impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {}", self.x, self.y)
    }
}

pub(super) fn path(data: &str, attributes: &str) -> String {
    format!(r#"<path d="{data}" fill="none" {attributes} stroke-linecap="round" stroke-linejoin="round"/>"#)
}

pub(super) fn text(Point { x, y }: Point, font_size: usize, text: &str, fill: &str) -> String {
    let baseline = y + font_size as isize / 3;
    format!(r#"<text x="{x}" y="{baseline}" font-size="{font_size}" text-anchor="middle" fill="{fill}">{text}</text>"#)
}

pub(super) fn square(centre: Point, half_side: isize, fill: &str) -> String {
    let (x, y) = (centre.x - half_side, centre.y - half_side);
    let side = 2 * half_side;
    format!(r#"<rect x="{x}" y="{y}" width="{side}" height="{side}" fill="{fill}"/>"#)
}

pub(super) fn disc(Point { x, y }: Point, radius: isize, fill: &str, edge: &str) -> String {
    format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{edge}"/>"#)
}

/// The data of a path: the head of an arrow that points along `step`.
pub(super) fn arrowhead(tip: Point, step: Point) -> String {
    let length = if step.x * step.y == 0 { 6 } else { 4 };
    let barb = |side: isize| tip.moved(Point { x: step.x + side * step.y, y: step.y - side * step.x }, -length);
    format!("M{}L{tip}L{}", barb(1), barb(-1))
}
