//! Moving the selection, by key and by click.

use super::{Action, App, Desk, Dialog, ModelAction, Page, Target, View};
use crate::puzzle::{Cell, Digit};

pub(super) fn clamped(at: usize, by: isize, count: usize) -> usize {
    at.saturating_add_signed(by).min(count.saturating_sub(1))
}

pub(super) fn wrapped(at: usize, by: isize, count: usize) -> usize {
    (at as isize + by).rem_euclid(count.max(1) as isize) as usize
}

impl Desk {
    pub(super) fn move_by(&mut self, down: isize, right: isize) {
        let shape = self.shape();
        match self.page() {
            Page::Matrix => {
                self.focus.digit = Digit::from_index(clamped(self.focus.digit.index(), down, shape.size()));
                self.focus.cursor =
                    shape.cell_at(clamped(shape.index_of(self.focus.cursor), right, shape.cell_count()));
            }
            Page::Shipping => {}
            _ => {
                let (y, x) = (self.focus.cursor.y(), self.focus.cursor.x());
                self.select(Cell::at(clamped(y, down, shape.size()), clamped(x, right, shape.size())));
            }
        }
    }

    /// In the Grid view, a cell brings its digit with it, for the other views to follow.
    fn select(&mut self, cell: Cell) {
        self.focus.cursor = cell;
        if self.page() == Page::Grid {
            self.focus.digit = self.plan().unwrap_or(&self.work.clues).get(cell).unwrap_or(self.focus.digit);
        }
    }

    pub(super) fn step_view(&mut self, by: isize) {
        self.focus.view =
            Some(self.focus.view.map_or(View::Grid, |view| View::ALL[wrapped(view as usize, by, View::ALL.len())]));
    }

    pub(super) fn step_digit(&mut self, by: isize) {
        self.focus.digit = Digit::from_index(wrapped(self.focus.digit.index(), by, self.shape().size()));
    }
}

impl App {
    /// A click comes from the last frame drawn, which may show another shape than the state has now.
    pub(super) fn click(&mut self, target: Target) {
        let shape = self.desk.shape();
        self.desk.entry.interrupt();
        match target {
            Target::Item(index) => {
                if let Some(Dialog::Picker(picker)) = &self.dialog
                    && let Some(action) = picker.action_at(index)
                {
                    self.dialog = None;
                    self.perform(action);
                }
            }
            _ if self.dialog.is_some() => {}
            Target::Cell(cell) if shape.contains(cell) => self.desk.select(cell),
            Target::Digit(digit) if digit.index() < shape.size() => self.desk.focus.digit = digit,
            Target::Route(route) if shape.contains(route.cell) && route.digit.index() < shape.size() => {
                (self.desk.focus.cursor, self.desk.focus.digit) = (route.cell, route.digit);
            }
            Target::View(view) => self.desk.focus.view = Some(view),
            Target::Step(line) => self.dispatch(Action::Model(ModelAction::SelectStep(line))),
            Target::Command(command) if self.key_of(command).is_some() => self.obey(command),
            Target::Cell(_) | Target::Digit(_) | Target::Route(_) | Target::Command(_) => {}
        }
    }
}
