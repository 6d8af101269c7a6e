//! The one table of commands, gathered from the activities. It feeds the keys, the footer, the menu and the help.

use super::Key::{self, Char, Ctrl};
use super::command::command;
use super::{
    Action, Command, HelpSection, LookChange, Requirement, Scope, authoring, browsing, clue_entry, course, files,
    hand_solving, homework, live_mode, model_views, rule_editor, selection, student_seat, tableau, teacher_console,
    workspace,
};

const fn program(keys: &'static [Key], action: Action, word: &'static str, name: &'static str) -> Command {
    command(HelpSection::Program, Scope::Anywhere, keys, action, word, name)
}

const TABLE: &[&[Command]] = &[
    browsing::COMMANDS,
    &[command(
        HelpSection::Solutions,
        Scope::Workspace,
        &[Key::Esc],
        Action::Stop,
        "stop",
        "Stop the solver, or close",
    )],
    clue_entry::COMMANDS,
    &[
        program(&[Char('m'), Char(':'), Char('/')], Action::Menu, "menu", "Search all commands"),
        course::TOGGLE,
        program(&[Char('?')], Action::Help, "help", "Help"),
        program(&[Ctrl('l')], Action::Redraw, "redraw", "Redraw the screen"),
        program(&[], Action::SwitchLook(LookChange::Characters), "", "Switch ASCII and Unicode")
            .under(HelpSection::Look),
        program(&[], Action::SwitchLook(LookChange::Background), "", "Switch dark and light")
            .also("theme palette colours colors background")
            .under(HelpSection::Look),
        program(&[], Action::SwitchLook(LookChange::Colours), "", "Switch 16 and 256 colours")
            .also("colors painted signs")
            .under(HelpSection::Look),
        program(&[Ctrl('z')], Action::Suspend, "suspend", "Suspend").needs(Requirement::LocalMachine),
        program(&[Char('q'), Ctrl('c')], Action::Quit, "quit", "Quit"),
    ],
    student_seat::COMMANDS,
    teacher_console::COMMANDS,
    homework::COMMANDS,
    files::COMMANDS,
    &[clue_entry::NEW_GRID, clue_entry::SYMBOLS],
    live_mode::COMMANDS,
    authoring::COMMANDS,
    selection::COMMANDS,
    rule_editor::COMMANDS,
    hand_solving::COMMANDS,
    workspace::COMMANDS,
    model_views::COMMANDS,
    tableau::COMMANDS,
    course::COMMANDS,
];

/// Every command, in the order of the menu and the help.
pub(crate) fn commands() -> impl Iterator<Item = &'static Command> {
    TABLE.iter().copied().flatten()
}
