//! The keys of entering a puzzle.

use crate::app::Key::{self, Char, Ctrl};
use crate::app::commands::Scope::{Own, Sudoku};
use crate::app::commands::command;
use crate::app::{Action, Command, Group, Scope};
use crate::puzzle::{Digit, Shape, Symbols};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EntryAction {
    /// A digit or a blank, typed at the cursor.
    Type(Option<Digit>),
    Erase,
    EraseBack,
    /// A blank at the cursor, or the cell there. Either moves all later cells.
    PutIn,
    TakeOut,
    Undo,
    Redo,
    Clear,
    OfferShapes,
    StartEmpty(Shape),
    OfferSymbols,
    UseSymbols(Symbols),
}

const fn editing(
    scope: Scope,
    keys: &'static [Key],
    action: EntryAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(Group::Editing, scope, keys, Action::Entry(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    editing(Own, &[Key::Delete], EntryAction::Erase, "erase", "Erase this cell"),
    editing(Own, &[Key::Backspace], EntryAction::EraseBack, "erase", "Erase what was just typed"),
    editing(Sudoku, &[Char('u')], EntryAction::Undo, "undo", "Undo"),
    editing(Sudoku, &[Ctrl('r')], EntryAction::Redo, "redo", "Redo"),
    editing(Own, &[Ctrl('x')], EntryAction::Clear, "clear", "Clear the grid"),
    editing(Own, &[Char('>'), Key::Insert], EntryAction::PutIn, "", "Insert a blank here")
        .under(Group::Shifting)
        .also("shift skipped"),
    editing(Own, &[Char('<')], EntryAction::TakeOut, "", "Delete this cell, close up")
        .under(Group::Shifting)
        .also("shift doubled"),
];

pub(in crate::app) const NEW_GRID: Command =
    editing(Own, &[Ctrl('n')], EntryAction::OfferShapes, "new", "New empty grid, of any size").under(Group::Puzzles);

pub(in crate::app) const SYMBOLS: Command =
    editing(Own, &[], EntryAction::OfferSymbols, "", "Change the symbols").under(Group::Puzzles);
