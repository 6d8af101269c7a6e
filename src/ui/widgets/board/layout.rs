//! Where a board's cells, lines and labels fall, for one size of cell.

use ratatui::layout::{Position, Rect, Size};

use super::margins::Clues;
use crate::puzzle::{Cell, Shape};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{PLAIN, THIN_LINE};

/// The inside of a cell, and whether thin lines run between the cells.
#[derive(Clone, Copy)]
pub(super) struct CellSize {
    pub width: u16,
    pub height: u16,
    pub has_thin_lines: bool,
}

impl CellSize {
    /// Without lines between cells, a column stays empty.
    pub fn room_for_notes(self) -> usize {
        usize::from((self.width - u16::from(!self.has_thin_lines)) * self.height)
    }
}

/// A move to a neighbouring cell.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub down: isize,
    pub right: isize,
}

impl Offset {
    /// `None` unless the cells touch.
    pub fn between(from: Cell, to: Cell) -> Option<Self> {
        let step = Self { down: to.y() as isize - from.y() as isize, right: to.x() as isize - from.x() as isize };
        (from.distance(to) == 1).then_some(step)
    }

    pub fn reversed(self) -> Self {
        Self { down: -self.down, right: -self.right }
    }

    pub fn is_diagonal(self) -> bool {
        self.down != 0 && self.right != 0
    }
}

#[derive(Clone, Copy)]
pub(super) struct BoardLayout {
    columns: Axis,
    rows: Axis,
    /// The room for labels or clues, to the left of the grid and above it.
    pub labels: Size,
    /// The same to its right and below it.
    far_margins: Size,
    /// The columns of a row's number, with its gap.
    pub label_width: u16,
    pub clues: Clues,
}

impl BoardLayout {
    /// `text_width` is that of the widest text in a cell, and `room` is the height that the board has.
    pub fn new(shape: Shape, size: CellSize, text_width: u16, clues: Clues, room: u16) -> Self {
        let CellSize { width, height, has_thin_lines } = size;
        let count = shape.size() as u16;
        let (box_height, box_width) = shape.block();
        let pad = u16::from(width < text_width + 2);
        let columns = Axis { count, per_box: box_width as u16, cell: width, has_thin_lines, pad };
        let rows = Axis { count, per_box: box_height as u16, cell: height, has_thin_lines, pad: 0 };
        let label_width = if count > 9 { 3 } else { 2 };
        // Column numbers and clues move into the borders if that lets the grid fit.
        let needs_top_row = clues.top > 0 && clues.is_top_border_taken;
        let labels = Size {
            width: if clues.left > 0 { clues.left + 1 } else { label_width },
            height: u16::from(rows.length() != room || needs_top_row),
        };
        let has_bottom_row =
            (clues.top > 0 || clues.bottom > 0) && !(room.saturating_sub(1)..=room).contains(&rows.length());
        let right = match clues {
            Clues { right: 1.., .. } => clues.right + 1,
            Clues { left: 1.., .. } => label_width,
            _ => 0,
        };
        Self { columns, rows, labels, far_margins: Size::new(right, has_bottom_row.into()), label_width, clues }
    }

    /// With the margins.
    pub fn size(&self) -> Size {
        Size {
            width: self.labels.width + self.columns.length() + self.far_margins.width,
            height: self.labels.height + self.rows.length() + self.far_margins.height,
        }
    }

    pub fn has_thin_lines(&self) -> bool {
        self.rows.has_thin_lines
    }

    /// The inside of a cell.
    pub fn place(&self, cell: Cell) -> Rect {
        Rect {
            x: self.labels.width + self.columns.start(cell.x() as u16),
            y: self.labels.height + self.rows.start(cell.y() as u16),
            width: self.columns.cell,
            height: self.rows.cell,
        }
    }

    /// Where a cell's digit stands.
    pub fn centre(&self, cell: Cell) -> Position {
        let place = self.place(cell);
        Position { x: place.x + place.width / 2, y: place.y + place.height / 2 }
    }

    /// How far from a cell's centre its signs stand.
    pub fn reach(&self) -> u16 {
        ((self.columns.cell - 1) / 2).clamp(1, 3)
    }

    /// The place on the line, or the junction, that a step from a cell crosses.
    pub fn edge(&self, from: Cell, step: Offset) -> Position {
        let Rect { x, y, width, height } = self.place(from);
        let along = |start: u16, length: u16, step: isize| match step {
            ..0 => start - 1,
            0 => start + length / 2,
            1.. => start + length,
        };
        Position::new(along(x, width, step.right), along(y, height, step.down))
    }

    pub fn draw_lines(&self, picture: &mut Canvas) {
        let vertical = self.columns.strokes();
        for (y, across) in (self.labels.height..).zip(self.rows.strokes()) {
            for (x, &down) in (self.labels.width..).zip(&vertical) {
                let is_thin = [across, down].iter().flatten().all(|&stroke| stroke == Stroke::Thin);
                if let Some(symbol) = line_symbol(across, down) {
                    picture.buffer[(x, y)].set_char(symbol).set_style(if is_thin { THIN_LINE } else { PLAIN });
                }
            }
        }
    }
}

/// Where the cells and lines fall along one direction.
#[derive(Clone, Copy)]
struct Axis {
    count: u16,
    per_box: u16,
    cell: u16,
    has_thin_lines: bool,
    /// Space after each thick line.
    pad: u16,
}

#[derive(Clone, Copy, PartialEq)]
enum Stroke {
    First,
    Last,
    Thick,
    Thin,
}

impl Axis {
    fn start(self, index: u16) -> u16 {
        let boxes = index / self.per_box;
        1 + index * self.cell + if self.has_thin_lines { index } else { boxes } + (boxes + 1) * self.pad
    }

    fn length(self) -> u16 {
        self.start(self.count - 1) + self.cell + 1
    }

    fn strokes(self) -> Vec<Option<Stroke>> {
        let mut strokes = vec![None; self.length().into()];
        for index in 0..self.count {
            let stroke = match (index + 1 == self.count, (index + 1) % self.per_box == 0) {
                (true, _) => Some(Stroke::Last),
                (_, true) => Some(Stroke::Thick),
                _ => self.has_thin_lines.then_some(Stroke::Thin),
            };
            if stroke.is_some() {
                strokes[usize::from(self.start(index) + self.cell)] = stroke;
            }
        }
        strokes[0] = Some(Stroke::First);
        strokes
    }
}

fn line_symbol(across: Option<Stroke>, down: Option<Stroke>) -> Option<char> {
    const CROSSINGS: [[char; 4]; 4] =
        [['┏', '┓', '┳', '┯'], ['┗', '┛', '┻', '┷'], ['┣', '┫', '╋', '┿'], ['┠', '┨', '╂', '┼']];
    Some(match (across, down) {
        (None, None) => return None,
        (Some(across), Some(down)) => CROSSINGS[across as usize][down as usize],
        (Some(Stroke::Thin), None) => '─',
        (Some(_), None) => '━',
        (None, Some(Stroke::Thin)) => '│',
        (None, Some(_)) => '┃',
    })
}
