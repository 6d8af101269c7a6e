//! The one selection of cells, on which marks, erasing, colours and rules all act.

#[cfg(test)]
mod tests;

use super::Key::{self, Char};
use super::command::command;
use super::{Action, Command, Footer, HelpSection, Navigation, Page, Scope, Workspace};
use crate::puzzle::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SelectionAction {
    /// Moves by rows and columns, and selects the cells at both ends.
    Extend(isize, isize),
    DragTo(Cell),
    /// Adds a cell, or takes it out. Without one, the cursor's.
    Toggle(Option<Cell>),
    Start(SelectionMode),
    SwitchExtending,
    Clear,
}

/// What plain arrows and clicks do to the selection. The last two serve terminals that send no Shift-arrows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SelectionMode {
    /// They end it.
    #[default]
    Temporary,
    /// Arrows leave it alone, and Space or a click selects.
    Picking,
    /// They add to it.
    Extending,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    /// In the order in which they were selected, which is a line's.
    cells: Vec<Cell>,
    mode: SelectionMode,
    /// The last step led from the last cell back to the first.
    is_loop: bool,
}

const fn selecting(
    scope: Scope,
    keys: &'static [Key],
    action: SelectionAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Selecting, scope, keys, Action::Selection(action), word, name)
}

const fn extending(keys: &'static [Key], down: isize, right: isize) -> Command {
    selecting(Scope::On(Page::Grid), keys, SelectionAction::Extend(down, right), "", "").under(HelpSection::Unlisted)
}

pub(super) const COMMANDS: &[Command] = &[
    extending(&[Key::ShiftUp], -1, 0),
    extending(&[Key::ShiftDown], 1, 0),
    extending(&[Key::ShiftLeft], 0, -1),
    extending(&[Key::ShiftRight], 0, 1),
    selecting(
        Scope::On(Page::Grid),
        &[Char(';')],
        SelectionAction::SwitchExtending,
        "select",
        "Select as I move, or not",
    )
    .also("many several cells"),
    selecting(Scope::Selecting, &[Char(' ')], SelectionAction::Toggle(None), "select", "Then: this cell, or not"),
    selecting(Scope::Selected, &[Key::Esc], SelectionAction::Clear, "cancel", "End the selection"),
];

impl Selection {
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn mode(&self) -> SelectionMode {
        self.mode
    }

    pub fn is_loop(&self) -> bool {
        self.is_loop
    }

    pub fn is_active(&self) -> bool {
        !self.cells.is_empty() || self.mode != SelectionMode::Temporary
    }

    fn add(&mut self, cell: Cell) {
        if !self.cells.contains(&cell) {
            self.cells.push(cell);
        }
    }

    pub(super) fn advice(&self) -> &'static str {
        match self.mode {
            SelectionMode::Extending => "The arrows select. Press ; to move without selecting, or Esc to stop.",
            _ => "Select cells with Space or a click, a line's in order. Then press Enter.",
        }
    }

    pub(super) fn fill_footer(&self, footer: &mut Footer) {
        match self.mode {
            SelectionMode::Temporary => {}
            SelectionMode::Picking => footer.add([Action::Selection(SelectionAction::Toggle(None))]),
            SelectionMode::Extending => footer.add_as(Action::Selection(SelectionAction::SwitchExtending), "just move"),
        }
        footer.add([Action::Selection(SelectionAction::Clear)]);
    }
}

impl Workspace {
    pub(super) fn change_selection(&mut self, action: SelectionAction) {
        let cursor = self.focus.cursor;
        match action {
            SelectionAction::Extend(down, right) => {
                self.navigate(Navigation::Move(down, right));
                self.select_between(cursor, self.focus.cursor);
            }
            SelectionAction::DragTo(cell) if cell != cursor && self.shape().contains(cell) => {
                self.navigate(Navigation::ToCell(cell));
                self.select_between(cursor, cell);
            }
            SelectionAction::Toggle(cell) if cell.is_none_or(|cell| self.shape().contains(cell)) => {
                self.toggle_selected(cell.unwrap_or(cursor))
            }
            SelectionAction::DragTo(_) | SelectionAction::Toggle(_) => {}
            SelectionAction::Start(mode) => self.selection = Selection { cells: vec![cursor], mode, is_loop: false },
            SelectionAction::SwitchExtending if self.selection.mode == SelectionMode::Extending => {
                self.selection.mode = SelectionMode::Picking
            }
            SelectionAction::SwitchExtending => {
                self.selection.mode = SelectionMode::Extending;
                self.selection.add(cursor);
            }
            SelectionAction::Clear => self.selection = Selection::default(),
        }
    }

    /// A quick drag skips cells, so those on a straight way between the two are selected as well.
    fn select_between(&mut self, from: Cell, to: Cell) {
        let down = to.y().cmp(&from.y()) as isize;
        let right = to.x().cmp(&from.x()) as isize;
        let way: Vec<Cell> = self.shape().ray(from, down, right).take(from.distance(to) + 1).collect();
        let cells = if way.contains(&to) { way } else { vec![from, to] };
        let selection = &mut self.selection;
        let was_at_end = selection.cells.last() == Some(&from);
        cells.into_iter().for_each(|cell| selection.add(cell));
        if from != to {
            let ends_touch = matches!(selection.cells[..], [first, _, .., last] if first.distance(last) == 1);
            selection.is_loop = was_at_end && ends_touch && selection.cells[0] == to;
        }
    }

    /// A first Ctrl-click adds to the cursor's cell.
    fn toggle_selected(&mut self, cell: Cell) {
        if !self.selection.is_active() && cell != self.focus.cursor {
            self.selection.add(self.focus.cursor);
        }
        self.navigate(Navigation::ToCell(cell));
        self.selection.is_loop = false;
        match self.selection.cells.iter().position(|&other| other == cell) {
            Some(at) => _ = self.selection.cells.remove(at),
            None => self.selection.cells.push(cell),
        }
    }

    /// A plain arrow or click in the Grid view.
    pub(super) fn navigate_with_selection(&mut self, navigation: Navigation) {
        match (navigation, self.selection.mode) {
            _ if self.page() != Page::Grid => self.navigate(navigation),
            (Navigation::Move(down, right), SelectionMode::Extending) => {
                self.change_selection(SelectionAction::Extend(down, right))
            }
            (Navigation::ToCell(cell), SelectionMode::Picking | SelectionMode::Extending) => {
                self.change_selection(SelectionAction::Toggle(Some(cell)))
            }
            (Navigation::Move(..) | Navigation::ToCell(_), SelectionMode::Temporary) => {
                self.selection = Selection::default();
                self.navigate(navigation);
            }
            _ => self.navigate(navigation),
        }
    }
}
