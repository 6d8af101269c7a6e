//! Entering a puzzle: typing and erasing clues, undo, and the grid's shape and symbols.

mod commands;
#[cfg(test)]
mod tests;

pub(crate) use commands::ClueAction;
pub(super) use commands::{COMMANDS, NEW_GRID, SYMBOLS};

use super::{Action, Context, Item, Page, Request};
use crate::app::workspace::wrapped;
use crate::puzzle::{Cell, Grid, Puzzle, Shape, Symbols};
use crate::user_data::Work;

#[derive(Default)]
pub(crate) struct ClueEntry {
    /// How many cells in a row have just been typed: Backspace steps back over these.
    typed: usize,
}

impl ClueEntry {
    pub(super) fn perform(&mut self, action: ClueAction, cx: &mut Context) {
        match action {
            ClueAction::Type(_) | ClueAction::Erase | ClueAction::EraseBack
                if cx.selection.is_active() && cx.focus.page() == Page::Grid =>
            {
                let digit = if let ClueAction::Type(digit) = action { digit } else { None };
                let cells = cx.cells();
                cx.edit(|work| cells.into_iter().for_each(|cell| work.set_clue(cell, digit)));
            }
            ClueAction::Type(digit) => {
                let cell = cx.focus.cursor;
                cx.edit(|work| work.set_clue(cell, digit));
                cx.request(Request::Select(beside_cursor(1, cx)));
                self.typed += 1;
            }
            ClueAction::NextRow => self.end_row(cx),
            ClueAction::EraseBack if self.typed > 0 => {
                self.typed -= 1;
                let cell = beside_cursor(-1, cx);
                cx.request(Request::Select(cell));
                erase(cell, cx);
            }
            ClueAction::Erase | ClueAction::EraseBack => erase(cx.focus.cursor, cx),
            ClueAction::InsertBlank | ClueAction::DeleteCell if cx.focus.page() != Page::Grid => {
                cx.say("Cells are edited in the Grid view.")
            }
            ClueAction::InsertBlank => match cx.work.puzzle.clues().with_blank_put_in(cx.focus.cursor) {
                Some(clues) => cx.edit(|work| work.set_clues(&clues)),
                None => cx.warn("That would push the last cell's clue off the grid. Erase it first."),
            },
            ClueAction::DeleteCell => {
                let clues = cx.work.puzzle.clues().with_cell_taken_out(cx.focus.cursor);
                cx.edit(|work| work.set_clues(&clues));
            }
            ClueAction::Undo => cx.request(Request::Undo),
            ClueAction::Redo => cx.request(Request::Redo),
            ClueAction::Clear if !cx.work.puzzle.rules().is_empty() && !cx.work.puzzle.clues().is_blank() => {
                cx.load(cx.work.with_other_clues(&Grid::empty(cx.shape())));
                cx.say("Cleared the clues. Press Ctrl-X again for the rules too, or u to undo.");
            }
            ClueAction::Clear => {
                cx.load(Work::new(Puzzle::empty(cx.shape()), cx.work.symbols));
                cx.say("Cleared. Press u to undo.");
            }
            ClueAction::OfferShapes => offer_shapes(cx),
            ClueAction::StartEmpty(shape) => cx.load(Work::empty(shape)),
            ClueAction::OfferSymbols => offer_symbols(cx),
            ClueAction::UseSymbols(symbols) => cx.edit(|work| work.symbols = symbols),
        }
    }

    /// Typing a row's last cell has taken the cursor to the next row already.
    fn end_row(&mut self, cx: &mut Context) {
        let cursor = cx.focus.cursor;
        let has_wrapped = self.typed > 0 && cursor.x() == 0;
        if cx.focus.page() == Page::Grid && !has_wrapped {
            cx.request(Request::Select(Cell::at(wrapped(cursor.y(), 1, cx.shape().size()), 0)));
        }
        self.typed = 0;
    }

    /// The user has done something other than type, so Backspace erases in place.
    pub(super) fn interrupt(&mut self) {
        self.typed = 0;
    }
}

/// The cell this far from the cursor in reading order.
fn beside_cursor(by: isize, cx: &Context) -> Cell {
    let shape = cx.shape();
    shape.cell_at(wrapped(shape.index_of(cx.focus.cursor), by, shape.cell_count()))
}

fn erase(cell: Cell, cx: &mut Context) {
    match cx.focus.page() {
        Page::Grid => cx.edit(|work| work.set_clue(cell, None)),
        _ => cx.say("Cells are edited in the Grid view."),
    }
}

fn offer_shapes(cx: &mut Context) {
    let items = Shape::all().into_iter().map(|shape| {
        let boxes = shape.boxes().map_or("no boxes".into(), |boxes| format!("Sudoku, {boxes} boxes"));
        Item::new(shape.to_string(), boxes, Action::Clue(ClueAction::StartEmpty(shape)))
    });
    cx.open_picker("New grid", items);
}

fn offer_symbols(cx: &mut Context) {
    let shape = cx.shape();
    let items = Symbols::ALL.into_iter().filter(|symbols| symbols.cover(shape)).map(|symbols| {
        Item::new(symbols.range(shape), symbols.to_string(), Action::Clue(ClueAction::UseSymbols(symbols)))
    });
    cx.open_picker("Symbols", items);
}
