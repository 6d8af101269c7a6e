//! Moving the focus: from cell to cell, digit to digit and view to view.

use super::{Focus, Page, View, Workspace};
use crate::app::Key::{self, Char};
use crate::app::command::command;
use crate::app::{Action, Command, HelpSection, Scope};
use crate::puzzle::{Cell, Digit};
use crate::transport::Route;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Navigation {
    /// By rows and columns.
    Move(isize, isize),
    StepView(isize),
    Flip,
    StepDigit(isize),
    /// What a click lands on. It comes from the last frame, which may show another shape.
    ToCell(Cell),
    ToDigit(Digit),
    ToRoute(Route),
    ToView(View),
}

const FAR: isize = 1 << 20;

const fn moving(keys: &'static [Key], down: isize, right: isize) -> Command {
    command(HelpSection::Unlisted, Scope::Workspace, keys, Action::Navigate(Navigation::Move(down, right)), "", "")
}

const fn viewing(keys: &'static [Key], action: Navigation, word: &'static str, name: &'static str) -> Command {
    command(HelpSection::Model, Scope::Sudoku, keys, Action::Navigate(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    moving(&[Key::Up, Char('k')], -1, 0),
    moving(&[Key::Down, Char('j')], 1, 0),
    moving(&[Key::Left, Char('h')], 0, -1),
    moving(&[Key::Right, Char('l')], 0, 1),
    moving(&[Key::Home], 0, -FAR),
    moving(&[Key::End], 0, FAR),
    moving(&[Key::PageUp], -10, 0),
    moving(&[Key::PageDown], 10, 0),
    viewing(&[Key::Tab], Navigation::StepView(1), "view", "Next view"),
    viewing(&[Key::BackTab], Navigation::StepView(-1), "view", "Previous view"),
    viewing(&[Char('v')], Navigation::Flip, "", "Other page, or candidates"),
    viewing(&[Char(']')], Navigation::StepDigit(1), "digit", "Select the next digit"),
    viewing(&[Char('[')], Navigation::StepDigit(-1), "digit", "Select the previous digit"),
];

pub(in crate::app) fn clamped(at: usize, by: isize, count: usize) -> usize {
    at.saturating_add_signed(by).min(count.saturating_sub(1))
}

pub(in crate::app) fn wrapped(at: usize, by: isize, count: usize) -> usize {
    (at as isize + by).rem_euclid(count.max(1) as isize) as usize
}

impl Workspace {
    pub(in crate::app) fn navigate(&mut self, navigation: Navigation) {
        let shape = self.shape();
        let page = self.page();
        let Focus { cursor, digit, view, .. } = self.focus;
        let has_digit = |digit: Digit| digit.index() < shape.size();
        match navigation {
            Navigation::Move(down, right) if page == Page::Matrix => {
                self.focus.digit = Digit::from_index(clamped(digit.index(), down, shape.size()));
                self.focus.cursor = shape.cell_at(clamped(shape.index_of(cursor), right, shape.cell_count()));
            }
            Navigation::Move(down, right) => {
                self.select(Cell::at(
                    clamped(cursor.y(), down, shape.size()),
                    clamped(cursor.x(), right, shape.size()),
                ));
            }
            Navigation::StepView(by) => {
                let step = |view: View| View::ALL[wrapped(view as usize, by, View::ALL.len())];
                self.focus.view = Some(view.map_or(View::Grid, step));
            }
            Navigation::Flip => self.focus.flip(),
            Navigation::StepDigit(by) => self.focus.digit = Digit::from_index(wrapped(digit.index(), by, shape.size())),
            Navigation::ToCell(cell) if shape.contains(cell) => self.select(cell),
            Navigation::ToDigit(digit) if has_digit(digit) => self.focus.digit = digit,
            Navigation::ToRoute(Route { cell, digit }) if shape.contains(cell) && has_digit(digit) => {
                self.focus.cursor = cell;
                self.focus.digit = digit;
            }
            Navigation::ToView(view) => self.focus.view = Some(view),
            Navigation::ToCell(_) | Navigation::ToDigit(_) | Navigation::ToRoute(_) => {}
        }
    }

    /// In the Grid view, a cell brings its digit with it, for the other views to follow.
    fn select(&mut self, cell: Cell) {
        self.focus.cursor = cell;
        if self.page() == Page::Grid {
            self.focus.digit = self.plan().unwrap_or(self.work.puzzle.clues()).get(cell).unwrap_or(self.focus.digit);
        }
    }
}
