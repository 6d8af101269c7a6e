//! The one table of commands. It feeds key dispatch, the footer, the menu and the help.

use super::Key::{self, Char, Ctrl};
use super::{
    Action, App, BrowsingAction, Dialog, HELP_PAGES, HandSolvingAction, Item, Lesson, Overlay, Page, Picker, authoring,
    browsing, clue_entry, course, files, hand_solving, live_mode, model_views, rule_editor, student_seat, tableau,
    teacher_console, workspace,
};

/// Where a command's keys work. A key in an earlier scope hides the same key in a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scope {
    Under(Overlay),
    /// On the roster, and while watching.
    Students,
    /// While the teacher's message is up.
    Banner,
    /// In the Grid view, while cells are selected for a rule.
    Selecting,
    Lesson,
    /// While repairs are on show.
    Mending,
    /// In the Grid view, while working by hand.
    ByHand,
    On(Page),
    /// On the user's own tableau.
    OwnTableau,
    /// On the user's own Sudoku, and in the step of the course that adds a rule.
    RuleEditing,
    /// On the user's own Sudoku.
    OwnSudoku,
    /// On any Sudoku, unless the lesson waits for a prediction that its views would give away.
    Sudoku,
    /// Unless the workspace is covered.
    Workspace,
    Anywhere,
}

#[cfg(test)]
impl Scope {
    /// Whether it is in force on every page, so that it has no business hiding a key.
    pub fn is_general(self) -> bool {
        self >= Self::OwnSudoku
    }
}

/// What a command needs of the way in which the editor was started. Without it, the command does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Requirement {
    Nothing,
    /// The user's own machine, with its files and its shell: not restricted mode.
    LocalMachine,
    /// That, or a seat.
    SomewhereToKeepWork,
    Seat,
    Console,
}

/// A heading of the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HelpSection {
    Editing,
    Shifting,
    Solutions,
    Model,
    Authoring,
    Rules,
    HandSolving,
    Puzzles,
    Lesson,
    Tableau,
    Table,
    Class,
    Program,
    /// Movement: the help sums it up in a line, and the menu leaves it out.
    Unlisted,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Command {
    pub action: Action,
    pub keys: &'static [Key],
    pub scope: Scope,
    pub need: Requirement,
    pub group: HelpSection,
    /// For the footer.
    pub word: &'static str,
    /// For the menu and the help.
    pub name: &'static str,
    /// Other words by which the menu finds it.
    also: &'static str,
    /// It would show a solution, which a slip of the finger must not do to someone working by hand.
    is_spoiler: bool,
}

impl Command {
    pub(super) const fn spoiler(mut self) -> Self {
        self.is_spoiler = true;
        self
    }

    pub(super) const fn also(mut self, words: &'static str) -> Self {
        self.also = words;
        self
    }

    pub(super) const fn needs(mut self, need: Requirement) -> Self {
        self.need = need;
        self
    }

    /// The same command, under another heading of the help.
    pub(super) const fn under(mut self, group: HelpSection) -> Self {
        self.group = group;
        self
    }
}

pub(super) const fn command(
    group: HelpSection,
    scope: Scope,
    keys: &'static [Key],
    action: Action,
    word: &'static str,
    name: &'static str,
) -> Command {
    Command { action, keys, scope, need: Requirement::Nothing, group, word, name, also: "", is_spoiler: false }
}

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
        program(&[], Action::SwitchLook, "", "Switch ASCII and Unicode"),
        program(&[Ctrl('z')], Action::Suspend, "suspend", "Suspend").needs(Requirement::LocalMachine),
        program(&[Char('q'), Ctrl('c')], Action::Quit, "quit", "Quit"),
    ],
    student_seat::COMMANDS,
    teacher_console::COMMANDS,
    files::COMMANDS,
    &[clue_entry::NEW_GRID, clue_entry::SYMBOLS],
    live_mode::COMMANDS,
    authoring::COMMANDS,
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

impl App {
    /// The commands that this editor has.
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> {
        commands().filter(|command| match command.need {
            Requirement::Nothing => true,
            Requirement::LocalMachine => !self.settings.restricted,
            Requirement::SomewhereToKeepWork => !self.settings.restricted || self.seat.is_some(),
            Requirement::Console => self.console.is_some(),
            Requirement::Seat => self.seat.is_some(),
        })
    }

