//! A square of cells, as large as fits, and scrolled if even the smallest does not.

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::canvas::{Canvas, width_of};
use super::theme::{DECIDING, FAINT, NOTABLE, PLAIN, SELECTED, SOLVED, small};
use super::{signs, walls};
use crate::app::{ClickTarget, Workspace};
use crate::puzzle::{Cell, Digit, DigitSet, Symbols};

const GUTTER: u16 = 2;

/// A cell of a large grid grows to hold this many small digits.
const MAX_NOTES: usize = 9;

/// What one cell shows.
#[derive(Default)]
pub(in crate::ui) struct Face {
    pub text: String,
    pub style: Style,
    /// Stands after the text.
    pub mark: Option<char>,
    /// Shaded, as one of a set of cells.
    pub is_lit: bool,
    /// Small digits, shown when there is no text.
    pub notes: DigitSet,
    /// Those of them that stand out, and are the last to be cut.
    pub stressed: DigitSet,
}

impl Face {
    pub fn of(digit: Digit, symbols: Symbols, style: Style) -> Self {
        Self { text: symbols.name(digit), style, ..Self::default() }
    }

    pub fn marked(self, mark: char, style: Style) -> Self {
        Self { mark: Some(mark), style: self.style.patch(style), ..self }
    }
}

/// Where the cells and lines fall along one direction.
#[derive(Clone, Copy)]
struct Axis {
    count: u16,
    /// Cells in a box.
    group: u16,
    cell: u16,
    /// A thin line runs between cells.
    has_lattice: bool,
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
        let groups = index / self.group;
        1 + index * self.cell + if self.has_lattice { index } else { groups } + (groups + 1) * self.pad
    }

    fn length(self) -> u16 {
        self.start(self.count - 1) + self.cell + 1
    }

    fn strokes(self) -> Vec<Option<Stroke>> {
        let mut strokes = vec![None; self.length().into()];
        for index in 0..self.count {
            let stroke = match (index + 1 == self.count, (index + 1) % self.group == 0) {
                (true, _) => Some(Stroke::Last),
                (_, true) => Some(Stroke::Thick),
                _ => self.has_lattice.then_some(Stroke::Thin),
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

pub(in crate::ui) struct Board<'a> {
    pub workspace: &'a Workspace,
    /// The columns of the widest text.
    pub text_width: u16,
    /// The most small digits that a cell is to have room for, if it may have any.
    pub notes: Option<usize>,
    /// Cells shrink to leave the panel this many columns.
    pub panel: u16,
    /// The board scrolls rather than leave the panel fewer than this.
    pub least_panel: u16,
}

impl<'a> Board<'a> {
    pub fn of_digits(workspace: &'a Workspace) -> Self {
        Self {
            workspace,
            text_width: workspace.symbols().width(workspace.shape()) as u16,
            notes: None,
            panel: 36,
            least_panel: 32,
        }
    }

    fn label_width(&self) -> u16 {
        if self.workspace.shape().size() > 9 { 3 } else { 2 }
    }

    /// The roomiest axes that fit beside a panel.
    fn axes(&self, area: Rect) -> (Axis, Axis) {
        let shape = self.workspace.shape();
        let count = shape.size() as u16;
        let (tall, wide) = shape.block();
        let text = self.text_width;
        let scales = [
            (true, 7, 3, true),
            (self.notes.is_some(), 7, 3, false),
            (self.notes.is_some(), 5, 1, true),
            (self.notes.is_some(), 5, 1, false),
            (true, text + 2, 1, true),
            (true, text + 2, 1, false),
        ];
        let axes = |width: u16, height: u16, has_lattice: bool| {
            let pad = u16::from(width < text + 2);
            (
                Axis { count, group: wide as u16, cell: width, has_lattice, pad },
                Axis { count, group: tall as u16, cell: height, has_lattice, pad: 0 },
            )
        };
        let fits_across = |x: &Axis| self.label_width() + x.length() + GUTTER + self.panel <= area.width;
        // Variant rules are drawn on the lines between cells.
        let needs_lattice = !self.workspace.work.puzzle.rules().is_empty();
        let usable = || {
            scales
                .into_iter()
                .filter(|scale| scale.0 && (scale.3 || !needs_lattice))
                .map(|(_, width, height, lattice)| axes(width, height, lattice))
        };
        // Small digits that are cut are of no use, so a large grid scrolls to make room for them.
        if let Some(notes) = self.notes.filter(|&notes| shape.size() > 9 && notes as u16 > text + 1) {
            let wide = axes(notes.min(MAX_NOTES) as u16 + 1, 1, needs_lattice);
            let has_room =
                |(x, y): &(Axis, Axis)| fits_across(x) && y.length() <= area.height && x.cell * y.cell >= wide.0.cell;
            return usable().find(has_room).unwrap_or(wide);
        }
        let tight = axes(text + 2, 1, needs_lattice);
        let tightest = if needs_lattice || fits_across(&tight.0) { tight } else { axes(text + 1, 1, false) };
        usable().find(|(x, y)| fits_across(x) && y.length() <= area.height).unwrap_or(tightest)
    }

    /// Draws on the left of `area`, and returns what is left for a panel.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, face: impl Fn(Cell) -> Face) -> Rect {
        let (x_axis, y_axis) = self.axes(area);
        // Column numbers move into the top border if that lets the grid fit.
        let (left, top) = (self.label_width(), u16::from(y_axis.length() != area.height));
        let size = (left + x_axis.length(), top + y_axis.length());
        let place = |cell: Cell| {
            Rect::new(
                left + x_axis.start(cell.x() as u16),
                top + y_axis.start(cell.y() as u16),
                x_axis.cell,
                y_axis.cell,
            )
        };
        let clues = &self.workspace.work.puzzle;
        let width = size.0.min(area.width.saturating_sub(GUTTER + self.least_panel));
        canvas.scrolled(Rect { width, ..area }, size, (left, top), place(self.workspace.focus.cursor), |picture| {
            let all = picture.buffer.area;
            let down = x_axis.strokes();
            for (y, across) in (top..).zip(y_axis.strokes()) {
                for (x, &down) in (left..).zip(&down) {
                    let is_thin = [across, down].iter().flatten().all(|&stroke| stroke == Stroke::Thin);
                    if let Some(symbol) = line_symbol(across, down) {
                        picture.buffer[(x, y)].set_char(symbol).set_style(if is_thin { FAINT } else { PLAIN });
                    }
                }
            }
            if !clues.rules().is_empty() {
                walls::draw(picture, clues, &place);
            }
            // Labels that take the place of the top border are not read through it.
            if top == 0 && self.workspace.shape().size() > 9 {
                picture.put(all, 0, 0, &" ".repeat(all.width.into()), PLAIN);
            }
            for index in 0..self.workspace.shape().size() {
                let (at, label) = (place(Cell::at(index, index)), (index + 1).to_string());
                picture.put(all, left - 1 - width_of(&label), at.y + at.height / 2, &label, FAINT);
                // A label ends where its column's digits do. In the tightest cells, those of two digits would run together.
                if at.width > width_of(&label) || index % 2 == 1 {
                    let end = at.x + (at.width - self.text_width.min(at.width)) / 2 + self.text_width;
                    picture.put(all, end.saturating_sub(width_of(&label)).max(at.x), 0, &label, FAINT);
                }
            }
            for cell in self.workspace.shape().cells() {
                self.draw_cell(
                    picture,
                    place(cell),
                    &face(cell),
                    cell == self.workspace.focus.cursor,
                    x_axis.has_lattice,
                );
                picture.target(place(cell), ClickTarget::Cell(cell));
            }
            walls::draw_sums(picture, clues, &place);
            signs::draw(picture, clues, &place, &|cell| {
                Some(face(cell)).is_some_and(|it| !it.text.is_empty() || it.notes.is_empty())
            });
        });
        let used = width + GUTTER;
        Rect {
            x: area.x + used,
            y: area.y + top,
            width: area.width.saturating_sub(used),
            height: area.height.saturating_sub(top),
        }
    }

    fn draw_cell(&self, canvas: &mut Canvas, place: Rect, face: &Face, is_cursor: bool, has_lattice: bool) {
        let middle = place.height / 2;
        if face.is_lit && !is_cursor {
            (0..place.height).for_each(|y| _ = canvas.put(place, 0, y, &"░".repeat(place.width.into()), NOTABLE));
        }
        if face.text.is_empty() && !face.notes.is_empty() {
            // Without lines between cells, a column stays empty to keep their notes apart.
            self.draw_notes(canvas, Rect { width: place.width - u16::from(!has_lattice), ..place }, face);
        } else {
            let (text, style) = match face.text.as_str() {
                "" if has_lattice || face.is_lit => (if is_cursor { " " } else { "" }, PLAIN),
                "" => ("·", FAINT),
                text => (text, face.style),
            };
            let start = (place.width - self.text_width.min(place.width)) / 2;
            let end = start + self.text_width;
            let style = if face.is_lit && !is_cursor { Style::reset().patch(style) } else { style };
            canvas.put(place, end.saturating_sub(width_of(text)), middle, text, style);
            let after = face.mark.map_or(end, |mark| {
                canvas.put(place, end, middle, &mark.to_string(), style.remove_modifier(Modifier::UNDERLINED))
            });
            if is_cursor && start > 0 && after < place.width {
                canvas.put(place, start - 1, middle, "[", PLAIN);
                canvas.put(place, after, middle, "]", PLAIN);
            }
        }
        if is_cursor {
            canvas.buffer.set_style(place, SELECTED.fg(face.style.fg.unwrap_or_default()));
        }
    }

    /// A tall cell gives each of up to nine digits its own place; otherwise they run on, and `+`
    /// says that there are more.
    fn draw_notes(&self, canvas: &mut Canvas, place: Rect, &Face { notes, stressed, style: own, .. }: &Face) {
        let symbol = |digit| small(self.workspace.symbols().char(digit)).to_string();
        let room = usize::from(place.width * place.height);
        let mut digits: Vec<Digit> = notes.iter().collect();
        digits.sort_by_key(|&digit| notes.len() > room && !stressed.contains(digit));
        for (at, digit) in digits.into_iter().enumerate().take(room) {
            let (x, y) = match place.height == 3 && self.workspace.shape().size() <= 9 {
                true => (1 + 2 * (digit.index() as u16 % 3), digit.index() as u16 / 3),
                false => (at as u16 % place.width, at as u16 / place.width),
            };
            let text = if at + 1 == room && notes.len() > room { "+".into() } else { symbol(digit) };
            // Small digits are hard to read when they are faint too.
            let style = if canvas.look.unicode && !text.is_ascii() { PLAIN } else { FAINT }.patch(own);
            canvas.put(place, x, y, &text, if stressed.contains(digit) { DECIDING } else { style });
        }
    }
}

/// A cell of the puzzle as it stands: its clue, or what the solution on screen ships to it.
pub(in crate::ui) fn plan_face(workspace: &Workspace, cell: Cell, clue: Style) -> Face {
    match (workspace.work.puzzle.get(cell), workspace.plan().and_then(|plan| plan.get(cell))) {
        (Some(digit), _) => Face::of(digit, workspace.symbols(), clue),
        (None, Some(digit)) => Face::of(digit, workspace.symbols(), SOLVED),
        (None, None) => Face::default(),
    }
}
