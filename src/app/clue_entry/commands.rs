//! The keys of entering a puzzle.

use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::Scope::{OwnSudoku, Sudoku};
use crate::app::command::command;
use crate::app::{Action, Command, HelpSection, Scope};
use crate::puzzle::{Digit, Shape, Symbols};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ClueAction {
    /// A digit or a blank, typed at the cursor.
    Type(Option<Digit>),
    NextRow,
    Erase,
    EraseBack,
    /// A blank at the cursor, or the cell there. Either moves all later cells.
    InsertBlank,
    DeleteCell,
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
    action: ClueAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Editing, scope, keys, Action::Clue(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    editing(OwnSudoku, &[Key::Enter], ClueAction::NextRow, "next row", "Go on to the next row"),
    editing(OwnSudoku, &[Key::Delete], ClueAction::Erase, "erase", "Erase this cell"),
    editing(OwnSudoku, &[Key::Backspace], ClueAction::EraseBack, "erase", "Erase what was just typed"),
    editing(Sudoku, &[Char('u'), Ctrl('u')], ClueAction::Undo, "undo", "Undo"),
    editing(Sudoku, &[Ctrl('r')], ClueAction::Redo, "redo", "Redo"),
    editing(OwnSudoku, &[Ctrl('x')], ClueAction::Clear, "clear", "Clear the grid"),
    editing(OwnSudoku, &[Char('}'), Key::Insert], ClueAction::InsertBlank, "", "Insert a blank here")
        .under(HelpSection::Shifting)
        .also("shift skipped"),
    editing(OwnSudoku, &[Char('{')], ClueAction::DeleteCell, "", "Delete this cell, close up")
        .under(HelpSection::Shifting)
        .also("shift doubled"),
];

pub(in crate::app) const NEW_GRID: Command =
    editing(OwnSudoku, &[Ctrl('n')], ClueAction::OfferShapes, "new", "New empty grid, of any size")
        .under(HelpSection::Puzzles);

pub(in crate::app) const SYMBOLS: Command =
    editing(OwnSudoku, &[], ClueAction::OfferSymbols, "", "Change the symbols").under(HelpSection::Puzzles);