    pub(super) fn is_in(&self, scope: Scope) -> bool {
        match scope {
            Scope::Anywhere => true,
            Scope::Under(overlay) => self.overlay() == Some(overlay),
            Scope::Students => matches!(self.overlay(), Some(Overlay::Roster | Overlay::Watching)),
            Scope::Banner => self.seat.as_ref().is_some_and(|seat| !seat.banner().is_empty()),
            _ if self.overlay().is_some() => false,
            Scope::Selecting => self.workspace.is_selecting(),
            Scope::RuleEditing => self.is_in(Scope::OwnSudoku) || self.lesson().is_some_and(Lesson::wants_rule),
            Scope::Lesson => self.lesson().is_some(),
            Scope::Mending => self.workspace.is_mending(),
            Scope::ByHand => self.workspace.is_by_hand(),
            Scope::On(Page::Tableau) => self.is_in(Scope::OwnTableau) || self.lesson().is_some_and(Lesson::wants_moves),
            Scope::On(page) => self.workspace.page() == page && self.is_in(Scope::Sudoku),
            Scope::OwnTableau => self.workspace.page() == Page::Tableau && self.lesson().is_none(),
            Scope::OwnSudoku => self.is_in(Scope::Sudoku) && self.lesson().is_none(),
            Scope::Sudoku => {
                self.workspace.page() != Page::Tableau && self.lesson().is_none_or(|it| it.typed().is_none())
            }
            Scope::Workspace => true,
        }
    }

    pub(super) fn command_of(&self, key: Key) -> Option<&'static Command> {
        if matches!(key, Char(letter) if self.types_value(letter)) {
            return None;
        }
        let bound = self.commands().filter(|command| command.keys.contains(&key) && self.is_in(command.scope));
        bound.min_by_key(|command| command.scope)
    }

    /// The key that performs an action right now.
    pub fn key_of(&self, command: &Command) -> Option<Key> {
        command.keys.iter().copied().find(|&key| self.command_of(key) == Some(command))
    }

    /// Whether the menu can take the user to a command.
    pub(super) fn can_reach(&self, command: &Command) -> bool {
        command.group != HelpSection::Unlisted
            && match command.scope {
                Scope::On(Page::Tableau) => self.is_in(command.scope),
                Scope::On(_) => self.is_in(Scope::Sudoku),
                Scope::ByHand => self.is_in(Scope::OwnSudoku),
                scope => self.is_in(scope),
            }
    }

    /// The help has one more page in a class, and opens at the page that fits the screen.
    pub(super) fn show_help(&mut self) {
        let pages = HELP_PAGES - usize::from(!self.commands().any(|command| command.group == HelpSection::Class));
        let page = match self.workspace.page() {
            _ if self.overlay().is_some() => HELP_PAGES - 1,
            Page::Tableau => HELP_PAGES - 2,
            _ => 0,
        };
        self.dialog = Some(Dialog::Help { page, pages });
    }

    pub(super) fn offer_commands(&mut self) {
        let commands = self.commands().filter(|command| self.can_reach(command) && command.action != Action::Menu);
        let items = commands.map(|command| {
            let key = self.key_of(command).map_or(String::new(), |key| key.to_string());
            Item::new(command.name, key, Action::Run(command)).found_by(command.also)
        });
        self.dialog = Some(Dialog::Picker(Picker::new("Commands", items)));
    }

    pub(super) fn run_command(&mut self, command: &Command) {
        match command.scope {
            Scope::On(page) => self.workspace.focus.show(page),
            Scope::ByHand if self.workspace.hand_solving.is_on() => self.workspace.focus.show(Page::Grid),
            Scope::ByHand => self.dispatch(Action::HandSolving(HandSolvingAction::Toggle)),
            _ => {}
        }
        if self.is_in(command.scope) {
            self.obey(command);
        }
    }

    pub(super) fn obey(&mut self, command: &Command) {
        if command.is_spoiler && self.workspace.hand_solving.is_on() {
            self.say("That key would show a solution. If you want one, press s.");
        } else if command.action == Action::Browsing(BrowsingAction::Solve) && self.workspace.hand_solving.is_on() {
            self.dialog = Some(hand_solving::ask_before_solving(&self.workspace.work));
        } else {
            self.perform(command.action.clone());
        }
    }
}
