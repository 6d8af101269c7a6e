//! A square of cells, as large as fits, and scrolled if even the smallest does not.

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::board_layout::{BoardLayout, CellSize};
use super::canvas::{Canvas, width_of};
use super::theme::{DECIDING, FAINT, NOTABLE, PLAIN, SELECTED, SOLVED, small};
use super::{cage_borders, rule_symbols};
use crate::app::{ClickTarget, Workspace};
use crate::puzzle::{Cell, Digit, DigitSet, Symbols};

const GUTTER: u16 = 2;

/// A cell of a large grid grows to hold this many small digits.
const MAX_NOTES: usize = 9;

/// What one cell shows.
#[derive(Default)]
pub(in crate::ui) struct CellContent {
    pub text: String,
    pub style: Style,
    /// Stands after the text.
    pub mark: Option<char>,
    /// Shaded, as one of a set of cells.
    pub is_shaded: bool,
    /// Small digits, shown when there is no text.
    pub notes: DigitSet,
    /// Those of them that stand out, and are the last to be cut.
    pub stressed: DigitSet,
}

impl CellContent {
    pub fn of(digit: Digit, symbols: Symbols, style: Style) -> Self {
        Self { text: symbols.name(digit), style, ..Self::default() }
    }

    fn shows_notes(&self) -> bool {
        self.text.is_empty() && !self.notes.is_empty()
    }

    pub fn marked(self, mark: char, style: Style) -> Self {
        Self { mark: Some(mark), style: self.style.patch(style), ..self }
    }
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
    pub min_panel_width: u16,
}

impl<'a> Board<'a> {
    pub fn of_digits(workspace: &'a Workspace) -> Self {
        Self {
            workspace,
            text_width: workspace.symbols().width(workspace.shape()) as u16,
            notes: None,
            panel: 36,
            min_panel_width: 32,
        }
    }

    /// The sizes of cell that suit what the board shows, roomiest first.
    fn cell_sizes(&self, needs_thin_lines: bool) -> Vec<CellSize> {
        let with_lines = |width, height| CellSize { width, height, has_thin_lines: true };
        let without_lines = |width, height| CellSize { width, height, has_thin_lines: false };
        let mut sizes = vec![with_lines(7, 3)];
        if self.notes.is_some() {
            sizes.extend([without_lines(7, 3), with_lines(5, 1), without_lines(5, 1)]);
        }
        sizes.extend([with_lines(self.text_width + 2, 1), without_lines(self.text_width + 2, 1)]);
        sizes.retain(|size| size.has_thin_lines || !needs_thin_lines);
        sizes
    }

    /// The roomiest layout that fits beside a panel, or else the one to scroll.
    fn layout(&self, area: Rect) -> BoardLayout {
        let shape = self.workspace.shape();
        let lay_out = |size| BoardLayout::new(shape, size, self.text_width, area.height);
        let fits_across = |size| lay_out(size).size().width + GUTTER + self.panel <= area.width;
        let fits = |size| fits_across(size) && lay_out(size).size().height <= area.height;
        // Variant rules are drawn on the lines between cells.
        let needs_thin_lines = !self.workspace.work.puzzle.rules().is_empty();
        let one_row = |width| CellSize { width, height: 1, has_thin_lines: needs_thin_lines };
        let mut fitting = self.cell_sizes(needs_thin_lines).into_iter().filter(|&size| fits(size));

        // Small digits that are cut are of no use, so a large grid scrolls to make room for them.
        if let Some(notes) = self.notes.filter(|&notes| shape.size() > 9 && notes as u16 > self.text_width + 1) {
            let needed = notes.min(MAX_NOTES) as u16 + 1;
            return lay_out(fitting.find(|size| size.width * size.height >= needed).unwrap_or(one_row(needed)));
        }
        let tight = one_row(self.text_width + 2);
        let tightest = if needs_thin_lines || fits_across(tight) { tight } else { one_row(self.text_width + 1) };
        lay_out(fitting.next().unwrap_or(tightest))
    }

