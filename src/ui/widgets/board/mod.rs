//! A square of cells, as large as fits, and scrolled if even the smallest does not.
//!
//! Rules are painted in the background and digits in the foreground, so neither erases the other. A terminal with few
//! colours gets signs in place of paint.

mod borders;
mod brackets;
mod cell;
mod layout;
mod legend;
mod lighting;
mod margins;
mod paint_cells;
mod paint_rule_areas;
mod paint_rule_lines;
mod pixels;
mod signs;
#[cfg(test)]
mod tests;

use ratatui::layout::Rect;
use ratatui::style::Style;

pub(in crate::ui) use cell::CellContent;
pub(in crate::ui) use legend::{describe_lines, describe_outside_clues, describe_signs};

use super::canvas::{Canvas, width_of};
use super::look::Colours;
use super::theme::{SOLVED, THIN_LINE};
use crate::app::{ClickTarget, Workspace};
use crate::puzzle::Cell;
use cell::CellPainter;
use layout::{BoardLayout, CellSize};
use lighting::Light;
use pixels::Pixels;
use signs::Signs;

const GUTTER: u16 = 2;

/// A cell of a large grid grows to hold this many small digits.
const MAX_NOTES: usize = 9;

/// A cell that may get small digits has room for this many if it can, so that it does not grow with the first few.
const USUAL_NOTES: usize = 5;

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

    /// The sizes of cell that suit what the board shows, the best looking first.
    fn cell_sizes(&self, needs_thin_lines: bool) -> Vec<CellSize> {
        let with_lines = |width, height| CellSize { width, height, has_thin_lines: true };
        let without_lines = |width, height| CellSize { width, height, has_thin_lines: false };
        let mut sizes = vec![with_lines(11, 5), with_lines(7, 3)];
        sizes.extend(self.notes.map(|_| without_lines(7, 3)));
        sizes.extend([with_lines(5, 2), with_lines(5, 1)]);
        if self.notes.is_some() {
            sizes.extend([with_lines(7, 1), with_lines(9, 1), without_lines(5, 1)]);
        }
        sizes.extend([with_lines(self.text_width + 2, 1), without_lines(self.text_width + 2, 1)]);
        sizes.retain(|size| size.has_thin_lines || !needs_thin_lines);
        sizes
    }

    /// The best layout that fits beside a panel and holds the most small digits, or else the one to scroll.
    fn layout(&self, area: Rect) -> BoardLayout {
        let shape = self.workspace.shape();
        let clues = margins::Clues::of(&self.workspace.work.puzzle);
        let lay_out = |size| BoardLayout::new(shape, size, self.text_width, clues, area.height);
        let fits_across = |size| lay_out(size).size().width + GUTTER + self.panel <= area.width;
        let fits = |size| fits_across(size) && lay_out(size).size().height <= area.height;
        // Variant rules are drawn on the lines between cells.
        let needs_thin_lines = !self.workspace.work.puzzle.rules().is_empty();
        let least_width = signs::width_for_corners(&self.workspace.work.puzzle);
        let one_row = |width| CellSize { width: least_width.max(width), height: 1, has_thin_lines: needs_thin_lines };
        let sizes = self.cell_sizes(needs_thin_lines);
        let mut fitting = sizes.into_iter().filter(|&size| size.width >= least_width && fits(size));

        // Small digits that are cut are of no use, so a large grid scrolls to make room for them.
        if let Some(notes) = self.notes.filter(|&notes| shape.size() > 9 && notes as u16 > self.text_width + 1) {
            let needed = notes.min(MAX_NOTES) as u16 + 1;
            return lay_out(fitting.find(|size| size.width * size.height >= needed).unwrap_or(one_row(needed)));
        }
        let tight = one_row(self.text_width + 2);
        let tightest = if needs_thin_lines || fits_across(tight) { tight } else { one_row(self.text_width + 1) };
        // A sign may take one place.
        let wanted = self.notes.map_or(0, |notes| (notes + usize::from(needs_thin_lines)).max(USUAL_NOTES));
        lay_out(fitting.min_by_key(|size| wanted.saturating_sub(size.room_for_notes())).unwrap_or(tightest))
    }

    /// In rows.
    pub fn cell_height(&self, area: Rect) -> u16 {
        self.layout(area).place(Cell::FIRST).height
    }

    /// Draws on the left of `area`, and returns what is left for a panel.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, content: impl Fn(Cell) -> CellContent) -> Rect {
        let contents: Vec<CellContent> = self.workspace.shape().cells().map(content).collect();
        self.draw_contents(canvas, area, &contents)
    }

    fn draw_contents(&self, canvas: &mut Canvas, area: Rect, contents: &[CellContent]) -> Rect {
        let layout = self.layout(area);
        let width = layout.size().width.min(area.width.saturating_sub(GUTTER + self.min_panel_width));
        let cursor = layout.place(self.workspace.focus.cursor);
        canvas.scrolled(Rect { width, ..area }, layout.size(), layout.labels, cursor, |picture| {
            self.draw_whole(picture, &layout, contents)
        });
        Rect {
            x: area.x + width + GUTTER,
            y: area.y + layout.labels.height,
            width: area.width.saturating_sub(width + GUTTER),
            height: area.height.saturating_sub(layout.labels.height),
        }
    }

    fn cell_painter(&self, has_thin_lines: bool) -> CellPainter {
        let workspace = self.workspace;
        CellPainter {
            shape: workspace.shape(),
            symbols: workspace.symbols(),
            text_width: self.text_width,
            has_thin_lines,
        }
    }

    fn draw_whole(&self, picture: &mut Canvas, layout: &BoardLayout, contents: &[CellContent]) {
        let puzzle = &self.workspace.work.puzzle;
        let cursor = self.workspace.focus.cursor;
        let painter = self.cell_painter(layout.has_thin_lines());
        let cells = || puzzle.shape().cells().zip(contents);
        layout.draw_lines(picture);
        if !puzzle.rules().is_empty() {
            borders::draw(picture, puzzle, layout);
        }
        let painted = picture.look.is_painted().then(|| self.paint(picture, layout, contents));

        let mut signs = Signs::new(puzzle, self.workspace.symbols(), layout, cursor, self.text_width);
        painted.iter().for_each(|(pixels, _)| signs.note_paint(pixels, picture.look.palette()));
        signs.draw_before_digits(picture);
        for (cell, content) in cells() {
            painter.draw(picture, layout.place(cell), content);
            picture.target(layout.place(cell), ClickTarget::Cell(cell));
        }
        signs.draw_after_digits(picture);
        // With few colours, the numbers of rows and columns would be taken for more clues.
        if picture.look.colours >= Colours::Indexed256 || puzzle.rules().outside_kinds().is_empty() {
            margins::number_rows(picture, puzzle.shape(), layout);
            margins::number_columns(
                picture,
                puzzle,
                layout,
                painter.text_start(layout.place(cursor)) + self.text_width,
            );
        }

        match painted {
            Some((pixels, lights)) => self.finish_paint(picture, layout, pixels, lights),
            None => cells()
                .filter(|(cell, content)| content.is_shaded && *cell != cursor)
                .for_each(|(cell, content)| painter.shade(picture, layout.place(cell), content)),
        }
        if let Some((cell, content)) = cells().find(|(cell, _)| *cell == cursor) {
            painter.draw_cursor(picture, layout.place(cell), content);
        }
    }

    fn paint(&self, picture: &mut Canvas, layout: &BoardLayout, contents: &[CellContent]) -> (Pixels, Vec<Light>) {
        let puzzle = &self.workspace.work.puzzle;
        let cursor = self.workspace.focus.cursor;
        let palette = picture.look.palette();
        let mut pixels = Pixels::new(layout.size());
        paint_rule_areas::outline_regions(picture, puzzle, layout);
        let of_areas = paint_rule_areas::paint(&mut pixels, puzzle, layout, palette, cursor);
        for (cell, content) in puzzle.shape().cells().zip(contents) {
            paint_cells::paint(&mut pixels, layout.place(cell), content, palette);
        }
        let mut lights = paint_rule_lines::paint(&mut pixels, puzzle, layout, palette, cursor);
        lights.extend(of_areas);
        lights.extend(paint_rule_areas::lights_from_outside(puzzle, layout, palette, cursor));
        (pixels, lights)
    }

    /// The part of the painting that depends on where the text is.
    fn finish_paint(&self, picture: &mut Canvas, layout: &BoardLayout, mut pixels: Pixels, lights: Vec<Light>) {
        for cell in self.workspace.shape().cells() {
            paint_cells::spread_if_covered(&mut pixels, layout.place(cell), picture.buffer);
        }
        let rules = self.workspace.work.puzzle.rules().list();
        let at_cursor = rules.iter().filter(|rule| rule.cells.contains(&self.workspace.focus.cursor));
        let bytes = lighting::allowance(at_cursor.count(), self.notes.is_some());
        lighting::put_on(lights, bytes, &mut pixels, picture);
        pixels.put_behind_text(picture);
    }

    /// One cell with room for nine small digits, in a frame. Returns the columns that it takes.
    pub fn draw_enlarged(&self, canvas: &mut Canvas, area: Rect, content: &CellContent) -> u16 {
        let rows = ["╭───────╮", "│       │", "│       │", "│       │", "╰───────╯"];
        (0..).zip(rows).for_each(|(y, row)| _ = canvas.put(area, 0, y, row, THIN_LINE));
        let inside = Rect::new(area.x + 1, area.y + 1, 7, 3);
        if area.intersection(canvas.buffer.area).union(inside) == area {
            canvas.buffer.set_style(inside, Style::reset());
            self.cell_painter(true).draw(canvas, inside, content);
        }
        width_of(rows[0])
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
