//! The keys of opening, saving and copying.

use std::path::PathBuf;

use crate::app::Key::{self, Char, Ctrl};
use crate::app::command::Scope::{OwnSudoku, Sudoku};
use crate::app::command::command;
use crate::app::{Action, Command, HelpSection, Requirement, Scope};
use crate::format::Document;
use crate::storage::Save;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FilesAction {
    OfferPuzzles,
    /// These three give a position in their list.
    Collected(usize),
    Example(usize),
    Resume(usize),
    /// One by its position, or else the newest.
    Handout(Option<usize>),
    /// The puzzles of the reading that the user has chosen.
    Reading(Vec<Document>),
    OfferKept,
    AskToOpen,
    Open(PathBuf),
    AskToSave,
    Save(PathBuf),
    AskToSaveSolutions,
    SaveSolutions(PathBuf),
    Overwrite(Save),
    KeepFile,
    AskToPrint,
    Copy,
    CopyLink,
    ShowText,
    ShowAbout,
}

const fn files(
    scope: Scope,
    keys: &'static [Key],
    action: FilesAction,
    word: &'static str,
    name: &'static str,
) -> Command {
    command(HelpSection::Puzzles, scope, keys, Action::Files(action), word, name)
}

pub(in crate::app) const COMMANDS: &[Command] = &[
    files(OwnSudoku, &[Char('e')], FilesAction::OfferPuzzles, "examples", "Examples and opened puzzles"),
    files(OwnSudoku, &[Char('o')], FilesAction::AskToOpen, "open", "Open a file")
        .needs(Requirement::LocalMachine)
        .also("import load"),
    files(OwnSudoku, &[Ctrl('s')], FilesAction::AskToSave, "save", "Save the puzzle")
        .needs(Requirement::LocalMachine)
        .also("export write file csv"),
    files(OwnSudoku, &[], FilesAction::AskToPrint, "", "Print: save as a picture")
        .needs(Requirement::LocalMachine)
        .also("export svg image paper"),
    files(OwnSudoku, &[], FilesAction::AskToSaveSolutions, "", "Save the solutions found")
        .needs(Requirement::LocalMachine)
        .also("export"),
    files(OwnSudoku, &[Char('z')], FilesAction::OfferKept, "resume", "Resume earlier work")
        .needs(Requirement::SomewhereToKeepWork),
    files(Sudoku, &[Char('y')], FilesAction::Copy, "copy", "Copy to the clipboard").also("export share"),
    files(OwnSudoku, &[], FilesAction::CopyLink, "", "Link to this puzzle").also("copy export share url web"),
    files(Sudoku, &[], FilesAction::ShowText, "", "Show as text, to select").also("export print copy"),
    files(Sudoku, &[Char('@')], FilesAction::ShowAbout, "rules", "All the rules, and prose")
        .under(HelpSection::Rules)
        .also("about title author setter ruleset"),
];