    /// Draws on the left of `area`, and returns what is left for a panel.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, face: impl Fn(Cell) -> CellContent) -> Rect {
        let layout = self.layout(area);
        let width = layout.size().width.min(area.width.saturating_sub(GUTTER + self.min_panel_width));
        let cursor = layout.place(self.workspace.focus.cursor);
        canvas.scrolled(Rect { width, ..area }, layout.size(), layout.labels, cursor, |picture| {
            self.draw_whole(picture, &layout, &face)
        });
        Rect {
            x: area.x + width + GUTTER,
            y: area.y + layout.labels.height,
            width: area.width.saturating_sub(width + GUTTER),
            height: area.height.saturating_sub(layout.labels.height),
        }
    }

    fn draw_whole(&self, picture: &mut Canvas, layout: &BoardLayout, face: &dyn Fn(Cell) -> CellContent) {
        let puzzle = &self.workspace.work.puzzle;
        let place = |cell| layout.place(cell);
        layout.draw_lines(picture);
        if !puzzle.rules().is_empty() {
            cage_borders::draw(picture, puzzle, &place);
        }
        self.draw_labels(picture, layout);
        for cell in puzzle.shape().cells() {
            let is_cursor = cell == self.workspace.focus.cursor;
            self.draw_cell(picture, place(cell), &face(cell), is_cursor, layout.has_thin_lines());
            picture.target(place(cell), ClickTarget::Cell(cell));
        }
        cage_borders::draw_sums(picture, puzzle, &place);
        rule_symbols::draw(picture, puzzle, &place, &|cell| face(cell).shows_notes());
    }

    fn draw_labels(&self, picture: &mut Canvas, layout: &BoardLayout) {
        let all = picture.buffer.area;
        let size = self.workspace.shape().size();
        // Labels that take the place of the top border are not read through it.
        if layout.labels.height == 0 && size > 9 {
            picture.put(all, 0, 0, &" ".repeat(all.width.into()), PLAIN);
        }
        for index in 0..size {
            let place = layout.place(Cell::at(index, index));
            let label = (index + 1).to_string();
            picture.put(all, layout.labels.width - 1 - width_of(&label), place.y + place.height / 2, &label, FAINT);
            // A label ends where its column's digits do. In the tightest cells, those of two digits would run together.
            if place.width > width_of(&label) || index % 2 == 1 {
                let end = place.x + self.text_start(place) + self.text_width;
                picture.put(all, end.saturating_sub(width_of(&label)).max(place.x), 0, &label, FAINT);
            }
        }
    }

    /// How far into a cell the widest text starts.
    fn text_start(&self, place: Rect) -> u16 {
        place.width.saturating_sub(self.text_width) / 2
    }

    fn draw_cell(&self, canvas: &mut Canvas, place: Rect, face: &CellContent, is_cursor: bool, has_thin_lines: bool) {
        let middle = place.height / 2;
        if face.is_shaded && !is_cursor {
            for y in 0..place.height {
                canvas.put(place, 0, y, &"░".repeat(place.width.into()), NOTABLE);
            }
        }
        if face.shows_notes() {
            // Without lines between cells, a column stays empty to keep their notes apart.
            self.draw_notes(canvas, Rect { width: place.width - u16::from(!has_thin_lines), ..place }, face);
        } else {
            let (text, style) = match face.text.as_str() {
                "" if has_thin_lines || face.is_shaded => (if is_cursor { " " } else { "" }, PLAIN),
                "" => ("·", FAINT),
                text => (text, face.style),
            };
            let start = self.text_start(place);
            let end = start + self.text_width;
            let style = if face.is_shaded && !is_cursor { Style::reset().patch(style) } else { style };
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
    fn draw_notes(
        &self,
        canvas: &mut Canvas,
        place: Rect,
        &CellContent { notes, stressed, style: own, .. }: &CellContent,
    ) {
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
pub(in crate::ui) fn plan_content(workspace: &Workspace, cell: Cell, clue: Style) -> CellContent {
    match (workspace.work.puzzle.get(cell), workspace.plan().and_then(|plan| plan.get(cell))) {
        (Some(digit), _) => CellContent::of(digit, workspace.symbols(), clue),
        (None, Some(digit)) => CellContent::of(digit, workspace.symbols(), SOLVED),
        (None, None) => CellContent::default(),
    }
}
